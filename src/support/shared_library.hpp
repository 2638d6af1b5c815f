// For libraries that are loaded when a file first needs them.
#pragma once

#include <dlfcn.h>

#include <string>

namespace nonsep::detail {

class SharedLibrary {
 public:
  /// The newest of "libNAME.so.N", with N from `oldest` on. It stays loaded.
  SharedLibrary(const std::string& name, int oldest) {
    constexpr int versions_to_come = 35;
    for (int number = oldest + versions_to_come; number >= oldest && !is_whole(); --number)
      open("lib" + name + ".so." + std::to_string(number));
    for (const char* ending : {".so", ".dylib"}) {
      if (!is_whole()) open("lib" + name + ending);
    }
  }
  explicit SharedLibrary(const std::string& path) { open(path); }

  /// Whether it is there, with every function that was asked for.
  [[nodiscard]] bool is_whole() const { return handle_ != nullptr && has_all_; }

  template <class Function>
  void find(Function& function, const char* name) {
    if (handle_ != nullptr) function = reinterpret_cast<Function>(dlsym(handle_, name));
    has_all_ = has_all_ && function != nullptr;
  }

 private:
  void open(const std::string& path) { handle_ = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL); }

  void* handle_ = nullptr;
  bool has_all_ = true;
};

}  // namespace nonsep::detail
