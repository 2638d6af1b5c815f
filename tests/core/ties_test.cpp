// The choices of ties, against every subset.
#include <gtest/gtest.h>

#include <set>

#include "nonsep/consequences.hpp"
#include "support/outage_cases.hpp"

namespace nonsep::testing {
namespace {

/// Those that do least harm, and would not without any one of their ties.
std::set<std::vector<EdgeId>> choices_by_brute_force(OutageCase given, EdgeId out) {
  const std::vector<EdgeId> all = given.ties;
  const std::int64_t least = given.harm_of({out});
  std::vector<bool> suffices(std::size_t{1} << all.size());
  std::set<std::vector<EdgeId>> choices;
  for (std::size_t bits = 0; bits < suffices.size(); ++bits) {
    given.ties.clear();
    bool has_spare = false;
    for (std::size_t place = 0; place < all.size(); ++place) {
      if (((bits >> place) & 1) == 0) continue;
      given.ties.push_back(all[place]);
      has_spare = has_spare || suffices[bits ^ (std::size_t{1} << place)];
    }
    suffices[bits] = given.harm_of({out}) == least;
    if (suffices[bits] && !has_spare) choices.insert(given.ties);
  }
  return choices;
}

TEST(Ties, EveryChoiceThatRestoresTheMostIsFound) {
  int with_several = 0;
  for (int seed = 0; seed < scaled(1500) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Drawn drawn = draw_case(random, true);
    const OutageCase given = add_rules(drawn, Mix(17 | (2 * (seed % 8))), random);
    for (EdgeId out = 0; given.ties.size() <= 5 && out < given.graph.edge_count(); ++out) {
      if (given.is_closed[out]) continue;
      const std::vector<std::vector<EdgeId>> found = tie_choices(drawn.question, {{out}}, 100);
      EXPECT_EQ(std::set(found.begin(), found.end()), choices_by_brute_force(given, out));
      with_several += found.size() > 1 ? 1 : 0;
    }
  }
  EXPECT_GT(with_several, 3);
}

}  // namespace
}  // namespace nonsep::testing
