#include "io/tables/python_dict.hpp"

namespace nonsep::detail {
namespace {

/// The text up to the next `stop` that is outside quotes and brackets.
std::string_view take_python_item(std::string_view& rest, char stop) {
  std::size_t depth = 0;
  char quote_mark = 0;
  std::size_t i = 0;
  for (; i < rest.size() && (quote_mark != 0 || depth > 0 || rest[i] != stop); ++i) {
    const char c = rest[i];
    if (quote_mark != 0) {
      if (c == quote_mark) quote_mark = 0;
      if (c == '\\') ++i;
    } else if (c == '\'' || c == '"') {
      quote_mark = c;
    } else if (c == '(' || c == '[' || c == '{') {
      ++depth;
    } else if (c == ')' || c == ']' || c == '}') {
      --depth;
    }
  }
  const std::string_view item = trim(rest.substr(0, i));
  rest.remove_prefix(std::min(i + 1, rest.size()));
  const bool quoted =
      item.size() > 1 && (item[0] == '\'' || item[0] == '"') && item.back() == item[0];
  return quoted ? item.substr(1, item.size() - 2) : item;
}

}  // namespace

void read_python_dict(const Text& text, std::size_t line, std::string_view dict, Records& records) {
  if (!dict.starts_with('{') || !dict.ends_with('}')) {
    text.expected(line, "attributes as in {'weight': 3}", dict,
                  "correct them, or check whether the file is truncated");
  }
  for (dict = dict.substr(1, dict.size() - 2); !trim(dict).empty();) {
    EdgeColumn& column = records.columns.insert(take_python_item(dict, ':'));
    records.set(column, line, take_python_item(dict, ','));
  }
}

}  // namespace nonsep::detail
