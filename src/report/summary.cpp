// How a network was read, and its structure.
#include <tuple>

#include "checker/loss.hpp"
#include "graph/edge_list.hpp"
#include "nonsep/errors.hpp"
#include "places/places.hpp"
#include "report/figures.hpp"
#include "report/network_json.hpp"
#include "report/text_writer.hpp"
#include "scenario/customers.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace {

/// With the closed edges and the loops.
Length total_length(const Graph& graph) {
  const detail::EdgeList& edges = detail::EdgeList::of(graph);
  detail::Cost total = detail::zero_cost;
  for (const detail::Cost cost : edges.costs) total = edges.arithmetic.add(total, cost);
  return edges.arithmetic.length(total);
}

/// An edge that is a valve counts once.
std::size_t count_valves(const Question& question) {
  std::vector<std::tuple<EdgeId, double, std::string>> devices;
  for (const Valve& valve : question.valves().value_or(std::vector<Valve>()))
    devices.emplace_back(valve.edge, valve.name.empty() ? valve.place : 0, valve.name);
  detail::sort_uniquely(devices);
  return devices.size();
}

/// A few from all over the file that Network::find() takes, and by preference words.
std::vector<std::string> places_to_try(const Report& report) {
  constexpr std::size_t count = 4;
  constexpr std::size_t patience = 200;
  const Network& network = report.network();
  const std::size_t size = network.graph().vertex_count();
  const detail::Figures figures(report);
  const auto is_telling = [&](Vertex vertex) {
    if (!figures.names_streets() && !detail::NetworkData::of(network).has_made_up_numbers)
      return !network.has_labels() || !network.label(vertex).empty();
    try {
      return (figures.place(vertex).find(" & ") != std::string::npos ||
              !network.label(vertex).empty()) &&
             network.find(figures.place(vertex)) == vertex;
    } catch (const InputError&) {
      return false;
    }
  };
  std::vector<std::string> names;
  for (std::size_t part = 0; part < count; ++part) {
    const auto first = static_cast<Vertex>(part * size / count);
    const std::size_t end = std::min((part + 1) * size / count, first + patience);
    Vertex vertex = first;
    while (vertex < end && !is_telling(vertex)) ++vertex;
    if (first < end) names.push_back(vertex < end ? figures.place(vertex) : network.name(first));
  }
  return names;
}

std::size_t count_edges(const Network& network, const std::vector<EdgeId>& edges) {
  std::vector<EdgeId> pipes = edges;
  std::erase_if(pipes, [&](EdgeId edge) { return closed_valve_name(network, edge).has_value(); });
  return records_of(network, pipes).size();
}

std::size_t count_one_way(const Network& network, const Question& question) {
  return std::ranges::count_if(question.one_way(), [&](const OneWay& one) {
    return one.edge < detail::NetworkData::of(network).splits.first_part;
  });
}

}  // namespace

std::string Report::summary_json() const {
  const Graph graph = detail::own_graph(detail::NetworkData::of(network_));
  const Origin& origin = network_.origin();
  const Structure counts = structure(Solver(graph));
  const Chordality proof = chordality(graph);
  detail::NetworkJson json(*this);
  json.key("format").string(origin.format);
  json.key("records").number(origin.records);
  json.key("vertices").number(graph.vertex_count());
  json.key("edges").number(graph.edge_count() - counts.loops);
  json.key("loops").number(counts.loops);
  json.key("parallel_edges").number(counts.parallel_edges);
  json.key("opposite_pairs").number(origin.opposite_pairs);
  json.key("unequal_pairs").number(origin.unequal_pairs);
  json.reading();
  json.key("numeric_attributes").array(origin.numeric_attributes, [&](auto& name) {
    json.string(name);
  });
  json.key("integer_lengths").boolean(graph.has_integer_lengths());
  json.key("total_length").number(total_length(graph));
  json.units();
  json.key("supplies").number(question_.supplies().size());
  json.vertices("unsupplied", detail::without_supply(question_));
  json.key("closed").number(count_edges(network_, question_.closed()));
  json.key("avoided").number(count_edges(network_, question_.avoided()));
  json.key("valves")
      .number(count_valves(question_))
      .key("one_way")
      .number(count_one_way(network_, question_));
  json.key("closed_valves").number(detail::NetworkData::of(network_).closed_valves.size());
  json.key("ties").number(count_edges(network_, question_.ties()));
  json.key("customers")
      .number(detail::NetworkData::of(network_).splits.count(detail::TapKind::customer));
  const detail::Box extent = detail::box_around(detail::NetworkData::of(network_).positions);
  json.key("extent");
  extent.is_empty()
      ? json.null()
      : json.array(std::array{extent.low.x, extent.low.y, extent.high.x, extent.high.y},
                   [&](double value) { json.number(value); });
  json.key("places").array(places_to_try(*this),
                           [&](const std::string& name) { json.string(name); });
  json.islands(islands(question_));
  json.key("components").number(counts.components);
  json.key("bridges").number(counts.bridges);
  json.key("blocks").number(counts.blocks);
  json.key("chordal_blocks").number(counts.chordal_blocks);
  json.key("chordal").boolean(proof.chordal);
  json.vertices(proof.chordal ? "elimination_order" : "chordless_cycle",
                proof.chordal ? proof.elimination_order : proof.chordless_cycle);
  return std::move(json).finish();
}

