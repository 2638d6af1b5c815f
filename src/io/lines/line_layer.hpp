#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <vector>

#include "io/lines/joints.hpp"
#include "records/records.hpp"

namespace nonsep::detail {

/// The features of a GIS layer, and the rules that make a network of its lines. Its points name and
/// describe the vertices that they lie on.
class LineLayer {
 public:
  explicit LineLayer(Records& records) : records_(records) {}

  /// Starts a feature. The other calls describe it.
  void add_feature(std::size_t line) { feature_lines_.push_back(line); }
  /// Takes back the first, which has turned out to be the collection.
  void forget_feature() {
    feature_lines_.clear();
    properties_ = {};
  }
  void set_property(std::string_view name, std::string_view value);
  /// Its own, beside the properties. One that merely counts the features names nothing.
  void set_id(std::string_view id) {
    if (parse_count(id) != feature()) set_property("fid", id);
  }
  void add_line(Polyline line);
  void add_point(const Point& point);
  /// Of a point of a line. Heights join and part nothing, which gets a note if they differ.
  void see_height(double height) {
    heights_ = {std::min(heights_.first, height), std::max(heights_.second, height)};
  }
  /// For a geometry that is neither.
  void pass_over(std::string_view type);

  /// Fills the records.
  void finish(Crs crs) &&;

 private:
  [[nodiscard]] std::uint32_t feature() const { return size32(feature_lines_) - 1; }
  [[noreturn]] void fail(std::uint32_t feature, std::string_view value, const std::string& problem,
                         Phrase remedy) const;
  void take_points(const Crs& crs);
  void settle_coordinates(Crs crs);
  [[nodiscard]] const Attribute& require(const std::string& name) const;
  void join_by_names();
  [[nodiscard]] std::vector<std::uint32_t> find_states() const;
  void note_retraced(std::size_t count, std::size_t relaid);
  void label_by_names(const Joined& joined);
  void join_by_points();
  [[nodiscard]] std::string name_of(std::uint32_t feature) const;
  void note_near_misses(const Joined& joined);
  void note_doubtful_joints(const Joined& joined, const std::vector<std::string>& level_fields);
  [[nodiscard]] double measure(const Polyline& line) const;
  void add_edge(std::uint32_t feature, Ends ends, double length, double share);
  void describe_vertex(Vertex vertex, std::span<const std::uint32_t> features);
  void describe_vertices(const std::vector<Point>& positions);
  void keep_loose(std::vector<std::size_t> points);
  [[nodiscard]] std::string in_metres(double distance) const;

  Records& records_;
  std::vector<std::size_t> feature_lines_;
  AttributeTable properties_;
  std::vector<const Attribute*> naming_;
  std::vector<Polyline> lines_;
  std::vector<std::uint32_t> feature_of_line_;
  std::pair<double, double> heights_{HUGE_VAL, -HUGE_VAL};
  std::vector<Point> points_;
  std::vector<std::uint32_t> feature_of_point_;
  std::vector<std::string> other_types_;
  std::size_t others_ = 0;
  Coordinates coordinates_ = Coordinates::planar;
  /// For a distance between coordinates. 0 if it is not known.
  double metres_ = 0;
  std::vector<EdgeColumn*> columns_;
};

}  // namespace nonsep::detail
