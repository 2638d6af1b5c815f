// Answers as text, JSON, CSV and pictures: exactly what the program prints.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nonsep/check.hpp"
#include "nonsep/network.hpp"
#include "nonsep/paper.hpp"

namespace nonsep {

/// A path, and what removing it would do.
struct CheckedPath {
  std::vector<Vertex> path;
  PathCheck check;
};

/// The shortest path of all, whatever it cuts off. Nothing if the two are not connected.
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
};

/// The verdict on a path of the user's own.
struct Verdict {
  CheckedPath checked;
  /// A better route for the picture, if there is one.
  Solution alternative = {};
};

/// Words the answers to one question about one network. Every text ends with a line break, and the
/// network's names stay text in all of them. docs/command-line.md describes the JSON and the CSV.
class Report {
 public:
  /// Vertices go by Network::name(), unless `terms` names them.
  Report(Network network, Question question, Terms terms = {});

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const Question& question() const { return question_; }
  [[nodiscard]] const Terms& terms() const { return terms_; }

  [[nodiscard]] std::string text(const Answer& answer) const;
  [[nodiscard]] std::string json(const Answer& answer) const;
  /// In Graphviz's language.
  [[nodiscard]] std::string dot(const Answer& answer) const;

  [[nodiscard]] std::string text(const Verdict& verdict) const;
  [[nodiscard]] std::string json(const Verdict& verdict) const;
  [[nodiscard]] std::string dot(const Verdict& verdict) const;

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

 private:
  Network network_;
  Question question_;
  Terms terms_;
};

/// Why there is no path. Empty for Reason::Kind::none.
Phrase describe(const Reason& reason, const Graph& graph);

/// As in "stopped by the time limit".
std::string describe(Limit limit);

/// Spells out what a terminal or XML would act on or reject, as in \x1b and \u202e: control
/// characters, changes of writing direction, and bytes that are not UTF-8.
std::string printable(std::string_view text);

}  // namespace nonsep
