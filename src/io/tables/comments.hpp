// The lines of a table that start with # or %.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/layout.hpp"
#include "io/tables/rows.hpp"

namespace nonsep::detail {

class TableComments {
 public:
  TableComments(const Text& text, char delimiter, const TableLayout& layout, Records& records)
      : text_(text), delimiter_(delimiter), layout_(layout), records_(records) {}

  /// Takes in the headers of SNAP and KONECT. Returns whether the row is to be read as a record.
  bool read(const Rows& comment);
  /// Makes sure that no edge has vanished silently.
  void finish() const;

  [[nodiscard]] bool is_konect() const { return is_konect_; }
  [[nodiscard]] bool is_bipartite() const { return is_bipartite_; }

 private:
  struct Skipped {
    std::size_t line;
    std::string_view raw;
  };

  [[nodiscard]] bool has_shape_of_record(const Rows& row) const;
  void read_header(const Rows& comment);
  void read_konect_header(std::size_t line, const std::vector<std::string_view>& words);

  const Text& text_;
  char delimiter_;
  const TableLayout& layout_;
  Records& records_;
  bool is_konect_ = false;
  bool is_bipartite_ = false;
  std::vector<Skipped> skipped_;
};

}  // namespace nonsep::detail
