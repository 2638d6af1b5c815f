#include "solver/index.hpp"

#include <algorithm>
#include <utility>

#include "solver/probe.hpp"

namespace nonsep::detail {

Index::Index(Question question) : question_(std::move(question)) {
  prepare();
}

Index::Index(Question question, Vertex source, Vertex target) : question_(std::move(question)) {
  if (is_worth_a_probe(question_) && std::max(source, target) < input().vertex_count) {
    probed_ = probe(input(), packed_.emplace(input()), source, target);
    if (probed_) return;
    ordered_.get(input(), *std::exchange(packed_, std::nullopt));
  }
  prepare();
}

void Index::prepare() const {
  const std::optional<Question> safe = as_safe_path(question_, Method::automatic);
  for (std::size_t place = 0; safe && place < block_engines.size(); ++place) {
    if (block_engines[place]->support.covers(*safe, Method::automatic))
      block_engine(place).prepare();
  }
  for (std::size_t place = 0; !safe && place < route_engines.size(); ++place) {
    if (!route_engines[place]->support.covers(question_, Method::automatic)) continue;
    route_engine(place).prepare(question_);
    break;
  }
}

const Solution* Index::probed(const Question& question, Vertex source, Vertex target,
                              Method method) const {
  const bool is_same = probed_ && probed_->path.front() == source &&
                       probed_->path.back() == target && method == Method::automatic &&
                       is_worth_a_probe(question);
  return is_same ? &*probed_ : nullptr;
}

std::optional<Question> Index::as_safe_path(const Question& question, Method method) const {
  const bool wants_least = question.goal() == Goal::least_harm;
  const Question safe =
      Stakes::without_budget(wants_least ? question.with_goal(Goal::shortest_path) : question);
  const auto supports_it = [&](const auto* offer) { return offer->support.covers(safe, method); };
  if (std::ranges::none_of(block_engines, supports_it)) return std::nullopt;
  // Elsewhere, a proof that there is no safe path can cost more than the least harm does.
  const bool is_settled = wants_least ? parts().is_chordal() : Stakes::budget(question) == 0;
  return is_settled ? std::optional(safe) : std::nullopt;
}

const BlockEngine& Index::block_engine(std::size_t place) const {
  return *block_engines_[place].made_by([&] { return block_engines[place]->make(parts()); });
}

const RouteEngine& Index::route_engine(std::size_t place) const {
  return *route_engines_[place].made_by(route_engines[place]->make);
}

bool Index::has_parallel_edges() const {
  if (ordered_.is_built()) return std::ranges::count(ordered().doubled, 1) > 0;
  return packed_ ? packed_->has_parallel_edges() : PackedGraph(input()).has_parallel_edges();
}

}  // namespace nonsep::detail
