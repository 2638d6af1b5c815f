// Names that are probably not the vertices that they become. A table has no list of its vertices,
// so a second spelling or the mark of a missing value would silently make a new one.
#pragma once

#include <optional>
#include <vector>

#include "nonsep/graph.hpp"
#include "nonsep/message.hpp"
#include "support/string_table.hpp"

namespace nonsep::detail {

/// The first id for which is_placeholder() holds.
std::optional<Vertex> find_placeholder(const StringTable& ids);

/// About look-alikes, ids that a spreadsheet has rounded, and words such as "unknown".
std::vector<Message> note_suspect_ids(const StringTable& ids);

}  // namespace nonsep::detail
