#include "nonsep/scenario.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "geometry/axes.hpp"
#include "network/unicode.hpp"
#include "network/values.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/network_builder.hpp"
#include "places/places.hpp"
#include "question/stakes.hpp"
#include "records/attribute_names.hpp"
#include "records/length_parser.hpp"
#include "records/quantity.hpp"
#include "records/service_notes.hpp"
#include "records/vertex_columns.hpp"
#include "scenario/columns.hpp"
#include "scenario/customers.hpp"
#include "scenario/supplies.hpp"
#include "support/words.hpp"

namespace nonsep {
namespace detail {
namespace {

/// Several points of a layer on one vertex give it a list of their numbers.
std::string added_up(std::string_view value) {
  double sum = 0;
  for (const std::string_view item : items_of(value)) {
    const std::optional<double> number = value.starts_with('[') ? parse_real(item) : std::nullopt;
    if (!(number >= 0.0)) return std::string(value);
    sum += *number;
  }
  return to_string(sum == std::floor(sum) && sum < 1e15 ? Length(static_cast<std::int64_t>(sum))
                                                        : sum);
}

class ScenarioReader {
 public:
  ScenarioReader(const Network& network, const Scenario& scenario)
      : given_(network),
        network_(NetworkData::copy_of(network)),
        scenario_(scenario),
        table_(scenario.nodes),
        file_(table_ ? table_->file : network_.origin.file) {}

  Network read() && {
    close_edges();  // first, so that nothing is attached to them
    if (table_) read_table();
    if (const auto* values = column(scenario_.demand.empty() ? "demand" : scenario_.demand)) {
      take_demand(rows_, *values);
    } else if (!scenario_.demand.empty()) {
      take_demand_attribute();
    } else if (table_) {
      if (has_customers_) count_customers();
      note_unused_numbers();
    }
    if (const auto* values = column("supply")) take_supplies(*values);
    if (customers_) network_.customers = std::make_shared<const Customers>(std::move(*customers_));
    replace_supplies();
    return std::move(network_).into_network();
  }

 private:
  using Values = std::vector<std::string>;
  struct Rows {
    std::vector<Vertex> vertices;
    std::vector<std::size_t> lines;

    [[nodiscard]] std::size_t line_of(std::size_t row) const {
      return row < lines.size() ? lines[row] : 0;
    }
  };

  void note(Phrase problem, Phrase remedy = {}) {
    network_.notes.push_back(file_.message(0, {}, std::move(problem), std::move(remedy)));
  }

  [[nodiscard]] const Values* column(const std::string& wanted) const {
    if (!table_) return nullptr;
    const Values* found = nullptr;
    for (const auto& [name, values] : table_->columns) {
      if (folded(name) != folded(wanted)) continue;
      if (found != nullptr)
        file_.fail(0, name, "two columns are called " + quote(name), "rename one");
      found = &values;
    }
    return found;
  }

  /// An error leaves the caller with the given network, which lacks the customers.
  [[nodiscard]] Phrase who(Vertex vertex) const {
    return vertex < given_.graph().vertex_count() ? Phrase::vertex(vertex)
                                                  : quote(network_.names.id(vertex));
  }

  void close_edges() {
    std::vector<EdgeId> closed = scenario_.closed;
    for (const EdgeChoice& choice : scenario_.closed_where) {
      try {
        std::ranges::copy(find_edges(given_, choice), std::back_inserter(closed));
      } catch (const InputError& error) {
        if (tells_of_service(choice.attribute) && chooses_a_supply(scenario_, choice)) continue;
        const Message& fault = error.message();
        NamedFile(network_.origin.file)
            .fail(0, fault.value, setting("closed") + ": " + fault.problem, fault.remedy);
      }
      if (!tells_of_service(choice.attribute)) continue;
      network_.drop_advice([&](const Setting& advice) {
        return advice.option == "closed" &&
               folded(advice.value).starts_with(folded(choice.attribute) + "=");
      });
    }
    network_.question = network_.question.with_avoided(scenario_.avoided).with_closed(closed);
  }

