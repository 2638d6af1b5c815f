#include "report/page/lists.hpp"

#include <algorithm>
#include <map>

#include "network/network_data.hpp"
#include "places/gazetteer.hpp"
#include "report/map/grades.hpp"
#include "report/pressure.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

constexpr std::size_t most_rows = 300;

/// Each junction counts for that of its streets which has most of them.
std::vector<List::Row> rows_by_street(const Report& report, const Sheet& sheet,
                                      const std::vector<Vertex>& cut_off) {
  const NetworkData& network = NetworkData::of(report.network());
  std::map<std::string, std::size_t> counts;
  for (const Vertex vertex : cut_off) {
    for (const std::string& street : Gazetteer::of(network).streets_at(vertex)) ++counts[street];
  }
  std::map<std::string, std::vector<Point>> points;
  for (const Vertex vertex : cut_off) {
    const std::vector<std::string> own = Gazetteer::of(network).streets_at(vertex);
    const auto best = std::ranges::max_element(
        own, {}, [&](const std::string& street) { return counts[street]; });
    points[best == own.end() ? "(streets without a name)" : *best].push_back(sheet.at(vertex));
  }
  std::vector<List::Row> rows;
  rows.reserve(points.size());
  for (const auto& [street, own] : points)
    rows.push_back({{street, std::to_string(own.size())}, {}, own});
  std::ranges::stable_sort(rows, std::greater(),
                           [](const List::Row& row) { return row.points.size(); });
  return rows;
}

/// Columns that are blank in every row go.
List without_blanks(List list) {
  for (std::size_t column = list.columns.size(); column-- > 0;) {
    if (std::ranges::any_of(list.rows,
                            [&](const List::Row& row) { return !row.cells[column].empty(); }))
      continue;
    const auto place = static_cast<std::ptrdiff_t>(column);
    list.columns.erase(list.columns.begin() + place);
    for (List::Row& row : list.rows) row.cells.erase(row.cells.begin() + place);
  }
  return list;
}

List list_warned(const Report& report, const Sheet& sheet, const Story::Option& option,
                 bool are_low) {
  const Figures figures(report);
  const std::string& unit = report.network().origin().demand_unit;
  List list{.id = are_low ? "low" : "cut-off",
            .title = are_low ? "Who loses pressure" : "Who loses service",
            .whole = "the CSV",
            .if_empty = "Nobody."};
  if (!are_low && figures.names_streets() && !figures.has_own_demand() && unit != customers_unit) {
    list.columns = {{"id", "Street"}, {"figure", "Junctions"}};
    list.rows = rows_by_street(report, sheet, option.cut_off);
    list.count = list.rows.size();
    list.rows.resize(std::min(list.count, most_rows));
    return list;
  }
  list.columns = {{"id", "Who"},
                  {"place", "Where"},
                  {"state", are_low ? "Lowest" : "Is"},
                  {"figure", unit.empty() ? "Demand" : unit}};
  const std::vector<Warned> all = whom_it_concerns(report, option.work(), are_low, most_rows);
  list.count = all.size();
  for (const Warned& one : std::span(all).first(std::min(all.size(), most_rows))) {
    list.rows.push_back({{one.id, one.place,
                          are_low                          ? pressure_text(one.pressure)
                          : one.kind == Warned::Kind::shut ? one.reason()
                                                           : "",
                          figures.has_own_demand() ? rounded(one.demand, 3) : ""},
                         {},
                         {sheet.at(one.vertex)}});
  }
  return list;
}

