// nonsep._core: the library on numbered vertices and flat arrays. The Python package around it
// knows the caller's objects. _core.pyi documents this module.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <thread>

#include "nonsep/nonsep.hpp"

namespace nonsep::python {

namespace nb = nanobind;

nb::object number(const std::optional<Length>& length);
/// From an int or a float.
Amount as_amount(const nb::handle& value);
nb::tuple as_tuple(std::span<const std::uint32_t> ids);
/// Bytes that are not UTF-8, as a file's name may have, become escapes.
nb::str as_text(std::string_view text);
/// Texts, vertices, and pairs of an option and a value.
nb::list as_parts(const Phrase& phrase);
/// The fields of _messages.Message.
nb::tuple as_fields(const Message& message);

nb::list as_notes(const std::vector<Message>& notes);

nb::list as_islands(const std::vector<Island>& islands);

using Points = std::vector<std::pair<double, double>>;

inline std::vector<Point> as_points(const Points& pairs) {
  std::vector<Point> points;
  points.reserve(pairs.size());
  for (const auto& [x, y] : pairs) points.push_back({x, y});
  return points;
}

using Namer = std::function<std::string(Vertex)>;

/// Releases the GIL while it exists.
class Unlocked {
 public:
  Unlocked() : state_(PyEval_SaveThread()) {}
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
  ~Unlocked() { lock(); }

  /// Throws for Ctrl-C. On any other thread than the one that made this, it does nothing.
  void raise_pending_signal();
  /// Makes the call with the GIL, which needs the thread that made this.
  void call_locked(const std::function<void()>& call);

 private:
  void lock() noexcept;

  PyThreadState* state_;
  std::thread::id owner_ = std::this_thread::get_id();
};

/// Runs `call(options)` without the GIL, and lets Ctrl-C end its searches.
template <class Call>
auto interruptibly(Options options, const Call& call) {
  Unlocked unlocked;
  options.on_progress = [&](const Progress& /*progress*/) { unlocked.raise_pending_signal(); };
  return call(options);
}

Report report_on(const Network& network, const Question& question,
                 const std::optional<Simulator>& simulator, const Namer& name = nullptr);

void bind_confirming(nb::module_& module);
void bind_networks(nb::module_& module);
void bind_planning(nb::module_& module);
void bind_rules(nb::module_& module);
void bind_scenarios(nb::module_& module);
void bind_searches(nb::module_& module);

}  // namespace nonsep::python
