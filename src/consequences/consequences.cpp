#include "consequences/parts.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace detail {
namespace {

std::vector<EdgeId> find_dry_edges(const Question& question, const Fallout& fallout) {
  const Array<Ends>& ends = EdgeList::of(question.graph()).ends;
  std::vector<EdgeId> dry;
  for (EdgeId edge = 0; !fallout.loss.lost.empty() && edge < ends.size(); ++edge) {
    const auto [u, v] = ends[edge];
    if (u != v && !fallout.shutdown.has_edge(edge) && fallout.loss.lost[u] && fallout.loss.lost[v])
      dry.push_back(edge);
  }
  return dry;
}

}  // namespace

void note_kept_piece(const Question& question, std::optional<Vertex> kept,
                     std::vector<Message>& notes) {
  if (!kept || !question.has_demand()) return;
  notes.push_back({"there is no supply, so the piece with " + Phrase::vertex(*kept) +
                       " counts as served for having most demand, although it is cut off from a "
                       "larger one",
                   "say where service comes from with " + setting("supply")});
}

void note_shut_supplies(const Question& question, const Shutdown& shutdown,
                        std::vector<Message>& notes) {
  std::vector<Vertex> shut = question.supplies();
  std::erase_if(shut, [&](Vertex supply) { return !shutdown.vertex[supply]; });
  if (shut.empty()) return;
  notes.push_back(
      {std::string(question.valves() ? "inside a shut segment" : "at a closed junction") +
       ", and so serving nobody, " + (shut.size() == 1 ? "is the supply " : "are the supplies ") +
       list_vertices(shut, ", ", 5)});
}

}  // namespace detail

Consequences consequences(const Network& network, const Question& question, const Work& work) {
  const detail::Fallout fallout(question, work);
  Consequences found{fallout.loss};
  if (question.needs_crew()) found.isolation = detail::find_isolation(question, work, fallout);
  found.dry_edges = detail::find_dry_edges(question, fallout);
  found.islands = detail::find_islands(detail::NetworkData::of(network), question, fallout);
  found.cautions = detail::find_cautions(network, question, work, fallout);
  detail::note_kept_piece(question, fallout.loss.kept_in_smaller_piece, found.notes);
  detail::note_shut_supplies(question, fallout.shutdown, found.notes);
  return found;
}

bool needs_consequences(const Network& network, const Question& question) {
  return question.needs_crew() ||
         detail::may_need_cautions(detail::NetworkData::of(network), question);
}

std::vector<Island> islands(const Network& network, const Question& question,
                            const std::vector<EdgeId>& edges) {
  Work work{edges};
  detail::sort_uniquely(work.edges);
  return detail::find_islands(detail::NetworkData::of(network), question,
                              detail::Fallout(question, work));
}

std::vector<Caution> cautions(const Network& network, const Question& question,
                              const std::vector<EdgeId>& edges) {
  if (!detail::may_need_cautions(detail::NetworkData::of(network), question)) return {};
  const Work work{edges};
  return detail::find_cautions(network, question, work, detail::Fallout(question, work));
}

}  // namespace nonsep
