#pragma once

#include <vector>

#include "engines/border/link_state.hpp"
#include "support/steps.hpp"

namespace nonsep::detail {

/// Stage 1: for each part, the ways to lose a connected set that holds both ends of the route and
/// leaves all else served. A *row* stands for those with one BorderView, and for those that it
/// beats.
struct HarmTables {
  struct Row {
    /// The least that is lost in the part and on its border.
    Units inside;
    /// The least that is lost besides.
    Units outside = unlimited_harm;
    /// How much of `inside` the other half counts too, if this is the left one.
    Units overlap = 0;
  };
  /// A row of each half makes a row of the part. For a single link, `left` is one of `states`.
  struct Making {
    std::uint32_t left;
    std::uint32_t right;
    std::uint32_t row;
  };
  struct Table {
    std::vector<Row> rows;
    std::vector<Making> makings;
  };

  /// Tables with at most so many slots use half the bits.
  std::uint32_t narrow_width = Reach<std::uint16_t>::root;

  /// Leaves out what does more harm than `limit`, and adds what it holds to `bytes`.
  Steps fill(const Outline& outline, const Plan& plan, Units limit, std::size_t& bytes);

  /// Per part.
  std::vector<Table> tables;
  std::vector<LinkState> states;
  /// No route within the limit does less.
  Units least = unlimited_harm;
};

}  // namespace nonsep::detail
