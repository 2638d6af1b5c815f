// What the name of a column or an attribute suggests. Case, blanks and punctuation do not matter.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace nonsep::detail {

/// "edgeLength (km)" gives edge, length, km.
std::vector<std::string> words_of(std::string_view name);

/// As "fk_pipe" and "MainID" do.
bool suggests_an_edge(std::string_view name);

/// 2 for a name such as "Weight", 1 for one such as "length_km", and else 0.
int length_likeness(std::string_view name);

/// Whether the attribute identifies something, and so is no length even if it holds numbers.
bool is_identifier(std::string_view name);

}  // namespace nonsep::detail
