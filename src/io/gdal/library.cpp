#include "io/gdal/library.hpp"

#include <array>
#include <optional>

#include "support/shared_library.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

std::optional<Gdal> find_functions() {
  constexpr int version_3_0 = 26;
  SharedLibrary library("gdal", version_3_0);
  Gdal gdal;
#define NONSEP_FIND(result, name, parameters) library.find(gdal.name, #name);
  NONSEP_GDAL_FUNCTIONS(NONSEP_FIND)
#undef NONSEP_FIND
  if (!library.is_whole()) return std::nullopt;
  gdal.RegisterOGRGeoPackage();
  gdal.RegisterOGRShape();
  return gdal;
}

}  // namespace

const Gdal* Gdal::load() {
  static const std::optional<Gdal> gdal = find_functions();
  return gdal ? &*gdal : nullptr;
}

std::string Gdal::well_known_text(Handle reference) const {
  std::string well_known;
  // The first version cannot express every system.
  for (const char* format : {"FORMAT=WKT1", "FORMAT=WKT2"}) {
    if (reference == nullptr || !well_known.empty()) break;
    char* text = nullptr;
    if (OSRExportToWktEx(reference, &text, std::array<const char*, 2>{format, nullptr}.data()) == 0)
      well_known = text;
    VSIFree(text);
  }
  // A GeoPackage has placeholders for layers without a system.
  return contains(well_known, "\"Undefined ") ? "" : well_known;
}

}  // namespace nonsep::detail
