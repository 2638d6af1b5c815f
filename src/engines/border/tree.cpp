#include "engines/border/tree.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace nonsep::detail {
namespace {

// What an item adds to the logarithm of the rows, as measured on towns and water networks. A site
// adds more if the route can pass it while it is served.
constexpr float node_weight = 1;
constexpr float site_weight = 0.45F;
constexpr float passable_site_weight = 0.9F;

}  // namespace

Tree::Tree(const Outline& outline)
    : outline_(&outline),
      mentions_(outline.site_count + outline.nodes.size()),
      weights_(outline.site_count, site_weight) {
  for (const Outline::Node& node : outline.nodes)
    weights_.push_back(node.may_be_lost ? node_weight : 0);
  for (const Outline::Link& link : outline.links) {
    for (const Outline::End& end : link.ends) {
      if (link.may_be_taken && !end.loses_node) weights_[end.site] = passable_site_weight;
      ++mentions_[end.site];
      ++mentions_[outline.site_count + end.node];
      if (end.gate != none) ++mentions_[outline.site_count + end.gate];
    }
  }
}

std::vector<Tree::Mention> Tree::items_at(const Outline::End& end) const {
  std::vector<Mention> items{{end.site, 1}, {outline_->site_count + end.node, 1}};
  if (end.gate != none) items.push_back({outline_->site_count + end.gate, 1});
  return items;
}

/// Two rows are joined only if they agree on the shared nodes, and a new row costs about as much as
/// three such pairs.
void Tree::join(std::span<const Mention> one, std::span<const Mention> other, Part& made) const {
  made.border.clear();
  made.size = 0;
  float pairs = 0;
  for (auto a = one.begin(), b = other.begin(); a != one.end() || b != other.end();) {
    Mention own = b == other.end() || (a != one.end() && a->item <= b->item) ? *a++ : *b++;
    pairs += weights_[own.item];
    if (b != other.end() && b->item == own.item) {
      own.count += (b++)->count;
      if (own.item < outline_->site_count) pairs += weights_[own.item];
    }
    if (own.count == mentions_[own.item]) continue;
    made.border.push_back(own);
    made.size += weights_[own.item];
  }
  constexpr float most = 80;
  made.work = 5 * (std::exp2(std::min(pairs, most)) + (3 * std::exp2(std::min(made.size, most))));
}

void Tree::join(std::uint32_t left, std::uint32_t right, Part& made) const {
  made.left = left;
  made.right = right;
  join(parts_[left].border, parts_[right].border, made);
}

Steps Tree::grow(std::span<const std::uint32_t> order) {
  std::vector<std::uint32_t> rank(order.size());
  for (std::uint32_t place = 0; place < order.size(); ++place) rank[order[place]] = place;
  // A part waits for the first site of its border, or else for the end.
  std::vector<std::vector<std::uint32_t>> waiting(order.size() + 1);
  const auto wait = [&](std::uint32_t part) {
    std::uint32_t first = size32(rank);
    for (const auto [item, count] : parts_[part].border) {
      if (item < rank.size()) first = std::min(first, rank[item]);
    }
    waiting[first].push_back(part);
  };
  parts_.reserve(2 * outline_->links.size());
  for (const Outline::Link& link : outline_->links) {
    join(items_at(link.ends[0]), items_at(link.ends[1]), parts_.emplace_back());
    wait(whole());
    co_yield 20;
  }
  for (std::size_t turn = 0; turn < waiting.size(); ++turn) {
    std::vector<std::uint32_t> halves = std::move(waiting[turn]);
    if (halves.empty()) continue;
    std::ranges::stable_sort(halves, {}, [&](std::uint32_t part) { return parts_[part].size; });
    std::uint32_t made = halves[0];
    for (std::size_t next = 1; next < halves.size(); ++next) {
      join(halves[next], made, parts_.emplace_back());
      made = whole();
    }
    if (turn < order.size()) wait(made);
    co_yield 20 * halves.size();
  }
}

double Tree::work() const {
  return std::accumulate(parts_.begin(), parts_.end(), 0.0,
                         [](double sum, const Part& part) { return sum + part.work; });
}

/// Swaps one half of `top` for a half of the other. That changes the border of just one part.
void Tree::try_rotation(std::uint32_t top, float heat, Random& random) {
  const std::uint64_t dice = random.next();
  const std::array halves{parts_[top].left, parts_[top].right};
  const std::uint32_t middle = halves[dice & 1];
  if (parts_[middle].left == none) return;
  const std::array quarters{parts_[middle].left, parts_[middle].right};
  auto& [lower, upper] = trial_;
  join(halves[~dice & 1], quarters[dice >> 1 & 1], lower);
  upper.left = middle;
  upper.right = quarters[~dice >> 1 & 1];
  join(lower.border, parts_[upper.right].border, upper);
  const float loss = std::log((lower.work + upper.work) / (parts_[middle].work + parts_[top].work));
  if (loss > 0 && loss > -heat * std::log(static_cast<float>((dice >> 40) + 1) / (1 << 24))) return;
  std::swap(parts_[middle], lower);
  std::swap(parts_[top], upper);
}

/// Simulated annealing, in rounds of doubling length. A round that does not help is undone.
Steps Tree::improve(Random& random) {
  constexpr float first_heat = 0.15F;
  constexpr double most_spent = 2e7;
  double spent = 0;
  for (std::size_t sweeps = 8; spent < std::min(work() / 8, most_spent); sweeps *= 2) {
    const double before = work();
    std::vector<std::uint32_t> costly;
    for (std::uint32_t id = 0; id < parts_.size(); ++id) {
      if (parts_[id].left != none && parts_[id].work > 3000) costly.push_back(id);
    }
    if (costly.empty()) break;
    std::vector<Part> kept = parts_;
    co_yield 5 * parts_.size();
    for (std::size_t left = sweeps; left-- > 0;) {
      const float heat = first_heat * static_cast<float>(left) / static_cast<float>(sweeps);
      for (const std::uint32_t id : costly) try_rotation(id, heat, random);
      co_yield 15 * costly.size();
    }
    spent += static_cast<double>((15 * costly.size() * sweeps) + (5 * parts_.size()));
    if (work() > before) parts_ = std::move(kept);
  }
}

}  // namespace nonsep::detail
