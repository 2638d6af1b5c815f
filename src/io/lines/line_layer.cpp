#include "io/lines/line_layer.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "io/lines/levels.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/network_builder.hpp"
#include "records/quantity.hpp"
#include "records/service_notes.hpp"

namespace nonsep::detail {
namespace {

Point from_web_mercator(const Point& point) {
  constexpr double radius = 6'378'137;
  return {point.x / radius / radians(1), std::atan(std::sinh(point.y / radius)) / radians(1)};
}

std::string at(const Point& place) {
  return " (at @" + to_string(Length(place.x)) + "," + to_string(Length(place.y)) + ")";
}

/// A feature with named ends, all of whose lines make one edge.
struct NamedLine {
  std::uint32_t feature;
  Ends ends;
  Polyline polyline;
  double length;
  std::uint32_t state;
};

/// A line may be drawn against its names, so a vertex lies where two of its lines come closest.
std::vector<Point> place_named_ends(const std::vector<NamedLine>& lines, Vertex count) {
  const auto gap = [](const Point& point, const NamedLine& line) {
    return std::min(distance(point, line.polyline.front(), Coordinates::planar),
                    distance(point, line.polyline.back(), Coordinates::planar));
  };
  std::vector<Point> positions(count, unknown_point);
  std::vector<const NamedLine*> first(count, nullptr);
  for (const NamedLine& line : lines) {
    for (const Vertex end : {line.ends.u, line.ends.v}) {
      const NamedLine* const other =
          std::exchange(first[end], first[end] == nullptr ? &line : first[end]);
      if (other == nullptr || is_known(positions[end]) ||
          std::minmax(line.ends.u, line.ends.v) == std::minmax(other->ends.u, other->ends.v))
        continue;
      positions[end] = gap(line.polyline.front(), *other) <= gap(line.polyline.back(), *other)
                           ? line.polyline.front()
                           : line.polyline.back();
    }
  }
  for (const auto& [feature, ends, polyline, length, state] : lines) {
    const auto is_nearer_back = [&, &points = polyline](const Point& point) {
      return distance(point, points.back(), Coordinates::planar) <
             distance(point, points.front(), Coordinates::planar);
    };
    const bool is_turned = is_known(positions[ends.u])
                               ? is_nearer_back(positions[ends.u])
                               : is_known(positions[ends.v]) && !is_nearer_back(positions[ends.v]);
    if (!is_known(positions[ends.u]))
      positions[ends.u] = is_turned ? polyline.back() : polyline.front();
    if (!is_known(positions[ends.v]))
      positions[ends.v] = is_turned ? polyline.front() : polyline.back();
  }
  return positions;
}

}  // namespace

void LineLayer::fail(std::uint32_t feature, std::string_view value, const std::string& problem,
                     Phrase remedy) const {
  records_.file.fail(feature_lines_[feature], value,
                     "feature " + std::to_string(feature) + " " + problem, std::move(remedy));
}

void LineLayer::set_property(std::string_view name, std::string_view value) {
  if (!trim(value).empty()) properties_.insert(name).set(feature(), trim(value));
  if (properties_.all().size() >= most_attributes)
    fail(feature(), name,
         "brings the properties to " + std::to_string(most_attributes) + ", the limit",
         "remove those that are not needed");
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
      fail(feature(), to_string(Length(point.x)), "has a coordinate that is no place",
           "mend or remove it");
  }
  lines_.push_back(std::move(line));
  feature_of_line_.push_back(feature());
}

void LineLayer::add_point(const Point& point) {
  if (!is_known(point)) {
    pass_over("empty");
    return;
  }
  points_.push_back(point);
  feature_of_point_.push_back(feature());
}

void LineLayer::pass_over(std::string_view type) {
  ++others_;
  if (other_types_.size() < 10 && std::count(other_types_.begin(), other_types_.end(), type) == 0)
    other_types_.emplace_back(type);
}

