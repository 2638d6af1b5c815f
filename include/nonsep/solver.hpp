/// \file
/// Shortest non-separating paths.
///
/// A path is *safe* (non-separating) if all its edges can be removed at once without splitting a
/// connected component. Build one Solver per graph and one Query per thread:
///
///     const nonsep::Solver solver(graph);
///     nonsep::Query query(solver);
///     const nonsep::Result result = query.shortest_path(source, target);
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "nonsep/graph.hpp"
#include "nonsep/question.hpp"

namespace nonsep {

namespace detail {
class Index;
class Router;
}  // namespace detail

enum class Method : std::uint8_t {
  /// `strip` on each chordal block on the way, and `label` on each other block. With valves or
  /// closed junctions, `label` and `border` take turns.
  automatic,
  strip,        ///< chordal blocks only: one Dijkstra search, O(m log m)
  paper,        ///< chordal blocks only: Mao (arXiv:2101.03519), corrected
  incremental,  ///< chordal blocks only: the paper's simple quadratic variant
  label,        ///< any graph: exact, exponential in the worst case
  /// Exact, and exponential in the width of the network. It ends with Limit::memory where that is
  /// too large. For a question that does not count harm, it is the same as `automatic`.
  border,
};

inline constexpr std::array all_methods{Method::automatic,   Method::strip, Method::paper,
                                        Method::incremental, Method::label, Method::border};

/// The priority queue of the `paper` and `incremental` methods. Both give the same path.
enum class Heap : std::uint8_t {
  array,      ///< an implicit heap: the faster one in the benchmarks
  fibonacci,  ///< meets the paper's bound of O(n log n + m)
};

enum class Status : std::uint8_t {
  optimal,   ///< `path` is a shortest safe path
  none,      ///< there is no safe path, for the given `reason`
  feasible,  ///< `path` is safe, and no safe path is shorter than `lower_bound`
  unknown,   ///< there may be no safe path; none is shorter than `lower_bound`
};

/// What ended a search early.
enum class Limit : std::uint8_t { none, time, memory, cancelled };

/// Why there is no safe path.
struct Reason {
  enum class Kind : std::uint8_t {
    none,           ///< the status is not Status::none
    disconnected,   ///< the end points lie in different components
    bridge,         ///< every path crosses `bridge`
    two_edge_cuts,  ///< every path takes both edges of one of `cuts`
    exhausted,      ///< a complete search found that every path contains some cut
    avoided,        ///< every route takes an avoided edge
    too_harmful,    ///< a complete search found that every route does more harm than allowed
  };
  Kind kind = Kind::none;
  std::optional<EdgeId> bridge;
  std::vector<std::array<EdgeId, 2>> cuts;
};

struct Result {
  Status status = Status::unknown;
  std::vector<Vertex> path;       ///< from source to target; empty if no path was found
  std::vector<EdgeId> edges;      ///< edges[i] joins path[i] and path[i + 1]
  std::optional<Length> length;   ///< present exactly when there is a path
  Length lower_bound;             ///< equals `length` when optimal; 0 when there is no path
  Reason reason;                  ///< set when the status is `none`
  Method method = Method::strip;  ///< for `automatic`: `label` or `border` if that had to run
  Limit stopped_by = Limit::none;
};

/// A path, and the harm that taking it out does.
struct Route {
  std::vector<Vertex> path;
  std::vector<EdgeId> edges;
  Length length;
  Amount harm;
  /// In ascending order, the vertices with demand that lose contact.
  std::vector<Vertex> cut_off;
};

/// The answer to a Question. In the Result, read "safe" as "within the budget", and "shortest" as
/// "best for the goal". After a limit, `lower_bound` is a length that no route undercuts which
///
/// - shortest_path: is within the budget;
/// - least_harm: does no more harm than `path`;
/// - tradeoff: is missing from `routes`.
struct Solution : Result {
  /// Present exactly when there is a path.
  std::optional<Amount> harm;
  std::vector<Vertex> cut_off;
  /// No route does less harm.
  Amount harm_bound;
  /// For Goal::tradeoff, rising in length and falling in harm. `path` is the last of them.
  std::vector<Route> routes;
  /// For Goal::tradeoff: no route that is missing from `routes` does less harm.
  Amount missing_harm = 0;

  /// Whether no route does less harm than `path`.
  [[nodiscard]] bool is_harm_proven() const { return harm && *harm <= harm_bound; }
  /// Whether no route that does at most its harm is shorter than `path`.
  [[nodiscard]] bool is_length_proven() const {
    return routes.empty() ? length && *length <= lower_bound : is_proven(routes.back());
  }
  /// For one of `routes`: whether no route can beat it.
  [[nodiscard]] bool is_proven(const Route& route) const {
    return status == Status::optimal || route.harm < missing_harm || route.length < lower_bound;
  }
};

/// Lets another thread, or a signal handler, end a search.
class CancelToken {
 public:
  void cancel() noexcept { cancelled_.store(true, std::memory_order_relaxed); }
  [[nodiscard]] bool cancelled() const noexcept {
    return cancelled_.load(std::memory_order_relaxed);
  }

