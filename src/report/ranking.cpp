// A ranking as a table, as JSON and as CSV.
#include "report/ranking.hpp"

#include <algorithm>
#include <map>

#include "places/places.hpp"
#include "report/escape.hpp"
#include "report/pressure.hpp"
#include "report/text_writer.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace detail {
namespace {

std::span<const Ranking::Row> first_rows(const Ranking& ranking, std::size_t top) {
  return std::span(ranking.rows)
      .first(top == 0 ? ranking.rows.size() : std::min(top, ranking.rows.size()));
}

/// From 0 to 1, without the noise of the division.
double share_of(const Report& report, Amount harm) {
  const double total = report.question().total_demand().real();
  return total > 0 ? std::round(harm.real() / total * 1e9) / 1e9 : 0;
}

const Valve& valve_of(const Report& report, const Ranking::Row& row) {
  return report.question().valves().value().at(row.valve);
}

std::string confirmed_cells(const Confirmation* confirmed) {
  if (confirmed == nullptr) return ",,,not run";
  if (!confirmed->failure.empty()) return ",,," + csv_cell(confirmed->failure);
  return "," + std::to_string(confirmed->low.size()) + "," + csv_amount(confirmed->low_demand) +
         ",";
}

}  // namespace

std::vector<WeakPoint> worst_rows(const Report& report, const Ranking& ranking, std::size_t most) {
  std::vector<WeakPoint> worst;
  std::vector<std::size_t> others;
  std::map<std::pair<std::string, std::uint32_t>, std::size_t> known;
  for (const Ranking::Row& row : ranking.rows) {
    const bool is_milder =
        !worst.empty() && ranking.figure_of(row) < ranking.figure_of(*worst.back().row);
    if (ranking.figure_of(row) == 0 || (is_milder && worst.size() == most)) break;
    if (is_milder || ranking.by == RankBy::segment) known.clear();
    std::string name = report.row_name(ranking, row);
    if (const auto same = known.find({name, row.cut_off}); same != known.end()) {
      ++others[same->second];
    } else if (worst.size() < most) {
      known[{name, row.cut_off}] = worst.size();
      worst.push_back({&row, std::move(name)});
      others.push_back(0);
    }
  }
  for (std::size_t place = 0; place < worst.size(); ++place) {
    if (others[place] > 0)
      worst[place].name += " (and " + std::to_string(others[place]) + " more alike)";
  }
  return worst;
}

std::string row_noun(const Report& report, const Ranking& ranking) {
  return std::string(to_string(
      ranking.by == RankBy::edge && report.question().valves() ? RankBy::segment : ranking.by));
}

Setting option_for(const Report& report, const Ranking& ranking, const Ranking::Row& row) {
  const Network& network = report.network();
  if (ranking.by == RankBy::vertex)
    return {"vertices", csv_field(key_of(network, ranking.vertices[ranking.place_of(row)]))};
  if (ranking.by == RankBy::segment)
    return {"at", spot_name(network, ranking.digs[ranking.place_of(row)])};
  return {"edges", "record=" + std::to_string(network.record(ranking.edges_of(row)[0]))};
}

std::string ranking_summary(const Report& report, const Ranking& ranking) {
  const auto harmful = std::ranges::count_if(
      ranking.rows, [&](const Ranking::Row& row) { return ranking.figure_of(row) > 0; });
  const bool are_valves = ranking.by == RankBy::valve;
  const std::string all = count_of(ranking.rows.size(), row_noun(report, ranking),
                                   ranking.by == RankBy::vertex ? "vertices" : "");
  if (Figures(report).serves_nobody())
    return "No demand is served at all, so none of the " + all + " matters.";
  return (harmful == 0 ? "None" : std::to_string(harmful)) + " of " + all +
         (are_valves               ? " would add harm by failing to shut."
          : ranking.counts_the_low ? " would cut somebody off, or leave somebody " +
                                         below_minimum(report) + ", if taken out alone."
                                   : " would cut somebody off if taken out alone.");
}

