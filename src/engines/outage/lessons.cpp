#include "engines/outage/lessons.hpp"

#include <algorithm>

namespace nonsep::detail {

Lessons::Lessons(const OutageIndex& index, const Tolls& tolls, Suspects& suspects)
    : index_(index),
      tolls_(tolls),
      suspects_(suspects),
      opened_by_(index.cells.count),
      ban_on_(tolls.at_stake.size(), none),
      place_of_(tolls.at_stake.size(), none),
      watched_in_toll_(index.cells.count),
      unwatched_demand_(index.cells.count),
      first_met_(index.cells.count) {
  for (Vertex v = 0; v < place_of_.size(); ++v)
    unwatched_demand_[index.cells.of_vertex[v]] += tolls.at_stake[v];
}

void Lessons::remember(Lesson& lesson, std::span<const std::uint32_t> places) {
  for (const std::uint32_t place : places) has_learnt_ |= lesson.memory.insert(place);
}

void Lessons::ban_loops(const Trail& walk) {
  std::vector<Vertex> path;
  for (const Arc& step : walk.steps) {
    const auto earlier = std::find(path.rbegin(), path.rend(), step.to);
    if (earlier != path.rend()) {
      if (ban_on_[step.to] == none) {
        ban_on_[step.to] = size32(stages_);
        stages_.push_back({size32(lessons_), none});
        lessons_.emplace_back().demand = unlimited_harm;
      }
      remember(lessons_[stages_[ban_on_[step.to]].lesson],
               std::span(path).last(earlier - path.rbegin() + 1));
    }
    path.push_back(step.to);
  }
}

bool Lessons::learn(const Trail& arrival) {
  const Cells& cells = index_.cells;
  has_learnt_ = false;
  const Trail walk = arrival.without_loops();
  if (walk.steps.size() < arrival.steps.size()) ban_loops(arrival);
  const Aftermath aftermath(index_, tolls_.at_stake, walk);
  trail_.clear();
  walk.each_shut(cells, [&](Cell cell) { first_met_[cell] = {none, none}; });
  Vertex from = walk.start;
  std::uint32_t rank = 0;
  for (const Arc& step : walk.steps) {
    cells.each_shut(std::exchange(from, step.to), step, [&](Cell cell) {
      first_met_[cell] = std::min(first_met_[cell], {size32(trail_), rank++});
    });
    trail_.push_back(cells.last_of(step));
  }

  std::vector<char> is_dry(cells.count);
  for (Aftermath::Piece& piece : aftermath.dry_cells()) {
    const auto is_in_toll = [&](Cell cell) { return tolls_.holder[cell] == piece.rim[0]; };
    const bool is_paid = piece.rim.size() == 1 && std::ranges::any_of(piece.members, is_in_toll);
    if (!is_paid && may_be_entered_early(piece, walk)) continue;
    for (const Cell cell : piece.members) is_dry[cell] = 1;
    if (!is_paid) learn_cells(std::move(piece));
  }
  std::vector<char> is_done(place_of_.size());
  for (Vertex v = 0; v < place_of_.size(); ++v) {
    const Cell cell = cells.of_vertex[v];
    const bool is_charged = aftermath.is_shut(cell) || (is_dry[cell] != 0 && place_of_[v] == none);
    if (tolls_.at_stake[v] == 0 || !aftermath.is_lost(v) || is_charged || is_done[v] != 0) continue;
    const Aftermath::Piece piece = aftermath.dry_vertices(v);
    for (const Vertex member : piece.members) is_done[member] = 1;
    learn_vertices(piece, is_dry);
  }
  return has_learnt_;
}

/// `name` tells apart the pieces that have one rim.
Lessons::Lesson& Lessons::find_or_add(std::vector<Cell> rim, std::uint32_t name) {
  std::ranges::sort(rim, {}, [&](Cell cell) { return first_met_[cell]; });
  std::vector<std::uint32_t> key = rim;
  key.push_back(name);
  const auto [entry, is_new] = by_rim_.try_emplace(std::move(key), size32(lessons_));
  if (is_new) {
    opened_by_[rim[0]].push_back(size32(stages_));
    lessons_.push_back({rim, {}, {}, {}, {}, 0});
    for (std::size_t place = 1; place <= rim.size(); ++place)
      stages_.push_back({entry->second, place < rim.size() ? rim[place] : none});
  }
  Lesson& lesson = lessons_[entry->second];
  remember(lesson, {trail_.begin() + first_met_[rim.front()].first,
                    trail_.begin() + first_met_[rim.back()].first});
  has_learnt_ = has_learnt_ || is_new;
  return lesson;
}

std::vector<Cell> Lessons::doors_of(const Aftermath::Piece& piece) const {
  const auto is_inside = [&](Cell cell) { return std::ranges::binary_search(piece.members, cell); };
  std::vector<Cell> doors = piece.rim;
  std::erase_if(doors, [&](Cell cell) {
    return !index_.zones.is_everywhere(cell) &&
           std::ranges::none_of(index_.zones.detour_cells(cell), is_inside);
  });
  return doors;
}

/// Whether no debt for it would be opened, or paid in time.
bool Lessons::may_be_entered_early(const Aftermath::Piece& piece, const Trail& walk) const {
  const std::vector<Cell>& cell_of = index_.cells.of_vertex;
  const std::array ends{cell_of[walk.start], cell_of[walk.steps.back().to]};
  if (std::ranges::find_first_of(piece.members, ends) != piece.members.end()) return true;
  const std::vector<Cell> doors = doors_of(piece);
  if (doors.empty()) return false;
  const Cell first = std::ranges::min(piece.rim, {}, [&](Cell cell) { return first_met_[cell]; });
  for (std::uint32_t step = 0; step <= first_met_[first].first; ++step) {
    const Cell passed = cell_of[step == 0 ? walk.start : walk.steps[step - 1].to];
    if (std::ranges::binary_search(doors, passed) && first_met_[passed].first > step) return true;
  }
  return false;
}

void Lessons::learn_cells(Aftermath::Piece piece) {
  Units demand = 0;
  for (const Cell cell : piece.members) demand += unwatched_demand_[cell];
  if (demand == 0) return;
  Lesson& lesson = find_or_add(piece.rim, piece.members[0]);
  if (!lesson.cells.empty()) return;
  lesson.doors = doors_of(piece);
  lesson.cells = std::move(piece.members);
  lesson.demand = demand;
  // The watched vertices are no charge of this lesson, but add to the value of a piece within it.
  for (const Vertex vertex : watched_) demand += tolls_.at_stake[vertex];
  if (!suspects_.matters(demand)) return;
  std::vector<Vertex> vertices;
  for (Vertex v = 0; v < place_of_.size(); ++v) {
    if (std::ranges::binary_search(lesson.cells, index_.cells.of_vertex[v])) vertices.push_back(v);
  }
  suspect(vertices);
}

void Lessons::learn_vertices(const Aftermath::Piece& piece, const std::vector<char>& is_dry) {
  std::vector<Cell> rim = piece.rim;
  std::erase_if(rim, [&](Cell cell) { return tolls_.is_forced[cell] != 0; });
  Lesson& lesson = find_or_add(std::move(rim), none);
  const std::size_t known = lesson.watched.size();
  for (const Vertex vertex : piece.members) {
    if (tolls_.at_stake[vertex] == 0) continue;
    if (place_of_[vertex] == none && is_dry[index_.cells.of_vertex[vertex]] == 0) watch(vertex);
    if (place_of_[vertex] != none) lesson.watched.push_back(place_of_[vertex]);
  }
  sort_uniquely(lesson.watched);
  if (lesson.watched.size() == known) return;
  has_learnt_ = true;
  lesson.demand = 0;
  for (const std::uint32_t place : lesson.watched)
    lesson.demand += tolls_.at_stake[watched_[place]];
  suspect(piece.members);
}

void Lessons::watch(Vertex vertex) {
  const Cell own = index_.cells.of_vertex[vertex];
  place_of_[vertex] = size32(watched_);
  watched_.push_back(vertex);
  unwatched_demand_[own] -= tolls_.at_stake[vertex];
  for (Cell cell = own; cell != none; cell = tolls_.holder[cell])
    watched_in_toll_[cell].push_back(place_of_[vertex]);
  for (Lesson& lesson : lessons_) {
    if (std::ranges::binary_search(lesson.cells, own)) lesson.demand -= tolls_.at_stake[vertex];
  }
}

void Lessons::suspect(const std::vector<Vertex>& vertices) {
  std::vector<Vertex> set;
  Units demand = 0;
  for (const Vertex vertex : vertices) {
    if (tolls_.at_stake[vertex] > 0) set.push_back(vertex);
    demand += tolls_.at_stake[vertex];
  }
  if (suspects_.matters(demand)) suspects_.sets.push_back(std::move(set));
}

}  // namespace nonsep::detail
