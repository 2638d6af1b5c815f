// OpenStreetMap, as XML, JSON or PBF. Each step of a way is an edge, and each of its nodes a
// vertex.
#include <algorithm>
#include <array>
#include <map>
#include <unordered_set>

#include "io/formats/format.hpp"
#include "io/json_reader.hpp"
#include "io/osm/restrictions.hpp"
#include "io/xml_reader.hpp"

namespace nonsep::detail {
namespace {

class OsmReader {
 public:
  explicit OsmReader(Records& records)
      : records_(records),
        choice_(records.options.ways.empty() ? "drive" : records.options.ways),
        access_(choice_) {}

  [[nodiscard]] const Access& access() const { return access_; }

  void read(OsmExtract extract) {
    extract_ = std::move(extract);
    if (extract_.has_history)
      records_.file.fail(0, {}, "the file holds changes or history, not a map",
                         "make an extract with `osmium time-filter`");
    if (!std::ranges::is_sorted(extract_.nodes, {}, &OsmExtract::Node::id))
      std::ranges::stable_sort(extract_.nodes, {}, &OsmExtract::Node::id);
    vertex_of_.assign(extract_.nodes.size(), none);
    std::unordered_set<std::int64_t> seen;
    for (const OsmExtract::Way& way : extract_.ways) {
      if (access_.is_unwanted_ferry(way.tags)) {
        ++ferries_;
      } else if (seen.insert(way.id).second) {
        read_way(way);
      }
    }
    if (records_.ends.empty()) refuse_emptiness();
    const std::size_t barriers = close_at_barriers();

    records_.is_explicit = true;
    records_.repeats_are_copies = steps_.size() < records_.ends.size();
    records_.network.stricter.is_street_map = access_.is_about_streets();
    Origin& origin = records_.network.origin;
    origin.length_unit = "m";
    origin.demand_unit = junctions_unit;
    records_.credit_openstreetmap();
    records_.note(
        count_of(seen.size(), "way") + " that fit " + quote(choice_) +
            " were read; each junction and dead end has demand 1",
        records_.options.ways.empty() ? "choose others with " + setting("ways") : Phrase());
    note_doubts(barriers);
    take_turns();
  }

 private:
  static constexpr std::size_t missing = SIZE_MAX;

  [[noreturn]] void refuse_emptiness() const {
    const std::string remark =
        extract_.remark.empty() ? "" : ", and the file remarks " + quote(extract_.remark);
    if (extract_.ways.size() > ferries_)
      records_.file.fail(0, choice_, "the file lacks the nodes of its ways" + remark,
                         "export the ways with their nodes");
    records_.file.fail(
        0, choice_, "no way fits " + quote(choice_) + remark,
        "give " + setting("ways") + " drive, walk, bike, all, a tag's key, or KEY=V1,V2");
  }

  void note_doubts(std::size_t barriers) {
    if (!extract_.remark.empty())
      records_.note("the extract may be incomplete, since it remarks " + quote(extract_.remark),
                    "download it again");
    if (barriers > 0)
      records_.note("the street is closed at " + count_of(barriers, "barrier") +
                    ", such as a bollard or a gate");
    records_.note((clipped_ > 0
                       ? count_of(clipped_, "way is", "ways are") + " clipped at the border"
                       : "the map ends at its border") +
                  ", so what is cut off there may have a way round outside the file");
    if (ferries_ > 0)
      records_.note("left out " + std::string(ferries_ == 1 ? "is " : "are ") +
                        count_of(ferries_, "ferry", "ferries") + ", which may be a way round",
                    "to take ferries, give " + setting("ways", choice_ + "+ferry"));
    for (const auto& [reason, ways] : doubtful_) {
      std::vector<std::string> names;
      for (const OsmExtract::Way* way : ways) {
        const std::string name(tag_of(way->tags, "name"));
        names.push_back(quote(std::to_string(way->id)) + (name.empty() ? "" : " (" + name + ")"));
      }
      records_.note(
          "these ways count as open, although " + std::string(reason) + ": " + join(names, ", ", 5),
          "to go without one, give " + setting("closed", "osmid=" + std::to_string(ways[0]->id)));
    }
    if (!doubt_.edges.empty()) records_.network.stricter.doubts.push_back(std::move(doubt_));
  }

  void take_turns() {
    std::vector<TurnRule>& rules = records_.network.stricter.turns;
    for (const auto& [nodes, is_only] : find_turns(extract_)) {
      TurnRule rule{{}, is_only};
      for (const std::int64_t id : nodes)
        rule.path.push_back(find(id) == missing ? none : vertex_of_[find(id)]);
      if (std::ranges::count(rule.path, none) == 0) rules.push_back(std::move(rule));
    }
    if (!rules.empty())
      records_.note("the harm leaves out " + count_of(rules.size(), "turn restriction") +
                    ", but a caution tells where they would change it");
  }

  [[nodiscard]] const char* doubt_about(const OsmExtract::Way& way) const {
    const char* doubt = access_.doubt_about(way.tags);
    for (std::size_t place = 0;
         doubt == nullptr && !extract_.doubtful_nodes.empty() && place < way.nodes.size();
         ++place) {
      if (const auto found = extract_.doubtful_nodes.find(way.nodes[place]);
          found != extract_.doubtful_nodes.end())
        doubt = found->second;
    }
    return doubt;
  }

  [[nodiscard]] std::size_t find(std::int64_t id) const {
    const auto found = std::ranges::lower_bound(extract_.nodes, id, {}, &OsmExtract::Node::id);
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
    }
    return known;
  }

