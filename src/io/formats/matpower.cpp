// A MATPOWER case: its buses, branches, loads and generators.
#include <algorithm>
#include <cmath>
#include <map>

#include "io/formats/format.hpp"
#include "io/matlab.hpp"

namespace nonsep::detail {
namespace {

// MATPOWER's columns, from 0.
namespace bus_column {
constexpr std::size_t id = 0, type = 1, load = 2, area = 6, base_kv = 9, zone = 10;
}
namespace generator_column {
constexpr std::size_t bus = 0, status = 7, most_power = 8;
}
namespace branch_column {
constexpr std::size_t from = 0, to = 1, resistance = 2, reactance = 3, rating = 5, ratio = 8,
                      status = 10;
}

/// Whether an assignment to these columns, as in "[PD,QD]", leaves alone what is connected and
/// supplied.
bool keeps_topology(std::string_view table, std::string_view columns) {
  while (!columns.empty()) {
    const std::size_t end = std::min(columns.find_first_of("[], "), columns.size());
    const std::string_view column = columns.substr(0, end);
    columns.remove_prefix(std::min(end + 1, columns.size()));
    const std::uint64_t number = parse_count(column).value_or(0);
    const bool by_number = table == "bus"   ? number >= 3
                           : table == "gen" ? number >= 2 && number != 8 && number != 9
                                            : number >= 3 && number != 11;
    if (!column.empty() && !by_number &&
        !is_among(column, {"PD",     "QD",      "GS",    "BS",     "VM",     "VA",     "VMAX",
                           "VMIN",   "BASE_KV", "BR_R",  "BR_X",   "BR_B",   "RATE_A", "RATE_B",
                           "RATE_C", "TAP",     "SHIFT", "ANGMIN", "ANGMAX", "PG",     "QG",
                           "QMAX",   "QMIN",    "VG",    "MBASE",  "PMIN"}))
      return false;
  }
  return true;
}

class MatpowerReader {
 public:
  MatpowerReader(const Text& text, Records& records)
      : text_(text), records_(records), statements_(split_matlab(text)) {}

  void read() {
    for (const MatlabStatement& statement : statements_) take(statement);
    for (const MatlabRow& row : table("bus", bus_column::load)) read_bus(row);
    read_bus_names();
    if (tables_.contains("gen")) {
      for (const MatlabRow& row : table("gen", generator_column::most_power)) read_generator(row);
    }
    records_.columns.has_no_length = true;
    for (const MatlabRow& row : table("branch", branch_column::status)) read_branch(row);
    finish();
  }

 private:
  void take(const MatlabStatement& statement) {
    const std::string_view target = statement.target;
    const std::string_view keyword =
        statement.text.substr(0, statement.text.find_first_of(" (;,%"));
    if (keyword == "function") return;
    if (is_among(keyword, {"if", "for", "while", "switch", "try"})) ++open_blocks_;
    if (is_among(keyword, {"end", "endif", "endfor", "endwhile"}) && open_blocks_ > 0)
      --open_blocks_;
    const std::string_view path = target.substr(0, target.find_first_of("({"));
    const std::string_view field = path.substr(path.rfind('.') + 1);
    const bool is_own = path.size() == field.size()
                            ? case_name_.empty()
                            : case_name_.empty() || path.substr(0, path.rfind('.')) == case_name_;
    if (!statement.is_assignment) {
      if (is_among(keyword, {"eval", "load", "run", "assignin", "return"}) &&
          (keyword != "return" || &statement != &statements_.back()))
        doubt(statement);
    } else if (is_own && is_among(field, {"bus", "gen", "branch", "bus_name", "dcline"})) {
      if (tables_.empty() && path.size() > field.size())
        case_name_ = path.substr(0, path.rfind('.'));
      assign(statement, field, target.substr(path.size()));
    } else if (!case_name_.empty() && (path == case_name_ || path == case_name_ + "." ||
                                       (target.starts_with('[') && contains(target, case_name_)))) {
      refuse(statement);
    }
  }

