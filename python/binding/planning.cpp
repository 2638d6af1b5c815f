// Rankings, islands and courses.
#include "binding.hpp"

namespace nonsep::python {
namespace {

nb::tuple rank_rows(const Network& network, const Question& question, bool by_valve,
                    std::size_t top, const Namer& name) {
  std::vector<Message> notes;
  Ranking ranking = [&] {
    const Unlocked unlocked;
    return rank(network, question, by_valve ? RankBy::valve : RankBy::edge, notes);
  }();
  const Report report(network, question, {.vertex = name});
  nb::list rows;
  for (const Ranking::Row& row :
       std::span(ranking.rows).first(std::min(top, ranking.rows.size()))) {
    rows.append(nb::make_tuple(as_text(report.row_name(ranking, row)), number(row.harm),
                               row.cut_off, as_tuple(ranking.edges_of(row)),
                               number(row.total_harm)));
  }
  return nb::make_tuple(std::move(ranking), rows, as_notes(notes));
}

nb::list list_islands(const Network& network, const Question& question,
                      const std::optional<std::vector<EdgeId>>& edges) {
  nb::list all;
  for (const Island& one : edges ? islands(network, question, *edges) : islands(question))
    all.append(nb::make_tuple(as_tuple(one.vertices), number(one.demand), as_tuple(one.supplies)));
  return all;
}

nb::tuple check_course(const Network& network, const Question& question, const Course& course) {
  std::vector<Message> notes;
  const Verdict verdict = [&] {
    const Unlocked unlocked;
    return judge_course(network, question, course, notes);
  }();
  const CourseMatch& match = verdict.course.value();
  nb::list stretches;
  for (const auto& [from, to, start, end, is_gap] : match.unmatched)
    stretches.append(
        nb::make_tuple(from, to, std::pair(start.x, start.y), std::pair(end.x, end.y), is_gap));
  return nb::make_tuple(
      verdict, as_notes(notes), as_tuple(without_customers(network, match.path)),
      nb::make_tuple(match.length, match.matched, match.offset, match.largest_offset), stretches);
}

}  // namespace

void bind_planning(nb::module_& module) {
  const nb::class_<Ranking> opaque(module, "Ranking");
  module.def("rank", rank_rows);
  module.def("draw", [](const Network& network, const Question& question, const Ranking& ranking,
                        const Namer& name, std::string_view format, const Graphviz& graphviz) {
    return Report(network, question, {.vertex = name}).picture(ranking, format, graphviz);
  });
  module.def("islands", list_islands, nb::arg(), nb::arg(), nb::arg().none());
  nb::class_<Course>(module, "Course").def("__init__", [](Course* self, const Points& points) {
    new (self) Course{"course", as_points(points)};
  });
  module.def("read_course", [](const nb::bytes& path) {
    return read_course(std::string(path.c_str(), path.size()));
  });
  module.def("check_course", check_course);
}

}  // namespace nonsep::python
