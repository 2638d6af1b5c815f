#include "hydraulics/closure.hpp"

namespace nonsep::detail {
namespace {

bool is_shut(const NetworkData& network, const Fallout& fallout, EdgeId part) {
  return !fallout.shutdown.passes(EdgeList::of(network.graph), part);
}

}  // namespace

bool is_blocked(const NetworkData& network, const Question& question, const Fallout* fallout,
                EdgeId part) {
  if (fallout != nullptr && is_shut(network, *fallout, part)) return true;
  return std::ranges::binary_search(question.closed(), part) &&
         (fallout == nullptr || !std::ranges::binary_search(fallout->ties, part));
}

std::optional<double> setting_as_tie(const EpanetLink& link) {
  using Kind = EpanetLink::Kind;
  const bool regulates = link.kind == Kind::prv || link.kind == Kind::psv || link.kind == Kind::fcv;
  return regulates && link.setting > 0 ? std::optional(link.setting) : std::nullopt;
}

Closure::Closure(const EpanetModel& model, const NetworkData& network, const Question& question,
                 const Fallout* fallout, bool begins_at_start) {
  const auto link_count = static_cast<EdgeId>(model.ends.size());
  // Whether water may pass at some time.
  std::vector<bool> passes_before(link_count);
  std::vector<bool> passes_during(link_count);
  std::vector<bool> is_tie(link_count);
  for (EdgeId link = 0; link < link_count; ++link) {
    const std::vector<EdgeId> parts = network.splits.parts_of(network.edge_of(link));
    const auto has = [&](const auto& test) { return std::ranges::any_of(parts, test); };
    const auto is_blocked_in = [&](const Fallout* state) {
      return has([&](EdgeId part) { return is_blocked(network, question, state, part); });
    };
    const bool starts_closed = model.states.links[link].is_closed();
    const bool is_held = !starts_closed && is_blocked_in(nullptr);
    passes_before[link] = !is_held && (!starts_closed || model.is_controlled[link]);
    is_tie[link] = is_blocked_in(nullptr) && !is_blocked_in(fallout);
    passes_during[link] =
        is_tie[link] || (passes_before[link] && !has([&](EdgeId part) {
                           return fallout != nullptr && is_shut(network, *fallout, part);
                         }));
    if (is_held && is_tie[link] && begins_at_start) {
      is_tie[link] = false;  // it is left as the model has it
    } else if (is_held) {
      before.push_back({link, Hold::Kind::shut});
    }
  }
  const std::vector<char> was_drained =
      model.drained_nodes([&](EdgeId link) { return passes_before[link]; });
  const std::vector<char> is_drained =
      model.drained_nodes([&](EdgeId link) { return passes_during[link]; });
  std::vector<bool> is_idle(link_count);
  for (EdgeId link = 0; link < link_count; ++link) {
    const Vertex outlet = model.ends[link].v;
    is_idle[link] = model.states.links[link].kind == EpanetLink::Kind::pump &&
                    passes_during[link] && was_drained[outlet] != 0 && is_drained[outlet] == 0;
    if (is_idle[link]) passes_during[link] = false;
  }
  const std::vector<char> was_wet =
      model.wet_nodes([&](EdgeId link) { return passes_before[link]; });
  const std::vector<char> is_wet =
      model.wet_nodes([&](EdgeId link) { return passes_during[link]; });
  for (EdgeId link = 0; link < link_count; ++link) {
    const auto [u, v] = model.ends[link];
    if (is_idle[link]) {
      during.push_back({link, Hold::Kind::idle});
    } else if (passes_before[link] && !passes_during[link]) {
      during.push_back({link, Hold::Kind::shut});
    } else if (is_tie[link]) {
      during.push_back({link, Hold::Kind::open});
    } else if (passes_during[link] && (is_wet[u] == 0 || is_wet[v] == 0)) {
      if (was_wet[u] != 0 && was_wet[v] != 0) during.push_back({link, Hold::Kind::dry});
    }
  }
  std::ranges::copy_if(model.inflows, std::back_inserter(stopped_inflows),
                       [&](Vertex node) { return is_wet[node] == 0; });
}

}  // namespace nonsep::detail
