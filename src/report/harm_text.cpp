#include "report/harm_text.hpp"

#include <algorithm>
#include <array>

#include "report/figures.hpp"
#include "report/text_writer.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

class HarmWriter : public TextWriter {
 public:
  explicit HarmWriter(const Report& report)
      : TextWriter(report), report_(report), figures_(report) {}

  void write(const Answer& answer) {
    const Solution& result = answer.result;
    const std::string pair = " from " + report_.terms().vertex(answer.source) + " to " +
                             report_.terms().vertex(answer.target);
    const std::string stop = result.stopped_by == Limit::none
                                 ? ""
                                 : ", not proven (" + describe(result.stopped_by) + ")";
    const Goal goal = report_.question().goal();
    if (result.status == Status::none) {
      sentence("No " + wanted() + pair + ":");
      row("reason", describe(result.reason, report_.network().graph()).text(report_.terms()));
    } else if (result.status == Status::unknown) {
      sentence("Unknown whether there is a " + wanted() + pair + " (" +
               describe(result.stopped_by) + "):");
    } else if (goal == Goal::tradeoff) {
      sentence("Trade-off" + pair + stop + ":");
      write_table(result.routes);
    } else {
      sentence(goal == Goal::any_path ? "Yes, there is a " + wanted() + pair + ", such as:"
                                      : figures_.heading(result) + pair + stop + ":");
      const bool compares = answer.plain && answer.plain->check.length < *result.length;
      row("length",
          length_text(*result.length) +
              (compares ? ", " + Figures::excess(*result.length, answer.plain->check.length) +
                              " than the plain shortest path"
                        : ""));
      write_harm(*result.harm, result.cut_off);
      write_way(result.path, result.edges);
    }
    if (result.stopped_by != Limit::none) write_bounds(result);
    if (answer.plain && goal != Goal::tradeoff) write_plain(*answer.plain, result);
    hint(answer.hint);
  }

  void write(const Verdict& verdict) {
    const auto& [path, check, harm] = verdict.checked;
    const std::string what =
        path.empty() ? "Taking out " + count_of(check.edges.size(), "edge") : "The path";
    sentence(what + (check.safe ? " is safe:" : " is not safe:"));
    row("length", length_text(check.length));
    write_harm(harm, check.cut_off);
    write_names(check.edges);
    const std::vector<EdgeId>& avoided = report_.question().avoided();
    const auto count = std::count_if(check.edges.begin(), check.edges.end(), [&](EdgeId edge) {
      return std::binary_search(avoided.begin(), avoided.end(), edge);
    });
    if (count > 0) row("takes", count_of(count, "avoided edge"));
  }

 private:
  [[nodiscard]] std::string wanted() const {
    const std::optional<Amount> budget = report_.question().max_harm();
    const Goal goal = report_.question().goal();
    if (budget > Amount(0)) return "route within a harm of " + figures_.demand(*budget);
    return budget || goal == Goal::shortest_path || goal == Goal::any_path ? "safe path" : "route";
  }

  [[nodiscard]] std::string length_text(Length length) const {
    const std::optional<std::string>& weight = report_.network().origin().weight;
    return figures_.length(length) +
           (weight && figures_.length_unit().empty() ? " (" + *weight + ")" : "");
  }

  void write_harm(Amount harm, const std::vector<Vertex>& cut_off) {
    constexpr std::size_t most = 10;
    row("harm", figures_.harm(harm));
    if (cut_off.empty()) return;
    row("cuts off",
        (figures_.has_own_demand() ? count_of(cut_off.size(), "vertex", "vertices") + ": " : "") +
            figures_.list(cut_off, most));
  }

  void write_names(const std::vector<EdgeId>& edges) {
    constexpr std::size_t most = 40;
    const std::vector<std::string> along = names_along(report_.network(), edges);
    std::string text;
    for (const std::string& name : std::span(along).first(std::min(most, along.size())))
      text.append(text.empty() ? "" : ", ").append(name);
    if (along.size() > most) text += " and " + std::to_string(along.size() - most) + " more";
    if (!along.empty()) row("along", text);
  }

  void write_way(std::span<const Vertex> path, const std::vector<EdgeId>& edges) {
    constexpr std::size_t most = 20;
    constexpr std::size_t each_end = 3;
    write_names(edges);
    row("path", path.size() <= most
                    ? names(path, " -> ", most)
                    : names(path.first(each_end), " -> ", most) + " -> ... -> " +
                          names(path.last(each_end), " -> ", most) + " (" +
                          std::to_string(path.size()) + " vertices; JSON lists all)");
  }

  void write_bounds(const Solution& result) {
    const std::string length = length_text(result.lower_bound);
    row("harm bound", "no route does less than " + figures_.demand(result.harm_bound));
    switch (report_.question().goal()) {
      case Goal::tradeoff:
        row("lower bound", "no route that is missing here is shorter than " + length);
        break;
      case Goal::least_harm:
        row("lower bound", "no route as harmless is shorter than " + length);
        break;
      default:
        row("lower bound", length);
    }
  }

  void write_plain(const CheckedPath& plain, const Solution& result) {
    blank_line();
    if (result.length && *result.length <= plain.check.length) {
      sentence("No route is shorter, whatever its harm.");
      return;
    }
    sentence("The plain shortest path:");
    row("length", length_text(plain.check.length));
    write_harm(plain.harm, plain.check.cut_off);
  }

  void write_table(const std::vector<Route>& routes) {
    constexpr std::size_t most_names = 3;
    using Cells = std::array<std::string, 6>;
    std::vector<Cells> table{{"route", "length", "longer", "harm", "share", "cuts off"}};
    for (const Route& route : routes) {
      const std::string excess = Figures::excess(route.length, routes[0].length);
      table.push_back(
          {std::to_string(table.size()), figures_.length(route.length),
           excess.find('%') == std::string::npos ? "" : excess.substr(0, excess.find(' ')),
           figures_.demand(route.harm), figures_.share(route.harm),
           route.cut_off.empty() ? "nobody" : figures_.list(route.cut_off, most_names)});
    }
    std::array<std::size_t, 5> widths{};
    for (const Cells& cells : table) {
      for (std::size_t i = 0; i < widths.size(); ++i)
        widths[i] = std::max(widths[i], cells[i].size());
    }
    for (const Cells& cells : table) {
      std::string line;
      for (std::size_t i = 0; i < widths.size(); ++i)
        line.append(2 + widths[i] - cells[i].size(), ' ').append(cells[i]);
      sentence(line + "  " + cells.back());
    }
  }

  const Report& report_;
  Figures figures_;
};

template <class Subject>
std::string write_all(const Report& report, const Subject& subject) {
  HarmWriter writer(report);
  writer.write(subject);
  return std::move(writer).finish();
}

}  // namespace

std::string harm_text(const Report& report, const Answer& answer) {
  return write_all(report, answer);
}

std::string harm_text(const Report& report, const Verdict& verdict) {
  return write_all(report, verdict);
}

}  // namespace nonsep::detail
