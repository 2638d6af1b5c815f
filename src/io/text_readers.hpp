// What nonsep/io.hpp reads besides networks, from a text that is decoded already.
#pragma once

#include <vector>

#include "io/text.hpp"
#include "nonsep/io.hpp"

namespace nonsep::detail {

Formula read_cnf(const Text& text);
Pairs read_pairs(const Text& text, const Network& network);
VertexList read_vertices(const Text& text, const Network& network);
/// All its columns, and no names. `example` is a header for messages.
VertexTable read_columns(const Text& text, const std::string& example);
/// Takes the names out of its columns.
VertexTable with_names(VertexTable table);
Course read_course(const Text& text);
Course as_course(const NamedFile& file, const std::vector<std::vector<Point>>& lines,
                 std::string crs);

}  // namespace nonsep::detail
