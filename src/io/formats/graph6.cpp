// McKay's graph6 and sparse6: one graph a line, six bits a character, vertices from 0.
#include <algorithm>
#include <bit>

#include "io/formats/format.hpp"

namespace nonsep::detail {
namespace {

constexpr char bias = 63;

class Bits {
 public:
  explicit Bits(std::string_view characters) : characters_(characters) {}

  [[nodiscard]] std::size_t left() const { return (6 * characters_.size()) - position_; }

  /// Zeros follow the end.
  std::uint64_t take(unsigned count) {
    std::uint64_t value = 0;
    for (; count > 0; --count) {
      value *= 2;
      if (left() == 0) continue;
      value += (characters_[position_ / 6] - bias) >> (5 - position_ % 6) & 1;
      ++position_;
    }
    return value;
  }

  std::uint64_t take_vertex_count() {
    if (!characters_.starts_with('~')) return take(6);
    const bool is_long = characters_.starts_with("~~");
    take(is_long ? 12 : 6);
    return take(is_long ? 36 : 18);
  }

 private:
  std::string_view characters_;
  std::size_t position_ = 0;
};

std::string_view without_header(std::string_view line) {
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<"}) {
    if (line.starts_with(header)) line.remove_prefix(header.size());
  }
  return line;
}

bool is_encoded(std::string_view line) {
  if (line.starts_with(':')) line.remove_prefix(1);
  return !line.empty() &&
         std::all_of(line.begin(), line.end(), [](char c) { return c >= bias && c <= '~'; });
}

void read_dense(Bits& bits, std::size_t line, Records& records) {
  const std::uint64_t size = records.network.names.size();
  records.file.require_count(line, ((size * (size - 1) / 2) + 5) / 6, bits.left() / 6,
                             "characters");
  for (Vertex column = 1; column < size; ++column) {
    for (Vertex row = 0; row < column; ++row) {
      if (bits.take(1) != 0) records.add(line, row, column);
    }
  }
}

void read_sparse(Bits& bits, std::size_t line, Records& records) {
  const Vertex size = records.network.names.size();
  const auto width = static_cast<unsigned>(std::bit_width(std::max(size, 1U) - 1));
  for (std::uint64_t current = 0; bits.left() > width;) {
    current += bits.take(1);
    const std::uint64_t other = bits.take(width);
    if (std::max(current, other) >= size) break;  // the padding
    if (other > current) {
      current = other;
    } else {
      records.add(line, static_cast<Vertex>(other), static_cast<Vertex>(current));
    }
  }
  // Padding is all ones, and some programs add whole characters of it.
  bool is_padding = true;
  const std::size_t surplus = bits.left();
  while (bits.left() > 0) is_padding = bits.take(1) == 1 && is_padding;
  if (surplus >= 6 && size > 1 && !is_padding) {
    records.file.fail(
        line, {},
        "the line names a vertex beyond its " + std::to_string(size) + " or ends within an edge",
        "it may be truncated or damaged");
  }
}

bool is_graph6(const Text& text) {
  Lines lines(text.content());
  if (!lines.next_content("")) return false;
  if (without_header(lines.line()) != lines.line()) return true;
  // A title of one word is made of the same characters, but its table is not.
  return is_encoded(lines.line()) && lines.line() != "{}" && lines.line() != "[]" &&
         (!lines.next_content("") || is_encoded(lines.line()));
}

bool is_sparse6(const Text& text) {
  const std::string_view content = trim(text.content());
  return (content.starts_with(':') || content.starts_with(">>sparse6<<")) && is_graph6(text);
}

void read_graph6(const Text& text, Records& records) {
  records.graph_count = 0;
  for (Lines lines(text.content()); lines.next_content("");) {
    const std::string_view line = without_header(lines.line());
    if (line.empty()) continue;
    if (!is_encoded(line)) {
      text.fail(lines.number(), line, quote(line) + " is neither graph6 nor sparse6",
                "convert other kinds with nauty's copyg, or give " + setting("format"));
    }
    if (!records.wants_graph(++records.graph_count)) continue;
    const bool sparse = line.starts_with(':');
    Bits bits(line.substr(sparse ? 1 : 0));
    const std::string count = std::to_string(bits.take_vertex_count());
    records.network.names = VertexNames(text.claimed_count(lines.number(), count, "vertices"), 0);
    (sparse ? read_sparse : read_dense)(bits, lines.number(), records);
  }
}

}  // namespace

constexpr Format graph6_format{"graph6", is_graph6, read_graph6};
constexpr Format sparse6_format{"sparse6", is_sparse6, read_graph6};

}  // namespace nonsep::detail