  void assign(const MatlabStatement& statement, std::string_view field, std::string_view index) {
    if (index.empty() && statement.is_table && open_blocks_ == 0) {
      tables_[std::string(field)] = &statement;
      return;
    }
    const bool removes = statement.is_table && statement.rows.empty();
    const std::size_t list = index.ends_with("])") ? index.rfind('[') : index.rfind(',');
    const bool is_harmless = field == "bus_name" || field == "dcline" ||
                             (list != std::string_view::npos && !removes &&
                              keeps_topology(field, index.substr(list, index.size() - 1 - list)));
    is_harmless ? doubt(statement) : refuse(statement);
  }

  static Phrase way_out() {
    return "run the case in MATPOWER, and give the file that savecase() writes";
  }

  [[noreturn]] void refuse(const MatlabStatement& statement) const {
    text_.fail(
        statement.line, statement.text,
        "the code " + quote(statement.text) + " may change the network, and nonsep runs no code",
        way_out());
  }

  void doubt(const MatlabStatement& statement) {
    constexpr std::size_t most_notes = 5;
    if (++doubts_ > most_notes) return;
    records_.network.notes.push_back(
        text_.message(statement.line, statement.text,
                      "the code " + quote(statement.text) +
                          " was not run, so the values and their units are those in the tables",
                      way_out()));
    // Such code mostly turns kW into MW.
    is_load_changed_ = is_load_changed_ || contains(statement.target, "bus(");
  }

  const std::vector<MatlabRow>& table(const std::string& name, std::size_t last_column) const {
    const auto found = tables_.find(name);
    if (found == tables_.end())
      text_.fail(0, name, "the case has no table " + quote(name),
                 "check whether the file is whole or, if code builds it, " + way_out());
    const std::vector<MatlabRow>& rows = found->second->rows;
    for (const MatlabRow& row : rows) {
      const std::size_t width = std::max(rows[0].cells.size(), last_column + 1);
      if (row.cells.size() == width) continue;
      text_.fail(row.line, row.cells[0],
                 "expected " + std::to_string(width) + " values in this row of " + quote(name) +
                     " but found " + std::to_string(row.cells.size()),
                 "give every row the same columns, and write each value without blanks");
    }
    return rows;
  }

  [[nodiscard]] double number(const MatlabRow& row, std::size_t column, const char* what) const {
    return text_.real(row.line, row.cells[column], what);
  }

  [[nodiscard]] std::string bus_id(const MatlabRow& row, std::size_t column) const {
    const double value = number(row, column, "a bus number");
    if (value < 0 || value > 1e15 || value != std::floor(value))
      text_.expected(row.line, "a bus number", row.cells[column], "write a whole number");
    return std::to_string(static_cast<std::int64_t>(value));
  }

  [[nodiscard]] Vertex bus(const MatlabRow& row, std::size_t column) const {
    const Vertex vertex = records_.network.names.with_id(bus_id(row, column));
    if (vertex != none) return vertex;
    text_.fail(row.line, row.cells[column], "there is no bus " + quote(row.cells[column]),
               "correct the number, or add the bus");
  }

  void read_bus(const MatlabRow& row) {
    constexpr double isolated = 4;
    const Vertex vertex = records_.declare_vertex(row.line, bus_id(row, bus_column::id));
    is_isolated_.push_back(number(row, bus_column::type, "a bus type") == isolated);
    const double load = number(row, bus_column::load, "a load");
    negative_loads_ += load < 0 ? 1 : 0;
    records_.demand.emplace_back(std::max(load, 0.0));
    for (const auto& [name, column] :
         {std::pair("type", bus_column::type), std::pair("area", bus_column::area),
          std::pair("base_kv", bus_column::base_kv), std::pair("zone", bus_column::zone)}) {
      if (column < row.cells.size()) records_.vertices.set(vertex, name, row.cells[column]);
    }
  }

