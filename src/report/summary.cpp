// How a network was read, and its structure.
#include "graph/edge_list.hpp"

#include <tuple>
#include "question/outage.hpp"
#include "report/figures.hpp"
#include "report/network_json.hpp"
#include "report/text_writer.hpp"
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

}  // namespace

std::string Report::summary_json() const {
  const Graph& graph = network_.graph();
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
  json.key("closed").number(question_.closed().size());
  json.key("avoided").number(question_.avoided().size());
  json.key("valves")
      .number(count_valves(question_))
      .key("one_way")
      .number(question_.one_way().size());
  json.key("ties").number(question_.ties().size());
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
  const Graph& graph = network_.graph();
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
  if (question_.has_demand()) text.row("demand", figures.demand(question_.total_demand(), false));
  if (const std::vector<Vertex>& supplies = question_.supplies(); !supplies.empty())
    text.row("supplies", to_string(supplies.size()) + ": " + text.names(supplies, ", ", 10));
  constexpr std::size_t most = 50;
  if (const std::vector<Vertex> dry = detail::without_supply(question_); !dry.empty()) {
    text.row("unsupplied", to_string(dry.size()) + ": " + text.names(dry, ", ", most) +
                               (dry.size() > most ? " (JSON lists all)" : ""));
  }
  if (!question_.closed().empty()) text.row("closed", count_of(question_.closed().size(), "edge"));
  if (!question_.avoided().empty())
    text.row("avoided", count_of(question_.avoided().size(), "edge"));
  if (question_.valves()) text.row("valves", to_string(count_valves(question_)));
  if (!question_.one_way().empty())
    text.row("one-way", count_of(question_.one_way().size(), "edge"));
  if (!question_.ties().empty()) text.row("ties", count_of(question_.ties().size(), "edge"));
  if (network_.coordinates() != Coordinates::none) {
    const bool is_geographic = network_.coordinates() == Coordinates::geographic;
    text.row("coordinates", (is_geographic ? "longitude and latitude" : "planar") +
                                (origin.crs.starts_with("EPSG") ? " (" + origin.crs + ")" : ""));
  }
  text.row("components", to_string(counts.components));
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
