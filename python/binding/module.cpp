#include <chrono>

#include "binding.hpp"

namespace nonsep::python {
namespace {

void raise_error(const InputError& error, const nb::object& cycle) {
  const nb::object raised =
      nb::module_::import_("nonsep._errors").attr("from_core")(as_fields(error.message()), cycle);
  PyErr_SetObject(raised.type().ptr(), raised.ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const NotChordalError& error) {
    raise_error(error, as_tuple(error.cycle()));
  } catch (const InputError& error) {
    raise_error(error, nb::none());
  }
}

}  // namespace

nb::object number(const std::optional<Length>& length) {
  if (!length) return nb::none();
  return length->is_integer() ? nb::cast(length->integer()) : nb::cast(length->real());
}

Amount as_amount(const nb::handle& value) {
  std::int64_t whole = 0;
  return nb::try_cast(value, whole, false) ? Amount(whole) : Amount(nb::cast<double>(value));
}

nb::tuple as_tuple(std::span<const std::uint32_t> ids) {
  auto tuple = nb::steal<nb::tuple>(PyTuple_New(std::ssize(ids)));
  if (!tuple.is_valid()) throw nb::python_error();
  for (Py_ssize_t i = 0; i < std::ssize(ids); ++i) {
    PyTuple_SetItem(tuple.ptr(), i, nb::int_(ids[i]).release().ptr());
  }
  return tuple;
}

nb::str as_text(std::string_view text) {
  auto decoded = nb::steal<nb::str>(
      PyUnicode_DecodeUTF8(text.empty() ? "" : text.data(), std::ssize(text), "backslashreplace"));
  if (!decoded.is_valid()) throw nb::python_error();
  return decoded;
}

nb::list as_parts(const Phrase& phrase) {
  nb::list parts;
  for (const Phrase::Part& part : phrase.parts()) {
    if (const auto* text = std::get_if<std::string>(&part)) parts.append(as_text(*text));
    if (const auto* vertex = std::get_if<Vertex>(&part)) parts.append(*vertex);
    if (const auto* setting = std::get_if<Setting>(&part))
      parts.append(nb::make_tuple(setting->option, as_text(setting->value)));
  }
  return parts;
}

nb::tuple as_fields(const Message& message) {
  return nb::make_tuple(as_parts(message.problem), as_parts(message.remedy), as_text(message.value),
                        as_text(message.file), message.line, message.record);
}

nb::list as_notes(const std::vector<Message>& notes) {
  nb::list all;
  for (const Message& note : notes) all.append(as_fields(note));
  return all;
}

/// While the interpreter ends, it ends a thread that asks for the GIL by unwinding its stack, which
/// would abort the process here. Such a thread waits for the end instead.
void Unlocked::lock() noexcept {
  try {
    PyEval_RestoreThread(state_);
  } catch (...) {
    while (true) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

void Unlocked::raise_pending_signal() {
  if (std::this_thread::get_id() != owner_) return;
  call_locked([] {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  });
}

void Unlocked::call_locked(const std::function<void()>& call) {
  lock();
  std::exception_ptr raised;
  try {
    call();
  } catch (const std::exception&) {
    raised = std::current_exception();
  }
  state_ = PyEval_SaveThread();
  if (raised) std::rethrow_exception(raised);
}

}  // namespace nonsep::python

NB_MODULE(_core, module) {
  nanobind::set_leak_warnings(false);  // they are about the caller's references at exit
  nanobind::register_exception_translator(nonsep::python::translate);
  module.attr("version") = nonsep::version;
  module.attr("has_sat_stage") = nonsep::has_sat_stage();
  nonsep::python::bind_networks(module);
  nonsep::python::bind_scenarios(module);
  nonsep::python::bind_rules(module);
  nonsep::python::bind_searches(module);
  nonsep::python::bind_planning(module);
  nonsep::python::bind_confirming(module);
}
