#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "nonsep/question.hpp"
#include "question/demands.hpp"
#include "support/enum_set.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {

/// What a question may state beside its graph and its goal. An engine lists those that it follows.
enum class Rule : std::uint8_t {
  shape_points,
  demand,
  supplies,
  avoided_edges,
  budget,
  valves,
  closed_junctions,
  one_way,
  ties,
  taps
};

class Segments;

/// Customers and the like are the last vertices, and cut the file's edges into parts.
struct Taps {
  Vertex first = none;
  /// Part `first_part + k` leads on from tap k. The part at an edge's first end keeps its number.
  EdgeId first_part = none;
  /// Per tap, the file's edge.
  std::vector<EdgeId> whole = {};

  [[nodiscard]] bool empty() const { return whole.empty(); }
  [[nodiscard]] bool is_tap(Vertex vertex) const { return vertex >= first; }
  [[nodiscard]] EdgeId whole_of(EdgeId edge) const {
    return edge < first_part ? edge : whole[edge - first_part];
  }
};

/// The large parts of a Question. Its copies share them, and so share the index that they need.
struct Stakes {
  std::shared_ptr<const Demands> given;
  std::vector<Vertex> supplies;
  std::vector<EdgeId> avoided;
  std::vector<EdgeId> closed;
  /// The graph in which the closed edges still have their ends, if there are any.
  std::optional<Graph> unclosed;
  std::optional<std::vector<Valve>> valves;
  /// Whether there are valves, but not at both ends of every edge.
  bool shuts_segments = false;
  /// Present exactly if junctions are closed.
  std::optional<std::vector<Vertex>> crossings;
  std::vector<OneWay> one_way;
  /// Directions that nobody asked for lapse where there is no supply for them to lead from.
  bool one_way_is_default = false;
  bool round_trips = false;
  std::vector<EdgeId> ties;
  Taps taps;
  /// Without shape points, and with.
  std::shared_ptr<std::array<Lazy<Demands>, 2>> defaults =
      std::make_shared<std::array<Lazy<Demands>, 2>>();
  using LazySegments = Lazy<std::shared_ptr<const Segments>>;
  std::shared_ptr<LazySegments> segments = std::make_shared<LazySegments>();

  static const std::shared_ptr<const Stakes>& of(const Question& question) {
    return question.stakes_;
  }
  static EnumSet<Rule> rules_of(const Question& question);

  /// The question after `change(stakes)`.
  template <class Change>
  static Question changed(Question question, const Change& change) {
    Stakes stakes = *question.stakes_;
    stakes.segments = std::make_shared<LazySegments>();
    change(stakes);
    question.stakes_ = std::make_shared<const Stakes>(std::move(stakes));
    return question;
  }
  static Question without_budget(Question question);
  /// The demands must be one for each vertex.
  static Question with_demands(Question question, Demands demands);
  /// The same stakes on a graph with the same vertices and edges, but other lengths.
  static Question on_graph(const Question& question, Graph graph);
  /// The most harm that a route may do.
  static Units budget(const Question& question);
};

/// Whoever copies a question rule by rule takes it apart with a structured binding of this. A new
/// member then fails to compile there until it has been dealt with.
inline const Stakes& every_rule_of(const Question& question) {
  return *Stakes::of(question);
}

const Demands& demands_of(const Question& question);

/// With the ends that the closed edges had.
const EdgeList& edges_of(const Question& question);

/// Whether taps go out with their edges by a rule of their own. Without a supply, a customer on an
/// edge that is taken out could else pass for the most valuable piece.
bool shuts_taps(const Question& question);

/// Whether taking out an edge shuts this end of it.
bool shuts_end(const Question& question, Vertex end);

/// Their total, which does not depend on how taps have cut the file's edges.
Length length_of(const Question& question, std::span<const EdgeId> edges);

/// Whether an outage is more than the loss of its own, two-way edges. It is not with a valve at
/// every end.
bool has_outage_rules(const Question& question);

/// Throws InputError for rules that have no meaning together.
void require_coherent(const Question& question);

}  // namespace nonsep::detail
