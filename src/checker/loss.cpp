// The definition of harm, spelt out on the input's edges. It shares nothing with the searches.
#include "checker/loss.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>
#include <utility>

#include "checker/service.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "support/disjoint_sets.hpp"

namespace nonsep {
namespace detail {

DisjointSets pieces_without(const EdgeList& graph, std::span<const EdgeId> edges) {
  std::vector<bool> removed(graph.ends.size());
  for (const EdgeId edge : edges) removed[edge] = true;
  DisjointSets pieces(graph.vertex_count);
  for (EdgeId edge = 0; edge < graph.ends.size(); ++edge) {
    if (constexpr EdgeId ahead = 16; edge + ahead < graph.ends.size()) {
      pieces.expect(graph.ends[edge + ahead].u);
      pieces.expect(graph.ends[edge + ahead].v);
    }
    if (!removed[edge]) pieces.unite(graph.ends[edge].u, graph.ends[edge].v);
  }
  return pieces;
}

namespace {

/// By the representative of each set.
std::vector<bool> find_supplied(const Question& question, DisjointSets& sets) {
  std::vector<bool> supplied(question.graph().vertex_count());
  for (const Vertex supply : question.supplies()) supplied[sets.find(supply)] = true;
  return supplied;
}

/// The vertices' demand. A path that asks for no harm must keep its own two ends connected, even if
/// they are shape points.
class DemandAlong {
 public:
  DemandAlong(const Question& question, std::span<const Vertex> path)
      : demands_(demands_of(question)) {
    if (!path.empty() && !question.counts_harm()) ends_ = {path.front(), path.back()};
  }

  Units operator[](Vertex vertex) const {
    return vertex == ends_.u || vertex == ends_.v ? 1 : demands_.of[vertex];
  }

