// Section 3 (useful separator paths) and the end of section 6.2.2 (offline look-ups).
#pragma once

#include <vector>

#include "engines/paper/problem.hpp"

namespace nonsep::detail::paper {

/// Two consecutive edges of a separator path that are no shorter than their chord.
struct Shortcut {
  EdgeId first;
  EdgeId second;
  EdgeId chord;
};

/// Keeps the separator paths that are shorter than each of their chords, and returns one shortcut
/// for each of the others. All chords are looked up together, in linear time and without hashing.
std::vector<Shortcut> keep_useful(const Problem& problem, std::vector<Path>& separators);

}  // namespace nonsep::detail::paper
