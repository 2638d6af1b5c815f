// Users' names stay text wherever they are written.
#pragma once

#include <string>
#include <string_view>
#include "nonsep/graph.hpp"

namespace nonsep::detail {

/// In quotes and pure ASCII, which is safe on a terminal whatever the text holds.
void append_json_string(std::string& json, std::string_view text);

/// csv_field(), printable, and with an apostrophe before what a spreadsheet would run as a formula.
std::string csv_cell(std::string_view text);
/// With enough digits for any sum, and without the noise of a conversion.
std::string csv_amount(Length amount);

/// printable(), with entities for the characters that mean something in XML and HTML.
std::string xml_text(std::string_view text);
/// At most about so many characters, with an ellipsis for the rest.
std::string abbreviated(std::string_view text, std::size_t most);

/// printable(), with entities for the characters that mean something in XML and in DOT's labels.
std::string markup(std::string_view text);

}  // namespace nonsep::detail
