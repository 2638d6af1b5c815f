#include "report/map/grades.hpp"

#include "network/network_data.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {

Point place_of(const Report& report, const Story& story, const Sheet& sheet,
               const Ranking::Row& row) {
  if (story.ranking->by == RankBy::valve) return sheet.at((*report.question().valves())[row.valve]);
  const std::size_t place = story.ranking->place_of(row);
  if (story.ranking->by == RankBy::vertex) return sheet.at(story.ranking->vertices[place]);
  if (story.ranking->by == RankBy::segment) return sheet.at(story.ranking->digs[place]);
  return middle_of(sheet, story.ranking->edges_of(row)[row.edge_count / 2]);
}

std::vector<Setting> toggles_for(const Report& report, const Ranking& ranking,
                                 const Ranking::Row& row) {
  Setting work = option_for(report, ranking, row);
  if (work.option == "edges") work.value.erase(0, work.value.find('=') + 1);
  if (ranking.by != RankBy::valve) return {work};
  return {work, {"broken", csv_field(report.row_name(ranking, row))}};
}

void add_grades(const Report& report, const Story& story, const Sheet& sheet, Plate& plate) {
  constexpr std::size_t pinned = 5;
  constexpr std::array<double, 4> floors{0, 1.0 / 50, 1.0 / 10, 1.0 / 2};  // of the worst harm
  const Ranking& ranking = *story.ranking;
  const Figures figures(report);
  plate.captions.push_back({nullptr, ranking_summary(report, ranking)});
  if (story.worst.empty()) return;
  const auto first_below = [&](double harm) {
    return std::ranges::partition_point(ranking.rows, [&](const Ranking::Row& row) {
      return ranking.figure_of(row).real() > harm;
    });
  };
  const double worst = ranking.figure_of(ranking.rows[0]).real();
  std::vector<Plate::Marks> valves;
  for (std::size_t grade = 0; grade < floors.size(); ++grade) {
    const std::span rows(
        grade + 1 < floors.size() ? first_below(worst * floors[grade + 1]) : ranking.rows.begin(),
        first_below(worst * floors[grade]));
    if (rows.empty()) continue;
    const Amount least = ranking.figure_of(rows.back());
    const Amount most = ranking.figure_of(rows[0]);
    const std::string legend = (least == most ? "" : rounded(least, least < 10 ? 3 : 4) + " to ") +
                               figures.demand(most, false);
    Plate::Lines lines{&ink::graded_edges[grade], legend, {}};
    Plate::Marks& marks = valves.emplace_back(Plate::Marks{&ink::graded_valves[grade], legend, {}});
    for (const Ranking::Row& row : rows) {
      if (ranking.by == RankBy::valve || ranking.by == RankBy::vertex) {
        marks.marks.push_back(
            {place_of(report, story, sheet, row), marks.ink->size, report.row_name(ranking, row),
             figures.demand(ranking.figure_of(row)), none, toggles_for(report, ranking, row)});
      } else {
        std::ranges::copy(ranking.edges_of(row), std::back_inserter(lines.edges));
      }
    }
    lines.edges = NetworkData::of(report.network()).splits.parts_of(lines.edges);
    plate.lines.push_back(std::move(lines));
  }
  std::ranges::move(valves, std::back_inserter(plate.marks));
  Plate::Marks& pins = plate.marks.emplace_back(Plate::Marks{&ink::weak_point, "", {}});
  for (const auto& [row, name] :
       std::span(story.worst).first(std::min(pinned, story.worst.size()))) {
    const std::string brief = name.substr(0, std::min(name.find(", "), name.find(" (and ")));
    pins.marks.push_back({place_of(report, story, sheet, *row), ink::weak_point.size,
                          brief + ": " + figures.demand(ranking.figure_of(*row)),
                          std::to_string(ranking.place_of(*row) + 1), none,
                          toggles_for(report, ranking, *row)});
  }
}

}  // namespace nonsep::detail
