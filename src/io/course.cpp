// A course from GPX, KML or GeoJSON.
#include <algorithm>
#include <array>

#include "io/formats/format.hpp"
#include "io/text_readers.hpp"
#include "io/xml_reader.hpp"

namespace nonsep::detail {
namespace {

using Lines2d = std::vector<std::vector<Point>>;

bool is_a_line(const std::vector<Point>& points) {
  return points.size() > 1;
}

class TrackReader final : public XmlReader {
 public:
  using XmlReader::XmlReader;

  /// A GPX file often has the plan beside the recording.
  Lines2d take() && { return std::move(lines_[std::ranges::any_of(lines_[0], is_a_line) ? 0 : 1]); }

 private:
  void start(std::string_view tag, Attributes attributes, std::string_view /*before*/) override {
    open_.emplace_back(tag);
    // The segments of one track are parted by a loss of signal, and so belong together.
    if (is_among(tag, {"trk", "LineString", "LinearRing", "Track"})) lines_[0].emplace_back();
    if (tag == "rte") lines_[1].emplace_back();
    if (is_among(tag, {"trkpt", "rtept", "rpt"}))  // the last shapes a route of Garmin's
      add(tag == "trkpt" ? 0 : 1, required(attributes, "lon"), required(attributes, "lat"));
  }

  void end(std::string_view inside) override {
    const bool is_line =
        open_.size() > 1 && is_among(open_[open_.size() - 2], {"LineString", "LinearRing"});
    if (open_.back() == "coord") add_tuples(inside, false);
    if (open_.back() == "coordinates" && is_line) add_tuples(inside, true);
    open_.pop_back();
  }

  /// "x,y,z x,y,z", or without commas one "x y z". Some programs put blanks after the commas.
  void add_tuples(std::string_view inside, bool has_commas) {
    std::vector<std::string_view> numbers;
    for (inside = trim(inside); !inside.empty();) {
      const std::size_t size = std::min(inside.find_first_of(", \t\r\n"), inside.size());
      numbers.push_back(inside.substr(0, size));
      inside = trim(inside.substr(size));
      const bool continues = inside.starts_with(',');
      if (continues) inside = trim(inside.substr(1));
      if (!inside.empty() && (continues || !has_commas)) continue;
      add(0, numbers[0], numbers.size() > 1 ? numbers[1] : "");
      numbers.clear();
    }
  }

  void add(std::size_t kind, std::string_view longitude, std::string_view latitude) {
    const Point point{text().real(line(), trim(longitude), "a longitude"),
                      text().real(line(), trim(latitude), "a latitude")};
    if (!may_be_degrees(point))
      text().expected(line(), "degrees", std::string(longitude) + "," + std::string(latitude),
                      "give longitude and latitude");
    if (lines_[kind].empty()) lines_[kind].emplace_back();
    lines_[kind].back().push_back(point);
  }

  std::vector<std::string> open_;
  /// Tracks and routes.
  std::array<Lines2d, 2> lines_;
};

}  // namespace

Course read_course(const Text& text) {
  std::string crs = "EPSG:4326";
  Lines2d lines;
  if (is_among(xml_root(text.content()), {"gpx", "kml"})) {
    TrackReader reader(text);
    reader.parse();
    lines = std::move(reader).take();
  } else if (geojson_format.recognises(text)) {
    const ReadOptions options;
    Records records(text.name(), options);
    records.wanted_lines = &lines;
    geojson_format.read(text, records);
    crs = records.network.origin.crs;
  } else {
    text.fail(0, {}, "the course is no GPX, KML or GeoJSON", "save it as one of those");
  }
  return as_course(text, lines, std::move(crs));
}

Course as_course(const NamedFile& file, const Lines2d& lines, std::string crs) {
  Course course{file.name(), {}, std::move(crs)};
  for (const std::vector<Point>& line : lines) {
    if (!course.points.empty() && !line.empty()) course.breaks.push_back(course.points.size());
    std::ranges::copy(line, std::back_inserter(course.points));
  }
  if (course.points.size() < 2)
    file.fail(0, {}, "the file has no line", "give one with a track, a route or a LineString");
  // GeoJSON claims degrees for any numbers.
  if (course.crs == "EPSG:4326" && !std::ranges::all_of(course.points, may_be_degrees))
    course.crs.clear();
  return course;
}

}  // namespace nonsep::detail
