#include "explorer/searches.hpp"

#include <future>
#include <map>

#include "nonsep/commands.hpp"
#include "nonsep/threads.hpp"
#include "support/stopwatch.hpp"

#ifdef __linux__
#include <unistd.h>
#endif

namespace nonsep::detail {
namespace {

constexpr std::size_t most_threads = 4;
/// Each holds the tables of its search.
constexpr std::size_t most_paused = 4;
constexpr std::size_t most_jobs = 32;
/// A page that has not asked for so long has gone.
constexpr double patience_seconds = 5;

/// A click is answered before a search goes on. Only Linux has a priority for each thread.
void give_way() {
#ifdef __linux__
  [[maybe_unused]] const int niceness = nice(15);
#endif
}

}  // namespace

struct Searches::Job {
  std::string key;
  Ends ends;
  /// These two go once it has ended. Only whoever has set `is_running` uses the query.
  std::shared_ptr<const Situation> situation;
  std::optional<Query> query = std::nullopt;

  std::map<std::string, Stopwatch> wishes = {};
  bool is_running = false;
  std::shared_ptr<CancelToken> cancel = std::make_shared<CancelToken>();
  std::future<void> thread = {};
  /// The first is short, since a request waits for it.
  double slice_seconds = 0.1;
  double spent_seconds = 0;

  std::shared_ptr<const Answer> answer = nullptr;
  std::exception_ptr fault = nullptr;
  Limit limit = Limit::none;
  std::uint64_t version = 0;

  [[nodiscard]] bool is_due() {
    std::erase_if(wishes,
                  [](const auto& wish) { return wish.second.seconds() > patience_seconds; });
    return situation && limit == Limit::none && !wishes.empty();
  }
};

Searches::~Searches() {
  stop_all();
  for (const std::shared_ptr<Job>& job : jobs_) job->thread = {};  // which waits for it
}

void Searches::stop_all() {
  const std::scoped_lock lock(mutex_);
  for (const std::shared_ptr<Job>& job : jobs_) {
    job->wishes.clear();
    job->cancel->cancel();
  }
}

void Searches::leave(const std::string& tab) {
  const std::scoped_lock lock(mutex_);
  withdraw(tab, nullptr);
}

void Searches::withdraw(const std::string& tab, const Job* except) {
  for (const std::shared_ptr<Job>& job : jobs_) {
    if (job.get() != except && job->wishes.erase(tab) > 0 && job->wishes.empty())
      job->cancel->cancel();
  }
}

/// Each ends with the checker's verdict on all routes so far, so no page shows one without.
void Searches::run_slice(Lock& lock, Job& job) {
  const double allowed = limits_.time_limit.value_or(HUGE_VAL);
  const auto cancel = job.cancel = std::make_shared<CancelToken>();
  const Options options{.time_limit = std::min(job.slice_seconds, allowed - job.spent_seconds),
                        .memory_limit = limits_.memory_limit,
                        .cancel = cancel.get()};
  const std::shared_ptr<const Situation> situation = job.situation;
  lock.unlock();
  const Stopwatch clock;
  std::shared_ptr<const Answer> answer;
  std::exception_ptr fault;
  try {
    const Question& question = situation->report.question();
    std::vector<Message> unread;  // the consequences of each route have them too
    answer = std::make_shared<const Answer>(
        job.query ? ask_on(*job.query, options, unread)
                  : ask(job.query.emplace(situation->solver.get(question)), question, job.ends.u,
                        job.ends.v, options, unread));
  } catch (...) {
    fault = std::current_exception();
  }
  const Limit stop = answer ? answer->result.stopped_by : Limit::none;
  const bool has_ended = stop == Limit::none || stop == Limit::memory;
  if (has_ended) job.query.reset();
  lock.lock();
  const double searched = answer ? answer->seconds.value_or(Answer::Seconds()).search : 0;
  job.slice_seconds = std::max(0.3, 5 * (clock.seconds() - searched));
  job.spent_seconds += searched;
  if (has_ended) job.situation = nullptr;
  job.limit = has_ended ? stop : job.spent_seconds >= allowed ? Limit::time : Limit::none;
  job.answer = std::move(answer);
  job.fault = fault;
  job.version = ++version_;
  changed_.notify_all();
}

void Searches::start_if_due(Job& job) {
  if (job.is_running || threads_ == most_threads || !job.is_due()) return;
  job.thread = std::async(std::launch::async, [this, &job] {
    const ThreadLimit alone(1);
    give_way();
    Lock lock(mutex_);
    while (job.is_due()) run_slice(lock, job);
    job.is_running = false;
    --threads_;
    changed_.notify_all();
  });
  job.is_running = true;
  ++threads_;
}

void Searches::forget_the_oldest() {
  std::size_t count = 0;
  std::size_t paused = 0;
  jobs_.remove_if([&](const std::shared_ptr<Job>& job) {
    if (job->is_running) return false;
    return job->fault || ++count > most_jobs ||
           (job->situation && !job->is_due() && ++paused > most_paused);
  });
}

Searches::Standing Searches::watch(const std::shared_ptr<const Situation>& situation, Ends ends,
                                   const Wish& wish) {
  Lock lock(mutex_);
  forget_the_oldest();
  auto known = std::ranges::find_if(jobs_, [&](const std::shared_ptr<Job>& job) {
    return job->ends.u == ends.u && job->ends.v == ends.v && job->key == situation->key;
  });
  if (known == jobs_.end() && (wish.is_to_run || wish.needs_an_answer))
    known = jobs_.insert(known, std::make_shared<Job>(Job{situation->key, ends, situation}));
  const std::shared_ptr<Job> job = known != jobs_.end() ? *known : nullptr;
  withdraw(wish.tab, wish.is_to_run ? job.get() : nullptr);
  if (!job) return {};
  jobs_.splice(jobs_.begin(), jobs_, known);

  if (wish.is_to_run) job->wishes[wish.tab] = {};
  if (wish.is_to_run && !wish.seen && job->limit == Limit::time) {
    job->limit = Limit::none;
    job->spent_seconds = 0;
  }
  // A short search needs no thread, and so never waits for the long ones.
  if (job->version == 0 && !std::exchange(job->is_running, true)) {
    run_slice(lock, *job);
    job->is_running = false;
  }
  changed_.wait(lock, [&] { return job->version > 0; });
  start_if_due(*job);
  // One that is stopped hands in what its last slice has found.
  const bool is_stopping = job->is_running && job->wishes.empty();
  changed_.wait_for(lock, std::chrono::milliseconds(is_stopping ? 2000 : 250),
                    [&] { return is_stopping ? !job->is_running : job->version != wish.seen; });
  if (job->fault) std::rethrow_exception(job->fault);
  const bool is_paused = !wish.is_to_run || job->limit != Limit::none;
  return {job->answer,
          !job->situation   ? "ended"
          : is_paused       ? "paused"
          : job->is_running ? "running"
                            : "waiting",
          job->limit, job->version};
}

}  // namespace nonsep::detail
