#include "engines/harm/core.hpp"

#include <algorithm>
#include <numeric>

#include "graph/cycle_words.hpp"
#include "nonsep/errors.hpp"

namespace nonsep::detail {

Core::Core(const DemandGraph& network, std::span<const Ends> ends, std::span<const Vertex> anchors)
    : network_(network),
      ends_(ends),
      from_network_(network.vertex_count(), none),
      pocket_of_(network.vertex_count(), none) {
  graph_.arithmetic = network.arithmetic;
  std::vector<Vertex> all(network.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  contract(all, anchors);
  closed_ = {graph_.ranges.size(), graph_.arcs.size(), links_.size(), trails_.size(),
             pockets_.size()};
}

/// The region's vertices are in neither the core nor a pocket, and all their other neighbours are
/// in the core.
void Core::contract(std::span<const Vertex> region, std::span<const Vertex> anchors) {
  const Vertex first_new = graph_.vertex_count();
  const std::size_t first_link = links_.size();
  for (const Vertex vertex : find_core(region, anchors)) {
    from_network_[vertex] = graph_.vertex_count();
    to_network_.push_back(vertex);
    graph_.ranges.push_back({0, 0});
    graph_.demand.push_back(network_.demand[vertex]);
    graph_.is_supply.push_back(network_.is_supply[vertex]);
  }
  for (Vertex vertex = first_new; vertex < graph_.vertex_count(); ++vertex) {
    for (const TolledArc& arc : network_[to_network_[vertex]]) {
      if (from_network_[arc.to] >= vertex || is_gate(arc.edge)) continue;
      trails_.push_back(arc.edge);
      add_link({vertex, from_network_[arc.to]}, {0, arc.length}, trails_.size() - 1);
    }
  }
  for (const Vertex vertex : region) {
    if (from_network_[vertex] == none && pocket_of_[vertex] == none) contract_pocket(vertex);
  }
  add_arcs(first_link);
}

/// In an order that keeps neighbours close in memory.
std::vector<Vertex> Core::find_core(std::span<const Vertex> region,
                                    std::span<const Vertex> anchors) {
  constexpr Vertex merged = 0;
  Array<Vertex>& local = scratch_.local;
  local.resize(network_.vertex_count());
  for (Vertex place = 0; place < region.size(); ++place) local[region[place]] = place + 1;
  for (const Vertex anchor : anchors) local[anchor] = merged;
  Array<Ends> ends;
  for (const Vertex vertex : region) {
    for (const TolledArc& arc : network_[vertex]) {
      const bool leaves = from_network_[arc.to] != none;
      if (!is_gate(arc.edge) && (leaves || arc.to < vertex))
        ends.push_back({local[vertex], leaves ? merged : local[arc.to]});
    }
  }
  const Forest forest(make_adjacency(size32(region) + 1, ends));
  const Array<Vertex> classes = three_edge_classes(ends, forest, draw_words(ends, forest));
  std::vector<Vertex> core;
  for (const Vertex vertex : region) {
    if (local[vertex] == merged) core.push_back(vertex);
  }
  for (const Vertex place : forest.order) {
    if (place != merged && classes[place] == merged) core.push_back(region[place - 1]);
  }
  return core;
}

void Core::contract_pocket(Vertex first) {
  struct Door {
    Vertex inside;
    TolledArc out;
  };
  const std::uint32_t id = size32(pockets_);
  std::array<Door, 2> doors{};
  std::size_t door_count = 0;
  Units demand = 0;
  std::vector<Vertex>& members = scratch_.members;
  members.assign(1, first);
  pocket_of_[first] = id;
  for (std::size_t head = 0; head < members.size(); ++head) {
    demand += network_.demand[members[head]];
    for (const TolledArc& arc : network_[members[head]]) {
      if (is_gate(arc.edge) || pocket_of_[arc.to] == id) continue;
      if (from_network_[arc.to] == none) {
        pocket_of_[arc.to] = id;
        members.push_back(arc.to);
      } else if (door_count < doors.size()) {
        doors[door_count] = {members[head], arc};
        ++door_count;
      } else {
        throw InternalError("a pocket has more than two edges");
      }
    }
  }

  const Ends ends{from_network_[doors[0].out.to], from_network_[doors[door_count - 1].out.to]};
  if (ends.u == ends.v) {
    save(ends.u);
    graph_.demand[ends.u] += demand;
    pockets_.push_back({demand, ends.u, none});
    return;
  }
  Potential<false>& paths = scratch_.paths;
  paths.start(network_, doors[1].inside, network_.vertex_count());
  paths.grow(doors[0].inside, SIZE_MAX,
             [&](const TolledArc& arc) { return pocket_of_[arc.to] == id; });
  const std::size_t trail_begin = trails_.size();
  Cost length = infinite_cost;
  trails_.push_back(doors[0].out.edge);
  if (paths.is_final(doors[0].inside) && doors[0].out.is_usable() && doors[1].out.is_usable()) {
    for (const TolledArc& step : paths.trace(doors[0].inside).steps) trails_.push_back(step.edge);
    const Cost outer = graph_.arithmetic.add(doors[0].out.length, doors[1].out.length);
    length = graph_.arithmetic.add(outer, paths.bound(doors[0].inside).length);
  }
  trails_.push_back(doors[1].out.edge);
  pockets_.push_back({demand, none, size32(links_)});
  add_link(ends, {demand, length}, trail_begin);
}

void Core::add_link(Ends ends, Price price, std::size_t trail_begin) {
  links_.push_back({ends, {static_cast<std::uint32_t>(trail_begin), size32(trails_)}, price});
}

/// A vertex that gains arcs gets a new range at the end, so that the old one stays as it is.
void Core::add_arcs(std::size_t first_link) {
  std::vector<Vertex> gainers;
  Array<Vertex>& gained = scratch_.local;
  const std::span<const Link> links = std::span(links_).subspan(first_link);
  for (const Link& link : links) {
    for (const Vertex end : {link.ends.u, link.ends.v}) gained[end] = 0;
  }
  for (const Link& link : links) {
    for (const Vertex end : {link.ends.u, link.ends.v}) {
      if (gained[end] == 0) gainers.push_back(end);
      ++gained[end];
    }
  }
  std::sort(gainers.begin(), gainers.end());
  for (const Vertex vertex : gainers) {
    save(vertex);
    const auto [begin, end] = graph_.ranges[vertex];
    const std::uint32_t moved = size32(graph_.arcs);
    graph_.arcs.resize(moved + (end - begin) + gained[vertex]);
    std::copy_n(graph_.arcs.begin() + begin, end - begin, graph_.arcs.begin() + moved);
    graph_.ranges[vertex] = {moved, moved + (end - begin)};
  }
  for (auto edge = static_cast<EdgeId>(first_link); edge < links_.size(); ++edge) {
    const auto [u, v] = links_[edge].ends;
    const auto [toll, length] = links_[edge].price;
    for (const Vertex end : {u, v}) {
      graph_.arcs[graph_.ranges[end].end] = {links_[edge].ends.opposite(end), edge, length, toll};
      ++graph_.ranges[end].end;
    }
  }
}

void Core::save(Vertex vertex) {
  if (vertex < closed_.vertices)
    saved_.push_back({vertex, graph_.ranges[vertex], graph_.demand[vertex]});
}

void Core::remove_link(EdgeId link) {
  for (const Vertex vertex : {links_[link].ends.u, links_[link].ends.v}) {
    save(vertex);
    const auto [begin, end] = graph_.ranges[vertex];
    const std::uint32_t moved = size32(graph_.arcs);
    for (std::uint32_t place = begin; place < end; ++place) {
      if (const TolledArc arc = graph_.arcs[place]; arc.edge != link) graph_.arcs.push_back(arc);
    }
    graph_.ranges[vertex] = {moved, size32(graph_.arcs)};
  }
}

/// Takes out what stands for the pocket.
void Core::dissolve(std::uint32_t pocket) {
  if (pocket == none || std::count(dissolved_.begin(), dissolved_.end(), pocket) > 0) return;
  dissolved_.push_back(pocket);
  const auto [demand, holder, link] = pockets_[pocket];
  if (link != none) {
    remove_link(link);
  } else {
    save(holder);
    graph_.demand[holder] -= demand;
  }
}

/// Moves the vertex's pocket, as far as the gates, into the region.
void Core::collect(Vertex first, std::vector<Vertex>& region) {
  const auto take = [&](Vertex vertex) {
    if (pocket_of_[vertex] == none) return;
    saved_pockets_.emplace_back(vertex, pocket_of_[vertex]);
    pocket_of_[vertex] = none;
    region.push_back(vertex);
  };
  std::size_t head = region.size();
  for (take(first); head < region.size(); ++head) {
    for (const TolledArc& arc : network_[region[head]]) {
      if (!is_gate(arc.edge)) take(arc.to);
    }
  }
}

void Core::open(Vertex source, Vertex target, std::array<EdgeId, 2> gates) {
  restore();
  gates_ = gates;
  for (const EdgeId gate : gates) {
    if (gate == none) continue;
    const auto [u, v] = ends_[gate];
    dissolve(pocket_of_[u]);
    dissolve(pocket_of_[v]);
    if (pocket_of_[u] != none || pocket_of_[v] != none) continue;
    const std::span<const TolledArc> arcs = graph_[from_network_[u]];
    remove_link(std::find_if(arcs.begin(), arcs.end(), [&](const TolledArc& arc) {
                  return trail(arc.edge)[0] == gate;
                })->edge);
  }
  std::vector<Vertex> region;
  for (const Vertex end : {source, target}) dissolve(pocket_of_[end]);
  for (const Vertex end : {source, target}) collect(end, region);
  if (!region.empty()) contract(region, std::array{source, target});
}

void Core::restore() {
  for (; !saved_.empty(); saved_.pop_back()) {
    graph_.ranges[saved_.back().vertex] = saved_.back().range;
    graph_.demand[saved_.back().vertex] = saved_.back().demand;
  }
  for (const auto& [vertex, pocket] : saved_pockets_) {
    pocket_of_[vertex] = pocket;
    from_network_[vertex] = none;
  }
  saved_pockets_.clear();
  dissolved_.clear();
  to_network_.resize(closed_.vertices);
  graph_.ranges.resize(closed_.vertices);
  graph_.demand.resize(closed_.vertices);
  graph_.is_supply.resize(closed_.vertices);
  graph_.arcs.resize(closed_.arcs);
  links_.resize(closed_.links);
  trails_.resize(closed_.trails);
  pockets_.resize(closed_.pockets);
}

void Core::expand(const Walk& walk, std::vector<EdgeId>& edges) const {
  for (const TolledArc& step : walk.steps) {
    const std::span<const EdgeId> along = trail(step.edge);
    if (links_[step.edge].ends.v == step.to) {
      edges.insert(edges.end(), along.begin(), along.end());
    } else {
      edges.insert(edges.end(), along.rbegin(), along.rend());
    }
  }
}

}  // namespace nonsep::detail
