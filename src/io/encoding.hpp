#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/input_file.hpp"

namespace nonsep::detail {

/// The text in UTF-8, without a byte-order mark and with "\n" for every kind of line end. An empty
/// `encoding` means: find out. A guess adds a note.
Bytes decode(Bytes bytes, const NamedFile& file, std::string encoding, const char* last_resort,
             std::vector<Message>& notes);

/// A code point in UTF-8, or nothing if it is not a character.
std::string encode_utf8(char32_t code_point);

}  // namespace nonsep::detail
