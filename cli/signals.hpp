// What Ctrl-C and its kin do. They never leave an unfinished file or a child process behind.
#pragma once

#include <sys/types.h>

#include "nonsep/solver.hpp"

namespace nonsep::cli {

/// From now on, Ctrl-C and SIGTERM end the program with the status for a limit.
void handle_signals();

/// A file to remove, or a process to end, if a signal ends the program. Null or 0 takes it back.
void remove_on_signal(const char* path);
void end_on_signal(pid_t child);

/// While this exists, Ctrl-C and SIGTERM set the token instead of ending the program.
class Interruption {
 public:
  Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  [[nodiscard]] static CancelToken& token();
};

}  // namespace nonsep::cli
