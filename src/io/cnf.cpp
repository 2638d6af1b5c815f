#include <utility>

#include "io/text.hpp"
#include "io/text_readers.hpp"

namespace nonsep::detail {

Formula read_cnf(const Text& text) {
  Lines lines(text.content());
  if (!lines.next_content("c") || lines.words().size() != 4 || lines.words()[0] != "p" ||
      lines.words()[1] != "cnf") {
    text.expected(lines.number(), "'p cnf VARIABLES CLAUSES'", lines.line(),
                  "start the formula with such a line");
  }
  const std::size_t header_line = lines.number();
  Formula formula{text.claimed_count(header_line, lines.words()[2], "variables"), {}};
  const std::uint64_t promised = text.count(header_line, lines.words()[3], "clauses");

  std::vector<std::int32_t> clause;
  while (lines.next_content("c") && !lines.line().starts_with('%')) {
    for (const std::string_view word : lines.words()) {
      if (word == "c") break;
      const bool negated = word.starts_with('-');
      const auto variable = parse_count(word.substr(negated || word.starts_with('+') ? 1 : 0));
      if (!variable || *variable > formula.variable_count) {
        text.fail(lines.number(), word,
                  "the literal " + quote(word) + " is not one of the " +
                      std::to_string(formula.variable_count) + " variables or their negations",
                  "correct it or the header");
      }
      if (*variable != 0) {
        clause.push_back(static_cast<std::int32_t>(*variable) * (negated ? -1 : 1));
      } else if (!clause.empty() ||
                 formula.clauses.size() < promised) {  // some files end in a stray 0
        formula.clauses.push_back(std::exchange(clause, {}));
      }
    }
  }
  // The format lets the last clause end without its 0, but so does a file cut off in mid-line.
  if (!clause.empty() && lines.rest().empty() && !text.content().ends_with('\n')) {
    text.fail(lines.number(), {}, "the last clause has no 0 at its end",
              "add it, or check whether the file is truncated");
  }
  if (!clause.empty()) formula.clauses.push_back(std::move(clause));
  text.require_count(header_line, promised, formula.clauses.size(), "clauses");
  return formula;
}

}  // namespace nonsep::detail