  void read_bus_names() {
    const auto found = tables_.find("bus_name");
    if (found == tables_.end()) return;
    std::vector<std::string_view> names;
    for (const MatlabRow& row : found->second->rows)
      names.insert(names.end(), row.cells.begin(), row.cells.end());
    if (names.size() != is_isolated_.size()) {
      text_.fail(found->second->line, {},
                 "there are " + count_of(names.size(), "name") + " for " +
                     count_of(is_isolated_.size(), "bus", "buses"),
                 "give each bus one");
    }
    for (Vertex vertex = 0; vertex < names.size(); ++vertex) {
      // Names are padded with blanks, and double their own quotes.
      const std::string_view quoted = names[vertex];
      std::string name;
      for (std::size_t i = 1; i + 1 < quoted.size(); i += quoted[i] == quoted[0] ? 2 : 1) {
        if (quoted[i] != ' ' || !name.ends_with(' ')) name += quoted[i];
      }
      records_.vertices.set(vertex, "name", name);
    }
  }

  void read_generator(const MatlabRow& row) {
    const Vertex vertex = bus(row, generator_column::bus);
    const bool gives_power =
        lower_case(row.cells[generator_column::most_power]) == "inf" ||
        number(row, generator_column::most_power, "a generator's most real power") > 0;
    if (number(row, generator_column::status, "a status") > 0 && gives_power &&
        !is_isolated_[vertex])
      records_.supplies.push_back(vertex);
  }

  void read_branch(const MatlabRow& row) {
    const Vertex u = bus(row, branch_column::from);
    const Vertex v = bus(row, branch_column::to);
    const bool is_open =
        number(row, branch_column::status, "a status") > 0 && !is_isolated_[u] && !is_isolated_[v];
    if (!is_open) records_.closed_records.push_back(size32(records_.ends));
    records_.add(row.line, u, v);
    const VertexNames& names = records_.network.names;
    records_.set("name", row.line, names.id(u) + "-" + names.id(v));
    records_.set("type", row.line,
                 parse_real(row.cells[branch_column::ratio]) == 0.0 ? "line" : "transformer");
    records_.set("status", row.line, is_open ? "1" : "0");
    records_.set("rating", row.line, row.cells[branch_column::rating]);
    // A series capacitor has a negative reactance.
    for (const auto& [name, column] : {std::pair("reactance", branch_column::reactance),
                                       std::pair("resistance", branch_column::resistance)})
      records_.set(name, row.line,
                   row.cells[column].substr(row.cells[column].starts_with('-') ? 1 : 0));
  }

  void finish() {
    std::vector<Vertex>& supplies = records_.supplies;
    std::sort(supplies.begin(), supplies.end());
    supplies.erase(std::unique(supplies.begin(), supplies.end()), supplies.end());
    records_.is_explicit = true;
    if (!is_load_changed_) records_.network.origin.demand_unit = "MW";
    records_.note(
        "the case gives load as demand, " + count_of(supplies.size(), "supply", "supplies") +
        " (buses with a generator in service that can give real power) and " +
        count_of(records_.closed_records.size(), "branch", "branches") + " out of service");
    if (negative_loads_ > 0)
      records_.note("the negative load of " + count_of(negative_loads_, "bus", "buses") +
                    " counts as 0");
    if (const auto links = tables_.find("dcline");
        links != tables_.end() && !links->second->rows.empty())
      records_.note("left out are the DC lines, of which there are " +
                    std::to_string(links->second->rows.size()));
    if (records_.options.weight.empty() && !records_.options.unweighted)
      records_.note("a case has no lengths, so each branch counts 1",
                    "for the size of its reactance, give " + setting("weight", "reactance"));
  }

  const Text& text_;
  Records& records_;
  std::vector<MatlabStatement> statements_;
  std::string case_name_;
  std::map<std::string, const MatlabStatement*> tables_;
  std::size_t open_blocks_ = 0;
  std::size_t doubts_ = 0;
  bool is_load_changed_ = false;
  std::vector<bool> is_isolated_;
  std::size_t negative_loads_ = 0;
};

bool is_matpower(const Text& text) {
  Lines lines(text.content());
  if (!lines.next_content("%#")) return false;
  const std::string_view line = trim(lines.line());
  const bool is_code =
      (line.starts_with("function") || line.starts_with("mpc.")) && contains(line, "=");
  return is_code || (text.ending() == ".m" && contains(text.content(), "baseMVA"));
}

}  // namespace

constexpr Format matpower_format{"matpower", is_matpower, [](const Text& text, Records& records) {
                                   MatpowerReader(text, records).read();
                                 }};

}  // namespace nonsep::detail
