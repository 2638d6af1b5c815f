#include "scenario/customers.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_set>

#include "nonsep/errors.hpp"
#include "places/places.hpp"
#include "scenario/edge_splitter.hpp"
#include "scenario/overlay.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

class CustomerPlacer {
 public:
  CustomerPlacer(const Network& network, const VertexTable& table, ForeignPoints points)
      : network_(network),
        data_(NetworkData::of(network)),
        table_(table),
        file_(table.file),
        overlay_(network, std::move(points)) {
    for (const EdgeId edge : data_.question.closed()) overlay_.polylines[edge].clear();
    const Attribute* const type = data_.record_attributes.find("type");
    for (EdgeId edge = 0; type != nullptr && edge < overlay_.polylines.size(); ++edge) {
      if (is_among((*type)[data_.record_of(edge)], {"pump", "valve"}))
        overlay_.polylines[edge].clear();
    }
    extent_ = overlay_.extent();
    hits_ = overlay_.nearest();
  }

  /// Customers' numbers may well be vertices' ids too, so the places must bear the names out.
  [[nodiscard]] bool lists_vertices() const {
    if (table_.names.empty()) return false;
    std::size_t named = 0;
    std::size_t beside = 0;
    std::size_t elsewhere = 0;
    for (std::size_t row = 0; row < hits_.size(); ++row) {
      const std::vector<Vertex> found = data_.names.matches(table_.names[row]);
      if (found.empty()) continue;
      ++named;
      if (!is_lost(row) && is_known(data_.positions[found[0]])) {
        ++(lies_at(row, found[0]) ? beside : elsewhere);
      } else if (!table_.points.empty() && parse_count(table_.names[row])) {
        ++elsewhere;
      }
    }
    return 2 * named > hits_.size() && beside >= elsewhere;
  }

  std::vector<Vertex> attach(NetworkData& changed) const {
    if (!data_.splits.empty())
      file_.fail(0, {}, "the network has customers already", "give them all in one file");
    std::vector<Vertex> vertices(hits_.size(), none);
    std::vector<std::tuple<EdgeId, double, std::size_t>> taps;
    std::size_t furthest = 0;
    for (std::size_t row = 0; row < hits_.size(); ++row) {
      require_place(row);
      const PointTree::Hit& hit = *hits_[row];
      const double share = overlay_.share_of(hit);
      const Ends ends = EdgeList::of(data_.graph).ends[hit.line];
      if (hit.distance > hits_[furthest]->distance) furthest = row;
      constexpr double rounding = 1e-3;
      if ((share == 0 || share == 1) && hit.distance * overlay_.metres < rounding &&
          (overlay_.metres > 0 || hit.distance == 0)) {
        vertices[row] = share == 0 ? ends.u : ends.v;
        if (!name(row).empty() && data_.names.matches(name(row)).empty())
          changed.names.set_label(vertices[row], name(row));
      } else {
        taps.emplace_back(hit.line, share, row);
      }
    }
    std::ranges::sort(taps);
    std::vector<Tap> cuts;
    cuts.reserve(taps.size());
    for (const auto& [edge, share, row] : taps) {
      cuts.push_back({edge, share});
      vertices[row] = add_name(row, changed.names);
    }
    if (!cuts.empty()) split_edges(network_, cuts, changed);
    changed.notes.push_back(file_.message(
        0, {},
        count_of(hits_.size(), "customer") + " went to the nearest edge; the furthest, " +
            Phrase::vertex(vertices[furthest]) + ", lay " +
            distance_text(hits_[furthest]->distance, overlay_.metres) + " from it"));
    return vertices;
  }

 private:
  [[nodiscard]] std::string name(std::size_t row) const {
    return row < table_.names.size() ? std::string(trim(table_.names[row])) : "";
  }

  [[nodiscard]] bool is_lost(std::size_t row) const {
    return !hits_[row] || is_far(extent_, overlay_.points[row], hits_[row]->distance,
                                 overlay_.coordinates, overlay_.metres);
  }

  [[nodiscard]] bool lies_at(std::size_t row, Vertex vertex) const {
    const Ends ends = EdgeList::of(data_.graph).ends[hits_[row]->line];
    constexpr double near = 0.25;
    const double share = overlay_.share_of(*hits_[row]);
    return (share < near && ends.u == vertex) || (share > 1 - near && ends.v == vertex);
  }

  void require_place(std::size_t row) const {
    if (!is_lost(row)) return;
    const std::size_t line = row < table_.lines.size() ? table_.lines[row] : 0;
    const std::string who =
        "the customer " + (name(row).empty() ? "in row " + std::to_string(row) + ", counted from 0,"
                                             : quote(name(row)));
    if (!is_known(overlay_.points[row]))
      file_.fail(line, name(row), who + " has no usable coordinates", "correct them");
    if (!hits_[row]) file_.fail(0, {}, "no open edge has coordinates", "name vertices instead");
    file_.fail(
        line, name(row),
        who + " lies " + distance_text(hits_[row]->distance, overlay_.metres) + " from the network",
        overlay_.remedy_for(overlay_.points[row]));
  }