 private:
  std::atomic<bool> cancelled_ = false;
};

struct Progress {
  double seconds = 0;
  Length lower_bound;
  std::optional<Length> best;                 ///< the length of the shortest safe path so far
  std::optional<Length> harm = std::nullopt;  ///< of that route, if the question counts harm
  std::optional<double> done = std::nullopt;  ///< of a ranking, from 0 to 1
};

struct Options {
  Method method = Method::automatic;
  /// Asks the question with Question::with_shape_points().
  bool shape_points = false;
  Heap heap = Heap::array;

  // The rest bounds the `label`, `border` and `incremental` methods. The others take near-linear
  // time and always run to their end.

  /// Seconds for one query.
  std::optional<double> time_limit = std::nullopt;
  /// Bytes for the labels and tables of one query. Two methods that take turns have half each.
  std::size_t memory_limit = std::size_t{1} << 30;
  /// Must outlive the call.
  const CancelToken* cancel = nullptr;
  /// Called on the searching thread, about ten times a second. It may throw to end the call.
  std::function<void(const Progress&)> on_progress = nullptr;
  /// The same, with all that has been found so far: for each better route, for better bounds at
  /// most ten times a second, and last with the answer.
  std::function<void(const Solution&)> on_improvement = nullptr;
};

/// The immutable index of one graph, built in linear time. Copies are cheap and share it, and any
/// number of threads may use it at once.
class Solver {
 public:
  /// Queries ask for safe paths in this graph.
  explicit Solver(Graph graph);
  /// Takes a Network too. Queries ask this question, unless they are given another.
  explicit Solver(Question question);
  /// For one pair above all. In a large, bushy graph its path may be proven without an index, which
  /// the first other query then builds. The path is the same. Its Result::method stays `automatic`,
  /// since only the index knows whether the blocks on the way are chordal.
  Solver(Question question, Vertex source, Vertex target);

  [[nodiscard]] const Graph& graph() const;
  [[nodiscard]] const Question& question() const;
  /// In at most linear time. Unlike structure(), it does not complete an index for one pair.
  [[nodiscard]] bool has_parallel_edges() const;

 private:
  friend class detail::Index;
  std::shared_ptr<const detail::Index> index_;
};

/// One thread's working memory for queries on a Solver. Reuse it: after its first query, a near
/// pair costs only what the search touches.
///
/// A safe path takes O(m log m) time on chordal blocks. Elsewhere, and for harm, the problem is
/// NP-hard, although real networks take about as long as a plain shortest path.
///
/// The same question gets the same path on every run, unless a time limit or a CancelToken ends
/// it. All calls throw InputError for an end point that is no vertex, and NotChordalError if the
/// method needs a block on the way to be chordal and it is not.
class Query {
 public:
  explicit Query(const Solver& solver);
  Query(Query&& other) noexcept;
  Query& operator=(Query&& other) noexcept;
  ~Query();

  /// Answers the Solver's question. If `options.cancel` is set already, no search starts.
  Solution solve(Vertex source, Vertex target, const Options& options = {});
  /// Answers another question. Throws InputError unless it is about the Solver's graph.
  Solution solve(const Question& question, Vertex source, Vertex target,
                 const Options& options = {});

  /// Goes on with the last query, which a limit or an exception from a callback has ended. The
  /// limits count from now, and the method stays. For harm no work is lost; a search for a safe
  /// path keeps its path and its bound, and starts again in the block where it was. Throws
  /// InputError unless the last query was ended in that way.
  Solution resume(const Options& options = {});

  /// The shortest safe path; solve() also tells its harm. `source == target` gives the path without
  /// edges.
  Result shortest_path(Vertex source, Vertex target, const Options& options = {});

  /// Any safe path, so the status is `feasible` or `optimal` if there is one. This takes linear
  /// time on chordal blocks (Mao, Theorem 1.5) and is NP-hard on others.
  Result any_path(Vertex source, Vertex target, const Options& options = {});

 private:
  friend class detail::Router;
  std::unique_ptr<detail::Router> router_;
};

/// Indexes the graph and answers one query, at the cost and with the errors of a Solver for
/// one pair and a Query.
Result shortest_path(const Graph& graph, Vertex source, Vertex target, const Options& options = {});

/// The same for a Question or a Network, each with the goal of its name.
Solution shortest_path(const Question& question, Vertex source, Vertex target,
                       const Options& options = {});
Solution least_harm(const Question& question, Vertex source, Vertex target,
                    const Options& options = {});
Solution tradeoff(const Question& question, Vertex source, Vertex target,
                  const Options& options = {});

/// Whether this build has the SAT stage, which helps the `label` method when its search stalls.
bool has_sat_stage();

/// The names used by the command line and JSON: "auto", "strip", "optimal", "time", ...
std::string_view to_string(Method method);
std::string_view to_string(Status status);
std::string_view to_string(Limit limit);

}  // namespace nonsep
