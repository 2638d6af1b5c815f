#include "report/order/tasks.hpp"

#include <map>

#include "network/edge_lines.hpp"
#include "report/escape.hpp"
#include "report/order/facts.hpp"
#include "report/pressure.hpp"
#include "report/warnings.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

std::string between_its_ends(const Figures& figures, const NetworkData& network, EdgeId part) {
  const Ends ends = network.whole_ends(network.splits.whole_of(part));
  return "between " + figures.place(ends.u) + " and " + figures.place(ends.v);
}

std::string place_in_words(const Figures& figures, const NetworkData& network, const Valve& valve) {
  if (valve.is_edge) return between_its_ends(figures, network, valve.edge);
  const auto [edge, share] = network.splits.on_whole({valve.edge, valve.place});
  const Ends ends = network.whole_ends(edge);
  const double away = std::min(share, 1 - share);
  const bool has_lengths = !network.origin.length_unit.empty();
  return "on " + figures.edge(edge) +
         (away == 0 ? " at "
          : has_lengths
              ? ", " +
                    figures.length(std::round(10 * away * network.whole_edge(edge).length.real()) /
                                   10) +
                    " from "
              : ", " + rounded(100 * away, 2) + "% from ") +
         figures.place(share <= 0.5 ? ends.u : ends.v);
}

/// For each vertex that shut edges join to the path, the step of it that is fewest edges away.
std::map<Vertex, std::size_t> steps_beside(const NetworkData& network, std::vector<Vertex> queue,
                                           const std::vector<EdgeId>& shut) {
  std::map<Vertex, std::size_t> steps;
  for (const Vertex vertex : queue) steps.emplace(vertex, steps.size());
  for (std::size_t head = 0; head < queue.size(); ++head) {
    for (const Arc& arc : network.adjacency()[queue[head]]) {
      if (std::ranges::binary_search(shut, arc.edge) &&
          steps.emplace(arc.to, steps[queue[head]]).second)
        queue.push_back(arc.to);
    }
  }
  return steps;
}

}  // namespace

const char* Task::verb() const {
  return shuts() ? "Shut" : kind == Kind::open ? "Open" : "Close the tie";
}

const char* Warned::reason() const {
  return kind == Kind::shut ? "shut" : kind == Kind::cut_off ? "cut off" : "low pressure";
}

std::vector<Task> tasks_of(const Report& report, const Story::Option* option) {
  if (option == nullptr) return {};
  const std::shared_ptr<const Consequences> found = report.consequences(option->work());
  const Isolation& isolation = found->isolation;
  const Figures figures(report);
  const NetworkData& network = NetworkData::of(report.network());
  std::vector<Task> tasks;
  for (const auto& [place, is_live] : isolation.valves) {
    const Valve& valve = (*report.question().valves())[place];
    tasks.push_back({is_live ? Task::Kind::shut : Task::Kind::shut_idle,
                     valve_name(report.network(), valve), place_in_words(figures, network, valve),
                     valve});
  }
  for (const EdgeId tie : isolation.ties) {
    if (const Valve* const valve = network.closed_valve(tie)) {
      tasks.push_back(
          {Task::Kind::open, valve->name, place_in_words(figures, network, *valve), *valve});
    } else {
      tasks.push_back({Task::Kind::tie,
                       figures.edge(tie),
                       between_its_ends(figures, network, tie),
                       {tie, 0.5}});
    }
  }
  const std::map<Vertex, std::size_t> steps =
      steps_beside(network, option->path, isolation.shut_edges);
  std::ranges::stable_sort(tasks, {}, [&](const Task& task) {
    const Ends ends = EdgeList::of(network.graph).ends[task.valve.edge];
    const auto step = steps.find(steps.contains(ends.u) ? ends.u : ends.v);
    return std::pair(task.kind, step != steps.end() ? step->second : SIZE_MAX);
  });
  return tasks;
}

