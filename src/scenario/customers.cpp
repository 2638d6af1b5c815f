#include "scenario/customers.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_set>

#include "network/values.hpp"
#include "nonsep/errors.hpp"
#include "scenario/attachments.hpp"
#include "scenario/edge_splitter.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

/// Per edge of the file. Nobody hangs on a pump or a valve, nor has a door in a tunnel.
std::vector<bool> find_hosts(const NetworkData& network) {
  std::vector<bool> is_open = network.closed_wholes();
  is_open.flip();
  std::vector<bool> is_host = is_open;
  const auto exclude = [&](const char* name, const auto& is_barred) {
    const Attribute* const attribute = network.record_attributes.find(name);
    for (EdgeId edge = 0; attribute != nullptr && edge < is_host.size(); ++edge)
      is_host[edge] = is_host[edge] && !is_barred((*attribute)[network.record_of(edge)]);
  };
  exclude("type", [](std::string_view value) { return is_among(value, {"pump", "valve"}); });
  for (const char* name : {"highway", "fclass"})
    exclude(name, [](std::string_view value) { return value.starts_with("motorway"); });
  for (const char* name : {"tunnel", "bridge", "motorroad"}) exclude(name, is_off_the_ground);
  return std::ranges::count(is_host, true) > 0 ? is_host : is_open;
}

class CustomerPlacer {
 public:
  CustomerPlacer(const VertexTable& table, const Scenario& scenario, ForeignPoints points,
                 NetworkData& network)
      : network_(network),
        table_(table),
        scenario_(scenario),
        attacher_(network, {table.file, "customer", table.columns, table.names, table.lines},
                  std::move(points), scenario.link_columns),
        is_closed_(network.closed_wholes()),
        is_host_(find_hosts(network)),
        found_(attach_by(attacher_.links())) {}

  /// Customers' numbers may well be vertices' ids too, so the places must bear the names out.
  [[nodiscard]] bool lists_vertices() const {
    // Such a table may give most vertices of a model their true places.
    const bool may_place_them = table_.points.empty() && !network_.has_made_up_numbers &&
                                2 * found_.size() >= network_.names.size();
    std::size_t beside = 0;
    std::size_t elsewhere = 0;
    for (std::size_t row = 0; row < found_.size(); ++row) {
      const std::vector<Vertex> named = network_.names.matches(table_.names[row]);
      if (named.empty()) continue;
      if (!is_lost(row) && is_known(network_.positions[named[0]])) {
        ++(lies_at(row, named[0]) ? beside : elsewhere);
      } else if ((is_known(attacher_.overlay.given.points[row]) || network_.has_made_up_numbers) &&
                 parse_count(table_.names[row]) &&
                 (!may_place_them || attacher_.overlay.looks_swapped(row))) {
        ++elsewhere;
      }
    }
    return beside >= elsewhere;
  }

  Customers attach() {
    if (network_.customers || network_.splits.count(TapKind::customer) > 0)
      NamedFile(table_.file)
          .fail(0, {}, "the network has customers already", "give them all in one file");
    attacher_.require_system();
    const double far = attacher_.overlay.span_of(50, 1);
    std::vector<Vertex> vertices(found_.size(), none);
    std::vector<std::tuple<EdgeId, double, std::size_t>> order;
    for (std::size_t row = 0; row < found_.size(); ++row) {
      attacher_.require_place(row, found_[row]);
      attacher_.check_record(row, found_[row], far);
      vertices[row] = vertex_under(found_[row]);
      if (vertices[row] == none)
        order.emplace_back(found_[row].spot.edge, found_[row].spot.place, row);
      if (vertices[row] != none) attacher_.label(row, vertices[row]);
    }
    std::ranges::sort(order);
    std::vector<NewTap> taps;
    taps.reserve(order.size());
    for (const auto& [edge, share, row] : order) {
      constexpr std::size_t ahead = 8;
      if (taps.size() + ahead < order.size())
        network_.names.expect(attacher_.name(std::get<2>(order[taps.size() + ahead])));
      taps.push_back({{edge, share}, TapKind::customer});
      vertices[row] = attacher_.name_tap(row);
    }
    attacher_.finish(found_);
    doubt_links(vertices);
    split_edges(taps, network_);
    Customers listed{table_};
    listed.vertices = std::move(vertices);
    listed.points = std::move(attacher_.overlay.points);
    return listed;
  }

 private:
  /// A record may name a bridge or a valve, where the nearest edge may not be one.
  [[nodiscard]] std::vector<Attachment> attach_by(const TextColumn* links) const {
    return attacher_.attach(
        links, [&](EdgeId edge) { return !is_closed_[edge]; },
        [&](EdgeId edge) { return is_host_[edge]; });
  }

  [[nodiscard]] bool is_lost(std::size_t row) const {
    return !is_known(attacher_.overlay.points[row]) || found_[row].spot.edge == none ||
           attacher_.overlay.is_lost(row, found_[row].distance);
  }

