#include "records/records.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "network/values.hpp"
#include "nonsep/network_builder.hpp"
#include "question/stakes.hpp"
#include "records/service_notes.hpp"
#include "records/suspect_names.hpp"

namespace nonsep::detail {

Vertex Records::numbered_vertex(std::size_t line, std::string_view word) const {
  const Vertex vertex = network.names.with_id(word);
  if (vertex != none) return vertex;
  file.fail(line, word,
            "the vertex " + quote(word) + " is not a number from 1 to " +
                std::to_string(network.names.size()),
            "correct it or the header's count");
}

Vertex Records::mention_vertex(std::size_t line, std::string_view id) {
  const Vertex vertex = network.names.insert(id);
  if (vertex == undeclared_at_.size()) undeclared_at_.push_back(line);
  return vertex;
}

void Records::settle_names(bool must_be_declared) {
  if (unsettled_ == 0) return;
  const Array<Vertex> numbers = names_.settle();
  const std::size_t first = ends.size() - std::exchange(unsettled_, 0);
  for (std::size_t place = 0; place < numbers.size(); ++place) {
    Ends& record = ends[first + (place / 2)];
    (place % 2 == 0 ? record.u : record.v) = numbers[place];
    if (must_be_declared && numbers[place] == undeclared_at_.size())
      undeclared_at_.push_back(line_of(first + (place / 2)));
  }
}

Vertex Records::declare_vertex(std::size_t line, std::string_view id) {
  settle_names(true);
  const Vertex vertex = mention_vertex(line, id);
  if (std::exchange(undeclared_at_[vertex], 0) == 0) {
    file.fail(line, id, "a second node has the id " + quote(id), "give each node its own");
  }
  return vertex;
}

void Records::refuse_more_edges(std::size_t line) const {
  file.fail(line, {}, "there are more than " + std::to_string(max_graph_size) + " edges, the limit",
            "split the network");
}

void Records::set_directed(bool is_directed) {
  direction_exceptions_.emplace_back(size32(ends) - 1, is_directed);
}

Network Records::finish() && {
  check_graph_choice();
  check_names();
  network.origin.file = file.name();
  network.origin.records = ends.size();
  EdgeList edges{network.names.size(), std::move(ends), {}, {}};
  if (promise_ && promise_->count > edges.ends.size()) {
    file.require_count(promise_->line, promise_->count, edges.ends.size(), promise_->things);
  }
  vertices.finish();
  options.weight == "geodesic" && !columns.has("geodesic") ? measure(edges) : apply_length(edges);
  pair_up(edges);
  network.graph = std::move(edges).into_graph();
  put_question();
  put_directions();
  if (columns.has("osmid")) {  // as OSMnx writes it
    credit_openstreetmap();
    network.stricter.is_street_map |= !is_explicit;
    if (network.origin.weight == "length" && network.origin.length_unit.empty())
      network.origin.length_unit = "m";
  }
  if (!is_explicit) note_service(network);
  for (Message& note : network.notes) note.file = file.name();
  return std::move(network).into_network();
}

void Records::put_question() {
  Question& question = network.question = Question(network.graph);
  if (!demand.empty())
    question = Stakes::with_demands(question, Demands::from(demand, demand_factor));
  for (EdgeId& record : closed_records) record = network.edge_of(record);
  question = question.with_supplies(supplies).with_closed(closed_records);
}

/// An edge is one-way if all the records that it stands for are, and agree.
void Records::put_directions() {
  for (EdgeId& record : network.stricter.valve_edges) record = network.edge_of(record);
  for (Valve& own : network.stricter.switches) own.edge = network.edge_of(own.edge);
  for (Doubt& doubt : network.stricter.doubts) {
    for (EdgeId& record : doubt.edges) record = network.edge_of(record);
  }
  if (one_way_records.empty()) return;
  const EdgeList& edges = EdgeList::of(network.graph);
  std::vector<std::array<std::uint32_t, 3>> counts(edges.ends.size());  // from u, from v, and all
  for (EdgeId record = 0; record < network.origin.records; ++record)
    ++counts[network.edge_of(record)][2];
  for (const auto& [record, tail] : one_way_records) {
    const EdgeId edge = network.edge_of(record);
    ++counts[edge][tail == edges.ends[edge].u ? 0 : 1];
  }
  for (EdgeId edge = 0; edge < counts.size(); ++edge) {
    const auto [forward, backward, all] = counts[edge];
    if (forward == all || backward == all)
      network.stricter.directions.push_back({edge, backward == all});
  }
  if (!directions_apply) return;
  network.question = Stakes::changed(network.question, [&](Stakes& stakes) {
    stakes.one_way = network.stricter.directions;
    stakes.one_way_is_default = true;
  });
}

void Records::measure(EdgeList& edges) {
  const auto unknown = static_cast<std::size_t>(
      std::count_if(network.positions.begin(), network.positions.end(), std::not_fn(is_known)));
  const std::vector<Point> positions = fill_in_positions(network.positions, edges.ends);
  const Phrase remedy =
      "choose another " + setting("weight") + ", or " + setting("unweighted", "true");
  if (2 * unknown >= positions.size())
    file.fail(0, options.weight, "most vertices have no coordinates to measure from", remedy);
  const bool is_geographic = network.coordinates == Coordinates::geographic;
  const double metres = is_geographic ? 1 : vertices.crs().metres_per_unit;
  CostColumn costs;
  for (EdgeId record = 0; record < edges.ends.size(); ++record) {
    const std::array straight{positions[edges.ends[record].u], positions[edges.ends[record].v]};
    const std::span<const Point> shape = network.shapes[record];
    const bool has_shape = !shape.empty() && (!is_geographic || may_be_degrees(shape[0]));
    const std::span<const Point> line = has_shape ? shape : straight;
    const double length =
        is_geographic ? length_of(line, network.coordinates) : vertices.crs().measure(line);
    if (costs.append(length) == LengthFault::sound) continue;
    const std::string id = network.names.id(edges.ends[record].u);
    file.fail(line_of(record), id, "the edge at " + quote(id) + " has no usable coordinates",
              remedy);
  }
  edges.arithmetic = costs.arithmetic();
  edges.costs = costs.take();
  network.origin.numeric_attributes = columns.numeric_names();
  network.origin.weight = options.weight;
  network.origin.length_unit = metres > 0 ? "m" : "";
  if (metres == 0) {
    note("the coordinates have no known unit, so the lengths are straight lines in their own",
         "if they are degrees, call them 'lon' and 'lat'");
  }
  if (unknown > 0) {
    note(count_of(unknown, "vertex has", "vertices have") +
         " no coordinates, so the lengths there are estimates from a place amid the neighbours");
  }
}

void Records::check_graph_choice() {
  const std::string holds = "the file holds " + count_of(graph_count, "graph");
  const Phrase remedy =
      "pick one with " + setting("graph", "N") + ", from 1 to " + std::to_string(graph_count);
  if (graph_count == 0)
    file.fail(0, {}, "there is no graph in the file", "check it, or give " + setting("format"));
  if (options.graph > graph_count || options.graph == 0U)
    file.fail(0, std::to_string(*options.graph), holds, remedy);
  if (options.graph || graph_count == 1) return;
  if (options.needs_graph_choice) file.fail(0, {}, holds, remedy);
  note(holds + ", and this is the first", remedy);
}

void Records::check_names() {
  for (Vertex vertex = 0; vertex < undeclared_at_.size(); ++vertex) {
    if (undeclared_at_[vertex] == 0) continue;
    const std::string id = network.names.id(vertex);
    file.fail(undeclared_at_[vertex], id,
              "an edge ends at " + quote(id) + ", but no node has that id",
              "add the node or mend the edge");
  }
  const bool lists_vertices = !undeclared_at_.empty();
  const StringTable& ids = network.names.ids();
  if (const auto vertex = find_placeholder(ids); vertex && !options.keep_placeholders) {
    const std::string id(ids[*vertex]);
    if (lists_vertices) {
      note("the node " + quote(id) + " was read as a vertex",
           "if it stands for missing ends, remove it and its edges");
    } else {
      const auto touches = [&](const Ends& record) {
        return record.u == *vertex || record.v == *vertex;
      };
      file.fail(line_of(std::find_if(ends.begin(), ends.end(), touches) - ends.begin()), id,
                "an end point is missing: " + quote(id) + " marks a missing value",
                "fill it in or remove the record or, if a place has that name, give " +
                    setting("keep_placeholders", "true"));
    }
  }
  if (lists_vertices) return;
  for (Message& note : note_suspect_ids(ids)) network.notes.push_back(std::move(note));
}

void Records::apply_length(EdgeList& edges) {
  network.origin.numeric_attributes = columns.numeric_names();
  EdgeColumn* const column = columns.choose_length(edges.ends.size(), network.notes);
  // The unit that a format states is that of its own lengths.
  if (column == nullptr || !columns.is_defined_length(*column)) network.origin.length_unit.clear();
  if (column == nullptr) {
    if (network.coordinates != Coordinates::none && !network.origin.format.empty() &&
        !options.unweighted && !edges.ends.empty())
      note("the file has coordinates but no lengths, so each edge counts 1",
           "to measure them, give " + setting("weight", "geodesic"));
    edges.costs.assign(edges.ends.size(), edges.arithmetic.cost(1));
    return;
  }
  LengthParser& lengths = *column->lengths;
  for (EdgeId record = 0; column->parses_late && record < edges.ends.size(); ++record) {
    lengths.set(record, (*column->text)[record], line_of(record));
  }
  if (std::optional<Message> fault = lengths.fault()) file.fail(fault->line, *fault);
  if (const std::size_t record = lengths.size(); record < edges.ends.size()) {
    const auto [u, v] = edges.ends[record];
    file.fail(line_of(record),
              {.problem = "the edge from " + quote(network.names.id(u)) + " to " +
                          quote(network.names.id(v)) + " has no " + quote(column->name),
               .remedy = "give it one, or choose " + setting("weight", "NAME") + " or " +
                         setting("unweighted", "true"),
               .record = record});
  }
  network.origin.weight = column->name;
  if (!lengths.unit().empty()) network.origin.length_unit = lengths.unit();
  lengths.move_into(edges);
}

void Records::find_arcs(const EdgeList& edges, PairingRules& rules) const {
  const bool automatic = options.opposite == Opposite::automatic;
  const std::size_t count = edges.ends.size();
  rules.directed.assign(count, automatic ? directed : options.opposite == Opposite::pair);
  if (automatic) {
    for (const auto& [record, value] : direction_exceptions_) rules.directed[record] = value;
  }
  // Some headers count an edge once although the file lists it both ways.
  const bool promise_is_open = promise_ && promise_->count != count;
  if (!promise_is_open && !(automatic && directed_if_mirrored)) return;
  const Pairing trial = pair_records(edges, {std::vector<bool>(count, true)});
  const bool mirrored = trial.lone_arcs == 0;
  if (promise_is_open &&
      !(mirrored && (promise_->count == trial.pairs || promise_->count == count - trial.pairs))) {
    file.require_count(promise_->line, promise_->count, count, promise_->things);
  }
  if (automatic && mirrored) rules.directed.assign(count, true);
}

void Records::find_directions(const EdgeList& edges, PairingRules& rules) {
  const bool is_from_osmnx = columns.has("osmid");
  const std::optional<DirectionColumn> column =
      DirectionColumn::among(network.record_attributes, edges.ends.size());
  // OSMnx has a record for each way in which a street may be driven.
  for (EdgeId record = 0; is_from_osmnx && !column && record < edges.ends.size(); ++record) {
    if (rules.directed[record]) one_way_records.emplace_back(record, edges.ends[record].u);
  }
  if (!column) return;
  follow(*column, edges);
  const Attribute* const ways = network.record_attributes.find("osmid");
  if (options.opposite != Opposite::automatic) return;
  // A one-way street pairs with nothing, and the two records of any other have the same ways.
  StringTable keys;
  for (EdgeId record = 0; record < edges.ends.size(); ++record) {
    std::vector<std::string_view> ids = items_of(ways != nullptr ? (*ways)[record] : "");
    rules.groups.push_back(keys.insert(ids.empty() ? "" : std::ranges::min(ids)));
  }
  for (const auto& [record, tail] : one_way_records) rules.groups[record] = keys.size() + record;
}

void Records::follow(const DirectionColumn& column, const EdgeList& edges) {
  using Way = DirectionColumn::Way;
  const Attribute& attribute = column.attribute();
  // Without directions of its own, OSMnx's graph has them here.
  const Attribute* const tails =
      columns.has("osmid") && !directed ? network.record_attributes.find("from") : nullptr;
  Doubt doubt{
      {"closed", attribute.name()},
      "if the edges that have no sure direction in " + quote(attribute.name()) + " pass nothing"};
  for (EdgeId record = 0; record < edges.ends.size(); ++record) {
    const auto [u, v] = edges.ends[record];
    const Way way = column.way_of(record);
    const bool is_turned = tails != nullptr && !network.has_made_up_numbers &&
                           plain_value((*tails)[record]) == network.names.id(v);
    if (way == Way::forward || way == Way::backward)
      one_way_records.emplace_back(record, (way == Way::forward) != is_turned ? u : v);
    if (way != Way::neither && way != Way::unknown) continue;
    doubt.edges.push_back(record);
    doubt.values.emplace_back(attribute[record]);
  }
  network.stricter.is_street_map = true;
  if (!one_way_records.empty() && !columns.has("osmid"))
    note(quote(attribute.name()) + " makes " + count_of(one_way_records.size(), "edge") +
             " one-way, which counts only on request",
         "give " + setting("one_way", "yes"));
  if (doubt.edges.empty()) return;
  note(count_of(doubt.edges.size(), "edge") + " with such as " + quote(doubt.values[0]) + " in " +
           quote(attribute.name()) + " were read as two-way",
       "to go without them, give " +
           setting("closed", spell_choice(attribute.name(), {doubt.values[0]})) +
           ", or name the one-way edges with " + setting("one_way", "ATTR=VALUE"));
  network.stricter.doubts.push_back(std::move(doubt));
}

void Records::pair_up(EdgeList& edges) {
  const bool merges = options.repeats == Repeats::merge ||
                      (options.repeats == Repeats::automatic && repeats_are_copies);
  PairingRules rules{{}, merges, nullptr, options.opposite != Opposite::keep};
  find_arcs(edges, rules);
  if (!is_explicit) find_directions(edges, rules);
  for (const EdgeColumn& column : columns.all()) {
    // OSMnx's "osmid" says more than an "id" beside it.
    const bool is_better = rules.way == nullptr || lower_case(rules.way->name()) == "id";
    if (options.repeats == Repeats::automatic && names_a_way(column.name) && is_better &&
        !is_explicit)
      rules.way = column.text;
  }
  const bool has_arcs =
      std::find(rules.directed.begin(), rules.directed.end(), true) != rules.directed.end();
  if (!rules.merge && !has_arcs && rules.way == nullptr) return;
  Pairing pairing = pair_records(edges, rules);
  if (!rules.merge && !has_arcs) pairing.repeats = 0;  // an undirected file means them
  network.origin.opposite_pairs = pairing.pairs;
  network.origin.unequal_pairs = pairing.unequal_pairs;
  for (Message& note : pairing.notes(rules)) network.notes.push_back(std::move(note));
  network.records = keep_survivors(edges, std::move(pairing.survivor));
}

}  // namespace nonsep::detail
