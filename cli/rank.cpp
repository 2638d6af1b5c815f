#include "commands.hpp"
#include "output_file.hpp"
#include "picture_file.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace nonsep::cli {

Exit rank(const Arguments& arguments) {
  Report report = load(arguments, Goal::least_harm);
  tell_notes(report);
  std::vector<Message> notes;
  StatusLine status;
  Options options = arguments.search;
  options.on_progress = [&](const Progress& progress) {
    status.show(progress_bar(progress.done.value_or(0)) + "ranking");
  };
  Ranking ranking =
      nonsep::rank(report.network(), report.question(), arguments.rank_by, notes, options);
  status.erase();
  add_notes(report, std::move(notes));
  ranking.hint =
      "nonsep check" + typed_without(arguments, {"--by", "--top", "--json", "--csv", "--draw",
                                                 "--progress", "--time-limit", "-o", "--output"});
  OutputFile out(arguments.output);
  out.write(arguments.json  ? report.json(ranking, arguments.top)
            : arguments.csv ? report.csv(ranking, arguments.top)
                            : report.text(ranking, arguments.top));
  out.commit();
  write_pictures(arguments, report, ranking);
  return Exit::yes;
}

}  // namespace nonsep::cli
