#include "geometry/proj.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <vector>

#include "geometry/geometry.hpp"
#include "support/shared_library.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

/// The part of its C interface that nonsep calls, as of version 7.
struct Proj {
  using Handle = void*;
  using Text = const char*;
  using Size = std::size_t;

  // clang-format off
#define NONSEP_PROJ_FUNCTIONS(F) \
  F(Handle, proj_context_create, ()) \
  F(Handle, proj_context_destroy, (Handle)) \
  F(int, proj_log_level, (Handle, int)) \
  F(int, proj_context_set_enable_network, (Handle, int)) \
  F(Text, proj_context_get_database_path, (Handle)) \
  F(Handle, proj_create, (Handle, Text)) \
  F(Handle, proj_destroy, (Handle)) \
  F(int, proj_get_type, (Handle)) \
  F(Text, proj_get_id_auth_name, (Handle, int)) \
  F(Text, proj_get_id_code, (Handle, int)) \
  F(Text, proj_as_wkt, (Handle, Handle, int, const Text*)) \
  F(Handle, proj_get_source_crs, (Handle, Handle)) \
  F(Handle, proj_crs_get_sub_crs, (Handle, Handle, int)) \
  F(Handle, proj_crs_get_geodetic_crs, (Handle, Handle)) \
  F(Handle, proj_crs_get_coordinate_system, (Handle, Handle)) \
  F(int, proj_cs_get_axis_info, (Handle, Handle, int, Text*, Text*, Text*, double*, Text*, Text*, Text*)) \
  F(int, proj_get_area_of_use, (Handle, Handle, double*, double*, double*, double*, Text*)) \
  F(Handle, proj_create_crs_to_crs_from_pj, (Handle, Handle, Handle, Handle, const Text*)) \
  F(Handle, proj_normalize_for_visualization, (Handle, Handle)) \
  F(Size, proj_trans_generic, (Handle, int, double*, Size, Size, double*, Size, Size, double*, Size, Size, double*, Size, Size))
// clang-format on

// NOLINTNEXTLINE(bugprone-macro-parentheses): the arguments are parts of a declaration
#define NONSEP_DECLARE(result, name, parameters) result(*name) parameters = nullptr;
  NONSEP_PROJ_FUNCTIONS(NONSEP_DECLARE)
#undef NONSEP_DECLARE

  /// PJ_TYPE's values.
  enum Type : std::uint8_t {
    geographic_2d = 12,
    geographic_3d = 13,
    projected = 15,
    compound = 16,
    bound = 19
  };
};

const Proj* load_proj() {
  static const std::optional<Proj> loaded = []() -> std::optional<Proj> {
    constexpr int version_7 = 19;
    const char* const path = std::getenv("NONSEP_PROJ");  // NOLINT(concurrency-mt-unsafe)
    SharedLibrary library =
        path != nullptr ? SharedLibrary(path) : SharedLibrary("proj", version_7);
    Proj proj;
#define NONSEP_FIND(result, name, parameters) library.find(proj.name, #name);
    NONSEP_PROJ_FUNCTIONS(NONSEP_FIND)
#undef NONSEP_FIND
    if (!library.is_whole()) return std::nullopt;
    const Proj::Handle context = proj.proj_context_create();
    proj.proj_log_level(context, 0);
    const bool has_database = proj.proj_context_get_database_path(context) != nullptr;
    proj.proj_context_destroy(context);
    return has_database ? std::optional(proj) : std::nullopt;
  }();
  return loaded ? &*loaded : nullptr;
}

/// A context, with the objects that were made in it.
class ProjSession {
 public:
  using Handle = Proj::Handle;

  ProjSession() : proj(*load_proj()), context(proj.proj_context_create()) {
    proj.proj_log_level(context, 0);
    proj.proj_context_set_enable_network(context, 0);
  }
  ProjSession(const ProjSession&) = delete;
  ProjSession& operator=(const ProjSession&) = delete;
  ~ProjSession() {
    for (const Handle object : objects_) proj.proj_destroy(object);
    proj.proj_context_destroy(context);
  }

  /// Null if the function fails, or its first argument is null.
  template <class Function, class First, class... Rest>
  Handle make(Function Proj::* function, First first, Rest... rest) {
    return first == nullptr ? nullptr
                            : objects_.emplace_back((proj.*function)(context, first, rest...));
  }

  [[nodiscard]] int type_of(Handle crs) const {
    return crs == nullptr ? 0 : proj.proj_get_type(crs);
  }

  /// In metres or in radians. 0 if it is not known.
  double unit_of(Handle crs) {
    double factor = 0;
    if (const Handle axes = make(&Proj::proj_crs_get_coordinate_system, crs))
      proj.proj_cs_get_axis_info(context, axes, 0, nullptr, nullptr, nullptr, &factor, nullptr,
                                 nullptr, nullptr);
    return factor;
  }

