// The page: the files in page/, and the data that page/script.js describes.
#include <map>

#include "page_files.hpp"
#include "report/escape.hpp"
#include "report/figures.hpp"
#include "report/map/pictures.hpp"
#include "report/network_json.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

class PageData : public NetworkJson {
 public:
  PageData(const Report& of, const Story& story, const Sheet& sheet)
      : NetworkJson(of),
        story_(story),
        sheet_(sheet),
        figures_(of),
        remark_(sheet.remark()),
        line_of_(network.graph().edge_count(), none) {}

  std::string write() && {
    write_lines();
    key("metresPerUnit").number(sheet_.metres_per_unit() / resolution);
    const Box focus = sheet_.focus(story_);
    key("focus").array(std::array{focus.low.x, focus.low.y, focus.high.x, focus.high.y},
                       [&](double value) { number(whole(value)); });
    key("routes").array(story_.options,
                        [&](const auto& route) { object([&] { write_route(route); }); });
    key("chosen").number_or_null(story_.chosen).key("rival").number_or_null(story_.rival);
    write_places("ends", story_.ends);
    write_places("supplies", report.question().supplies());
    write_edges("closed", report.question().closed());
    write_edges("avoided", report.question().avoided());
    key("places").array(places_, [&](Vertex vertex) { object([&] { write_place(vertex); }); });
    key("hasDemand")
        .boolean(figures_.has_own_demand())
        .key("namesStreets")
        .boolean(figures_.names_streets());
    key("lengthUnit")
        .string(figures_.length_unit())
        .key("demandUnit")
        .string(network.origin().demand_unit);
    key("caveat").string(printable(story_.caveat)).key("credit").string(network.origin().credit);
    key("remark").string(remark_);
    key("notes").array(report.notes(),
                       [&](const Message& note) { string(printable(note.text(report.terms()))); });
    return std::move(*this).finish();
  }

 private:
  static constexpr double resolution = 1 << 22;

  static std::int64_t whole(double coordinate) {
    return std::llround(std::clamp(coordinate, -100.0, 100.0) * resolution);
  }

  /// Each line as its first point and then the steps, which take fewer digits.
  void write_lines() {
    constexpr std::size_t most_points = 500'000;
    const std::vector<EdgeId> drawn =
        sheet_.edges_in({{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}}, story_, remark_);
    std::size_t bends = 0;
    for (const EdgeId edge : drawn) bends += network.shape(edge).size();
    const std::size_t stride = 1 + (bends / most_points);
    std::uint32_t count = 0;
    key("lines").array(drawn, [&](EdgeId edge) {
      const std::vector<Point> course = sheet_.course(edge);
      std::vector<std::int64_t> steps;
      Point pen;
      for (std::size_t i = 0; i < course.size(); ++i) {
        if (i % stride != 0 && i + 1 < course.size()) continue;
        steps.insert(steps.end(),
                     {whole(course[i].x) - whole(pen.x), whole(course[i].y) - whole(pen.y)});
        pen = course[i];
      }
      line_of_[edge] = count++;
      array(steps, [&](std::int64_t step) { number(step); });
    });
  }

  void write_edges(const char* name, std::span<const EdgeId> list) {
    key(name).array(list, [&](EdgeId edge) {
      if (line_of_[edge] != none) number(line_of_[edge]);
    });
  }

  void write_places(const char* name, std::span<const Vertex> list) {
    key(name).array(list, [&](Vertex vertex) {
      const auto [entry, is_new] = place_of_.emplace(vertex, places_.size());
      if (is_new) places_.push_back(vertex);
      number(entry->second);
    });
  }

  void write_place(Vertex vertex) {
    key("id").string(printable(report.terms().vertex(vertex) == network.name(vertex)
                                   ? network.id(vertex)
                                   : report.terms().vertex(vertex)));
    key("name").string(printable(figures_.place(vertex)));
    key("demand").number(report.question().demand(vertex));
    write_at(sheet_.at(vertex));
  }

  void write_at(const Point& point) {
    key("at");
    is_known(point)
        ? array(std::array{point.x, point.y}, [&](double value) { number(whole(value)); })
        : null();
  }

  void write_route(const Story::Option& route) {
    key("label").string(route.label).key("isOnCurve").boolean(route.is_on_curve);
    key("length").number(route.length).key("lengthText").string(figures_.length(route.length));
    key("harm").number(route.harm).key("harmText").string(figures_.harm(route.harm));
    write_edges("lines", route.edges);
    write_edges("lost", sheet_.lost_edges(route));
    write_edges("shut", route.isolation.shut_edges);
    write_edges("ties", route.isolation.ties);
    key("tieNames").array(route.isolation.ties, [&](EdgeId tie) {
      string(printable(link_name(network, tie)));
    });
    key("valves").array(route.isolation.valves, [&](const Isolation::ShutValve& shut) {
      const Valve& own = (*report.question().valves())[shut.valve];
      object([&] {
        key("name").string(printable(valve_name(network, own))).key("isLive").boolean(shut.is_live);
        write_at(sheet_.at(own));
      });
    });
    write_places("inside", route.isolation.inside);
    write_places("cutOff", figures_.largest_first(route.cut_off));
    std::vector<NamedRun> runs = runs_along(network, route.edges);
    if (runs.size() == 1 && runs[0].name.empty()) runs = unnamed_runs(route);
    key("along").array(runs, [&](const NamedRun& run) {
      object([&] {
        key("name")
            .string(printable(run.name))
            .key("lengthText")
            .string(figures_.length(run.length));
        write_edges("lines", std::span(route.edges).subspan(run.first, run.count));
      });
    });
  }

  /// Edges without names go by their ends.
  [[nodiscard]] std::vector<NamedRun> unnamed_runs(const Route& route) const {
    std::vector<NamedRun> runs;
    for (std::size_t place = 0; place < route.edges.size(); ++place) {
      auto [u, v, length] = network.graph().edge(route.edges[place]);
      if (!route.path.empty() && u != route.path[place]) std::swap(u, v);
      runs.push_back({report.terms().vertex(u) + " \u2013 " + report.terms().vertex(v), place, 1,
                      length.real()});
    }
    return runs;
  }

  const Story& story_;
  const Sheet& sheet_;
  Figures figures_;
  std::string remark_;
  std::vector<std::uint32_t> line_of_;
  std::map<Vertex, std::size_t> place_of_;
  std::vector<Vertex> places_;
};

/// Nothing in it can end its script element. Blanks outside strings would be a seventh of its size.
std::string as_script_data(std::string_view json) {
  std::string text;
  bool in_string = false;
  for (std::size_t i = 0; i < json.size(); ++i) {
    const char c = json[i];
    if (c == '"') in_string = !in_string;
    if (c == '<') {
      text += "\\u003c";
    } else if (c != ' ' || in_string) {
      text += c;
    }
    if (c == '\\') text += json[++i];
  }
  return text;
}

}  // namespace

std::string to_page(const Report& report, const Story& story, const Sheet& sheet) {
  const std::map<std::string_view, std::string> parts{
      {"title", xml_text(story.title)},
      {"style", std::string(page_style)},
      {"script", std::string(page_script)},
      {"data", as_script_data(PageData(report, story, sheet).write())}};
  std::string page;
  std::string_view rest = page_frame;
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    page.append(rest.substr(0, open)).append(parts.at(rest.substr(open + 2, close - open - 2)));
    rest.remove_prefix(close + 2);
  }
  return page.append(rest);
}

}  // namespace nonsep::detail
