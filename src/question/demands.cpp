#include "question/demands.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <utility>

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

/// The first fraction p/q that equals the ratio as far as a double can tell, or else the nearest
/// that keeps `p * p_weight + q * q_weight` within the range of Units.
std::pair<long double, long double> as_fraction(long double ratio, Units p_weight, Units q_weight) {
  std::pair<long double, long double> before{0, 1};
  std::pair<long double, long double> best{1, 0};
  for (long double rest = ratio;
       std::abs(best.first - (ratio * best.second)) > 4e-16L * best.first || best.first == 0;) {
    const long double whole = std::floor(rest);
    const std::pair next{(whole * best.first) + before.first,
                         (whole * best.second) + before.second};
    if (!((next.first * p_weight) + (next.second * q_weight) <
          static_cast<long double>(unlimited_harm) / 2))
      break;
    before = std::exchange(best, next);
    rest = 1 / (rest - whole);
  }
  return best;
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

Demands Demands::sum(const Demands& a, const Demands& b) {
  if (a.total == 0 || b.total == 0) return a.total == 0 ? b : a;
  const long double ratio = scaled(a.factor, b.decimals - a.decimals) / b.factor;
  const auto [p, q] = as_fraction(ratio, a.total, b.total);
  if (a.factor != b.factor && std::abs(p - (ratio * q)) < 1e-13L * p) {
    Demands both{b.of, 0, b.decimals, static_cast<double>(b.factor / q)};
    for (std::size_t vertex = 0; vertex < both.of.size(); ++vertex) {
      both.of[vertex] =
          (a.of[vertex] * static_cast<Units>(p)) + (b.of[vertex] * static_cast<Units>(q));
      both.total += both.of[vertex];
    }
    return both;
  }
  // One decimal unit serves both, or both have so many digits that some must go.
  std::vector<Amount> amounts;
  amounts.reserve(a.of.size());
  for (std::size_t vertex = 0; vertex < a.of.size(); ++vertex)
    amounts.push_back(a.of[vertex] > 0 ? a.amount(a.of[vertex]) : b.amount(b.of[vertex]));
  return from(amounts);
}

Demands Demands::by_default(const EdgeList& graph, bool shape_points, Vertex first_tap) {
  Demands demands{Array<Units>(graph.vertex_count, shape_points ? 0 : 1)};
  if (shape_points) {
    for (const auto [u, v] : graph.ends) {
      if (u == v) continue;
      ++demands.of[u];
      ++demands.of[v];
    }
    for (Units& degree : demands.of) degree = degree == 2 ? 0 : 1;
  }
  for (Vertex tap = first_tap; tap < graph.vertex_count; ++tap) demands.of[tap] = 0;
  demands.total = std::accumulate(demands.of.begin(), demands.of.end(), Units{0});
  return demands;
}

Amount Demands::amount(Units units) const {
  if (decimals == 0 && factor == 1) return units;
  const long double exact = static_cast<long double>(units) / scaled(1, decimals) * factor;
  if (factor == 1 || units == 0) return static_cast<double>(exact);
  // 10 GPM are 0.630901964 L/s, although no double holds the factor.
  const long double scale = scaled(1, 12 - static_cast<int>(std::floor(std::log10(exact))));
  const long double decimal = std::round(exact * scale) / scale;
  return static_cast<double>(std::abs(decimal - exact) <= 4e-16L * exact ? decimal : exact);
}

Units Demands::units_within(Amount budget) const {
  Units within = 0;
  for (Units beyond = total + 1; beyond - within > 1;) {
    const Units middle = std::midpoint(within, beyond);
    if (amount(middle) <= budget) {
      within = middle;
    } else {
      beyond = middle;
    }
  }
  return within;
}

}  // namespace nonsep::detail
