#include "records/length_parser.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "records/quantity.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

/// As "1,234" may: one to three digits that do not start with 0, the mark, and three digits.
bool may_group_thousands(std::string_view word, std::size_t mark) {
  return mark >= 1 && mark <= 3 && word.size() == mark + 4 && word[0] != '0' &&
         parse_count(word.substr(mark + 1)).has_value();
}

/// Takes the marks out of "1,234,567.5". Returns false unless each is followed by three digits.
bool remove_grouping(std::string& word, char mark) {
  for (std::size_t at = 0; (at = word.find(mark, at)) != std::string::npos;) {
    const std::size_t end = std::min(word.find_first_not_of("0123456789", at + 1), word.size());
    if (at == 0 || end != at + 4 || word[0] == '0') return false;
    at = end;
  }
  std::erase(word, mark);
  return true;
}

Phrase name_the_decimal_mark() {
  return setting("decimal", "point") + " or " + setting("decimal", "comma");
}

}  // namespace

Message LengthParser::Sighting::complaint(const Phrase& problem, Phrase remedy) const {
  return {"the length " + quote(word) + " " + problem,
          std::move(remedy),
          std::string(word),
          {},
          line,
          record};
}

/// Numbers beyond the range of a double come out as infinite.
std::optional<LengthParser::Number> LengthParser::parse_plain(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  const char* const last = word.data() + word.size();
  std::int64_t integer = 0;
  const auto as_integer = std::from_chars(word.data(), last, integer);
  if (as_integer.ptr == last && as_integer.ec == std::errc()) return Number{integer};
  double real = 0;
  const auto [end, error] = std::from_chars(word.data(), last, real);
  if (end != last || error == std::errc::invalid_argument) return std::nullopt;
  return Number{error == std::errc() ? real : HUGE_VAL, as_integer.ptr == last};
}

std::optional<LengthParser::Number> LengthParser::parse_marked(std::string_view number,
                                                               const Sighting& sighting) {
  const auto* mark =
      std::find_if(number.begin(), number.end(), [](char c) { return c == '.' || c == ','; });
  if (mark == number.end()) return parse_plain(number);
  if (decimal_ == Decimal::automatic) {
    Mark& use = *mark == '.' ? point_ : comma_;
    if (use.first.empty()) use = {sighting.record, sighting.line, std::string(sighting.word)};
    use.is_surely_decimal =
        use.is_surely_decimal || !may_group_thousands(number, mark - number.begin());
    if (*mark == '.') return parse_plain(number);
  }
  std::string plain(number);
  if (decimal_ != Decimal::automatic &&
      !remove_grouping(plain, decimal_ == Decimal::point ? ',' : '.')) {
    return std::nullopt;
  }
  std::replace(plain.begin(), plain.end(), ',', '.');
  return parse_plain(plain);
}

void LengthParser::set(std::size_t record, std::string_view word, std::size_t line) {
  if (fault_ || record > costs_.size()) return;
  std::int64_t plain = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), plain);
  if (record == costs_.size() && error == std::errc() && end == word.data() + word.size() &&
      try_append(plain))
    return;
  const Sighting sighting{record, line, word};
  if (record < costs_.size()) {
    fault_ = sighting.complaint("is the second one for this edge", "remove one");
  } else if (std::optional<Message> fault = append(sighting)) {
    fault_ = std::move(fault);
  }
}

void LengthParser::set_as_text(std::size_t record, Length length, std::size_t line) {
  set(record, to_string(length), line);
}

std::optional<Message> LengthParser::append(const Sighting& sighting) {
  const std::string_view word = sighting.word;
  const bool is_simple = std::all_of(word.begin(), word.end(),
                                     [](char c) { return is_digit(c) || c == '.' || c == ','; });
  const std::optional<Quantity> quantity = is_simple ? std::nullopt : split_quantity(word);
  const std::optional<Number> number = parse_marked(quantity ? quantity->number : word, sighting);
  if (!number) {
    if ((is_simple || quantity) && word.size() > 4) {
      return sighting.complaint("is not a number",
                                "if it groups thousands, give " + name_the_decimal_mark());
    }
    return sighting.complaint("is not a number", "correct it, or choose " +
                                                     setting("weight", "NAME") + " or " +
                                                     setting("unweighted", "true"));
  }
  const std::string_view unit = quantity ? quantity->unit : std::string_view();
  if (unit_.empty() && !has_bare_numbers_) unit_ = unit;
  if (unit != unit_ && number->value != 0) {
    return sighting.complaint(
        "mixes units: those before it " + (unit_.empty() ? "have none" : "are in " + quote(unit_)),
        "convert all lengths to one unit");
  }
  has_bare_numbers_ = has_bare_numbers_ || (unit.empty() && number->value != 0);
  return append(*number, sighting);
}

std::optional<Message> LengthParser::append(Number number, const Sighting& sighting) {
  const auto out_of_range = [&] {
    return sighting.complaint("is out of range and would overflow 64 bits", "use another unit");
  };
  if (std::isinf(number.value.real()) && is_digit(sighting.word.back())) return out_of_range();
  has_doubles_ = has_doubles_ || (!number.value.is_integer() && !number.is_huge_integer);
  if (number.is_huge_integer && !integer_overflow_) integer_overflow_ = out_of_range();
  LengthFault fault = costs_.append(number.value);
  if (fault == LengthFault::sound) return std::nullopt;
  Message message = describe(fault, std::string(sighting.word), quote(sighting.word));
  message.line = sighting.line;
  message.record = sighting.record;
  if (fault != LengthFault::integer_total) return message;
  integer_overflow_ = message;
  fault = costs_.append(number.value.real());
  return fault == LengthFault::sound ? std::nullopt : integer_overflow_;
}

std::optional<Message> LengthParser::fault() const {
  if (fault_) return fault_;
  if (integer_overflow_ && !has_doubles_) return integer_overflow_;
  const auto doubt = [](const Mark& mark, const std::string& problem) {
    return Sighting{mark.record, mark.line, mark.first}.complaint(
        problem, "say which is the decimal mark with " + name_the_decimal_mark());
  };
  if (!point_.first.empty() && !comma_.first.empty()) {
    return doubt(comma_, "has a comma, but " + quote(point_.first) +
                             (point_.line == 0 ? "" : " in line " + std::to_string(point_.line)) +
                             " has a point");
  }
  const Mark& unlikely = semicolons_ ? point_ : comma_;
  if (unlikely.first.empty() || unlikely.is_surely_decimal) return std::nullopt;
  return doubt(unlikely, "may have decimals or group thousands");
}

void LengthParser::move_into(EdgeList& edges) {
  edges.arithmetic = costs_.arithmetic();
  edges.costs = costs_.take();
}

}  // namespace nonsep::detail
