#include "io/gdal/library.hpp"

#include <dlfcn.h>

#include <optional>
#include <string>

#include "support/words.hpp"

namespace nonsep::detail {
namespace {

void* open_gdal() {
  // The numbers are those of GDAL 3.0 and later, with room for versions to come.
  for (int number = 60; number >= 26; --number) {
    const std::string name = "libgdal.so." + std::to_string(number);
    if (void* const library = dlopen(name.c_str(), RTLD_LAZY | RTLD_LOCAL)) return library;
  }
  for (const char* name : {"libgdal.so", "libgdal.dylib"}) {
    if (void* const library = dlopen(name, RTLD_LAZY | RTLD_LOCAL)) return library;
  }
  return nullptr;
}

std::optional<Gdal> find_functions() {
  void* const library = open_gdal();
  if (library == nullptr) return std::nullopt;
  Gdal gdal;
  bool has_all = true;
  const auto find = [&]<class Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(dlsym(library, name));
    has_all = has_all && function != nullptr;
  };
#define NONSEP_FIND(result, name, parameters) find(gdal.name, #name);
  NONSEP_GDAL_FUNCTIONS(NONSEP_FIND)
#undef NONSEP_FIND
  if (!has_all) return std::nullopt;
  gdal.RegisterOGRGeoPackage();
  gdal.RegisterOGRShape();
  gdal.RegisterOGRXLSX();
  return gdal;
}

}  // namespace

const Gdal* Gdal::load() {
  static const std::optional<Gdal> gdal = find_functions();
  return gdal ? &*gdal : nullptr;
}

Crs Gdal::crs_of(Handle reference) const {
  char* text = nullptr;
  if (reference == nullptr) return {};
  OSRExportToWkt(reference, &text);
  const std::string well_known = text != nullptr ? text : "";
  VSIFree(text);
  // A GeoPackage has placeholders for layers without a system.
  return contains(well_known, "\"Undefined ") ? Crs() : parse_crs(well_known);
}

Crs complete_crs(Crs crs) {
  if (!crs.name.starts_with("EPSG:") || crs.is_geographic || crs.is_web_mercator ||
      crs.metres_per_unit > 0)
    return crs;
  const std::uint64_t code = parse_count(crs.name.substr(5)).value_or(0);
  const Gdal* const gdal = code < 1'000'000 ? Gdal::load() : nullptr;
  if (gdal == nullptr) return crs;
  gdal->CPLPushErrorHandler([](int /*kind*/, int /*number*/, const char* /*message*/) {});
  void* const reference = gdal->OSRNewSpatialReference(nullptr);
  if (gdal->OSRImportFromEPSG(reference, static_cast<int>(code)) == 0)
    crs = gdal->crs_of(reference);
  gdal->OSRDestroySpatialReference(reference);
  gdal->CPLPopErrorHandler();
  return crs;
}

}  // namespace nonsep::detail
