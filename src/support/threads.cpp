#include "nonsep/threads.hpp"

namespace nonsep {
namespace {

thread_local std::size_t most_threads = 0;

}  // namespace

ThreadLimit::ThreadLimit(std::size_t threads) : before_(most_threads) {
  if (threads > 0) most_threads = threads;
}

ThreadLimit::~ThreadLimit() {
  most_threads = before_;
}

std::size_t ThreadLimit::current() {
  return most_threads;
}

}  // namespace nonsep
