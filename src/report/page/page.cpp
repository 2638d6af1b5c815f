#include "report/page/page.hpp"

#include <map>
#include <numeric>

#include "page_files.hpp"
#include "report/escape.hpp"
#include "report/map/pictures.hpp"
#include "report/page/page_data.hpp"

namespace nonsep::detail {
namespace {

/// Empty if this build lacks it.
std::string page_file(std::string_view name) {
  for (const auto& [own, text] : page_files) {
    if (own == name) return std::string(text);
  }
  return {};
}

/// A file cannot import another's inline module, so they are joined, and their names must differ.
std::string joined_modules(std::vector<std::string_view> names) {
  names.insert(names.begin(), {"dom.js", "symbols.js", "lines.js", "labels.js", "map.js",
                               "curve.js", "lists.js", "order.js", "viewer.js"});
  std::string script;
  for (const std::string_view name : names) {
    const std::string text = page_file(name);
    for (std::size_t start = 0, end = 0; start < text.size(); start = end) {
      end = std::min(text.find('\n', start), text.size()) + 1;
      std::string_view line = std::string_view(text).substr(start, end - start);
      if (line.starts_with("export ")) line.remove_prefix(line.find(' ') + 1);
      if (!line.starts_with("import ")) script += line;
    }
  }
  return script;
}

/// Nothing in it can end its script element. Blanks outside strings would be a seventh of its size.
std::string as_script_data(std::string_view json) {
  std::string text;
  text.reserve(json.size());
  bool in_string = false;
  for (std::size_t i = 0; i < json.size(); ++i) {
    const char c = json[i];
    if (c == '"') in_string = !in_string;
    if (c == '<') {
      text += "\\u003c";
    } else if (c != ' ' || in_string) {
      text += c;
    }
    if (c == '\\') text += json[++i];
  }
  return text;
}

std::string fill_frame(std::map<std::string_view, std::string> parts) {
  const std::string leaflet = page_file("leaflet.min.js");
  const std::string styles = page_file("leaflet.css");
  parts["style"] = styles.substr(0, styles.find("/*# sourceMappingURL")) + page_file("style.css");
  if (has_leaflet())
    parts["leaflet"] = "/* Leaflet, https://leafletjs.com\n" + page_file("leaflet.txt") + "*/\n" +
                       leaflet.substr(0, leaflet.find("//# sourceMappingURL"));
  const std::string frame = page_file("frame.html");
  std::string page;
  std::string_view rest = frame;
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    page.append(rest.substr(0, open)).append(parts[rest.substr(open + 2, close - open - 2)]);
    rest.remove_prefix(close + 2);
  }
  return page.append(rest);
}

}  // namespace

bool has_leaflet() {
  return !page_file("leaflet.txt").empty();
}

std::string to_page(const Report& report, const Story& story, const Sheet& sheet) {
  std::string remark = sheet.remark();
  std::vector<EdgeId> drawn;
  if (has_leaflet()) {
    drawn = sheet.edges_in({{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}}, story, remark);
    std::ranges::sort(drawn);
  } else {
    remark = "The map stays as it is, since nonsep was built without Leaflet (libjs-leaflet).";
  }
  std::vector<std::size_t> plates(std::max<std::size_t>(story.options.size(), 1));
  std::iota(plates.begin(), plates.end(), 0);
  PageData data(report, sheet, true);
  data.sheet(drawn, remark);
  data.scene(story, plates);
  return fill_frame({{"title", xml_text(story.title)},
                     {"sources", "img-src data:"},
                     {"still", has_leaflet() ? "" : to_svg(report, story, sheet)},
                     {"script", joined_modules({"page.js"})},
                     {"data", as_script_data(std::move(data).finish())}});
}

std::string to_explorer_page(const std::string& title, const std::string& json,
                             const std::string& tile_origin) {
  return fill_frame({{"title", xml_text(title)},
                     {"sources", "connect-src 'self'; img-src data: " + xml_text(tile_origin)},
                     {"controls", page_file("controls.html")},
                     {"script", joined_modules({"state.js", "server.js", "fields.js", "controls.js",
                                                "tiles.js", "explorer.js"})},
                     {"data", as_script_data(json)}});
}

}  // namespace nonsep::detail
