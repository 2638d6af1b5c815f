#include "records/quantity.hpp"

#include <algorithm>

#include "support/words.hpp"

namespace nonsep::detail {
namespace {

bool is_familiar_unit(std::string_view unit) {
  return is_among(
      lower_case(unit),
      {"mm",         "cm",         "m",       "km",   "meter",  "meters", "metre",   "metres",
       "kilometers", "kilometres", "in",      "ft",   "feet",   "yd",     "mi",      "mile",
       "miles",      "nmi",        "ms",      "s",    "sec",    "secs",   "seconds", "min",
       "mins",       "minute",     "minutes", "h",    "hr",     "hrs",    "hour",    "hours",
       "day",        "days",       "ohm",     "ohms", "\u03a9", "pu",     "db",      "%",
       "$",          "\u20ac",     "\u00a3",  "usd",  "eur",    "gbp",    "chf"});
}

/// The argument of "np.float64(2.5)" or "Decimal('2.5')", as Python prints them.
std::string_view unwrapped(std::string_view word) {
  const std::size_t open = word.find('(');
  if (open == std::string_view::npos || !word.ends_with(')')) return word;
  const std::string type = lower_case(word.substr(0, open));
  if (!type.starts_with("np.") && !type.starts_with("numpy.") && type != "decimal") return word;
  word = word.substr(open + 1, word.size() - open - 2);
  const bool is_quoted = word.size() > 2 && word.front() == '\'' && word.back() == '\'';
  return is_quoted ? word.substr(1, word.size() - 2) : word;
}

std::size_t count_digits(std::string_view text) {
  return std::find_if_not(text.begin(), text.end(), is_digit) - text.begin();
}

/// The size of a blank or an apostrophe at the start, if exactly three digits follow it; else 0.
std::size_t size_of_group_mark(std::string_view text) {
  for (const std::string_view mark : {" ", "\u00a0", "\u202f", "\u2009", "'", "\u2019", "_"}) {
    if (text.starts_with(mark) && count_digits(text.substr(mark.size())) == 3) return mark.size();
  }
  return 0;
}

/// Moves the number at the start of `rest` into a string of its own.
std::string take_number(std::string_view& rest) {
  std::string number;
  const auto take = [&](std::size_t size) {
    number += rest.substr(0, size);
    rest.remove_prefix(size);
  };
  if (rest.starts_with('-') || rest.starts_with('+')) take(1);
  const std::size_t first_group = count_digits(rest);
  take(first_group);
  for (std::size_t mark = 0;
       first_group >= 1 && first_group <= 3 && (mark = size_of_group_mark(rest)) > 0; take(3)) {
    rest.remove_prefix(mark);
  }
  take(std::min(rest.find_first_not_of("0123456789.,"), rest.size()));
  if (rest.find_first_of("eEdD") == 0) {  // Fortran writes D
    const std::size_t start = rest.find_first_of("+-") == 1 ? 2 : 1;
    const std::size_t digits = count_digits(rest.substr(start));
    if (digits == 0 || (start == 1 && rest.find_first_of("dD") == 0 && !contains(number, ".")))
      return number;
    number += 'e';
    rest.remove_prefix(1);
    take(start - 1 + digits);
  }
  return number;
}

}  // namespace

std::optional<Quantity> split_quantity(std::string_view word) {
  std::string_view rest = unwrapped(word);
  Quantity quantity;
  for (const std::string_view currency : {"$", "\u20ac", "\u00a3"}) {
    if (!rest.starts_with(currency)) continue;
    quantity.unit = currency;
    rest = trim(rest.substr(currency.size()));
  }
  quantity.number = take_number(rest);
  if (std::none_of(quantity.number.begin(), quantity.number.end(), is_digit)) return std::nullopt;
  if (rest.empty()) return quantity;

  std::string_view unit = trim(rest);
  bool stands_apart = unit.size() < rest.size();
  if ((unit.starts_with('[') && unit.ends_with(']')) ||
      (unit.starts_with('(') && unit.ends_with(')'))) {
    unit = trim(unit.substr(1, unit.size() - 2));
    stands_apart = true;
  }
  quantity.has_familiar_unit = is_familiar_unit(unit);
  const bool is_word =
      !unit.empty() && unit.find_first_of("0123456789 ,+-*?") == std::string_view::npos;
  if (!quantity.unit.empty() || !(quantity.has_familiar_unit || (stands_apart && is_word)))
    return std::nullopt;
  quantity.unit = unit;
  return quantity;
}

bool looks_numeric(std::string_view word) {
  std::string plain(word);
  std::replace(plain.begin(), plain.end(), ',', '.');
  return parse_real(plain).has_value();
}

bool looks_like_quantity(std::string_view word) {
  const std::optional<Quantity> quantity = split_quantity(word);
  if (!quantity || !quantity->has_familiar_unit) return false;
  // "1,234.5" is a number, once its decimal mark is known. "10.0.0.1" is not.
  const std::size_t first_mark = quantity->number.find_first_of(".,");
  return looks_numeric(quantity->number) ||
         (first_mark <= 3 && count_digits(quantity->number.substr(first_mark + 1)) == 3 &&
          contains(quantity->number, ","));
}

}  // namespace nonsep::detail
