#include "network/valves.hpp"

#include <algorithm>
#include <map>

#include "graph/adjacency.hpp"
#include "network/courses.hpp"
#include "network/crs.hpp"
#include "network/network_data.hpp"
#include "network/point_tree.hpp"
#include "nonsep/errors.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

class ValvePlacer {
 public:
  ValvePlacer(const Network& network, const ValveTable& table, std::vector<Message>& notes)
      : network_(network),
        graph_(EdgeList::of(network.graph())),
        table_(table),
        file_(table.file),
        notes_(notes),
        size_(table.columns.empty() ? table.points.size() : table.columns[0].second.size()) {}

  std::vector<Valve> place() {
    const auto is_uneven = [&](std::size_t size) { return size != size_; };
    if (std::ranges::any_of(table_.columns, is_uneven,
                            [](const auto& one) { return one.second.size(); }) ||
        (!table_.points.empty() && is_uneven(table_.points.size())) ||
        (!table_.vertices.empty() && is_uneven(table_.vertices.size())))
      file_.fail(0, {}, "the table has not one value a row in each column", "mend it");
    if (size_ == 0) file_.fail(0, {}, "the table has no valves", "give it a row for each");
    const Values* const nodes = column({"node"});
    const Values* const links = column({"link"});
    const Values* const records = column({"record"});
    const bool has_rows =
        (nodes != nullptr || !table_.vertices.empty()) && (links != nullptr || records != nullptr);
    std::vector<Valve> valves =
        has_rows && table_.points.empty() ? by_rows(nodes, links, records) : by_points();
    const Values* const names = column({"name", "id", "valve", "valve_id"});
    for (std::size_t row = 0; names != nullptr && row < size_; ++row)
      valves[row].name = trim((*names)[row]);
    return valves;
  }

 private:
  using Values = std::vector<std::string>;

  [[nodiscard]] const Values* column(std::initializer_list<std::string_view> names) const {
    for (const std::string_view wanted : names) {
      for (const auto& [name, values] : table_.columns) {
        if (lower_case(trim(name)) == wanted) return &values;
      }
    }
    return nullptr;
  }
  [[nodiscard]] std::size_t line_of(std::size_t row) const {
    return row < table_.lines.size() ? table_.lines[row] : 0;
  }

  std::vector<Valve> by_rows(const Values* nodes, const Values* links, const Values* records) {
    for (EdgeId edge = 0; records == nullptr && edge < graph_.ends.size(); ++edge)
      by_name_[network_.edge_name(edge)].push_back(edge);
    by_name_.erase("");
    std::vector<Valve> valves;
    for (std::size_t row = 0; row < size_; ++row) {
      try {
        const Vertex vertex =
            table_.vertices.empty() ? network_.find((*nodes)[row]) : table_.vertices[row];
        graph_.require_vertex(vertex, "vertex");
        const std::string& link = (records != nullptr ? *records : *links)[row];
        valves.push_back(
            at_end(link, records != nullptr ? std::vector{of_record(link)} : named(link), vertex));
      } catch (const InputError& error) {
        file_.fail(line_of(row), error.message());
      }
    }
    return valves;
  }

  [[nodiscard]] EdgeId of_record(const std::string& text) const {
    if (const auto record = parse_count(trim(text))) return network_.edge_of_record(*record);
    throw InputError(Message{quote(text) + " is no record", "give its number, from 0", text});
  }

  [[nodiscard]] const std::vector<EdgeId>& named(const std::string& name) const {
    if (const auto found = by_name_.find(trim(name)); found != by_name_.end()) return found->second;
    throw InputError(
        Message{"there is no link " + quote(name),
                by_name_.empty()
                    ? "the edges have no names, so call the column 'record' and count them from 0"
                    : "correct the name, or remove the row",
                name});
  }

