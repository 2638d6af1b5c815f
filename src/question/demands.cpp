#include "question/demands.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>

#include "nonsep/errors.hpp"

namespace nonsep::detail {
namespace {

/// A double holds every whole number up to here, with a digit to spare.
constexpr long double most_real_units = 1e15L;

long double scaled(double amount, int decimals) {
  return amount * std::pow(10.0L, decimals);
}

/// The fewest that lose nothing, or else the most that leave room for the total.
int choose_decimals(const std::vector<Amount>& amounts, long double total) {
  if (total == 0) return 0;
  const int most = static_cast<int>(std::floor(std::log10(most_real_units / total)));
  int decimals = std::min(0, most);
  long double scale = scaled(1, decimals);
  for (const Amount& amount : amounts) {
    for (; decimals < most; scale = scaled(1, ++decimals)) {
      const long double units = amount.real() * scale;
      if (std::abs(units - std::round(units)) <= units * 4e-16L) break;
    }
  }
  return decimals;
}

}  // namespace

Demands Demands::from(const std::vector<Amount>& amounts, double factor) {
  long double total = 0;
  bool are_integers = true;
  for (Vertex vertex = 0; vertex < amounts.size(); ++vertex) {
    const Amount amount = amounts[vertex];
    if (!std::isfinite(amount.real()) || amount < 0) {
      throw InputError(
          Message{"the demand of " + Phrase::vertex(vertex) + " is " + to_string(amount),
                  "give a finite number that is 0 or more", to_string(amount)});
    }
    total += amount.real();
    are_integers = are_integers && amount.is_integer();
  }
  if (!std::isfinite(static_cast<double>(total * factor)))
    throw InputError(Message{"the total demand is too large", "give it in a larger unit"});
  Demands demands;
  demands.factor = factor;
  demands.of.reserve(amounts.size());
  if (are_integers && total < static_cast<long double>(unlimited_harm) / 2) {
    for (const Amount& amount : amounts) demands.of.push_back(amount.integer());
  } else {
    demands.decimals = choose_decimals(amounts, total);
    const long double scale = scaled(1, demands.decimals);
    for (const Amount& amount : amounts)
      demands.of.push_back(
          std::max<Units>(std::llround(amount.real() * scale), amount > 0 ? 1 : 0));
  }
  demands.total = std::accumulate(demands.of.begin(), demands.of.end(), Units{0});
  return demands;
}

Demands Demands::by_default(const EdgeList& graph, bool shape_points) {
  Demands demands{Array<Units>(graph.vertex_count, shape_points ? 0 : 1), graph.vertex_count};
  if (!shape_points) return demands;
  for (const auto [u, v] : graph.ends) {
    if (u == v) continue;
    ++demands.of[u];
    ++demands.of[v];
  }
  for (Units& degree : demands.of) degree = degree == 2 ? 0 : 1;
  demands.total = std::accumulate(demands.of.begin(), demands.of.end(), Units{0});
  return demands;
}

Amount Demands::amount(Units units) const {
  if (decimals == 0 && factor == 1) return units;
  const long double exact = static_cast<long double>(units) / scaled(1, decimals);
  return static_cast<double>(exact * factor);
}

Units Demands::units_within(Amount budget) const {
  Units within = 0;
  for (Units beyond = total + 1; beyond - within > 1;) {
    const Units middle = std::midpoint(within, beyond);
    (amount(middle) <= budget ? within : beyond) = middle;
  }
  return within;
}

}  // namespace nonsep::detail
