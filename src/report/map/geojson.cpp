// A story for a GIS.
#include <array>

#include "network/network_data.hpp"
#include "nonsep/errors.hpp"
#include "report/figures.hpp"
#include "report/map/pictures.hpp"
#include "report/network_json.hpp"
#include "report/order/facts.hpp"
#include "report/order/tasks.hpp"
#include "report/pressure.hpp"
#include "scenario/valve_names.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

using Line = std::vector<Point>;

class GeoJsonWriter : public NetworkJson {
 public:
  GeoJsonWriter(const Report& of, const Story& story)
      : NetworkJson(of),
        story_(story),
        is_geographic_(network.coordinates() == Coordinates::geographic),
        positions_(fill_in_positions(NetworkData::of(network).positions,
                                     EdgeList::of(network.graph()).ends)),
        attributes_(network.vertex_attributes()) {}

  /// Of the story, or else of these.
  std::string write(const std::vector<Defect>* defects = nullptr) && {
    key("type").string("FeatureCollection");
    if (!is_geographic_ || !is_among(network.origin().crs, {"", "EPSG:4326", "EPSG:4979"}))
      write_crs();
    const Story::Option* const chosen = story_.option(story_.chosen);
    const std::string caveat = warning_on(report, story_, chosen);
    key("description").string(story_.title + (caveat.empty() ? "" : ". " + caveat));
    if (!network.origin().credit.empty()) key("attribution").string(network.origin().credit);
    key("facts").object([&] {
      for (const auto& [name, text] : facts_of(report, story_, chosen)) key(name).string(text);
    });
    key("features").array(std::array{0}, [&](int /*once*/) {
      defects != nullptr ? write_defects(*defects) : write_features();
    });
    return std::move(*this).finish();
  }

 private:
  /// RFC 7946 has no such member, but GDAL and QGIS follow it. Without it they would assume
  /// WGS 84.
  void write_crs() {
    const std::string& crs = network.origin().crs;
    std::string name = crs.starts_with("EPSG:") ? "urn:ogc:def:crs:EPSG::" + crs.substr(5) : crs;
    if (name.empty())
      name = R"(LOCAL_CS["The planar coordinates of the network's file",UNIT["unknown",1]])";
    key("crs").object([&] {
      key("type").string("name");
      key("properties").object([&] { key("name").string(name); });
    });
  }

  template <class Geometry, class Properties>
  void write_feature(const char* kind, const Geometry& geometry, const Properties& properties) {
    object([&] {
      key("type").string("Feature");
      key("properties").object([&] {
        key("kind").string(kind);
        properties();
      });
      key("geometry");
      geometry();
    });
  }

  void write_point(const Point& point) {
    const double x =
        is_geographic_ && std::abs(point.x) > 180 ? std::remainder(point.x, 360) : point.x;
    array(std::array{x, point.y}, [&](double value) { number(value); });
  }

  /// RFC 7946 wants a line cut where it crosses the antimeridian.
  void extend(std::vector<Line>& lines, const Line& polyline) const {
    for (Point point : polyline) {
      const bool starts = point == polyline.front();
      if (is_geographic_ && std::abs(point.x) > 180) point.x = std::remainder(point.x, 360);
      if (!lines.empty() && lines.back().back() == point) continue;
      if (lines.empty() || starts) {
        lines.emplace_back();
      } else if (const Point last = lines.back().back();
                 is_geographic_ && std::abs(point.x - last.x) > 180) {
        const double edge = std::copysign(180, last.x);
        const double span = point.x + (2 * edge) - last.x;
        const double y =
            span == 0 ? last.y : last.y + ((point.y - last.y) * (edge - last.x) / span);
        lines.back().push_back({edge, y});
        lines.push_back({{-edge, y}});
      }
      lines.back().push_back(point);
    }
  }

  void write_polyline(const Route& route) {
    std::vector<Line> lines;
    for (std::size_t place = 0; place < route.edges.size(); ++place) {
      Line polyline = polyline_of(network, positions_, route.edges[place]);
      if (!route.path.empty() && network.graph().edge(route.edges[place]).u != route.path[place])
        std::reverse(polyline.begin(), polyline.end());
      extend(lines, polyline);
    }
    std::erase_if(lines, [](const Line& line) { return line.size() < 2; });
    if (lines.empty()) {
      null();
      return;
    }
    const auto write_line = [&](const Line& line) {
      array(line, [&](const Point& point) { write_point(point); });
    };
    object([&] {
      key("type").string(lines.size() == 1 ? "LineString" : "MultiLineString").key("coordinates");
      lines.size() == 1 ? write_line(lines[0]) : static_cast<void>(array(lines, write_line));
    });
  }

