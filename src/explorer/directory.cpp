#include "explorer/directory.hpp"

#include "network/edge_choice.hpp"
#include "network/unicode.hpp"
#include "places/gazetteer.hpp"
#include "report/figures.hpp"
#include "scenario/valve_names.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

Directory::Directory(const Report& report, bool of_valves) {
  if (of_valves) {
    add_valves(report);
  } else {
    add_edges(report);
    add_places(report);
  }
  sort_uniquely(entries_);
}

void Directory::add(Kind kind, std::string name, std::uint32_t item) {
  if (name.empty()) return;
  // The page shows a control character spelt out, and so that is what comes back.
  if (std::string shown = printable(name); shown != name)
    entries_.push_back({folded(trim(shown)), kind, std::move(shown), item});
  entries_.push_back({folded(trim(name)), kind, std::move(name), item});
}

void Directory::add_edges(const Report& report) {
  constexpr EdgeId most_by_their_ends = 100'000;
  const NetworkData& network = NetworkData::of(report.network());
  const Figures figures(report);
  for (EdgeId edge = 0; edge < network.whole_count(); ++edge) {
    const EdgeId record = network.record_of(edge);
    const std::vector<std::string_view> names = network.names_of(edge);
    for (const std::string_view name : names) {
      add(Kind::edge, std::string(name), record);
      add(Kind::edge, reversed_name(network, record, name), record);
    }
    const bool may_go_by_its_ends =
        names.empty() && !figures.names_streets() && !network.has_made_up_numbers;
    if (names.size() == 1 || (may_go_by_its_ends && network.whole_count() > most_by_their_ends))
      continue;
    add(Kind::edge, figures.edge(edge), record);
    const auto [u, v] = network.whole_ends(edge);
    if (may_go_by_its_ends) add(Kind::edge, figures.place(v) + " -- " + figures.place(u), record);
  }
}

void Directory::add_places(const Report& report) {
  const NetworkData& network = NetworkData::of(report.network());
  const Gazetteer& gazetteer = Gazetteer::of(network);
  for (Vertex vertex = 0; vertex < network.names.size(); ++vertex) {
    const std::string junction = gazetteer.junction_name(vertex);
    if (junction.empty()) {
      const std::string name = report.terms().vertex(vertex);
      if (!parse_count(name) && !network.splits.is(vertex, TapKind::valve))
        add(Kind::place, name, vertex);
      continue;
    }
    const std::vector<std::string> streets = gazetteer.streets_at(vertex);
    if (network.adjacency()[vertex].size() == 1)
      add(Kind::place, gazetteer.made_exact(junction, vertex), vertex);
    for (const std::string& one :
         std::span(streets).first(std::min<std::size_t>(streets.size(), 6))) {
      for (const std::string& other : streets) {
        if (one != other)
          add(Kind::place,
              gazetteer.made_exact(std::string(one).append(" & ").append(other), vertex), vertex);
      }
    }
  }
  for (std::size_t row = 0; network.customers && row < network.customers->vertices.size(); ++row)
    add(Kind::place, customer_name(report.network(), row), network.customers->vertices[row]);
}

void Directory::add_valves(const Report& report) {
  const NetworkData& network = NetworkData::of(report.network());
  for (const Valve& valve : network.closed_valves) add(Kind::valve, valve.name, 1);
  for (const auto& valves : {report.question().valves().value_or(std::vector<Valve>()),
                             on_parts(network.splits, network.broken_valves)}) {
    for (const Valve& valve : valves) add(Kind::valve, valve_name(report.network(), valve), 0);
  }
}

std::vector<const Directory::Entry*> Directory::entries_for(Kind kind,
                                                            std::string_view name) const {
  std::array<std::vector<const Entry*>, 2> found;  // spelt exactly, and otherwise
  const std::string key = folded(trim(name));
  for (auto entry = std::ranges::lower_bound(entries_, key, {}, &Entry::key);
       entry != entries_.end() && entry->key == key; ++entry) {
    if (entry->kind == kind) found[trim(entry->name) == trim(name) ? 0 : 1].push_back(&*entry);
  }
  return found[found[0].empty() ? 1 : 0];
}

std::vector<std::uint32_t> Directory::find(Kind kind, std::string_view name) const {
  std::vector<std::uint32_t> items;
  for (const Entry* entry : entries_for(kind, name)) items.push_back(entry->item);
  sort_uniquely(items);
  return items;
}

std::string Directory::spelling(Kind kind, std::string_view name) const {
  return entries_for(kind, name).at(0)->name;
}

void Directory::complete(std::string_view text, bool places_only, std::size_t most,
                         std::vector<std::string>& names) const {
  const std::string key = folded(trim(text));
  for (const bool at_start : {true, false}) {
    for (const Entry& entry : entries_) {
      if (names.size() >= most) return;
      if ((entry.kind == Kind::place || !places_only) && contains(entry.key, key) &&
          entry.key.starts_with(key) == at_start && (names.empty() || names.back() != entry.name) &&
          printable(entry.name) == entry.name)
        names.push_back(entry.name);
    }
  }
}

}  // namespace nonsep::detail
