// Which kind of picture an answer gets.
#include "nonsep/errors.hpp"
#include "report/figures.hpp"
#include "report/graphviz/dot.hpp"
#include "report/map/pictures.hpp"

namespace nonsep {
namespace {

template <class Subject>
std::string draw_subject(const Report& report, const Subject& subject, bool has_stages,
                         std::string_view format, const Graphviz& graphviz) {
  const auto dot = [&] { return detail::to_dot(report, detail::make_scene(report, subject)); };
  if (format == "dot") return dot();
  const detail::Story story = detail::make_story(report, subject);
  if (format == "geojson") return detail::to_geojson(report, story);
  if (format == "html")
    return detail::to_page(report, story, detail::Sheet(report, story, graphviz));
  if (format != "svg") {
    throw InputError(Message{"there is no picture format " + quote(format),
                             "choose from dot, svg, html and geojson", std::string(format)});
  }
  const bool is_about_a_graph =
      !detail::Figures(report).tells_harm() && !can_be_mapped(report.network(), story);
  if (graphviz && (has_stages || is_about_a_graph)) return graphviz("svg", dot());
  return detail::to_svg(report, story, detail::Sheet(report, story, graphviz));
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

}  // namespace nonsep
