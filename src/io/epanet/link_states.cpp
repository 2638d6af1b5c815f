#include "io/epanet/link_states.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace nonsep::detail {
namespace {

using Kind = EpanetLink::Kind;
using LinkStatus = EpanetLink::Status;

void set_speed(EpanetLink& pump, double speed) {
  pump.status = speed == 0 ? LinkStatus::closed : LinkStatus::open;
}

/// OPEN, CLOSED, ACTIVE or a number. A number means nothing to a pipe, unless a control gives it.
void apply_word(EpanetLink& link, const EpanetRow& row, std::size_t place, bool is_control) {
  if (row.is(place, "open")) {
    link.status = LinkStatus::open;
  } else if (row.is(place, "close")) {
    link.status = LinkStatus::closed;
  } else if (row.is(place, "active")) {
    link.status = link.kind > Kind::pump ? LinkStatus::active : LinkStatus::open;
  } else if (!parse_real(row[place])) {
    row.expected(place, "OPEN, CLOSED, ACTIVE or a setting");
  } else if (link.kind == Kind::pump || (link.kind == Kind::pipe && is_control)) {
    set_speed(link, row.real(place, "a setting"));
  } else if (link.kind > Kind::pump && link.kind != Kind::gpv) {
    link.status = LinkStatus::active;
    link.setting = row.real(place, "a setting");
  }
}

bool would_close(EpanetLink link, const EpanetRow& row, std::size_t place) {
  link.status = LinkStatus::open;
  apply_word(link, row, place, true);
  return link.is_closed() || link.direction() < 0;
}

void read_pipe_state(EpanetLink& pipe, const EpanetRow& row) {
  // The status may stand in the place of the minor loss.
  const std::size_t place = row.size() == 7 && !parse_real(row[6]) ? 6 : 7;
  if (row.is(place, "cv")) {
    pipe.kind = Kind::check_valve;
  } else if (row.is(place, "close")) {
    pipe.status = LinkStatus::closed;
  } else if (place < row.size() && !row.is(place, "open")) {
    row.expected(place, "OPEN, CLOSED or CV");
  }
}

void read_valve_state(EpanetLink& valve, const EpanetRow& row) {
  constexpr std::array types{"prv", "psv", "pbv", "fcv", "tcv", "gpv", "pcv"};
  const auto* const type = std::ranges::find_if(types, [&](auto name) { return row.is(4, name); });
  if (type == types.end()) row.expected(4, "PRV, PSV, PBV, FCV, TCV, GPV or PCV");
  valve.kind = static_cast<Kind>(static_cast<int>(Kind::prv) + (type - types.begin()));
  valve.status = LinkStatus::active;
  if (valve.kind != Kind::gpv && row.size() > 5) valve.setting = row.real(5, "a setting");
}

/// As C's atol() has it.
std::int64_t leading_number(std::string_view id) {
  std::int64_t number = 0;
  std::from_chars(id.data(), id.data() + id.size(), number);
  return number;
}

}  // namespace

bool EpanetLink::is_closed() const {
  const bool passes_nothing = kind == Kind::pcv && setting <= 0;
  return status == Status::closed || (status == Status::active && passes_nothing);
}

int EpanetLink::direction() const {
  // An FCV limits only the flow that goes its way.
  if (kind == Kind::fcv && status == Status::active && setting <= 0) return -1;
  const bool regulates = (kind == Kind::prv || kind == Kind::psv) && status != Status::open;
  return kind == Kind::check_valve || kind == Kind::pump || regulates ? 1 : 0;
}

bool EpanetLink::is_throttled() const {
  // At this loss coefficient, a speed of 0.1 m/s costs 50 m of head.
  constexpr double huge_loss = 1e5;
  // A GPV follows its curve even when it is set open.
  return kind == Kind::gpv ||
         (status == Status::active && ((kind == Kind::tcv && setting >= huge_loss) ||
                                       (kind == Kind::prv && setting <= 0) || kind == Kind::pbv));
}

