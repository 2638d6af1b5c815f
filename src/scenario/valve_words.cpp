#include "scenario/valve_words.hpp"

#include <algorithm>

#include "network/unicode.hpp"
#include "network/values.hpp"
#include "records/attribute_names.hpp"
#include "records/service_notes.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

using Stems = std::initializer_list<std::string_view>;

bool has_part(std::string_view text, Stems parts) {
  return std::ranges::any_of(parts, [&](std::string_view part) { return contains(text, part); });
}

bool has_word(const std::vector<std::string>& words, Stems wanted) {
  return std::ranges::any_of(words,
                             [&](const std::string& word) { return is_among(word, wanted); });
}

}  // namespace

ValveColumn::ValveColumn(std::string_view name) {
  const std::string key = folded(name);
  if (has_part(key, {"inoperab", "broken", "stuck", "defect", "defekt", "faulty", "seized"})) {
    suggests_ = if_true_ = ValveState::broken;
  } else if (has_part(key, {"operab", "operational", "works", "working", "functional", "accessible",
                            "enabled", "active", "service"})) {
    suggests_ = if_false_ = ValveState::broken;
  } else if (has_part(key, {"direction", "turns", "date"})) {
    return;  // as in "clockwise to close"
  } else if (has_part(key, {"closed", "shut", "geschlossen", "ferm"})) {
    suggests_ = if_true_ = ValveState::closed;
  } else if (tells_of_service(name) || has_part(key, {"open", "offen", "ouvert", "position",
                                                      "state", "stellung", "setting"})) {
    suggests_ = if_false_ = ValveState::closed;
  } else if (has_part(key, {"condition"})) {
    suggests_ = ValveState::broken;
  } else if (has_part(key, {"typ", "kind", "function", "funktion", "fonction", "purpose", "class",
                            "categor", "usage"}) ||
             has_word(words_of(name), {"use", "art", "role"})) {
    suggests_ = ValveState::skipped;
  }
}

ValveState ValveColumn::state_of(std::string_view value) const {
  if (const std::optional<bool> truth = truth_of(value)) return *truth ? if_true_ : if_false_;
  const std::string key = folded(trim(value));
  // In any other column, such as that of the street, only a whole value counts.
  const std::vector<std::string> words =
      suggests_ == ValveState::works ? std::vector{key} : words_of(value);
  const std::string_view text = suggests_ == ValveState::works ? "" : std::string_view(key);
  if (has_word(words, {"air", "air valve", "air release", "arv", "washout", "blowoff", "hydrant",
                       "check", "nrv", "prv", "psv", "vent", "relief"}) ||
      has_part(text,
               {"airv", "airrel", "wash", "blow", "hydrant", "drain", "scour", "flush", "return",
                "reflux", "reducing", "ventouse", "vidange", "l\u00fcft", "entleer"}))
    return ValveState::skipped;
  if (has_word(words, {"broken", "stuck", "seized", "inoperable", "defective", "faulty", "buried",
                       "lost", "leaking", "passing", "defekt"}) ||
      has_part(text, {"not oper", "non-oper"}))
    return ValveState::broken;
  if (has_word(words, {"closed", "shut", "geschlossen", "ferm\u00e9", "ferm\u00e9e", "cerrada",
                       "chiusa", "dicht"}) ||
      (suggests_ == ValveState::closed && is_among(key, {"c", "nc", "close", "off", "zu"})))
    return ValveState::closed;
  return is_out_of_service("status", value) ? ValveState::skipped : ValveState::works;
}

bool ValveColumn::is_plainly_sound(std::string_view value) const {
  const bool is_flag = if_true_ != if_false_ && truth_of(value);
  return value.empty() || is_flag ||
         has_word(words_of(value), {"open", "o", "ok", "good", "active", "gate", "butterfly",
                                    "ball", "sluice", "isolation", "isolating"});
}

}  // namespace nonsep::detail
