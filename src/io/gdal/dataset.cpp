#include "io/gdal/dataset.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <memory>
#include <utility>

#include "io/lines/line_layer.hpp"

namespace nonsep::detail {
namespace {

/// OGRwkbGeometryType's values.
enum Geometry : std::uint8_t {
  any = 0,
  point = 1,
  line_string = 2,
  multi_point = 4,
  multi_line_string = 5,
  collection = 7,
  circular_string = 8,
  compound_curve = 9,
  multi_curve = 11,
  curve = 13,
};

/// OGRFieldType's values.
constexpr int integer_field = 0;
constexpr int long_field = 12;

/// SQLite's extensions would let a table stand for another file.
constexpr std::array<std::pair<const char*, const char*>, 7> gdal_settings{{
    {"SPATIALITE_LOAD", "NO"},
    {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
    {"OGR_SQLITE_LOAD_EXTENSIONS", ""},
    {"OGR_SQLITE_ALLOW_EXTERNAL_ACCESS", "NO"},
    {"GDAL_PAM_ENABLED", "NO"},
    {"GDAL_NUM_THREADS", "1"},
    {"OGR_GPKG_NUM_THREADS", "1"},
}};

const Gdal& require_gdal(const NamedFile& file, const std::string& kind) {
  if (const Gdal* gdal = Gdal::load()) return *gdal;
  file.fail(0, {}, "reading " + kind + " needs GDAL 3 or later, which was not found",
            "install it (gdal-bin on Debian), or export the file as GeoJSON or CSV");
}

void add_geometry(const Gdal& gdal, Gdal::Handle whole, LineLayer& layer) {
  const bool may_curve = gdal.OGR_GT_Flatten(gdal.OGR_G_GetGeometryType(whole)) > multi_line_string;
  const std::unique_ptr<void, void (*)(void*)> linear(
      may_curve ? gdal.OGR_G_GetLinearGeometry(whole, 0, nullptr) : nullptr,
      gdal.OGR_G_DestroyGeometry);
  for (std::vector<Gdal::Handle> waiting{linear ? linear.get() : whole}; !waiting.empty();) {
    const Gdal::Handle geometry = waiting.back();
    waiting.pop_back();
    const unsigned type = gdal.OGR_GT_Flatten(gdal.OGR_G_GetGeometryType(geometry));
    if (type == multi_point || type == multi_line_string || type == collection) {
      if (gdal.OGR_G_GetGeometryCount(geometry) == 0) layer.pass_over("empty");
      for (int part = gdal.OGR_G_GetGeometryCount(geometry); part-- > 0;)
        waiting.push_back(gdal.OGR_G_GetGeometryRef(geometry, part));
    } else if (type == point || type == line_string) {
      for (int i = 0; type == line_string && i < gdal.OGR_G_GetPointCount(geometry); ++i)
        layer.see_height(gdal.OGR_G_GetZ(geometry, i));
      Polyline points(gdal.OGR_G_GetPointCount(geometry));
      for (int i = 0; i < std::ssize(points); ++i)
        points[i] = {gdal.OGR_G_GetX(geometry, i), gdal.OGR_G_GetY(geometry, i)};
      type == point && !points.empty() ? layer.add_point(points[0])
                                       : layer.add_line(std::move(points));
    } else {
      layer.pass_over(gdal.OGR_G_GetGeometryName(geometry));
    }
  }
}

}  // namespace

Dataset::Dataset(const NamedFile& file, std::string kind)
    : file_(file), kind_(std::move(kind)), gdal_(require_gdal(file, kind_)) {
  static std::atomic<std::uint64_t> count = 0;
  stem_ = "/vsimem/nonsep-" + std::to_string(++count) + "/layer";
  for (const auto& [name, value] : gdal_settings) gdal_.CPLSetThreadLocalConfigOption(name, value);
  gdal_.CPLPushErrorHandler([](int /*kind*/, int /*number*/, const char* /*message*/) {});
  gdal_.CPLErrorReset();
}

Dataset::~Dataset() {
  if (dataset_ != nullptr) gdal_.GDALClose(dataset_);
  for (const std::string& path : mounted_) gdal_.VSIUnlink(path.c_str());
  gdal_.CPLPopErrorHandler();
  for (const auto& [name, value] : gdal_settings)
    gdal_.CPLSetThreadLocalConfigOption(name, nullptr);
}

void Dataset::fail() const {
  std::string reason = gdal_.CPLGetLastErrorMsg();
  for (std::size_t at = 0; (at = reason.find(stem_)) != std::string::npos;)
    reason.replace(at, stem_.size(), "*");
  file_.fail(0, {},
             "GDAL cannot read it as " + kind_ + (reason.empty() ? "" : ": " + quote(reason)),
             "check whether the file is whole, or export it again");
}

std::string Dataset::mount(const Bytes& bytes, const std::string& ending) {
  const std::string& path = mounted_.emplace_back(stem_ + ending);
  if (const Handle opened = gdal_.VSIFileFromMemBuffer(path.c_str(), bytes.data(), bytes.size(), 0))
    gdal_.VSIFCloseL(opened);
  return path;
}

void Dataset::open(const std::string& path, const char* driver, const std::string& option) {
  constexpr unsigned read_only_vectors = 0x04;
  const std::array<const char*, 2> drivers{driver, nullptr};
  const std::array<const char*, 2> options{option.empty() ? nullptr : option.c_str(), nullptr};
  dataset_ =
      gdal_.GDALOpenEx(path.c_str(), read_only_vectors, drivers.data(), options.data(), nullptr);
  if (dataset_ == nullptr) fail();
}

std::vector<std::string> Dataset::ask(const char* sql) const {
  const auto release = [&](Handle result) { gdal_.GDALDatasetReleaseResultSet(dataset_, result); };
  const std::unique_ptr<void, decltype(release)> result(
      gdal_.GDALDatasetExecuteSQL(dataset_, sql, nullptr, nullptr), release);
  if (!result) fail();
  std::vector<std::string> values;
  for_each_feature(result.get(),
                   [&](Handle row) { values.emplace_back(gdal_.OGR_F_GetFieldAsString(row, 0)); });
  return values;
}

std::vector<std::string> Dataset::layer_names(Holding holding) const {
  std::vector<std::string> names;
  for (int place = 0; place < gdal_.GDALDatasetGetLayerCount(dataset_); ++place) {
    const Handle one = gdal_.GDALDatasetGetLayer(dataset_, place);
    const unsigned type =
        holding != Holding::anything ? gdal_.OGR_GT_Flatten(gdal_.OGR_L_GetGeomType(one)) : 0;
    constexpr std::array lines{
        any,         line_string, multi_line_string, collection, circular_string, compound_curve,
        multi_curve, curve};
    if (holding == Holding::points ? type == any || type == point || type == multi_point
                                   : std::count(lines.begin(), lines.end(), type) > 0)
      names.emplace_back(gdal_.OGR_L_GetName(one));
  }
  return names;
}

Dataset::Handle Dataset::layer(const std::string& name) const {
  const std::vector<std::string> names = layer_names(Holding::anything);
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) fail();
  return gdal_.GDALDatasetGetLayer(dataset_, static_cast<int>(found - names.begin()));
}

void Dataset::for_each_feature(Handle layer, const std::function<void(Handle)>& visit) const {
  constexpr int failure = 3;
  for (gdal_.CPLErrorReset();;) {
    const std::unique_ptr<void, void (*)(void*)> feature(gdal_.OGR_L_GetNextFeature(layer),
                                                         gdal_.OGR_F_Destroy);
    if (gdal_.CPLGetLastErrorType() >= failure) fail();
    if (!feature) return;
    visit(feature.get());
  }
}

void Dataset::read_lines(Handle layer, Records& records) const {
  LineLayer lines(records);
  for_each_feature(layer, [&](Handle feature) {
    lines.add_feature(0);
    for (int field = 0; field < gdal_.OGR_F_GetFieldCount(feature); ++field) {
      if (gdal_.OGR_F_IsFieldSetAndNotNull(feature, field) == 0) continue;
      const Handle kind = gdal_.OGR_F_GetFieldDefnRef(feature, field);
      const int type = gdal_.OGR_Fld_GetType(kind);
      // GDAL is slow to spell an integer.
      lines.set_property(gdal_.OGR_Fld_GetNameRef(kind),
                         type == integer_field || type == long_field
                             ? std::to_string(gdal_.OGR_F_GetFieldAsInteger64(feature, field))
                             : std::string_view(gdal_.OGR_F_GetFieldAsString(feature, field)));
    }
    lines.set_property("fid", std::to_string(gdal_.OGR_F_GetFID(feature)));
    const Handle geometry = gdal_.OGR_F_GetGeometryRef(feature);
    geometry == nullptr ? lines.pass_over("null") : add_geometry(gdal_, geometry, lines);
  });
  std::move(lines).finish(parse_crs(gdal_.well_known_text(gdal_.OGR_L_GetSpatialRef(layer))));
}

}  // namespace nonsep::detail
