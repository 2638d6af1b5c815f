#include "explorer/situation.hpp"

namespace nonsep::detail {
namespace {

bool have_same_taps(const Network& one, const Network& other) {
  const Splits& a = NetworkData::of(one).splits;
  const Splits& b = NetworkData::of(other).splits;
  return a.whole == b.whole && a.shares == b.shares;
}

}  // namespace

Situations::Situations(const Explorer::Setup& setup, const Grammar& grammar,
                       const Graphviz& graphviz)
    : setup_(setup), grammar_(grammar) {
  first_ = make(grammar.start(), graphviz);  // which asks whether there is a first one
}

std::shared_ptr<const Situation> Situations::make(const Settings& settings,
                                                  const Graphviz& graphviz) const {
  std::vector<Message> notes;
  const Network network = grammar_.network_for(settings, notes);
  const Question question =
      network.question().with_shape_points(setup_.shape_points).with_goal(Goal::tradeoff);
  Report report(network, question, setup_.terms);
  for (Message& note : notes) report.add_note(std::move(note));
  const std::optional<Hydraulics> hydraulics = grammar_.hydraulics_for(settings);
  if (hydraulics) report.confirm_with({network, question, *hydraulics});
  report.set_arguments(grammar_.arguments_for(settings, hydraulics.has_value()));
  std::shared_ptr<const Sheet> sheet =
      !first_ ? std::make_shared<const Sheet>(network, make_story(report), graphviz)
      : have_same_taps(network, first_->report.network())
          ? first_->sheet
          : std::make_shared<const Sheet>(*first_->sheet, network);
  // NOLINTNEXTLINE(modernize-make-shared): an aggregate that cannot be moved
  return std::shared_ptr<const Situation>(
      new Situation{std::move(report), grammar_.arguments_for(settings, false), std::move(sheet)});
}

std::shared_ptr<const Situation> Situations::of(const Settings& settings) {
  constexpr std::size_t most = 4;
  if (settings == grammar_.start()) return first_;
  std::unique_lock lock(mutex_);
  const auto known =
      std::ranges::find_if(latest_, [&](const auto& one) { return one.first == settings; });
  const auto slot = known != latest_.end() ? known->second : std::make_shared<const Slot>();
  if (known != latest_.end()) latest_.erase(known);
  latest_.emplace_front(settings, slot);
  latest_.resize(std::min(most, latest_.size()));
  lock.unlock();
  return slot->made_by([&] { return make(settings, nullptr); });
}

}  // namespace nonsep::detail