  void write_spot(const Point& point) {
    if (!is_known(point)) {
      null();
      return;
    }
    object([&] {
      key("type").string("Point").key("coordinates");
      write_point(point);
    });
  }

  void write_spot(const Spot& spot) {
    write_spot(point_along(polyline_of(network, positions_, spot.edge), spot.place));
  }

  void write_valve_spot(const Valve& own) {
    write_spot(Spot{own.edge, own.is_edge ? 0.5 : own.place});
  }

  void write_shut_edges(std::size_t route, const Isolation& isolation) {
    for (const EdgeId edge : isolation.shut_edges) {
      if (closed_valve_name(network, edge)) continue;
      write_feature(
          "shut", [&] { write_polyline({{}, {edge}, 0, 0, {}}); },
          [&] {
            write_role(route);
            key("name")
                .string(Figures(report).edge(edge))
                .key("record")
                .number(network.record(edge));
          });
    }
  }

  void write_tasks(std::size_t route) {
    std::size_t count = 0;
    for (const Task& task : tasks_of(report, &story_.options[route])) {
      const bool is_tie = task.kind == Task::Kind::tie;
      write_feature(
          task.shuts() ? "valve"
          : is_tie     ? "tie"
                       : "valve_to_open",
          [&] {
            is_tie ? write_polyline({{}, {task.valve.edge}, 0, 0, {}})
                   : write_valve_spot(task.valve);
          },
          [&] {
            write_role(route);
            if (task.shuts()) {
              valve(task.valve, task.kind == Task::Kind::shut);
            } else {
              key("name").string(task.id).key("record").number(network.record(task.valve.edge));
            }
            key("number").number(++count).key("place").string(task.place);
          });
    }
  }

  void write_broken_valves() {
    const NetworkData& data = NetworkData::of(network);
    for (const Valve& own : on_parts(data.splits, data.broken_valves)) {
      if (own.is_edge && own.place > 0) continue;
      write_feature(
          "broken_valve", [&] { write_valve_spot(own); },
          [&] {
            key("name").string(valve_name(network, own));
            key("record").number(network.record(own.edge));
          });
    }
  }

  void write_stretches(const Route& route) {
    key("stretches").array(stretches_of(report, route), [&](const Stretch& stretch) {
      object([&] {
        key("name")
            .string(stretch.name)
            .key("from")
            .string(stretch.from)
            .key("to")
            .string(stretch.to);
      });
    });
  }

  void write_place(const char* kind, Vertex vertex, std::optional<std::size_t> route,
                   bool is_inside = false, std::optional<double> pressure = std::nullopt) {
    write_feature(
        kind, [&] { write_spot(positions_[vertex]); },
        [&] {
          if (route) write_role(*route);
          if (is_inside) key("inside").boolean(true);
          if (pressure) key("pressure_m").number(rounded_pressure(*pressure));
          key("name").string(Figures(report).place(vertex));
          key("demand").number(report.question().demand(vertex));
          if (!network.position(vertex)) key("estimated").boolean(true);
          if (report.terms().vertex(vertex) == network.name(vertex))
            key("vertex").string(network.id(vertex));
          for (const std::string& attribute : attributes_) {
            const std::string_view value = network.vertex_attribute(vertex, attribute);
            const bool is_taken =
                is_among(lower_case(attribute),
                         {"kind", "route", "role", "name", "demand", "estimated", "vertex",
                          "length", "harm", "edges", "along", "inside", "pressure_m"});
            if (!value.empty()) key((is_taken ? "file_" : "") + attribute).string(value);
          }
        });
  }

  void write_role(std::size_t route) {
    key("route").number(route + 1);
    key("role").string(route == story_.chosen  ? "chosen"
                       : route == story_.rival ? "comparison"
                                               : "other");
  }

