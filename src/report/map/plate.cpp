#include "report/map/plate.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "network/network_data.hpp"
#include "places/places.hpp"
#include "question/stakes.hpp"
#include "report/escape.hpp"
#include "report/map/grades.hpp"
#include "report/pressure.hpp"
#include "scenario/valve_names.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

class Engraver {
 public:
  Engraver(const Report& report, const Story& story, const Sheet& sheet,
           std::optional<std::size_t> chosen)
      : report_(report),
        question_(report.question()),
        story_(story),
        sheet_(sheet),
        figures_(report),
        chosen_(story.option(chosen)),
        rival_(story.rival == chosen ? nullptr : story.option(story.rival)) {}

  Plate engrave() && {
    if (chosen_ != nullptr) plate_.isolation = isolation_of(report_, *chosen_);
    plate_.tasks = tasks_of(report_, chosen_);
    frame();
    add_captions();
    add_lines();
    add_places();
    add_low();
    add_defects();
    add_closed_valves();
    add_broken_valves();
    add_crew_marks();
    add_work();
    for (Plate::Mark& mark : add_marks(ink::supply, "supply", question_.supplies()))
      mark.radius /= question_.supplies().size() > 30 ? 1.6 : 1;
    add_marks(ink::end, "", story_.ends);
    for (std::size_t end = 0; end < story_.ends.size(); ++end)
      plate_.marks.back().marks[end].detail = end == 0 ? "A" : "B";
    if (story_.ranking != nullptr) add_grades(report_, story_, sheet_, plate_);
    add_labels();
    std::erase_if(plate_.lines, [](const Plate::Lines& layer) { return layer.edges.empty(); });
    for (Plate::Marks& layer : plate_.marks)
      std::erase_if(layer.marks, [](const Plate::Mark& mark) { return !is_known(mark.at); });
    std::erase_if(plate_.marks, [](const Plate::Marks& layer) { return layer.marks.empty(); });
    std::erase_if(plate_.labels, [](const Plate::Label& label) { return !is_known(label.at); });
    return std::move(plate_);
  }

 private:
  static constexpr std::size_t small_network = 60;

  void frame() {
    plate_.site = plate_.focus = sheet_.focus(story_);
    if (chosen_ == nullptr) return;
    Story alone;
    alone.ends = story_.ends;
    alone.options = {*chosen_};
    alone.options[0].cut_off.clear();
    plate_.site = sheet_.focus(alone);
    for (const Task& task : plate_.tasks) {
      for (Box* box : {&plate_.focus, &plate_.site}) box->add(sheet_.at(task.valve));
    }
  }

  void add_captions() {
    for (const Story::Option* option : {chosen_, rival_}) {
      if (option == nullptr) continue;
      std::string line = figures_of(report_, story_, *option);
      if (report_.simulator())
        line += "; low pressure: " +
                low_cell(report_, report_.consequences(option->work())->confirmed.value());
      plate_.captions.push_back({option == chosen_ ? &ink::chosen : &ink::rival, line});
    }
    if (const Story::Option* const best = story_.option(story_.best))
      plate_.captions.push_back(
          {nullptr,
           "Once the low are counted, " +
               (best == chosen_ ? "this route" : "the route of " + figures_.length(best->length)) +
               " is the best of those tried. That is not a proof."});
  }

