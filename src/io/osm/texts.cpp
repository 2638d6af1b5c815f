// OpenStreetMap as XML, and as the JSON of Overpass and of its own API.
#include <array>
#include <charconv>
#include <cmath>

#include "io/json_reader.hpp"
#include "io/osm/extract.hpp"
#include "io/xml_reader.hpp"

namespace nonsep::detail {
namespace {

/// A node, a way or a relation while it is read.
class OsmObject {
 public:
  OsmObject(const Text& text, const Access& access) : text_(text), access_(access) {}

  void begin(std::size_t line) {
    line_ = line;
    id = 0;
    nodes.clear();
    members.clear();
    tags.clear();
  }

  [[nodiscard]] std::int64_t id_in(std::string_view word) const {
    std::int64_t number = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (error != std::errc() || end != word.data() + word.size())
      text_.expected(line_, "an id", word, "correct it");
    return number;
  }

  /// Without coordinates it is missing, as at the border of an extract.
  void place(std::int64_t node, std::string_view longitude, std::string_view latitude) {
    if (longitude.empty() || latitude.empty()) return;
    const auto fixed = [&](std::string_view word, double most) {
      const double degrees = text_.real(line_, word, "a coordinate");
      if (std::abs(degrees) > most) text_.expected(line_, "degrees", word, "correct it");
      return static_cast<std::int32_t>(std::lround(degrees * 1e7));
    };
    extract.nodes.push_back({node, fixed(longitude, 180), fixed(latitude, 90)});
  }

  void finish(std::string_view type) {
    if (type == "node" && !tags.empty()) extract.add_node(id, tags, access_);
    if (type == "relation") extract.add_relation(members, tags, access_);
    if (type == "way" && access_.takes(tags)) extract.ways.push_back({id, nodes, tags});
  }

  std::int64_t id = 0;
  std::vector<std::int64_t> nodes;
  std::vector<OsmExtract::Member> members;
  OsmTags tags;
  OsmExtract extract;

 private:
  const Text& text_;
  const Access& access_;
  std::size_t line_ = 0;
};

class OsmXmlReader final : public XmlReader {
 public:
  OsmXmlReader(const Text& text, const Access& access) : XmlReader(text), object(text, access) {}

  OsmObject object;

 private:
  void start(std::string_view tag, Attributes attributes, std::string_view /*before*/) override {
    ++depth_;
    if (depth_ == 2) {
      begin_object(tag, attributes);
    } else if (depth_ == 3 && tag == "tag") {
      object.tags.emplace_back(optional(attributes, "k"), optional(attributes, "v"));
    } else if (depth_ == 3 && tag == "member") {
      object.members.push_back({optional(attributes, "type") == "way",
                                object.id_in(required(attributes, "ref")),
                                std::string(optional(attributes, "role"))});
    } else if (depth_ == 3 && tag == "nd" && type_ == "way") {
      object.nodes.push_back(object.id_in(required(attributes, "ref")));
      object.place(object.nodes.back(), optional(attributes, "lon"), optional(attributes, "lat"));
    }
  }

  void begin_object(std::string_view tag, Attributes attributes) {
    const bool follows_its_kind = tag == type_;
    const std::int64_t id_before = object.id;
    object.begin(line());
    // JOSM keeps what its user has deleted.
    const bool is_gone =
        optional(attributes, "action") == "delete" || optional(attributes, "visible") == "false";
    type_ = is_gone ? "" : tag;
    object.extract.has_history |= tag == "action";
    if (tag != "node" && tag != "way") return;
    object.id = object.id_in(required(attributes, "id"));
    const std::string_view version = optional(attributes, "version");
    object.extract.has_history |= follows_its_kind && object.id == id_before && !version.empty() &&
                                  !version_.empty() && version != version_;
    version_ = version;
    if (type_ == "node")
      object.place(object.id, optional(attributes, "lon"), optional(attributes, "lat"));
  }

  void end(std::string_view inside) override {
    if (depth_ == 2) object.finish(type_);
    if (depth_ == 2 && type_ == "remark") object.extract.remark += trim(inside);
    --depth_;
  }

  std::size_t depth_ = 0;
  std::string type_;
  std::string version_;
};

/// {"elements": [{"type", "id", "lat", "lon", "nodes": [], "geometry": [{}], "tags": {}}]}
class OverpassReader final : public JsonReader {
 public:
  OverpassReader(const Text& text, const Access& access) : JsonReader(text), object(text, access) {}

  OsmObject object;

 private:
  static constexpr std::size_t element_depth = 3;

  [[nodiscard]] bool is_in(std::size_t level, std::string_view member = {}) const {
    return depth() == level && keys_[1] == "elements" &&
           (member.empty() || keys_[element_depth] == member);
  }

  void open(Container /*container*/) override {
    if (is_in(element_depth + 2, "geometry")) places_.emplace_back();
    if (is_in(element_depth + 2, "members")) object.members.push_back({false, 0, {}});
    if (!is_in(element_depth)) return;
    object.begin(line());
    type_.clear();
    places_.assign(1, {});
  }

  void key(std::string_view name) override {
    if (depth() < keys_.size()) keys_[depth()] = name;
  }

  void value(std::string_view word, bool /*is_string*/) override {
    if (depth() == 1 && keys_[1] == "remark") object.extract.remark = word;
    if (is_in(element_depth, "type")) type_ = word;
    if (is_in(element_depth, "id")) object.id = object.id_in(word);
    if (is_in(element_depth + 1, "nodes")) object.nodes.push_back(object.id_in(word));
    if (is_in(element_depth + 1, "tags")) object.tags.emplace_back(keys_[depth()], word);
    if (is_in(element_depth + 1, "geometry")) places_.emplace_back();  // null, beyond a box
    if (is_in(element_depth + 2, "members")) {
      OsmExtract::Member& member = object.members.back();
      if (keys_[depth()] == "type") member.is_way = word == "way";
      if (keys_[depth()] == "ref") member.id = object.id_in(word);
      if (keys_[depth()] == "role") member.role = word;
    }
    if (!is_in(element_depth) && !is_in(element_depth + 2, "geometry")) return;
    auto& [longitude, latitude] = is_in(element_depth) ? places_.front() : places_.back();
    if (keys_[depth()] == "lon") longitude = word;
    if (keys_[depth()] == "lat") latitude = word;
  }

  void close() override {
    if (!is_in(element_depth)) return;
    if (type_ == "node") object.place(object.id, places_[0].first, places_[0].second);
    for (std::size_t place = 1; place < std::min(places_.size(), object.nodes.size() + 1); ++place)
      object.place(object.nodes[place - 1], places_[place].first, places_[place].second);
    object.finish(type_);
  }

  std::array<std::string, element_depth + 3> keys_;  ///< by depth
  std::string type_;
  /// The element's own, and then those of its nodes.
  std::vector<std::pair<std::string, std::string>> places_ = {{}};
};

template <class Reader>
OsmExtract load_by(const Text& text, const Access& access) {
  Reader reader(text, access);
  reader.parse();
  return std::move(reader.object.extract);
}

}  // namespace

OsmExtract load_osm_xml(const Text& text, const Access& access) {
  return load_by<OsmXmlReader>(text, access);
}

OsmExtract load_overpass_json(const Text& text, const Access& access) {
  return load_by<OverpassReader>(text, access);
}

}  // namespace nonsep::detail
