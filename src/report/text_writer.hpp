#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "nonsep/report.hpp"
#include "report/figures.hpp"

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
  /// All columns but the last are aligned on the right.
  void table(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths(rows[0].size() - 1);
    for (const auto& cells : rows) {
      for (std::size_t i = 0; i < widths.size(); ++i)
        widths[i] = std::max(widths[i], cells[i].size());
    }
    for (const auto& cells : rows) {
      std::string line;
      for (std::size_t i = 0; i < widths.size(); ++i)
        line.append(2 + widths[i] - cells[i].size(), ' ').append(cells[i]);
      sentence(line + "  " + cells.back());
    }
  }

  void islands(const std::vector<Island>& all) {
    constexpr std::size_t most = 5;
    for (std::size_t i = 0; i < std::min(all.size(), most); ++i)
      row(i > 0 ? "" : all.size() > 1 ? "islands" : "island", Figures(report_).island(all[i]));
    if (all.size() > most)
      row("", "and " + std::to_string(all.size() - most) + " more (JSON lists all)");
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
