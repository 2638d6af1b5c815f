/// \file
/// The weak points of a network: what would hurt most if it failed alone.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "nonsep/confirm.hpp"
#include "nonsep/network.hpp"

namespace nonsep {

enum class RankBy : std::uint8_t {
  /// A row for each edge in service. Edges that shut the same, as those of a segment do, share one.
  edge,
  /// A row for each valve, with the outage to which it adds most harm if it cannot be shut.
  valve,
  /// A row for each segment that holds a pipe, or a part of one. Only that segment is shut.
  segment,
  /// A row for each of the file's vertices.
  vertex,
};

/// "edge", "valve", "segment" or "vertex".
std::string_view to_string(RankBy by);

struct Ranking {
  struct Row {
    /// What check_edges() finds for the row's edges. For a valve, what its failure adds to that.
    Amount harm;
    /// For a valve, with its failure. Otherwise it equals `harm`.
    Amount total_harm;
    /// How many vertices have a share in `harm`.
    std::uint32_t cut_off = 0;
    /// For a valve: its place in Question::valves(), the first of its device.
    std::uint32_t valve = 0;
    std::uint32_t first_edge = 0;
    std::uint32_t edge_count = 0;
  };

  RankBy by = RankBy::edge;
  /// By falling harm, and then in the order of the edges or valves.
  std::vector<Row> rows = {};
  std::vector<EdgeId> edges = {};
  /// How to ask `check` about this network, in the front end's terms. Reports add a row's edges.
  std::string hint = {};
  /// Per row by segment, a place to dig in it, and per row by vertex, that vertex.
  std::vector<Spot> digs = {};
  std::vector<Vertex> vertices = {};
  /// Of the first rows, from confirm().
  std::vector<Confirmation> confirmed = {};
  /// Whether the rows go by Confirmation::total_harm, as after confirm_all().
  bool counts_the_low = false;

  /// A valve's row has one, or none if no outage needs the valve. An edge with customers is there
  /// by its first part.
  [[nodiscard]] std::span<const EdgeId> edges_of(const Row& row) const {
    return std::span(edges).subspan(row.first_edge, row.edge_count);
  }
  /// These three take one of `rows`.
  [[nodiscard]] std::size_t place_of(const Row& row) const { return &row - rows.data(); }
  /// Null if it was not run.
  [[nodiscard]] const Confirmation* confirmation_of(const Row& row) const {
    return place_of(row) < confirmed.size() ? &confirmed[place_of(row)] : nullptr;
  }
  /// What the rows go by. One that is not confirmed goes by its harm.
  [[nodiscard]] Amount figure_of(const Row& row) const {
    const Confirmation* const own = counts_the_low ? confirmation_of(row) : nullptr;
    return own != nullptr && own->failure.empty() ? own->total_harm : row.harm;
  }
};

/// What one of its rows takes out.
Work work_of(const Network& network, const Ranking& ranking, const Ranking::Row& row);

/// `rank`, exactly and under all rules of the question, which must be about this network. It takes
/// linear time without rules, and near-linear time with them; docs/ranking.md has the exceptions.
/// What a user should know besides goes into `notes`.
///
/// Throws InputError for RankBy::valve or RankBy::segment without valves, and where it would take
/// far longer than that.
Ranking rank(const Network& network, const Question& question, RankBy by,
             std::vector<Message>& notes);
/// With a time limit it goes on where the other refuses. It throws InputError once that is over, or
/// it is cancelled. Its progress has Progress::done.
Ranking rank(const Network& network, const Question& question, RankBy by,
             std::vector<Message>& notes, const Options& options);

}  // namespace nonsep
