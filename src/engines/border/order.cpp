#include "engines/border/order.hpp"

#include <algorithm>

#include "engines/border/plan.hpp"
#include "support/heap.hpp"

namespace nonsep::detail {
namespace {

class FillGraph {
 public:
  FillGraph(std::vector<std::vector<std::uint32_t>> around, Random& random)
      : random_(random),
        around_(std::move(around)),
        keys_(around_.size()),
        marks_(around_.size(), none) {
    for (const auto& sites : around_) degrees_.push_back(size32(sites));
    for (std::uint32_t site = 0; site < around_.size(); ++site) rate(site);
  }

  /// `none` if no site is left that is narrow enough, or, with `is_cautious`, that costs nothing.
  std::uint32_t next(bool is_cautious) {
    while (!heap_.empty() && (!is_cautious || heap_.top().first == 0)) {
      const auto [key, site] = heap_.pop();
      if (key == keys_[site]) return site;
    }
    return none;
  }

  /// Returns how many neighbours it had.
  std::uint32_t eliminate(std::uint32_t site) {
    const std::vector<std::uint32_t> bag = std::move(neighbours(site));
    degrees_[site] = keys_[site] = none;
    for (const std::uint32_t one : bag) --degrees_[one];
    each_gap(bag, [&](std::uint32_t one, std::uint32_t other) {
      for (const auto& [from, to] : {std::pair(one, other), std::pair(other, one)}) {
        around_[from].push_back(to);
        ++degrees_[from];
      }
    });
    for (const std::uint32_t one : bag) rate(one);
    return size32(bag);
  }

  [[nodiscard]] bool is_gone(std::uint32_t site) const { return degrees_[site] == none; }
  std::vector<std::uint32_t>& neighbours(std::uint32_t site) {
    if (around_[site].size() > degrees_[site])
      std::erase_if(around_[site], [&](std::uint32_t other) { return is_gone(other); });
    return around_[site];
  }

  std::size_t work = 0;

 private:
  /// Calls `visit` for each two of the sites that are not linked. The long list of a hub is read
  /// only against another hub.
  template <class Visit>
  void each_gap(const std::vector<std::uint32_t>& given, const Visit& visit) {
    sites_ = given;
    const auto hub =
        std::ranges::max_element(sites_, {}, [&](std::uint32_t site) { return degrees_[site]; });
    if (hub != sites_.end()) std::swap(*hub, sites_.back());
    for (std::size_t place = 0; place + 1 < sites_.size(); ++place) {
      const std::uint32_t one = sites_[place];
      for (const std::uint32_t other : neighbours(one)) marks_[other] = one;
      for (std::size_t later = place + 1; later < sites_.size(); ++later) {
        if (marks_[sites_[later]] != one) visit(one, sites_[later]);
      }
      work += 2 + (around_[one].size() / 4);
    }
  }

  void rate(std::uint32_t site) {
    keys_[site] = none;
    if (degrees_[site] >= most_slots) return;
    std::uint32_t gaps = 0;
    if (degrees_[site] > 2)
      each_gap(neighbours(site), [&](std::uint32_t /*one*/, std::uint32_t /*other*/) { ++gaps; });
    // A little noise leads to quite different orders.
    keys_[site] = gaps == 0 ? 0 : ((2 * gaps) + degrees_[site]) * random_.between(100, 133);
    heap_.push({keys_[site], site});
    work += 8;
  }

  Random& random_;
  /// Sites that are gone stay in these lists until they are read.
  std::vector<std::vector<std::uint32_t>> around_;
  /// `none` for a site that is gone.
  std::vector<std::uint32_t> degrees_;
  std::vector<std::uint32_t> keys_;
  /// Per site, one that it is known to be linked to.
  std::vector<std::uint32_t> marks_;
  ArrayHeap<std::pair<std::uint32_t, std::uint32_t>> heap_;
  std::vector<std::uint32_t> sites_;
};

}  // namespace

Steps OrderFinder::reduce(const Outline& outline) {
  std::vector<std::vector<std::uint32_t>> around(outline.site_count);
  const auto is_its_own_cell = [](const Outline::Link& link) {
    return link.may_be_taken && !link.ends[0].loses_node && !link.ends[1].loses_node;
  };
  growth_ = 3 + (4.0 * static_cast<double>(std::ranges::count_if(outline.links, is_its_own_cell)) /
                 static_cast<double>(outline.links.size()));
  for (const Outline::Link& link : outline.links) {
    around[link.ends[0].site].push_back(link.ends[1].site);
    around[link.ends[1].site].push_back(link.ends[0].site);
  }
  for (std::vector<std::uint32_t>& sites : around) sort_uniquely(sites);
  Random unused(0);
  FillGraph graph(std::move(around), unused);
  for (std::uint32_t site = graph.next(true); site != none; site = graph.next(true)) {
    order_.push_back(site);
    graph.eliminate(site);
    co_yield 10 + std::exchange(graph.work, 0);
  }
  std::vector<std::uint32_t> place_of(outline.site_count);
  for (std::uint32_t site = 0; site < outline.site_count; ++site) {
    place_of[site] = size32(kernel_);
    if (!graph.is_gone(site)) kernel_.push_back(site);
  }
  for (const std::uint32_t site : kernel_) {
    for (std::uint32_t& other : around_.emplace_back(std::move(graph.neighbours(site))))
      other = place_of[other];
  }
  order_.resize(outline.site_count);
}

Steps OrderFinder::draw(Random& random) {
  FillGraph graph(around_, random);
  std::vector<std::uint32_t> order;
  double work = 0;
  while (order.size() < kernel_.size()) {
    const std::uint32_t site = graph.next(false);
    if (site == none) co_return;
    order.push_back(kernel_[site]);
    work += 10 * std::pow(growth_, graph.eliminate(site));
    co_yield 10 + std::exchange(graph.work, 0);
    if (work >= work_) co_return;
  }
  work_ = work;
  std::ranges::copy_backward(order, order_.end());
}

}  // namespace nonsep::detail