  void replace_supplies() {
    std::vector<Vertex> supplies = attach_supplies(scenario_, network_);
    if (!scenario_.supplies && supplies.empty()) return;
    if (scenario_.supplies) std::ranges::copy(*scenario_.supplies, std::back_inserter(supplies));
    Question& question = network_.question;
    const Question changed = question.with_supplies(std::move(supplies));
    if (!std::ranges::includes(changed.supplies(), question.supplies()))
      note("the given supplies take the place of the " +
           count_of(question.supplies().size(), "other"));
    question = changed;
  }

  bool take_customers() {
    // The first column names the rows only for want of a better one.
    const Values* const demand = column(scenario_.demand.empty() ? "demand" : scenario_.demand);
    std::optional<VertexTable> nameless;
    if (demand != nullptr && *demand == table_->names) nameless.emplace(*table_).names.clear();
    customers_ = attach_customers(nameless ? *nameless : *table_, scenario_, true, network_);
    if (!customers_) return false;
    customers_->demand.resize(customers_->vertices.size());
    rows_ = {customers_->vertices, table_->lines};
    is_listed_.resize(network_.names.size());
    for (const Vertex vertex : rows_.vertices) is_listed_[vertex] = true;
    std::erase_if(table_->columns, [](const auto& one) { return lower_case(one.first) == "name"; });
    return has_customers_ = true;
  }

  void count_customers() {
    take_demand(rows_, Values(rows_.vertices.size(), "1"));
    network_.origin.demand_unit = customers_unit;
  }

  /// A layer's own points are customers once their attribute is asked for.
  void take_loose_points() {
    const auto has_demand = [&](const auto& one) {
      return folded(one.first) == folded(scenario_.demand);
    };
    if (std::ranges::none_of(network_.loose_points.columns, has_demand)) return;
    const VertexTable points = std::exchange(network_.loose_points, {});
    Customers listed = attach_customers(points, scenario_, false, network_).value();
    const std::vector<Vertex> vertices = listed.vertices;
    for (const std::string& value : find_column(points.columns, {scenario_.demand})->second)
      listed.demand.push_back(parse_coordinate(value, scenario_.decimal).value_or(0));
    customers_ = std::move(listed);
    std::erase_if(network_.notes,
                  [](const Message& one) { return one.value == loose_points_mark; });
    for (const auto& [name, values] : points.columns) {
      Attribute& attribute = network_.vertex_attributes.insert(name);
      for (std::size_t row = 0; row < values.size(); ++row) {
        if (!values[row].empty()) attribute.set(vertices[row], values[row]);
      }
    }
    network_.vertex_attributes.sort();
  }

  void find_rows() {
    rows_ = {table_->vertices, table_->lines};
    std::vector<Message> places;
    for (std::size_t row = rows_.vertices.size();
         table_->vertices.empty() && row < table_->names.size(); ++row) {
      try {
        rows_.vertices.push_back(find_vertex(network_, table_->names[row], places));
      } catch (const InputError& error) {
        file_.fail(rows_.line_of(row), error.message());
      }
    }
    if (!places.empty())
      note(count_of(places.size(), "place") + " went to the nearest vertex; " + places[0].problem);
    if (network_.has_made_up_numbers && table_->vertices.empty() && !table_->names.empty() &&
        parse_count(table_->names[0]) && network_.names.label(rows_.vertices[0]).empty())
      note("the rows were taken for vertices, by the numbers that nonsep has given those",
           "if they are customers, give them columns 'x' and 'y', or their edges in a column "
           "'link'");
    is_listed_.resize(network_.names.size());
    for (std::size_t row = 0; row < rows_.vertices.size(); ++row) {
      const Vertex vertex = rows_.vertices[row];
      EdgeList::of(network_.graph).require_vertex(vertex, "vertex");
      if (is_listed_[vertex]) {
        file_.fail(rows_.line_of(row), network_.names.id(vertex),
                   "the vertex " + Phrase::vertex(vertex) + " has a second row",
                   "keep one, with the sum of their demands");
      }
      is_listed_[vertex] = true;
    }
  }

  void drop_totals() {
    std::vector<std::string>& names = table_->names;
    // Whoever has found the other rows' vertices has left this one without.
    while (!names.empty() && table_->points.empty() && table_->vertices.size() < names.size() &&
           names_a_total(names.back()) && network_.names.matches(names.back()).empty()) {
      note("the row " + quote(names.back()) + " was skipped as a row of totals");
      names.pop_back();
      for (auto& [name, values] : table_->columns)
        values.resize(std::min(values.size(), names.size()));
    }
  }