 private:
  const Demands& demands_;
  Ends ends_{none, none};
};

/// Marks, of the pieces of the `touched` vertices, all but the most valuable of each component.
void lose_all_but_the_best(std::span<const Vertex> touched, const DemandAlong& demand,
                           DisjointSets& components, DisjointSets& pieces,
                           std::vector<bool>& is_lost, Loss& loss) {
  Array<Units> value(is_lost.size(), 0);
  for (Vertex v = 0; v < value.size(); ++v) value[pieces.find(v)] += demand[v];
  std::unordered_map<Vertex, Vertex> kept;
  for (const Vertex vertex : touched) {
    Vertex& best = kept.try_emplace(components.find(vertex), vertex).first->second;
    if (value[pieces.find(vertex)] > value[pieces.find(best)]) best = vertex;
  }
  for (const Vertex vertex : touched) {
    const Vertex best = kept[components.find(vertex)];
    is_lost[pieces.find(vertex)] = pieces.find(vertex) != pieces.find(best);
    if (pieces.size_of(vertex) > pieces.size_of(best)) loss.kept_in_smaller_piece = best;
  }
}

/// One of the roots, if a piece of its component that is lost has more vertices than its own.
std::optional<Vertex> find_smaller_root(const EdgeList& graph, const Shutdown& shutdown,
                                        const std::vector<Vertex>& roots) {
  std::vector<EdgeId> out;
  for (EdgeId edge = 0; edge < graph.ends.size(); ++edge) {
    if (!shutdown.passes(graph, edge)) out.push_back(edge);
  }
  DisjointSets pieces = pieces_without(graph, out);
  DisjointSets components = pieces_without(graph, {});
  std::vector<std::uint32_t> largest(graph.vertex_count);
  for (Vertex v = 0; v < graph.vertex_count; ++v)
    largest[components.find(v)] = std::max(largest[components.find(v)], pieces.size_of(v));
  const auto found = std::ranges::find_if(
      roots, [&](Vertex root) { return pieces.size_of(root) < largest[components.find(root)]; });
  return found == roots.end() ? std::nullopt : std::optional(*found);
}

Loss find_loss_under_rules(const Question& question, std::span<const EdgeId> edges,
                           const Shutdown& shutdown, const Service& service,
                           const Service::State& after) {
  const EdgeList& graph = EdgeList::of(question.graph());
  const Demands& demands = demands_of(question);
  Loss loss{{length_of(question, edges), 0, {}}};
  loss.lost.resize(graph.vertex_count);
  Units harm = 0;
  for (Vertex v = 0; v < graph.vertex_count; ++v) {
    loss.lost[v] = service.before()[v] != 0 && after.is_served[v] == 0;
    if (!loss.lost[v] || demands.of[v] == 0) continue;
    harm += demands.of[v];
    loss.cut_off.push_back(v);
  }
  if (harm > 0) loss.harm = demands.amount(harm);
  if (question.supplies().empty())
    loss.kept_in_smaller_piece = find_smaller_root(graph, shutdown, after.roots);
  return loss;
}

void require_distinct(const Question& question, const std::vector<EdgeId>& edges) {
  std::vector<bool> is_given(question.graph().edge_count());
  for (const EdgeId id : edges) {
    const Edge edge = question.graph().edge(id);
    if (is_given[id]) {
      throw InputError(Message{"the edge " + Phrase::vertex(edge.u) + " -- " +
                                   Phrase::vertex(edge.v) + " is given twice",
                               "give each edge once", std::to_string(id)});
    }
    is_given[id] = true;
  }
}

bool is_avoided(const Question& question, EdgeId edge) {
  return std::binary_search(question.avoided().begin(), question.avoided().end(), edge);
}

}  // namespace

Loss find_loss(const Question& question, std::span<const EdgeId> edges,
               std::span<const Vertex> path) {
  if (has_outage_rules(question)) {
    const Service service(question);
    const Shutdown shutdown(question, {{edges.begin(), edges.end()}});
    return find_loss_under_rules(question, edges, shutdown, service, service.after(shutdown));
  }
  const EdgeList& graph = EdgeList::of(question.graph());
  DisjointSets pieces = pieces_without(graph, edges);
  // Gathered first, so that these reads of far-flung memory overlap.
  Array<Ends> ends(edges.size());
  for (std::size_t i = 0; i < edges.size(); ++i) ends[i] = graph.ends[edges[i]];
  const bool splits = std::ranges::any_of(
      ends, [&](Ends edge) { return pieces.find(edge.u) != pieces.find(edge.v); });
  Loss loss{{length_of(question, edges), 0, {}}};
  if (!splits) return loss;

  // One vertex stands for each piece that the edges touch.
  std::vector<Vertex> touched;
  std::vector<bool> is_touched(graph.vertex_count);
  const auto touch = [&](Vertex vertex) {
    const Vertex piece = pieces.find(vertex);
    if (!is_touched[piece]) touched.push_back(vertex);
    is_touched[piece] = true;
  };
  for (const Vertex vertex : path) touch(vertex);
  DisjointSets components = pieces;
  for (const auto [u, v] : ends) {
    components.unite(u, v);
    if (!path.empty()) continue;
    touch(u);
    touch(v);
  }
  const DemandAlong demand(question, path);
  std::vector<bool> is_lost(graph.vertex_count);
  if (question.supplies().empty()) {
    lose_all_but_the_best(touched, demand, components, pieces, is_lost, loss);
  } else {
    const std::vector<bool> before = find_supplied(question, components);
    const std::vector<bool> after = find_supplied(question, pieces);
    for (const Vertex vertex : touched)
      is_lost[pieces.find(vertex)] = before[components.find(vertex)] && !after[pieces.find(vertex)];
  }

  Units harm = 0;
  loss.lost.resize(graph.vertex_count);
  for (Vertex v = 0; v < graph.vertex_count; ++v) {
    loss.lost[v] = is_lost[pieces.find(v)];
    if (demand[v] == 0 || !loss.lost[v]) continue;
    harm += demand[v];
    loss.cut_off.push_back(v);
  }
  loss.harm = demands_of(question).amount(harm);
  return loss;
}

Fallout::Fallout(const Question& question, const Work& work) : shutdown(question, work) {
  require_distinct(question, work.edges);
  if (has_outage_rules(question) || !work.vertices.empty() || !work.digs.empty()) {
    const Service service(question);
    Service::State after = service.after(shutdown);
    loss = find_loss_under_rules(question, work.edges, shutdown, service, after);
    ties = service.ties_in_use(shutdown, after);
    is_reached = std::move(after.is_reached);
    return;
  }
  loss = find_loss(question, work.edges, work.path);
  if (!question.needs_crew()) return;
  for (Vertex v = 0; v < shutdown.vertex.size(); ++v)
    is_reached.push_back(loss.has_lost(v) ? 0 : 1);
  for (const Vertex v : without_supply(question)) is_reached[v] = 0;
}

std::vector<EdgeId> edges_along(const Question& question, const std::vector<Vertex>& path) {
  const EdgeList& graph = EdgeList::of(question.graph());
  const auto rank = [&](EdgeId edge) {
    return std::pair(is_avoided(question, edge), graph.costs[edge]);
  };
  if (path.empty()) throw InputError(Message{"the path is empty", "give at least one vertex"});
  Array<std::uint32_t> place(graph.vertex_count, none);
  for (std::uint32_t i = 0; i < path.size(); ++i) {
    graph.require_vertex(path[i], "path vertex");
    if (std::exchange(place[path[i]], i) != none) {
      throw InputError(Message{"the path visits " + Phrase::vertex(path[i]) + " twice",
                               "give each vertex once"});
    }
  }
  std::vector<EdgeId> edges(path.size() - 1, none);
  for (EdgeId edge = 0; edge < graph.ends.size(); ++edge) {
    const auto [low, high] = std::minmax(place[graph.ends[edge].u], place[graph.ends[edge].v]);
    if (high == none || high != low + 1) continue;
    if (edges[low] == none || rank(edge) < rank(edges[low])) edges[low] = edge;
  }
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (edges[i] != none) continue;
    throw InputError(
        Message{(question.closed().empty() ? "no edge joins " : "no open edge joins ") +
                    Phrase::vertex(path[i]) + " and " + Phrase::vertex(path[i + 1]),
                "list every vertex of the path, in order"});
  }
  return edges;
}

std::vector<Vertex> without_supply(const Question& question) {
  std::vector<Vertex> vertices;
  if (question.supplies().empty() && question.one_way().empty()) return vertices;
  const EdgeList& graph = EdgeList::of(question.graph());
  if (!question.one_way().empty()) {
    const Service service(question);
    for (Vertex v = 0; v < graph.vertex_count; ++v) {
      if (service.before()[v] == 0) vertices.push_back(v);
    }
    return vertices;
  }
  DisjointSets components = pieces_without(graph, {});
  const std::vector<bool> supplied = find_supplied(question, components);
  for (Vertex v = 0; v < graph.vertex_count; ++v) {
    if (!supplied[components.find(v)]) vertices.push_back(v);
  }
  return vertices;
}

}  // namespace detail

PathCheck check_path(const Question& question, const std::vector<Vertex>& path) {
  std::vector<EdgeId> edges = detail::edges_along(question, path);
  Outage outage = detail::find_loss(question, edges, path);
  return {outage.cut_off.empty(), outage.length, std::move(edges), std::move(outage.cut_off)};
}

PathCheck check_path(const Graph& graph, const std::vector<Vertex>& path, bool shape_points) {
  return check_path(Question(graph).with_shape_points(shape_points), path);
}

Outage check_edges(const Question& question, const std::vector<EdgeId>& edges) {
  detail::require_distinct(question, edges);
  return detail::find_loss(question, edges, {});
}

Outage check_work(const Question& question, const Work& work) {
  return detail::Fallout(question, work).loss;
}

std::vector<Vertex> unsupplied(const Question& question) {
  std::vector<Vertex> vertices = detail::without_supply(question);
  std::erase_if(vertices, [&](Vertex v) { return detail::demands_of(question).of[v] == 0; });
  return vertices;
}

}  // namespace nonsep
