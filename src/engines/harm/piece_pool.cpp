#include "engines/harm/piece_pool.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace nonsep::detail {

void PiecePool::Lists::reset(std::size_t size) {
  slots_.reset(size);
  lists_.clear();
}

bool PiecePool::Lists::insert(std::uint32_t key, StageId id) {
  Slot& slot = slots_[key];
  if (slot.list == none) {
    slot.list = size32(lists_);
    lists_.emplace_back();
  }
  std::vector<StageId>& list = lists_[slot.list];
  const auto place = std::lower_bound(list.begin(), list.end(), id);
  if (place != list.end() && *place == id) return false;
  list.insert(place, id);
  return true;
}

void PiecePool::reset(const DemandGraph& graph, const Extent& extent) {
  graph_ = &graph;
  extent_ = extent;
  pieces_.clear();
  stages_.clear();
  at_start_.clear();
  awaiting_.reset(extent.edges);
  remembered_.reset(extent.vertices);
  by_cut_.clear();
  overlaps_.clear();
  bytes_ = 0;
}

bool PiecePool::learn(const Walk& walk, std::span<const std::uint32_t> places, LostPiece lost) {
  std::vector<std::uint32_t> cut = std::move(lost.cut);
  for (std::uint32_t& step : cut) step = places[step];
  std::sort(lost.vertices.begin(), lost.vertices.end());
  return learn(walk, cut, std::move(lost), none);
}

bool PiecePool::learn_loop(const Walk& walk, std::uint32_t first, std::uint32_t end) {
  return learn(walk, std::array{first}, {}, end);
}

bool PiecePool::learn(const Walk& walk, std::span<const std::uint32_t> cut, LostPiece lost,
                      std::uint32_t loop_end) {
  std::vector<std::uint32_t> key{lost.vertices.empty() ? none : lost.vertices[0], walk.at(cut[0])};
  for (const std::uint32_t step : cut) key.push_back(walk.steps[step].edge);
  const auto [entry, is_new] = by_cut_.emplace(std::move(key), size32(pieces_));
  if (is_new) add(walk, cut, std::move(lost));

  bool has_learnt = is_new;
  std::vector<Vertex> stretch;
  for (std::uint32_t taken = 1; taken <= cut.size(); ++taken) {
    const StageId id = pieces_[entry->second].first + taken;
    const std::uint32_t end = taken < cut.size() ? cut[taken] + 1 : loop_end;
    if (end == none || stages_[id].is_inside || stages_[id].is_remembered_everywhere) continue;
    stretch.clear();
    for (std::uint32_t place = cut[taken - 1] + 1; place < end; ++place)
      stretch.push_back(walk.at(place));
    if (!remember(id, stretch)) continue;
    has_learnt = true;
    widen(id, stretch);
  }
  return has_learnt;
}

void PiecePool::add(const Walk& walk, std::span<const std::uint32_t> cut, LostPiece lost) {
  const std::uint32_t piece = size32(pieces_);
  const StageId first = size32(stages_);
  const auto holds = [&](Vertex vertex) {
    return std::binary_search(lost.vertices.begin(), lost.vertices.end(), vertex);
  };
  if (holds(walk.start)) at_start_.push_back(first);
  for (const std::uint32_t step : cut) {
    const TolledArc& arc = walk.steps[step];
    awaiting_.insert(arc.edge, size32(stages_));
    stages_.push_back({piece, arc.edge, {walk.at(step), arc.to}, holds(walk.at(step))});
  }
  stages_.push_back({piece, none, {none, none}, holds(walk.steps[cut.back()].to)});
  bytes_ += (lost.vertices.size() * sizeof(Vertex)) + ((cut.size() + 2) * 4 * sizeof(Stage));
  pieces_.push_back({std::move(lost.vertices), lost.demand, first, size32(stages_) - 1});
}

bool PiecePool::remember(StageId id, std::span<const Vertex> vertices) {
  const std::size_t before = bytes_;
  for (const Vertex vertex : vertices) bytes_ += remembered_.insert(vertex, id) ? 4 * sizeof id : 0;
  return bytes_ > before;
}

/// A walk could shed the stage by a detour. It is remembered farther around each time, and in the
/// end everywhere, which multiplies the labels.
void PiecePool::widen(StageId id, std::vector<Vertex> stretch) {
  constexpr int most_times = 2;
  Stage& facts = stages_[id];
  ++facts.times_widened;
  if (facts.times_widened > most_times) {
    facts.is_remembered_everywhere = true;
    return;
  }
  const std::size_t most_vertices = (stretch.size() + 4) << (2 + (2 * facts.times_widened));
  marks_.reset(extent_.vertices);
  for (const Vertex vertex : stretch) marks_[vertex];
  std::size_t head = 0;
  for (std::size_t hops = std::size_t{2} << facts.times_widened; hops > 0; --hops) {
    for (const std::size_t end = stretch.size(); head < end && stretch.size() < most_vertices;
         ++head) {
      for (const TolledArc& arc : (*graph_)[stretch[head]]) {
        if (!arc.is_usable() || marks_.touched(arc.to)) continue;
        marks_[arc.to];
        stretch.push_back(arc.to);
      }
    }
  }
  remember(id, stretch);
}

bool PiecePool::overlap(std::uint32_t piece, std::uint32_t other) {
  const auto [entry, is_new] = overlaps_.emplace(
      (std::uint64_t{std::min(piece, other)} << 32) | std::max(piece, other), false);
  if (!is_new) return entry->second;
  bytes_ += 4 * sizeof *entry;
  const std::vector<Vertex>* few = &pieces_[piece].vertices;
  const std::vector<Vertex>* many = &pieces_[other].vertices;
  if (few->size() > many->size()) std::swap(few, many);
  entry->second = std::any_of(few->begin(), few->end(), [&](Vertex vertex) {
    return std::binary_search(many->begin(), many->end(), vertex);
  });
  return entry->second;
}

}  // namespace nonsep::detail
