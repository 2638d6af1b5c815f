#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "graph/adjacency.hpp"
#include "network/edge_lines.hpp"
#include "report/map/story.hpp"

namespace nonsep::detail {

/// Whether the network has enough coordinates for a map of the story.
bool can_be_mapped(const Network& network, const Story& story);

/// A network laid flat, with y running down, and the whole of it within a square of side 1.
class Sheet {
 public:
  /// With the network's own coordinates if it can be mapped, and else with a layout by Graphviz.
  Sheet(Network network, const Story& story, const Graphviz& graphviz);
  /// In the same frame, for the same file with other taps.
  Sheet(const Sheet& other, Network network);

  /// Unknown for a vertex that has no place.
  [[nodiscard]] Point at(Vertex vertex) const { return flatten(positions_[vertex]); }
  /// One at an end is drawn a little way along its edge, to show which that is.
  [[nodiscard]] Point at(const Valve& valve) const;
  [[nodiscard]] Point at(const Spot& spot) const {
    return point_along(polyline(spot.edge), spot.place);
  }
  /// For a point in the network's own coordinates. Unknown if the sheet has a layout instead.
  [[nodiscard]] Point at(const Point& point) const {
    return frame_.is_laid_out ? unknown_point : flatten(point);
  }
  /// Edges that would cover each other are bent apart.
  [[nodiscard]] std::vector<Point> polyline(EdgeId edge) const;
  /// Near the story. 0 if it is not known.
  [[nodiscard]] double metres_per_unit() const { return metres_per_unit_; }
  /// Where the corners (0, 0) and (1, 1) lie on a web map of side 1. Nothing unless the network is
  /// in degrees.
  [[nodiscard]] std::optional<Box> place_in_world() const;
  /// What the story is about, with some of its surroundings.
  [[nodiscard]] Box focus(const Story& story) const;
  /// The edges that meet the box. If they are more than a picture can take, those nearest to the
  /// story.
  [[nodiscard]] std::vector<EdgeId> edges_in(const Box& box, const Story& story,
                                             std::string& remark) const;
  /// What a reader should know about the drawing.
  [[nodiscard]] const std::string& remark() const { return remark_; }

 private:
  [[nodiscard]] Point flatten(Point point) const;
  void lay_out(const Story& story, const Graphviz& graphviz);
  void fit(const Story& story);
  void bend_parallel_edges();
  [[nodiscard]] double estimate_scale() const;
  [[nodiscard]] std::vector<EdgeId> edges_around(const Story& story, std::size_t most,
                                                 const std::vector<bool>& is_wanted) const;

  /// From the network's coordinates, or from those of a layout, to the sheet.
  struct Frame {
    bool is_laid_out = false;
    bool is_geographic = false;
    double central_longitude = 0;
    Point origin;
    double extent = 1;
  };

  Network network_;
  const EdgeList& edges_;
  const Adjacency& adjacency_;
  std::vector<Point> positions_;
  /// To the left of the way from the first end, as a share of the distance between the ends.
  std::unordered_map<EdgeId, double> bends_;
  Frame frame_;
  double metres_per_unit_ = 0;
  std::string remark_;
};

}  // namespace nonsep::detail
