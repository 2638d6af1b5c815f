#include "nonsep/explorer.hpp"

#include <mutex>

#include "explorer/finder.hpp"
#include "explorer/switches.hpp"
#include "explorer/views.hpp"
#include "network/edge_choice.hpp"
#include "report/map/pictures.hpp"
#include "report/page/page.hpp"
#include "report/page/page_data.hpp"
#include "report/warnings.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace {

using detail::PageData;
using detail::Request;

/// Above this, the page fetches what is in view.
constexpr std::size_t most_edges_at_once = 150'000;

/// Its scheme and host. Empty without tiles.
std::string origin_of_tiles(const Explorer::Setup& setup, const detail::Sheet& sheet) {
  const std::string& tiles = setup.tiles;
  if (tiles.empty()) return {};
  std::string origin = tiles.substr(0, tiles.find('/', std::string_view("https://").size()));
  if (const std::size_t at = origin.find("//{s}."); at != std::string::npos)
    origin.replace(at + 2, 3, "*");
  const auto has = [&](const char* part) { return detail::contains(tiles, part); };
  if (!(origin.starts_with("https://") || origin.starts_with("http://")) ||
      origin.find_first_of(" ;,'\"{}") != std::string::npos || !has("{z}") || !has("{x}") ||
      !has("{y}"))
    throw InputError(Message{quote(tiles) + " is no address of tiles",
                             "write it as https://host/{z}/{x}/{y}.png", tiles});
  if (!sheet.place_in_world())
    throw InputError(Message{"a background map needs a network in longitude and latitude",
                             "leave out " + detail::setting("tiles")});
  return origin;
}

Point place_in(const Request& request, const char* x, const char* y) {
  return {request.number(x) / detail::page_resolution, request.number(y) / detail::page_resolution};
}

}  // namespace

struct Explorer::Parts {
  Parts(Setup given, const Graphviz& graphviz)
      : setup(detail::with_closed_valves(std::move(given))),
        report(setup.network, setup.network.question(), setup.terms),
        sheet(setup.network, detail::make_story(report), graphviz),
        tile_origin(origin_of_tiles(setup, sheet)),
        finder(report, sheet),
        views(setup) {}

  [[nodiscard]] bool is_large() const {
    return setup.network.graph().edge_count() > most_edges_at_once;
  }