  std::string name_of(Handle crs) const {
    constexpr int wkt2_2019 = 2;
    const char* const authority = proj.proj_get_id_auth_name(crs, 0);
    if (authority != nullptr && authority == std::string_view("EPSG"))
      return std::string("EPSG:") + proj.proj_get_id_code(crs, 0);
    const char* const text = proj.proj_as_wkt(context, crs, wkt2_2019, nullptr);
    return text != nullptr ? text : "";
  }

  const Proj& proj;
  const Handle context;

 private:
  std::vector<Handle> objects_;
};

bool names_a_file(const std::string& definition) {
  std::string lower = lower_case(definition);
  std::erase_if(lower, is_blank);
  for (std::size_t at = lower.find("nadgrids=@null"); at != std::string::npos;
       at = lower.find("nadgrids=@null", at))
    lower.erase(at, 8);
  return std::ranges::any_of(std::array{"init=", "grids", "file", "model=", "pipeline"},
                             [&](const char* word) { return contains(lower, word); });
}

/// Its horizontal part. PROJ would take a text without these signs for the name of a system, and
/// find one that sounds alike.
Proj::Handle create_system(ProjSession& session, const std::string& definition) {
  const bool is_string = contains(definition, "+proj=") && !contains(definition, "[");
  if (names_a_file(definition) ||
      (!is_string && definition.find_first_of(":[") == std::string::npos))
    return nullptr;
  const Proj::Handle system =
      session.make(&Proj::proj_create, (definition + (is_string ? " +type=crs" : "")).c_str());
  return session.type_of(system) == Proj::compound
             ? session.make(&Proj::proj_crs_get_sub_crs, system, 0)
             : system;
}

/// East comes before north on both sides. Empty if PROJ knows no way.
Transform transform_between(const std::shared_ptr<ProjSession>& session, Proj::Handle from,
                            Proj::Handle to, const char* option = nullptr) {
  const std::array<const char*, 2> options{option, nullptr};
  const Proj::Handle change =
      to == nullptr ? nullptr
                    : session->make(&Proj::proj_normalize_for_visualization,
                                    session->make(&Proj::proj_create_crs_to_crs_from_pj, from, to,
                                                  nullptr, options.data()));
  if (change == nullptr) return nullptr;
  return [session, change](std::span<Point> points) {
    if (points.empty()) return;
    session->proj.proj_trans_generic(change, 1, &points[0].x, sizeof(Point), points.size(),
                                     &points[0].y, sizeof(Point), points.size(), nullptr, 0, 0,
                                     nullptr, 0, 0);
  };
}

}  // namespace

std::optional<Reprojection> find_reprojection(const std::string& from, const std::string& to) {
  const auto session = std::make_shared<ProjSession>();
  const Proj::Handle source = create_system(*session, from);
  const Proj::Handle target = create_system(*session, to);
  if (Transform exact = transform_between(session, source, target, "ALLOW_BALLPARK=NO"))
    return Reprojection{std::move(exact), true};
  if (Transform rough = transform_between(session, source, target))
    return Reprojection{std::move(rough), false};
  return std::nullopt;
}

bool has_proj() {
  return load_proj() != nullptr;
}

std::optional<Crs> look_up_crs(const std::string& definition) {
  const auto session = std::make_shared<ProjSession>();
  const Proj::Handle given = create_system(*session, definition);
  Proj::Handle system = given;
  if (session->type_of(system) == Proj::bound)
    system = session->make(&Proj::proj_get_source_crs, system);
  if (session->type_of(system) == Proj::compound)
    system = session->make(&Proj::proj_crs_get_sub_crs, system, 0);
  const int type = session->type_of(system);
  Crs crs{.name = {}, .is_geographic = type == Proj::geographic_2d || type == Proj::geographic_3d};
  if (!crs.is_geographic && type != Proj::projected) return std::nullopt;
  crs.name = session->name_of(system);
  // Without a code, only the definition itself tells its datum shift.
  if (!crs.name.starts_with("EPSG:")) crs.name = session->name_of(given);
  const double unit = session->unit_of(system);
  if (crs.is_geographic && std::abs(unit - radians(1)) < 1e-9) return crs;

  if (!crs.is_geographic) crs.metres_per_unit = std::max(unit, 0.0);
  auto& [low, high] = crs.area.emplace();
  if (session->proj.proj_get_area_of_use(session->context, system, &low.x, &low.y, &high.x, &high.y,
                                         nullptr) == 0 ||
      low.x < -180)
    crs.area.reset();
  // A projection's own datum serves to measure lengths, and is quick to find.
  const Proj::Handle target = crs.is_geographic
                                  ? session->make(&Proj::proj_create, "EPSG:4326")
                                  : session->make(&Proj::proj_crs_get_geodetic_crs, system);
  if (target == nullptr) return crs;
  const Transform change = transform_between(session, system, target);
  if (!change) return crs.is_geographic ? std::nullopt : std::optional(crs);
  crs.to_degrees = [change,
                    scale = session->unit_of(target) / radians(1)](std::span<Point> points) {
    change(points);
    for (Point& point : points) point = {point.x * scale, point.y * scale};
  };
  return crs;
}

}  // namespace nonsep::detail
