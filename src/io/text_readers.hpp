// What nonsep/io.hpp reads besides networks, from a text that is decoded already.
#pragma once

#include <vector>

#include "io/text.hpp"
#include "nonsep/io.hpp"

namespace nonsep::detail {

Formula read_cnf(const Text& text);
Pairs read_pairs(const Text& text, const Network& network);
std::vector<Vertex> read_vertices(const Text& text, const Network& network);

}  // namespace nonsep::detail
