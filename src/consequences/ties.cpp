// The other ties that would do.
#include <deque>
#include <set>

#include "checker/loss.hpp"
#include "nonsep/consequences.hpp"

namespace nonsep {

/// Any other choice lacks one of the ties of the one that was found, so each is barred in turn.
std::vector<std::vector<EdgeId>> tie_choices(const Question& question, const Work& work,
                                             std::size_t most) {
  const Amount least = check_work(question, work).harm;
  const auto without = [](std::vector<EdgeId> ties, EdgeId tie) {
    std::erase(ties, tie);
    return ties;
  };
  std::vector<std::vector<EdgeId>> choices;
  std::set<std::vector<EdgeId>> seen;
  for (std::deque waiting{question.ties()}; !waiting.empty() && choices.size() < most;
       waiting.pop_front()) {
    const detail::Fallout fallout(question.with_ties(waiting.front()), work);
    if (fallout.loss.harm != least) continue;
    std::vector<EdgeId> needed = fallout.ties;
    for (const EdgeId tie : fallout.ties) {
      if (check_work(question.with_ties(without(needed, tie)), work).harm == least)
        std::erase(needed, tie);
    }
    if (std::ranges::count(choices, needed) == 0) choices.push_back(needed);
    for (const EdgeId tie : needed) {
      std::vector<EdgeId> others = without(waiting.front(), tie);
      if (seen.insert(others).second) waiting.push_back(std::move(others));
    }
  }
  return choices;
}

}  // namespace nonsep
