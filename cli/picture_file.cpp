#include "picture_file.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>

#include "nonsep/commands.hpp"
#include "nonsep/errors.hpp"
#include "output_file.hpp"
#include "signals.hpp"
#include "terminal.hpp"

extern "C" char** environ;  // NOLINT(readability-redundant-declaration): POSIX has no header for it

namespace nonsep::cli {
namespace {

/// Files, unlike pipes, cannot deadlock two processes that both write.
class ScratchFile {
 public:
  explicit ScratchFile(const std::string& content = {}) {
    if (!file_ || std::fwrite(content.data(), 1, content.size(), file_.get()) != content.size() ||
        std::fflush(file_.get()) != 0 || lseek(descriptor(), 0, SEEK_SET) != 0) {
      throw InputError("cannot write a temporary file for the picture; check the free space");
    }
  }

  [[nodiscard]] int descriptor() const { return fileno(file_.get()); }

  [[nodiscard]] std::string content() const {
    std::string text;
    std::array<char, 1 << 16> buffer{};
    ssize_t size = 0;
    while ((size = pread(descriptor(), buffer.data(), buffer.size(), std::ssize(text))) > 0) {
      text.append(buffer.data(), size);
    }
    return text;
  }

 private:
  std::unique_ptr<FILE, int (*)(FILE*)> file_{std::tmpfile(),
                                              [](FILE* f) { return std::fclose(f); }};
};

/// Pipes the input through a program with one option. Nothing if the program is not installed.
std::optional<std::string> run_filter(std::string program, std::string option,
                                      const std::string& input) {
  const std::array<ScratchFile, 3> streams{ScratchFile(input), ScratchFile(), ScratchFile()};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream) {
    posix_spawn_file_actions_adddup2(&actions, streams[stream].descriptor(), stream);
  }
  const std::array<char*, 3> arguments{program.data(), option.data(), nullptr};
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) return std::nullopt;
  end_on_signal(child);
  int status = -1;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  end_on_signal(0);
  std::string picture = streams[1].content();
  if (status != 0 || picture.empty()) {
    throw InputError("`" + program + "` failed with " + quote(streams[2].content()) +
                     "; check its installation, or draw to a .dot file");
  }
  return picture;
}

/// For a format and the Graphviz to use.
using Drawer = std::function<std::string(const std::string&, const Graphviz&)>;

/// It searches once, however many pictures there are.
template <class Subject>
Drawer compared(const Arguments& arguments, const Report& report, const Subject& subject) {
  if (arguments.pictures.empty()) return nullptr;
  const AttendedSearch search(arguments.search);
  const bool has_page = std::ranges::count(arguments.pictures, "html", picture_format) > 0;
  return [&report, all = with_comparisons(report, subject, has_page, search.options())](
             const std::string& format, const Graphviz& graphviz) {
    Subject own = all;
    if (format != "html") own.tradeoff.reset();
    return report.picture(own, format, graphviz);
  };
}

std::string draw_png(const Drawer& drawer, bool has_diagram) {
  // Where Graphviz draws the whole picture, it can make a PNG as well.
  bool is_finished = false;
  std::string picture = drawer("svg", [&](const std::string& format, const std::string& dot) {
    is_finished = format == "svg";
    return run_graphviz(is_finished ? "png" : format, dot);
  });
  if (is_finished) return picture;
  if (auto png = run_filter("rsvg-convert", "--zoom=1.5", picture)) return std::move(*png);
  const std::string lack = "a map as PNG needs `rsvg-convert` (apt install librsvg2-bin)";
  auto diagram =
      has_diagram ? run_filter("dot", "-Tpng", drawer("dot", run_graphviz)) : std::nullopt;
  if (!diagram) throw InputError(lack + "; install it, or draw to a .svg file");
  tell("note", lack + ", so Graphviz draws a diagram");
  return std::move(*diagram);
}

void save_pictures(const Arguments& arguments, const Drawer& drawer, bool has_diagram) {
  for (const std::string& path : arguments.pictures) {
    const std::string format = picture_format(path);
    const std::string picture =
        format == "png" ? draw_png(drawer, has_diagram) : drawer(format, run_graphviz);
    OutputFile file(path);
    file.write(picture);
    file.commit();
  }
}

}  // namespace

std::string run_graphviz(const std::string& format, const std::string& dot) {
  if (auto output = run_filter("dot", "-T" + format, dot)) return std::move(*output);
  throw InputError(
      "drawing needs Graphviz's program `dot`, which was not found; install it (apt install "
      "graphviz, brew install graphviz, or from graphviz.org), or draw to a .dot file");
}

std::string picture_format(const std::string& path) {
  std::string ending = std::filesystem::path(path).extension().string();
  for (char& c : ending) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (const char* known : {".svg", ".png", ".html", ".geojson", ".dot"}) {
    if (ending == known) return ending.substr(1);
  }
  throw InputError("cannot draw to " + quote(path) +
                   "; end the name in .svg, .png, .html, .geojson or .dot");
}

void write_pictures(const Arguments& arguments, const Report& report, const Answer& answer) {
  save_pictures(arguments, compared(arguments, report, answer), true);
}

void write_pictures(const Arguments& arguments, const Report& report, const Verdict& verdict) {
  save_pictures(arguments, compared(arguments, report, verdict), true);
}

void write_pictures(const Arguments& arguments, const Report& report, const Ranking& ranking) {
  save_pictures(
      arguments,
      [&](const std::string& format, const Graphviz& graphviz) {
        return report.picture(ranking, format, graphviz);
      },
      false);
}

void write_pictures(const Arguments& arguments, const Report& report) {
  save_pictures(
      arguments,
      [&](const std::string& format, const Graphviz& graphviz) {
        return report.summary_picture(format, graphviz);
      },
      false);
}

}  // namespace nonsep::cli
