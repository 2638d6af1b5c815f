#include "nonsep/generate.hpp"
#include "commands.hpp"
#include "counted_list.hpp"

namespace nonsep::cli {

Exit generate(const Arguments& arguments) {
  const auto [graph, source, target] =
      nonsep::generate(arguments.family, arguments.vertices, arguments.seed);
  OutputFile out(arguments.output);
  write_counted_list(out, graph, source, target);
  out.commit();
  return Exit::yes;
}

}  // namespace nonsep::cli