std::string unconfirmed_rows(const Report& report, const Ranking& ranking) {
  constexpr std::size_t most = 5;
  std::vector<std::string> names;
  std::string reason;
  for (std::size_t place = 0; place < ranking.confirmed.size(); ++place) {
    if (ranking.confirmed[place].failure.empty()) continue;
    if (names.empty()) reason = ranking.confirmed[place].failure;
    names.push_back(std::to_string(place + 1) + " (" +
                    report.row_name(ranking, ranking.rows[place]) + ")");
  }
  if (names.empty()) return {};
  return "Not confirmed, and perhaps worse than " +
         std::string(names.size() == 1 ? "it seems: rank " : "they seem: ranks ") +
         join(names, ", ", most) + ". In the first, " + reason + ".";
}

std::string check_for(const Report& report, const Ranking& ranking, const Ranking::Row& row) {
  if (ranking.hint.empty() || (row.edge_count == 0 && ranking.by != RankBy::vertex)) return {};
  const Network& network = report.network();
  const Setting work = option_for(report, ranking, row);
  Phrase command = ranking.hint + " " + setting(work.option, work.value);
  if (ranking.by == RankBy::valve)
    command += " " + setting("broken", csv_field(valve_name(network, valve_of(report, row))));
  return command.text(report.terms());
}

void write_row(NetworkJson& json, const Ranking& ranking, const Ranking::Row& row) {
  json.key("edges");
  json.edges(ranking.edges_of(row));
  json.key("harm").number(row.harm).key("share").number(share_of(json.report, row.harm));
  json.key("cut_off").number(row.cut_off).key("name").string(json.report.row_name(ranking, row));
  if (ranking.by == RankBy::valve) {
    json.key("record").number(json.network.record(valve_of(json.report, row).edge));
    json.key("total_harm").number(row.total_harm);
  }
  if (ranking.by == RankBy::vertex)
    json.key("vertex").string(json.network.id(ranking.vertices[ranking.place_of(row)]));
  if (ranking.by == RankBy::segment)
    json.key("at").string(option_for(json.report, ranking, row).value);
  if (const std::string check = check_for(json.report, ranking, row); !check.empty())
    json.key("check").string(check);
  if (const Confirmation* const confirmed = ranking.confirmation_of(row))
    write_confirmed(json, *confirmed);
}

}  // namespace detail

std::string Report::row_name(const Ranking& ranking, const Ranking::Row& row) const {
  constexpr std::size_t most = 3;
  if (ranking.by == RankBy::valve) return valve_name(network_, detail::valve_of(*this, row));
  if (ranking.by == RankBy::vertex)
    return detail::Figures(*this).place(ranking.vertices.at(ranking.place_of(row)));
  std::vector<std::string> names;
  std::size_t seen = 0;
  for (; seen < row.edge_count && names.size() < most; ++seen) {
    std::string name = detail::Figures(*this).edge(ranking.edges_of(row)[seen]);
    if (std::ranges::count(names, name) == 0) names.push_back(std::move(name));
  }
  names.resize(names.size() + row.edge_count - seen);
  return detail::join(names, ", ", most);
}

