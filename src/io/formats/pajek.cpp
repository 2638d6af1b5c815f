// Pajek's .net and .paj: vertices by number, and arcs and edges as lines, lists or a matrix.
#include "io/formats/format.hpp"
#include "io/tables/rows.hpp"

namespace nonsep::detail {
namespace {

/// A project file holds these beside its networks.
bool starts_other_data(std::string_view word) {
  return is_among(word, {"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"});
}

class PajekReader {
 public:
  PajekReader(const Text& text, Records& records)
      : text_(text), records_(records), rows_(text.content(), blanks, false) {
    records.graph_count = 0;
  }

  void read() {
    while (rows_.next()) {
      if (rows_.raw().starts_with('%')) continue;
      if (word(0).starts_with('*')) {
        start_section(lower_case(word(0)));
      } else if (section_ != Section::other) {
        rows_.require_sound(text_);
        read_row();
      }
    }
    finish_matrix();
  }

 private:
  enum class Section : std::uint8_t { other, vertices, pairs, lists, matrix };

  [[nodiscard]] std::string_view word(std::size_t place) const {
    return place < rows_.fields().size() ? rows_.fields()[place] : std::string_view();
  }
  [[nodiscard]] Vertex vertex(std::string_view number) const {
    return records_.numbered_vertex(rows_.line(), number);
  }

  void start_section(const std::string& name) {
    finish_matrix();
    section_ = Section::other;
    if (name == "*network") {
      in_network_ = true;
    } else if (starts_other_data(name)) {
      in_network_ = false;
    } else if (name == "*vertices") {
      if (in_network_) is_wanted_ = records_.wants_graph(++records_.graph_count);
      if (!in_network_ || !is_wanted_) return;
      number_vertices(text_, records_, rows_.line(), word(1));
      first_mode_ = word(2).empty()
                        ? 0
                        : text_.claimed_count(rows_.line(), word(2), "vertices of the first mode");
      section_ = Section::vertices;
    } else if (!is_among(name, {"*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix"})) {
      text_.expected(rows_.line(), "a section such as *Vertices, *Arcs or *Edges", word(0),
                     "correct or remove it");
    } else if (records_.graph_count == 0) {
      text_.expected(rows_.line(), "*Vertices", word(0), "start with the number of vertices");
    } else if (is_wanted_) {
      section_ = name == "*matrix"        ? Section::matrix
                 : name.ends_with("list") ? Section::lists
                                          : Section::pairs;
      is_directed_ = !name.starts_with("*edges");
      relation_ = word(1).starts_with(':') ? word(2).empty() ? word(1).substr(1) : word(2) : "";
      cells_ = 0;
    }
  }

  void read_row() {
    if (section_ == Section::vertices) {
      const Vertex own = vertex(word(0));
      records_.vertices.set(own, "label", word(1));
      if (parse_real(word(2)) && parse_real(word(3)))
        records_.vertices.set_screen_position(own, word(2), word(3));
    } else if (section_ == Section::pairs) {
      const std::size_t first = word(0).ends_with(':') ? 1 : 0;
      if (word(first + 1).empty())
        text_.expected(rows_.line(), "two vertices", rows_.raw(), "complete the line");
      const std::string_view value = word(first + 2);
      const bool is_keyword = !value.empty() && !word(first + 3).empty() && !is_digit(value.back());
      add(vertex(word(first)), vertex(word(first + 1)),
          is_keyword || value.starts_with('[') ? "" : value);
    } else if (section_ == Section::lists) {
      for (std::size_t place = 1; place < rows_.fields().size(); ++place)
        add(vertex(word(0)), vertex(word(place)), "");
    } else {
      for (const std::string_view cell : rows_.fields()) read_cell(cell);
    }
  }

  [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> matrix_size() const {
    const Vertex count = records_.network.names.size();
    return first_mode_ == 0 || first_mode_ >= count ? std::pair(count, count)
                                                    : std::pair(first_mode_, count - first_mode_);
  }

  void read_cell(std::string_view cell) {
    const auto [height, width] = matrix_size();
    if (cells_ == height * width) text_.require_count(rows_.line(), cells_, cells_ + 1, "cells");
    const std::uint64_t place = cells_++;
    if (text_.real(rows_.line(), cell, "a cell of the matrix") == 0) return;
    add(static_cast<Vertex>(place / width),
        static_cast<Vertex>((place % width) + records_.network.names.size() - width), cell);
  }

  void finish_matrix() const {
    if (section_ == Section::matrix)
      text_.require_count(rows_.line(), matrix_size().first * matrix_size().second, cells_,
                          "cells");
  }

  /// A line without a value has the value 1.
  void add(Vertex u, Vertex v, std::string_view value) {
    records_.add(rows_.line(), u, v);
    if (is_directed_) records_.set_directed(true);
    records_.set(records_.columns.insert_length("weight"), rows_.line(),
                 value.empty() ? "1" : value);
    if (!relation_.empty()) records_.set("relation", rows_.line(), relation_);
  }

  const Text& text_;
  Records& records_;
  Rows rows_;
  Section section_ = Section::other;
  bool in_network_ = true;
  bool is_wanted_ = false;
  bool is_directed_ = false;
  std::string relation_;
  Vertex first_mode_ = 0;
  std::uint64_t cells_ = 0;
};

bool is_pajek(const Text& text) {
  Lines lines(text.content());
  // Another format's first line may be the whole file, which is too long to split.
  if (!lines.next_content("%#") || !trim(lines.line()).starts_with('*')) return false;
  const std::string start = lower_case(lines.words()[0]);
  return start.starts_with("*vertices") || start.starts_with("*network") ||
         starts_other_data(start);
}

}  // namespace

constexpr Format pajek_format{"pajek", is_pajek, [](const Text& text, Records& records) {
                                PajekReader(text, records).read();
                              }};

}  // namespace nonsep::detail
