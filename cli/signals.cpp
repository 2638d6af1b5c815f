#include "signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string_view>

#include "arguments.hpp"

namespace nonsep::cli {
namespace {

constinit CancelToken interrupted;
constinit std::atomic<bool> is_searching = false;
constinit std::atomic<const char*> unfinished_file = nullptr;
constinit std::atomic<pid_t> running_child = 0;

void clean_up() {
  if (const char* path = unfinished_file) unlink(path);
  if (const pid_t child = running_child) kill(child, SIGKILL);
}

void on_interruption(int /*signal*/) {
  interrupted.cancel();
  if (is_searching) return;
  clean_up();
  constexpr std::string_view message = "nonsep: interrupted\n";
  [[maybe_unused]] const auto written = write(STDERR_FILENO, message.data(), message.size());
  _exit(static_cast<int>(Exit::stopped));
}

void on_fatal_signal(int signal) {
  clean_up();
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

void install(int signal, void (*handler)(int)) {
  struct sigaction action{};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

}  // namespace

void handle_signals() {
  install(SIGINT, on_interruption);
  install(SIGTERM, on_interruption);
  install(SIGPIPE, on_fatal_signal);  // also where a Python launcher has left it ignored
  for (const int signal : {SIGHUP, SIGQUIT, SIGXCPU, SIGALRM, SIGUSR1, SIGUSR2}) {
    struct sigaction inherited{};
    sigaction(signal, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) install(signal, on_fatal_signal);  // as under nohup
  }
  // A write beyond the file size limit should fail like any other, and clean up.
  install(SIGXFSZ, SIG_IGN);
}

void remove_on_signal(const char* path) {
  unfinished_file = path;
}

void end_on_signal(pid_t child) {
  running_child = child;
}

Interruption::Interruption() {
  is_searching = true;
}

Interruption::~Interruption() {
  is_searching = false;
}

CancelToken& Interruption::token() {
  return interrupted;
}

}  // namespace nonsep::cli