List list_tasks(const Report& report, const Sheet& sheet, const std::vector<Task>& tasks) {
  List list{
      "crew",
      "What the crew does",
      {{"number", "No."},
       {"verb", "Do"},
       {"id", "Id"},
       {"place", "Where"},
       {"idle", ""},
       {"point", report.network().coordinates() == Coordinates::geographic ? "Lon, lat" : "X, y"}},
      {},
      tasks.size()};
  for (const Task& task : tasks) {
    const auto [x, y] =
        coordinates_in_words(report.network(), position_of(report.network(), task.valve));
    List::Row& row = list.rows.emplace_back(
        List::Row{{std::to_string(list.rows.size() + 1), task.verb(), task.id, task.place,
                   task.kind == Task::Kind::shut_idle ? "nothing live behind" : "",
                   x.empty() ? "" : std::string(x).append(", ").append(y)},
                  {},
                  {sheet.at(task.valve)}});
    if (task.kind == Task::Kind::tie) row.edges = {task.valve.edge};
    if (!task.shuts()) continue;
    row.toggles = {{"broken", csv_field(task.id)}};
    row.button = "Broken";
  }
  return list;
}

List list_stretches(const Report& report, const Sheet& sheet, const Route& route) {
  const Figures figures(report);
  const bool are_streets = figures.names_streets();
  List list{.id = "along",
            .title = are_streets          ? "Streets to close"
                     : route.path.empty() ? "Taken out"
                                          : "The route, in order",
            .columns = {{"number", "No."},
                        {"id", are_streets ? "Street" : "Name"},
                        {"from", "From"},
                        {"to", "To"},
                        {"figure", "Length"}},
            .whole = "the order's CSV"};
  const std::vector<Stretch> all = stretches_of(report, route);
  list.count = all.size();
  for (const auto& [name, from, to, length, edges] :
       std::span(all).first(std::min(all.size(), 10 * most_rows))) {
    List::Row& row =
        list.rows.emplace_back(List::Row{{are_streets ? std::to_string(list.rows.size() + 1) : "",
                                          name, from, to, figures.length(length)},
                                         edges,
                                         {middle_of(sheet, edges[edges.size() / 2])}});
    if (!route.path.empty()) continue;
    for (const std::size_t record : records_of(report.network(), edges))
      row.toggles.push_back({"edges", std::to_string(record)});
    row.button = "Put back";
  }
  return list;
}

List list_worst(const Report& report, const Story& story, const Sheet& sheet) {
  const Figures figures(report);
  const Ranking& ranking = *story.ranking;
  std::string noun = row_noun(report, ranking);
  noun[0] = static_cast<char>(std::toupper(noun[0]));
  List list{.id = "worst",
            .title = "The worst",
            .columns = {{"number", "No."},
                        {"id", noun},
                        {"figure", ranking.by == RankBy::valve ? "Added harm" : "Harm"},
                        {"figure", "Share"},
                        {"figure", "Low"}},
            .count = story.worst.size()};
  for (const auto& [row, name] : story.worst) {
    const Confirmation* const confirmed = ranking.confirmation_of(*row);
    list.rows.push_back({{std::to_string(ranking.place_of(*row) + 1), name,
                          figures.demand(row->harm), figures.share(row->harm),
                          confirmed != nullptr        ? low_cell(report, *confirmed)
                          : ranking.confirmed.empty() ? ""
                                                      : "not run"},
                         NetworkData::of(report.network()).splits.parts_of(ranking.edges_of(*row)),
                         {place_of(report, story, sheet, *row)},
                         toggles_for(report, ranking, *row)});
  }
  return list;
}

}  // namespace

std::vector<List> make_lists(const Report& report, const Story& story, const Sheet& sheet,
                             const Plate& plate, const Story::Option* chosen) {
  std::vector<List> lists;
  if (story.ranking != nullptr) lists = {list_worst(report, story, sheet)};
  if (chosen != nullptr) {
    lists = {list_tasks(report, sheet, plate.tasks), list_stretches(report, sheet, *chosen),
             list_warned(report, sheet, *chosen, false)};
    const std::shared_ptr<const Consequences> found = report.consequences(chosen->work());
    if (found->confirmed && found->confirmed->failure.empty())
      lists.push_back(list_warned(report, sheet, *chosen, true));
  }
  for (List& list : lists) list = without_blanks(std::move(list));
  std::erase_if(lists,
                [](const List& list) { return list.rows.empty() && *list.if_empty == '\0'; });
  return lists;
}

}  // namespace nonsep::detail
