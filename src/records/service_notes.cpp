#include "records/service_notes.hpp"

#include <array>
#include <cstdint>
#include <string>

#include "network/values.hpp"
#include "nonsep/network_builder.hpp"
#include "records/direction_column.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

enum class Meaning : std::uint8_t { nothing, state, in_service, out_of_service, circuits };

Meaning meaning_of(std::string_view attribute) {
  const std::string name = folded_name(attribute);
  if (is_among(name, {"inservice", "status", "brstatus", "initialstatus", "state", "active",
                      "isactive", "enabled", "online", "operational", "open"})) {
    return Meaning::in_service;
  }
  if (is_among(name, {"outofservice", "outserv", "closed", "isclosed", "disabled", "inactive",
                      "underconstruction"}))
    return Meaning::out_of_service;
  if (is_among(name, {"parallel", "numparallel", "circuits"})) return Meaning::circuits;
  const bool is_state =
      std::ranges::any_of(std::array{"status", "statut", "lifecycle", "zustand", "estado"},
                          [&](const char* word) { return contains(name, word); });
  return is_state || is_among(name, {"etat", "stato", "inuse"}) ? Meaning::state : Meaning::nothing;
}

bool matters(Meaning meaning, std::string_view value) {
  if (meaning == Meaning::nothing) return false;
  if (meaning == Meaning::circuits) return parse_real(value) >= 2.0;
  if (meaning == Meaning::out_of_service) return truth_of(value) == true;
  std::string word = lower_case(value);
  std::ranges::replace(word, '_', ' ');
  return (truth_of(value) == false && (meaning == Meaning::in_service || !parse_real(value))) ||
         is_among(word,
                  {"off", "out", "closed", "inactive", "disabled", "offline", "out of service",
                   "not in service", "out of use", "abandoned", "retired", "removed", "disused",
                   "decommissioned", "planned", "proposed", "construction", "under construction"});
}

/// The first few.
std::vector<std::string> distinct_values(const Attribute& attribute) {
  constexpr std::uint32_t most = 50;
  StringTable seen;
  std::vector<std::string> values;
  for (std::uint32_t place = 0; place < attribute.size() && seen.size() < most; ++place) {
    if (seen.insert(attribute.value_at(place)) == values.size())
      values.emplace_back(attribute.value_at(place));
  }
  return values;
}

}  // namespace

bool tells_of_service(std::string_view attribute) {
  return meaning_of(attribute) != Meaning::nothing;
}

bool is_out_of_service(std::string_view attribute, std::string_view value) {
  const Meaning meaning = meaning_of(attribute);
  return meaning != Meaning::circuits && matters(meaning, value);
}

bool has_unknown_states(std::string_view attribute, const std::vector<std::string>& values) {
  const Meaning meaning = meaning_of(attribute);
  if (meaning == Meaning::circuits || lower_case(attribute) == "state")
    return false;  // which may be Ohio
  const auto is_unknown = [&](const std::string& value) {
    const bool is_plain = meaning != Meaning::state && truth_of(value);
    return !is_plain &&
           !is_among(lower_case(value), {"", "open", "active", "on", "ok", "cv", "in service",
                                         "in_service", "in use", "existing", "operational"});
  };
  const auto first = std::ranges::find_if_not(values, &std::string::empty);
  return std::ranges::any_of(values, is_unknown) &&
         std::any_of(first, values.end(),
                     [&](const std::string& value) { return !value.empty() && value != *first; });
}

void note_service(NetworkData& network) {
  for (const Attribute& attribute : network.record_attributes.all()) {
    const std::string& name = attribute.name();
    const Meaning meaning = meaning_of(name);
    if (meaning == Meaning::nothing) continue;
    Doubt doubt{{"closed", name},
                "if the edges that " + quote(name) + " has out of service pass nothing"};
    for (EdgeId record = 0; record < network.origin.records; ++record) {
      if (!matters(meaning, attribute[record])) continue;
      doubt.edges.push_back(network.edge_of(record));
      doubt.values.emplace_back(attribute[record]);
    }
    if (doubt.edges.empty() && !has_unknown_states(name, distinct_values(attribute))) continue;
    const std::string value = doubt.edges.empty() ? "VALUE" : doubt.values[0];
    network.notes.push_back(
        {"each record was read as one working edge, whatever it has in " + quote(name),
         meaning == Meaning::circuits
             ? Phrase("repeat a row for each of its circuits in " + quote(name))
             : "take out the edges that are not in service with " +
                   setting("closed", spell_choice(name, doubt.edges.empty() ? std::vector{value}
                                                                            : doubt.values)),
         value});
    if (meaning != Meaning::circuits && !doubt.edges.empty())
      network.stricter.doubts.push_back(std::move(doubt));
  }
}

}  // namespace nonsep::detail

bool nonsep::may_change_answers(std::string_view attribute) {
  return detail::tells_of_service(attribute) || detail::tells_of_direction(attribute) ||
         attribute == "from";
}
