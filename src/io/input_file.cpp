#include "io/input_file.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <ctime>
#include <filesystem>
#include <memory>
#include <system_error>

#include "io/examples.hpp"
#include "io/limits.hpp"
#include "io/packing/unpack.hpp"
#include "nonsep/io.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

std::string local_time(std::time_t time) {
  std::tm parts{};
  std::array<char, 32> text{};
  if (localtime_r(&time, &parts) == nullptr) return {};
  return {text.data(), std::strftime(text.data(), text.size(), "%Y-%m-%d %H:%M", &parts)};
}

}  // namespace

InputFile::InputFile(std::string name, Bytes packed)
    : NamedFile(std::move(name)), bytes(std::move(packed)) {
  ending = lower_case(std::filesystem::path(unpack(*this, bytes)).extension().string());
}

InputFile InputFile::open(const std::string& spelt) {
  const std::pair both = split_layer(spelt);
  const std::string& path = both.first;
  if (const auto example = built_in_example(path))
    return {path, Bytes(example->begin(), example->end())};
  const NamedFile named(path == "-" ? "standard input" : spelt);
  const auto fail = [&] {
    named.fail(0, path, "cannot read it: " + std::generic_category().message(errno),
               "check the path");
  };
  const std::unique_ptr<FILE, int (*)(FILE*)> opened(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rb"),
      [](FILE* f) { return std::fclose(f); });
  FILE* const file = path == "-" ? stdin : opened.get();
  struct stat facts{};
  if (file == nullptr || fstat(fileno(file), &facts) != 0) fail();

  Bytes bytes;
  std::size_t size = 0;
  // One byte beyond the known size lets the first read see the end.
  for (auto capacity = std::max<std::size_t>(facts.st_size + 1, 1 << 16); size == bytes.size();
       capacity = std::min(2 * capacity, limits::text_bytes + 1)) {
    if (size > limits::text_bytes || capacity > limits::text_bytes + 1) {
      named.fail(
          0, {},
          "it is larger than the limit of " + std::to_string(limits::text_bytes >> 30) + " GiB",
          "build the graph with the library instead");
    }
    bytes.resize(capacity);
    size += std::fread(bytes.data() + size, 1, capacity - size, file);
    if (std::ferror(file) != 0) fail();
  }
  bytes.resize(size);
  InputFile input(named.name(), std::move(bytes));
  if (path != "-") input.path = path;
  if (S_ISREG(facts.st_mode)) input.changed = local_time(facts.st_mtime);
  input.layer = both.second;
  return input;
}

void refuse_without(const NamedFile& file, const std::string& what, std::string_view package) {
  file.fail(0, {}, what + " needs a library that this build of nonsep lacks",
            "install " + std::string(package) +
                " (its name on Debian), and build or install nonsep again");
}

}  // namespace nonsep::detail

/// A layer's name may have a colon too.
std::pair<std::string, std::string> nonsep::split_layer(const std::string& path) {
  std::error_code unknown;
  if (std::filesystem::exists(path, unknown)) return {path, {}};
  for (std::size_t colon = path.find(':'); colon < path.size() - 1;
       colon = path.find(':', colon + 1)) {
    if (std::filesystem::is_regular_file(path.substr(0, colon), unknown))
      return {path.substr(0, colon), path.substr(colon + 1)};
  }
  return {path, {}};
}
