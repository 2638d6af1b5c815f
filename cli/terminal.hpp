// Standard output and error, and progress.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include "nonsep/message.hpp"
#include "nonsep/network.hpp"
#include "nonsep/solver.hpp"
#include "signals.hpp"

namespace nonsep::cli {

/// Writes to standard output. Throws InputError if that fails.
void print(std::string_view text);

bool output_is_terminal();

/// Writes "nonsep: kind: message" to standard error.
void tell(std::string_view kind, std::string_view message);

/// Words the library's settings as the program's options.
Terms flag_terms();

class Clock {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// A word that a shell would take as it is.
std::string shell_word(const std::string& text);

/// A line on standard error that rewrites itself and vanishes at the end. It stays silent unless
/// that is a terminal, and for work that is soon over.
class StatusLine {
 public:
  StatusLine();
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine() { erase(); }

  /// From now on, where there is no terminal, there is a plain line every second.
  static void show_everywhere();

  void show(const std::string& text);
  void erase();

 private:
  bool is_terminal_;
  bool is_shown_ = false;
  Clock clock_;
  double next_update_;
};

/// "[###...] ", for a share from 0 to 1.
std::string progress_bar(double done);

/// One search that shows its bounds as it goes, and answers Ctrl-C with what it has.
class AttendedSearch {
 public:
  explicit AttendedSearch(Options options, const Origin& origin = {});
  [[nodiscard]] const Options& options() const { return options_; }

 private:
  Interruption interruption_;
  StatusLine status_;
  Options options_;
};

}  // namespace nonsep::cli