void LineLayer::settle_coordinates(Crs crs) {
  if (crs.is_web_mercator)
    crs.to_degrees = [](std::span<Point> points) {
      std::ranges::transform(points, points.begin(), from_web_mercator);
    };
  if (crs.is_web_mercator || (crs.is_geographic && crs.to_degrees)) {
    for (Polyline& line : lines_) crs.to_degrees(line);
    crs.to_degrees(points_);
    crs = parse_crs("EPSG:4326");
  }
  std::vector<Point> starts;
  starts.reserve(lines_.size());
  for (const Polyline& line : lines_) starts.push_back(line[0]);
  crs.fit(starts);
  const auto in_degrees = [](const Polyline& line) {
    return std::all_of(line.begin(), line.end(), may_be_degrees);
  };
  if (crs.is_geographic && !std::all_of(lines_.begin(), lines_.end(), in_degrees)) crs = {};
  coordinates_ = crs.is_geographic ? Coordinates::geographic : Coordinates::planar;
  metres_ = crs.is_geographic ? 1 : crs.metres_per_unit;
  if (metres_ == 0) {
    records_.note(
        "the coordinates are in no system that nonsep knows, so lengths are planar and in their "
        "own unit",
        "if that is wrong, give the file its coordinate system");
  }
  records_.network.origin.length_unit = metres_ > 0 ? "m" : "";
  records_.network.origin.crs = crs.name;
  records_.vertices.set_crs(std::move(crs));
}

double LineLayer::measure(const Polyline& line) const {
  return coordinates_ == Coordinates::geographic ? length_of(line, coordinates_)
                                                 : records_.vertices.crs().measure(line);
}

std::string LineLayer::in_metres(double distance) const {
  return rounded(distance * (metres_ > 0 ? metres_ : 1), 2, true) + (metres_ > 0 ? " m" : "");
}

const Attribute& LineLayer::require(const std::string& name) const try {
  return properties_.require(name, "lines");
} catch (const InputError& error) {
  records_.file.fail(0, error.message());
}

void LineLayer::join_by_names() {
  const ReadOptions& options = records_.options;
  if (options.snap)
    records_.file.fail(0, {}, "lines that are joined by name need no " + setting("snap"),
                       "leave one out");
  const std::array names{&require(options.source_column), &require(options.target_column)};
  VertexNames& ids = records_.network.names;
  const std::vector<std::uint32_t> states = find_states();
  std::vector<NamedLine> named;
  for (std::size_t line = 0; line < lines_.size(); ++line) {
    const std::uint32_t own = feature_of_line_[line];
    for (const Attribute* name : names) {
      if ((*name)[own].empty()) fail(own, {}, "has no " + quote(name->name()), "fill it in");
    }
    if (named.empty() || named.back().feature != own)
      named.push_back(
          {own, {ids.insert((*names[0])[own]), ids.insert((*names[1])[own])}, {}, 0, states[line]});
    named.back().polyline.insert(named.back().polyline.end(), lines_[line].begin(),
                                 lines_[line].end());
    named.back().length += measure(lines_[line]);
  }
  std::multimap<std::pair<Vertex, Vertex>, const NamedLine*> kept;
  std::size_t retraced = 0;
  for (const NamedLine& line : named) {
    const auto [first, last] = kept.equal_range(std::minmax(line.ends.u, line.ends.v));
    const auto is_same = [&](const auto& other) {
      const Polyline& drawn = other.second->polyline;
      return other.second->state == line.state &&
             (drawn == line.polyline ||
              std::equal(drawn.begin(), drawn.end(), line.polyline.rbegin(), line.polyline.rend()));
    };
    if (options.repeats != Repeats::keep && std::any_of(first, last, is_same)) {
      ++retraced;
      continue;
    }
    kept.emplace(std::minmax(line.ends.u, line.ends.v), &line);
    add_edge(line.feature, line.ends, line.length, 1);
    records_.set_shape(line.polyline);
  }
  note_retraced(retraced, 0);
  describe_vertices(place_named_ends(named, ids.size()));
}

/// Per line, a number for all that it says about being in service.
std::vector<std::uint32_t> LineLayer::find_states() const {
  std::vector<const Attribute*> telling;
  for (const Attribute& property : properties_.all()) {
    if (tells_of_service(property.name())) telling.push_back(&property);
  }
  StringTable distinct;
  std::vector<std::uint32_t> states(lines_.size());
  for (std::size_t line = 0; line < lines_.size() && !telling.empty(); ++line) {
    std::string key;
    for (const Attribute* const property : telling)
      key.append((*property)[feature_of_line_[line]]).push_back('\0');
    states[line] = distinct.insert(key);
  }
  return states;
}

void LineLayer::note_retraced(std::size_t count, std::size_t relaid) {
  if (relaid > 0)
    records_.note(
        "lines or stretches that retrace another, but have another status, were kept beside it: " +
        std::to_string(relaid));
  if (count == 0) return;
  records_.note("lines or stretches that retrace another were left out: " + std::to_string(count),
                "if they are a second pipe or circuit, give " + setting("repeats", "keep"));
}

