#include "nonsep/report.hpp"

#include <algorithm>
#include <deque>
#include <mutex>

#include "nonsep/scenario.hpp"
#include "report/figures.hpp"

namespace nonsep {

struct Report::Memory {
  std::mutex mutex;
  std::deque<std::pair<Work, std::shared_ptr<const Consequences>>> latest;
};

Report::Report(Network network, Question question, Terms terms)
    : network_(std::move(network)),
      question_(std::move(question)),
      terms_(std::move(terms)),
      notes_(network_.notes()),
      memory_(std::make_shared<Memory>()) {
  for (Message& note : notes_on(network_, question_)) notes_.push_back(std::move(note));
  if (!terms_.vertex)
    terms_.vertex = [named = network_](Vertex vertex) { return named.name(vertex); };
}

void Report::confirm_with(Simulator simulator) {
  notes_.insert(notes_.end(), simulator.notes().begin(), simulator.notes().end());
  simulator_ = std::move(simulator);
  memory_ = std::make_shared<Memory>();
}

std::shared_ptr<const Consequences> Report::consequences(const Work& work) const {
  constexpr std::size_t most = 64;
  std::unique_lock lock(memory_->mutex);
  for (const auto& [known, found] : memory_->latest) {
    if (known == work) return found;
  }
  lock.unlock();
  auto found = std::make_shared<Consequences>(nonsep::consequences(network_, question_, work));
  if (simulator_) found->confirmed = simulator_->confirm(question_, work);
  lock.lock();
  memory_->latest.emplace_front(work, found);
  memory_->latest.resize(std::min(most, memory_->latest.size()));
  return found;
}

std::vector<std::string> names_along(const Network& network, const std::vector<EdgeId>& edges) {
  std::vector<std::string> names;
  for (const detail::NamedRun& run : detail::runs_along(network, edges)) {
    if (!run.name.empty() && (names.empty() || names.back() != run.name)) names.push_back(run.name);
  }
  return names;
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
