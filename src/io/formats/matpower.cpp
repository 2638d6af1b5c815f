// A MATPOWER case: its buses, branches, loads and generators.
#include <algorithm>
#include <cmath>

#include "io/formats/format.hpp"
#include "io/matlab/case_script.hpp"

namespace nonsep::detail {
namespace {

// MATPOWER's columns, from 0.
namespace bus_column {
constexpr std::size_t id = 0, type = 1, load = 2, area = 6, base_kv = 9, zone = 10;
}
namespace generator_column {
constexpr std::size_t bus = 0, power = 1, status = 7, most_power = 8, least_power = 9;
}
namespace branch_column {
constexpr std::size_t from = 0, to = 1, resistance = 2, reactance = 3, rating = 5, ratio = 8,
                      status = 10;
}

constexpr double slack_bus = 3;
constexpr double isolated_bus = 4;

class MatpowerReader {
 public:
  MatpowerReader(const Text& text, Records& records)
      : text_(text), records_(records), script_(text, records.network.notes) {}

  void read() {
    for (const MatlabRow& row : table("bus", bus_column::load)) read_bus(row);
    read_bus_names();
    if (script_.table("gen") != nullptr) {
      for (const MatlabRow& row : table("gen", generator_column::most_power)) read_generator(row);
    }
    records_.columns.has_no_length = true;
    for (const MatlabRow& row : table("branch", branch_column::status)) read_branch(row);
    finish();
  }

 private:
  [[nodiscard]] const std::vector<MatlabRow>& table(const std::string& name,
                                                    std::size_t last_column) const {
    const MatlabStatement* const found = script_.table(name);
    if (found == nullptr)
      text_.fail(0, name, "the case has no table " + quote(name),
                 "check whether the file is whole or, if code builds it, " + CaseScript::way_out());
    const std::vector<MatlabRow>& rows = found->rows;
    for (const MatlabRow& row : rows) {
      const std::size_t width = std::max(rows[0].cells.size(), last_column + 1);
      if (row.cells.size() == width) continue;
      text_.fail(row.line, row.cells[0],
                 "expected " + std::to_string(width) + " values in this row of " + quote(name) +
                     " but found " + std::to_string(row.cells.size()),
                 "give every row the same columns");
    }
    return rows;
  }

  [[nodiscard]] double number(const MatlabRow& row, std::size_t column, const char* what) const {
    return script_.number(row, column, what);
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
    const Vertex vertex = records_.declare_vertex(row.line, bus_id(row, bus_column::id));
    types_.push_back(number(row, bus_column::type, "a bus type"));
    const double load = number(row, bus_column::load, "a load") * script_.load_factor().value_or(1);
    if (!std::isfinite(load))
      text_.expected(row.line, "a load", row.cells[bus_column::load], "write a finite number");
    constexpr std::size_t conductance = 4;
    const bool has_shunt =
        row.cells.size() > conductance && parse_real(row.cells[conductance]) > 0.0;
    mere_shunts_ += has_shunt && load <= 0 ? 1 : 0;
    negative_loads_ += load < 0 ? 1 : 0;
    records_.demand.emplace_back(std::max(load, 0.0));
    for (const auto& [name, column] :
         {std::pair("type", bus_column::type), std::pair("area", bus_column::area),
          std::pair("base_kv", bus_column::base_kv), std::pair("zone", bus_column::zone)}) {
      if (column < row.cells.size()) records_.vertices.set(vertex, name, row.cells[column]);
    }
  }

