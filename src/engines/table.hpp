// The list of engines.
#pragma once

#include <array>
#include <memory>

#include "engines/engine.hpp"

namespace nonsep::detail {

/// Each engine's name, and the methods that it serves. The first that accepts a job gets it.
// clang-format off
#define NONSEP_ENGINES(ENGINE) \
  ENGINE(fewest_edges, Method::strip, Method::automatic, Method::paper, Method::incremental) \
  ENGINE(strip, Method::strip, Method::automatic) \
  ENGINE(paper, Method::paper) \
  ENGINE(incremental, Method::incremental) \
  ENGINE(label, Method::label, Method::automatic) \
  ENGINE(harm, Method::label, Method::automatic)
// clang-format on

struct EngineEntry {
  std::unique_ptr<Engine> (*make)(const Decomposition& parts);
  Method reported;        ///< the first that it serves, which stands in for Method::automatic
  std::uint32_t methods;  ///< a bit for each that it serves

  template <class... Methods>
  constexpr EngineEntry(decltype(make) maker, Method first, Methods... others)
      : make(maker), reported(first), methods((bit_of(first) | ... | bit_of(others))) {}

  [[nodiscard]] constexpr bool serves(Method method) const {
    return (methods & bit_of(method)) != 0;
  }
  static constexpr std::uint32_t bit_of(Method method) {
    return 1U << static_cast<unsigned>(method);
  }
};

#define NONSEP_DECLARE(name, ...) \
  std::unique_ptr<Engine> make_##name##_engine(const Decomposition& parts);
NONSEP_ENGINES(NONSEP_DECLARE)
#undef NONSEP_DECLARE

#define NONSEP_LIST(name, ...) EngineEntry(make_##name##_engine, __VA_ARGS__),
inline constexpr std::array engine_table{NONSEP_ENGINES(NONSEP_LIST)};
#undef NONSEP_LIST

}  // namespace nonsep::detail
