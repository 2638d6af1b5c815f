#include "hydraulics/toolkit.hpp"

#include <array>
#include <cstdlib>
#include <optional>

#include "nonsep/errors.hpp"
#include "support/shared_library.hpp"

namespace nonsep::detail {
namespace {

std::optional<Toolkit> toolkit_in(const std::string& file) {
  SharedLibrary library(file);
  Toolkit toolkit;
#define NONSEP_FIND(name, parameters) library.find(toolkit.name, "EN_" #name);
  NONSEP_EPANET_FUNCTIONS(NONSEP_FIND)
#undef NONSEP_FIND
  return library.is_whole() ? std::optional(toolkit) : std::nullopt;
}

}  // namespace

Toolkit Toolkit::load(const std::vector<std::string>& files) {
  const std::string remedy =
      "install it with `pip install owa-epanet`, or set NONSEP_EPANET to the file libepanet2.so";
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing here sets the environment
  if (const char* const named = std::getenv("NONSEP_EPANET"); named != nullptr && *named != 0) {
    if (const std::optional<Toolkit> found = toolkit_in(named)) return *found;
    throw InputError(Message{"NONSEP_EPANET is " + quote(named) +
                                 ", which is no library of EPANET's toolkit, 2.2 or later",
                             remedy, named});
  }
  std::vector<std::string> all = files;
  all.insert(all.end(), {"libepanet2.so", "libepanet2.dylib"});
  for (const std::string& file : all) {
    if (const std::optional<Toolkit> found = toolkit_in(file)) return *found;
  }
  throw InputError(
      Message{"confirming needs EPANET's toolkit, 2.2 or later, which was not found", remedy});
}

std::string Toolkit::name() const {
  int version = 0;
  getversion(&version);
  return "EPANET " + std::to_string(version / 10'000) + "." + std::to_string(version / 100 % 100) +
         "." + std::to_string(version % 100);
}

std::string Toolkit::describe(int code) const {
  std::array<char, 256> text{};
  geterror(code, text.data(), text.size() - 1);
  return text[0] == 0 ? "Error " + std::to_string(code) : text.data();
}

}  // namespace nonsep::detail
