// Attributes that say an edge is not simply one working link. Ignoring them silently could promise
// a redundancy that is not there.
#pragma once

#include <optional>
#include <string_view>

#include "network/attributes.hpp"
#include "nonsep/message.hpp"
#include "nonsep/read_options.hpp"

namespace nonsep::detail {

/// Whether an attribute of this name may say that an edge is out of service, or stands for several.
bool tells_of_service(std::string_view attribute);

/// A note that names such attributes, if one of them says so of some edge.
std::optional<Message> note_service(const AttributeTable& attributes, const ReadOptions& options);

}  // namespace nonsep::detail