  /// A line that is cut into several edges has one name for them all.
  [[nodiscard]] Valve at_end(const std::string& link, std::vector<EdgeId> edges,
                             Vertex vertex) const {
    const Ends first = graph_.ends[edges[0]];
    std::erase_if(edges, [&](EdgeId edge) {
      return graph_.ends[edge].u != vertex && graph_.ends[edge].v != vertex;
    });
    if (edges.size() == 1) return {edges[0], graph_.ends[edges[0]].u == vertex ? 0.0 : 1.0};
    if (edges.size() > 1)
      throw InputError(
          Message{"several edges at " + Phrase::vertex(vertex) + " are called " + quote(link),
                  "go by their numbers, in a column 'record'", link});
    throw InputError(Message{
        "the vertex " + Phrase::vertex(vertex) + " is no end of the link " + quote(link),
        "give " + Phrase::vertex(first.u) + " or " + Phrase::vertex(first.v), network_.id(vertex)});
  }

  /// From the table's columns, unless it has points.
  [[nodiscard]] std::pair<std::vector<Point>, Crs> find_points() const {
    if (!table_.points.empty()) return {table_.points, parse_crs(table_.crs)};
    const Values* const longitudes = column({"lon", "lng", "longitude"});
    const Values* const xs = longitudes != nullptr ? longitudes : column({"x"});
    const Values* const ys = longitudes != nullptr ? column({"lat", "latitude"}) : column({"y"});
    if (xs == nullptr || ys == nullptr) {
      std::vector<std::string> names;
      names.reserve(table_.columns.size());
      for (const auto& [name, values] : table_.columns) names.push_back(name);
      file_.fail(0, {}, "the table of valves has the columns " + quote_all(names),
                 "give it 'node' with 'link' or 'record', or else 'x' and 'y', or 'lon' and 'lat'");
    }
    std::vector<Point> points;
    points.reserve(size_);
    for (std::size_t row = 0; row < size_; ++row) {
      points.push_back(
          {parse_real(trim((*xs)[row])).value_or(NAN), parse_real(trim((*ys)[row])).value_or(NAN)});
    }
    return {points, parse_crs(longitudes != nullptr ? "EPSG:4326" : "")};
  }

  /// Brings the points and the edges into one system, which is in degrees if theirs differ.
  void align(std::vector<Point>& points, const Crs& crs) {
    const NetworkData& data = NetworkData::of(network_);
    if (data.coordinates == Coordinates::none)
      file_.fail(0, {}, "the valves are points, but the network has no coordinates",
                 "give a table with the columns 'node' and 'link'");
    for (EdgeId edge = 0; edge < graph_.ends.size(); ++edge)
      courses_.push_back(course_of(network_, data.positions, edge));
    coordinates_ = data.coordinates;
    if (coordinates_ == Coordinates::geographic) {
      if (crs.to_degrees) crs.to_degrees(points);
      return;
    }
    const Crs own = parse_crs(data.origin.crs);
    metres_ = metres_per_unit(data.origin.crs, data.positions);
    if (crs.name.empty() || crs.name == own.name || !own.to_degrees ||
        !(crs.to_degrees || crs.is_geographic))
      return;
    if (crs.to_degrees) crs.to_degrees(points);
    for (Polyline& course : courses_) own.to_degrees(course);
    coordinates_ = Coordinates::geographic;
    metres_ = 1;
  }

  /// How far from its edge a valve may be drawn.
  [[nodiscard]] double tolerance() const {
    constexpr double in_metres = 10;
    if (metres_ > 0) return in_metres / metres_;
    std::vector<double> lengths{0};
    for (const Polyline& course : courses_) lengths.push_back(length_of(course, coordinates_));
    const auto middle = lengths.begin() + (std::ssize(lengths) / 2);
    std::ranges::nth_element(lengths, middle);
    return *middle / 10;
  }

  [[nodiscard]] std::string distance_text(double distance) const {
    return metres_ > 0 ? rounded(distance * metres_, 3) + " m" : rounded(distance, 3);
  }

  [[nodiscard]] double share_of(const PointTree::Hit& hit) const {
    const std::span<const Point> course = courses_[hit.line];
    if (hit.nearest == course.front() || hit.nearest == course.back())
      return hit.nearest == course.front() ? 0 : 1;
    const double before = length_of(course.first(hit.segment + 1), Coordinates::planar) +
                          distance(course[hit.segment], hit.nearest, Coordinates::planar);
    const double share = before / length_of(course, Coordinates::planar);
    constexpr double rounding = 1e-6;
    return share < rounding ? 0 : share > 1 - rounding ? 1 : share;
  }

