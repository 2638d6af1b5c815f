// Which kind of picture an answer gets.
#include "nonsep/errors.hpp"
#include "report/figures.hpp"
#include "report/graphviz/dot.hpp"
#include "report/map/pictures.hpp"
#include "report/page/page.hpp"

namespace nonsep {
namespace {

std::string draw_story(const Report& report, const detail::Story& story, std::string_view format,
                       const Graphviz& graphviz) {
  if (format == "geojson") return detail::to_geojson(report, story);
  if (format != "html" && format != "svg") {
    throw InputError(Message{"there is no picture format " + quote(format) +
                                 (format == "dot" ? " for a whole network" : ""),
                             std::string("choose from ") + (story.is_about_all() ? "" : "dot, ") +
                                 "svg, html and geojson",
                             std::string(format)});
  }
  const detail::Sheet sheet(report.network(), story, graphviz);
  return format == "html" ? detail::to_page(report, story, sheet)
                          : detail::to_svg(report, story, sheet);
}

template <class Subject>
std::string draw_subject(const Report& report, const Subject& subject, bool has_stages,
                         std::string_view format, const Graphviz& graphviz) {
  const auto dot = [&] { return detail::to_dot(report, detail::make_scene(report, subject)); };
  if (format == "dot") return dot();
  const detail::Story story = detail::make_story(report, subject);
  const bool is_about_a_graph =
      !detail::Figures(report).tells_harm() && !can_be_mapped(report.network(), story);
  if (format == "svg" && graphviz && (has_stages || is_about_a_graph))
    return graphviz("svg", dot());
  return draw_story(report, story, format, graphviz);
}

}  // namespace

std::string Report::picture(const Answer& answer, std::string_view format,
                            const Graphviz& graphviz) const {
  return draw_subject(*this, answer, answer.stages.has_value(), format, graphviz);
}

std::string Report::picture(const Verdict& verdict, std::string_view format,
                            const Graphviz& graphviz) const {
  return draw_subject(*this, verdict, false, format, graphviz);
}

std::string Report::picture(const Ranking& ranking, std::string_view format,
                            const Graphviz& graphviz) const {
  return draw_story(*this, detail::make_story(*this, ranking), format, graphviz);
}

std::string Report::summary_picture(std::string_view format, const Graphviz& graphviz) const {
  return draw_story(*this, detail::make_story(*this), format, graphviz);
}

}  // namespace nonsep
