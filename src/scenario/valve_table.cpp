#include "scenario/valve_table.hpp"

#include <algorithm>

#include "network/values.hpp"
#include "nonsep/errors.hpp"
#include "places/places.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

ValvePlacer::ValvePlacer(const Rules& rules, NetworkData& network)
    : rules_(rules),
      table_(*rules.valve_table),
      network_(network),
      file_(table_.file),
      size_(table_.columns.empty() ? table_.points.size() : table_.columns[0].second.size()) {
  require_rows(file_, size_, table_.columns, {table_.points.size(), table_.vertices.size()});
  if (size_ == 0) file_.fail(0, {}, "the table has no valves", "give it a row for each");
  find_names();
  const TextColumn* const nodes = find_column(table_.columns, {"node"});
  const TextColumn* const records = find_column(table_.columns, {"record"});
  const TextColumn* const links =
      records != nullptr ? records : find_links(table_.columns, rules.link_columns);
  spoken_for_.insert(spoken_for_.end(), {nodes, links});
  // WNTR draws a valve some way along its pipe, although it means the node.
  if (links != nullptr && (!table_.vertices.empty() ||
                           (nodes != nullptr && (table_.points.empty() || knows_all(*nodes))))) {
    place_at_nodes(nodes, *links, records != nullptr);
    return;
  }
  std::optional<ForeignPoints> points = points_of(table_, rules.decimal);
  if (!points)
    file_.fail(0, {},
               "the table of valves has the columns " + quote_all(column_names(table_.columns)),
               "give it 'node' with 'link' or 'record', or else 'x' and 'y', or 'lon' and 'lat'");
  if (network.coordinates == Coordinates::none)
    file_.fail(0, {}, "the valves are points, but the network has no coordinates",
               "give a table with the columns 'node' and 'link'");
  std::ranges::copy(points->columns, std::back_inserter(spoken_for_));
  attacher_.emplace(network,
                    Attacher::Rows{table_.file, "valve", table_.columns, names_, table_.lines},
                    std::move(*points), rules.link_columns);
  attacher_->require_system();
  found_ = attacher_->attach_to_any(attacher_->links());
}

/// An index that merely counts the rows is no name.
void ValvePlacer::find_names() {
  const TextColumn* const own = find_column(table_.columns, {"name", "id", "valve", "valve_id"});
  const TextColumn* column =
      own != nullptr ? own : find_name_column(table_.columns, {"valveid", "label"});
  if (column == nullptr) column = find_column(table_.columns, {"", "index", "Unnamed: 0"});
  if (column == nullptr) return;
  spoken_for_.push_back(column);
  bool counts_rows = own == nullptr;
  for (std::size_t row = 0; row < size_; ++row) {
    names_.emplace_back(trim(column->second[row]));
    counts_rows = counts_rows && parse_count(names_.back()) == row;
  }
  if (counts_rows) names_.clear();
}

bool ValvePlacer::knows_all(const TextColumn& nodes) const {
  return std::ranges::all_of(nodes.second, [&](const std::string& name) {
    const std::vector<Vertex> found = network_.names.matches(name);
    return found.size() == 1 &&
           (!network_.has_made_up_numbers || !network_.names.label(found[0]).empty());
  });
}

void ValvePlacer::place_at_nodes(const TextColumn* nodes, const TextColumn& links,
                                 bool are_records) {
  const Links named(network_, are_records ? std::vector<std::string>() : links.second);
  std::vector<Message> unread;
  for (std::size_t row = 0; row < size_; ++row) {
    const std::string& link = links.second[row];
    try {
      const Vertex vertex = table_.vertices.empty()
                                ? find_vertex(network_, nodes->second[row], unread)
                                : table_.vertices[row];
      EdgeList::of(network_.graph).require_vertex(vertex, "vertex");
      const std::optional<std::uint64_t> record = parse_count(trim(link));
      if (are_records && !record)
        throw InputError(Message{quote(link) + " is no record", "give its number, from 0", link});
      const EdgeId edge = are_records ? network_.checked_edge_of(record.value_or(0)) : none;
      found_.push_back({at_end(
          link, are_records ? std::span(&edge, 1) : named.edges_of(named.key_of(row)), vertex)});
    } catch (const InputError& error) {
      file_.fail(row < table_.lines.size() ? table_.lines[row] : 0, error.message());
    }
  }
}

Spot ValvePlacer::at_end(const std::string& link, std::span<const EdgeId> edges,
                         Vertex vertex) const {
  if (edges.empty())
    throw InputError(
        Message{"there is no link " + quote(link),
                network_.naming().empty()
                    ? "the edges have no names, so call the column 'record' and count them from 0"
                    : "correct the name, or remove the row",
                link});
  std::vector<EdgeId> there(edges.begin(), edges.end());
  sort_uniquely(there);
  std::erase_if(there, [&](EdgeId edge) {
    return network_.whole_ends(edge).u != vertex && network_.whole_ends(edge).v != vertex;
  });
  if (there.size() == 1) return {there[0], network_.whole_ends(there[0]).u == vertex ? 0.0 : 1.0};
  if (there.size() > 1)
    throw InputError(
        Message{"several edges at " + Phrase::vertex(vertex) + " are called " + quote(link),
                "go by their numbers, in a column 'record'", link});
  const Ends first = network_.whole_ends(edges[0]);
  throw InputError(
      Message{"the vertex " + Phrase::vertex(vertex) + " is no end of the link " + quote(link),
              "give " + Phrase::vertex(first.u) + " or " + Phrase::vertex(first.v),
              network_.names.id(vertex)});
}

Valve ValvePlacer::valve(std::size_t row) const {
  return {found_[row].spot.edge, found_[row].spot.place, names_.empty() ? "" : names_[row]};
}

