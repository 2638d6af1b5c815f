/// \file
/// One call for each command of the program and of the Python package. Each validates, searches,
/// verifies, and gathers what a Report needs. What a user should know besides goes into `notes`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "nonsep/report.hpp"

namespace nonsep {

/// `solve`, `exists` and `tradeoff`, by the question's goal: Query::solve() and then verify(),
/// which adds near-linear time. With `explain`, the answer has the plain shortest path whatever the
/// question, and the stages of Method::paper.
Answer ask(Query& query, const Question& asked, Vertex source, Vertex target,
           const Options& options, std::vector<Message>& notes, bool explain = false);

/// `check`, for a path and for any edges. They throw what check_path() and check_edges() throw.
Verdict judge_path(const Question& question, std::vector<Vertex> path, std::vector<Message>& notes);
Verdict judge_edges(const Question& question, std::vector<EdgeId> edges,
                    std::vector<Message>& notes);
/// The same for the edges of match_course(), which also throws.
Verdict judge_course(const Network& network, const Question& question, const Course& course,
                     std::vector<Message>& notes);

/// Report::picture(), after finding what the picture compares with: the plain shortest path, a
/// better route than a user's own, and the trade-off for a page. Each such search has the limits of
/// `options`, or else five seconds.
std::string draw(const Report& report, Answer answer, std::string_view format,
                 const Graphviz& graphviz = nullptr, const Options& options = {});
std::string draw(const Report& report, Verdict verdict, std::string_view format,
                 const Graphviz& graphviz = nullptr, const Options& options = {});

/// Whether there are routes, but none within the budget, so that Goal::least_harm is worth asking.
bool has_only_harmful_routes(const Result& result);

}  // namespace nonsep
