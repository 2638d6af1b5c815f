#pragma once

#include "io/input_file.hpp"

namespace nonsep::detail {

/// While QGIS has a GeoPackage open, SQLite keeps the saved edits in a second file. GDAL sees only
/// our copy of the first, so this puts the committed pages into that. Returns whether there were
/// any.
bool apply_write_ahead_log(InputFile& file);

}  // namespace nonsep::detail