  void add_lines() {
    const Isolation& isolation = plate_.isolation;
    std::set<EdgeId> others;
    for (const Story::Option& route : story_.options) {
      if (&route != chosen_ && &route != rival_)
        others.insert(route.edges.begin(), route.edges.end());
    }
    std::vector<EdgeId> closed;
    std::ranges::set_difference(question_.closed(), isolation.ties, std::back_inserter(closed));
    std::vector<EdgeId> ties = isolation.ties;
    for (std::vector<EdgeId>* edges : {&closed, &ties})
      std::erase_if(*edges, [&](EdgeId edge) {
        return closed_valve_name(report_.network(), edge).has_value();
      });
    plate_.lines = {{&ink::closed, "closed", std::move(closed)},
                    {&ink::avoided, "avoided", question_.avoided()},
                    {&ink::other, "routes in between", {others.begin(), others.end()}},
                    {&ink::lost, "without service",
                     chosen_ != nullptr ? report_.consequences(chosen_->work())->dry_edges
                                        : std::vector<EdgeId>()},
                    {&ink::shut, "shut with it", isolation.shut_edges},
                    {&ink::tie, "tie to restore", std::move(ties)},
                    {&ink::obstacle, "edges that leave no safe way", story_.obstacles}};
    if (rival_ != nullptr) plate_.lines.push_back({&ink::rival, "", rival_->edges, rival_->path});
    if (chosen_ == nullptr) return;
    for (const Ink* own : {&ink::casing, &ink::chosen})
      plate_.lines.push_back({own, "", chosen_->edges, chosen_->path});
  }

  std::vector<Plate::Mark>& add_marks(const Ink& own, std::string legend,
                                      std::span<const Vertex> vertices) {
    std::vector<Plate::Mark>& marks =
        plate_.marks.emplace_back(Plate::Marks{&own, std::move(legend), {}}).marks;
    marks.reserve(vertices.size());
    for (const Vertex vertex : vertices)
      marks.push_back({sheet_.at(vertex), own.size, figures_.place(vertex), {}, vertex});
    return marks;
  }

  /// The area is in proportion to the demand on every route, down to what can still be seen.
  void add_cut_off(const Ink& own, const std::string& legend, const std::vector<Vertex>& vertices) {
    double largest = 0;
    std::size_t most = 0;
    for (const Route& route : story_.options) {
      for (const Vertex vertex : route.cut_off)
        largest = std::max(largest, question_.demand(vertex).real());
      most = std::max(most, route.cut_off.size());
    }
    const double radius = most > 200 ? 8 : most > 30 ? 11 : 15;
    for (Plate::Mark& mark : add_marks(own, legend, figures_.largest_first(vertices))) {
      if (vertices.size() > 500) mark.radius = 2.2;  // or they would merge into one blot
      if (!figures_.has_own_demand()) continue;
      mark.detail = figures_.demand(question_.demand(mark.vertex), false);
      mark.radius = std::max(std::min(3.5, mark.radius),
                             radius * std::sqrt(question_.demand(mark.vertex).real() / largest));
    }
  }

  void add_places() {
    const std::size_t size = question_.graph().vertex_count();
    std::vector<Vertex> all(size <= 3 * small_network ? size : 0);
    std::iota(all.begin(), all.end(), 0);
    add_marks(ink::vertex, "", all);
    const std::vector<Vertex> nobody;
    const std::vector<Vertex>& cut_off = chosen_ != nullptr ? chosen_->cut_off : nobody;
    if (chosen_ != nullptr && !figures_.names_streets() && chosen_->path.size() <= small_network)
      add_marks(ink::stop, "", chosen_->path);
    const std::string sized = figures_.has_own_demand() ? ", sized by demand" : "";
    if (rival_ != nullptr) {
      std::vector<Vertex> spared;
      std::ranges::set_difference(rival_->cut_off, cut_off, std::back_inserter(spared));
      add_cut_off(
          ink::spared,
          (chosen_ != nullptr ? "cut off only by the " + lower_case(rival_->label) : "cut off") +
              (cut_off.empty() ? sized : ""),
          spared);
    }
    add_cut_off(ink::cut_off, "cut off" + sized, cut_off);
  }

  void add_low() {
    if (chosen_ == nullptr || !report_.simulator()) return;
    std::vector<Plate::Mark>& marks = add_marks(ink::low, below_minimum(report_), {});
    for (const auto& [vertex, pressure, before] :
         lowest_first(report_.consequences(chosen_->work())->confirmed.value())) {
      marks.push_back({sheet_.at(vertex), ink::low.size, figures_.place(vertex),
                       pressure_text(pressure), vertex});
      plate_.focus.add(sheet_.at(vertex));
    }
  }

