#include "network/unicode.hpp"

#ifdef NONSEP_HAS_UTF8PROC
#include <utf8proc.h>
#endif

#include <cstdlib>
#include <memory>

#include "support/words.hpp"

namespace nonsep::detail {

#ifdef NONSEP_HAS_UTF8PROC
namespace {

/// Text that is not UTF-8 stays as it is.
std::string mapped(std::string_view text, unsigned options) {
  utf8proc_uint8_t* output = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
                   &output, static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE));
  const std::unique_ptr<void, void (*)(void*)> guard(output, std::free);
  return size < 0 ? std::string(text) : std::string(reinterpret_cast<const char*>(output), size);
}

}  // namespace

std::string folded(std::string_view text) {
  if (is_ascii(text)) return lower_case(text);
  return mapped(text, UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE);
}

std::string composed(std::string_view text) {
  return mapped(text, UTF8PROC_COMPOSE);
}
#else
std::string folded(std::string_view text) {
  return lower_case(text);
}

std::string composed(std::string_view text) {
  return std::string(text);
}
#endif

}  // namespace nonsep::detail
