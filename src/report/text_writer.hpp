#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>

#include "nonsep/report.hpp"

namespace nonsep::detail {

/// Lines of "heading  value", with the values aligned and made printable.
class TextWriter {
 public:
  explicit TextWriter(const Report& report) : report_(report) {}

  void sentence(std::string_view text) { text_.append(printable(text)) += '\n'; }
  void row(std::string_view heading, std::string_view value) {
    constexpr std::size_t width = 14;
    text_.append("  ").append(heading).append(width - std::min(heading.size(), width - 1), ' ');
    sentence(value);
  }
  void blank_line() { text_ += '\n'; }
  /// See Answer::hint.
  void hint(const std::string& command) {
    if (command.empty()) return;
    blank_line();
    sentence("For the route that does least harm:");
    sentence("  " + command);
  }
  std::string finish() && { return std::move(text_); }

  /// The first `most` names, and a count of the others.
  [[nodiscard]] std::string names(std::span<const Vertex> vertices, std::string_view separator,
                                  std::size_t most) const {
    std::string text;
    for (std::size_t i = 0; i < std::min(vertices.size(), most); ++i) {
      text.append(i == 0 ? "" : separator).append(report_.terms().vertex(vertices[i]));
    }
    return vertices.size() > most
               ? text + " and " + std::to_string(vertices.size() - most) + " more"
               : text;
  }

 private:
  const Report& report_;
  std::string text_;
};

}  // namespace nonsep::detail
