#include "io/matlab/statements.hpp"

#include <cctype>

namespace nonsep::detail {
namespace {

class MatlabScanner {
 public:
  explicit MatlabScanner(const Text& text) : text_(text), rest_(text.content()) {}

  std::vector<MatlabStatement> split() {
    std::vector<MatlabStatement> statements;
    for (skip_space(); !rest_.empty(); skip_space()) {
      if (ends_statement()) {
        take(1);
      } else {
        statements.push_back(take_statement());
      }
    }
    return statements;
  }

 private:
  [[nodiscard]] bool ends_statement() const {
    return rest_.empty() || contains(";,\n", rest_.substr(0, 1));
  }

  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    line_ += std::count(taken.begin(), taken.end(), '\n');
    rest_.remove_prefix(taken.size());
    return taken;
  }
  std::string_view take_line() { return take(rest_.find('\n')); }

  /// Blanks, comments and continuations, but no line break that counts.
  void skip_space() {
    while (!rest_.empty()) {
      if (rest_[0] != '\n' && is_blank(rest_[0])) {
        rest_.remove_prefix(1);
      } else if (rest_.starts_with("...")) {
        take_line();
        take(1);
      } else if (rest_[0] == '%' || rest_[0] == '#') {
        skip_comment();
      } else {
        return;
      }
    }
  }

  /// A line of nothing but "%{" opens a block, and those nest.
  void skip_comment() {
    const std::string_view before(text_.content().data(), rest_.data());
    const bool starts_line =
        rest_.starts_with("%{") && trim(before.substr(before.rfind('\n') + 1)).empty();
    std::size_t depth = trim(take_line()) == "%{" && starts_line ? 1 : 0;
    while (depth > 0 && !rest_.empty()) {
      take(1);
      const std::string_view line = trim(take_line());
      depth = depth + (line == "%{" ? 1 : 0) - (line == "%}" ? 1 : 0);
    }
  }

  /// After a value, an apostrophe transposes.
  [[nodiscard]] bool at_string() const {
    if (rest_[0] != '\'') return rest_[0] == '"';
    const char before = rest_.data() == text_.content().data() ? ' ' : *(rest_.data() - 1);
    return std::isalnum(static_cast<unsigned char>(before)) == 0 &&
           !contains(")]}._'", {&before, 1});
  }

  std::string_view take_string() {
    for (std::size_t size = 1; size < rest_.size() && rest_[size] != '\n'; ++size) {
      if (rest_[size] != rest_[0]) continue;
      ++size;  // a doubled quote stands for itself
      if (size == rest_.size() || rest_[size] != rest_[0]) return take(size);
    }
    text_.fail(line_, rest_.substr(0, rest_.find('\n')), "a string is not closed", "close it");
  }

  [[noreturn]] void refuse_open_bracket(std::size_t line) const {
    text_.fail(line, {}, "a bracket is not closed",
               "close it, or check whether the file is truncated");
  }

  std::string_view take_cell() {
    if (at_string()) return take_string();
    std::size_t size = 0;
    for (std::size_t depth = 0; size < rest_.size() && rest_[size] != '\n'; ++size) {
      const char c = rest_[size];
      if (c == '(' || c == '[' || c == '{') {
        ++depth;
      } else if (depth > 0) {
        depth -= c == ')' || c == ']' || c == '}' ? 1 : 0;
      } else if (is_blank(c) || c == ',' || c == ';' || c == ']' || c == '}' || c == '%' ||
                 rest_.substr(size).starts_with("...")) {
        break;
      }
    }
    return take(std::max<std::size_t>(size, 1));
  }

  /// Blanks part no cells in "1 / 2" and "1 - 2", but they do in "1 -2".
  static bool continues(std::string_view before, std::string_view cell) {
    const auto is_operator = [](char c) {
      return c == '*' || c == '/' || c == '^' || c == '+' || c == '-' || c == ':';
    };
    const bool is_signed = cell.size() > 1 && (cell[0] == '+' || cell[0] == '-');
    return is_operator(before.back()) || (is_operator(cell[0]) && !is_signed) ||
           (cell.size() > 1 && cell[0] == '.' && is_operator(cell[1]));
  }

  void take_table(MatlabStatement& statement) {
    const std::size_t first_line = line_;
    bool starts_row = true;
    bool is_parted = true;
    for (take(1), skip_space(); !rest_.starts_with(']') && !rest_.starts_with('}'); skip_space()) {
      if (rest_.empty()) refuse_open_bracket(first_line);
      if (ends_statement()) {
        starts_row = take(1) != "," || starts_row;
        is_parted = true;
        continue;
      }
      if (std::exchange(starts_row, false)) {
        const std::size_t width = statement.rows.empty() ? 0 : statement.rows.back().cells.size();
        statement.rows.emplace_back(MatlabRow{{}, line_}).cells.reserve(width);
      }
      std::vector<std::string_view>& cells = statement.rows.back().cells;
      const std::string_view cell = take_cell();
      if (!std::exchange(is_parted, false) && continues(cells.back(), cell)) {
        cells.back() = {cells.back().data(), cell.data() + cell.size()};
      } else {
        cells.push_back(cell);
      }
    }
    take(1);
    skip_space();
    statement.is_table = ends_statement();
  }

  MatlabStatement take_statement() {
    MatlabStatement statement;
    statement.line = line_;
    statement.text = trim(rest_.substr(0, 200).substr(0, rest_.substr(0, 200).find('\n')));
    for (std::size_t depth = 0; depth > 0 || !ends_statement(); skip_space()) {
      if (rest_.empty()) refuse_open_bracket(statement.line);
      std::string& part = statement.is_assignment ? statement.value : statement.target;
      const char c = rest_[0];
      if (at_string()) {
        part += take_string();
      } else if (rest_.size() > 1 && rest_[1] == '=' && contains("=<>~!", {&c, 1})) {
        part += take(2);
      } else if (c == '=' && depth == 0 && !statement.is_assignment) {
        take(1);
        statement.is_assignment = true;
      } else if ((c == '[' || c == '{') && statement.is_assignment && part.empty() &&
                 statement.rows.empty()) {
        take_table(statement);
      } else {
        depth += c == '(' || c == '[' || c == '{' ? 1 : 0;
        depth -= depth > 0 && (c == ')' || c == ']' || c == '}') ? 1 : 0;
        part += take(1);
        // In brackets, a blank parts two items as a comma does.
        if (depth > 0 && rest_.starts_with(' ') && std::isalnum(static_cast<unsigned char>(c)) != 0)
          part += ' ';
      }
    }
    return statement;
  }

  const Text& text_;
  std::string_view rest_;
  std::size_t line_ = 1;
};

}  // namespace

std::vector<MatlabStatement> split_matlab(const Text& text) {
  return MatlabScanner(text).split();
}

}  // namespace nonsep::detail
