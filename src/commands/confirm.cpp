// The few candidates that a simulator is to judge.
#include <atomic>
#include <numeric>

#include "commands/comparison.hpp"
#include "nonsep/commands.hpp"
#include "nonsep/errors.hpp"
#include "support/phrases.hpp"
#include "support/stopwatch.hpp"
#include "support/two_cores.hpp"

namespace nonsep {
namespace detail {
namespace {

const Simulator& simulator_of(const Report& report) {
  if (report.simulator()) return *report.simulator();
  throw InputError(Message{"the report has no simulator", "give it one with confirm_with()"});
}

std::vector<Confirmation> confirm_each(std::size_t count, const Options& options,
                                       const std::function<Confirmation(std::size_t)>& run) {
  std::vector<Confirmation> all(count);
  std::atomic<std::size_t> next = 0;
  const Stopwatch clock;
  const auto work = [&](bool is_caller) {
    try {
      for (std::size_t item = next++; item < count; item = next++) {
        if (options.cancel != nullptr && options.cancel->cancelled())
          throw InputError("the confirming was interrupted");
        if (is_caller && options.on_progress)
          options.on_progress(
              {clock.seconds(), 0, {}, {}, static_cast<double>(item) / static_cast<double>(count)});
        all[item] = run(item);
      }
    } catch (...) {
      next = count;
      throw;
    }
  };
  const std::size_t threads =
      ThreadLimit::current() > 0 ? ThreadLimit::current() : std::thread::hardware_concurrency();
  std::vector<std::future<void>> helpers;
  while (helpers.size() + 1 < std::min(threads, count))
    helpers.push_back(start_aside([&] { work(false); }));
  work(true);
  for (std::future<void>& helper : helpers) helper.get();
  return all;
}

Question with_failed_valve(const Question& question, std::size_t place) {
  std::vector<Valve> valves = question.valves().value();
  std::erase_if(valves, [failed = valves.at(place)](const Valve& valve) {
    return failed.name.empty() ? valve.edge == failed.edge && valve.place == failed.place
                               : valve.name == failed.name;
  });
  return question.with_valves(std::move(valves));
}

Confirmation confirm_row(const Report& report, const Ranking& ranking, std::size_t place) {
  const Ranking::Row& row = ranking.rows[place];
  return simulator_of(report).confirm(ranking.by == RankBy::valve
                                          ? with_failed_valve(report.question(), row.valve)
                                          : report.question(),
                                      work_of(report.network(), ranking, row));
}

template <class Item>
void put_in_order(std::vector<Item>& items, const std::vector<std::size_t>& order) {
  std::vector<Item> sorted;
  sorted.reserve(items.size());
  for (std::size_t place = 0; place < items.size(); ++place)
    sorted.push_back(std::move(items[order[place]]));
  items = std::move(sorted);
}

}  // namespace
}  // namespace detail

Answer confirm(const Report& report, Answer answer, const Options& options) {
  const Simulator& simulator = detail::simulator_of(report);
  const Question& question = report.question();
  const Solution& result = answer.result;
  std::vector<Route>& tried = answer.tried = result.routes;
  if (question.goal() == Goal::least_harm && result.length) {
    tried = detail::solve_to_compare(question.with_goal(Goal::tradeoff), answer.source,
                                     answer.target, options)
                .routes;
    std::erase_if(tried, [&](const Route& route) {
      return route.length >= *result.length && route.harm >= *result.harm;
    });
    tried.push_back({result.path, result.edges, *result.length, *result.harm, result.cut_off});
    std::ranges::stable_sort(tried, {}, &Route::length);
  }
  const std::vector<Confirmation> all = detail::confirm_each(
      tried.size(), {.on_progress = options.on_progress}, [&](std::size_t place) {
        return simulator.confirm(question, {tried[place].edges, tried[place].path});
      });
  answer.best.reset();
  for (std::size_t place = 0; place < all.size(); ++place) {
    if (all[place].failure.empty() &&
        (!answer.best || all[place].total_harm < all[*answer.best].total_harm))
      answer.best = place;
  }
  return answer;
}

Ranking confirm(const Report& report, Ranking ranking, std::size_t top, const Options& options) {
  ranking.confirmed = detail::confirm_each(
      top == 0 ? ranking.rows.size() : std::min(top, ranking.rows.size()), options,
      [&](std::size_t place) { return detail::confirm_row(report, ranking, place); });
  return ranking;
}

Ranking confirm_all(const Report& report, Ranking ranking, const Options& options) {
  if (ranking.by == RankBy::valve)
    throw InputError(
        Message{"valves go by the harm that they add, so the low cannot be added to it",
                "give " + detail::setting("confirm", "true") + ", or rank by segment"});
  ranking = confirm(report, std::move(ranking), 0, options);
  ranking.counts_the_low = true;
  std::vector<std::size_t> order(ranking.rows.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t place) {
    return ranking.figure_of(ranking.rows[place]);
  });
  detail::put_in_order(ranking.rows, order);
  detail::put_in_order(ranking.confirmed, order);
  detail::put_in_order(ranking.digs, order);
  detail::put_in_order(ranking.vertices, order);
  return ranking;
}

}  // namespace nonsep
