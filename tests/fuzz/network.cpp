#include "fuzz.hpp"
#include "nonsep/nonsep.hpp"

void nonsep::testing::consume(std::string_view content, Choices choices) {
  const std::vector<std::string> formats = format_names();
  ReadOptions options;
  if (const std::size_t format = choices.below(formats.size() + 1); format > 0)
    options.format = formats[format - 1];
  options.unweighted = choices.yes();
  options.repeats = static_cast<Repeats>(choices.below(3));
  options.decimal = static_cast<Decimal>(choices.below(3));
  options.read_comments = choices.yes();
  if (choices.yes()) options.snap = 5;
  const Network network = read_bytes(content, "input", options);
  const auto size = static_cast<Vertex>(network.graph().vertex_count());
  if (size == 0 || size > 1000) return;

  // Whatever a reader lets through, the rest must be able to take.
  const std::string stored = network.to_bytes();
  try {
    if (Network::from_bytes(stored).to_bytes() != stored) throw InternalError("storing changes it");
  } catch (const InputError& error) {
    throw InternalError(error.what());
  }
  const Solver solver(network.question()
                          .with_shape_points(choices.yes())
                          .with_goal(choices.yes() ? Goal::tradeoff : Goal::shortest_path));
  const Answer answer{0, size - 1, Query(solver).solve(0, size - 1, {.time_limit = 1}),
                      plain_path(solver, solver.question(), 0, size - 1)};
  verify(solver.question(), 0, size - 1, answer.result);
  const Report report(network, solver.question());
  static_cast<void>(report.picture(answer, "dot") + report.json(answer) + report.text(answer));
  if (network.coordinates() != Coordinates::none)
    static_cast<void>(report.picture(answer, "geojson") + report.picture(answer, "svg") +
                      report.picture(answer, "html"));
  static_cast<void>(network.find("a"));
}
