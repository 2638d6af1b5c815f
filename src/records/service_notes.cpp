#include "records/service_notes.hpp"

#include <cstdint>
#include <string>

#include "records/edge_columns.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

enum class Meaning : std::uint8_t { nothing, in_service, out_of_service, circuits };

Meaning meaning_of(std::string_view attribute) {
  std::string name = lower_case(attribute);
  std::erase_if(name, [](char c) { return c == '_' || c == ' ' || c == '-'; });
  if (is_among(name, {"inservice", "status", "brstatus", "initialstatus", "state", "active",
                      "isactive", "enabled", "online", "operational", "open"})) {
    return Meaning::in_service;
  }
  if (is_among(name, {"outofservice", "outserv", "closed", "isclosed", "disabled", "inactive",
                      "underconstruction"}))
    return Meaning::out_of_service;
  return is_among(name, {"parallel", "numparallel", "circuits"}) ? Meaning::circuits
                                                                 : Meaning::nothing;
}

bool matters(Meaning meaning, std::string_view value) {
  if (meaning == Meaning::circuits) return parse_real(value) >= 2.0;
  const std::string word = lower_case(value);
  if (meaning == Meaning::out_of_service)
    return parse_real(word) == 1.0 || is_among(word, {"true", "t", "yes", "y"});
  return parse_real(word) == 0.0 ||
         is_among(word, {"false", "f", "no", "n", "off", "out", "closed", "inactive", "disabled",
                         "offline", "out of service", "out_of_service", "abandoned", "retired",
                         "decommissioned", "planned", "proposed"});
}

/// Empty if there is none.
std::string_view first_that_matters(const Attribute& attribute, Meaning meaning) {
  for (std::uint32_t place = 0; place < attribute.size(); ++place) {
    if (matters(meaning, attribute.value_at(place))) return attribute.value_at(place);
  }
  return matters(meaning, attribute.fallback()) ? attribute.fallback() : std::string_view();
}

}  // namespace

bool tells_of_service(std::string_view attribute) {
  return meaning_of(attribute) != Meaning::nothing;
}

std::optional<Message> note_service(const AttributeTable& attributes, const ReadOptions& options) {
  std::vector<std::string> names;
  Message note;
  for (const Attribute& attribute : attributes.all()) {
    const Meaning meaning = meaning_of(attribute.name());
    // Whoever asks for an attribute by name knows of it.
    if (meaning == Meaning::nothing || (options.attributes && is_wanted(options, attribute.name())))
      continue;
    names.push_back(attribute.name());
    const std::string value(first_that_matters(attribute, meaning));
    if (value.empty()) continue;
    if (!note.remedy.empty()) note.remedy += ", and ";
    note.remedy +=
        meaning == Meaning::circuits
            ? Phrase("repeat a row for each of its circuits in " + quote(attribute.name()))
            : "take out the edges that are not in service with " +
                  setting("closed", attribute.name() + "=" + value);
    note.value = value;
  }
  if (note.remedy.empty()) return std::nullopt;
  note.problem = "each record was read as one working edge, whatever it has in " + quote_all(names);
  return note;
}

}  // namespace nonsep::detail
