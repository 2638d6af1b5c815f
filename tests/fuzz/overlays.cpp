// What is laid over a network: courses, customers, valves, supplies, places and the explorer's
// requests.
#include <sstream>

#include "fuzz.hpp"
#include "io/text_readers.hpp"
#include "nonsep/nonsep.hpp"

namespace nonsep::testing {
namespace {

Network example(std::string_view name) {
  const auto all = examples();
  return read_bytes(std::ranges::find(all, name, [](const auto& one) { return one.first; })->second,
                    "example");
}

void ask_about(const Network& network) {
  std::vector<Message> notes;
  const Report report(network, network.question());
  static_cast<void>(report.json(rank(network, network.question(), RankBy::edge, notes)) +
                    report.summary_text());
  try {
    if (Network::from_bytes(network.to_bytes()).to_bytes() != network.to_bytes())
      throw InternalError("storing changes it");
  } catch (const InputError& error) {
    throw InternalError(error.what());
  }
}

/// The resource, and then names and values, a line each.
void request(const Explorer& explorer, std::string_view content) {
  std::istringstream lines{std::string(content)};
  std::string resource;
  std::getline(lines, resource);
  Explorer::Parameters parameters;
  for (std::string name, value; std::getline(lines, name) && std::getline(lines, value);)
    parameters.emplace(name, value);
  static_cast<void>(explorer.answer(resource, parameters));
}

}  // namespace

void consume(std::string_view content, Choices choices) {
  static const std::array networks{example("village.osm"), example("town.inp")};
  static const std::array explorers{
      Explorer({.network = networks[0], .search = {.time_limit = 0.1}}),
      Explorer({.network = networks[1], .search = {.time_limit = 0.1}})};
  const std::uint32_t which = choices.below(2);
  const Network& network = networks[which];
  const auto text = detail::Text::of("input", content);
  std::vector<Message> notes;
  const std::uint32_t kind = choices.below(7);
  if (kind == 0) {
    const Verdict verdict =
        judge_course(network, network.question(), detail::read_course(text), notes);
    static_cast<void>(Report(network, network.question()).text(verdict));
  } else if (kind == 1) {
    ask_about(
        with_scenario(network, {.nodes = detail::with_names(detail::read_columns(text, ""))}));
  } else if (kind == 2) {
    Rules rules{.valve_table = ValveTable{"input", detail::read_columns(text, "").columns}};
    if (choices.below(2) == 0) rules.closed_valves = {{"status", {"closed"}}};
    ask_about(with_rules(network, rules));
  } else if (kind == 5) {
    ask_about(with_scenario(
        network, {.supply_tables = {detail::with_names(detail::read_columns(text, ""))}}));
  } else if (kind == 6) {
    const Report report(network, network.question());
    static_cast<void>(
        report.csv(judge(report, {.digs = {find_spot(network, content, notes)}}, notes)));
  } else if (kind == 3) {
    static_cast<void>(network.find(content));
  } else {
    request(explorers[which], content);
  }
}

}  // namespace nonsep::testing
