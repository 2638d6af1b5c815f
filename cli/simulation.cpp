#include "simulation.hpp"

#include <glob.h>

#include <cstdlib>
#include <filesystem>

#include "output_file.hpp"
#include "steps.hpp"

namespace nonsep::cli {

Hydraulics hydraulics_for(const Arguments& arguments) {
  std::error_code unknown;
  std::vector<std::string> prefixes;
  if (const auto program = std::filesystem::read_symlink("/proc/self/exe", unknown);
      program.parent_path().filename() == "bin")
    prefixes.push_back(program.parent_path().parent_path());
  for (const auto& [name, folder] : {std::pair("VIRTUAL_ENV", ""), std::pair("CONDA_PREFIX", ""),
                                     std::pair("HOME", "/.local")}) {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing here sets the environment
    if (const char* const value = std::getenv(name); value != nullptr && *value == '/')
      prefixes.push_back(value + std::string(folder));
  }
  prefixes.emplace_back("/usr/local");
  Hydraulics hydraulics = arguments.hydraulics;
  for (const char* pattern : {"/libepanet2.so", "/lib/python3*/*-packages/epanet/libepanet2.*",
                              "/lib/python3*/*-packages/wntr/epanet/libepanet/*/libepanet22.*"}) {
    for (const std::string& prefix : prefixes) {
      glob_t found{};
      // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread runs yet
      if (glob((prefix + pattern).c_str(), 0, nullptr, &found) == 0)
        hydraulics.libraries.insert(hydraulics.libraries.end(), found.gl_pathv,
                                    found.gl_pathv + found.gl_pathc);
      globfree(&found);
    }
  }
  return hydraulics;
}

void prepare_confirming(const Arguments& arguments, Report& report) {
  if (arguments.confirm) {
    report.confirm_with({report.network(), report.question(), hydraulics_for(arguments)});
  } else if (std::optional<Message> note = unchecked_pressure(report.network())) {
    report.add_note(std::move(*note));
  }
}

void write_model(const Arguments& arguments, Report& report, const Work& work) {
  if (arguments.exported.empty()) return;
  std::vector<Message> notes;
  const std::string model = export_model(report.network(), report.question(), work, notes,
                                         arguments.hydraulics.hours.from);
  add_notes(report, std::move(notes));
  OutputFile file(arguments.exported);
  file.write(model);
  file.commit();
}

}  // namespace nonsep::cli
