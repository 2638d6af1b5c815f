#include "commands.hpp"
#include "output_file.hpp"
#include "picture_file.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace nonsep::cli {

Exit info(const Arguments& arguments) {
  const Report report = load(arguments, Goal::shortest_path);
  print(arguments.json ? report.summary_json() : report.summary_text());
  if (!arguments.defects.empty()) {
    OutputFile file(arguments.defects);
    file.write(report.defects_geojson());
    file.commit();
  }
  write_pictures(arguments, report);
  return Exit::yes;
}

}  // namespace nonsep::cli
