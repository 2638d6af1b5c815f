#include "nonsep/explorer.hpp"

#include "explorer/picker.hpp"
#include "explorer/tiles.hpp"
#include "explorer/views.hpp"
#include "places/places.hpp"
#include "report/map/pictures.hpp"
#include "report/order/facts.hpp"
#include "report/page/page.hpp"
#include "report/page/page_data.hpp"
#include "report/warnings.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace {

using detail::PageData;
using detail::Request;
using detail::View;

constexpr const char* json_type = "application/json";
/// Above this, the page fetches what is in view.
constexpr std::size_t most_edges_at_once = 150'000;

Point place_in(const Request& request, const char* x, const char* y) {
  return {request.number(x) / detail::page_resolution, request.number(y) / detail::page_resolution};
}

Explorer::Reply saved(const View& view, const std::string& format) {
  const Report& report = view.situation->report;
  const detail::Story& story = view.story;
  const detail::Story::Option* const chosen = story.option(story.chosen);
  const std::string name = detail::file_name_for(report, story, chosen);
  const auto table = [&](const std::vector<std::string>& lines) {
    std::string csv = "\xef\xbb\xbf";  // for Excel
    for (const std::string& line : lines) csv.append(line).append("\r\n");
    return Explorer::Reply{"text/csv; charset=utf-8", csv, name + "-" + format + ".csv"};
  };
  if (format == "html")
    return {"text/html; charset=utf-8", detail::to_page(report, story, *view.situation->sheet),
            name + ".html"};
  if (format == "geojson")
    return {"application/geo+json", detail::to_geojson(report, story), name + ".geojson"};
  if (format == "defects")
    return {
        "application/geo+json", report.defects_geojson(),
        detail::file_name_for(report, detail::make_story(report), nullptr) + "-defects.geojson"};
  if (format == "order" && chosen != nullptr)
    return table(detail::order_as_csv(report, story, *chosen));
  if (format == "customers" && chosen != nullptr)
    return table(detail::whom_to_warn(report, chosen->work()));
  if (format == "ranking" && story.ranking != nullptr)
    return table(detail::ranking_as_csv(report, *story.ranking, 0));
  throw InputError(Message{"there is no format " + quote(format) + " for this answer",
                           "choose from html, geojson, order, customers and ranking", format});
}

}  // namespace

struct Explorer::Parts {
  Parts(Setup given, const Graphviz& graphviz)
      : setup(std::move(given)),
        grammar(setup),
        situations(setup, grammar, graphviz),
        first(situations.first()),
        tiles(setup, *first.sheet),
        finder(first.report.network(), *first.sheet),
        searches(setup.search) {}

  [[nodiscard]] bool is_large() const {
    return first.report.network().graph().edge_count() > most_edges_at_once;
  }