LinkStates::LinkStates(const Text& text, const EpanetSections& sections) : text_(text) {
  sections.each_row("pipes", 4, [&](const EpanetRow& row) { read_pipe_state(add(row), row); });
  sections.each_row("pumps", 3, [&](const EpanetRow& row) {
    EpanetLink& pump = add(row);
    pump.kind = Kind::pump;
    for (std::size_t place = 3; place + 1 < row.size(); place += 2) {
      if (row.is(place, "spee")) set_speed(pump, row.real(place + 1, "a speed"));
      if (row.is(place, "patt")) pumps_by_pattern_.emplace(row[place + 1], ids.size() - 1);
    }
  });
  sections.each_row("valves", 5, [&](const EpanetRow& row) { read_valve_state(add(row), row); });
  sections.each_row("status", 2, [&](const EpanetRow& row) { read_status(row); });
  if (sections.has("controls") || !pumps_by_pattern_.empty())
    sections.each_row("times", 0, [&](const EpanetRow& row) { read_time(row); });
  apply_pump_patterns(sections);
  if (sections.has("controls")) {
    sections.each_row("reservoirs", 1, [&](const EpanetRow& row) { levels_[row[0]]; });
    sections.each_row("tanks", 1, [&](const EpanetRow& row) {
      levels_[row[0]] =
          row.size() > 5 && (row.real(5, "a diameter") > 0 || !is_among(row[7], {"", "*"}))
              ? std::optional(row.real(2, "a level"))
              : std::nullopt;
    });
  }
  sections.each_row("controls", 6, [&](const EpanetRow& row) { read_control(row); });
  read_rules(sections);
}

EpanetLink& LinkStates::add(const EpanetRow& row) {
  if (ids.insert(row[0]) != links.size())
    text_.fail(row.line(), row[0], "a second link has the id " + quote(row[0]),
               "give each link its own");
  return links.emplace_back();
}

EpanetLink& LinkStates::link_at(const EpanetRow& row, std::size_t place) {
  const std::uint32_t link = ids.find(row[place]);
  if (link == none)
    text_.fail(row.line(), row[place], "there is no link " + quote(row[place]), "correct the name");
  return links[link];
}

void LinkStates::read_status(const EpanetRow& row) {
  if (row.size() == 2) {
    apply_word(link_at(row, 0), row, 1, false);
    return;
  }
  // A range of ids, which compare as numbers if both its ends start with one.
  const std::int64_t first = leading_number(row[0]);
  const std::int64_t last = leading_number(row[1]);
  for (std::uint32_t link = 0; link < links.size(); ++link) {
    if (links[link].kind == Kind::check_valve) continue;  // which no status changes
    const std::int64_t number = leading_number(ids[link]);
    if (first > 0 && last > 0 ? first <= number && number <= last
                              : row[0] <= ids[link] && ids[link] <= row[1])
      apply_word(links[link], row, row.size() - 1, false);
  }
}

void LinkStates::read_time(const EpanetRow& row) {
  if (row.size() < 3) return;
  if (row.is(0, "star") && row.is(1, "clock")) start_clock_ = row.seconds(2);
  if (row.is(0, "patt") && row.is(1, "star")) pattern_start_ = row.seconds(2);
  if (row.is(0, "patt") && row.is(1, "time") && row.seconds(2) > 0) pattern_step_ = row.seconds(2);
}

void LinkStates::apply_pump_patterns(const EpanetSections& sections) {
  std::map<std::string_view, std::vector<double>> speeds;
  if (pumps_by_pattern_.empty()) return;
  sections.each_row("patterns", 1, [&](const EpanetRow& row) {
    for (std::size_t place = 1; place < row.size() && pumps_by_pattern_.contains(row[0]); ++place)
      speeds[row[0]].push_back(row.real(place, "a multiplier"));
  });
  for (const auto& [pattern, pump] : pumps_by_pattern_) {
    const std::vector<double>& own = speeds[pattern];
    if (own.empty()) continue;
    set_speed(links[pump], own[(pattern_start_ / pattern_step_) % own.size()]);
    links[pump].may_close = std::ranges::count(own, 0.0) > 0;
  }
}

/// EPANET compares volumes. That of a reservoir never changes, so any control on it holds.
bool LinkStates::holds_at_start(const EpanetRow& control) const {
  constexpr std::int64_t day = 86'400;
  if (control.is(4, "time")) return control.seconds(5) == 0;
  if (control.is(4, "clock")) return control.seconds(5) % day == start_clock_ % day;
  const auto node = levels_.find(control[5]);
  if (node == levels_.end() || control.size() < 8) return false;
  if (!node->second) return true;
  return control.is(6, "below") ? *node->second <= control.real(7, "a level")
                                : *node->second >= control.real(7, "a level");
}

void LinkStates::read_control(const EpanetRow& row) {
  if (row.is(row.size() - 1, "disabled")) return;
  EpanetLink& link = link_at(row, 1);
  if (holds_at_start(row)) {
    apply_word(link, row, 2, true);
    return;
  }
  has_other_controls = true;
  link.may_close = link.may_close || would_close(link, row, 2);
}

void LinkStates::read_rules(const EpanetSections& sections) {
  sections.each_action([&](const EpanetRow& row) {
    const std::uint32_t link = ids.find(row[2]);
    if (link != none && (row.is(5, "close") || parse_real(row[5])) &&
        would_close(links[link], row, 5))
      links[link].may_close = true;
  });
}

}  // namespace nonsep::detail