std::vector<Valve> ValvePlacer::valves() const {
  std::vector<Valve> valves;
  valves.reserve(size_);
  for (std::size_t row = 0; row < size_; ++row) valves.push_back(valve(row));
  return valves;
}

bool ValvePlacer::is_spoken_for(const TextColumn& column) const {
  return std::ranges::count(spoken_for_, &column) > 0;
}

void ValvePlacer::settle(std::span<const std::size_t> rows) {
  if (!attacher_) return;
  const std::vector<Attachment> all = std::exchange(found_, std::vector<Attachment>(size_));
  for (const std::size_t row : rows) found_[row] = all[row];
  const double reach = attacher_->reach(rules_.reach);
  attacher_->drop_strays(rows, reach, found_);
  drop_those_on_forks(rows);
  for (const std::size_t row : rows) {
    if (found_[row].spot.edge != none)
      attacher_->check_record(row, found_[row], found_[row].is_recorded ? reach / 10 : reach);
  }
  doubt_those_at_near_misses(rows);
  attacher_->finish(found_);
  doubt_links(rows);
}

void ValvePlacer::drop_those_on_forks(std::span<const std::size_t> rows) {
  const std::vector<bool> is_closed = network_.closed_wholes();
  const Adjacency& arcs = network_.adjacency();
  Doubt doubt{{}, "if the valves that lie where a branch leaves their edge are beyond that branch"};
  for (const std::size_t row : rows) {
    Attachment& own = found_[row];
    if (own.spot.edge == none || !own.is_on_end) continue;
    const Ends ends = network_.whole_ends(own.spot.edge);
    const Vertex junction = own.spot.place == 0 ? ends.u : ends.v;
    const std::span<const Arc> around = arcs[junction];
    if (around.size() <= 2) continue;
    std::vector<std::string> names;
    for (const Arc& arc : around) {
      if (!is_closed[network_.splits.whole_of(arc.edge)])
        names.push_back(network_.link_name(arc.edge));
    }
    if (names.size() <= 2) continue;
    if (!own.is_recorded) {
      attacher_->add_defect(row, "stray",
                            "lay right on a junction without a recorded edge, and went nowhere",
                            "it lies on the junction of " + quote_all(names) +
                                " and could be on any of them, so it was left out; move it onto "
                                "its edge, or record that");
      own.spot.edge = none;
    } else if (const std::string link = network_.link_name(own.spot.edge);
               ends.u != ends.v && std::ranges::count(names, link) > 1) {
      attacher_->add_defect(
          row, "doubtful",
          "lay on a junction that the recorded edge passes through, and went to its first side",
          "it lies where a branch leaves " + quote(link) + ", and could be on either side of that");
      const EdgeId other =
          network_.splits.whole_of(std::ranges::find_if(around, [&](const Arc& arc) {
                                     return network_.splits.whole_of(arc.edge) != own.spot.edge &&
                                            network_.link_name(arc.edge) == link;
                                   })->edge);
      doubt.lost_valves.push_back(valve(row));
      doubt.added_valves.push_back({other, network_.whole_ends(other).u == junction ? 0.0 : 1.0});
    }
  }
  if (!doubt.lost_valves.empty()) network_.stricter.doubts.push_back(std::move(doubt));
}

/// The valve at the start of a branch must not pass for one on the main, which lies as near.
void ValvePlacer::doubt_those_at_near_misses(std::span<const std::size_t> rows) {
  const Overlay& overlay = attacher_->overlay;
  std::vector<Polyline> ends;
  for (const Defect& defect : network_.defects) {
    if (defect.kind == "near_miss" && defect.at) ends.push_back({*defect.at});
  }
  if (ends.empty() || overlay.metres == 0) return;
  std::vector<double> radii(size_);
  for (const std::size_t row : rows) {
    const Attachment& own = found_[row];
    if (own.spot.edge != none && !own.is_recorded && own.spot.place > 0 && own.spot.place < 1)
      radii[row] = own.distance + (hair_in_metres / overlay.metres);
  }
  const auto hits =
      PointTree(overlay.points, radii, overlay.coordinates)
          .find_nearest(ends, [&](std::uint32_t row, const auto&) { return radii[row] > 0; });
  Doubt doubt{{}, "if the valves that lie as near to the end of another edge are on that one"};
  for (const std::size_t row : rows) {
    if (!hits[row]) continue;
    attacher_->add_defect(row, "doubtful",
                          "lay as near to the end of another edge as to the one taken",
                          "it went to " + quote(network_.link_name(found_[row].spot.edge)) +
                              ", but lies as near to the end of another edge; record its own");
    doubt.lost_valves.push_back(valve(row));
  }
  if (!doubt.lost_valves.empty()) network_.stricter.doubts.push_back(std::move(doubt));
}

void ValvePlacer::doubt_links(std::span<const std::size_t> rows) {
  const TextColumn* const likely = attacher_->note_likely_links(spoken_for_);
  if (likely == nullptr) return;
  spoken_for_.push_back(likely);
  Doubt doubt{{"link_column", likely->first},
              "if each valve sits on its edge in " + quote(likely->first)};
  const std::vector<Attachment> others = attacher_->attach(likely);
  const std::vector<Valve> given = valves();
  for (const std::size_t row : rows) {
    const Spot& other = others[row].spot;
    if (!others[row].is_recorded || other.edge == given[row].edge) continue;
    if (given[row].edge != none) doubt.lost_valves.push_back(given[row]);
    doubt.added_valves.push_back({other.edge, other.place, given[row].name});
  }
  if (!doubt.added_valves.empty()) network_.stricter.doubts.push_back(std::move(doubt));
}

}  // namespace nonsep::detail
