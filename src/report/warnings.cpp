#include "report/warnings.hpp"

#include <algorithm>

#include "network/network_data.hpp"
#include "report/escape.hpp"
#include "report/figures.hpp"
#include "scenario/columns.hpp"
#include "support/words.hpp"

namespace nonsep {
namespace detail {
namespace {

/// Ours come first. One of the owner's that has the same name takes its place.
class WarningTable {
 public:
  explicit WarningTable(const std::vector<std::string>& own) {
    for (const std::string& name : own) {
      const auto same =
          std::ranges::find(heading_.begin(), heading_.begin() + ours, lower_case(name));
      const bool replaces = same != heading_.begin() + ours &&
                            std::ranges::count(places_, same - heading_.begin()) == 0;
      places_.push_back(replaces ? same - heading_.begin() : std::ssize(heading_));
      if (!replaces) heading_.push_back(name);
    }
    heading_.emplace_back(std::ranges::count(heading_, "outage") > 0 ? "nonsep_outage" : "outage");
    add_line(heading_);
  }

  void add(std::vector<std::string> cells, const std::vector<std::string>& own, bool is_shut) {
    cells.resize(heading_.size(), "");
    for (std::size_t column = 0; column < own.size(); ++column) {
      if (!own[column].empty()) cells[places_[column]] = own[column];
    }
    cells.back() = is_shut ? "shut" : "cut off";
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

  std::vector<std::string> heading_{"id", "name", "demand"};
  std::vector<std::ptrdiff_t> places_;
};

std::vector<std::string> list_customers(const Report& report, const Consequences& found) {
  const Customers& listed = *NetworkData::of(report.network()).customers;
  const bool adds_names = !listed.names.empty() && !listed.name_column.empty() &&
                          find_column(listed.columns, {listed.name_column}) == nullptr;
  std::vector<std::string> own = column_names(listed.columns);
  if (adds_names) own.push_back(listed.name_column);
  WarningTable table(own);
  for (const std::size_t row : found.customers) {
    std::ranges::transform(listed.columns, own.begin(),
                           [&](const TextColumn& column) { return column.second[row]; });
    if (adds_names) own.back() = listed.names[row];
    const std::string name = customer_name(report.network(), row);
    table.add({name, name, csv_amount(listed.demand[row])}, own,
              std::ranges::binary_search(found.isolation.shut, listed.vertices[row]));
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
  WarningTable table(names);
  std::vector<std::string> own(names.size());
  for (const Vertex vertex : figures.largest_first(found.cut_off)) {
    std::ranges::transform(names, own.begin(), [&](const std::string& name) {
      return network.vertex_attribute(vertex, name);
    });
    const std::string name = report.terms().vertex(vertex);
    table.add({name == network.name(vertex) ? network.id(vertex) : name, figures.place(vertex),
               csv_amount(report.question().demand(vertex))},
              own, std::ranges::binary_search(found.isolation.shut, vertex));
  }
  return std::move(table.lines);
}

}  // namespace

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
  return texts;
}

std::string Report::csv(const Verdict& verdict) const {
  std::string csv;
  for (const std::string& line : detail::whom_to_warn(*this, verdict.work()))
    csv.append(line) += '\n';
  return csv;
}

}  // namespace nonsep
