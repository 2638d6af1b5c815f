// The owner's file with an outage in place.
#include <array>
#include <map>

#include "hydraulics/closure.hpp"
#include "hydraulics/settings.hpp"
#include "nonsep/errors.hpp"

namespace nonsep {
namespace detail {
namespace {

/// What is added goes into sections of its own before [END]. A line of the owner's is changed only
/// where it would undo the outage, and then stays as a comment.
class Exporter {
 public:
  Exporter(const EpanetModel& model, std::int64_t from)
      : model_(model),
        from_(from),
        line_end_(contains(model.text.content(), "\r\n") ? "\r\n" : "\n") {}

  std::string write(const Closure& closure, std::vector<Message>& notes) && {
    hold_from_start(closure.before, "closed before the outage");
    if (from_ == 0) {
      hold_from_start(closure.during, "the outage");
      stop_inflows(closure.stopped_inflows);
    } else {
      hold_later(closure.during);
      if (!closure.stopped_inflows.empty())
        notes.push_back({"the exported model keeps the inflow at " +
                             list_vertices(closure.stopped_inflows, ", ", 5) +
                             ", which has nowhere to go during the outage",
                         "give it a pattern that stops it"});
    }
    return joined();
  }

 private:
  using Holds = std::vector<Hold>;

  static std::string word(std::string_view id) {
    return std::ranges::any_of(id, is_blank) ? '"' + std::string(id) + '"' : std::string(id);
  }
  static std::string words(const EpanetRow& row, std::size_t first, std::size_t end) {
    std::string text;
    for (std::size_t place = first; place < end; ++place)
      text += (place == first ? "" : " ") + word(row[place]);
    return text;
  }

  [[nodiscard]] const Hold* find(const Holds& holds, std::string_view id) const {
    const EdgeId link = model_.states.ids.find(id);
    const auto found = std::ranges::lower_bound(holds, link, {}, &Hold::link);
    return found != holds.end() && found->link == link ? &*found : nullptr;
  }
  [[nodiscard]] bool is_check_valve(const Hold& one) const {
    return model_.states.links[one.link].kind == EpanetLink::Kind::check_valve;
  }
  [[nodiscard]] std::string id_of(const Hold& one) const {
    return word(model_.states.ids[one.link]);
  }
  /// As [STATUS] and [CONTROLS] have it.
  [[nodiscard]] std::string state_of(const Hold& one) const {
    if (one.kind != Hold::Kind::open) return "CLOSED";
    const std::optional<double> value = setting_as_tie(model_.states.links[one.link]);
    return value ? to_string(Length(*value)) : "OPEN";
  }
  static std::string as_action(const std::string& state) {
    return (parse_real(state) ? " SETTING IS " : " STATUS IS ") + state;
  }
  static const char* reason_for(const Hold& one) {
    constexpr std::array reasons{"", " ; no water gets here", " ; its water has nowhere to go",
                                 " ; a tie"};
    return reasons[static_cast<std::size_t>(one.kind)];
  }

  void add(const char* section, const std::string& line) { added_[section] += line + line_end_; }
  void replace(const EpanetRow& row, std::string text = {}) {
    changed_[row.line()] = std::move(text);
  }

  void hold_from_start(const Holds& holds, const std::string& heading) {
    if (!holds.empty()) add("[STATUS]", "; nonsep: " + heading);
    for (const Hold& one : holds) {
      if (!is_check_valve(one)) add("[STATUS]", id_of(one) + " " + state_of(one) + reason_for(one));
    }
    const EpanetSections& sections = model_.sections;
    sections.each_row("pipes", 1, [&](const EpanetRow& row) {
      if (const Hold* const one = find(holds, row[0]); one != nullptr && is_check_valve(*one))
        replace(row,
                words(row, 0, 6) + " " + (parse_real(row[6]) ? word(row[6]) : "0") + " CLOSED");
    });
    sections.each_row("pumps", 1, [&](const EpanetRow& row) {
      const std::size_t pattern = row.place_of("patt", 3);
      if (pattern < row.size() && find(holds, row[0]) != nullptr)
        replace(row, words(row, 0, pattern) + " " + words(row, pattern + 2, row.size()));
    });
    sections.each_row("controls", 2, [&](const EpanetRow& row) {
      if (find(holds, row[1]) != nullptr) replace(row);
    });
    sections.each_action([&](const EpanetRow& row) {
      if (const Hold* const one = find(holds, row[2]))
        replace(row, words(row, 0, 3) + as_action(state_of(*one)));
    });
  }

  void stop_inflows(const std::vector<Vertex>& junctions) {
    model_.sections.each_row("demands", 1, [&](const EpanetRow& row) {
      if (std::ranges::binary_search(junctions, model_.nodes.find(row[0]))) replace(row);
    });
    for (const Vertex junction : junctions)
      add("[DEMANDS]", word(model_.nodes[junction]) + " 0 ; its inflow is cut off");
  }