std::vector<Warned> whom_it_concerns(const Report& report, const Work& work, bool are_low,
                                     std::size_t most) {
  const Figures figures(report);
  const Network& network = report.network();
  const std::shared_ptr<const Consequences> found = report.consequences(work);
  const Customers* const listed = NetworkData::of(network).customers.get();
  struct Entry {
    Vertex vertex;
    Amount demand;
    std::size_t row;
    const Confirmation::Low* low;
  };
  std::vector<Entry> entries;
  if (listed != nullptr) {
    for (const std::size_t row : are_low ? low_customers(*listed, *found) : found->customers) {
      const Vertex vertex = listed->vertices[row];
      entries.push_back({vertex, listed->demand[row], row, find_low(*found, vertex)});
    }
  } else if (!are_low) {
    for (const Vertex vertex : found->cut_off)
      entries.push_back({vertex, report.question().demand(vertex), 0, nullptr});
  } else if (found->confirmed) {
    for (const Confirmation::Low& low : found->confirmed->low)
      entries.push_back({low.vertex, report.question().demand(low.vertex), 0, &low});
  }
  std::ranges::stable_sort(entries, {}, [](const Entry& entry) {
    return entry.low != nullptr ? entry.low->pressure : -entry.demand.real();
  });
  std::vector<Warned> all;
  all.reserve(entries.size());
  for (const auto& [vertex, demand, row, low] : entries) {
    const bool is_shut = std::ranges::binary_search(found->isolation.shut, vertex);
    Warned& one = all.emplace_back(Warned{are_low   ? Warned::Kind::low
                                          : is_shut ? Warned::Kind::shut
                                                    : Warned::Kind::cut_off,
                                          {},
                                          {},
                                          demand,
                                          vertex,
                                          low != nullptr ? low->pressure : 0});
    if (all.size() > most) continue;
    const std::string place = figures.place(vertex);
    one.id = listed != nullptr ? customer_name(network, row) : place;
    if (one.id != place) one.place = place;
  }
  return all;
}

Point position_of(const Network& network, const Valve& valve) {
  return point_along(polyline_of(network, NetworkData::of(network).positions, valve.edge),
                     valve.is_edge ? 0.5 : valve.place);
}

std::array<std::string, 2> coordinates_in_words(const Network& network, const Point& point) {
  if (!is_known(point)) return {};
  const double scale = network.coordinates() == Coordinates::geographic ? 1e6 : 1e2;
  const auto text = [&](double value) {
    return (value < 0 ? "-" : "") + rounded(std::round(std::abs(value) * scale) / scale, 12);
  };
  return {text(point.x), text(point.y)};
}

std::vector<std::string> order_as_csv(const Report& report, const Story& story,
                                      const Story::Option& option) {
  const Network& network = report.network();
  std::vector<std::string> lines{"kind,number,id,text,from,to,amount,unit,pressure_m,x,y"};
  struct Line {
    std::string kind;
    std::size_t number = 0;
    std::string id = {};
    std::string text = {};
    std::string from = {};
    std::string to = {};
    std::string amount = {};
    std::string unit = {};
    std::string pressure = {};
    Point at = unknown_point;
  };
  const auto add = [&](const Line& one) {
    const auto [x, y] = coordinates_in_words(network, one.at);
    std::string& line =
        lines.emplace_back(one.kind + "," + (one.number > 0 ? std::to_string(one.number) : ""));
    for (const std::string& cell :
         {one.id, one.text, one.from, one.to, one.amount, one.unit, one.pressure, x, y})
      line.append(",").append(csv_cell(cell));
  };
  for (const auto& [name, text] : facts_of(report, story, &option))
    add({.kind = name, .text = text});
  std::size_t number = 0;
  for (const Task& task : tasks_of(report, &option)) {
    constexpr std::array kinds{"valve", "idle valve", "valve to open", "tie"};
    add({.kind = kinds[static_cast<std::size_t>(task.kind)],
         .number = ++number,
         .id = task.id,
         .text = task.place,
         .at = position_of(network, task.valve)});
  }
  number = 0;
  for (const auto& [name, from, to, length, edges] : stretches_of(report, option))
    add({"stretch",
         ++number,
         name,
         {},
         from,
         to,
         csv_amount(length),
         Figures(report).length_unit()});
  for (const bool are_low : {false, true}) {
    for (const Warned& one : whom_it_concerns(report, option.work(), are_low)) {
      add({.kind = one.reason(),
           .id = one.id,
           .text = one.place,
           .amount = csv_amount(one.demand),
           .unit = network.origin().demand_unit,
           .pressure = are_low ? to_string(Length(rounded_pressure(one.pressure))) : "",
           .at = network.position(one.vertex).value_or(unknown_point)});
    }
  }
  return lines;
}

}  // namespace nonsep::detail
