// Checks, rankings, islands, courses and pictures.
#include "binding.hpp"

namespace nonsep::python {
namespace {

nb::tuple rank_rows(const Network& network, const Question& question, RankBy by, std::size_t top,
                    const Namer& name, Options options,
                    const std::function<void(double)>& on_progress,
                    const std::optional<Simulator>& simulator, bool counts_the_low) {
  const Report report = report_on(network, question, simulator, name);
  std::vector<Message> notes;
  Ranking ranking = [&] {
    Unlocked unlocked;
    options.on_progress = [&](const Progress& progress) {
      unlocked.raise_pending_signal();
      if (on_progress) on_progress(progress.done.value_or(0));
    };
    Ranking found = rank(network, question, by, notes, options);
    if (!simulator) return found;
    return counts_the_low ? confirm_all(report, std::move(found), options)
                          : confirm(report, std::move(found), top, options);
  }();
  nb::list rows;
  for (const Ranking::Row& row :
       std::span(ranking.rows).first(std::min(top, ranking.rows.size()))) {
    rows.append(nb::make_tuple(
        as_text(report.row_name(ranking, row)), number(row.harm), row.cut_off,
        as_tuple(ranking.edges_of(row)), number(row.total_harm),
        by == RankBy::vertex    ? nb::cast(ranking.vertices[ranking.place_of(row)])
        : by == RankBy::segment ? nb::cast(spot_name(network, ranking.digs[ranking.place_of(row)]))
                                : nb::none()));
  }
  return nb::make_tuple(std::move(ranking), rows, as_notes(notes));
}

/// Its verdict, its consequences and its notes.
nb::tuple as_judged(const Report& report, const Verdict& verdict,
                    const std::vector<Message>& notes) {
  return nb::make_tuple(verdict, Consequences(*report.consequences(verdict.work())),
                        as_notes(notes));
}

nb::tuple check(const Network& network, const Question& question, const Work& work) {
  const Report report(network, question);
  std::vector<Message> notes;
  const Verdict verdict = judge(report, work, notes);
  return as_judged(report, verdict, notes);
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
      as_judged({network, question}, verdict, notes),
      as_tuple(without_customers(network, match.path)),
      nb::make_tuple(match.length, match.matched, match.offset, match.largest_offset), stretches);
}

template <class Subject>
void bind_drawing(nb::module_& module) {
  const auto picture = [](const Network& network, const Question& question, const Subject& subject,
                          const Namer& name, std::string_view format, const Graphviz& graphviz,
                          const std::optional<Simulator>& simulator) {
    const Report report = report_on(network, question, simulator, name);
    if constexpr (std::is_same_v<Subject, Verdict>) {
      if (format == "csv") return report.csv(subject);
    }
    if constexpr (std::is_same_v<Subject, Ranking>) {
      return report.picture(subject, format, graphviz);
    } else {
      return interruptibly({}, [&](const Options& options) {
        return draw(report, subject, format, graphviz, options);
      });
    }
  };
  module.def("draw", picture, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg().none());
}

}  // namespace

nb::list as_islands(const std::vector<Island>& islands) {
  nb::list all;
  for (const Island& one : islands)
    all.append(nb::make_tuple(as_tuple(one.vertices), number(one.demand), as_tuple(one.supplies)));
  return all;
}

void bind_planning(nb::module_& module) {
  const nb::class_<Ranking> opaque(module, "Ranking");
  nb::enum_<RankBy>(module, "RankBy")
      .value("edge", RankBy::edge)
      .value("valve", RankBy::valve)
      .value("segment", RankBy::segment)
      .value("vertex", RankBy::vertex);
  module.def("rank", rank_rows, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
             nb::arg().none(), nb::arg().none(), nb::arg());
  module.def("defects", [](const Network& network) {
    nb::list all;
    for (const auto& [kind, at, name, problem, distance] : defects(network))
      all.append(nb::make_tuple(kind, as_text(name), as_text(problem),
                                at ? nb::cast(std::pair(at->x, at->y)) : nb::none(), distance));
    return all;
  });
  module.def("defects_geojson", [](const Network& network) {
    return Report(network, network.question()).defects_geojson();
  });
  bind_drawing<Answer>(module);
  bind_drawing<Verdict>(module);
  bind_drawing<Ranking>(module);
  module.def("islands", [](const Question& question) { return as_islands(islands(question)); });
  nb::class_<Work>(module, "Work")
      .def(nb::init<>())
      .def_rw("edges", &Work::edges)
      .def_rw("path", &Work::path)
      .def_rw("vertices", &Work::vertices)
      .def("dig", [](Work& work, const Network& network, std::string_view place) {
        std::vector<Message> notes;
        work.digs.push_back(find_spot(network, place, notes));
        return as_notes(notes);
      });
  module.def("check", check);
  module.def("work_of", [](const Network& network, const Ranking& ranking, std::size_t row) {
    return work_of(network, ranking, ranking.rows.at(row));
  });
  nb::class_<Course>(module, "Course").def("__init__", [](Course* self, const Points& points) {
    new (self) Course{"course", as_points(points)};
  });
  module.def("read_course", [](const nb::bytes& path) {
    return read_course(std::string(path.c_str(), path.size()));
  });
  module.def("check_course", check_course);
}

}  // namespace nonsep::python