  [[noreturn]] void refuse_later(const Hold& one, const std::string& what) const {
    const std::string_view id = model_.states.ids[one.link];
    model_.text.fail(0, id,
                     "no control of EPANET can switch the " + what + " " + quote(id) + " at " +
                         clock_text(from_),
                     "export the outage from the start, without " + setting("hours"));
  }

  void hold_later(Holds holds) {
    std::erase_if(
        holds, [&](const Hold& one) { return one.kind == Hold::Kind::dry && is_check_valve(one); });
    model_.sections.each_row("pumps", 1, [&](const EpanetRow& row) {
      if (const Hold* const one = find(holds, row[0]);
          one != nullptr && row.place_of("patt", 3) < row.size())
        refuse_later(*one, "pump with a pattern");
    });
    model_.sections.each_row("controls", 6, [&](const EpanetRow& row) {
      if (find(holds, row[1]) != nullptr && !changed_.contains(row.line())) end_control(row);
    });
    std::vector<bool> is_in_rule(model_.ends.size());
    model_.sections.each_action([&](const EpanetRow& row) {
      if (const Hold* const one = find(holds, row[2])) is_in_rule[one->link] = true;
    });
    for (const Hold& one : holds) {
      if (is_check_valve(one)) refuse_later(one, "check valve");
      add("[CONTROLS]", "LINK " + id_of(one) + " " + state_of(one) + " AT TIME " +
                            clock_text(from_) + reason_for(one));
      if (is_in_rule[one.link])
        add_rule({"IF SYSTEM TIME >= " + clock_text(from_),
                  "THEN LINK " + id_of(one) + as_action(state_of(one)), "PRIORITY 1000000"});
    }
  }

  /// A control has no end, so it becomes a rule that has one. Rules do not act at the very start.
  void end_control(const EpanetRow& row) {
    if (row.is(row.size() - 1, "disabled") || (row.is(4, "time") && row.seconds(5) < from_)) return;
    replace(row);
    if (row.is(4, "time")) return;
    if (model_.states.holds_at_start(row)) add("[CONTROLS]", words(row, 0, 3) + " AT TIME 0");
    const bool is_junction = model_.nodes.find(row[5]) < model_.junction_count;
    const bool sets_pipe =
        parse_real(row[2]) &&
        model_.states.links[model_.states.ids.find(row[1])].kind == EpanetLink::Kind::pipe;
    const std::string state = !sets_pipe                  ? word(row[2])
                              : parse_real(row[2]) == 0.0 ? "CLOSED"
                                                          : "OPEN";
    add_rule({row.is(4, "clock") ? "IF SYSTEM CLOCKTIME = " + clock_text(row.seconds(5))
              : is_junction      ? "IF JUNCTION " + word(row[5]) + " PRESSURE " + words(row, 6, 8)
                                 : "IF TANK " + word(row[5]) + " LEVEL " + words(row, 6, 8),
              "AND SYSTEM TIME < " + clock_text(from_),
              "THEN LINK " + word(row[1]) + as_action(state)});
  }

  void add_rule(const std::vector<std::string>& clauses) {
    std::string name;
    do {
      name = "nonsep-" + std::to_string(++rule_count_);
    } while (contains(model_.text.content(), name));
    add("[RULES]", "RULE " + name);
    for (const std::string& clause : clauses) add("[RULES]", clause);
  }

  [[nodiscard]] std::string joined() const {
    const std::string_view content = model_.text.content();
    const std::string_view own = content.substr(0, model_.sections.end());
    std::string text;
    for (Lines lines(own); lines.next();) {
      if (const auto found = changed_.find(lines.number()); found != changed_.end())
        text += (found->second.empty() ? "" : found->second + line_end_) + "; nonsep, was: ";
      text.append(lines.line()) += '\n';
    }
    for (const auto& [section, lines] : added_)
      text.append(section + line_end_).append(lines + line_end_);
    return text.append(content.substr(own.size()));
  }

  const EpanetModel& model_;
  std::int64_t from_;
  std::string line_end_;
  /// By the number of the line. An empty text leaves only the comment.
  std::map<std::size_t, std::string> changed_;
  std::map<std::string, std::string> added_;
  std::size_t rule_count_ = 0;
};

}  // namespace
}  // namespace detail

std::string export_model(const Network& network, const Question& question, const Work& work,
                         std::vector<Message>& notes, double from_hour) {
  detail::validate({.hours = {from_hour, from_hour}});
  const detail::NetworkData& data = detail::NetworkData::of(network);
  if (question.graph().edge_count() != data.graph.edge_count())
    throw InputError("the question is about another network");
  const detail::EpanetModel model(data, "export");
  const detail::Fallout fallout(question, work);
  const std::int64_t from = detail::seconds_of(from_hour);
  if (!fallout.loss.cut_off.empty())
    notes.push_back({"those who are cut off keep their demand in the exported model",
                     "run it pressure-driven, or EPANET draws that through the closed links"});
  return detail::Exporter(model, from).write({model, data, question, &fallout, from == 0}, notes);
}

}  // namespace nonsep
