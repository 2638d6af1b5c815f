// Checks an outage under the stricter rules that its file supports.
#include <algorithm>

#include "checker/service.hpp"
#include "consequences/parts.hpp"
#include "nonsep/check.hpp"
#include "question/stakes.hpp"
#include "question/supply.hpp"
#include "scenario/valves.hpp"

namespace nonsep::detail {
namespace {

/// Per vertex: whether the generators of its piece cannot carry that piece's load.
std::vector<bool> find_overloaded(const NetworkData& network, const Question& question,
                                  const Shutdown& shutdown) {
  const EdgeList& graph = edges_of(question);
  const Digraph arcs = service_arcs(question);
  DisjointSets pieces(graph.vertex_count);
  for (const Arc& arc : arcs.out.items) {
    const auto [u, v] = graph.ends[arc.edge];
    if (!shutdown.has_edge(arc.edge) && !shutdown.vertex[u] && !shutdown.vertex[v])
      pieces.unite(u, v);
  }
  std::vector<double> spare(graph.vertex_count);
  for (Vertex v = 0; v < graph.vertex_count; ++v)
    spare[pieces.find(v)] -= question.demand(v).real();
  for (const Vertex supply : question.supplies()) {
    const double most = network.stricter.generation[supply];
    spare[pieces.find(supply)] += most > 0 ? most : HUGE_VAL;
  }
  constexpr double rounding = 1e-9;
  std::vector<bool> is_overloaded(graph.vertex_count);
  for (Vertex v = 0; v < graph.vertex_count; ++v)
    is_overloaded[v] = spare[pieces.find(v)] < -rounding;
  return is_overloaded;
}

/// The supplies that the outage does not leave on an island which is too much for them.
std::vector<Vertex> sound_supplies(const NetworkData& network, const Question& question,
                                   const std::vector<EdgeId>& edges) {
  const std::vector<bool> before = find_overloaded(network, question, Shutdown(edges_of(question)));
  const std::vector<bool> after = find_overloaded(network, question, Shutdown(question, edges));
  std::vector<Vertex> supplies = question.supplies();
  std::erase_if(supplies, [&](Vertex supply) { return after[supply] && !before[supply]; });
  return supplies;
}

std::optional<Caution> caution_on_generation(const Network& network, const Question& question,
                                             const std::vector<EdgeId>& edges) {
  const std::vector<Vertex> sound = sound_supplies(NetworkData::of(network), question, edges);
  if (sound.size() == question.supplies().size()) return std::nullopt;
  const Service service(question);
  const Question stricter = question.with_supplies(sound);
  const std::vector<char> is_served =
      sound.empty() ? std::vector<char>(service.before().size())
                    : Service(stricter).after(Shutdown(stricter, edges)).is_served;
  const Demands& demands = demands_of(question);
  Units harm = 0;
  for (Vertex v = 0; v < is_served.size(); ++v)
    harm += service.before()[v] != 0 && is_served[v] == 0 ? demands.of[v] : 0;
  std::string names;
  for (const Vertex supply : sound)
    names.append(names.empty() ? "" : ",").append(network.id(supply));
  return Caution{"generation",
                 demands.amount(harm),
                 "if an island goes dark whose generators cannot carry its load",
                 {"supply", names}};
}

}  // namespace

bool may_need_cautions(const NetworkData& network, const Question& /*question*/) {
  const StricterRules& stricter = network.stricter;
  return !stricter.valve_edges.empty() || stricter.is_street_map || !stricter.generation.empty();
}

std::vector<Caution> find_cautions(const Network& network, const Question& question,
                                   const Work& work, const Fallout& fallout) {
  const StricterRules& stricter = NetworkData::of(network).stricter;
  const std::vector<EdgeId>& edges = work.edges;
  std::vector<Caution> found;
  if (edges.empty()) return found;
  const auto check = [&](const Question& strict, const char* condition, Setting setting) {
    found.push_back(
        {setting.option, check_edges(strict, edges).harm, condition, std::move(setting)});
  };
  if (!stricter.valve_edges.empty() && !question.valves())
    check(question.with_valves(valves_of_edges(network, stricter.valve_edges)),
          "if the model's TCV links are the valves that a crew shuts", {"valves", "valve=TCV"});
  if (stricter.is_street_map && !question.closes_junctions())
    check(question.with_closed_junctions(), "if the junctions on it are closed too",
          {"close_junctions", "true"});
  if (stricter.is_street_map && !stricter.directions.empty() && question.one_way().empty())
    check(question.with_one_way(stricter.directions).with_round_trips(), "if one-way streets count",
          {"one_way", "yes"});
  if (!stricter.generation.empty() && network.origin().demand_unit == "MW") {
    if (auto caution = caution_on_generation(network, question, edges))
      found.push_back(std::move(*caution));
  }
  std::erase_if(found, [&](const Caution& caution) { return caution.harm == fallout.loss.harm; });
  return found;
}

}  // namespace nonsep::detail