  void add_defects() {
    std::vector<Plate::Mark>& marks = add_marks(ink::defect, "defect of the file", {});
    for (const Defect& defect : story_.defects)
      marks.push_back({sheet_.at(defect.at.value_or(unknown_point)), ink::defect.size, defect.name,
                       defect.problem});
  }

  template <class Place>
  Plate::Mark valve_mark(const Place& place, const Ink& own, const std::string& name,
                         const char* option) const {
    return {sheet_.at(place), own.size, name, {}, none, {{option, csv_field(name)}}};
  }

  std::vector<Plate::Mark>& add_switching(const Ink& own, std::string legend,
                                          std::span<const Vertex> vertices, const char* option) {
    std::vector<Plate::Mark>& marks = add_marks(own, std::move(legend), vertices);
    for (Plate::Mark& mark : marks)
      mark.toggles = {{option, csv_field(key_of(report_.network(), mark.vertex))}};
    return marks;
  }

  void add_broken_valves() {
    const NetworkData& network = NetworkData::of(report_.network());
    std::vector<Plate::Mark>& marks = add_marks(ink::broken_valve, "broken valve", {});
    for (const Valve& valve : on_parts(network.splits, network.broken_valves)) {
      if (valve.is_edge && valve.place > 0) continue;
      marks.push_back(
          valve_mark(valve, ink::broken_valve, valve_name(report_.network(), valve), "broken"));
    }
  }

  void add_closed_valves() {
    Plate::Marks closed{&ink::closed_valve, "closed valve", {}};
    Plate::Marks opened{&ink::opened_valve, "valve to open", {}};
    for (const Valve& valve : NetworkData::of(report_.network()).closed_valves) {
      Plate::Marks& own =
          std::ranges::binary_search(plate_.isolation.ties, valve.edge) ? opened : closed;
      own.marks.push_back(valve_mark(Spot{valve.edge}, *own.ink, valve.name, "restore"));
    }
    plate_.marks.insert(plate_.marks.end(), {std::move(closed), std::move(opened)});
  }

  void add_work() {
    if (chosen_ == nullptr) return;
    std::vector<Plate::Mark>& marks = add_switching(ink::work, "", chosen_->vertices, "vertices");
    for (const Spot& dig : chosen_->digs)
      marks.push_back({sheet_.at(dig),
                       ink::work.size,
                       figures_.dig(dig),
                       {},
                       none,
                       {{"at", spot_name(report_.network(), dig)}}});
  }

  void add_crew_marks() {
    const NetworkData& network = NetworkData::of(report_.network());
    std::vector<Vertex> junctions;
    for (const EdgeId edge : chosen_ != nullptr && question_.closes_junctions()
                                 ? std::span(chosen_->edges)
                                 : std::span<const EdgeId>()) {
      for (const Vertex end : {network.graph.edge(edge).u, network.graph.edge(edge).v}) {
        if (network.adjacency()[end].size() > 2 &&
            !std::ranges::binary_search(question_.crossings(), end))
          junctions.push_back(end);
      }
    }
    sort_uniquely(junctions);
    for (Plate::Mark& mark : add_switching(ink::junction, "closed junction", junctions, "crossing"))
      mark.radius /= junctions.size() > 60 ? 1.8 : 1;
    add_switching(ink::crossing, "crossing", question_.crossings(), "crossing");
    Plate::Marks live{&ink::valve, "valve to shut", {}};
    Plate::Marks idle{&ink::idle_valve, "valve with nothing live behind", {}};
    for (const Task& task : plate_.tasks) {
      if (!task.shuts()) continue;
      Plate::Marks& own = task.kind == Task::Kind::shut ? live : idle;
      own.marks.push_back(valve_mark(task.valve, *own.ink, task.id, "broken"));
    }
    plate_.marks.insert(plate_.marks.end(), {std::move(live), std::move(idle)});
  }

