// OpenStreetMap, as XML or PBF. Each step of a way is an edge, and each of its nodes a vertex.
#include <algorithm>
#include <array>
#include <unordered_set>

#include "io/formats/format.hpp"
#include "io/osm/ways.hpp"
#include "io/xml_reader.hpp"

namespace nonsep::detail {
namespace {

bool is_pbf(const InputFile& file) {
  return contains(view(file.bytes).substr(0, 20), "\x09OSMHeader");
}

bool is_osm(const InputFile& file) {
  const std::string_view bytes = view(file.bytes);
  return is_pbf(file) ||
         xml_root(bytes.substr(bytes.starts_with("\xef\xbb\xbf") ? 3 : 0, 4096)) == "osm";
}

class OsmReader {
 public:
  OsmReader(OsmExtract extract, Records& records)
      : extract_(std::move(extract)), records_(records) {
    const auto by_id = [](const auto& a, const auto& b) { return a.id < b.id; };
    if (!std::is_sorted(extract_.nodes.begin(), extract_.nodes.end(), by_id))
      std::stable_sort(extract_.nodes.begin(), extract_.nodes.end(), by_id);
    vertex_of_.assign(extract_.nodes.size(), none);
  }

  void read(const std::string& choice) {
    std::unordered_set<std::int64_t> seen;
    for (const OsmExtract::Way& way : extract_.ways) {
      if (seen.insert(way.id).second) read_way(way);
    }
    if (records_.ends.empty()) {
      records_.file.fail(
          0, choice,
          extract_.ways.empty() ? "no way fits " + quote(choice)
                                : "the file lacks the nodes of its ways",
          extract_.ways.empty()
              ? "give " + setting("ways") + " drive, walk, bike, all, a tag's key, or KEY=V1,V2"
              : Phrase("export the ways with their nodes"));
    }
    for (const std::uint32_t degree : degrees_) records_.demand.emplace_back(degree == 2 ? 0 : 1);
    records_.is_explicit = true;
    Origin& origin = records_.network.origin;
    origin.length_unit = "m";
    origin.demand_unit = junctions_unit;
    origin.credit = openstreetmap_credit;
    records_.note(
        count_of(seen.size(), "way") + " that fit " + quote(choice) +
            " were read, one-way streets as two-way; each junction and dead end has demand 1",
        records_.options.ways.empty() ? "choose others with " + setting("ways") : Phrase());
    if (clipped_ > 0)
      records_.note(
          count_of(clipped_, "way is", "ways are") +
          " clipped at the border, so what is cut off there may have a way round outside the file");
    if (overlaps_ > 0 && records_.options.repeats == Repeats::automatic) {
      records_.note(count_of(overlaps_, "step of a way retraces", "steps of ways retrace") +
                        " another, and counts as a second street",
                    "if it is the same, give " + setting("repeats", "merge"));
    }
  }

 private:
  static constexpr std::size_t missing = SIZE_MAX;

  [[nodiscard]] std::size_t find(std::int64_t id) const {
    const auto found = std::partition_point(extract_.nodes.begin(), extract_.nodes.end(),
                                            [&](const auto& node) { return node.id < id; });
    return found != extract_.nodes.end() && found->id == id ? found - extract_.nodes.begin()
                                                            : missing;
  }
  [[nodiscard]] Point position(std::size_t node) const {
    return {extract_.nodes[node].x / 1e7, extract_.nodes[node].y / 1e7};
  }

  Vertex vertex(std::size_t node) {
    Vertex& known = vertex_of_[node];
    if (known == none) {
      known = records_.declare_vertex(1, std::to_string(extract_.nodes[node].id));
      records_.vertices.set_position(known, position(node), Coordinates::geographic);
      degrees_.push_back(0);
    }
    ++degrees_[known];
    return known;
  }

  void read_way(const OsmExtract::Way& way) {
    const std::string id = std::to_string(way.id);
    std::vector<std::pair<EdgeColumn*, std::string_view>> kept{
        {&records_.columns.insert("osmid"), id}};
    for (const auto& [key, value] : way.tags) {
      if (key == "length" || key == "osmid") continue;
      EdgeColumn& column = records_.columns.insert(key);
      if (column.text != nullptr || column.lengths) kept.emplace_back(&column, value);
    }
    bool is_clipped = false;
    std::size_t before = missing;
    for (const std::int64_t node_id : way.nodes) {
      const std::size_t node = find(node_id);
      const std::size_t previous = std::exchange(before, node);
      is_clipped = is_clipped || node == missing;
      if (node == missing || previous == missing || node == previous) continue;
      const Vertex u = vertex(previous);
      const Vertex v = vertex(node);
      records_.add(0, u, v);
      overlaps_ +=
          steps_.insert((std::uint64_t{std::min(u, v)} << 32) | std::max(u, v)).second ? 0 : 1;
      records_.set_length("length", 0,
                          distance(position(previous), position(node), Coordinates::geographic));
      for (const auto& [column, value] : kept) records_.set(*column, 0, value);
    }
    clipped_ += is_clipped ? 1 : 0;
  }

  OsmExtract extract_;
  Records& records_;
  std::vector<Vertex> vertex_of_;
  std::vector<std::uint32_t> degrees_;
  std::unordered_set<std::uint64_t> steps_;
  std::size_t clipped_ = 0;
  std::size_t overlaps_ = 0;
};

void read_osm(const InputFile& file, Records& records) {
  const std::string_view bytes = view(file.bytes);
  if (!is_pbf(file) && (contains(bytes, "action='delete'") || contains(bytes, "action=\"delete\"")))
    file.fail(0, "delete", "the file marks objects as deleted, as JOSM does",
              "purge them, and save it again");
  const std::string choice = records.options.ways.empty() ? "drive" : records.options.ways;
  OsmReader(load_osm(file, is_pbf(file), make_way_filter(choice)), records).read(choice);
}

/// For XML that had to be decoded, so that its declaration no longer holds.
void read_decoded_osm(const Text& text, Records& records) {
  std::string_view xml = text.content();
  if (xml.starts_with("<?xml") && contains(xml, "?>")) xml.remove_prefix(xml.find("?>") + 2);
  read_osm(InputFile(text.name(), Bytes(xml.begin(), xml.end())), records);
}

}  // namespace

constexpr Format osm_format{
    .name = "osm",
    .recognises = [](const Text& text) { return xml_root(text.content()) == "osm"; },
    .read = read_decoded_osm,
    .recognises_bytes = is_osm,
    .read_bytes = read_osm,
    .options = "ways"};

}  // namespace nonsep::detail
