#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text.hpp"

namespace nonsep::detail {

/// As a delimiter: any run of spaces and tabs.
inline constexpr char blanks = ' ';

/// The delimiter that the first rows agree on.
char detect_delimiter(std::string_view content);

/// Whether the field is how Python prints a dict with text for its keys.
inline bool is_dict(std::string_view field) {
  return field == "{}" || field.starts_with("{'") || field.starts_with("{\"");
}

/// Splits text into rows of trimmed fields. Fields may be in double quotes, as in RFC 4180. A third
/// field may also be a Python dict. Between blanks, a '#' where a third or later field would start
/// begins a comment.
class Rows {
 public:
  Rows(std::string_view content, char delimiter, bool quotes_span_lines = true)
      : rest_(content), delimiter_(delimiter), quotes_span_lines_(quotes_span_lines) {}
  /// A row that was taken for a comment, to be split as if it were none.
  static Rows of_comment(std::string_view raw, char delimiter) {
    Rows rows(raw, delimiter);
    rows.has_comments_ = false;
    return rows;
  }

  /// Moves to the next row with a field that is not empty. Returns false at the end.
  bool next();

  /// Valid until the next move.
  [[nodiscard]] const std::vector<std::string_view>& fields() const { return fields_; }
  /// The row as it stands in the text.
  [[nodiscard]] std::string_view raw() const { return raw_; }
  /// Where the row starts, from 1.
  [[nodiscard]] std::size_t line() const { return line_; }
  /// Whether the row starts with '#' or '%'. In a delimited table that is a name instead, if the
  /// row has a delimiter and no blank follows the mark.
  [[nodiscard]] bool is_comment() const { return is_comment_; }
  /// What is wrong with the row's quotes, if anything.
  [[nodiscard]] std::optional<Message> fault() const;
  void require_sound(const NamedFile& file) const {
    if (fault_ != Fault::sound) file.fail(line_, *fault());
  }

 private:
  enum class Fault : std::uint8_t { sound, open_quote, text_after_quote };

  void split();
  [[nodiscard]] bool at_dict() const;
  void skip_padding();
  [[nodiscard]] bool at_field_end() const;
  std::string_view take_plain();
  std::string_view take_quoted();
  std::string_view take(std::size_t size);

  std::string_view rest_;
  char delimiter_;
  bool quotes_span_lines_;
  bool has_comments_ = true;
  std::size_t next_line_ = 1;

  std::string_view raw_;
  std::size_t line_ = 0;
  bool is_comment_ = false;
  Fault fault_ = Fault::sound;
  std::vector<std::string_view> fields_;
  std::deque<std::string> unescaped_;
};

}  // namespace nonsep::detail