  [[nodiscard]] std::string page() const {
    const detail::Box all{{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};
    const Network& network = first.report.network();
    PageData data(first.report, *first.sheet);
    const auto write = [&](const std::string& word) { data.string(word); };
    data.sheet(finder.edges_in(all, is_large() ? 0 : most_edges_at_once),
               first.sheet->remark() +
                   (is_large() ? " Of the edges in view, the longest " +
                                     std::to_string(most_edges_at_once / 2) + " are drawn."
                               : ""));
    data.key("isLarge").boolean(is_large()).key("tiles").string(setup.tiles);
    data.text("tileCredit", tiles.credit);
    data.key("hasPlaces").boolean(network.coordinates() != Coordinates::none);
    data.key("options").array(grammar.options(), write);
    data.settings("start", grammar.start());
    data.key("switches").array(grammar.switches(), [&](const detail::Switch& one) {
      data.object([&] {
        data.key("label").string(one.label).key("option").string(one.option);
        data.settings("on", one.on);
        data.settings("off", one.off);
        data.key("clears").array(one.clears, write);
      });
    });
    return detail::to_explorer_page(detail::name_of_file(first.report), std::move(data).finish(),
                                    tiles.origin);
  }

  std::shared_ptr<const detail::Situation> situation_for(const Request& request,
                                                         std::vector<std::string> others) {
    others.insert(others.end(), detail::view_parameters.begin(), detail::view_parameters.end());
    others.insert(others.end(), grammar.options().begin(), grammar.options().end());
    request.allow_only(others);
    return situations.of(grammar.settings_in(request));
  }

  /// Nothing unless the request has two ends.
  std::optional<detail::Searches::Standing> watch(
      const std::shared_ptr<const detail::Situation>& situation, const Request& request) {
    const std::optional<detail::Ends> ends = detail::ends_in(situation->report.network(), request);
    if (!ends) {
      searches.leave(request.text("tab"));
      return std::nullopt;
    }
    return searches.watch(situation, *ends,
                          {request.text("tab"), request.has("search"), !request.has("route"),
                           detail::parse_count(request.text("seen"))});
  }

  View view(const std::shared_ptr<const detail::Situation>& situation, const Request& request,
            std::optional<detail::Searches::Standing> search) {
    std::unique_lock lock(mutex);
    const std::shared_ptr<const CancelToken> cancel = for_rankings;
    lock.unlock();
    return detail::make_view(situation, request, std::move(search),
                             {.time_limit = setup.search.time_limit, .cancel = cancel.get()});
  }

  /// Those of the layers that the page lacks.
  void write_lines(PageData& data, const View& shown,
                   const std::vector<std::vector<EdgeId>>& layers) const {
    constexpr std::size_t most_in_a_layer = 20'000;
    const auto is_cut = [](const Report& report, EdgeId edge) {
      const detail::Splits& splits = detail::NetworkData::of(report.network()).splits;
      return edge >= splits.first_part || !splits.taps_on(edge).empty();
    };
    std::vector<EdgeId> own;
    for (const std::vector<EdgeId>& layer : layers) {
      std::ranges::copy_if(layer, std::back_inserter(own), [&](EdgeId edge) {
        return (is_large() && layer.size() <= most_in_a_layer) ||
               (shown.situation->sheet != first.sheet &&
                (is_cut(shown.situation->report, edge) || is_cut(first.report, edge)));
      });
    }
    data.lines(own);
  }

  std::string scene(const Request& request) {
    const auto situation = situation_for(request, {"tab", "search", "seen"});
    const Report& report = situation->report;
    const std::optional<detail::Searches::Standing> search = watch(situation, request);
    PageData data(report, *situation->sheet);
    if (search) data.key("search").string(search->state).key("version").number(search->version);
    if (search && search->version == detail::parse_count(request.text("seen")))
      return std::move(data).finish();
    const View shown = view(situation, request, search);
    const detail::Story& story = shown.story;
    write_lines(data, shown, data.scene(story, std::array{detail::first_plate(story)}));
    data.key("chips").array(detail::chips_for(report, grammar, request),
                            [&](const View::Chip& chip) {
                              data.object([&] {
                                data.text("text", chip.text);
                                data.settings("settings", chip.settings);
                              });
                            });
    data.key("hasValves").boolean(report.question().valves().has_value());
    data.key("ends").array(story.ends, [&](Vertex end) {
      data.string(printable(detail::Figures(report).place(end)));
    });
    if (!search) return std::move(data).finish();
    const auto end = [&](const char* option, std::size_t place) {
      return " " + detail::setting(option, detail::key_of(report.network(), story.ends.at(place)));
    };
    data.text("allRoutes", ("nonsep tradeoff " + report.arguments() + end("from", 0) + end("to", 1))
                               .text(report.terms()));
    return std::move(data).finish();
  }

  Reply save(const Request& request) {
    const auto situation = situation_for(request, {"format"});
    return saved(view(situation, request, watch(situation, request)), request.text("format"));
  }

  std::string pick(const Request& request) {
    const auto situation = situation_for(request, {"name", "x", "y", "radius", "end"});
    const detail::Picker picker(first, *situation, request);
    PageData data(first.report, *first.sheet);
    data.settings("toggles",
                  request.has("name")
                      ? picker.named(directory.get(first.report, false), request.text("name"))
                      : picker.at(finder, place_in(request, "x", "y"),
                                  request.number("radius") / detail::page_resolution));
    return std::move(data).finish();
  }

  std::string names(const Request& request) {
    const auto situation = situation_for(request, {"text", "end", "most"});
    const std::size_t most = detail::parse_count(request.text("most")).value_or(12);
    std::vector<std::string> found;
    if (!request.has("end"))
      situation->valves.get(situation->report, true)
          .complete(request.text("text"), false, most / 3, found);
    directory.get(first.report, false)
        .complete(request.text("text"), request.has("end"), most, found);
    PageData data(first.report, *first.sheet);
    data.key("names").array(found, [&](const std::string& name) { data.string(name); });
    return std::move(data).finish();
  }

  [[nodiscard]] std::string lines(const Request& request) const {
    PageData data(first.report, *first.sheet);
    data.lines(
        finder.edges_in({place_in(request, "left", "top"), place_in(request, "right", "bottom")},
                        most_edges_at_once / 2));
    return std::move(data).finish();
  }

  const Setup setup;
  const detail::Grammar grammar;
  detail::Situations situations;
  const detail::Situation& first;
  const detail::Tiles tiles;
  const detail::Finder finder;
  detail::Lazy<detail::Directory> directory;
  detail::Searches searches;
  std::mutex mutex;
  std::shared_ptr<CancelToken> for_rankings = std::make_shared<CancelToken>();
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
  const Request request(parameters);
  Parts& parts = *parts_;
  if (resource.empty()) return {"text/html; charset=utf-8", parts.page()};
  if (resource == "scene") return {json_type, parts.scene(request)};
  if (resource == "save") return parts.save(request);
  if (resource == "pick") return {json_type, parts.pick(request)};
  if (resource == "names") return {json_type, parts.names(request)};
  if (resource == "lines") return {json_type, parts.lines(request)};
  if (resource != "leave")
    throw InputError(Message{"there is no resource " + quote(resource),
                             "open the address that nonsep has printed", std::string(resource)});
  parts.searches.leave(request.text("tab"));
  return {json_type, "{}"};
} catch (const InputError& error) {
  throw InputError(error.message().located_text(parts_->first.report.terms()));
}

void Explorer::stop() const {
  parts_->searches.stop_all();
  const std::scoped_lock lock(parts_->mutex);
  std::exchange(parts_->for_rankings, std::make_shared<CancelToken>())->cancel();
}

}  // namespace nonsep
