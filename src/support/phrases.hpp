// Pieces that messages and reports are made of.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "nonsep/graph.hpp"
#include "nonsep/message.hpp"

namespace nonsep::detail {

inline Phrase setting(std::string option, std::string value = {}) {
  return Phrase::setting(std::move(option), std::move(value));
}

/// As in "1 edge" and "2 edges". The plural defaults to the singular with an s.
std::string count_of(std::size_t count, std::string_view singular, std::string_view plural = {});

/// With so many significant digits, or all of its whole part. `upwards` never gives less.
std::string rounded(Length number, int digits, bool upwards = false);

/// The first `most`, with a count in place of the others.
std::string join(const std::vector<std::string>& texts, std::string_view separator,
                 std::size_t most);

/// In quotes if CSV needs them.
std::string csv_field(const std::string& text);

/// "A,B" or, with an attribute, "ATTR=A,B", and each value once.
std::string spell_choice(const std::string& attribute, const std::vector<std::string>& values);

/// Each in quotes, separated by commas, and the first few only.
std::string quote_all(const std::vector<std::string>& texts);

/// The vertices, with a count in place of those beyond `most`.
Phrase list_vertices(std::span<const std::uint32_t> vertices, const char* separator,
                     std::size_t most);

/// A file as messages name it. Line 0 stands for the file as a whole.
class NamedFile {
 public:
  explicit NamedFile(std::string name) : name_(std::move(name)) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] Message message(std::size_t line, std::string_view value, Phrase problem,
                                Phrase remedy = {}) const;
  /// Throws that as an InputError.
  [[noreturn]] void fail(std::size_t line, std::string_view value, Phrase problem,
                         Phrase remedy) const;
  [[noreturn]] void fail(std::size_t line, Message message) const;
  /// Fails unless the header at `line` promised as many things as were found.
  void require_count(std::size_t line, std::uint64_t promised, std::uint64_t found,
                     std::string_view things) const;

 private:
  std::string name_;
};

}  // namespace nonsep::detail
