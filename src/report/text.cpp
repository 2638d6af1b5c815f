// Answers and verdicts for people to read.
#include "report/harm_text.hpp"
#include "report/text_writer.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace {

class AnswerWriter : public detail::TextWriter {
 public:
  explicit AnswerWriter(const Report& report) : TextWriter(report), report_(report) {}

  void write(const Answer& answer) {
    const std::string pair =
        report_.terms().vertex(answer.source) + " to " + report_.terms().vertex(answer.target);
    const Result& result = answer.result;
    const bool wants_any = report_.question().goal() == Goal::any_path;
    const std::string stop = " (" + describe(result.stopped_by) + ")";
    if (result.status == Status::none) {
      sentence("No safe path from " + pair + ":");
      row("reason", describe(result.reason, report_.network().graph()).text(report_.terms()));
    } else if (result.status == Status::unknown) {
      sentence("Unknown whether there is a safe path from " + pair + stop +
               (wants_any ? "." : ":"));
    } else if (wants_any) {
      sentence("Yes, there is a safe path from " + pair + ", such as:");
      path_row("path", result.path);
    } else {
      sentence(result.status == Status::optimal
                   ? "Shortest safe path from " + pair + ":"
                   : "A safe path from " + pair + ", not proven shortest" + stop + ":");
      length_row("length", *result.length);
      path_row("path", result.path);
    }
    if (!wants_any && result.stopped_by != Limit::none)
      length_row("lower bound", result.lower_bound);
    if (answer.plain) write_plain(*answer.plain);
    if (answer.stages) write_stages(*answer.stages);
    hint(answer.hint);
  }

  void write(const Verdict& verdict) {
    const PathCheck& check = verdict.checked.check;
    sentence(check.safe ? "The path is safe:" : "The path is not safe:");
    length_row("length", check.length);
    if (!check.safe) vertices_row("cuts off", check.cut_off);
  }

 private:
  void path_row(std::string_view heading, std::span<const Vertex> path) {
    row(heading, names(path, " -> ", path.size()));
  }

  void vertices_row(std::string_view heading, std::span<const Vertex> vertices) {
    constexpr std::size_t most = 20;
    row(heading, vertices.empty() ? "none"
                                  : detail::count_of(vertices.size(), "vertex", "vertices") + ": " +
                                        names(vertices, ", ", most));
  }

  /// With what it measures, as in "12 (cost)".
  void length_row(std::string_view heading, Length length) {
    const Origin& origin = report_.network().origin();
    row(heading, to_string(length) + (origin.length_unit.empty() ? "" : " " + origin.length_unit) +
                     " (" + origin.weight.value_or("each edge counts 1") + ")");
  }

  void write_plain(const CheckedPath& plain) {
    blank_line();
    sentence(plain.check.safe ? "The plain shortest path is safe:"
                              : "The plain shortest path is not safe:");
    length_row("length", plain.check.length);
    path_row("path", plain.path);
    if (!plain.check.safe) vertices_row("cuts off", plain.check.cut_off);
  }

  void write_stages(const PaperStages& stages) {
    const auto path_rows = [&](const char* heading, const std::vector<std::vector<Vertex>>& paths) {
      if (paths.empty()) row(heading, "none");
      for (const auto& path : paths) path_row(heading, path);
    };
    blank_line();
    sentence("The paper's stages:");
    vertices_row("bad vertices", stages.bad_vertices);
    path_row("P", stages.first_path);
    path_rows("S-separator", stages.source_separators);
    path_rows("T-separator", stages.target_separators);
    path_row("P0", stages.second_path);
    path_rows("extra", stages.extra_separators);
    path_row("answer", stages.result.path);
  }

  const Report& report_;
};

}  // namespace

std::string Report::text(const Answer& answer) const {
  if (question_.counts_harm()) return detail::harm_text(*this, answer);
  AnswerWriter writer(*this);
  writer.write(answer);
  return std::move(writer).finish();
}

std::string Report::text(const Verdict& verdict) const {
  if (question_.counts_harm() || verdict.checked.path.empty())
    return detail::harm_text(*this, verdict);
  AnswerWriter writer(*this);
  writer.write(verdict);
  return std::move(writer).finish();
}

}  // namespace nonsep
