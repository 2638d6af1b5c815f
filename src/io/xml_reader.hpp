#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "io/text.hpp"

namespace nonsep::detail {

/// The name of an XML text's first element, without its prefix. Empty if the text is no XML.
std::string_view xml_root(std::string_view content);

/// Hands a derived reader the elements of an XML text. Entities, which could expand without limit
/// or name other files, are refused.
class XmlReader {
 public:
  explicit XmlReader(const Text& text) : text_(text), lines_(text.content()) {}
  virtual ~XmlReader() = default;

  /// Throws InputError if the XML is not well-formed, or this build lacks expat.
  void parse();

 protected:
  /// Names and values in turn, and then null.
  using Attributes = const char**;

  /// Tags come without their prefix. `before` and `inside` are the characters since the last tag.
  virtual void start(std::string_view tag, Attributes attributes, std::string_view before) = 0;
  virtual void end(std::string_view inside) = 0;

  /// Of the current tag.
  [[nodiscard]] std::size_t line() { return lines_.line_at(offset_); }
  [[nodiscard]] const Text& text() const { return text_; }
  static std::string_view optional(Attributes attributes, std::string_view name) {
    for (; *attributes != nullptr; attributes += 2) {
      if (**attributes == name[0] && *attributes == name) return attributes[1];
    }
    return {};
  }
  [[nodiscard]] std::string_view required(Attributes attributes, std::string_view name);

 private:
  const Text& text_;
  LineCounter lines_;
  std::size_t offset_ = 0;
};

}  // namespace nonsep::detail
