// GDAL, which is loaded when a file first needs it. It is large and slow to load, and so need not
// be there when nonsep is built, nor for any other format.
#pragma once

#include <cstdint>
#include <string>

namespace nonsep::detail {

/// The part of its C interface that nonsep calls. Its handles are all `void*`.
struct Gdal {
  using Handle = void*;
  using Texts = const char* const*;
  using ErrorHandler = void (*)(int, int, const char*);

  // clang-format off
#define NONSEP_GDAL_FUNCTIONS(F) \
  F(void, RegisterOGRGeoPackage, ()) \
  F(void, RegisterOGRShape, ()) \
  F(void, CPLSetThreadLocalConfigOption, (const char*, const char*)) \
  F(void, CPLPushErrorHandler, (ErrorHandler)) \
  F(void, CPLPopErrorHandler, ()) \
  F(void, CPLErrorReset, ()) \
  F(int, CPLGetLastErrorType, ()) \
  F(const char*, CPLGetLastErrorMsg, ()) \
  F(Handle, VSIFileFromMemBuffer, (const char*, const char*, std::uint64_t, int)) \
  F(int, VSIFCloseL, (Handle)) \
  F(int, VSIUnlink, (const char*)) \
  F(void, VSIFree, (void*)) \
  F(Handle, GDALOpenEx, (const char*, unsigned, Texts, Texts, Texts)) \
  F(void, GDALClose, (Handle)) \
  F(int, GDALDatasetGetLayerCount, (Handle)) \
  F(Handle, GDALDatasetGetLayer, (Handle, int)) \
  F(Handle, GDALDatasetExecuteSQL, (Handle, const char*, Handle, const char*)) \
  F(void, GDALDatasetReleaseResultSet, (Handle, Handle)) \
  F(const char*, OGR_L_GetName, (Handle)) \
  F(unsigned, OGR_L_GetGeomType, (Handle)) \
  F(Handle, OGR_L_GetSpatialRef, (Handle)) \
  F(Handle, OGR_L_GetNextFeature, (Handle)) \
  F(void, OGR_F_Destroy, (Handle)) \
  F(std::int64_t, OGR_F_GetFID, (Handle)) \
  F(int, OGR_F_GetFieldCount, (Handle)) \
  F(Handle, OGR_F_GetFieldDefnRef, (Handle, int)) \
  F(const char*, OGR_Fld_GetNameRef, (Handle)) \
  F(int, OGR_Fld_GetType, (Handle)) \
  F(int, OGR_F_IsFieldSetAndNotNull, (Handle, int)) \
  F(std::int64_t, OGR_F_GetFieldAsInteger64, (Handle, int)) \
  F(const char*, OGR_F_GetFieldAsString, (Handle, int)) \
  F(Handle, OGR_F_GetGeometryRef, (Handle)) \
  F(unsigned, OGR_GT_Flatten, (unsigned)) \
  F(unsigned, OGR_G_GetGeometryType, (Handle)) \
  F(const char*, OGR_G_GetGeometryName, (Handle)) \
  F(Handle, OGR_G_GetLinearGeometry, (Handle, double, char**)) \
  F(void, OGR_G_DestroyGeometry, (Handle)) \
  F(int, OGR_G_GetGeometryCount, (Handle)) \
  F(Handle, OGR_G_GetGeometryRef, (Handle, int)) \
  F(int, OGR_G_GetPointCount, (Handle)) \
  F(double, OGR_G_GetX, (Handle, int)) \
  F(double, OGR_G_GetY, (Handle, int)) \
  F(double, OGR_G_GetZ, (Handle, int)) \
  F(int, OSRExportToWktEx, (Handle, char**, Texts))
// clang-format on

// NOLINTNEXTLINE(bugprone-macro-parentheses): the arguments are parts of a declaration
#define NONSEP_DECLARE(result, name, parameters) result(*name) parameters = nullptr;
  NONSEP_GDAL_FUNCTIONS(NONSEP_DECLARE)
#undef NONSEP_DECLARE

  /// Null if it is not installed.
  static const Gdal* load();

  /// Of a spatial reference, which may be null.
  [[nodiscard]] std::string well_known_text(Handle reference) const;
};

}  // namespace nonsep::detail