  void read_bus_names() {
    const MatlabStatement* const found = script_.table("bus_name");
    if (found == nullptr) return;
    std::vector<std::string_view> names;
    for (const MatlabRow& row : found->rows)
      names.insert(names.end(), row.cells.begin(), row.cells.end());
    if (names.size() != types_.size()) {
      text_.fail(found->line, {},
                 "there are " + count_of(names.size(), "name") + " for " +
                     count_of(types_.size(), "bus", "buses"),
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
    if (number(row, generator_column::status, "a status") <= 0 || is_isolated(vertex)) return;
    const double most = number(row, generator_column::most_power, "a generator's most real power");
    const double least =
        row.cells.size() > generator_column::least_power && most <= 0
            ? number(row, generator_column::least_power, "a generator's least real power")
            : 0;
    if (least < 0) {
      // This is how MATPOWER writes a dispatchable load.
      const double load = std::isinf(least)
                              ? -number(row, generator_column::power, "a generator's real power")
                              : -least;
      records_.demand[vertex] = records_.demand[vertex].real() + std::max(load, 0.0);
    } else if (most > 0 || types_[vertex] == slack_bus) {
      records_.supplies.push_back(vertex);
      std::vector<double>& generation = records_.network.stricter.generation;
      generation.resize(types_.size());
      generation[vertex] += most > 0 ? most : HUGE_VAL;
    }
  }

  [[nodiscard]] bool is_isolated(Vertex vertex) const { return types_[vertex] == isolated_bus; }

  void read_branch(const MatlabRow& row) {
    const Vertex u = bus(row, branch_column::from);
    const Vertex v = bus(row, branch_column::to);
    const bool is_open =
        number(row, branch_column::status, "a status") > 0 && !is_isolated(u) && !is_isolated(v);
    if (!is_open) records_.closed_records.push_back(size32(records_.ends));
    records_.add(row.line, u, v);
    const VertexNames& names = records_.network.names;
    records_.set("name", row.line, names.id(u) + "-" + names.id(v));
    records_.set("type", row.line,
                 script_.value_of(row.cells[branch_column::ratio]) == 0.0 ? "line" : "transformer");
    records_.set("status", row.line, is_open ? "1" : "0");
    records_.set("rating", row.line, row.cells[branch_column::rating]);
    // A series capacitor has a negative reactance.
    for (const auto& [name, column] : {std::pair("reactance", branch_column::reactance),
                                       std::pair("resistance", branch_column::resistance)}) {
      const std::string_view cell = row.cells[column];
      const std::optional<double> computed =
          parse_real(cell) ? std::nullopt : script_.value_of(cell);
      records_.set(name, row.line,
                   computed ? to_string(Length(std::abs(*computed)))
                            : cell.substr(cell.starts_with('-') ? 1 : 0));
    }
  }

  void finish() {
    std::vector<Vertex>& supplies = records_.supplies;
    std::sort(supplies.begin(), supplies.end());
    supplies.erase(std::unique(supplies.begin(), supplies.end()), supplies.end());
    records_.is_explicit = true;
    if (script_.load_factor()) records_.network.origin.demand_unit = "MW";
    records_.note(
        "the case gives load as demand, " + count_of(supplies.size(), "supply", "supplies") +
        " (buses with a generator in service that can give real power) and " +
        count_of(records_.closed_records.size(), "branch", "branches") + " out of service");
    if (negative_loads_ > 0)
      records_.note("the negative load of " + count_of(negative_loads_, "bus", "buses") +
                    " counts as 0");
    if (mere_shunts_ > 0)
      records_.note("the real power of a shunt is no demand, also at the " +
                    count_of(mere_shunts_, "bus", "buses") + " without another load");
    if (const MatlabStatement* links = script_.table("dcline");
        links != nullptr && !links->rows.empty())
      records_.note("left out are the DC lines, of which there are " +
                    std::to_string(links->rows.size()));
    if (records_.options.weight.empty() && !records_.options.unweighted)
      records_.note("a case has no lengths, so each branch counts 1",
                    "for the size of its reactance, give " + setting("weight", "reactance"));
  }

  const Text& text_;
  Records& records_;
  CaseScript script_;
  std::vector<double> types_;  ///< per bus
  std::size_t negative_loads_ = 0;
  std::size_t mere_shunts_ = 0;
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
