#pragma once

#include "io/text.hpp"
#include "records/records.hpp"

namespace nonsep::detail {

/// Sets the latest record's attributes from a dict, as NetworkX's write_edgelist() prints it.
void read_python_dict(const Text& text, std::size_t line, std::string_view dict, Records& records);

}  // namespace nonsep::detail