  [[nodiscard]] std::string page() const {
    const detail::Box all{{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};
    PageData data(report, sheet);
    data.sheet(
        finder.edges_in(all, is_large() ? 0 : most_edges_at_once),
        sheet.remark() + (is_large() ? " Of the edges in view, the longest " +
                                           std::to_string(most_edges_at_once / 2) + " are drawn."
                                     : ""));
    data.key("isLarge").boolean(is_large()).key("tiles").string(setup.tiles);
    data.text("tileCredit", setup.tile_credit);
    data.key("switches").array(detail::offered_switches(setup), [&](const std::string& name) {
      data.string(name);
    });
    data.key("start").array(views.start(), [&](const auto& entry) {
      data.array(std::array{entry.first, entry.second},
                 [&](const std::string& word) { data.string(word); });
    });
    return detail::to_explorer_page(detail::make_story(report).title, std::move(data).finish(),
                                    tile_origin);
  }

  /// Runs `use(view, story)`, where the story has the request's route as its chosen one.
  template <class Use>
  Reply with_view(const Request& request, const Use& use) {
    const auto cancel = std::make_shared<CancelToken>();
    {
      const std::scoped_lock lock(turn);
      std::exchange(running, cancel)->cancel();
    }
    const std::scoped_lock lock(work);
    const detail::View& view = views.view(request, *cancel);
    detail::Story story = view.story;
    if (request.has("defects")) story.defects = defects(view.report.network());
    const double wanted = request.has("route") ? request.number("route") : -1;
    if (wanted >= 0 && wanted < static_cast<double>(story.options.size()))
      story.chosen = static_cast<std::size_t>(wanted);
    return use(view, story);
  }

  [[nodiscard]] std::string scene(const detail::View& view, const detail::Story& story) const {
    constexpr std::size_t most_in_a_layer = 20'000;
    PageData data(view.report, sheet);
    std::vector<EdgeId> own;
    for (const std::vector<EdgeId>& layer :
         data.scene(story, std::array{detail::first_plate(story)}, false)) {
      if (is_large() && layer.size() <= most_in_a_layer)
        own.insert(own.end(), layer.begin(), layer.end());
    }
    data.lines(own);
    data.key("commands").array(std::array{0}, [&](int /*once*/) {
      data.string(printable(view.command));
      if (view.route_command.empty() || !story.chosen) return;
      data.string(printable(view.route_command +
                            detail::list_option(setup.terms, "max_harm",
                                                {to_string(story.options[*story.chosen].harm)})));
    });
    data.key("mayImprove")
        .boolean(view.stopped_by == Limit::time &&
                 view.seconds < setup.search.time_limit.value_or(HUGE_VAL));
    return std::move(data).finish();
  }

  [[nodiscard]] Reply saved(const detail::View& view, const detail::Story& story,
                            const std::string& format) const {
    if (format == "html")
      return {"text/html; charset=utf-8", detail::to_page(view.report, story, sheet),
              "nonsep.html"};
    if (format == "geojson")
      return {"application/geo+json", detail::to_geojson(view.report, story), "nonsep.geojson"};
    if (format == "defects")
      return {"application/geo+json", view.report.defects_geojson(), "defects.geojson"};
    if (format != "csv")
      throw InputError(Message{"there is no format " + quote(format),
                               "choose from html, geojson and csv", format});
    std::string csv = "\xef\xbb\xbf";  // for Excel
    if (story.ranking != nullptr)
      return {"text/csv; charset=utf-8", csv + view.report.csv(*story.ranking), "ranking.csv"};
    for (const std::string& line : detail::whom_to_warn(
             view.report, story.chosen ? story.options[*story.chosen].work() : Work()))
      csv.append(line).append("\r\n");
    return {"text/csv; charset=utf-8", csv, "cut-off.csv"};
  }

  void write_edges(PageData& data, const std::vector<EdgeId>& edges) const {
    data.key("records");
    data.edges(edges);
    if (!edges.empty()) data.text("name", detail::Figures(report).edge(edges[0]));
    data.key("isClosed")
        .boolean(edges.size() == 1 && !closed_valve_name(setup.network, edges[0]) &&
                 std::ranges::binary_search(setup.network.question().closed(), edges[0]));
  }

  void write_dig(PageData& data, const Spot& spot) const {
    data.key("at").string(spot_name(setup.network, spot));
    data.text("place", detail::Figures(report).dig(spot));
  }

  /// An answer that needs no search, and so never waits for one.
  [[nodiscard]] std::string look_up(std::string_view resource, const Request& request) const {
    const Network& network = setup.network;
    const auto radius = [&] { return request.number("radius") / detail::page_resolution; };
    PageData data(report, sheet);
    if (resource == "lines") {
      data.lines(
          finder.edges_in({place_in(request, "left", "top"), place_in(request, "right", "bottom")},
                          most_edges_at_once / 2));
    } else if (resource == "names") {
      data.key("names").array(finder.complete(request.text("text"), request.has("edges")),
                              [&](const std::string& name) { data.string(name); });
    } else if (resource == "vertex") {
      const Vertex vertex = request.has("name")
                                ? network.find(request.text("name"))
                                : finder.vertex_at(place_in(request, "x", "y"), radius());
      data.key("key").string(detail::key_of(network, vertex));
      data.text("name", detail::Figures(report).place(vertex));
    } else if (resource == "edges" && request.has("name")) {
      const std::vector<EdgeId> edges =
          detail::edges_called(detail::NetworkData::of(network), request.text("name"));
      if (edges.empty())
        throw InputError(Message{"no edge is called " + quote(request.text("name")),
                                 "choose from the list as you type, or click on it"});
      write_edges(data, edges);
    } else if (resource == "edges") {
      const std::optional<Spot> spot = finder.spot_at(place_in(request, "x", "y"), radius());
      write_edges(data, spot ? std::vector{spot->edge} : std::vector<EdgeId>());
      if (spot) write_dig(data, *spot);
    } else if (resource == "dig") {
      std::vector<Message> unread;
      write_dig(data, find_spot(network, request.text("name"), unread));
    } else {
      throw InputError(Message{"there is no resource " + quote(resource),
                               "open the address that nonsep has printed", std::string(resource)});
    }
    return std::move(data).finish();
  }

  const Setup setup;
  /// Without any rules.
  const Report report;
  const detail::Sheet sheet;
  const std::string tile_origin;
  const detail::Finder finder;

  std::mutex work;
  detail::Views views;
  std::mutex turn;
  std::shared_ptr<CancelToken> running = std::make_shared<CancelToken>();
};

std::vector<std::string> Explorer::switched_options() {
  return {"valves",          "closed_valves", "skip_valves", "broken",
          "close_junctions", "crossing",      "one_way",     "restore"};
}

Explorer::Explorer(Setup setup, const Graphviz& graphviz) {
  if (!detail::has_leaflet())
    throw InputError(
        Message{"the explorer needs Leaflet, which this build of nonsep lacks",
                "install libjs-leaflet (its name on Debian), and build or install nonsep again"});
  if (setup.network.graph().edge_count() == 0)
    throw InputError(
        Message{"there is no edge to explore", "check the file", {}, setup.network.origin().file});
  parts_ = std::make_shared<Parts>(std::move(setup), graphviz);
}

Explorer::Reply Explorer::answer(std::string_view resource, const Parameters& parameters) const
    try {
  constexpr const char* json = "application/json";
  const Request request(parameters);
  Parts& parts = *parts_;
  if (resource.empty()) return {"text/html; charset=utf-8", parts.page()};
  if (resource == "stop") {
    stop();
    return {json, "{}"};
  }
  if (resource != "scene" && resource != "save") return {json, parts.look_up(resource, request)};
  return parts.with_view(request, [&](const detail::View& view, const detail::Story& story) {
    return resource == "scene" ? Reply{json, parts.scene(view, story)}
                               : parts.saved(view, story, request.text("format"));
  });
} catch (const InputError& error) {
  throw InputError(error.message().located_text(parts_->report.terms()));
}

void Explorer::stop() const {
  const std::scoped_lock lock(parts_->turn);
  parts_->running->cancel();
}

}  // namespace nonsep
