/// \file
/// Errors and notes as data, so that each front end can word them in its own terms.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace nonsep {

/// An option that a message recommends.
struct Setting {
  /// As ReadOptions or Python has it, such as "source_column".
  std::string option;
  /// A value, "true" to turn a switch on, a placeholder in capitals, or empty for the option alone.
  std::string value;

  bool operator==(const Setting&) const = default;
};

/// A front end's words. By default a setting reads `option=value`, and a vertex is its number.
struct Terms {
  std::function<std::string(const Setting&)> setting = nullptr;
  std::function<std::string(std::uint32_t)> vertex = nullptr;
};

/// Text in which settings and vertices are not spelt yet. Phrases and strings join with `+`.
class Phrase {
 public:
  using Part = std::variant<std::string, Setting, std::uint32_t>;

  Phrase() = default;
  Phrase(const char* text);
  Phrase(std::string text);
  static Phrase setting(std::string option, std::string value = {});
  static Phrase vertex(std::uint32_t vertex);

  Phrase& operator+=(const Phrase& more);
  friend Phrase operator+(Phrase start, const Phrase& more) { return std::move(start += more); }

  [[nodiscard]] bool empty() const { return parts_.empty(); }
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] std::string text(const Terms& terms = {}) const;

 private:
  std::vector<Part> parts_;
};

/// An error or a note. Whatever does not apply is empty, or 0.
struct Message {
  Phrase problem;
  Phrase remedy = {};
  std::string value = {};  ///< the text at fault, whole
  std::string file = {};
  std::size_t line = 0;  ///< from 1
  /// For edges that come from no file: the place of the one at fault, from 0.
  std::optional<std::size_t> record = std::nullopt;

  /// "problem; remedy".
  [[nodiscard]] std::string text(const Terms& terms = {}) const;
  /// The same, after "file:line: " or "edge 7: ".
  [[nodiscard]] std::string located_text(const Terms& terms = {}) const;
};

/// A user's text as messages show it: in quotes, and cut short if long.
std::string quote(std::string_view text);

/// The first of the words that takes fewest slips to mistype as the text. Empty if there is none.
std::string nearest_of(std::string_view text, const std::vector<std::string>& words);

}  // namespace nonsep