std::string Report::text(const Ranking& ranking, std::size_t top) const {
  constexpr std::size_t usual = 10;
  const bool are_valves = ranking.by == RankBy::valve;
  const detail::Figures figures(*this);
  const std::vector<detail::WeakPoint> worst =
      detail::worst_rows(*this, ranking, top == 0 ? usual : top);
  detail::TextWriter text(*this);
  text.sentence(detail::ranking_summary(*this, ranking) + (worst.empty() ? "" : " The worst:"));
  const std::string unconfirmed = detail::unconfirmed_rows(*this, ranking);
  if (worst.empty() && !unconfirmed.empty()) text.sentence(unconfirmed);
  if (worst.empty()) return std::move(text).finish();
  const bool has_records = are_valves || ranking.by == RankBy::edge;
  std::vector<std::vector<std::string>> rows{
      {"rank", are_valves ? "added harm" : "harm", "share", "cut off"}};
  if (!ranking.confirmed.empty()) rows[0].emplace_back("low");
  if (ranking.counts_the_low) rows[0].emplace_back("together");
  if (has_records) rows[0].emplace_back("record");
  if (ranking.by == RankBy::segment) rows[0].emplace_back("at");
  rows[0].emplace_back(detail::row_noun(*this, ranking));
  for (const auto& [row, name] : worst) {
    std::vector<std::string>& cells = rows.emplace_back(
        std::vector{std::to_string(ranking.place_of(*row) + 1), figures.demand(row->harm),
                    figures.share(row->harm), std::to_string(row->cut_off)});
    const Confirmation* const confirmed = ranking.confirmation_of(*row);
    if (!ranking.confirmed.empty())
      cells.push_back(confirmed != nullptr ? detail::low_cell(*this, *confirmed) : "not run");
    if (ranking.counts_the_low) cells.push_back(figures.demand(ranking.figure_of(*row)));
    if (has_records) cells.push_back(std::to_string(network_.record(ranking.edges_of(*row)[0])));
    if (ranking.by == RankBy::segment)
      cells.push_back(detail::option_for(*this, ranking, *row).value);
    cells.push_back(
        name + (are_valves ? ", with work on " + figures.edge(ranking.edges_of(*row)[0]) : ""));
  }
  text.table(rows);
  if (!ranking.confirmed.empty() && !ranking.counts_the_low)
    text.sentence("The low fall " + detail::below_minimum(*this) + ". Only these rows were run" +
                  (are_valves ? "."
                              : "; " + detail::setting("confirm_all", "true").text(terms_) +
                                    " ranks all by both."));
  if (!unconfirmed.empty()) text.sentence(unconfirmed);
  if (ranking.hint.empty()) return std::move(text).finish();
  text.blank_line();
  text.sentence(std::string("To list who is cut off in the first row") +
                (has_records ? ", or by another record:" : ":"));
  text.sentence("  " + detail::check_for(*this, ranking, *worst[0].row));
  return std::move(text).finish();
}

std::string Report::json(const Ranking& ranking, std::size_t top) const {
  detail::NetworkJson json(*this);
  json.key(ranking.by == RankBy::valve ? "valves" : "outages")
      .array(detail::first_rows(ranking, top), [&](const Ranking::Row& row) {
        json.object([&] { detail::write_row(json, ranking, row); });
      });
  json.units();
  json.reading();
  return std::move(json).finish();
}

std::string Report::csv(const Ranking& ranking, std::size_t top) const {
  const bool are_valves = ranking.by == RankBy::valve;
  std::string csv = std::string("rank,name,harm,share,cut_off,edges,") +
                    (are_valves ? "total_harm," : "") + "check" +
                    (ranking.confirmed.empty() ? "\n" : ",low,low_demand,not_confirmed\n");
  std::size_t number = 0;
  for (const Ranking::Row& row : detail::first_rows(ranking, top)) {
    std::string records;
    for (const EdgeId edge : ranking.edges_of(row))
      records.append(records.empty() ? "" : ", ").append(std::to_string(network_.record(edge)));
    csv +=
        std::to_string(++number) + "," + detail::csv_cell(row_name(ranking, row)) + "," +
        detail::csv_amount(row.harm) + "," + detail::csv_amount(detail::share_of(*this, row.harm)) +
        "," + std::to_string(row.cut_off) + "," + detail::csv_field(records) + "," +
        (are_valves ? detail::csv_amount(row.total_harm) + "," : "") +
        detail::csv_cell(detail::check_for(*this, ranking, row)) +
        (ranking.confirmed.empty() ? "" : detail::confirmed_cells(ranking.confirmation_of(row))) +
        "\n";
  }
  return csv;
}

}  // namespace nonsep