  void read_table() {
    drop_totals();
    if (!take_customers()) find_rows();
    const AttributeTable earlier = std::exchange(network_.vertex_attributes, {});
    const ReadOptions keep_all;
    VertexColumns columns(file_, keep_all, network_);
    for (const auto& [name, values] : table_->columns) {
      if (values.size() != rows_.vertices.size())
        file_.fail(0, name, "the column " + quote(name) + " has not one value a row", "mend it");
      network_.vertex_attributes.insert(name);
      for (std::size_t row = 0; row < values.size(); ++row)
        columns.set(rows_.vertices[row], name, values[row]);
    }
    const Coordinates coordinates = network_.coordinates;
    const std::string crs = network_.origin.crs;
    std::vector<Point> positions = network_.positions;
    columns.finish();
    network_.vertex_attributes.fill_from(earlier);
    // The edges' shapes belong to the file's own coordinates.
    if (coordinates == Coordinates::none) return;
    network_.coordinates = coordinates;
    network_.origin.crs = crs;
    network_.positions = std::move(positions);
  }

  /// Sets the demand of the rows' vertices. Customers may share one.
  void parse_demand(const Rows& rows, const Values& values, std::vector<Amount>& demand) {
    for (const Vertex vertex : rows.vertices) demand[vertex] = 0;
    const auto add = [&](std::size_t row, Amount more) {
      if (has_customers_) customers_->demand[row] = more.real();
      Amount& sum = demand[rows.vertices[row]];
      sum = sum == 0 ? more : Amount(sum.real() + more.real());
    };
    LengthParser parser(scenario_.decimal, table_ && table_->semicolons);
    std::vector<std::size_t> filled;
    for (std::size_t row = 0; row < values.size(); ++row) {
      if (const std::string_view value = trim(values[row]); !value.empty()) {
        parser.set(filled.size(), value, 0);
        filled.push_back(row);
      } else if (scenario_.missing_demand) {
        add(row, *scenario_.missing_demand);
      } else {
        file_.fail(rows.line_of(row), {},
                   "the demand of " + who(rows.vertices[row]) + " is missing",
                   "fill it in, or give " + setting("missing_demand", "0"));
      }
    }
    if (const std::optional<Message> fault = parser.fault()) {
      const std::size_t row = filled.at(fault->record.value_or(0));
      const std::string& value = values[row];
      const bool is_negative = parse_real(trim(value)).value_or(0) < 0;
      const bool is_marked = value.find_first_not_of("0123456789,. ") == std::string::npos;
      file_.fail(rows.line_of(row), value,
                 "the demand " + quote(value) + " of " + who(rows.vertices[row]) + " is " +
                     (is_negative ? "negative"
                      : is_marked ? "ambiguous or too large"
                                  : "not a number, or in another unit than the others"),
                 is_marked ? "correct it, or give " + setting("decimal", "point") + " or " +
                                 setting("decimal", "comma")
                           : Phrase("give a number that is 0 or more"));
    }
    if (!parser.unit().empty()) network_.origin.demand_unit = parser.unit();
    EdgeList parsed;
    parser.move_into(parsed);
    for (std::size_t place = 0; place < filled.size(); ++place)
      add(filled[place], parsed.arithmetic.length(parsed.costs[place]));
  }

  [[nodiscard]] Demands demands_without(const std::vector<Vertex>& vertices) const {
    Demands rest = demands_of(network_.question);
    for (const Vertex vertex : vertices) rest.total -= std::exchange(rest.of[vertex], 0);
    return rest;
  }

