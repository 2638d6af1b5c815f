/// \file
/// Answers as text, JSON, CSV and pictures: exactly what the program prints.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nonsep/consequences.hpp"
#include "nonsep/course.hpp"
#include "nonsep/network.hpp"
#include "nonsep/paper.hpp"
#include "nonsep/rank.hpp"

namespace nonsep {

/// A path or, if `path` is empty, any edges, and what removing them would do.
struct CheckedPath {
  std::vector<Vertex> path;
  PathCheck check;
  Amount harm;

  /// These two throw what check_path() and check_edges() throw.
  static CheckedPath of_path(const Question& question, std::vector<Vertex> path);
  static CheckedPath of_edges(const Question& question, std::vector<EdgeId> edges);
};

/// The shortest route of all, whatever it cuts off, in O(m log m) time. Nothing if there is none.
/// Throws InputError for an end that is no vertex.
std::optional<CheckedPath> plain_path(const Solver& solver, const Question& question, Vertex source,
                                      Vertex target);

/// A result with what puts it in context. A report shows the parts that are there.
struct Answer {
  struct Seconds {
    double read = 0;
    double index = 0;
    double search = 0;
  };

  Vertex source = 0;
  Vertex target = 0;
  Solution result = {};
  std::optional<CheckedPath> plain = std::nullopt;
  std::optional<PaperStages> stages = std::nullopt;
  std::optional<Seconds> seconds = std::nullopt;
  /// How to ask for the least harmful route, in the front end's terms.
  std::string hint = {};
  /// The trade-off between the same two vertices, for a page to offer.
  std::optional<Solution> tradeoff = std::nullopt;
  /// From confirm(): the routes that the simulator has compared, from the shortest, and the place
  /// of the best once the low are counted. There is none if no run is confirmed.
  std::vector<Route> tried = {};
  std::optional<std::size_t> best = std::nullopt;
};

/// The verdict on a path, or on edges, of the user's own.
struct Verdict {
  CheckedPath checked;
  /// A better route for the picture, if there is one.
  Solution alternative = {};
  std::optional<Solution> tradeoff = std::nullopt;
  std::optional<CourseMatch> course = std::nullopt;
  /// What is taken out beside the edges.
  std::vector<Vertex> vertices = {};
  std::vector<Spot> digs = {};

  [[nodiscard]] Work work() const { return {checked.check.edges, checked.path, vertices, digs}; }
};

/// Runs Graphviz on a text in its language, and returns the output in a format such as "svg".
using Graphviz = std::function<std::string(const std::string& format, const std::string& dot)>;

/// Words the answers to one question about one network. Every text ends with a line break, and the
/// network's names stay text in all of them. docs/command-line.md describes the JSON and the CSV.
class Report {
 public:
  /// Vertices go by Network::name(), unless `terms` names them.
  Report(Network network, Question question, Terms terms = {});

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const Question& question() const { return question_; }
  [[nodiscard]] const Terms& terms() const { return terms_; }
  /// Those of the network, those on the question, and those that were added.
  [[nodiscard]] const std::vector<Message>& notes() const { return notes_; }
  void add_note(Message note) { notes_.push_back(std::move(note)); }

  /// From now on, every outage that this tells of is confirmed. The simulator must be about the
  /// same network and question.
  void confirm_with(Simulator simulator);
  [[nodiscard]] const std::optional<Simulator>& simulator() const { return simulator_; }

  /// The file and the options of the question as `nonsep check` takes them, for the command that
  /// gives an outage again. Without them none is shown.
  void set_arguments(std::string arguments) { arguments_ = std::move(arguments); }
  [[nodiscard]] const std::string& arguments() const { return arguments_; }

  /// Those of the latest few outages are kept, also for copies of this and across threads.
  [[nodiscard]] std::shared_ptr<const Consequences> consequences(const Work& work) const;

  /// For people, and as one line of JSON.
  [[nodiscard]] std::string text(const Answer& answer) const;
  [[nodiscard]] std::string json(const Answer& answer) const;
  [[nodiscard]] std::string text(const Verdict& verdict) const;
  [[nodiscard]] std::string json(const Verdict& verdict) const;
  /// Who is to be warned: the customers with their own columns, or else the vertices.
  [[nodiscard]] std::string csv(const Verdict& verdict) const;
  /// In words, since that table has no place for them. One may be that it is not confirmed.
  [[nodiscard]] std::vector<std::string> cautions(const Verdict& verdict) const;
  /// The first `top` rows. With 0, the text has the worst ten, and the others have all.
  [[nodiscard]] std::string text(const Ranking& ranking, std::size_t top = 0) const;
  [[nodiscard]] std::string json(const Ranking& ranking, std::size_t top = 0) const;
  [[nodiscard]] std::string csv(const Ranking& ranking, std::size_t top = 0) const;
  /// The valve's or the vertex's name, or the first few of the edges. An edge without one goes by
  /// its ends.
  [[nodiscard]] std::string row_name(const Ranking& ranking, const Ranking::Row& row) const;

  /// The format is "dot", "svg", "html" or "geojson"; see docs/maps.md. Throws InputError if the
  /// network has no coordinates, and the format needs them or `graphviz` to find some.
  [[nodiscard]] std::string picture(const Answer& answer, std::string_view format,
                                    const Graphviz& graphviz = nullptr) const;
  [[nodiscard]] std::string picture(const Verdict& verdict, std::string_view format,
                                    const Graphviz& graphviz = nullptr) const;
  /// The network coloured by harm, and the network alone. These two have no "dot".
  [[nodiscard]] std::string picture(const Ranking& ranking, std::string_view format,
                                    const Graphviz& graphviz = nullptr) const;
  [[nodiscard]] std::string summary_picture(std::string_view format,
                                            const Graphviz& graphviz = nullptr) const;

  /// The lines of a batch. A fault stands for a pair that could not be asked.
  [[nodiscard]] std::string csv_header() const;
  [[nodiscard]] std::string csv_line(const Answer& answer) const;
  [[nodiscard]] std::string json_line(const Answer& answer) const;
  [[nodiscard]] std::string csv_fault(std::string_view source, std::string_view target,
                                      const Message& fault) const;
  [[nodiscard]] std::string json_fault(std::string_view source, std::string_view target,
                                       const Message& fault) const;

  /// How the network was read, and its structure.
  [[nodiscard]] std::string summary_text() const;
  [[nodiscard]] std::string summary_json() const;
  /// A point for each of defects(). Throws InputError if the network has no coordinates.
  [[nodiscard]] std::string defects_geojson() const;

 private:
  struct Memory;

  Network network_;
  Question question_;
  Terms terms_;
  std::vector<Message> notes_;
  std::optional<Simulator> simulator_;
  std::string arguments_;
  std::shared_ptr<Memory> memory_;
};

/// Why there is no path. Empty for Reason::Kind::none.
Phrase describe(const Reason& reason, const Graph& graph);

/// As in "stopped by the time limit".
std::string describe(Limit limit);

/// The names of the edges in order, once for each run of the same. Empty if none has a name.
std::vector<std::string> names_along(const Network& network, const std::vector<EdgeId>& edges);

/// Spells out what a terminal or XML would act on or reject, as in `\x1b` and `\u202e`: control
/// characters, changes of writing direction, and bytes that are not UTF-8.
std::string printable(std::string_view text);

}  // namespace nonsep
