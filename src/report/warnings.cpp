#include "report/warnings.hpp"

#include <algorithm>

#include "network/network_data.hpp"
#include "report/escape.hpp"
#include "report/figures.hpp"
#include "report/pressure.hpp"
#include "scenario/columns.hpp"
#include "support/words.hpp"

namespace nonsep {
namespace detail {
namespace {

/// Three of our columns come first, and one of the owner's that has the same name takes its place.
/// The others come last.
class WarningTable {
 public:
  WarningTable(const Report& report, const Consequences& found, const std::vector<std::string>& own)
      : found_(found), unit_(report.network().origin().demand_unit) {
    for (const std::string& name : own) {
      const auto same =
          std::ranges::find(heading_.begin(), heading_.begin() + ours, lower_case(name));
      const bool replaces = same != heading_.begin() + ours &&
                            std::ranges::count(places_, same - heading_.begin()) == 0;
      places_.push_back(replaces ? same - heading_.begin() : std::ssize(heading_));
      if (!replaces) heading_.push_back(name);
    }
    width_ = heading_.size();
    for (const std::string name : {"outage", "unit", "pressure_m"})
      heading_.push_back(std::ranges::count(heading_, name) > 0 ? "nonsep_" + name : name);
    if (!found.confirmed) heading_.pop_back();
    add_line(heading_);
  }

  void add(std::vector<std::string> cells, const std::vector<std::string>& own, Vertex vertex) {
    cells.resize(width_);
    for (std::size_t column = 0; column < own.size(); ++column) {
      if (!own[column].empty()) cells[places_[column]] = own[column];
    }
    const Confirmation::Low* const low = find_low(found_, vertex);
    const bool is_shut = std::ranges::binary_search(found_.isolation.shut, vertex);
    cells.insert(cells.end(), {low != nullptr ? "low pressure"
                               : is_shut      ? "shut"
                                              : "cut off",
                               unit_});
    if (found_.confirmed)
      cells.push_back(low != nullptr ? to_string(Length(rounded_pressure(low->pressure))) : "");
    add_line(cells);
  }

  std::vector<std::string> lines;

 private:
  static constexpr std::ptrdiff_t ours = 3;

  void add_line(const std::vector<std::string>& cells) {
    std::string& line = lines.emplace_back();
    for (const std::string& cell : cells)
      line.append(&cell == cells.data() ? "" : ",")
          .append(parse_real(cell) ? cell : csv_cell(cell));
  }

  const Consequences& found_;
  std::string unit_;
  std::vector<std::string> heading_{"id", "name", "demand"};
  std::vector<std::ptrdiff_t> places_;
  std::size_t width_ = 0;
};

std::vector<std::string> list_customers(const Report& report, const Consequences& found) {
  const Customers& listed = *NetworkData::of(report.network()).customers;
  const bool adds_names = !listed.names.empty() && !listed.name_column.empty() &&
                          find_column(listed.columns, {listed.name_column}) == nullptr;
  std::vector<std::string> own = column_names(listed.columns);
  if (adds_names) own.push_back(listed.name_column);
  WarningTable table(report, found, own);
  std::vector<std::size_t> rows = found.customers;
  std::ranges::copy(low_customers(listed, found), std::back_inserter(rows));
  for (const std::size_t row : rows) {
    std::ranges::transform(listed.columns, own.begin(),
                           [&](const TextColumn& column) { return column.second[row]; });
    if (adds_names) own.back() = listed.names[row];
    const std::string name = customer_name(report.network(), row);
    table.add({name, name, csv_amount(listed.demand[row])}, own, listed.vertices[row]);
  }
  return std::move(table.lines);
}

std::vector<std::string> list_cut_off_vertices(const Report& report, const Consequences& found) {
  const Network& network = report.network();
  const Figures figures(report);
  std::vector<std::string> names = network.vertex_attributes();
  std::erase_if(names, [](const std::string& name) {
    return is_among(lower_case(name), {"id", "name", "demand"});
  });
  WarningTable table(report, found, names);
  std::vector<std::string> own(names.size());
  std::vector<Vertex> vertices = figures.largest_first(found.cut_off);
  for (const Confirmation::Low& low : lowest_first(found.confirmed.value_or(Confirmation())))
    vertices.push_back(low.vertex);
  for (const Vertex vertex : vertices) {
    std::ranges::transform(names, own.begin(), [&](const std::string& name) {
      return network.vertex_attribute(vertex, name);
    });
    const std::string name = report.terms().vertex(vertex);
    table.add({name == network.name(vertex) ? network.id(vertex) : name, figures.place(vertex),
               csv_amount(report.question().demand(vertex))},
              own, vertex);
  }
  return std::move(table.lines);
}

}  // namespace

const Confirmation::Low* find_low(const Consequences& found, Vertex vertex) {
  if (!found.confirmed) return nullptr;
  const std::vector<Confirmation::Low>& all = found.confirmed->low;
  const auto own = std::ranges::lower_bound(all, vertex, {}, &Confirmation::Low::vertex);
  return own != all.end() && own->vertex == vertex ? &*own : nullptr;
}

std::vector<std::size_t> low_customers(const Customers& listed, const Consequences& found) {
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; found.confirmed && row < listed.vertices.size(); ++row) {
    if (find_low(found, listed.vertices[row]) != nullptr) rows.push_back(row);
  }
  return rows;
}

std::vector<std::string> whom_to_warn(const Report& report, const Work& work) {
  const std::shared_ptr<const Consequences> found = report.consequences(work);
  return (NetworkData::of(report.network()).customers ? list_customers : list_cut_off_vertices)(
      report, *found);
}

}  // namespace detail

std::vector<std::string> Report::cautions(const Verdict& verdict) const {
  std::vector<std::string> texts;
  const std::shared_ptr<const Consequences> found = consequences(verdict.work());
  for (const Caution& caution : found->cautions)
    texts.push_back(detail::Figures(*this).caution(caution));
  if (found->confirmed && !found->confirmed->failure.empty())
    texts.push_back("the pressure is " + detail::pressure_verdict(*this, *found->confirmed));
  return texts;
}

std::string Report::csv(const Verdict& verdict) const {
  std::string csv;
  for (const std::string& line : detail::whom_to_warn(*this, verdict.work()))
    csv.append(line) += '\n';
  return csv;
}

}  // namespace nonsep