  /// No name that found a vertex before may become ambiguous.
  Vertex add_name(std::size_t row, VertexNames& names) const {
    const std::string own = name(row);
    const bool is_taken = !data_.names.matches(own).empty();
    std::string id = own.empty() ? "customer " + std::to_string(row)
                     : is_taken  ? "customer " + own
                                 : own;
    while (!names.matches(id).empty()) id += " #" + std::to_string(row);
    return names.append(id);
  }

  const Network& network_;
  const NetworkData& data_;
  const VertexTable& table_;
  NamedFile file_;
  Overlay overlay_;
  Box extent_;
  std::vector<std::optional<PointTree::Hit>> hits_;
};

/// The customers on the shortest open way between two vertices that passes no other vertex.
std::vector<Vertex> customers_between(const NetworkData& network, Vertex from, Vertex to) {
  const Adjacency& arcs = network.adjacency();
  const Question& question = network.question;
  std::vector<Vertex> best;
  std::pair least{true, HUGE_VAL};
  for (Arc arc : arcs[from]) {
    if (std::ranges::binary_search(question.closed(), arc.edge)) continue;
    std::pair price{std::ranges::binary_search(question.avoided(), arc.edge),
                    network.graph.edge(arc.edge).length.real()};
    std::vector<Vertex> passed;
    while (arc.to != to && arc.to != from && network.splits.is_customer(arc.to)) {
      passed.push_back(arc.to);
      arc = arcs[arc.to][arcs[arc.to][0].edge == arc.edge ? 1 : 0];
      price.second += network.graph.edge(arc.edge).length.real();
    }
    if (arc.to != to || price >= least) continue;
    least = price;
    best = std::move(passed);
  }
  return best;
}

}  // namespace

std::optional<std::vector<Vertex>> attach_customers(const Network& network,
                                                    const VertexTable& table, bool may_be_vertices,
                                                    NetworkData& changed) {
  if (!table.vertices.empty()) return std::nullopt;
  std::optional<ForeignPoints> points =
      table.points.empty() ? points_in(table.columns) : ForeignPoints{table.points, table.crs};
  const auto is_vertex = [&](const std::string& name) {
    return !NetworkData::of(network).names.matches(name).empty();
  };
  if (network.coordinates() == Coordinates::none && !table.points.empty() &&
      std::ranges::none_of(table.names, is_vertex))
    NamedFile(table.file)
        .fail(0, {}, "the customers are points, but the network has no coordinates",
              "give a table that names their vertices");
  if (!points || points->points.empty() || network.coordinates() == Coordinates::none)
    return std::nullopt;
  if (!table.names.empty() && table.names.size() != points->points.size())
    NamedFile(table.file).fail(0, {}, "the table has not one name for each point", "mend it");
  const CustomerPlacer placer(network, table, std::move(*points));
  if (may_be_vertices && placer.lists_vertices()) return std::nullopt;
  return placer.attach(changed);
}

Graph own_graph(const NetworkData& network) {
  const Splits& splits = network.splits;
  if (splits.empty()) return network.graph;
  EdgeList graph = EdgeList::of(network.graph);
  for (EdgeId part = splits.first_part; part < graph.ends.size(); ++part) {
    const EdgeId whole = splits.whole_of(part);
    graph.ends[whole].v = graph.ends[part].v;
    graph.costs[whole] = graph.arithmetic.add(graph.costs[whole], graph.costs[part]);
  }
  graph.vertex_count = splits.first_customer;
  graph.ends.resize(splits.first_part);
  graph.costs.resize(splits.first_part);
  return std::move(graph).into_graph();
}

}  // namespace nonsep::detail

namespace nonsep {

std::vector<Vertex> without_customers(const Network& network, std::vector<Vertex> path) {
  const detail::Splits& splits = detail::NetworkData::of(network).splits;
  if (path.size() < 3 || splits.empty()) return path;
  const auto is_customer = [&](Vertex vertex) { return splits.is_customer(vertex); };
  path.erase(std::remove_if(path.begin() + 1, path.end() - 1, is_customer), path.end() - 1);
  return path;
}

std::vector<Vertex> through_customers(const Network& network, const std::vector<Vertex>& path) {
  const detail::NetworkData& data = detail::NetworkData::of(network);
  if (data.splits.empty()) return path;
  std::vector<Vertex> longer;
  for (const Vertex vertex : path) {
    detail::EdgeList::of(data.graph).require_vertex(vertex, "path vertex");
    if (!longer.empty())
      std::ranges::copy(detail::customers_between(data, longer.back(), vertex),
                        std::back_inserter(longer));
    longer.push_back(vertex);
  }
  return longer;
}

std::vector<std::size_t> records_of(const Network& network, std::span<const EdgeId> edges) {
  const bool has_parts = !detail::NetworkData::of(network).splits.empty();
  std::unordered_set<std::size_t> seen;
  std::vector<std::size_t> records;
  records.reserve(edges.size());
  for (const EdgeId edge : edges) {
    const std::size_t record = network.record(edge);
    if (!has_parts || seen.insert(record).second) records.push_back(record);
  }
  return records;
}

}  // namespace nonsep
