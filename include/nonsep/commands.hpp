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

/// The same with Query::resume().
Answer ask_on(Query& query, const Options& options, std::vector<Message>& notes);

/// `check`. Work with a path but without edges takes those that check_path() would. Without valves,
/// a dig takes out the whole edge of the file. The report keeps the consequences for its texts and
/// pictures.
Verdict judge(const Report& report, Work work, std::vector<Message>& notes);
/// The same without a network. They throw what check_path() and check_edges() throw.
Verdict judge_path(const Question& question, std::vector<Vertex> path, std::vector<Message>& notes);
Verdict judge_edges(const Question& question, std::vector<EdgeId> edges,
                    std::vector<Message>& notes);
/// The same for the edges of match_course(), which also throws. If most of the course is not
/// matched, it is not called safe, although nobody may be cut off.
Verdict judge_course(const Network& network, const Question& question, const Course& course,
                     std::vector<Message>& notes);

/// The route from `source` to `target` along these records, in this order. Unlike its vertices,
/// they tell parallel edges apart. Throws InputError unless they are a path between the two.
Work route_along(const Network& network, Vertex source, Vertex target,
                 const std::vector<std::size_t>& records);
/// Such records, from "3,7,9". Throws InputError.
std::vector<std::size_t> parse_route(std::string_view text);

/// These three need a report with a Simulator, and use all cores. Their progress has
/// Progress::done. A ranking that is cancelled throws InputError.
///
/// For the least harm or a trade-off, this fills in Answer::tried and Answer::best. The least harm
/// is compared with the trade-off, whose search has the limits of `options`, or else five seconds.
Answer confirm(const Report& report, Answer answer, const Options& options = {});
/// The first `top` rows, or all for 0. Their order stays.
Ranking confirm(const Report& report, Ranking ranking, std::size_t top,
                const Options& options = {});
/// Every row, and in the order of the harm and the low together. Throws InputError for valves.
Ranking confirm_all(const Report& report, Ranking ranking, const Options& options = {});

/// With what a picture compares it to: the plain shortest path, a better route than a user's own,
/// and the trade-off for a page. Each such search has the limits of `options`, or else five
/// seconds.
Answer with_comparisons(const Report& report, Answer answer, bool is_for_page,
                        const Options& options = {});
Verdict with_comparisons(const Report& report, Verdict verdict, bool is_for_page,
                         const Options& options = {});

/// Report::picture() of with_comparisons().
std::string draw(const Report& report, Answer answer, std::string_view format,
                 const Graphviz& graphviz = nullptr, const Options& options = {});
std::string draw(const Report& report, Verdict verdict, std::string_view format,
                 const Graphviz& graphviz = nullptr, const Options& options = {});

/// Whether there are routes, but none within the budget, so that Goal::least_harm is worth asking.
bool has_only_harmful_routes(const Result& result);

}  // namespace nonsep
