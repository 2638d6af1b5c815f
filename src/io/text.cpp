#include "io/text.hpp"

#include <algorithm>

#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "nonsep/graph.hpp"

namespace nonsep::detail {

Text::Text(InputFile file, const std::string& encoding, const char* last_resort)
    : NamedFile(file.name()),
      changed_(std::move(file.changed)),
      ending_(std::move(file.ending)),
      bytes_(decode(std::move(file.bytes), *this, encoding, last_resort, notes_)) {}

std::uint64_t Text::count(std::size_t line, std::string_view word, std::string_view what) const {
  if (const auto value = parse_count(word)) return *value;
  expected(line, "the number of " + std::string(what), word,
           "write a whole number, or name another format with " + setting("format"));
}

std::uint32_t Text::claimed_count(std::size_t line, std::string_view word,
                                  std::string_view what) const {
  const std::uint64_t value = count(line, word, what);
  const std::size_t limit = std::min(limits::unlisted_vertices + bytes_.size(), max_graph_size);
  if (value > limit) {
    fail(line, word,
         "the header claims " + std::to_string(value) + " " + std::string(what) +
             ", and the limit for a file of this size is " + std::to_string(limit),
         "correct the header, or number them without gaps");
  }
  return static_cast<std::uint32_t>(value);
}

double Text::real(std::size_t line, std::string_view word, const std::string& what) const {
  if (const auto value = parse_real(word)) return *value;
  expected(line, what, word, "write a number, with a decimal point");
}

void Text::expected(std::size_t line, const std::string& what, std::string_view found,
                    Phrase remedy) const {
  fail(line, found, "expected " + what + " but found " + quote(found), std::move(remedy));
}

void Text::require_shallow(std::size_t line, std::size_t depth) const {
  if (depth <= limits::nesting) return;
  fail(line, {},
       "the nesting is deeper than the limit of " + std::to_string(limits::nesting) + " levels",
       "remove the nested data");
}

bool Lines::next() {
  if (rest_.empty()) return false;
  line_ = rest_.substr(0, rest_.find('\n'));
  skip(std::min(line_.size() + 1, rest_.size()), 1);
  return true;
}

bool Lines::next_content(std::string_view comment_marks) {
  while (next()) {
    line_ = trim(line_);
    if (!line_.empty() && comment_marks.find(line_[0]) == std::string_view::npos) return true;
  }
  return false;
}

const std::vector<std::string_view>& Lines::words() {
  words_.clear();
  for (std::size_t i = 0; i < line_.size(); ++i) {
    const std::size_t start = i;
    while (i < line_.size() && !is_blank(line_[i])) ++i;
    if (i > start) words_.push_back(line_.substr(start, i - start));
  }
  return words_;
}

}  // namespace nonsep::detail
