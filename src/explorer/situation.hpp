// A scenario with all that its answers share.
#pragma once

#include <deque>
#include <memory>
#include <mutex>

#include "explorer/directory.hpp"
#include "explorer/grammar.hpp"
#include "report/map/sheet.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {

struct Situation {
  struct Ranked {
    Ranking ranking;
    std::vector<Message> notes;
  };

  /// Its goal is the trade-off.
  Report report;
  /// The same for scenarios whose searches are the same.
  std::string key;
  /// The first situation's own, unless other taps cut the edges.
  std::shared_ptr<const Sheet> sheet;
  Lazy<Solver> solver = {};
  Lazy<Directory> valves = {};
  /// By RankBy, without the low and with.
  std::array<std::array<Lazy<Ranked>, 2>, 4> rankings = {};
};

/// The latest few. Any number of threads may ask at once, and wait only for their own.
class Situations {
 public:
  /// The two must outlive this. Throws InputError if the setup's own settings are unusable.
  Situations(const Explorer::Setup& setup, const Grammar& grammar, const Graphviz& graphviz);

  /// That of the setup, whose lines the page has.
  [[nodiscard]] const Situation& first() const { return *first_; }
  [[nodiscard]] std::shared_ptr<const Situation> of(const Settings& settings);

 private:
  using Slot = Lazy<std::shared_ptr<const Situation>>;
  [[nodiscard]] std::shared_ptr<const Situation> make(const Settings& settings,
                                                      const Graphviz& graphviz) const;

  const Explorer::Setup& setup_;
  const Grammar& grammar_;
  std::shared_ptr<const Situation> first_;
  std::mutex mutex_;
  std::deque<std::pair<Settings, std::shared_ptr<const Slot>>> latest_;
};

}  // namespace nonsep::detail
