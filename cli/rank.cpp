#include "commands.hpp"
#include "nonsep/commands.hpp"
#include "output_file.hpp"
#include "picture_file.hpp"
#include "simulation.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace nonsep::cli {

Exit rank(const Arguments& arguments) {
  Report report = load(arguments, Goal::least_harm);
  prepare_confirming(arguments, report);
  tell_notes(report);
  std::vector<Message> notes;
  StatusLine status;
  Options options = arguments.search;
  const char* stage = "ranking";
  options.on_progress = [&](const Progress& progress) {
    status.show(progress_bar(progress.done.value_or(0)) + stage);
  };
  Ranking ranking =
      nonsep::rank(report.network(), report.question(), arguments.rank_by, notes, options);
  stage = "confirming";
  if (arguments.confirm_all) {
    ranking = confirm_all(report, std::move(ranking), options);
  } else if (arguments.confirm) {
    constexpr std::size_t rows_of_text = 10;
    const bool lists_all = arguments.json || arguments.csv;
    ranking = confirm(report, std::move(ranking),
                      arguments.top > 0 || lists_all ? arguments.top : rows_of_text, options);
  }
  status.erase();
  add_notes(report, std::move(notes));
  ranking.hint = "nonsep check " + report.arguments();
  OutputFile out(arguments.output);
  out.write(arguments.json  ? report.json(ranking, arguments.top)
            : arguments.csv ? report.csv(ranking, arguments.top)
                            : report.text(ranking, arguments.top));
  out.commit();
  write_pictures(arguments, report, ranking);
  return Exit::yes;
}

}  // namespace nonsep::cli
