#include <cmath>
#include <map>
#include <mutex>

#include "hydraulics/project.hpp"
#include "hydraulics/settings.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"

namespace nonsep {
namespace detail {
namespace {

/// The pressure of a customer, between those at the ends of the link that it is joined to. A tank
/// or a reservoir tells nothing about the ground beside it.
double pressure_at_tap(const NetworkData& network, const Question& question, const Fallout* fallout,
                       const Pressures& pressures, Vertex tap) {
  const Splits& splits = network.splits;
  const EdgeId whole = splits.whole[tap - splits.first];
  const std::vector<EdgeId> parts = splits.parts_of(whole);
  const auto onward = std::ranges::find(parts, splits.first_part + (tap - splits.first));
  const auto blocks = [&](EdgeId part) { return is_blocked(network, question, fallout, part); };
  const auto [u, v] = network.whole_ends(whole);
  const bool reaches_u = std::none_of(parts.begin(), onward, blocks);
  const bool reaches_v = std::none_of(onward, parts.end(), blocks);
  const bool has_u = reaches_u && u < pressures.lowest.size();
  const bool has_v = reaches_v && v < pressures.lowest.size();
  if (has_u && has_v)
    return std::lerp(double{pressures.lowest[u]}, double{pressures.lowest[v]},
                     splits.shares[tap - splits.first]);
  if (has_u || has_v) return pressures.lowest[has_u ? u : v];
  return reaches_u || reaches_v ? HUGE_VAL : 0;
}

double pressure_at(const NetworkData& network, const Question& question, const Fallout* fallout,
                   const Pressures& pressures, Vertex vertex) {
  if (network.splits.is_tap(vertex))
    return pressure_at_tap(network, question, fallout, pressures, vertex);
  return vertex < pressures.lowest.size() ? pressures.lowest[vertex] : HUGE_VAL;
}

}  // namespace
}  // namespace detail

struct Simulator::Parts {
  Parts(Network given, Question asked, Hydraulics how)
      : network(std::move(given)),
        question(std::move(asked)),
        hydraulics(std::move(how)),
        model(data(), "confirm") {
    detail::validate(hydraulics);
    model.require_hydraulics();
    toolkit = detail::Toolkit::load(hydraulics.libraries);
    idle.push_back(std::make_unique<detail::EpanetProject>(toolkit, model, hydraulics));
    min_pressure = idle[0]->min_pressure;
    note_runs(*idle[0]);
    before = run({model, data(), question, nullptr, true});
  }

  [[nodiscard]] const detail::NetworkData& data() const { return detail::NetworkData::of(network); }

  void note_runs(const detail::EpanetProject& project) {
    if (detail::seconds_of(hydraulics.hours.to) > project.own_duration)
      notes.push_back({"the model's own run ends at " + detail::clock_text(project.own_duration) +
                       ", so it was run on, with its patterns repeating"});
    const std::vector<Vertex>& supplies = question.supplies();
    const auto is_tank = [&](Vertex own) {
      return own >= model.junction_count && own < model.nodes.size();
    };
    if (!std::ranges::all_of(supplies, is_tank) ||
        supplies.size() != model.nodes.size() - model.junction_count)
      notes.push_back(
          {"EPANET draws on the model's own reservoirs and tanks, which are not the "
           "supplies that the harm goes by"});
  }

  /// Routes often shut the same segments, and every view of an answer asks again.
  std::shared_ptr<const detail::Pressures> run(const detail::Closure& closure) {
    constexpr std::size_t most_bytes = 1 << 26;
    std::unique_lock lock(mutex);
    if (const auto found = known.find(closure); found != known.end()) return found->second;
    std::unique_ptr<detail::EpanetProject> project;
    if (!idle.empty()) {
      project = std::move(idle.back());
      idle.pop_back();
    }
    lock.unlock();
    if (!project) project = std::make_unique<detail::EpanetProject>(toolkit, model, hydraulics);
    auto found = std::make_shared<const detail::Pressures>(project->run(closure));
    lock.lock();
    if (!project->is_spoilt()) idle.push_back(std::move(project));
    if (known.size() * model.nodes.size() * sizeof(float) > most_bytes) known.clear();
    known.emplace(closure, found);
    return found;
  }

  const Network network;
  const Question question;
  const Hydraulics hydraulics;
  const detail::EpanetModel model;
  detail::Toolkit toolkit;
  double min_pressure = 0;
  std::vector<Message> notes;
  std::shared_ptr<const detail::Pressures> before;

  std::mutex mutex;
  std::vector<std::unique_ptr<detail::EpanetProject>> idle;
  std::map<detail::Closure, std::shared_ptr<const detail::Pressures>> known;
};

Simulator::Simulator(Network network, Question question, Hydraulics hydraulics) {
  if (question.graph().edge_count() != network.graph().edge_count())
    throw InputError("the question is about another network");
  parts_ = std::make_shared<Parts>(std::move(network), std::move(question), std::move(hydraulics));
}

Confirmation Simulator::confirm(const Work& work) const {
  return confirm(parts_->question, work);
}

Confirmation Simulator::confirm(const Question& question, const Work& work) const {
  Parts& parts = *parts_;
  const detail::NetworkData& network = parts.data();
  if (question.graph().edge_count() != network.graph.edge_count() ||
      question.closed() != parts.question.closed())
    throw InputError(
        Message{"the question closes other edges than the Simulator's", "make a Simulator for it"});
  const detail::Fallout fallout(question, work);
  if (!parts.before->failure.empty())
    return {.failure = "even without the outage, " + parts.before->failure};
  const std::shared_ptr<const detail::Pressures> during =
      parts.run({parts.model, network, question, &fallout, detail::seconds_of(hours().from) == 0});
  if (!during->failure.empty()) return {.failure = during->failure};

  Confirmation found;
  const detail::Demands& demands = detail::demands_of(question);
  detail::Units low = 0;
  detail::Units lost = 0;
  for (Vertex vertex = 0; vertex < demands.of.size(); ++vertex) {
    if (fallout.loss.has_lost(vertex)) lost += demands.of[vertex];
    if (demands.of[vertex] == 0 || fallout.loss.has_lost(vertex)) continue;
    const double before = detail::pressure_at(network, question, nullptr, *parts.before, vertex);
    const double pressure = detail::pressure_at(network, question, &fallout, *during, vertex);
    if (before < parts.min_pressure) {
      found.low_before.push_back(vertex);
    } else if (pressure < parts.min_pressure) {
      found.low.push_back({vertex, pressure, before});
      low += demands.of[vertex];
    }
  }
  if (low > 0) found.low_demand = demands.amount(low);
  if (low + lost > 0) found.total_harm = demands.amount(low + lost);
  return found;
}

double Simulator::min_pressure() const {
  return parts_->min_pressure;
}

Hours Simulator::hours() const {
  return parts_->hydraulics.hours;
}

std::string Simulator::engine() const {
  return parts_->toolkit.name();
}

const std::vector<Message>& Simulator::notes() const {
  return parts_->notes;
}

std::optional<Message> unchecked_pressure(const Network& network) {
  if (network.origin().format != "epanet") return std::nullopt;
  return Message{"pressure was not checked",
                 "to run the model in EPANET, give " + detail::setting("confirm", "true")};
}

}  // namespace nonsep
