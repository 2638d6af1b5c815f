#pragma once

#include <string>

#include "nonsep/explorer.hpp"
#include "report/map/sheet.hpp"

namespace nonsep::detail {

/// A background map. All is empty without one.
struct Tiles {
  /// Throws InputError for an address that the page could not use.
  Tiles(const Explorer::Setup& setup, const Sheet& sheet);

  /// Its scheme and host.
  std::string origin;
  std::string credit;
};

}  // namespace nonsep::detail
