// The layer under every reader: decoded text, its lines and words, and errors that name a place.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/input_file.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

class Text : public NamedFile {
 public:
  /// Decodes the file. An empty `encoding` means: find out, and if that fails, take the
  /// `last_resort`.
  explicit Text(InputFile file, const std::string& encoding = {},
                const char* last_resort = nullptr);
  static Text of(std::string name, std::string_view content) {
    return Text(InputFile(std::move(name), Bytes(content.begin(), content.end())));
  }

  /// For a format whose own programs take any bytes.
  static Text undecoded(std::string name, std::string_view content) {
    return {std::move(name), Bytes(content.begin(), content.end())};
  }

  [[nodiscard]] std::string_view content() const { return view(bytes_); }
  /// For these two, see InputFile.
  [[nodiscard]] const std::string& changed() const { return changed_; }
  [[nodiscard]] const std::string& ending() const { return ending_; }
  /// About guesses in decoding.
  [[nodiscard]] const std::vector<Message>& notes() const { return notes_; }

  /// A whole number that is 0 or more. `what` names it in the error.
  [[nodiscard]] std::uint64_t count(std::size_t line, std::string_view word,
                                    std::string_view what) const;
  /// Likewise, for a count that costs memory although the file need not list what it counts.
  [[nodiscard]] std::uint32_t claimed_count(std::size_t line, std::string_view word,
                                            std::string_view what) const;
  /// A finite number with a decimal point. `what` names it in the error, as in "a length".
  [[nodiscard]] double real(std::size_t line, std::string_view word, const std::string& what) const;
  /// Fails with "expected ... but found ...".
  [[noreturn]] void expected(std::size_t line, const std::string& what, std::string_view found,
                             Phrase remedy) const;
  /// For JSON, GML and XML.
  void require_shallow(std::size_t line, std::size_t depth) const;

 private:
  Text(std::string name, Bytes bytes) : NamedFile(std::move(name)), bytes_(std::move(bytes)) {}

  std::string changed_;
  std::string ending_;
  std::vector<Message> notes_;
  Bytes bytes_;
};

/// The line of each of a rising series of places in a text, for parsers that give offsets.
class LineCounter {
 public:
  explicit LineCounter(std::string_view content) : content_(content) {}

  std::size_t line_at(std::size_t offset) {
    offset = std::clamp(offset, counted_, content_.size());
    line_ += std::count(content_.begin() + counted_, content_.begin() + offset, '\n');
    counted_ = offset;
    return line_;
  }

 private:
  std::string_view content_;
  std::size_t counted_ = 0;
  std::size_t line_ = 1;
};

/// Goes through a text line by line.
class Lines {
 public:
  explicit Lines(std::string_view content) : rest_(content) {}

  /// Returns false at the end.
  bool next();
  /// Moves on to a line that has words, of which the first starts with none of `comment_marks`.
  bool next_content(std::string_view comment_marks);

  [[nodiscard]] std::string_view line() const { return line_; }
  /// From 1.
  [[nodiscard]] std::size_t number() const { return number_; }
  /// Valid until the next move.
  const std::vector<std::string_view>& words();

  /// What follows the current line. skip() passes whole lines of it.
  [[nodiscard]] std::string_view rest() const { return rest_; }
  void skip(std::size_t bytes, std::size_t lines) {
    rest_.remove_prefix(bytes);
    number_ += lines;
  }

 private:
  std::string_view rest_;
  std::string_view line_;
  std::size_t number_ = 0;
  std::vector<std::string_view> words_;
};

}  // namespace nonsep::detail
