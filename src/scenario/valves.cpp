#include "scenario/valves.hpp"

#include <algorithm>
#include <unordered_map>

#include "graph/adjacency.hpp"
#include "network/edge_lines.hpp"
#include "network/network_data.hpp"
#include "nonsep/errors.hpp"
#include "places/places.hpp"
#include "scenario/overlay.hpp"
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
    return find_column(table_.columns, names);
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
        valves.push_back(at_end(link,
                                records != nullptr
                                    ? NetworkData::of(network_).splits.parts_of(of_record(link))
                                    : named(link),
                                vertex));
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
    if (const auto found = by_name_.find(std::string(trim(name))); found != by_name_.end())
      return found->second;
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
  [[nodiscard]] ForeignPoints find_points() const {
    if (!table_.points.empty()) return {table_.points, table_.crs};
    if (std::optional<ForeignPoints> found = points_in(table_.columns)) return std::move(*found);
    std::vector<std::string> names;
    names.reserve(table_.columns.size());
    for (const auto& [name, values] : table_.columns) names.push_back(name);
    file_.fail(0, {}, "the table of valves has the columns " + quote_all(names),
               "give it 'node' with 'link' or 'record', or else 'x' and 'y', or 'lon' and 'lat'");
  }

  /// How far from its edge a valve may be drawn.
  static double tolerance(const Overlay& overlay) {
    constexpr double in_metres = 10;
    if (overlay.metres > 0) return in_metres / overlay.metres;
    std::vector<double> lengths{0};
    for (const Polyline& polyline : overlay.polylines)
      lengths.push_back(length_of(polyline, overlay.coordinates));
    const auto middle = lengths.begin() + (std::ssize(lengths) / 2);
    std::ranges::nth_element(lengths, middle);
    return *middle / 10;
  }

  std::vector<Valve> by_points() {
    ForeignPoints points = find_points();
    if (network_.coordinates() == Coordinates::none)
      file_.fail(0, {}, "the valves are points, but the network has no coordinates",
                 "give a table with the columns 'node' and 'link'");
    const Overlay overlay(network_, std::move(points));
    const auto in_words = [&](double distance) { return distance_text(distance, overlay.metres); };
    const auto describe = [&](std::size_t row) {
      return "the valve in row " + std::to_string(row) + ", counted from 0,";
    };
    for (std::size_t row = 0; row < size_; ++row) {
      if (!is_known(overlay.points[row]))
        file_.fail(line_of(row), {}, describe(row) + " has no usable coordinates", "correct them");
    }
    const auto hits = overlay.nearest();
    const Adjacency edges_at = make_adjacency(graph_.vertex_count, graph_.ends);
    const double most = tolerance(overlay);
    std::vector<Valve> valves;
    std::vector<Vertex> forks;
    double furthest = 0;
    for (std::size_t row = 0; row < size_; ++row) {
      const std::optional<PointTree::Hit>& hit = hits[row];
      if (!hit || hit->distance > most) {
        file_.fail(
            line_of(row), std::to_string(row),
            describe(row) + " is far from every edge" +
                (hit ? ": " + in_words(hit->distance) + " from " +
                           quote(link_name(network_, hit->line))
                     : ""),
            "move it to within " + in_words(most) + ", remove it, or check its coordinate system");
      }
      furthest = std::max(furthest, hit->distance);
      Valve& valve = valves.emplace_back(Valve{hit->line, overlay.share_of(*hit)});
      const Vertex end = valve.place == 0 ? graph_.ends[valve.edge].u : graph_.ends[valve.edge].v;
      if ((valve.place > 0 && valve.place < 1) || edges_at[end].size() <= 2) continue;
      forks.push_back(end);
      valve.edge = none;
    }
    notes_.push_back(file_.message(0, {},
                                   count_of(size_, "point") +
                                       " went to the nearest edge, from at most " +
                                       in_words(furthest) + " away"));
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
  std::unordered_map<std::string, std::vector<EdgeId>> by_name_;
};

/// Of the way along the file's edge, of which the valve's own may be a part.
double share_of_whole(const Network& network, const Valve& valve) {
  const NetworkData& data = NetworkData::of(network);
  const std::vector<EdgeId> parts = data.splits.parts_of(data.splits.whole_of(valve.edge));
  if (parts.size() == 1) return valve.place;
  double before = 0;
  double total = 0;
  for (const EdgeId part : parts) {
    const double length = length_of(network.shape(part), Coordinates::planar);
    if (part == valve.edge) before = total + (valve.place * length);
    total += length;
  }
  return total > 0 ? before / total : valve.place;
}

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
                    : rounded(100 * share_of_whole(network, valve), 3) + "%");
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
