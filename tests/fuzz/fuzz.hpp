#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "nonsep/errors.hpp"

namespace nonsep::testing {

/// Small numbers that pick the options.
class Choices {
 public:
  explicit Choices(std::uint32_t bits) : bits_(bits) {}

  std::uint32_t below(std::size_t count) {
    const auto bound = static_cast<std::uint32_t>(count);
    return std::exchange(bits_, bits_ / bound) % bound;
  }
  bool yes() { return below(2) == 1; }

 private:
  std::uint32_t bits_;
};

/// Each target defines this. It may throw InputError, and must not fail in any other way.
void consume(std::string_view content, Choices choices);

}  // namespace nonsep::testing

// Up to three bytes after a last byte 0xff pick the options, so that any file is a good seed.
// NOLINTNEXTLINE(misc-definitions-in-headers, readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string_view content(reinterpret_cast<const char*>(data), size);
  std::uint32_t bits = 0;
  if (const std::size_t mark = content.rfind('\xff');
      mark != std::string_view::npos && size - mark <= 4) {
    for (const char byte : content.substr(mark + 1))
      bits = bits << 8 | static_cast<std::uint8_t>(byte);
    content = content.substr(0, mark);
  }
  try {
    nonsep::testing::consume(content, nonsep::testing::Choices(bits));
  } catch (const nonsep::InputError&) {
    return 0;
  }
  return 0;
}