  void write_whole(std::span<const EdgeId> list) {
    write_polyline({{}, NetworkData::of(network).splits.parts_of(list), 0, 0, {}});
  }

  void write_ranking(const Ranking& ranking) {
    const bool are_valves = ranking.by == RankBy::valve;
    for (const Ranking::Row& row : ranking.rows) {
      write_feature(
          are_valves ? "valve" : "outage",
          [&] {
            are_valves ? write_valve_spot((*report.question().valves())[row.valve])
            : ranking.by == RankBy::vertex
                ? write_spot(positions_[ranking.vertices[ranking.place_of(row)]])
                : write_whole(ranking.edges_of(row));
          },
          [&] {
            key("rank").number(&row - ranking.rows.data() + 1);
            write_row(*this, ranking, row);
          });
    }
  }

  void write_network() {
    const std::vector<bool> is_closed = NetworkData::of(network).closed_wholes();
    for (EdgeId edge = 0; edge < is_closed.size(); ++edge) {
      write_feature(
          "edge", [&] { write_whole({&edge, 1}); },
          [&] {
            key("name")
                .string(Figures(report).edge(edge))
                .key("record")
                .number(network.record(edge));
            key("closed").boolean(is_closed[edge]);
          });
    }
  }

  void write_defects(const std::vector<Defect>& defects) {
    for (const Defect& defect : defects) {
      write_feature(
          defect.kind.c_str(), [&] { write_spot(defect.at.value_or(unknown_point)); },
          [&] {
            key("name").string(defect.name).key("problem").string(defect.problem).key("distance");
            defect.distance ? number(std::round(*defect.distance * 1e4) / 1e4) : null();
          });
    }
  }

  void write_features() {
    for (std::size_t place = 0; place < story_.options.size(); ++place) {
      const Story::Option& route = story_.options[place];
      const std::optional<Confirmation> confirmed = report.consequences(route.work())->confirmed;
      write_feature(
          "route", [&] { write_polyline(route); },
          [&] {
            write_role(place);
            key("name").string(route.label);
            key("length").number(route.length).key("harm").number(route.harm);
            key("along").array(names_along(network, route.edges),
                               [&](const std::string& name) { string(name); });
            key("edges");
            edges(route.edges);
            write_stretches(route);
            if (confirmed) write_confirmed(*this, *confirmed);
          });
      for (const Vertex vertex : route.vertices) write_place("work", vertex, place);
      for (const Spot& dig : route.digs)
        write_feature("work", [&] { write_spot(dig); }, [&] { spot(dig); });
      const Isolation isolation = isolation_of(report, route);
      for (const Vertex vertex : route.cut_off)
        write_place("cut_off", vertex, place, std::ranges::binary_search(isolation.inside, vertex));
      for (const Confirmation::Low& low : confirmed.value_or(Confirmation()).low)
        write_place("low", low.vertex, place, false, low.pressure);
      write_shut_edges(place, isolation);
      write_tasks(place);
    }
    write_broken_valves();
    if (story_.is_about_all())
      story_.ranking != nullptr ? write_ranking(*story_.ranking) : write_network();
    for (std::size_t end = 0; end < story_.ends.size(); ++end)
      write_place(end == 0 ? "source" : "target", story_.ends[end], std::nullopt);
    for (const Vertex supply : report.question().supplies())
      write_place("supply", supply, std::nullopt);
  }

  const Story& story_;
  bool is_geographic_;
  std::vector<Point> positions_;
  std::vector<std::string> attributes_;
};

void require_coordinates(const Report& report) {
  if (report.network().coordinates() == Coordinates::none) {
    throw InputError(
        Message{"GeoJSON needs coordinates, and the network has none",
                "give them with " + setting("nodes", "FILE") + ", or draw a picture or a page",
                {},
                report.network().origin().file});
  }
}

}  // namespace

std::string to_geojson(const Report& report, const Story& story) {
  require_coordinates(report);
  return GeoJsonWriter(report, story).write();
}

}  // namespace nonsep::detail

std::string nonsep::Report::defects_geojson() const {
  detail::require_coordinates(*this);
  detail::Story story = detail::make_story(*this);
  story.title = "The defects of " + story.title;
  const std::vector<Defect> all = defects(network_);
  return detail::GeoJsonWriter(*this, story).write(&all);
}
