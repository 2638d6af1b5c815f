#include "io/matlab/case_script.hpp"

#include <algorithm>
#include <cmath>

namespace nonsep::detail {
namespace {

/// The items of "[PD,QD]" or "[3 4]".
std::vector<std::string_view> list_columns(std::string_view list) {
  std::vector<std::string_view> columns;
  while (!list.empty()) {
    const std::size_t end = std::min(list.find_first_of("[], "), list.size());
    if (end > 0) columns.push_back(list.substr(0, end));
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return columns;
}

/// Whether an assignment to this column leaves alone what is connected and supplied.
bool keeps_topology(std::string_view table, std::string_view column) {
  const std::uint64_t number = parse_count(column).value_or(0);
  const bool by_number = table == "bus"   ? number >= 3
                         : table == "gen" ? number >= 2 && number != 8 && number != 9
                                          : number >= 3 && number != 11;
  if (table == "bus")
    return by_number ||
           is_among(column, {"PD", "QD", "GS", "BS", "VM", "VA", "VMAX", "VMIN", "BASE_KV"});
  if (table == "gen")
    return by_number || is_among(column, {"PG", "QG", "QMAX", "QMIN", "VG", "MBASE", "PMIN"});
  return by_number || is_among(column, {"BR_R", "BR_X", "BR_B", "RATE_A", "RATE_B", "RATE_C", "TAP",
                                        "SHIFT", "ANGMIN", "ANGMAX"});
}

/// Whether it has an "=" that compares nothing.
bool assigns(std::string_view code) {
  for (std::size_t at = code.find('='); at != std::string_view::npos; at = code.find('=', at + 2)) {
    if (!code.substr(at + 1).starts_with('=') &&
        (at == 0 || !contains("<>~!", code.substr(at - 1, 1))))
      return true;
  }
  return false;
}

std::string without_separators(std::string code) {
  std::erase_if(code, [](char c) { return c == ' ' || c == ','; });
  return code;
}

}  // namespace

CaseScript::CaseScript(const Text& text, std::vector<Message>& notes)
    : text_(text), notes_(notes), statements_(split_matlab(text)) {
  for (const MatlabStatement& statement : statements_) {
    if (!take(statement)) break;
  }
  if (!result_name_.empty() && !case_name_.empty() && result_name_ != case_name_) refuse(*header_);
}

const MatlabStatement* CaseScript::table(const std::string& name) const {
  const auto found = tables_.find(name);
  return found == tables_.end() ? nullptr : found->second;
}

double CaseScript::number(const MatlabRow& row, std::size_t column, const char* what) const {
  if (const std::optional<double> value = value_of(row.cells[column])) return *value;
  text_.expected(row.line, what, row.cells[column], "write a number or " + way_out());
}

Phrase CaseScript::way_out() {
  return "run the case in MATPOWER, and give the file that savecase() writes";
}

/// Returns false at the end of the case's own function.
bool CaseScript::take(const MatlabStatement& statement) {
  const std::string_view keyword =
      statement.text.substr(0, statement.text.find_first_of(" \t(;,%[="));
  if (keyword == "function") {
    if (header_ != nullptr || !tables_.empty()) return false;
    header_ = &statement;
    const std::vector<std::string_view> results =
        list_columns(std::string_view(statement.target).substr(keyword.size()));
    if (statement.is_assignment && results.size() == 1) result_name_ = results[0];
  } else if (is_among(keyword, {"if", "elseif", "else", "for", "parfor", "while", "switch", "case",
                                "otherwise", "try", "catch", "end", "endif", "endfor", "endwhile",
                                "endswitch", "endfunction"})) {
    take_keyword(statement, keyword);
  } else if (is_dead()) {
    return true;
  } else if (statement.is_assignment) {
    take_assignment(statement);
  } else if (keyword == "return" && !is_within(Block::uncertain)) {
    return false;
  } else if (!is_among(keyword, {"define_constants", "disp", "fprintf", "warning", "assert", "clc",
                                 "format"}) &&
             !(keyword == "clear" && tables_.empty())) {
    refuse(statement);  // a script shares the case's variables
  }
  return true;
}

void CaseScript::open_block(Block kind) {
  blocks_.push_back(kind);
  ++depth_of_[static_cast<int>(kind)];
}

CaseScript::Block CaseScript::close_block() {
  if (blocks_.empty()) return Block::uncertain;
  const Block kind = blocks_.back();
  blocks_.pop_back();
  --depth_of_[static_cast<int>(kind)];
  return kind;
}

void CaseScript::take_keyword(const MatlabStatement& statement, std::string_view keyword) {
  const auto by_condition = [&] {
    const auto value = value_of(std::string_view(statement.target).substr(keyword.size()));
    return !value || statement.is_assignment ? Block::uncertain
           : *value != 0                     ? Block::running
                                             : Block::skipping;
  };
  if (keyword.starts_with("end")) {
    close_block();
  } else if (keyword.starts_with("else")) {
    const Block before = close_block();
    const Block fresh = keyword == "else" ? Block::running : by_condition();
    open_block(before == Block::skipping    ? fresh
               : before == Block::uncertain ? before
                                            : Block::finished);
  } else if (!is_among(keyword, {"case", "otherwise", "catch"})) {
    open_block(keyword == "if" ? by_condition() : Block::uncertain);
  }
  // The body may follow on the same line, without a comma.
  const bool is_loop = keyword.ends_with("for") && !keyword.starts_with("end");
  const bool has_body = is_loop ? assigns(statement.value) : statement.is_assignment;
  const bool is_bare = is_among(keyword, {"else", "try", "otherwise"});
  if (!is_dead() && (has_body || (is_bare && statement.target != keyword))) refuse(statement);
  if (is_loop) scalars_.erase(statement.target.substr(keyword.size()));
}

void CaseScript::take_assignment(const MatlabStatement& statement) {
  const std::string_view target = statement.target;
  const std::string_view path = target.substr(0, target.find_first_of("({"));
  const std::size_t dot = path.rfind('.');
  const std::string_view owner = dot == std::string_view::npos ? "" : path.substr(0, dot);
  const std::string_view field = path.substr(dot + 1);
  const auto is_the_case = [&](std::string_view name) {
    return !name.empty() && (name == case_name_ || name == result_name_);
  };
  if (contains(statement.value, "eval")) refuse(statement);

  if (is_among(field, {"bus", "gen", "branch", "bus_name", "dcline"}) &&
      (tables_.empty() || owner == case_name_)) {
    case_name_ = owner;
    assign_to_table(statement, field, target.substr(path.size()));
  } else if (target == result_name_ && statement.value == case_name_ &&
             !is_within(Block::uncertain)) {
    case_name_ = result_name_;
  } else if (!tables_.empty() &&
             (is_the_case(path) || (is_the_case(owner) && (field.empty() || owner != case_name_)) ||
              (target.starts_with('[') && std::ranges::any_of(list_columns(target), [&](auto name) {
                 return is_the_case(name.substr(0, name.find_first_of(".("))) ||
                        (case_name_.empty() &&
                         tables_.contains(std::string(name.substr(0, name.find('(')))));
               })))) {
    refuse(statement);
  } else {
    const std::optional<double> value = value_of(statement.value);
    for (const std::string_view name : list_columns(path)) scalars_.erase(std::string(name));
    if (value && path == target && !is_within(Block::uncertain)) scalars_.emplace(target, *value);
  }
}

void CaseScript::assign_to_table(const MatlabStatement& statement, std::string_view field,
                                 std::string_view index) {
  if (index.empty() && statement.is_table && !is_within(Block::uncertain)) {
    tables_[std::string(field)] = &statement;
    if (field == "bus") load_factor_ = 1;
    return;
  }
  if (field == "bus_name" || field == "dcline") {
    doubt(statement);
    return;
  }
  const std::size_t list = index.ends_with("])") ? index.rfind('[') : index.rfind(',');
  if (list == std::string_view::npos || (statement.is_table && statement.rows.empty()))
    refuse(statement);
  const std::vector<std::string_view> columns =
      list_columns(index.substr(list, index.size() - 1 - list));
  if (!std::ranges::all_of(columns, [&](auto column) { return keeps_topology(field, column); }))
    refuse(statement);
  if (field == "bus") {
    if (std::ranges::none_of(columns, [](auto column) { return column == "PD" || column == "3"; }))
      return;
    // As in "mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3", which turns kW into MW.
    const std::string own = without_separators(statement.target);
    const std::string value = without_separators(statement.value);
    const bool scales =
        index.starts_with("(:,") && value.starts_with(own) && !is_within(Block::uncertain);
    const auto image_of = [&](const char* x) {
      return scales ? value_of(x + value.substr(own.size())).value_or(0) : 0;
    };
    const double factor = image_of("(1)");
    if (load_factor_ && std::isnormal(factor) && factor > 0 && image_of("(2)") == 2 * factor) {
      *load_factor_ *= factor;
      return;
    }
    load_factor_.reset();
  }
  doubt(statement);
}

void CaseScript::refuse(const MatlabStatement& statement) const {
  text_.fail(
      statement.line, statement.text,
      "the code " + quote(statement.text) + " may change the network, and nonsep runs no code",
      way_out());
}

void CaseScript::doubt(const MatlabStatement& statement) {
  constexpr std::size_t most_notes = 5;
  if (++doubts_ > most_notes) return;
  notes_.push_back(
      text_.message(statement.line, statement.text,
                    "the code " + quote(statement.text) +
                        " was not run, so the values and their units are those in the tables",
                    way_out()));
}

}  // namespace nonsep::detail
