#include "engines/border/order.hpp"

#include <algorithm>

#include "engines/border/plan.hpp"
#include "support/heap.hpp"

namespace nonsep::detail {
namespace {

class Elimination {
 public:
  Elimination(const Outline& outline, Random& random)
      : random_(random), around_(outline.site_count), marks_(outline.site_count, none) {
    for (const Outline::Link& link : outline.links) {
      around_[link.ends[0].site].push_back(link.ends[1].site);
      around_[link.ends[1].site].push_back(link.ends[0].site);
    }
    for (std::vector<std::uint32_t>& sites : around_) sort_uniquely(sites);
    degrees_.reserve(around_.size());
    for (const auto& sites : around_) degrees_.push_back(size32(sites));
    keys_.assign(around_.size(), none);
    for (std::uint32_t site = 0; site < around_.size(); ++site) rate(site);
  }

  /// `none` if no site is left that is narrow enough.
  std::uint32_t next() {
    while (!heap_.empty()) {
      const auto [key, site] = heap_.pop();
      if (key == keys_[site]) return site;
    }
    return none;
  }

  void eliminate(std::uint32_t site) {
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
  }

  std::size_t work = 0;

 private:
  std::vector<std::uint32_t>& neighbours(std::uint32_t site) {
    std::erase_if(around_[site], [&](std::uint32_t other) { return degrees_[other] == none; });
    return around_[site];
  }

  /// Calls `visit` for each two of the sites that are not linked. The long list of a hub is read
  /// only against another hub.
  template <class Visit>
  void each_gap(std::vector<std::uint32_t> sites, const Visit& visit) {
    std::ranges::sort(sites, {},
                      [&](std::uint32_t site) { return std::pair(degrees_[site], site); });
    for (std::size_t place = 0; place + 1 < sites.size(); ++place) {
      const std::uint32_t one = sites[place];
      for (const std::uint32_t other : neighbours(one)) marks_[other] = one;
      for (std::size_t later = place + 1; later < sites.size(); ++later) {
        if (marks_[sites[later]] != one) visit(one, sites[later]);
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
    // Noise of up to a third leads to quite different orders.
    keys_[site] = (gaps + (gaps > 0 ? degrees_[site] / 2 : 0)) * (96 + random_.below(32));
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
};

}  // namespace

Steps draw_order(const Outline& outline, Random& random, std::vector<std::uint32_t>& order) {
  Elimination graph(outline, random);
  for (std::uint32_t site = graph.next(); site != none; site = graph.next()) {
    order.push_back(site);
    graph.eliminate(site);
    co_yield std::exchange(graph.work, 0);
  }
}

}  // namespace nonsep::detail