/// Properties such as "from" and "to" may name the ends, or else cross streets or dates. They label
/// the vertices if they mostly agree where lines meet.
void LineLayer::label_by_names(const Joined& joined) {
  const auto places = find_end_columns(properties_.names());
  if (!places) return;
  const std::array names{&properties_.all()[places->first], &properties_.all()[places->second]};
  std::vector<std::string_view> labels(joined.vertices.size());
  std::size_t clashes = 0;
  for (std::size_t piece = 0; piece < joined.ends.size(); ++piece) {
    const std::uint32_t own = feature_of_line_[joined.line_of[piece]];
    for (const int side : {0, 1}) {
      const std::size_t next = side == 0 ? piece - 1 : piece + 1;
      if (next < joined.ends.size() && feature_of_line_[joined.line_of[next]] == own) continue;
      std::string_view& label = labels[side == 0 ? joined.ends[piece].u : joined.ends[piece].v];
      if (label.empty()) label = (*names[side])[own];
      clashes += label == (*names[side])[own] ? 0 : 1;
    }
  }
  StringTable distinct;
  std::size_t count = 0;
  for (Vertex vertex = 0; vertex < labels.size() && 10 * clashes <= joined.ends.size(); ++vertex) {
    if (labels[vertex].empty()) continue;
    records_.vertices.set(vertex, "label", labels[vertex]);
    distinct.insert(labels[vertex]);
    ++count;
  }
  if (clashes == 0 && distinct.size() == count) return;
  records_.note("the lines are joined where they meet, which differs from what " +
                    quote(names[0]->name()) + " and " + quote(names[1]->name()) + " say",
                "to join them by those names, give " + setting("source_column", names[0]->name()) +
                    " " + setting("target_column", names[1]->name()));
}

void LineLayer::join_by_points() {
  const ReadOptions& options = records_.options;
  if (options.snap > 0.0) {
    const std::size_t moved =
        snap_ends(lines_, coordinates_, *options.snap / (metres_ > 0 ? metres_ : 1));
    records_.note("snapping moved " + count_of(moved, "line end"));
  }
  const Levels levels = find_levels(properties_, feature_of_line_);
  const std::vector<std::uint32_t> states = find_states();
  const Joined joined =
      join_lines(lines_, levels.of_line, states, coordinates_, options.repeats == Repeats::keep);
  records_.network.names = VertexNames(size32(joined.vertices), 1);
  records_.network.has_made_up_numbers = true;
  std::vector<double> whole(feature_lines_.size());
  for (std::size_t line = 0; line < lines_.size(); ++line)
    whole[feature_of_line_[line]] += measure(lines_[line]);
  for (std::size_t piece = 0; piece < joined.pieces.size(); ++piece) {
    const std::uint32_t own = feature_of_line_[joined.line_of[piece]];
    const double length = measure(joined.pieces[piece]);
    add_edge(own, joined.ends[piece], length, length < whole[own] ? length / whole[own] : 1);
    if (joined.pieces[piece].size() > 2) records_.set_shape(joined.pieces[piece]);
  }
  note_retraced(joined.retraced, joined.relaid);
  note_doubtful_joints(joined, levels.fields);
  describe_vertices(joined.vertices);
  label_by_names(joined);
}

void LineLayer::note_doubtful_joints(const Joined& joined,
                                     const std::vector<std::string>& level_fields) {
  constexpr const char* by_names = "if that is wrong, join them by the names of their ends";
  if (joined.flyovers > 0)
    records_.note("lines that pass each other on different levels were not joined: " +
                  count_of(joined.flyovers, "flyover"));
  if (!level_fields.empty())
    records_.note(
        "a line is joined to all that share a point where it ends, whatever they have in " +
            quote_all(level_fields),
        by_names);
  if (heights_.first < heights_.second)
    records_.note(
        "heights were ignored, so lines that share a point on the map are joined, also if one "
        "passes over the other",
        by_names);
  if (!joined.shared_bends.empty())
    records_.note(
        "lines from one junction were not joined where they meet again, like pipes in one "
        "trench: " +
            count_of(joined.shared_bends.size(), "point") + at(joined.shared_bends[0].first),
        "if they are joined there, cut one of them at that point");
  for (const auto& [place, line] : joined.shared_bends)
    records_.network.defects.push_back(
        {"shared_bend", place, name_of(feature_of_line_[line]),
         "it meets a line from the same junction here, and is not joined to it"});
  note_near_misses(joined);
}