std::string Report::summary_text() const {
  using detail::count_of;
  using std::to_string;
  const Graph graph = detail::own_graph(detail::NetworkData::of(network_));
  const Origin& origin = network_.origin();
  const Structure counts = structure(Solver(graph));
  const Chordality proof = chordality(graph);
  detail::TextWriter text(*this);
  text.sentence(origin.file + ":");
  text.row("format", origin.format);
  text.row("records", to_string(origin.records) + " (" + count_of(counts.loops, "loop") +
                          " ignored, " + count_of(origin.opposite_pairs, "opposite pair") +
                          " joined)");
  text.row("vertices", to_string(graph.vertex_count()));
  text.row("edges", to_string(graph.edge_count() - counts.loops) + " (" +
                        to_string(counts.parallel_edges) + " parallel to another)");
  text.row("lengths", origin.weight ? *origin.weight + (graph.has_integer_lengths() ? " (integers)"
                                                                                    : " (doubles)")
                                    : "each edge counts 1");
  if (origin.numeric_attributes.size() > (origin.weight ? 1U : 0U))
    text.row("numeric", detail::quote_all(origin.numeric_attributes));
  const detail::Figures figures(*this);
  if (origin.weight) text.row("total length", figures.length(total_length(graph)));
  if (const std::size_t count =
          detail::NetworkData::of(network_).splits.count(detail::TapKind::customer);
      count > 0)
    text.row("customers", to_string(count) + " along the edges");
  if (question_.has_demand()) text.row("demand", figures.demand(question_.total_demand(), false));
  if (const std::vector<Vertex>& supplies = question_.supplies(); !supplies.empty())
    text.row("supplies", to_string(supplies.size()) + ": " + text.names(supplies, ", ", 10));
  constexpr std::size_t most = 50;
  if (const std::vector<Vertex> dry = detail::without_supply(question_); !dry.empty()) {
    text.row("unsupplied", to_string(dry.size()) + ": " + text.names(dry, ", ", most) +
                               (dry.size() > most ? " (JSON lists all)" : ""));
  }
  if (!question_.closed().empty())
    text.row("closed", count_of(count_edges(network_, question_.closed()), "edge"));
  if (!question_.avoided().empty())
    text.row("avoided", count_of(count_edges(network_, question_.avoided()), "edge"));
  const std::size_t closed_valves = detail::NetworkData::of(network_).closed_valves.size();
  if (question_.valves())
    text.row("valves",
             to_string(count_valves(question_)) +
                 (closed_valves > 0 ? ", and " + to_string(closed_valves) + " closed" : ""));
  if (!question_.one_way().empty())
    text.row("one-way", count_of(count_one_way(network_, question_), "edge"));
  if (!question_.ties().empty())
    text.row("ties", count_of(count_edges(network_, question_.ties()), "edge"));
  if (network_.coordinates() != Coordinates::none) {
    const bool is_geographic = network_.coordinates() == Coordinates::geographic;
    text.row("coordinates", (is_geographic ? "longitude and latitude" : "planar") +
                                (origin.crs.starts_with("EPSG") ? " (" + origin.crs + ")" : ""));
    const detail::Box extent = detail::box_around(detail::NetworkData::of(network_).positions);
    text.row("extent", detail::place_text(extent.low) + " to " + detail::place_text(extent.high));
  }
  if (graph.vertex_count() > 0)
    text.row("places to try", "\"" + detail::join(places_to_try(*this), "\", \"", SIZE_MAX) + "\"");
  text.row("components", to_string(counts.components));
  text.islands(islands(question_));
  text.row("bridges", to_string(counts.bridges));
  text.row("blocks",
           to_string(counts.blocks) + " (" + to_string(counts.chordal_blocks) + " chordal)");
  text.row("chordal", proof.chordal ? "yes" : "no");
  const auto& vertices = proof.chordal ? proof.elimination_order : proof.chordless_cycle;
  text.row("proof", (proof.chordal ? "the elimination order " : "the chordless cycle ") +
                        text.names(vertices, proof.chordal ? ", " : " -- ", most) +
                        (vertices.size() > most ? " (JSON lists all)" : ""));
  for (const Message& note : notes_) text.row("note", note.text(terms_));
  return std::move(text).finish();
}

}  // namespace nonsep
