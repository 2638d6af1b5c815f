// Answers and verdicts as JSON.
#include <array>
#include <cmath>

#include "report/network_json.hpp"
#include "report/pressure.hpp"

namespace nonsep {
namespace {

using detail::NetworkJson;

void write_path(NetworkJson& json, const std::optional<Length>& length,
                const std::vector<Vertex>& whole_path, std::span<const EdgeId> edges) {
  const std::vector<Vertex> path = without_customers(json.network, whole_path);
  json.key("length").number_or_null(length);
  json.vertices("path", path);
  json.key("edges");
  json.edges(edges);
  if (!json.network.has_labels()) return;
  json.key("labels").array(path, [&](Vertex vertex) {
    const std::string_view label = json.network.label(vertex);
    label.empty() ? json.null() : json.string(label);
  });
}

void write_isolation(NetworkJson& json, const Isolation& isolation) {
  const Question& question = json.report.question();
  if (!question.needs_crew()) return;
  json.vertices("inside", isolation.inside);
  json.vertices("beyond", isolation.beyond);
  json.key("shut_edges");
  json.edges(isolation.shut_edges);
  json.key("valves").array(isolation.valves, [&](const Isolation::ShutValve& shut) {
    json.object([&] { json.valve((*question.valves())[shut.valve], shut.is_live); });
  });
  json.key("ties");
  json.edges(isolation.ties);
  json.key("valves_to_open").array(isolation.ties, [&](EdgeId tie) {
    if (const std::optional<std::string> name = closed_valve_name(json.network, tie))
      json.string(*name);
  });
  json.names("shut_names", isolation.shut_edges);
}

void write_cautions(NetworkJson& json, const std::vector<Caution>& all) {
  if (all.empty() && !json.tells_harm) return;
  json.key("cautions").array(all, [&](const Caution& caution) {
    json.object([&] {
      json.key("rule").string(caution.rule).key("harm").number(caution.harm);
      json.key("option").string(
          Phrase::setting(caution.setting.option, caution.setting.value).text(json.report.terms()));
      json.key("text").string(detail::Figures(json.report).caution(caution));
    });
  });
}

void write_check(NetworkJson& json, const CheckedPath& checked, const std::vector<Vertex>& path) {
  json.key("safe").boolean(checked.check.safe);
  write_path(json, checked.check.length, path, checked.check.edges);
  json.key("harm").number(checked.harm);
  json.vertices("cut_off", checked.check.cut_off);
}

/// Of a Route or a Solution.
template <class Found>
void write_route(NetworkJson& json, const Found& route) {
  write_path(json, route.length, route.path, route.edges);
  const std::shared_ptr<const Consequences> found =
      detail::Figures(json.report).consequences(route);
  write_cautions(json, found->cautions);
  if (!json.tells_harm) return;
  json.key("harm").number_or_null(route.harm);
  json.vertices("cut_off", route.cut_off);
  write_isolation(json, found->isolation);
  if (found->confirmed) write_confirmed(json, *found->confirmed);
  const std::vector<std::string> along = names_along(json.network, route.edges);
  if (!along.empty()) json.key("along").array(along, [&](const auto& name) { json.string(name); });
}

void write_units(NetworkJson& json) {
  const Question& question = json.report.question();
  if (!json.tells_harm) return;
  if (question.max_harm()) json.key("max_harm").number(*question.max_harm());
  json.units();
}

void write_result(NetworkJson& json, const Solution& result) {
  const Question& question = json.report.question();
  json.key("status").string(to_string(result.status));
  if (question.goal() == Goal::tradeoff) {
    json.key("routes").array(result.routes, [&](const Route& route) {
      json.object([&] {
        write_route(json, route);
        if (result.status != Status::optimal) json.key("proven").boolean(result.is_proven(route));
      });
    });
    if (const auto last = detail::Figures(json.report).consequences(result); last->confirmed)
      write_confirmed(json, *last->confirmed);
  } else {
    write_route(json, result);
  }
  if (result.status == Status::none) {
    json.key("reason").string(
        describe(result.reason, json.network.graph()).text(json.report.terms()));
    json.key("cuts");
    if (result.reason.bridge) {
      json.array(std::array{*result.reason.bridge},
                 [&](const EdgeId& edge) { json.edges({&edge, 1}); });
    } else {
      json.array(result.reason.cuts, [&](const auto& cut) { json.edges(cut); });
    }
  } else if (result.status != Status::optimal) {
    json.key("lower_bound").number(result.lower_bound);
    if (json.tells_harm) {
      json.key("harm_bound").number(result.harm_bound);
      if (question.goal() == Goal::tradeoff) json.key("missing_harm").number(result.missing_harm);
      json.key("harm_proven").boolean(result.is_harm_proven());
      json.key("length_proven").boolean(result.is_length_proven());
    }
  }
  if (result.stopped_by != Limit::none) json.key("stopped_by").string(to_string(result.stopped_by));
  json.key("method").string(to_string(result.method));
}

void write_best(NetworkJson& json, const Answer& answer) {
  json.key("best_confirmed");
  if (!answer.best) {
    json.null();
    return;
  }
  json.object([&] {
    json.key("route").number(*answer.best + 1).key("tried").number(answer.tried.size());
    json.key("proven").boolean(false);
    write_route(json, answer.tried[*answer.best]);
  });
}

void write_stages(NetworkJson& json, const PaperStages& stages) {
  const auto write_paths = [&](const char* key, const std::vector<std::vector<Vertex>>& paths) {
    json.key(key).array(paths, [&](const auto& path) {
      json.array(path, [&](Vertex vertex) { json.string(json.network.id(vertex)); });
    });
  };
  json.vertices("bad_vertices", stages.bad_vertices);
  json.vertices("first_path", stages.first_path);
  write_paths("source_separators", stages.source_separators);
  write_paths("target_separators", stages.target_separators);
  json.vertices("second_path", stages.second_path);
  write_paths("extra_separators", stages.extra_separators);
  json.vertices("answer", stages.result.path);
}

void write_course(NetworkJson& json, const CourseMatch& match) {
  const auto metres = [&](const char* key, double exact) {
    json.key(key).number(std::round(exact * 10) / 10);
  };
  metres("length", match.length);
  metres("matched", match.matched);
  metres("offset", match.offset);
  metres("largest_offset", match.largest_offset);
  json.key("unmatched").array(match.unmatched, [&](const CourseMatch::Stretch& stretch) {
    json.object([&] {
      metres("from", stretch.from);
      metres("to", stretch.to);
      json.key("start");
      json.point(stretch.start);
      json.key("end");
      json.point(stretch.end);
      json.key("gap").boolean(stretch.is_gap);
    });
  });
}

void write_seconds(NetworkJson& json, const Answer::Seconds& seconds) {
  const auto rounded = [](double exact) { return std::round(exact * 1e7) / 1e7; };
  json.key("read").number(rounded(seconds.read));
  json.key("index").number(rounded(seconds.index));
  json.key("search").number(rounded(seconds.search));
}

}  // namespace

std::string Report::json(const Answer& answer) const {
  NetworkJson json(*this);
  const Solution& result = answer.result;
  if (question_.goal() == Goal::any_path) {
    json.key("exists");
    result.status == Status::unknown ? json.null() : json.boolean(result.length.has_value());
  }
  write_result(json, result);
  if (!answer.tried.empty()) write_best(json, answer);
  if (!answer.hint.empty()) json.key("hint").string(answer.hint);
  write_units(json);
  json.reading();
  if (answer.seconds) json.key("seconds").object([&] { write_seconds(json, *answer.seconds); });
  if (answer.plain)
    json.key("plain").object([&] { write_check(json, *answer.plain, answer.plain->path); });
  if (answer.stages) json.key("stages").object([&] { write_stages(json, *answer.stages); });
  return std::move(json).finish();
}

std::string Report::json(const Verdict& verdict) const {
  NetworkJson json(*this);
  write_check(json, verdict.checked, verdict.course ? verdict.course->path : verdict.checked.path);
  if (verdict.course) json.key("course").object([&] { write_course(json, *verdict.course); });
  const std::shared_ptr<const Consequences> found = consequences(verdict.work());
  json.names("edge_names", verdict.checked.check.edges);
  if (!verdict.vertices.empty()) json.vertices("vertices", verdict.vertices);
  if (!verdict.digs.empty())
    json.key("at").array(verdict.digs,
                         [&](const Spot& dig) { json.object([&] { json.spot(dig); }); });
  if (detail::NetworkData::of(network_).customers)
    json.key("customers").array(found->customers, [&](std::size_t row) {
      json.string(customer_name(network_, row));
    });
  json.islands(found->islands);
  write_isolation(json, found->isolation);
  if (found->confirmed) write_confirmed(json, *found->confirmed);
  write_cautions(json, found->cautions);
  write_units(json);
  json.reading();
  return std::move(json).finish();
}

std::string Report::json_line(const Answer& answer) const {
  NetworkJson json(*this);
  json.key("source")
      .string(network_.id(answer.source))
      .key("target")
      .string(network_.id(answer.target));
  write_result(json, answer.result);
  json.key("weight").string_or_null(network_.origin().weight);
  return std::move(json).finish();
}

std::string Report::json_fault(std::string_view source, std::string_view target,
                               const Message& fault) const {
  detail::JsonWriter json;
  json.key("source").string(source).key("target").string(target);
  json.key("status").string("error").key("error").string(fault.located_text(terms_));
  return std::move(json).finish();
}

}  // namespace nonsep
