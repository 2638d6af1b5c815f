#pragma once

#include <span>
#include <vector>

#include "engines/border/outline.hpp"
#include "support/random.hpp"
#include "support/steps.hpp"

namespace nonsep::detail {

/// A binary tree over the links of an Outline. A *part* is the links below one of its forks, and
/// its *border* the sites and nodes that it shares with the rest. Both are *items* here, with the
/// nodes numbered after the sites.
class Tree {
 public:
  struct Mention {
    std::uint32_t item;
    /// How many ends of the part's links have it.
    std::uint32_t count;
  };
  /// The first parts are the single links.
  struct Part {
    std::uint32_t left = none;
    std::uint32_t right = none;
    /// In ascending order.
    std::vector<Mention> border = {};
    /// The logarithm of a guess at the rows of its table.
    float size = 0;
    /// A guess at the work to fill it.
    float work = 0;
  };

  explicit Tree(const Outline& outline);

  /// Joins the parts around each site in turn.
  Steps grow(std::span<const std::uint32_t> order);
  /// Regroups the costly parts for as long as that is likely to pay.
  Steps improve(Random& random);

  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] std::uint32_t whole() const { return size32(parts_) - 1; }
  /// What the link has at one end, in ascending order.
  [[nodiscard]] std::vector<Mention> items_at(const Outline::End& end) const;
  [[nodiscard]] double work() const;

 private:
  void join(std::span<const Mention> one, std::span<const Mention> other, Part& made) const;
  void join(std::uint32_t left, std::uint32_t right, Part& made) const;
  void try_rotation(std::uint32_t top, float heat, Random& random);

  const Outline* outline_;
  /// Per item: how many ends of links have it, and what it adds to a part's size.
  std::vector<std::uint32_t> mentions_;
  std::vector<float> weights_;
  std::vector<Part> parts_;
  std::array<Part, 2> trial_;
};

}  // namespace nonsep::detail
