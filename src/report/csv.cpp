// The answers of a batch as CSV.
#include "nonsep/report.hpp"
#include "nonsep/scenario.hpp"
#include "report/escape.hpp"
#include "report/figures.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace {

using detail::csv_cell;

/// As `check --path` takes it.
std::string list_cell(const Network& network, const std::vector<Vertex>& vertices) {
  std::string list;
  for (const Vertex vertex : vertices)
    list.append(list.empty() ? "" : ", ").append(detail::csv_field(network.id(vertex)));
  return csv_cell(list);
}

}  // namespace

std::string Report::csv_header() const {
  return std::string("source,target,status,length,lower_bound,path,reason") +
         (detail::Figures(*this).tells_harm() ? ",harm,harm_bound,cut_off\n" : "\n");
}

std::string Report::csv_line(const Answer& answer) const {
  const Solution& result = answer.result;
  std::string remark = result.stopped_by == Limit::none
                           ? describe(result.reason, network_.graph()).text(terms_)
                           : describe(result.stopped_by);
  const detail::Figures figures(*this);
  const std::shared_ptr<const Consequences> found = figures.consequences(result);
  for (const Caution& caution : found->cautions)
    remark += (remark.empty() ? "caution: " : ". Caution: ") + figures.caution(caution);
  std::string harm;
  if (figures.tells_harm()) {
    harm = "," + (result.harm ? to_string(*result.harm) : "") + "," +
           (result.status == Status::none ? "" : to_string(result.harm_bound)) + "," +
           list_cell(network_, result.cut_off);
  }
  return csv_cell(network_.id(answer.source)) + "," + csv_cell(network_.id(answer.target)) + "," +
         std::string(to_string(result.status)) + "," +
         (result.length ? to_string(*result.length) : "") + "," +
         (result.status == Status::none ? "" : to_string(result.lower_bound)) + "," +
         list_cell(network_, without_customers(network_, result.path)) + "," + csv_cell(remark) +
         harm + "\n";
}

std::string Report::csv_fault(std::string_view source, std::string_view target,
                              const Message& fault) const {
  return csv_cell(source) + "," + csv_cell(target) + ",error,,,," +
         csv_cell(fault.located_text(terms_)) +
         (detail::Figures(*this).tells_harm() ? ",,,\n" : "\n");
}

}  // namespace nonsep