std::string LineLayer::name_of(std::uint32_t feature) const {
  for (const Attribute* const property : naming_) {
    if (!(*property)[feature].empty()) return std::string((*property)[feature]);
  }
  return "feature " + std::to_string(feature);
}

void LineLayer::note_near_misses(const Joined& joined) {
  std::vector<NearMiss> misses = find_near_misses(joined, coordinates_);
  std::sort(misses.begin(), misses.end(),
            [](const auto& a, const auto& b) { return a.distance < b.distance; });
  if (!misses.empty()) {
    records_.note("near misses, where a line ends close to another but is not joined to it: " +
                      std::to_string(misses.size()) + ", from " + in_metres(misses[0].distance) +
                      at(joined.vertices[misses[0].vertex]) + " to " +
                      in_metres(misses.back().distance),
                  "one missed joint changes the answer, so mend them with the help of " +
                      setting("defects", "OUT.geojson") + ", or give " + setting("snap", "N"));
  }
  const auto name = [&](std::uint32_t piece) {
    return name_of(feature_of_line_[joined.line_of[piece]]);
  };
  std::vector<std::uint32_t> piece_at(misses.empty() ? 0 : joined.vertices.size());
  for (std::uint32_t piece = 0; piece < joined.ends.size() && !misses.empty(); ++piece)
    piece_at[joined.ends[piece].u] = piece_at[joined.ends[piece].v] = piece;
  for (const auto& [vertex, piece, away] : misses)
    records_.network.defects.push_back({"near_miss", joined.vertices[vertex],
                                        name(piece_at[vertex]),
                                        "it ends " + in_metres(away) + " from " +
                                            quote(name(piece)) + ", and is not joined to it there",
                                        away * (metres_ > 0 ? metres_ : 1)});
}

/// The edge is this `share` of its feature, also of the attribute that is asked for as the length.
void LineLayer::add_edge(std::uint32_t feature, Ends ends, double length, double share) {
  const std::size_t line = feature_lines_[feature];
  records_.add(line, ends.u, ends.v);
  records_.set_length("geometry", line, length);
  if (properties_.find("feature") == nullptr)
    records_.set("feature", line, std::to_string(feature));
  columns_.resize(properties_.all().size());
  for (std::size_t place = 0; place < columns_.size(); ++place) {
    const Attribute& property = properties_.all()[place];
    const std::string_view value = property[feature];
    if (value.empty() || property.name() == "geometry") continue;
    if (columns_[place] == nullptr) columns_[place] = &records_.columns.insert(property.name());
    const auto number = share < 1 && columns_[place]->lengths ? parse_real(value) : std::nullopt;
    if (share < 1 && !number && columns_[place]->lengths && !records_.options.weight.empty())
      fail(feature, value, "is cut into several edges, which cannot share " + quote(value),
           "write a plain number");
    records_.set(*columns_[place], line,
                 number ? to_string(Length(*number * share)) : std::string(value));
  }
}

/// Of several points, the first gives its texts. Their numbers become a list, which adds up as
/// demand.
void LineLayer::describe_vertex(Vertex vertex, std::span<const std::uint32_t> features) {
  for (const Attribute& property : properties_.all()) {
    if (names_a_coordinate(property.name()) || lower_case(property.name()) == "pos") continue;
    std::vector<std::string> values;
    for (const std::uint32_t feature : features) {
      if (!property[feature].empty()) values.emplace_back(property[feature]);
    }
    if (values.empty()) continue;
    const bool is_list = values.size() > 1 && split_quantity(values[0]) &&
                         !is_among(lower_case(property.name()), {"name", "label"});
    records_.vertices.set(vertex, property.name(),
                          is_list ? "['" + join(values, "', '", values.size()) + "']" : values[0]);
  }
}

