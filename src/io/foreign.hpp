// Formats that nonsep does not read. Unless they are recognised, they pass for a strange table.
#pragma once

#include "io/text.hpp"

namespace nonsep::detail {

/// Each throws an InputError that names the format and the way out, if the content is in one.
void refuse_foreign_bytes(const InputFile& file);
void refuse_foreign_text(const Text& text);

}  // namespace nonsep::detail
