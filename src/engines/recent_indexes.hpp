#pragma once

#include <deque>
#include <memory>
#include <mutex>

#include "question/stakes.hpp"

namespace nonsep::detail {

/// An index for a question, and for all others that differ only in their goal and budget.
struct IndexedStakes {
  explicit IndexedStakes(Question asked) : question(std::move(asked)) {}

  [[nodiscard]] bool serves(const Question& other) const {
    return Stakes::of(question) == Stakes::of(other) && &demands_of(question) == &demands_of(other);
  }

  Question question;
};

/// The last few that were asked for, of a type that derives from IndexedStakes. Threads share it.
template <class Indexed>
class RecentIndexes {
 public:
  [[nodiscard]] std::shared_ptr<const Indexed> get(const Question& question) const {
    constexpr std::size_t most_kept = 4;
    const std::scoped_lock lock(mutex_);
    for (const auto& kept : recent_) {
      if (kept->serves(question)) return kept;
    }
    if (recent_.size() == most_kept) recent_.pop_back();
    return recent_.emplace_front(std::make_shared<const Indexed>(question));
  }

 private:
  mutable std::mutex mutex_;
  mutable std::deque<std::shared_ptr<const Indexed>> recent_;
};

}  // namespace nonsep::detail
