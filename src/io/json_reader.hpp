#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "io/text.hpp"

namespace nonsep::detail {

/// Whether the text starts as JSON does. A GUID or an IPv6 address starts with a bracket too.
bool starts_as_json(std::string_view content);

/// Hands a derived reader the parts of a JSON text. It takes Python's NaN and Infinity as well.
class JsonReader {
 public:
  explicit JsonReader(const Text& text) : text_(text), lines_(text.content()) {}
  virtual ~JsonReader() = default;

  /// Throws InputError if the JSON is not valid, or this build lacks RapidJSON.
  /// A sequence has several texts, between line breaks or record separators.
  void parse(bool may_be_sequence = false);

 protected:
  enum class Container : std::uint8_t { object, array };

  virtual void open(Container container) = 0;
  virtual void close() = 0;
  virtual void key(std::string_view name) = 0;
  /// Numbers and truth values come as they are written, and null as nothing.
  virtual void value(std::string_view word, bool is_string) = 0;

  /// How many containers are open, with the one that open() or close() is called for.
  [[nodiscard]] std::size_t depth() const { return depth_; }
  [[nodiscard]] std::size_t line() { return lines_.line_at(offset_); }
  [[nodiscard]] const Text& text() const { return text_; }

 private:
  class Handler;

  const Text& text_;
  LineCounter lines_;
  std::size_t offset_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace nonsep::detail
