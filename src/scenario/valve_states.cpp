#include "scenario/valve_states.hpp"

#include <map>
#include <set>
#include <unordered_map>

#include "network/values.hpp"
#include "nonsep/errors.hpp"
#include "scenario/edge_splitter.hpp"
#include "scenario/valve_names.hpp"
#include "scenario/valve_table.hpp"
#include "scenario/valve_words.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

struct StateWords {
  const char* option;
  const char* adjective;
  const char* condition;
};

StateWords words_for(ValveState state) {
  if (state == ValveState::closed) return {"closed_valves", "closed", "pass nothing"};
  if (state == ValveState::broken) return {"broken", "broken", "cannot be shut"};
  return {"skip_valves", "skipped", "isolate nothing"};
}

/// Its valves are on the file's edges. The first are the rows of the table.
class ValveSetter {
 public:
  ValveSetter(const Rules& rules, NetworkData& network) : rules_(rules), network_(network) {
    if (rules.valve_table) valves_ = placer_.emplace(rules, network).valves();
    row_count_ = valves_.size();
    for (const EdgeId edge : rules.valve_edges) static_cast<void>(network.graph.edge(edge));
    std::ranges::move(valves_of_edges(network, rules.valve_edges), std::back_inserter(valves_));
    if (rules.switches && network.stricter.switches.empty())
      throw InputError(Message{"the network has no switches of its own, as a pandapower net may",
                               "give " + setting("valves") + " a table of where they are"});
    if (rules.switches) std::ranges::copy(network.stricter.switches, std::back_inserter(valves_));
    if (!rules.valve_table && valves_.empty() && network.question.valves()) {
      for (const Valve& valve : *network.question.valves())
        valves_.push_back(on_whole(network.splits, valve));
    }
    states_.resize(valves_.size());
  }

  std::vector<EdgeId> apply() && {
    if (!rules_.broken.empty()) mark({{{}, rules_.broken}}, ValveState::broken);
    mark(rules_.broken_where, ValveState::broken);
    mark(rules_.closed_valves, ValveState::closed);
    mark(rules_.skipped_valves, ValveState::skipped);
    if (placer_) settle_table();
    std::vector<Valve> working;
    for (std::size_t valve = 0; valve < valves_.size(); ++valve) {
      if (states_[valve] > ValveState::broken || valves_[valve].edge == none) continue;
      (states_[valve] == ValveState::works ? working : network_.broken_valves)
          .push_back(valves_[valve]);
    }
    network_.question =
        network_.question.with_valves(on_parts(network_.splits, std::move(working)));
    const std::vector<EdgeId> parts = close();
    std::vector<EdgeId> restored;
    for (const EdgeChoice& choice : rules_.restored_valves) {
      for (const std::size_t valve : choose(choice).rows) restored.push_back(parts[valve]);
    }
    std::erase(restored, none);
    return restored;
  }

 private:
  [[nodiscard]] std::string name_of(const Valve& valve) const {
    return valve.name.empty() ? place_name(network_, {valve.edge, valve.place}) : valve.name;
  }

  /// A name goes before a place, and that before a row.
  Chosen choose_names(const std::vector<std::string>& names, bool takes_rows) const {
    std::unordered_map<std::string, std::vector<std::size_t>> found;
    for (const std::string& name : names) found[name];
    const auto look_up = [&](const auto& name_at) {
      std::erase_if(found, [](const auto& entry) { return !entry.second.empty(); });
      for (std::size_t valve = 0; valve < valves_.size() && !found.empty(); ++valve) {
        if (const auto own = found.find(name_at(valve)); own != found.end() && !own->first.empty())
          own->second.push_back(valve);
      }
      return found;
    };
    const auto by_place = [&](std::size_t valve) {
      return valves_[valve].edge == none
                 ? ""
                 : place_name(network_, {valves_[valve].edge, valves_[valve].place});
    };
    const auto by_vertex_id = [&](std::size_t valve) -> std::string {
      const auto& [edge, place, name, is_edge] = valves_[valve];
      if (edge == none || (place != 0 && place != 1)) return {};
      return network_.link_name(edge) + "@" +
             network_.names.id(place == 0 ? network_.whole_ends(edge).u
                                          : network_.whole_ends(edge).v);
    };
    const auto by_row = [&](std::size_t valve) {
      return valve < row_count_ && (takes_rows || valves_[valve].name.empty())
                 ? std::to_string(valve)
                 : "";
    };
    Chosen chosen;
    for (const auto& round : {look_up([&](std::size_t valve) { return valves_[valve].name; }),
                              look_up(by_place), look_up(by_vertex_id), look_up(by_row)}) {
      for (const auto& [name, some] : round)
        std::ranges::copy(some, std::back_inserter(chosen.rows));
    }
    std::ranges::copy_if(names, std::back_inserter(chosen.unmatched), [&](const std::string& name) {
      return found.contains(name) && found[name].empty();
    });
    return chosen;
  }

