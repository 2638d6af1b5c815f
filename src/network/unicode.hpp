// Comparing text as people read it. A build without utf8proc handles ASCII only.
#pragma once

#include <string>
#include <string_view>

namespace nonsep::detail {

/// The same for texts that differ only in case, in width, in how accents are stored, or in
/// invisible characters.
std::string folded(std::string_view text);

/// Unicode's normal form C.
std::string composed(std::string_view text);

}  // namespace nonsep::detail