  void read_way(const OsmExtract::Way& way) {
    const std::string id = std::to_string(way.id);
    const char* const doubt = doubt_about(way);
    if (doubt != nullptr) doubtful_[doubt].push_back(&way);
    std::vector<std::pair<EdgeColumn*, std::string_view>> kept{
        {&records_.columns.insert("osmid"), id}};
    for (const auto& [key, value] : way.tags) {
      if (key == "length" || key == "osmid") continue;
      EdgeColumn& column = records_.columns.insert(key);
      if (column.text != nullptr || column.lengths) kept.emplace_back(&column, value);
    }
    const int direction = access_.direction(way.tags);
    bool is_clipped = false;
    std::size_t before = missing;
    for (const std::int64_t node_id : way.nodes) {
      const std::size_t node = find(node_id);
      const std::size_t previous = std::exchange(before, node);
      is_clipped = is_clipped || node == missing;
      if (node == missing || previous == missing || node == previous) continue;
      const Vertex u = vertex(previous);
      const Vertex v = vertex(node);
      const double length = distance(position(previous), position(node), Coordinates::geographic);
      if (known_steps_.insert(key_of({u, v})).second) steps_.emplace_back(length, Ends{u, v});
      if (direction != 0)
        records_.one_way_records.emplace_back(size32(records_.ends), direction > 0 ? u : v);
      if (doubt != nullptr) {
        doubt_.edges.push_back(size32(records_.ends));
        doubt_.values.push_back(id);
      }
      records_.add(0, u, v);
      records_.set_length("length", 0, length);
      for (const auto& [column, value] : kept) records_.set(*column, 0, value);
    }
    clipped_ += is_clipped ? 1 : 0;
  }

  static std::uint64_t key_of(Ends step) {
    return (std::uint64_t{std::min(step.u, step.v)} << 32) | std::max(step.u, step.v);
  }

  /// A barrier keeps only its longest step, so that nothing passes it. The junctions and dead ends
  /// get demand, and so do the two sides of a barrier. Returns how many barriers part a street.
  std::size_t close_at_barriers() {
    std::vector<bool> is_barrier(records_.network.names.size());
    for (const std::int64_t id : extract_.barriers) {
      if (const std::size_t node = find(id); node != missing && vertex_of_[node] != none)
        is_barrier[vertex_of_[node]] = true;
    }
    std::vector<std::uint32_t> degree(is_barrier.size());
    for (const auto& [length, step] : steps_) {
      ++degree[step.u];
      ++degree[step.v];
    }
    for (const std::uint32_t own : degree) records_.demand.emplace_back(own == 2 ? 0 : 1);

    auto beside = steps_;
    std::erase_if(beside, [&](const auto& step) {
      return !is_barrier[step.second.u] && !is_barrier[step.second.v];
    });
    std::ranges::stable_sort(beside, std::greater(), [](const auto& step) { return step.first; });
    std::unordered_set<Vertex> reached;
    std::unordered_set<Vertex> parting;
    std::unordered_set<std::uint64_t> closed;
    for (const auto& [length, step] : beside) {
      for (const Vertex end : {step.u, step.v}) {
        if (!is_barrier[end] || !reached.contains(end)) continue;
        parting.insert(end);
        closed.insert(key_of(step));
        records_.demand[step.u] = records_.demand[step.v] = 1;
      }
      if (!closed.contains(key_of(step))) reached.insert({step.u, step.v});
    }
    for (EdgeId record = 0; !closed.empty() && record < records_.ends.size(); ++record) {
      if (closed.contains(key_of(records_.ends[record]))) records_.closed_records.push_back(record);
    }
    return parting.size();
  }

  Records& records_;
  std::string choice_;
  Access access_;
  OsmExtract extract_;
  std::vector<Vertex> vertex_of_;
  /// Each once, with its length, however many ways take it.
  std::vector<std::pair<double, Ends>> steps_;
  std::unordered_set<std::uint64_t> known_steps_;
  std::size_t clipped_ = 0;
  std::size_t ferries_ = 0;
  /// By the reason.
  std::map<std::string_view, std::vector<const OsmExtract::Way*>> doubtful_;
  Doubt doubt_{{"closed", "osmid"}, "if the ways that may be impassable are so"};
};

/// Cytoscape's JSON has "elements" too.
bool is_overpass_json(const Text& text) {
  std::string head(text.content().substr(0, 1000));
  std::erase_if(head, is_blank);
  return starts_as_json(head) && contains(head, "\"elements\":[") &&
         std::ranges::any_of(std::array{"\"osm3s\"", "\"version\":0.6", "\"version\":\"0.6\"",
                                        "\"type\":\"node\"", "\"type\":\"way\""},
                             [&](const char* sign) { return contains(head, sign); });
}

void read_osm_text(const Text& text, Records& records) {
  OsmReader reader(records);
  reader.read(
      (starts_as_json(text.content()) ? load_overpass_json : load_osm_xml)(text, reader.access()));
}

void read_pbf(InputFile& file, Records& records) {
  OsmReader reader(records);
  OsmExtract extract = load_pbf(file, reader.access());
  file.bytes = Bytes();
  reader.read(std::move(extract));
}

}  // namespace

constexpr Format osm_format{.name = "osm",
                            .recognises =
                                [](const Text& text) {
                                  return xml_root(text.content()) == "osm" ||
                                         is_overpass_json(text);
                                },
                            .read = read_osm_text,
                            .recognises_bytes =
                                [](const InputFile& file) {
                                  return contains(view(file.bytes).substr(0, 20), "\x09OSMHeader");
                                },
                            .read_bytes = read_pbf,
                            .options = "ways"};

}  // namespace nonsep::detail
