// The commands that help to get started.
#include <filesystem>

#include "commands.hpp"
#include "completion_files.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/io.hpp"
#include "nonsep/report.hpp"
#include "output_file.hpp"
#include "terminal.hpp"

namespace nonsep::cli {

Exit examples(const Arguments& arguments) {
  const std::filesystem::path folder = arguments.file.empty() ? "examples" : arguments.file;
  std::error_code reported_below;
  std::filesystem::create_directories(folder, reported_below);
  for (const auto& [name, content] : nonsep::examples()) {
    const std::string path = (folder / name).string();
    if (std::filesystem::exists(path, reported_below)) {
      tell("note", path + " is there already, and stays as it is");
      continue;
    }
    OutputFile file(path);
    file.write(content);
    file.commit();
    print(printable(path) + "\n");
  }
  return Exit::yes;
}

Exit completion(const Arguments& arguments) {
  for (const auto& [name, script] : completion_files) {
    if (name != "nonsep." + arguments.file) continue;
    print(script);
    return Exit::yes;
  }
  throw InputError(Message{"there is no completion for " + quote(arguments.file),
                           "choose from bash and zsh", arguments.file});
}

}  // namespace nonsep::cli
