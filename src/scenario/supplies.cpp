#include "scenario/supplies.hpp"

#include "nonsep/errors.hpp"
#include "records/service_notes.hpp"
#include "scenario/attachments.hpp"
#include "scenario/edge_splitter.hpp"

namespace nonsep::detail {
namespace {

std::vector<std::size_t> rows_chosen(const VertexTable& table, const EdgeChoice& choice) {
  const TextColumn* const column = find_column(table.columns, {choice.attribute});
  if (column != nullptr && !choice.attribute.empty())
    return choose_rows(column->second, choice.values).rows;
  if (!choice.attribute.empty() && choice.attribute != table.name_column) return {};
  return choose_rows(table.names, choice.values).rows;
}

class SupplyPlacer {
 public:
  SupplyPlacer(const VertexTable& table, const Scenario& scenario, ForeignPoints points,
               NetworkData& network)
      : table_(table),
        scenario_(scenario),
        network_(network),
        attacher_(network, {table.file, "supply", table.columns, table.names, table.lines},
                  std::move(points), scenario.link_columns) {}

  /// Per row, its vertex or `none`.
  std::vector<Vertex> place() {
    attacher_.require_system();
    const std::vector<std::size_t> rows = rows_in_service();
    const std::vector<Attachment> all = attacher_.attach_to_any(attacher_.links());
    std::vector<Attachment> found(all.size());
    for (const std::size_t row : rows) found[row] = all[row];
    const double reach = attacher_.reach(scenario_.reach);
    attacher_.drop_strays(rows, reach, found);
    const std::vector<bool> is_closed = network_.closed_wholes();
    std::vector<Vertex> vertices(all.size(), none);
    std::vector<NewTap> taps;
    for (const std::size_t row : rows) {
      Spot& spot = found[row].spot;
      if (spot.edge == none) continue;
      attacher_.check_record(row, found[row], reach);
      if (spot.place == 0 || spot.place == 1) {
        vertices[row] =
            spot.place == 0 ? network_.whole_ends(spot.edge).u : network_.whole_ends(spot.edge).v;
        attacher_.label(row, vertices[row]);
      } else if (is_closed[spot.edge]) {
        attacher_.add_defect(
            row, "stray", "lay on a closed edge, and went nowhere",
            "it lies " + attacher_.whereabouts(found[row]) + ", which is closed, and was left out",
            &found[row]);
        spot.edge = none;
      } else {
        taps.push_back({spot, TapKind::supply});
        vertices[row] = attacher_.name_tap(row);
      }
    }
    attacher_.finish(found);
    attacher_.note_likely_links({});
    split_edges(taps, network_);
    doubt_states(vertices);
    return vertices;
  }

 private:
  [[nodiscard]] bool is_asked_about(const TextColumn& column) const {
    const auto names_it = [&](const EdgeChoice& choice) {
      return find_column(table_.columns, {choice.attribute}) == &column;
    };
    return std::ranges::any_of(scenario_.closed_where, names_it) ||
           std::ranges::any_of(scenario_.skipped_supplies, names_it);
  }

  std::vector<std::size_t> rows_in_service() {
    std::vector<bool> is_out(attacher_.size());
    for (const auto* choices : {&scenario_.closed_where, &scenario_.skipped_supplies}) {
      for (const EdgeChoice& choice : *choices) {
        // An edge's name or number says nothing of a supply that happens to share it.
        if (choices == &scenario_.closed_where && !tells_of_service(choice.attribute)) continue;
        for (const std::size_t row : rows_chosen(table_, choice)) is_out[row] = true;
      }
    }
    std::vector<std::size_t> rows;
    std::vector<std::string> names;
    for (std::size_t row = 0; row < is_out.size(); ++row)
      is_out[row] ? names.push_back(attacher_.name(row)) : rows.push_back(row);
    if (!names.empty())
      attacher_.note("left out as not in service: " + count_of(names.size(), "supply", "supplies") +
                     ", " + join(names, ", ", 5));
    return rows;
  }

  void doubt_states(const std::vector<Vertex>& vertices) {
    for (const TextColumn& column : table_.columns) {
      if (!tells_of_service(column.first)) continue;
      Doubt doubt{
          {"skip_supplies", {}},
          "if the supplies that " + quote(column.first) + " has out of service give nothing"};
      std::vector<std::string> out;
      std::vector<std::string> codes;
      for (std::size_t row = 0; row < vertices.size(); ++row) {
        if (vertices[row] == none) continue;
        codes.push_back(column.second[row]);
        if (!is_out_of_service(column.first, column.second[row])) continue;
        out.push_back(column.second[row]);
        doubt.lost_supplies.push_back(vertices[row]);
      }
      if (out.empty() && (is_asked_about(column) || !has_unknown_states(column.first, codes)))
        continue;
      doubt.setting.value =
          spell_choice(column.first, out.empty() ? std::vector<std::string>{"VALUE"} : out);
      attacher_.note("each supply counts as working, whatever it has in " + quote(column.first),
                     "to go without some, give " + setting("skip_supplies", doubt.setting.value));
      if (!out.empty()) network_.stricter.doubts.push_back(std::move(doubt));
    }
  }

  const VertexTable& table_;
  const Scenario& scenario_;
  NetworkData& network_;
  Attacher attacher_;
};

}  // namespace

bool chooses_a_supply(const Scenario& scenario, const EdgeChoice& choice) {
  return std::ranges::any_of(scenario.supply_tables, [&](const VertexTable& table) {
    return !rows_chosen(table, choice).empty();
  });
}

std::vector<Vertex> attach_supplies(const Scenario& scenario, NetworkData& network) {
  for (const EdgeChoice& choice : scenario.skipped_supplies) {
    if (chooses_a_supply(scenario, choice)) continue;
    const std::string value = spell_choice(choice.attribute, choice.values);
    throw InputError(Message{"no supply fits " + quote(value),
                             "give names or COLUMN=V1,V2 from the file of " + setting("supplies"),
                             value});
  }
  std::vector<Vertex> supplies;
  for (const VertexTable& table : scenario.supply_tables) {
    const NamedFile file(table.file);
    std::optional<ForeignPoints> points = points_of(table, scenario.decimal);
    if (!points || network.coordinates == Coordinates::none)
      file.fail(0, {},
                points ? "the supplies are points, but the network has no coordinates"
                       : "the supplies have no coordinates",
                "give both coordinates, or name vertices with " + setting("supply"));
    require_rows(file, points->points.size(), table.columns, {table.names.size()});
    std::ranges::copy(SupplyPlacer(table, scenario, std::move(*points), network).place(),
                      std::back_inserter(supplies));
  }
  std::erase(supplies, none);
  if (supplies.empty() && !scenario.supply_tables.empty())
    NamedFile(scenario.supply_tables[0].file)
        .fail(0, {}, "no supply is in service and on the network",
              "check the file, and what leaves its rows out");
  return supplies;
}

}  // namespace nonsep::detail
