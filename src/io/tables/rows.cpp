#include "io/tables/rows.hpp"

#include <algorithm>

#include "records/quantity.hpp"

namespace nonsep::detail {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// The first rows, as far as they help to judge a delimiter.
struct Sample {
  std::size_t rows = 0;
  std::size_t split = 0;     ///< rows with two fields or more
  std::size_t numeric = 0;   ///< rows of nothing but numbers
  std::size_t weighted = 0;  ///< rows with a number or a dict as their third field

  Sample(std::string_view content, char delimiter) {
    constexpr std::size_t enough = 30;
    for (Rows reader(content, delimiter, false); rows < enough && reader.next();) {
      if (reader.is_comment()) continue;
      const std::vector<std::string_view>& fields = reader.fields();
      ++rows;
      if (fields.size() < 2) continue;
      ++split;
      numeric += std::all_of(fields.begin(), fields.end(), parse_real) ? 1 : 0;
      weighted +=
          fields.size() > 2 && (looks_numeric(fields[2]) || fields[2].starts_with('{')) ? 1 : 0;
    }
  }

  [[nodiscard]] bool mostly(std::size_t count) const { return count > 0 && 2 * count >= rows; }
};

}  // namespace

char detect_delimiter(std::string_view content) {
  // Excel reads and writes this hint.
  if (content.starts_with("sep=") && content.size() > 5 && content[5] == '\n') return content[4];
  const Sample by_blanks(content, blanks);
  if (by_blanks.numeric == by_blanks.rows) return blanks;
  char best = blanks;
  std::size_t most = 0;
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    const Sample sample(content, delimiter);
    if (!sample.mostly(sample.split) || sample.split <= most) continue;
    // In "a b 1,5" and "a b {'x': 1, 'y': 2}" the comma separates no fields.
    if (delimiter != '\t' && by_blanks.mostly(by_blanks.weighted) &&
        by_blanks.weighted > sample.weighted) {
      continue;
    }
    best = delimiter;
    most = sample.split;
  }
  return best;
}

bool Rows::next() {
  while (!rest_.empty()) {
    const std::string_view start = rest_;
    line_ = next_line_++;
    split();
    raw_ = trim(start.substr(0, start.size() - rest_.size()));
    if (!rest_.empty()) rest_.remove_prefix(1);
    const auto has_text = [](std::string_view field) { return !field.empty(); };
    if (fault_ != Fault::sound || std::any_of(fields_.begin(), fields_.end(), has_text))
      return true;
  }
  return false;
}

/// Stops at the end of the row's last line.
void Rows::split() {
  fields_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  fault_ = Fault::sound;
  skip_padding();
  is_comment_ = has_comments_ && (rest_.starts_with('#') || rest_.starts_with('%'));
  if (is_comment_ && delimiter_ != blanks) {
    const std::string_view row = rest_.substr(0, rest_.find('\n'));
    is_comment_ = row.find(delimiter_) == npos || row[1] == ' ';
  }
  while (true) {
    const bool at_end = rest_.empty() || rest_[0] == '\n';
    if (delimiter_ == blanks && (at_end || (fields_.size() >= 2 && rest_[0] == '#'))) break;
    if (fields_.size() == 2 && at_dict()) {
      fields_.push_back(trim(take(rest_.find('\n'))));
      break;
    }
    fields_.push_back(rest_.starts_with('"') && !is_comment_ ? take_quoted() : take_plain());
    if (rest_.empty() || rest_[0] == '\n' || fault_ != Fault::sound) break;
    if (delimiter_ != blanks) rest_.remove_prefix(1);
    skip_padding();
  }
  if (!rest_.starts_with('\n')) take(rest_.find('\n'));
}

std::optional<Message> Rows::fault() const {
  if (fault_ == Fault::sound) return std::nullopt;
  if (fault_ == Fault::open_quote) {
    return Message{"a quote is never closed", "close it, or check whether the file is truncated",
                   std::string(raw_)};
  }
  return Message{"text follows a closing quote", "write a quote within quotes twice",
                 std::string(raw_)};
}

/// A dict takes the rest of its line, whatever delimiters are in it.
bool Rows::at_dict() const {
  if (!rest_.starts_with('{')) return false;
  const std::string_view rest_of_line = trim(rest_.substr(0, rest_.find('\n')));
  return delimiter_ == blanks || (is_dict(rest_of_line) && rest_of_line.ends_with('}') &&
                                  !contains(rest_of_line, std::string{'}', delimiter_, '{'}));
}

void Rows::skip_padding() {
  while (!rest_.empty() && is_blank(rest_[0]) && rest_[0] != '\n' &&
         (delimiter_ == blanks || rest_[0] != delimiter_)) {
    rest_.remove_prefix(1);
  }
}

bool Rows::at_field_end() const {
  if (rest_.empty()) return true;
  return delimiter_ == blanks ? is_blank(rest_[0]) : rest_[0] == delimiter_ || rest_[0] == '\n';
}

std::string_view Rows::take(std::size_t size) {
  const std::string_view taken = rest_.substr(0, size);
  rest_.remove_prefix(taken.size());
  return taken;
}

std::string_view Rows::take_plain() {
  const auto ends_field = [delimiter = delimiter_](char c) {
    return delimiter == blanks ? is_blank(c) : c == delimiter || c == '\n';
  };
  return trim(take(std::find_if(rest_.begin(), rest_.end(), ends_field) - rest_.begin()));
}

std::string_view Rows::take_quoted() {
  const bool one_line = !quotes_span_lines_ || delimiter_ == blanks;
  std::size_t end = 1;
  for (; (end = rest_.find_first_of(one_line ? "\"\n" : "\"", end)) != npos; end += 2) {
    if (!rest_.substr(end).starts_with("\"\"")) break;
  }
  if (end == npos || rest_[end] == '\n') {
    fault_ = Fault::open_quote;
    return {};
  }
  std::string_view field = take(end + 1).substr(1, end - 1);
  next_line_ += std::count(field.begin(), field.end(), '\n');
  if (delimiter_ != blanks) skip_padding();
  if (!at_field_end()) fault_ = Fault::text_after_quote;
  if (field.find('"') != npos) {
    std::string& plain = unescaped_.emplace_back();
    for (std::size_t i = 0; i < field.size(); i += field[i] == '"' ? 2 : 1) plain += field[i];
    field = plain;
  }
  return trim(field);
}

}  // namespace nonsep::detail
