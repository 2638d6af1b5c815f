#include "solver/index.hpp"

#include <algorithm>
#include <utility>

#include "solver/probe.hpp"
#include "support/buckets.hpp"

namespace nonsep::detail {

Index::Whole::Whole(const Question& question, PackedGraph* packed)
    : parts(EdgeList::of(question.graph()),
            packed != nullptr ? std::move(*packed) : PackedGraph(EdgeList::of(question.graph()))) {
  for (std::size_t place = 0; place < engines.size(); ++place) {
    engines[place] = engine_table[place].make(parts);
    engines[place]->prepare(question);
  }
}

Index::Index(Question question) : question_(std::move(question)) {
  whole();
}

Index::Index(Question question, Vertex source, Vertex target) : question_(std::move(question)) {
  constexpr std::size_t edges_worth_a_probe = 100'000;
  const EdgeList& input = EdgeList::of(question_.graph());
  PackedGraph packed(input);
  if (input.ends.size() >= edges_worth_a_probe && !question_.counts_harm() &&
      !question_.shape_points() && std::max(source, target) < input.vertex_count)
    probed_ = probe(input, packed, source, target);
  if (!probed_) whole_.get(question_, &packed);
}

bool Index::has_parallel_edges() const {
  if (!probed_)
    return std::count(parts().graph.doubled.begin(), parts().graph.doubled.end(), 1) > 0;
  const EdgeList& input = EdgeList::of(question_.graph());
  const auto lower_ends = Buckets<Vertex>::collect(input.vertex_count, [&](const auto& put) {
    for (const auto [u, v] : input.ends) {
      if (u != v) put(std::max(u, v), std::min(u, v));
    }
  });
  Array<Vertex> last_seen_by(input.vertex_count, none);
  for (Vertex higher = 0; higher < input.vertex_count; ++higher) {
    for (const Vertex lower : lower_ends[higher]) {
      if (std::exchange(last_seen_by[lower], higher) == higher) return true;
    }
  }
  return false;
}

}  // namespace nonsep::detail