  /// Per valve, from the table or from the edge that it is. Nothing if neither has that column.
  [[nodiscard]] std::optional<std::vector<std::string>> values_of(const std::string& name) const {
    const TextColumn* const column =
        placer_ ? find_column(rules_.valve_table->columns, {name}) : nullptr;
    const Attribute* const attribute =
        valves_.size() > row_count_ ? network_.record_attributes.find(name) : nullptr;
    if (column == nullptr && attribute == nullptr) return std::nullopt;
    std::vector<std::string> values =
        column != nullptr ? column->second : std::vector<std::string>(row_count_);
    for (const Valve& valve : std::span(valves_).subspan(row_count_))
      values.emplace_back(attribute != nullptr && valve.is_edge
                              ? (*attribute)[network_.record_of(valve.edge)]
                              : "");
    return values;
  }

  [[nodiscard]] Chosen choose(const EdgeChoice& choice, bool takes_rows = false) const {
    if (choice.attribute.empty()) return choose_names(choice.values, takes_rows);
    if (const auto values = values_of(choice.attribute)) return choose_rows(*values, choice.values);
    std::vector<std::string> names = choice.values;
    if (choice.attribute != "name" && !names.empty())
      names[0].insert(0, choice.attribute + "=");  // a name may have that sign
    return choose_names(names, false);
  }

  [[noreturn]] void refuse(const EdgeChoice& choice, const std::string& value,
                           ValveState state) const {
    const auto sample =
        std::ranges::find_if(valves_, [](const Valve& valve) { return valve.edge != none; });
    std::string problem =
        "there is no valve " + quote(value) + " to be " + words_for(state).adjective;
    Phrase remedy = sample == valves_.end()
                        ? "give " + setting("valves") + " too"
                        : Phrase("give a name such as " + quote(name_of(*sample)));
    if (std::optional<std::vector<std::string>> values =
            choice.attribute.empty() ? std::nullopt : values_of(choice.attribute)) {
      sort_uniquely(*values);
      problem = "no valve has " + quote(value) + " as its " + quote(choice.attribute);
      remedy = "choose from " + quote_all(*values);
    } else if (!choice.attribute.empty() && placer_) {
      problem = "the valves have no column " + quote(choice.attribute);
      remedy = "choose from " + quote_all(column_names(rules_.valve_table->columns));
    }
    throw InputError(Message{setting(words_for(state).option) + ": " + problem, remedy, value,
                             placer_ ? rules_.valve_table->file : ""});
  }

  void mark(const std::vector<EdgeChoice>& choices, ValveState state) {
    for (const EdgeChoice& choice : choices) {
      const Chosen chosen = choose(choice, state == ValveState::broken);
      const bool is_column = !choice.attribute.empty() && values_of(choice.attribute);
      // A standing list of codes may hold some that no valve has today.
      if (!chosen.unmatched.empty() &&
          (!is_column || (chosen.rows.empty() && !truth_of(chosen.unmatched[0]))))
        refuse(choice, chosen.unmatched[0], state);
      if (!chosen.unmatched.empty())
        note("no valve has " + quote_all(chosen.unmatched) + " as its " + quote(choice.attribute));
      if (is_column) asked_about_.insert(match_key(choice.attribute));
      std::set<std::pair<EdgeId, double>> nameless;
      for (const std::size_t valve : chosen.rows) {
        states_[valve] = state;
        if (valves_[valve].name.empty() && !is_column)
          nameless.emplace(valves_[valve].edge, valves_[valve].place);
      }
      // Without names, rows in one place are copies.
      for (std::size_t valve = 0; !nameless.empty() && valve < valves_.size(); ++valve) {
        if (valves_[valve].name.empty() &&
            nameless.contains({valves_[valve].edge, valves_[valve].place}))
          states_[valve] = state;
      }
    }
  }

  void note(Phrase problem, Phrase remedy = {}) {
    network_.notes.push_back(
        {std::move(problem), std::move(remedy), {}, placer_ ? rules_.valve_table->file : ""});
  }

