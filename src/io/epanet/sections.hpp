// The syntax of EPANET's input file. As there, keywords go by their first letters, in any case.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "io/text.hpp"

namespace nonsep::detail {

/// The full name, in lower case, of the section that the line starts. Empty if it starts none.
std::string_view epanet_section_of(std::string_view line);

class EpanetRow {
 public:
  explicit EpanetRow(const Text& text) : text_(text) {}

  void split(std::string_view content, std::size_t line);

  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::size_t size() const { return words_.size(); }
  /// Empty beyond the last.
  [[nodiscard]] std::string_view operator[](std::size_t place) const {
    return place < words_.size() ? words_[place] : std::string_view();
  }
  /// Whether the word starts with this keyword, which is in lower case.
  [[nodiscard]] bool is(std::size_t place, std::string_view keyword) const {
    return lower_case((*this)[place].substr(0, keyword.size())) == keyword;
  }
  /// Of the first keyword in pairs of a keyword and a value from `first` on, or else size().
  [[nodiscard]] std::size_t place_of(std::string_view keyword, std::size_t first) const {
    while (first + 1 < size() && !is(first, keyword)) first += 2;
    return first + 1 < size() ? first : size();
  }
  [[nodiscard]] double real(std::size_t place, const char* what) const {
    return text_.real(line_, (*this)[place], what);
  }
  /// Of "1.5", "1:30", "90 MIN" or "1:30 PM", from this word on.
  [[nodiscard]] std::int64_t seconds(std::size_t place) const;
  [[noreturn]] void expected(std::size_t place, const char* what,
                             const char* remedy = "correct it") const {
    text_.expected(line_, what, (*this)[place], remedy);
  }

 private:
  const Text& text_;
  std::vector<std::string_view> words_;
  std::size_t line_ = 0;
};

/// Sections come in any order and refer to each other, so they are gathered first.
class EpanetSections {
 public:
  explicit EpanetSections(const Text& text);

  /// Where [END] starts in the text, or else its size.
  [[nodiscard]] std::size_t end() const { return end_; }
  [[nodiscard]] bool has_end() const { return end_ < text_.content().size(); }
  [[nodiscard]] bool has(std::string_view section) const { return rows_.contains(section); }
  /// Fails for a row of fewer words.
  void each_row(std::string_view section, std::size_t least_words,
                const std::function<void(const EpanetRow&)>& read) const;
  /// The actions of [RULES], which read "THEN PUMP 9 STATUS IS CLOSED" and go on after AND or ELSE.
  void each_action(const std::function<void(const EpanetRow&)>& read) const;

 private:
  const Text& text_;
  std::map<std::string_view, std::vector<std::pair<std::string_view, std::size_t>>> rows_;
  std::size_t end_;
};

}  // namespace nonsep::detail
