#include "io/lines/line_layer.hpp"

#include <algorithm>
#include <array>

#include "io/lines/joints.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/network_builder.hpp"

namespace nonsep::detail {
namespace {

Point from_web_mercator(const Point& point) {
  constexpr double radius = 6'378'137;
  return {point.x / radius / radians(1), std::atan(std::sinh(point.y / radius)) / radians(1)};
}

/// A feature with named ends, all of whose lines make one edge.
struct NamedLine {
  std::uint32_t feature;
  Ends ends;
  Polyline course;
  double length;
};

/// A line may be drawn against its names, so a vertex lies where two of its lines come closest.
std::vector<Point> place_named_ends(const std::vector<NamedLine>& lines, Vertex count) {
  const auto gap = [](const Point& point, const NamedLine& line) {
    return std::min(distance(point, line.course.front(), Coordinates::planar), distance(point, line.course.back(), Coordinates::planar));
  };
  std::vector<Point> positions(count, unknown_point);
  std::vector<const NamedLine*> first(count, nullptr);
  for (const NamedLine& line : lines) {
    for (const Vertex end : {line.ends.u, line.ends.v}) {
      const NamedLine* const other = std::exchange(first[end], first[end] == nullptr ? &line : first[end]);
      if (other == nullptr || is_known(positions[end]) || std::minmax(line.ends.u, line.ends.v) == std::minmax(other->ends.u, other->ends.v))
        continue;
      positions[end] = gap(line.course.front(), *other) <= gap(line.course.back(), *other) ? line.course.front() : line.course.back();
    }
  }
  for (const auto& [feature, ends, course, length] : lines) {
    const auto is_nearer_back = [&, &points = course](const Point& point) {
      return distance(point, points.back(), Coordinates::planar) < distance(point, points.front(), Coordinates::planar);
    };
    const bool is_turned = is_known(positions[ends.u]) ? is_nearer_back(positions[ends.u])
                                                       : is_known(positions[ends.v]) && !is_nearer_back(positions[ends.v]);
    if (!is_known(positions[ends.u])) positions[ends.u] = is_turned ? course.back() : course.front();
    if (!is_known(positions[ends.v])) positions[ends.v] = is_turned ? course.front() : course.back();
  }
  return positions;
}

/// Whether lines of one name meet, as they would not if the names were dates or cross streets.
bool names_fit_places(const std::vector<NamedLine>& lines, const std::vector<Point>& positions) {
  std::size_t misfits = 0;
  for (const NamedLine& line : lines) {
    const auto gap = [&](Vertex front, Vertex back) {
      return distance(positions[front], line.course.front(), Coordinates::planar) + distance(positions[back], line.course.back(), Coordinates::planar);
    };
    misfits += std::min(gap(line.ends.u, line.ends.v), gap(line.ends.v, line.ends.u)) > length_of(line.course, Coordinates::planar) / 2 ? 1 : 0;
  }
  return 10 * misfits <= lines.size() && (positions.size() < 2 * lines.size() || lines.size() == 1);
}

}  // namespace

void LineLayer::fail(std::uint32_t feature, std::string_view value, const std::string& problem, Phrase remedy) const {
  records_.file.fail(feature_lines_[feature], value, "feature " + std::to_string(feature) + " " + problem, std::move(remedy));
}

void LineLayer::set_property(std::string_view name, std::string_view value) {
  if (!trim(value).empty()) properties_.insert(name).set(feature(), trim(value));
  if (properties_.all().size() >= most_attributes)
    fail(feature(), name, "brings the properties to " + std::to_string(most_attributes) + ", the limit", "remove those that are not needed");
}

void LineLayer::add_line(Polyline line) {
  constexpr double most = 1e12;
  if (line.empty()) {
    pass_over("empty");
    return;
  }
  if (line.size() == 1) fail(feature(), {}, "has a line of one point", "mend or remove it");
  for (const Point& point : line) {
    if (!(std::abs(point.x) < most && std::abs(point.y) < most))
      fail(feature(), to_string(Length(point.x)), "has a coordinate that is no place", "mend or remove it");
  }
  lines_.push_back(std::move(line));
  feature_of_line_.push_back(feature());
}

void LineLayer::add_point(const Point& point) {
  if (!is_known(point)) {
    pass_over("empty");
    return;
  }
  points_.emplace_back(2, point);
  feature_of_point_.push_back(feature());
}

void LineLayer::pass_over(std::string_view type) {
  ++others_;
  if (other_types_.size() < 10 && std::count(other_types_.begin(), other_types_.end(), type) == 0) other_types_.emplace_back(type);
}

void LineLayer::settle_coordinates(Crs crs) {
  if (crs.is_web_mercator) {
    for (auto* shapes : {&lines_, &points_}) {
      for (Polyline& line : *shapes) std::transform(line.begin(), line.end(), line.begin(), from_web_mercator);
    }
    crs = parse_crs("EPSG:4326");
  }
  const auto in_degrees = [](const Polyline& line) { return std::all_of(line.begin(), line.end(), may_be_degrees); };
  if (crs.is_geographic && !std::all_of(lines_.begin(), lines_.end(), in_degrees)) crs = {};
  coordinates_ = crs.is_geographic ? Coordinates::geographic : Coordinates::planar;
  metres_ = crs.is_geographic ? 1 : crs.metres_per_unit;
  if (metres_ == 0) {
    records_.note("the coordinates are in no system that nonsep knows, so lengths are planar and in their own unit",
                  crs.name.empty() ? "if that is wrong, give the file its coordinate system" : "install GDAL to look it up");
  }
  records_.network.origin.length_unit = metres_ > 0 ? "m" : "";
  records_.network.origin.crs = crs.name;
  records_.vertices.set_crs(std::move(crs));
}

std::string LineLayer::in_metres(double distance) const {
  return rounded(distance * (metres_ > 0 ? metres_ : 1), 2, true) + (metres_ > 0 ? " m" : "");
}

/// Two, or none.
std::vector<const Attribute*> LineLayer::end_names() const try {
  const ReadOptions& options = records_.options;
  if (!options.source_column.empty())
    return {&properties_.require(options.source_column, "lines"), &properties_.require(options.target_column, "lines")};
  const auto places = options.snap ? std::nullopt : find_end_columns(properties_.names());
  if (!places) return {};
  return {&properties_.all()[places->first], &properties_.all()[places->second]};
} catch (const InputError& error) {
  records_.file.fail(0, error.message());
}

bool LineLayer::join_by_names() {
  const std::vector<const Attribute*> names = end_names();
  if (names.empty()) return false;
  const bool is_asked = !records_.options.source_column.empty();
  const std::string both = quote(names[0]->name()) + " and " + quote(names[1]->name());
  StringTable ids;
  std::vector<NamedLine> named;
  bool are_whole = true;
  for (std::size_t line = 0; line < lines_.size() && are_whole; ++line) {
    const std::uint32_t own = feature_of_line_[line];
    const std::array ends{(*names[0])[own], (*names[1])[own]};
    are_whole = !ends[0].empty() && !ends[1].empty();
    if (!are_whole && is_asked) fail(own, {}, "lacks one of " + both, "fill it in");
    if (named.empty() || named.back().feature != own) named.push_back({own, {ids.insert(ends[0]), ids.insert(ends[1])}, {}, 0});
    named.back().course.insert(named.back().course.end(), lines_[line].begin(), lines_[line].end());
    named.back().length += length_of(lines_[line], coordinates_);
  }
  const std::vector<Point> positions = place_named_ends(named, ids.size());
  if (!is_asked && !(are_whole && names_fit_places(named, positions))) {
    records_.note(both + " do not name all places where the lines meet, so their coordinates join them",
                  "to insist, give " + setting("source_column", names[0]->name()) + " " + setting("target_column", names[1]->name()));
    return false;
  }
  for (Vertex vertex = 0; vertex < ids.size(); ++vertex) records_.network.names.insert(ids[vertex]);
  std::size_t apart = 0;
  for (const NamedLine& line : named) {
    add_edge(line.feature, line.ends, line.length, 1);
    records_.set_shape(line.course);
    for (const Vertex end : {line.ends.u, line.ends.v})
      apart += positions[end] == line.course.front() || positions[end] == line.course.back() ? 0 : 1;
  }
  records_.directed = true;
  if (!is_asked) {
    records_.note("the lines are joined by " + both + (apart > 0 ? ", although " + count_of(apart, "end") + " miss the others of their name" : ""),
                  "to join them where they meet, or come within some metres, give " + setting("snap", "N"));
  }
  describe_vertices(positions);
  return true;
}

void LineLayer::join_by_points() {
  const ReadOptions& options = records_.options;
  if (options.snap > 0.0) {
    const std::size_t moved = snap_ends(lines_, coordinates_, *options.snap / (metres_ > 0 ? metres_ : 1));
    records_.note("snapping moved " + count_of(moved, "line end"));
  }
  const Joined joined = join_lines(lines_, options.repeats == Repeats::keep);
  records_.network.names = VertexNames(size32(joined.vertices), 1);
  std::vector<double> whole(feature_lines_.size());
  for (std::size_t line = 0; line < lines_.size(); ++line) whole[feature_of_line_[line]] += length_of(lines_[line], coordinates_);
  for (std::size_t piece = 0; piece < joined.pieces.size(); ++piece) {
    const std::uint32_t own = feature_of_line_[joined.line_of[piece]];
    const double length = length_of(joined.pieces[piece], coordinates_);
    add_edge(own, joined.ends[piece], length, length < whole[own] ? length / whole[own] : 1);
    if (joined.pieces[piece].size() > 2) records_.set_shape(joined.pieces[piece]);
  }
  if (joined.retraced > 0) {
    records_.note(count_of(joined.retraced, "line or stretch", "lines or stretches") + " that retrace another were left out",
                  "if they are a second pipe or circuit, give " + setting("repeats", "keep"));
  }
  std::vector<NearMiss> misses = find_near_misses(joined, coordinates_);
  std::sort(misses.begin(), misses.end(), [](const auto& a, const auto& b) { return a.distance < b.distance; });
  if (!misses.empty()) {
    const Point& place = joined.vertices[misses[0].vertex];
    records_.note("there are " + count_of(misses.size(), "near miss", "near misses") + ", where a line ends close to another but is not joined to it: from " +
                      in_metres(misses[0].distance) + " (at @" + to_string(Length(place.x)) + "," + to_string(Length(place.y)) + ") to " +
                      in_metres(misses.back().distance) + ", half of them within " + in_metres(misses[misses.size() / 2].distance),
                  "one missed joint changes the answer, so mend them or give " + setting("snap", "N"));
  }
  describe_vertices(joined.vertices);
}

/// The edge is this `share` of its feature, also of the attribute that is asked for as the length.
void LineLayer::add_edge(std::uint32_t feature, Ends ends, double length, double share) {
  const std::size_t line = feature_lines_[feature];
  records_.add(line, ends.u, ends.v);
  records_.set_length("geometry", line, length * (metres_ > 0 ? metres_ : 1));
  if (properties_.find("feature") == nullptr) records_.set("feature", line, std::to_string(feature));
  columns_.resize(properties_.all().size());
  for (std::size_t place = 0; place < columns_.size(); ++place) {
    const Attribute& property = properties_.all()[place];
    const std::string_view value = property[feature];
    if (value.empty() || property.name() == "geometry") continue;
    if (columns_[place] == nullptr) columns_[place] = &records_.columns.insert(property.name());
    const auto number = share < 1 && columns_[place]->lengths ? parse_real(value) : std::nullopt;
    if (share < 1 && !number && columns_[place]->lengths && !records_.options.weight.empty())
      fail(feature, value, "is cut into several edges, which cannot share " + quote(value), "write a plain number");
    records_.set(*columns_[place], line, number ? to_string(Length(*number * share)) : std::string(value));
  }
}

void LineLayer::describe_vertices(const std::vector<Point>& positions) {
  const SegmentGrid grid(points_, coordinates_, records_.options.snap.value_or(0) / (metres_ > 0 ? metres_ : 1));
  std::vector<bool> is_used(points_.size());
  for (Vertex vertex = 0; vertex < positions.size(); ++vertex) {
    records_.vertices.set_position(vertex, positions[vertex], coordinates_);
    grid.visit(positions[vertex], [&](const SegmentGrid::Hit& hit) {
      if (is_used[hit.line]) return;
      is_used[hit.line] = true;
      for (const Attribute& property : properties_.all()) {
        const bool is_place = is_among(lower_case(property.name()), {"x", "y", "pos", "lon", "lng", "lat", "longitude", "latitude"});
        if (!is_place) records_.vertices.set(vertex, property.name(), property[feature_of_point_[hit.line]]);
      }
    });
  }
  if (const auto unused = std::count(is_used.begin(), is_used.end(), false))
    records_.note(count_of(unused, "point") + " on no end or joint of the lines were left out");
}

void LineLayer::finish(Crs crs) && {
  if (lines_.empty()) {
    records_.file.fail(0, {}, "there are no lines among the " + count_of(feature_lines_.size(), "feature"),
                       "give the layer with the pipes, cables or streets");
  }
  settle_coordinates(std::move(crs));
  if (!join_by_names()) join_by_points();
  if (others_ > 0) records_.note("left out are " + count_of(others_, "feature") + " whose geometry is " + quote_all(other_types_));
  const ReadOptions& options = records_.options;
  for (const EdgeColumn* column : columns_) {
    if (column == nullptr || column->rank == 0 || !column->is_numeric() || !options.weight.empty() || options.unweighted) continue;
    records_.note("the lengths are measured along the lines", "to take " + quote(column->name) + " instead, give " + setting("weight", column->name));
    break;
  }
}

}  // namespace nonsep::detail
