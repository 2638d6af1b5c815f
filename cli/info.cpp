#include "commands.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace nonsep::cli {

Exit info(const Arguments& arguments) {
  const Report report = load(arguments, Goal::shortest_path);
  print(arguments.json ? report.summary_json() : report.summary_text());
  return Exit::yes;
}

}  // namespace nonsep::cli
