// GeoJSON (RFC 7946), sequences of it (RFC 8142), and its forerunner with a "crs" member.
// Members come in any order.
#include <utility>

#include "io/formats/format.hpp"
#include "io/json_members.hpp"
#include "io/json_reader.hpp"
#include "io/lines/line_layer.hpp"

namespace nonsep::detail {
namespace {

class GeoJsonReader final : public JsonReader {
 public:
  GeoJsonReader(const Text& text, Records& records) : JsonReader(text), layer_(records) {}

  void read() {
    parse(true);
    std::move(layer_).finish(parse_crs(crs_));
  }

 private:
  enum class Part : std::uint8_t { other, object, children, properties, coordinates, crs };
  struct Frame {
    Part part = Part::other;
    std::string key = {};
    std::size_t line = 0;
    // Of an object:
    std::string type = {};
    std::string id = {};
    bool has_geometry = false;
    /// The innermost lists of positions, and how deep in "coordinates" their numbers are.
    std::vector<Polyline> lines = {};
    std::size_t nesting = 0;
  };

  void open(Container container) override {
    const bool is_object = container == Container::object;
    const Frame top{Part::children};
    const Frame& parent = open_.empty() ? top : open_.back();
    Part part = parent.part;
    if (parent.part == Part::children) {
      if (!is_object)
        text().fail(line(), {}, "expected a feature or a geometry, but found a list",
                    "write GeoJSON");
      part = Part::object;
      // The whole text is the only feature, unless it turns out to have a list of them.
      const bool is_listed = !open_.empty() && open_[open_.size() - 2].key == "features";
      if (is_listed && !std::exchange(has_features_, true)) layer_.forget_feature();
      if (is_listed || open_.empty()) layer_.add_feature(line());
    } else if (parent.part == Part::object) {
      part = part_for(parent.key, is_object);
      if (part == Part::properties) members_ = {};
      if (part == Part::coordinates) geometry_ = open_.size() - 1;
    } else if (parent.part == Part::properties) {
      members_.open(is_object);
    }
    open_.push_back({part, {}, line()});
    if (part == Part::coordinates) numbers_.clear();
  }

  [[nodiscard]] Part part_for(std::string_view key, bool is_object) const {
    if (is_object && key == "geometry") return Part::object;
    if (is_object && key == "properties" && (open_.size() > 1 || !has_features_))
      return Part::properties;
    if (is_object && key == "crs") return Part::crs;
    if (!is_object && (key == "features" || key == "geometries")) return Part::children;
    return !is_object && key == "coordinates" ? Part::coordinates : Part::other;
  }

  void key(std::string_view name) override {
    open_.back().key = name;
    if (open_.back().part == Part::properties) members_.key(name);
  }

  void value(std::string_view word, bool is_string) override {
    if (open_.empty()) return;
    Frame& frame = open_.back();
    if (frame.part == Part::coordinates) {
      if (is_string) text().expected(line(), "a coordinate", word, "write it without quotes");
      const auto number = parse_real(word);
      numbers_.push_back(
          number ? *number : text().real(line(), word.empty() ? "null" : word, "a coordinate"));
    } else if (frame.part == Part::properties) {
      if (members_.value(word)) layer_.set_property(members_.name(), word);
    } else if (frame.part == Part::crs) {
      if (frame.key == "name") crs_ = word;
      if (frame.key == "code") crs_ = "EPSG:" + std::string(word);
      if (frame.key == "href") crs_.clear();
    } else if (frame.part == Part::object && frame.key == "type") {
      frame.type = word;
    } else if (frame.part == Part::object && frame.key == "id") {
      frame.id = word;
    } else if (frame.part == Part::object && frame.key == "geometry") {
      layer_.pass_over("null");
    } else if (frame.part == Part::children) {
      text().expected(line(), "a feature", word.empty() ? "null" : word, "remove it");
    }
  }

  void close() override {
    Frame frame = std::move(open_.back());
    open_.pop_back();
    if (frame.part == Part::coordinates) close_coordinates();
    if (frame.type == "Feature") layer_.set_id(frame.id);
    if (frame.part == Part::object &&
        (frame.has_geometry ||
         !is_among(frame.type, {"Feature", "FeatureCollection", "GeometryCollection"})))
      close_geometry(frame);
    if (frame.part == Part::properties && open_.back().part == Part::properties && members_.close())
      layer_.set_property(members_.name(), members_.list());
  }

  void close_coordinates() {
    Frame& geometry = open_[geometry_];
    geometry.has_geometry = true;
    const std::size_t nesting = open_.size() - geometry_;
    if (numbers_.empty()) {
      starts_line_ = true;
      return;
    }
    if (numbers_.size() < 2 || (geometry.nesting != 0 && geometry.nesting != nesting))
      text().fail(line(), {}, "this is no position, or it is nested unlike the others",
                  "write [x, y]");
    geometry.nesting = nesting;
    if (std::exchange(starts_line_, false) || geometry.lines.empty()) geometry.lines.emplace_back();
    geometry.lines.back().push_back({numbers_[0], numbers_[1]});
    if (numbers_.size() > 2 && nesting > 1) layer_.see_height(numbers_[2]);
    numbers_.clear();
  }

  void close_geometry(Frame& geometry) {
    const std::string& type = geometry.type;
    if (is_among(type, {"Polygon", "MultiPolygon"})) {
      layer_.pass_over(type);
      return;
    }
    const std::size_t nesting = type == "Point" ? 1 : type == "MultiLineString" ? 3 : 2;
    if (!is_among(type, {"Point", "MultiPoint", "LineString", "MultiLineString"}))
      text().expected(geometry.line, "a GeoJSON type such as 'LineString'", type, "correct it");
    if (!geometry.has_geometry || (!geometry.lines.empty() && geometry.nesting != nesting))
      text().fail(geometry.line, type, "the coordinates are not those of a " + type,
                  "correct them or the type");
    if (geometry.lines.empty()) layer_.pass_over("empty");
    for (Polyline& points : geometry.lines) {
      if (type.ends_with("String")) {
        layer_.add_line(std::move(points));
      } else {
        for (const Point& point : points) layer_.add_point(point);
      }
    }
  }

  LineLayer layer_;
  std::vector<Frame> open_;
  JsonMembers members_;
  std::size_t geometry_ = 0;  ///< the frame whose coordinates are open
  std::vector<double> numbers_;
  bool starts_line_ = true;
  bool has_features_ = false;
  std::string crs_ = "EPSG:4326";
};

/// A node-link file may hold geometries too, but has its lists.
bool is_geojson(const Text& text) {
  std::string_view content = text.content();
  if (content.starts_with('\x1e')) content.remove_prefix(1);
  if (!starts_as_json(content)) return false;
  constexpr std::size_t sample = 4096;
  const std::string_view head = content.substr(0, sample);
  const std::string_view tail = content.substr(content.size() - std::min(content.size(), sample));
  if (contains(head, "\"FeatureCollection\"") || contains(tail, "\"FeatureCollection\"") ||
      text.ending().starts_with(".geojson"))
    return true;
  return (contains(head, "LineString\"") || contains(tail, "LineString\"")) &&
         !contains(content, "\"links\"") && !contains(content, "\"edges\"");
}

}  // namespace

constexpr Format geojson_format{
    .name = "geojson",
    .recognises = is_geojson,
    .read = [](const Text& text, Records& records) { GeoJsonReader(text, records).read(); },
    .is_table = true,
    .options = "snap"};

}  // namespace nonsep::detail
