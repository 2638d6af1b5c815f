#include "hydraulics/settings.hpp"

#include <cmath>

#include "geometry/geometry.hpp"
#include "nonsep/errors.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep {
namespace detail {
namespace {

/// From "6", "6.5" or "6:30".
std::optional<double> hour_in(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return parse_real(text);
  const auto hours = parse_count(text.substr(0, colon));
  const auto minutes = parse_count(text.substr(colon + 1));
  if (!hours || !minutes || *minutes >= 60) return std::nullopt;
  return static_cast<double>(*hours) + (static_cast<double>(*minutes) / 60);
}

}  // namespace

void validate(const Hydraulics& hydraulics) {
  constexpr double a_year = 8784;
  const auto [from, to] = hydraulics.hours;
  if (!(from >= 0 && from <= to && to <= a_year))
    throw InputError(Message{
        setting("hours") + " runs from " + to_string(Length(from)) + " to " + to_string(Length(to)),
        "count from the start of the model's run, as in 22-30 for a night, and up to 8784"});
  const double least = hydraulics.min_pressure.value_or(1);
  if (!(least > 0 && std::isfinite(least)))
    throw InputError(
        Message{setting("min_pressure") + " is " + to_string(Length(least)), "give more than 0"});
}

std::int64_t seconds_of(double hours) {
  return std::llround(hours * 3600);
}

std::string clock_text(std::int64_t seconds) {
  const auto two_digits = [](std::int64_t number) {
    return (number < 10 ? ":0" : ":") + std::to_string(number);
  };
  return std::to_string(seconds / 3600) + two_digits(seconds / 60 % 60) +
         (seconds % 60 == 0 ? "" : two_digits(seconds % 60));
}

}  // namespace detail

double parse_pressure(std::string_view text) {
  constexpr double kilopascal = 1 / 9.80665;
  const std::string word = detail::lower_case(detail::trim(text));
  for (const auto& [unit, metres] :
       std::initializer_list<std::pair<std::string_view, double>>{{"psi", 6.894757 * kilopascal},
                                                                  {"kpa", kilopascal},
                                                                  {"bar", 100 * kilopascal},
                                                                  {"ft", detail::metres_per_foot},
                                                                  {"m", 1},
                                                                  {"", 1}}) {
    if (!word.ends_with(unit)) continue;
    const std::optional<double> number = detail::parse_real(
        detail::trim(std::string_view(word).substr(0, word.size() - unit.size())));
    if (number > 0.0) return *number * metres;
  }
  throw InputError(Message{detail::setting("min_pressure") + " is " + quote(text),
                           "give more than 0 metres, or a unit as in 20psi, 140kPa, 1.4bar or 46ft",
                           std::string(text)});
}

Hours parse_hours(std::string_view text) {
  const std::size_t dash = text.find('-');
  const std::optional<double> from = detail::hour_in(detail::trim(text.substr(0, dash)));
  const std::optional<double> to =
      dash == std::string_view::npos ? from : detail::hour_in(detail::trim(text.substr(dash + 1)));
  if (!from || !to)
    throw InputError(Message{detail::setting("hours") + " is " + quote(text),
                             "give hours of the model's run, as in 6-18 or 6:30-18:00",
                             std::string(text)});
  detail::validate({.hours = {*from, *to}});
  return {*from, *to};
}

}  // namespace nonsep
