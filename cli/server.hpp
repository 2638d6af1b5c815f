// The explorer over HTTP, for this machine's browser alone.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "nonsep/explorer.hpp"

namespace nonsep::cli {

/// Throws InputError in a build that cannot serve.
void require_server();

/// Until Ctrl-C. Port 0 is any free one. `announce` gets the address once it can be opened. Throws
/// InputError if the port is taken.
void serve(const Explorer& explorer, std::uint16_t port,
           const std::function<void(const std::string&)>& announce);

}  // namespace nonsep::cli
