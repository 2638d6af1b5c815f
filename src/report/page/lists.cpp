#include "report/page/lists.hpp"

#include <algorithm>
#include <map>

#include "network/network_data.hpp"
#include "places/gazetteer.hpp"
#include "report/escape.hpp"
#include "report/map/grades.hpp"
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

List list_cut_off(const Report& report, const Sheet& sheet, const Route& route,
                  const Isolation& isolation) {
  const Figures figures(report);
  const std::string& unit = report.network().origin().demand_unit;
  List list{"cut-off", "Who loses service", {count_of(route.cut_off.size(), "place")}, {}};
  std::size_t count = route.cut_off.size();
  if (figures.names_streets() && !figures.has_own_demand() && unit != customers_unit) {
    list.heading = {"Street", "Junctions"};
    list.rows = rows_by_street(report, sheet, route.cut_off);
    count = list.rows.size();
    list.rows.resize(std::min(count, most_rows));
  } else {
    if (figures.has_own_demand())
      list.heading.push_back(unit.empty() ? "Demand" : "Demand (" + unit + ")");
    for (const Vertex vertex : figures.largest_first(route.cut_off)) {
      if (list.rows.size() == most_rows) break;
      const bool is_shut = std::ranges::binary_search(isolation.inside, vertex);
      list.rows.push_back(
          {{figures.place(vertex) + (is_shut ? " (shut)" : "")}, {}, {sheet.at(vertex)}});
      if (figures.has_own_demand())
        list.rows.back().cells.push_back(rounded(report.question().demand(vertex), 3));
    }
  }
  if (count == 0) list.remark = "Nobody.";
  if (count > most_rows)
    list.remark = "And " + std::to_string(count - most_rows) + " more, which the CSV lists.";
  return list;
}

List list_tasks(const Report& report, const Sheet& sheet, const Isolation& isolation) {
  List list{"crew", "What the crew does", {}, {}};
  for (const auto& [place, is_live] : isolation.valves) {
    const Valve& valve = (*report.question().valves())[place];
    list.rows.push_back({{"Shut " + valve_name(report.network(), valve) +
                          (is_live ? "" : " (nothing live behind)")},
                         {},
                         {sheet.at(valve)}});
  }
  for (const EdgeId tie : isolation.ties) {
    const std::optional<std::string> valve = closed_valve_name(report.network(), tie);
    list.rows.push_back(
        {{valve ? "Open " + *valve : "Restore the tie " + Figures(report).edge(tie)}, {tie}});
  }
  return list;
}

List list_edges(const Report& report, const Route& route) {
  const Figures figures(report);
  const Network& network = report.network();
  List list{"along", route.path.empty() ? "Taken out" : "The route, in order", {}, {}};
  std::vector<NamedRun> runs = runs_along(network, route.edges);
  if (runs.size() == 1 && runs[0].name.empty() && !figures.names_streets()) {
    runs.clear();
    for (std::size_t place = 0; place < route.edges.size(); ++place) {
      const EdgeId whole = NetworkData::of(network).splits.whole_of(route.edges[place]);
      if (place == 0 || network.record(route.edges[place - 1]) != network.record(whole))
        runs.push_back({figures.edge(whole), place, 0, 0});
      ++runs.back().count;
      runs.back().length += network.graph().edge(route.edges[place]).length.real();
    }
  }
  for (const NamedRun& run : runs) {
    const std::span own = std::span(route.edges).subspan(run.first, run.count);
    list.rows.push_back({{run.name.empty() ? "(no name)" : run.name, figures.length(run.length)},
                         {own.begin(), own.end()}});
  }
  return list;
}

List list_worst(const Report& report, const Story& story, const Sheet& sheet) {
  const Figures figures(report);
  const bool are_valves = story.ranking->by == RankBy::valve;
  std::string noun = row_noun(report, *story.ranking);
  noun[0] = static_cast<char>(std::toupper(noun[0]));
  List list{"worst", "The worst", {noun, are_valves ? "Added harm" : "Harm", "Share"}, {}};
  for (const auto& [row, name] : story.worst) {
    list.rows.push_back(
        {{std::to_string(list.rows.size() + 1) + ". " + name, figures.demand(row->harm),
          figures.share(row->harm)},
         NetworkData::of(report.network()).splits.parts_of(story.ranking->edges_of(*row)),
         {place_of(report, story, sheet, *row)},
         row});
  }
  return list;
}

}  // namespace

std::vector<List> make_lists(const Report& report, const Story& story, const Sheet& sheet,
                             const Plate& plate, const Story::Option* chosen) {
  std::vector<List> lists;
  if (story.ranking != nullptr) lists = {list_worst(report, story, sheet)};
  if (chosen != nullptr)
    lists = {list_cut_off(report, sheet, *chosen, plate.isolation),
             list_tasks(report, sheet, plate.isolation), list_edges(report, *chosen)};
  std::erase_if(lists, [](const List& list) { return list.rows.empty() && list.remark.empty(); });
  return lists;
}

}  // namespace nonsep::detail