  void settle_table() {
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < row_count_; ++row) {
      if (states_[row] != ValveState::skipped) rows.push_back(row);
    }
    placer_->settle(rows);
    const std::vector<Valve> settled = placer_->valves();
    for (const std::size_t row : rows) {
      if (settled[row].edge == none && states_[row] == ValveState::closed)
        NamedFile(rules_.valve_table->file)
            .fail(0, valves_[row].name,
                  "the valve " + quote(name_of(valves_[row])) +
                      " is closed, but it lies on a junction or far from every edge, so nobody can "
                      "tell what it stops",
                  "move it onto its edge, or name that in the column of " + setting("link_column"));
      valves_[row] = settled[row];
    }
    for (const TextColumn& column : rules_.valve_table->columns) {
      if (!placer_->is_spoken_for(column)) doubt_column(column);
    }
  }

  [[nodiscard]] bool is_in_use(std::size_t row) const {
    return states_[row] <= ValveState::broken && valves_[row].edge != none;
  }

  /// What each value may mean, and whether that is a mere guess: of codes that tell nothing, only
  /// the commonest is taken for a sound valve's.
  [[nodiscard]] std::pair<std::map<std::string_view, ValveState>, bool> meanings_in(
      const TextColumn& column) const {
    constexpr std::size_t most_values = 100;
    const ValveColumn reading(column.first);
    const bool is_telling = reading.suggests() != ValveState::works;
    std::map<std::string_view, std::size_t> counts;
    for (std::size_t row = 0; row < row_count_ && (is_telling || counts.size() < most_values);
         ++row) {
      if (is_in_use(row) && !column.second[row].empty()) ++counts[column.second[row]];
    }
    std::map<std::string_view, ValveState> meanings;
    for (const auto& [value, count] : counts) {
      const ValveState state = reading.state_of(value);
      if (state != ValveState::works) meanings[value] = state;
    }
    if (!meanings.empty() || !is_telling || counts.size() < 2 ||
        asked_about_.contains(match_key(column.first)))
      return {meanings, false};
    counts.erase(std::ranges::max_element(counts, {}, &decltype(counts)::value_type::second));
    for (const auto& [value, count] : counts) {
      if (!reading.is_plainly_sound(value)) meanings[value] = reading.suggests();
    }
    return {meanings, true};
  }

  void doubt_column(const TextColumn& column) {
    const auto& [name, values] = column;
    const auto [meanings, is_guess] = meanings_in(column);
    std::map<ValveState, Doubt> doubts;
    for (std::size_t row = 0; row < row_count_ && !meanings.empty(); ++row) {
      const auto meaning = meanings.find(values[row]);
      if (!is_in_use(row) || meaning == meanings.end()) continue;
      const ValveState state = meaning->second;
      if (states_[row] == ValveState::broken && state != ValveState::closed) continue;
      Doubt& doubt = doubts[state];
      doubt.values.push_back(values[row]);
      state == ValveState::closed
          ? doubt.closed_valves.push_back({valves_[row].edge, valves_[row].place})
          : doubt.lost_valves.push_back(valves_[row]);
    }
    for (auto& [state, doubt] : doubts) {
      const std::size_t count = doubt.values.size();
      const StateWords words = words_for(state);
      doubt.setting = {words.option, spell_choice(name, std::exchange(doubt.values, {}))};
      doubt.condition = "if the valves with " + quote(doubt.setting.value) + " " + words.condition;
      note("each valve counts as open and able to isolate, whatever it has in " + quote(name),
           is_guess ? "if some are closed or isolate nothing, give " +
                          setting("closed_valves", name + "=VALUE") + " or " +
                          setting("skip_valves", name + "=VALUE")
                    : "for the " + std::to_string(count) + " that may be " +
                          (state == ValveState::skipped ? "of another kind" : words.adjective) +
                          ", give " + setting(words.option, doubt.setting.value));
      network_.stricter.doubts.push_back(std::move(doubt));
    }
  }

  /// Per valve, the closed edge that stands for it, or `none`.
  std::vector<EdgeId> close() {
    std::map<std::pair<EdgeId, double>, EdgeId> part_at;
    for (const Valve& known : network_.closed_valves) {
      const Spot spot = network_.splits.on_whole({known.edge, 0});
      part_at[{spot.edge, spot.place}] = known.edge;
    }
    std::vector<EdgeId> parts(valves_.size(), none);
    std::vector<NewTap> taps;
    for (std::size_t valve = 0; valve < valves_.size(); ++valve) {
      if (states_[valve] != ValveState::closed) continue;
      const auto& [edge, place, own_name, is_edge] = valves_[valve];
      const auto next_part = static_cast<EdgeId>(network_.graph.edge_count() + taps.size());
      const auto [known, is_new] = part_at.try_emplace({edge, is_edge ? 0 : place},
                                                       is_edge || place == 0 ? edge : next_part);
      parts[valve] = known->second;
      if (!is_new) continue;
      const std::string name = name_of(valves_[valve]);
      network_.closed_valves.push_back({parts[valve], 0, name, is_edge});
      for (int side = is_edge ? 0 : place == 0 || place == 1 ? 1 : 2; side > 0; --side) {
        taps.push_back({{edge, place}, TapKind::valve});
        std::string id = "valve " + name;
        while (!network_.names.matches(id).empty()) id += '\'';
        network_.names.append(id);
      }
    }
    split_edges(taps, network_);
    std::ranges::sort(network_.closed_valves, {}, &Valve::edge);
    std::vector<EdgeId> closed = parts;
    std::erase(closed, none);
    network_.question = network_.question.with_closed(closed);
    return parts;
  }

  const Rules& rules_;
  NetworkData& network_;
  std::optional<ValvePlacer> placer_;
  std::vector<Valve> valves_;
  std::vector<ValveState> states_;
  std::size_t row_count_ = 0;
  std::set<std::string> asked_about_;
};

}  // namespace

std::vector<EdgeId> take_valves(const Rules& rules, NetworkData& network) {
  const bool has_states = !rules.broken.empty() || !rules.broken_where.empty() ||
                          !rules.closed_valves.empty() || !rules.skipped_valves.empty();
  if (!rules.valve_table && rules.valve_edges.empty() && !rules.switches && !has_states) return {};
  return ValveSetter(rules, network).apply();
}

}  // namespace nonsep::detail
