#pragma once

#include <string>

namespace nonsep::cli {

/// "svg", "png" or "dot", by the path's ending. Throws InputError for any other.
std::string picture_format(const std::string& path);

/// Writes a picture that is given in DOT. For SVG and PNG this runs Graphviz's `dot`.
void write_picture(const std::string& path, const std::string& dot);

}  // namespace nonsep::cli