void LineLayer::describe_vertices(const std::vector<Point>& positions) {
  std::vector<Polyline> dots;
  for (Vertex vertex = 0; vertex < positions.size(); ++vertex) {
    records_.vertices.set_position(vertex, positions[vertex], coordinates_);
    if (!points_.empty()) dots.push_back({positions[vertex]});
  }
  const double radius = records_.options.snap.value_or(0) /
                        (coordinates_ == Coordinates::planar && metres_ > 0 ? metres_ : 1);
  const auto nearest = PointTree(points_, std::vector(points_.size(), radius), coordinates_)
                           .find_nearest(dots, [](auto /*point*/, auto /*hit*/) { return true; });
  std::map<Vertex, std::vector<std::uint32_t>> features_at;
  std::vector<std::size_t> loose;
  for (std::size_t point = 0; point < nearest.size(); ++point) {
    if (!nearest[point]) {
      loose.push_back(point);
      continue;
    }
    std::vector<std::uint32_t>& features = features_at[nearest[point]->line];
    if (features.empty() || features.back() != feature_of_point_[point])
      features.push_back(feature_of_point_[point]);
  }
  for (const auto& [vertex, features] : features_at) describe_vertex(vertex, features);
  if (!loose.empty()) keep_loose(loose);
}

void LineLayer::keep_loose(std::vector<std::size_t> points) {
  records_.network.notes.push_back(
      {count_of(points.size(), "point") + " on no end or joint of the lines were left out",
       "to make them customers of the nearest lines, give " + setting("demand", "NAME"),
       std::string(loose_points_mark)});
  const auto share_feature = [&](std::size_t a, std::size_t b) {
    return feature_of_point_[a] == feature_of_point_[b];
  };
  points.erase(std::unique(points.begin(), points.end(), share_feature), points.end());
  VertexTable& table = records_.network.loose_points = {.file = records_.file.name()};
  table.names.resize(points.size());
  for (const std::size_t point : points) table.points.push_back(points_[point]);
  for (const Attribute& property : properties_.all()) {
    std::vector<std::string> values;
    values.reserve(points.size());
    for (const std::size_t point : points) values.emplace_back(property[feature_of_point_[point]]);
    if (std::ranges::all_of(values, &std::string::empty)) continue;
    if (is_among(lower_case(property.name()), {"name", "label"})) table.names = values;
    table.columns.emplace_back(property.name(), std::move(values));
  }
}

void LineLayer::take_points(const Crs& crs) {
  if (points_.empty()) {
    records_.file.fail(
        0, {}, "there are no points among the " + count_of(feature_lines_.size(), "feature"),
        "give a layer of points");
  }
  const std::string remedy = "give each " + records_.wanted_points + " one point";
  if (others_ > 0)
    records_.file.fail(0, {},
                       count_of(others_, "feature") + " would be lost, whose geometry is " +
                           quote_all(other_types_),
                       remedy);
  if (const auto twice = std::ranges::adjacent_find(feature_of_point_);
      twice != feature_of_point_.end() && records_.wanted_points == "customer")
    fail(*twice, {}, "has several points", remedy);
  const bool are_degrees = crs.to_degrees || std::ranges::all_of(points_, may_be_degrees);
  VertexTable& table = records_.network.loose_points = {
      .file = records_.file.name(), .crs = are_degrees || !crs.is_geographic ? crs.name : ""};
  for (const Attribute& property : properties_.all()) {
    std::vector<std::string>& values =
        table.columns.emplace_back(property.name(), std::vector<std::string>()).second;
    values.reserve(points_.size());
    for (const std::uint32_t feature : feature_of_point_) values.emplace_back(property[feature]);
  }
  table.points = std::move(points_);
}

void LineLayer::finish(Crs crs) && {
  if (!records_.wanted_points.empty()) {
    take_points(crs);
    return;
  }
  if (lines_.empty()) {
    records_.file.fail(0, {},
                       "there are no lines among the " + count_of(feature_lines_.size(), "feature"),
                       "give the layer with the pipes, cables or streets");
  }
  if (records_.wanted_lines != nullptr) {
    *records_.wanted_lines = std::move(lines_);
    records_.network.origin.crs = crs.name;
    return;
  }
  settle_coordinates(std::move(crs));
  for (const std::string& name : edge_name_attributes()) naming_.push_back(properties_.find(name));
  std::erase(naming_, nullptr);
  records_.options.source_column.empty() ? join_by_points() : join_by_names();
  if (others_ > 0)
    records_.note("left out are " + count_of(others_, "feature") + " whose geometry is " +
                  quote_all(other_types_));
  const ReadOptions& options = records_.options;
  for (const EdgeColumn* column : columns_) {
    if (column == nullptr || column->rank == 0 || !column->is_numeric() ||
        !options.weight.empty() || options.unweighted)
      continue;
    records_.note(
        "the lengths are measured along the lines",
        "to take " + quote(column->name) + " instead, give " + setting("weight", column->name));
    break;
  }
}

}  // namespace nonsep::detail