  std::vector<Valve> by_points() {
    auto [points, crs] = find_points();
    align(points, crs);
    const auto describe = [&](std::size_t row) {
      return "the valve in row " + std::to_string(row) + ", counted from 0,";
    };
    for (std::size_t row = 0; row < size_; ++row) {
      if (!is_known(points[row]))
        file_.fail(line_of(row), {}, describe(row) + " has no usable coordinates", "correct them");
    }
    const auto hits =
        PointTree(points, std::vector(size_, HUGE_VAL), coordinates_)
            .find_nearest(courses_, [](auto /*point*/, const auto& /*hit*/) { return true; });
    const Adjacency edges_at = make_adjacency(graph_.vertex_count, graph_.ends);
    const double most = tolerance();
    std::vector<Valve> valves;
    std::vector<Vertex> forks;
    double furthest = 0;
    for (std::size_t row = 0; row < size_; ++row) {
      const std::optional<PointTree::Hit>& hit = hits[row];
      if (!hit || hit->distance > most) {
        file_.fail(line_of(row), std::to_string(row),
                   describe(row) + " is far from every edge" +
                       (hit ? ": " + distance_text(hit->distance) + " from " +
                                  quote(link_name(network_, hit->line))
                            : ""),
                   "move it to within " + distance_text(most) +
                       ", remove it, or check its coordinate system");
      }
      furthest = std::max(furthest, hit->distance);
      Valve& valve = valves.emplace_back(Valve{hit->line, share_of(*hit)});
      const Vertex end = valve.place == 0 ? graph_.ends[valve.edge].u : graph_.ends[valve.edge].v;
      if ((valve.place > 0 && valve.place < 1) || edges_at[end].size() <= 2) continue;
      forks.push_back(end);
      valve.edge = none;
    }
    notes_.push_back(file_.message(0, {},
                                   count_of(size_, "point") +
                                       " went to the nearest edge, from at most " +
                                       distance_text(furthest) + " away"));
    if (!forks.empty())
      notes_.push_back(file_.message(0, {},
                                     "left out are the valves that lie right on a junction, since "
                                     "they could be on any of its edges: " +
                                         list_vertices(forks, ", ", 5),
                                     "move each onto its edge"));
    return valves;
  }

  const Network& network_;
  const EdgeList& graph_;
  const ValveTable& table_;
  NamedFile file_;
  std::vector<Message>& notes_;
  std::size_t size_;
  std::map<std::string, std::vector<EdgeId>, std::less<>> by_name_;
  std::vector<Polyline> courses_;
  Coordinates coordinates_ = Coordinates::planar;
  /// In a unit of distance, or 0 if that is not known.
  double metres_ = 1;
};

}  // namespace

std::string link_name(const Network& network, EdgeId edge) {
  const std::string name = network.edge_name(edge);
  return name.empty() ? std::to_string(network.record(edge)) : name;
}

std::string place_name(const Network& network, const Valve& valve) {
  const Edge edge = network.graph().edge(valve.edge);
  const bool is_at_end = valve.place == 0 || valve.place == 1;
  return link_name(network, valve.edge) + "@" +
         (is_at_end ? network.id(valve.place == 0 ? edge.u : edge.v)
                    : rounded(100 * valve.place, 3) + "%");
}

std::vector<Valve> valves_of_edges(const Network& network, const std::vector<EdgeId>& edges) {
  std::vector<Valve> valves;
  for (const EdgeId edge : edges) {
    const std::string name = link_name(network, edge);
    valves.insert(valves.end(), {{edge, 0, name}, {edge, 1, name}});
  }
  return valves;
}

std::vector<Valve> place_valves(const Network& network, const ValveTable& table,
                                std::vector<Message>& notes) {
  return ValvePlacer(network, table, notes).place();
}

}  // namespace nonsep::detail

namespace nonsep {

std::optional<Vertex> node_of(const Network& network, const Valve& valve) {
  if ((valve.place > 0 && valve.place < 1) || valve.name == detail::link_name(network, valve.edge))
    return std::nullopt;
  const Edge edge = network.graph().edge(valve.edge);
  return valve.place == 0 ? edge.u : edge.v;
}

std::string valve_name(const Network& network, const Valve& valve) {
  return valve.name.empty() ? detail::place_name(network, valve) : valve.name;
}

}  // namespace nonsep
