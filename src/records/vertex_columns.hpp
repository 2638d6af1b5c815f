// The vertices' attributes while they are read, and the rule for labels and coordinates.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "geometry/axes.hpp"
#include "geometry/crs.hpp"
#include "network/network_data.hpp"
#include "nonsep/read_options.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {

class VertexColumns {
 public:
  VertexColumns(const NamedFile& file, const ReadOptions& options, NetworkData& network)
      : file_(file), options_(options), network_(network) {}

  void set(Vertex vertex, std::string_view attribute, std::string_view value);
  /// The value of the vertices that give none.
  void set_default(std::string_view attribute, std::string_view value);
  void set_position(Vertex vertex, Point point, Coordinates coordinates);
  /// For diagram editors, whose y runs downwards.
  void set_screen_position(Vertex vertex, std::string_view x, std::string_view y);

  /// Of the planar positions.
  void set_crs(Crs crs) { crs_ = std::move(crs); }
  [[nodiscard]] const Crs& crs() const { return crs_; }

  /// Hands the positions to the network.
  void finish();

 private:
  enum class Role : std::uint8_t { other, label, both };
  struct Column {
    Role role;
    Axis axis;
    Attribute* text;
  };

  static Role role_of(std::string_view attribute);
  const Column& column(std::string_view attribute);
  Point& position(Vertex vertex, Coordinates coordinates);

  const NamedFile& file_;
  const ReadOptions& options_;
  NetworkData& network_;
  Crs crs_;
  StringTable names_;
  std::vector<Column> columns_;
  std::vector<Point> planar_;
  std::vector<Point> geographic_;
};

}  // namespace nonsep::detail
