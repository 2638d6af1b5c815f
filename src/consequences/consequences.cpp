#include <map>
#include <set>

#include "consequences/parts.hpp"
#include "nonsep/errors.hpp"
#include "question/segments.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace detail {
namespace {

std::vector<EdgeId> find_dry_edges(const Question& question, const Fallout& fallout) {
  const Array<Ends>& ends = EdgeList::of(question.graph()).ends;
  std::vector<EdgeId> dry;
  for (EdgeId edge = 0; !fallout.loss.lost.empty() && edge < ends.size(); ++edge) {
    const auto [u, v] = ends[edge];
    if (u != v && !fallout.shutdown.edge[edge] && fallout.loss.lost[u] && fallout.loss.lost[v])
      dry.push_back(edge);
  }
  return dry;
}

/// Whoever takes out a whole pipe may have meant one place on it.
void note_wide_edges(const NetworkData& network, const Question& question, const Work& work,
                     std::vector<Message>& notes) {
  if (!question.valves() || !work.path.empty()) return;
  // Segments are counted along the edge, so one that meets both of its ends counts twice.
  const Segments& segments = Segments::of(question);
  std::map<std::string, std::size_t> span_of;
  std::set<EdgeId> wholes;
  for (const EdgeId edge : work.edges) wholes.insert(network.splits.whole_of(edge));
  for (const EdgeId whole : wholes) {
    std::vector<std::uint32_t> along;
    for (const EdgeId part : network.splits.parts_of(whole)) {
      if (std::ranges::binary_search(question.closed(), part)) continue;
      along.insert(along.end(), segments.of_edge(part).begin(), segments.of_edge(part).end());
    }
    const std::size_t span = std::unique(along.begin(), along.end()) - along.begin();
    const std::string name = network.link_name(whole);
    if (span > 1) span_of[network.names_of(whole).empty() ? "record=" + name : name] = span;
  }
  if (span_of.empty()) return;
  const auto& [name, span] = *span_of.begin();
  notes.push_back(
      {name + " spans " + count_of(span, "segment") + ", and all of them are shut" +
           (span_of.size() > 1 ? ", as with " + count_of(span_of.size() - 1, "other edge") : ""),
       "to dig at one place, give " + setting("at", name) + " or " + setting("at", "@X,Y")});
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
  notes.push_back({std::string(question.valves()             ? "inside a shut segment"
                               : question.closes_junctions() ? "at a closed junction"
                                                             : "taken out") +
                   ", and so serving nobody, " +
                   (shut.size() == 1 ? "is the supply " : "are the supplies ") +
                   list_vertices(shut, ", ", 5)});
}

}  // namespace detail

Consequences consequences(const Network& network, const Question& question, const Work& work) {
  const detail::Fallout fallout(question, work);
  Consequences found{fallout.loss};
  if (question.needs_crew() || !work.vertices.empty())
    found.isolation = detail::find_isolation(question, fallout);
  found.dry_edges = detail::find_dry_edges(question, fallout);
  const detail::Customers* const listed = detail::NetworkData::of(network).customers.get();
  for (std::size_t row = 0; listed != nullptr && row < listed->vertices.size(); ++row) {
    if (fallout.loss.has_lost(listed->vertices[row])) found.customers.push_back(row);
  }
  found.islands = detail::find_islands(detail::NetworkData::of(network), question, fallout);
  found.cautions = detail::find_cautions(network, question, work, fallout);
  detail::note_kept_piece(question, fallout.loss.kept_in_smaller_piece, found.notes);
  detail::note_shut_supplies(question, fallout.shutdown, found.notes);
  detail::note_wide_edges(detail::NetworkData::of(network), question, work, found.notes);
  return found;
}

std::string customer_name(const Network& network, std::size_t row) {
  const detail::Customers* const listed = detail::NetworkData::of(network).customers.get();
  if (listed == nullptr || row >= listed->vertices.size())
    throw InputError("there is no customer in row " + std::to_string(row));
  return listed->names.empty() || listed->names[row].empty() ? "customer " + std::to_string(row)
                                                             : listed->names[row];
}

bool needs_consequences(const Network& network, const Question& question) {
  return question.needs_crew() || detail::may_need_cautions(detail::NetworkData::of(network));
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
  if (!detail::may_need_cautions(detail::NetworkData::of(network))) return {};
  const Work work{edges};
  return detail::find_cautions(network, question, work, detail::Fallout(question, work));
}

}  // namespace nonsep
