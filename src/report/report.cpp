#include "nonsep/report.hpp"

#include <algorithm>

#include "report/graphviz/dot.hpp"

namespace nonsep {

Report::Report(Network network, Question question, Terms terms)
    : network_(std::move(network)), question_(std::move(question)), terms_(std::move(terms)) {
  if (!terms_.vertex)
    terms_.vertex = [named = network_](Vertex vertex) { return named.name(vertex); };
}

std::string Report::dot(const Answer& answer) const {
  return detail::to_dot(*this, detail::make_scene(*this, answer));
}

std::string Report::dot(const Verdict& verdict) const {
  return detail::to_dot(*this, detail::make_scene(*this, verdict));
}

Phrase describe(const Reason& reason, const Graph& graph) {
  const auto edge_name = [&](EdgeId id) {
    const Edge edge = graph.edge(id);
    return Phrase::vertex(edge.u) + " -- " + Phrase::vertex(edge.v);
  };
  if (reason.bridge) return "every route crosses the bridge " + edge_name(*reason.bridge);
  switch (reason.kind) {
    case Reason::Kind::disconnected:
      return "the two vertices are not connected";
    case Reason::Kind::exhausted:
      return "a complete search found that every route contains a cut";
    case Reason::Kind::avoided:
      return "every route takes an avoided edge";
    case Reason::Kind::too_harmful:
      return "every route does more harm than is allowed";
    case Reason::Kind::two_edge_cuts: {
      constexpr std::size_t most = 5;
      Phrase text = "every route takes both edges of one of these two-edge cuts:";
      for (std::size_t i = 0; i < std::min(reason.cuts.size(), most); ++i) {
        text += (i == 0 ? " {" : ", {") + edge_name(reason.cuts[i][0]) + ", " +
                edge_name(reason.cuts[i][1]) + "}";
      }
      if (reason.cuts.size() <= most) return text;
      return text + " and " + std::to_string(reason.cuts.size() - most) + " more";
    }
    default:
      return {};
  }
}

std::string describe(Limit limit) {
  if (limit == Limit::cancelled) return "interrupted";
  return "stopped by the " + std::string(to_string(limit)) + " limit";
}

}  // namespace nonsep