  /// The first `most` of that ink.
  void name_marks(const Ink& own, std::size_t most, const Ink& font) {
    const auto layer = std::ranges::find(plate_.marks, &own, &Plate::Marks::ink);
    if (layer == plate_.marks.end()) return;
    const bool is_pin = own.shape == Shape::pin;
    for (const Plate::Mark& mark :
         std::span(layer->marks).first(std::min(most, layer->marks.size()))) {
      const bool is_long_number = mark.name.size() > 6 && parse_count(mark.name);
      if ((is_long_number && &own != &ink::end) ||
          (mark.vertex != none && !named_.insert(mark.vertex).second))
        continue;
      plate_.labels.push_back(
          {mark.at, &font,
           abbreviated(mark.name, 36) + (mark.detail.empty() || is_pin ? "" : ": " + mark.detail),
           std::max(mark.radius, 4.0), is_pin});
    }
  }

  /// The longest few.
  void name_runs(std::span<const EdgeId> edges, const Ink& font) {
    constexpr std::size_t most = 6;
    std::vector<NamedRun> runs = runs_along(report_.network(), edges);
    std::ranges::stable_sort(runs, std::greater(), &NamedRun::length);
    std::set<std::string> written{""};
    for (const NamedRun& run : runs) {
      if (written.size() <= most && written.insert(run.name).second)
        plate_.labels.push_back({middle_of(sheet_, edges[run.first + (run.count / 2)]), &font,
                                 abbreviated(run.name, 30), 4});
    }
  }

  void add_labels() {
    const bool are_streets = figures_.names_streets();
    const bool names_places = !are_streets || !NetworkData::of(report_.network()).splits.empty();
    name_marks(ink::end, 2, ink::end_name);
    name_marks(ink::work, 5, ink::route_name);
    name_marks(ink::weak_point, SIZE_MAX, ink::weak_name);
    for (const Ink* own : {&ink::valve, &ink::idle_valve, &ink::opened_valve, &ink::broken_valve})
      name_marks(*own, plate_.isolation.valves.size() <= 12 ? SIZE_MAX : 0, ink::valve_name);
    name_marks(ink::cut_off, names_places ? 5 : 0, ink::cut_off_name);
    name_marks(ink::low, 3, ink::low_name);
    name_marks(ink::supply, question_.supplies().size() <= 6 ? SIZE_MAX : 0, ink::supply_name);
    name_marks(ink::spared, names_places ? 3 : 0, ink::spared_name);
    if (chosen_ != nullptr && report_.network().origin().format != "matpower")
      name_runs(chosen_->edges, ink::route_name);
    if (are_streets) return;
    if (chosen_ != nullptr && chosen_->path.size() <= 25)
      name_marks(ink::stop, SIZE_MAX, ink::plain_name);
    if (question_.graph().vertex_count() <= small_network &&
        !NetworkData::of(report_.network()).has_made_up_numbers)
      name_marks(ink::vertex, SIZE_MAX, ink::plain_name);
  }

  const Report& report_;
  const Question& question_;
  const Story& story_;
  const Sheet& sheet_;
  Figures figures_;
  const Story::Option* chosen_;
  const Story::Option* rival_;
  Plate plate_;
  std::set<Vertex> named_;
};

}  // namespace

Plate make_plate(const Report& report, const Story& story, const Sheet& sheet,
                 std::optional<std::size_t> chosen) {
  return Engraver(report, story, sheet, chosen).engrave();
}

Point middle_of(const Sheet& sheet, EdgeId edge) {
  return point_along(sheet.polyline(edge), 0.5);
}

double round_step(double value) {
  const double power = std::pow(10, std::floor(std::log10(value)));
  return power * (5 * power <= value ? 5 : 2 * power <= value ? 2 : 1);
}

}  // namespace nonsep::detail