  [[nodiscard]] bool lies_at(std::size_t row, Vertex vertex) const {
    constexpr double near = 0.25;
    const auto [edge, share] = found_[row].spot;
    const Ends ends = network_.whole_ends(edge);
    return (share < near && ends.u == vertex) || (share > 1 - near && ends.v == vertex);
  }

  /// `none` unless it lies right on one, and has no edge of its own.
  [[nodiscard]] Vertex vertex_under(const Attachment& found) const {
    constexpr double rounding = 1e-3;
    const double metres = attacher_.overlay.metres;
    if (found.is_recorded || !found.is_on_end ||
        (metres > 0 ? found.distance * metres >= rounding : found.distance > 0))
      return none;
    const Ends ends = network_.whole_ends(found.spot.edge);
    return found.spot.place == 0 ? ends.u : ends.v;
  }

  void doubt_links(const std::vector<Vertex>& vertices) {
    const TextColumn* const likely =
        attacher_.note_likely_links({find_column(table_.columns, {scenario_.demand, "demand"})});
    if (likely == nullptr) return;
    Doubt doubt{{"link_column", likely->first},
                "if each customer hangs on its edge in " + quote(likely->first)};
    const std::vector<Attachment> others = attach_by(likely);
    for (std::size_t row = 0; row < others.size(); ++row) {
      if (others[row].is_recorded &&
          (others[row].spot.edge != found_[row].spot.edge || vertex_under(found_[row]) != none))
        doubt.moved.emplace_back(vertices[row], others[row].spot);
    }
    if (!doubt.moved.empty()) network_.stricter.doubts.push_back(std::move(doubt));
  }

  NetworkData& network_;
  const VertexTable& table_;
  const Scenario& scenario_;
  Attacher attacher_;
  std::vector<bool> is_closed_;
  std::vector<bool> is_host_;
  std::vector<Attachment> found_;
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
    bool is_open = true;
    while (arc.to != to && arc.to != from && network.splits.is_tap(arc.to)) {
      passed.push_back(arc.to);
      arc = arcs[arc.to][arcs[arc.to][0].edge == arc.edge ? 1 : 0];
      is_open = is_open && network.closed_valve(arc.edge) == nullptr;
      price.second += network.graph.edge(arc.edge).length.real();
    }
    if (!is_open || arc.to != to || price >= least) continue;
    least = price;
    best = std::move(passed);
  }
  return best;
}

}  // namespace

std::optional<Customers> attach_customers(const VertexTable& table, const Scenario& scenario,
                                          bool may_be_vertices, NetworkData& network) {
  if (!table.vertices.empty()) return std::nullopt;
  const NamedFile file(table.file);
  const auto named = std::ranges::count_if(table.names, [&](const std::string& name) {
    return may_be_vertices && !network.names.matches(name).empty();
  });
  may_be_vertices = 2 * named > std::ssize(table.names);
  std::optional<ForeignPoints> points = points_of(table, scenario.decimal);
  const bool has_places = points && network.coordinates != Coordinates::none;
  if (const TextColumn* const links = find_links(table.columns, scenario.link_columns);
      !has_places && links != nullptr && (!may_be_vertices || network.has_made_up_numbers)) {
    points = {std::vector(links->second.size(), unknown_point)};
    may_be_vertices = false;
  } else if (!has_places) {
    if (!table.points.empty() && named == 0)
      file.fail(0, {}, "the customers are points, but the network has no coordinates",
                "give a table that names their vertices, or their edges in a column 'link'");
    return std::nullopt;
  }
  const std::size_t size = points->points.size();
  if (size == 0) return std::nullopt;
  require_rows(file, size, table.columns, {table.names.size()});
  CustomerPlacer placer(table, scenario, std::move(*points), network);
  if (may_be_vertices && placer.lists_vertices()) return std::nullopt;
  return placer.attach();
}

Graph own_graph(const NetworkData& network) {
  const Splits& splits = network.splits;
  if (splits.empty()) return network.graph;
  EdgeList graph = EdgeList::of(network.graph);
  for (EdgeId edge = 0; edge < splits.first_part; ++edge) {
    const auto [u, v, length] = network.whole_edge(edge);
    graph.ends[edge] = {u, v};
    graph.costs[edge] = graph.arithmetic.cost(length);
  }
  graph.vertex_count = splits.first;
  graph.ends.resize(splits.first_part);
  graph.costs.resize(splits.first_part);
  return std::move(graph).into_graph();
}

}  // namespace nonsep::detail

namespace nonsep {

std::vector<Vertex> without_customers(const Network& network, std::vector<Vertex> path) {
  const detail::Splits& splits = detail::NetworkData::of(network).splits;
  if (path.size() < 3 || splits.empty()) return path;
  const auto is_customer = [&](Vertex vertex) { return splits.is_tap(vertex); };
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
