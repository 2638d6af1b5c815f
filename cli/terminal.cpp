#include "terminal.hpp"

#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <iomanip>
#include <sstream>
#include <utility>

#include "nonsep/report.hpp"
#include "output_file.hpp"

namespace nonsep::cli {
namespace {

constinit bool shows_progress_everywhere = false;

void write_error(const std::string& text) {
  static_cast<void>(std::fputs(text.c_str(), stderr));  // there is nowhere to report a failure
}

std::string in_brief(Length number, const std::string& unit) {
  std::ostringstream text;
  number.is_integer() ? text << number.integer() : text << number.real();
  return text.str() + (unit.empty() ? "" : " " + unit);
}

}  // namespace

void print(std::string_view text) {
  OutputFile out("-");
  out.write(text);
  out.commit();
}

bool output_is_terminal() {
  return isatty(STDOUT_FILENO) != 0;
}

void tell(std::string_view kind, std::string_view message) {
  write_error("nonsep: " + std::string(kind) + ": " + printable(message) + "\n");
}

std::string shell_word(const std::string& text) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c >= 0x80 ||
           std::string_view("_-+.,:/@%=").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!text.empty() && printable(text) == text && std::all_of(text.begin(), text.end(), is_plain))
    return text;
  // A terminal is never sent a control character, so printf must make it again.
  const bool is_printable = printable(text) == text;
  std::ostringstream word;
  for (const char c : text) {
    if (is_printable || c == '=' || std::isalnum(static_cast<unsigned char>(c)) != 0) {
      c == '\'' ? word << "'\\''" : word << c;
    } else {
      word << '\\' << std::oct << std::setw(3) << std::setfill('0') << (c & 0xff);
    }
  }
  return is_printable ? "'" + word.str() + "'" : "\"$(printf '" + word.str() + "')\"";
}

Terms flag_terms() {
  return {[](const Setting& setting) {
    std::string flag = (setting.option == "defects" ? "info --" : "--") + setting.option;
    std::replace(flag.begin(), flag.end(), '_', '-');
    return setting.value.empty() || setting.value == "true"
               ? flag
               : flag + " " + shell_word(setting.value);
  }};
}

StatusLine::StatusLine()
    : is_terminal_(isatty(STDERR_FILENO) != 0),
      next_update_(shows_progress_everywhere ? 0 : 0.25) {}

void StatusLine::show_everywhere() {
  shows_progress_everywhere = true;
}

void StatusLine::show(const std::string& text) {
  if (clock_.seconds() < next_update_) return;
  if (!is_terminal_) {
    next_update_ = clock_.seconds() + 1;
    if (shows_progress_everywhere) tell("progress", text);
    return;
  }
  next_update_ = clock_.seconds() + 0.08;
  write_error("\r" + text + "\x1b[K");
  is_shown_ = true;
}

void StatusLine::erase() {
  if (std::exchange(is_shown_, false)) static_cast<void>(std::fputs("\r\x1b[K", stderr));
}

std::string progress_bar(double done) {
  constexpr std::size_t width = 30;
  std::string bar = "[";
  bar.append(static_cast<std::size_t>(done * width), '#').resize(width + 1, '.');
  return bar + "] ";
}

AttendedSearch::AttendedSearch(Options options, const Origin& origin)
    : options_(std::move(options)) {
  options_.cancel = &Interruption::token();
  options_.on_progress = [this, metres = origin.length_unit,
                          demand = origin.demand_unit](const Progress& progress) {
    if (progress.done) {
      status_.show(progress_bar(*progress.done) + "confirming");
      return;
    }
    status_.show(
        std::to_string(static_cast<long>(progress.seconds)) + " s: " +
        (progress.lower_bound > 0 ? "lower bound " + in_brief(progress.lower_bound, metres) + ", "
                                  : "") +
        (progress.best ? "best path " + in_brief(*progress.best, metres) : "no path yet") +
        (progress.harm ? ", harm " + in_brief(*progress.harm, demand) : "") + " (Ctrl-C stops)");
  };
}

}  // namespace nonsep::cli
