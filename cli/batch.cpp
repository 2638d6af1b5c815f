#include "nonsep/batch.hpp"

#include <algorithm>

#include "commands.hpp"
#include "nonsep/io.hpp"
#include "output_file.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

/// Lines of output. Workers write them, so that the main thread only copies.
struct Lines {
  std::string text;
  std::size_t count = 0;
  std::size_t bad = 0;
  std::size_t undecided = 0;
  /// For the first pair that has a route, but none within the budget.
  std::string hint = {};
};

class LineWriter {
 public:
  LineWriter(const Arguments& arguments, const Report& report, const Pairs& list)
      : arguments_(arguments), report_(report), list_(list), options_(arguments.search) {
    options_.cancel = &Interruption::token();
  }

  [[nodiscard]] std::string header() const {
    return arguments_.json || arguments_.length_only ? "" : report_.csv_header();
  }

  void add(Query& query, std::size_t item, Lines& lines) const {
    ++lines.count;
    const auto fault = std::lower_bound(
        list_.faults.begin(), list_.faults.end(), item,
        [](const Pairs::Fault& other, std::size_t place) { return other.place < place; });
    if (fault != list_.faults.end() && fault->place == item) {
      add_fault(*fault, lines);
      return;
    }
    const auto [source, target] = list_.pairs[item];
    try {
      add_answer({source, target, query.solve(source, target, options_)}, lines);
    } catch (const InputError& error) {
      add_fault({item, report_.network().id(source), report_.network().id(target), error.message()},
                lines);
    }
  }

 private:
  void add_fault(const Pairs::Fault& fault, Lines& lines) const {
    ++lines.bad;
    if (arguments_.length_only) {
      lines.text += "error: " + printable(fault.message.located_text(report_.terms())) + "\n";
    } else {
      lines.text += (report_.*(arguments_.json ? &Report::json_fault : &Report::csv_fault))(
          fault.source, fault.target, fault.message);
    }
  }

  void add_answer(const Answer& answer, Lines& lines) const {
    const bool decided = answer.result.stopped_by == Limit::none;
    lines.undecided += decided ? 0 : 1;
    if (lines.hint.empty()) lines.hint = least_harm_command(arguments_, answer.result);
    if (arguments_.length_only) {
      lines.text += (decided ? to_string(answer.result.length.value_or(-1)) : "unknown") + "\n";
    } else {
      lines.text += arguments_.json ? report_.json_line(answer) : report_.csv_line(answer);
    }
  }

  const Arguments& arguments_;
  const Report& report_;
  const Pairs& list_;
  Options options_;
};

std::string count_pairs(std::size_t count) {
  return std::to_string(count) + (count == 1 ? " pair" : " pairs");
}

}  // namespace

Exit batch(const Arguments& arguments) {
  const Report report = load(arguments, Goal::shortest_path);
  tell_notes(report);
  const Pairs list = read_pairs(arguments.pairs, report.network(), arguments.reading.encoding);
  constexpr std::size_t most_notes = 20;
  for (const Message& note : std::span(list.notes).first(std::min(most_notes, list.notes.size())))
    tell("note", note.text(report.terms()));
  const Solver solver(report.question());
  const LineWriter writer(arguments, report, list);

  OutputFile out(arguments.output);
  out.write(writer.header());
  StatusLine status;
  const bool shares_terminal = arguments.output == "-" && output_is_terminal();
  Lines total;
  const auto deliver = [&](const Lines& lines) {
    if (shares_terminal) status.erase();
    out.write(lines.text);
    out.flush();
    total = {{},
             total.count + lines.count,
             total.bad + lines.bad,
             total.undecided + lines.undecided,
             total.hint.empty() ? lines.hint : total.hint};
  };
  const auto answer = [&](Query& query, std::size_t first, std::size_t end) -> Batch::Delivery {
    Lines lines;
    for (std::size_t item = first; item < end; ++item) writer.add(query, item, lines);
    return [&deliver, finished = std::move(lines)] { deliver(finished); };
  };
  const auto show_progress = [&] {
    status.show(progress_bar(static_cast<double>(total.count) /
                             std::max(1.0, static_cast<double>(list.pairs.size()))) +
                std::to_string(total.count) + " of " + std::to_string(list.pairs.size()) +
                " pairs");
  };
  const Interruption interruption;
  run_batch(solver, {list.pairs.size(), answer, show_progress, arguments.threads},
            Interruption::token());
  out.commit();
  status.erase();

  if (!total.hint.empty() && !arguments.length_only)
    tell("note",
         "some pairs have no safe path; for the routes that do least harm, run: " + total.hint);
  if (total.undecided > 0)
    tell("note", "a limit or an interruption left " + count_pairs(total.undecided) + " undecided");
  if (total.bad > 0) {
    tell("error", count_pairs(total.bad) + " could not be asked; the output says why");
    return Exit::bad_input;
  }
  return total.undecided > 0 ? Exit::stopped : Exit::yes;
}

}  // namespace nonsep::cli