  void take_demand(const Rows& rows, const Values& values) {
    Question& question = network_.question;
    if (has_customers_ && question.has_demand() && network_.origin.demand_unit != junctions_unit)
      note("the customers take the place of the network's own demand");
    const std::size_t left_out = has_customers_ ? 0 : network_.names.size() - rows.vertices.size();
    const bool keeps = left_out > 0 && question.has_demand() && !scenario_.missing_demand;
    const Amount fallback = has_customers_ ? 0 : scenario_.missing_demand.value_or(0);
    std::string& unit = network_.origin.demand_unit;
    if (question.has_demand() && (!keeps || unit == junctions_unit)) unit.clear();
    const std::string own_unit = unit;
    std::vector<Amount> demand(network_.names.size(), fallback);
    parse_demand(rows, values, demand);
    if (keeps && !own_unit.empty() && unit != own_unit) {
      file_.fail(0, unit,
                 "the table's demand is in " + quote(unit) +
                     ", but the vertices that it leaves out " + "have theirs in " + quote(own_unit),
                 "convert it, or give " + setting("missing_demand", "0"));
    }
    Demands given = Demands::from(demand);
    if (keeps) given = Demands::sum(demands_without(rows.vertices), given);
    question = Stakes::with_demands(question, std::move(given));
    if (left_out == 0) return;
    note("the table leaves out " + std::to_string(left_out) + " of the " +
             std::to_string(demand.size()) + " vertices, which " +
             (keeps ? "keep the demand that the network gives them"
                    : "get demand " + to_string(fallback)),
         scenario_.missing_demand ? Phrase()
                                  : "for another, give " + setting("missing_demand", "N"));
  }

  [[noreturn]] void refuse_column() const {
    std::vector<std::string> names;
    names.reserve(table_->columns.size());
    for (const auto& [name, values] : table_->columns) names.push_back(name);
    file_.fail(0, scenario_.demand, "the customers have no " + quote(scenario_.demand),
               "choose from " + quote_all(names) + ", or leave out " + setting("demand"));
  }

  void take_demand_attribute() {
    if (has_customers_) refuse_column();
    take_loose_points();
    const Attribute* attribute = nullptr;
    try {
      attribute = &network_.vertex_attributes.require(scenario_.demand, "vertices");
    } catch (const InputError& error) {
      file_.fail(0, error.message());
    }
    Rows rows;
    Values values;
    for (Vertex vertex = 0; vertex < network_.names.size(); ++vertex) {
      rows.vertices.push_back(vertex);
      values.push_back(added_up((*attribute)[vertex]));
    }
    take_demand(rows, values);
  }

  void note_unused_numbers() {
    for (const auto& [name, values] : table_->columns) {
      if (values.empty() || !std::all_of(values.begin(), values.end(), looks_numeric) ||
          names_a_coordinate(name) || lower_case(name) == "supply" ||
          std::ranges::count(id_columns(), lower_case(name)) > 0 || suggests_an_edge(name) ||
          contains(lower_case(name), "type") || contains(lower_case(name), "account"))
        continue;
      note(std::string("the table has no column 'demand', so ") +
               (has_customers_ ? "each customer counts 1" : "the demand stays as it was"),
           "to take it from " + quote(name) + ", give " + setting("demand", name));
      return;
    }
  }

  void take_supplies(const Values& values) {
    std::vector<Vertex> supplies = network_.question.supplies();
    std::erase_if(supplies, [&](Vertex vertex) { return is_listed_[vertex]; });
    for (std::size_t row = 0; row < values.size(); ++row) {
      const std::string word = lower_case(trim(values[row]));
      if (is_among(word, {"yes", "y", "true", "t", "1", "1.0"})) {
        supplies.push_back(rows_.vertices[row]);
      } else if (!is_among(word, {"", "no", "n", "false", "f", "0", "0.0"})) {
        file_.fail(rows_.line_of(row), values[row],
                   quote(values[row]) + " does not say whether " + who(rows_.vertices[row]) +
                       " is a supply",
                   "write yes or no");
      }
    }
    if (supplies.empty() && !scenario_.supplies)
      note("the column 'supply' marks no vertex, so the most valuable piece counts as supplied");
    network_.question = network_.question.with_supplies(std::move(supplies));
  }

  const Network& given_;
  NetworkData network_;
  const Scenario& scenario_;
  std::optional<VertexTable> table_;
  NamedFile file_;
  Rows rows_;  ///< of the table
  std::vector<bool> is_listed_;
  /// Of the table, or else of the layer itself.
  std::optional<Customers> customers_;
  bool has_customers_ = false;
};

}  // namespace
}  // namespace detail

Network with_scenario(const Network& network, const Scenario& scenario) {
  return detail::ScenarioReader(network, scenario).read();
}

}  // namespace nonsep
