#include "records/vertex_columns.hpp"

#include <algorithm>

#include "records/edge_columns.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

double coordinate(std::string_view word) {
  return parse_real(trim(word)).value_or(unknown_point.x);
}

/// "[x, y]" or "x,y", perhaps with a height.
Point parse_point(std::string_view text) {
  if (text.starts_with('[') || text.starts_with('(')) text.remove_prefix(1);
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos) return unknown_point;
  const std::string_view second = text.substr(comma + 1);
  return {coordinate(text.substr(0, comma)),
          coordinate(second.substr(0, second.find_first_of(",])!")))};
}

}  // namespace

VertexColumns::Role VertexColumns::role_of(std::string_view attribute) {
  std::string name = lower_case(attribute);
  if (name.starts_with("data.")) name.erase(0, name.find('.') + 1);  // as rustworkx nests them
  if (name == "label" || name == "name") return Role::label;
  return name == "pos" ? Role::both : Role::other;
}

const VertexColumns::Column& VertexColumns::column(std::string_view attribute) {
  const std::uint32_t place = names_.insert(attribute);
  if (place == columns_.size()) {
    const bool is_kept = place < most_attributes && is_wanted(options_, attribute);
    if (place == most_attributes) {
      network_.notes.push_back(
          file_.message(0, attribute,
                        "the vertices have more than " + std::to_string(most_attributes) +
                            " different attributes, and the rest were left out"));
    }
    if (!is_kept && place < most_attributes) network_.vertex_attributes.pass_over(attribute);
    columns_.push_back({role_of(attribute), axis_of(attribute),
                        is_kept ? &network_.vertex_attributes.insert(attribute) : nullptr});
  }
  return columns_[place];
}

Point& VertexColumns::position(Vertex vertex, Coordinates coordinates) {
  std::vector<Point>& points = coordinates == Coordinates::geographic ? geographic_ : planar_;
  if (points.size() <= vertex) points.resize(vertex + 1, unknown_point);
  return points[vertex];
}

void VertexColumns::set(Vertex vertex, std::string_view attribute, std::string_view value) {
  value = trim(value);
  if (value.empty()) return;
  const auto [role, axis, text] = column(attribute);
  if (text != nullptr) text->set(vertex, value);
  const auto number = [&] {
    return parse_coordinate(value, options_.decimal).value_or(unknown_point.x);
  };
  if (role == Role::label) network_.names.set_label(vertex, value);
  if (axis == Axis::x) position(vertex, Coordinates::planar).x = number();
  if (axis == Axis::y) position(vertex, Coordinates::planar).y = number();
  if (role == Role::both) set_position(vertex, parse_point(value), Coordinates::planar);
  if (axis == Axis::longitude) position(vertex, Coordinates::geographic).x = number();
  if (axis == Axis::latitude) position(vertex, Coordinates::geographic).y = number();
}

void VertexColumns::set_default(std::string_view attribute, std::string_view value) {
  if (Attribute* const text = column(attribute).text) text->set_fallback(value);
}

void VertexColumns::set_position(Vertex vertex, Point point, Coordinates coordinates) {
  if (is_known(point)) position(vertex, coordinates) = point;
}

void VertexColumns::set_screen_position(Vertex vertex, std::string_view x, std::string_view y) {
  set_position(vertex, {coordinate(x), -coordinate(y)}, Coordinates::planar);
}

void VertexColumns::finish() {
  network_.vertex_attributes.sort();
  const auto planar = std::count_if(planar_.begin(), planar_.end(), is_known);
  const auto geographic = std::count_if(geographic_.begin(), geographic_.end(), is_known);
  if (planar + geographic == 0) return;
  if (std::optional<Message> note = crs_.note()) network_.notes.push_back(std::move(*note));
  if (crs_.is_geographic && crs_.to_degrees) {
    crs_.to_degrees(planar_);
    crs_ = parse_crs("EPSG:4326");
    network_.shapes = {};
  }
  if (!crs_.is_distorted) crs_.fit(planar_);
  const bool are_degrees =
      crs_.is_geographic && std::all_of(planar_.begin(), planar_.end(), may_be_degrees);
  // OSMnx writes longitude and latitude beside projected coordinates.
  if (geographic < planar || crs_.is_geographic) network_.origin.crs = crs_.name;
  if (geographic < planar && crs_.is_geographic && !are_degrees) network_.origin.crs.clear();
  network_.coordinates =
      geographic >= planar || are_degrees ? Coordinates::geographic : Coordinates::planar;
  network_.positions = std::move(geographic >= planar ? geographic_ : planar_);
  network_.positions.resize(network_.names.size(), unknown_point);
}

}  // namespace nonsep::detail
