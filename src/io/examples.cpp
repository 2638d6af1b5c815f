#include "io/examples.hpp"

#include "example_files.hpp"
#include "nonsep/io.hpp"

namespace nonsep {

std::vector<std::pair<std::string_view, std::string_view>> examples() {
  return {example_files.begin(), example_files.end()};
}

std::optional<std::string_view> detail::built_in_example(const std::string& path) {
  for (const auto& [name, content] : example_files) {
    std::error_code unknown;
    if (path == "examples/" + std::string(name) && !std::filesystem::exists(path, unknown))
      return content;
  }
  return std::nullopt;
}

}  // namespace nonsep
