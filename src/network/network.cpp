#include "nonsep/network.hpp"

#include "network/network_data.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"

namespace nonsep {
namespace {

Vertex checked(const Network& network, Vertex vertex) {
  detail::EdgeList::of(network.graph()).require_vertex(vertex, "vertex");
  return vertex;
}

}  // namespace

const Graph& Network::graph() const {
  return data_->graph;
}

const Question& Network::question() const {
  return data_->question;
}

const Origin& Network::origin() const {
  return data_->origin;
}

const std::vector<Message>& Network::notes() const {
  return data_->notes;
}

std::string Network::id(Vertex vertex) const {
  return data_->names.id(checked(*this, vertex));
}

bool Network::has_labels() const {
  return data_->names.has_labels();
}

std::string_view Network::label(Vertex vertex) const {
  return data_->names.label(checked(*this, vertex));
}

std::string Network::name(Vertex vertex) const {
  return data_->names.display(checked(*this, vertex));
}

std::size_t Network::record(EdgeId edge) const {
  if (edge >= graph().edge_count()) static_cast<void>(graph().edge(edge));  // which throws
  return data_->record_of(edge);
}

EdgeId Network::edge_of_record(std::size_t record) const {
  return data_->checked_edge_of(record);
}

std::vector<std::string> Network::vertex_attributes() const {
  return data_->vertex_attributes.names();
}

std::vector<std::string> Network::edge_attributes() const {
  return data_->record_attributes.names();
}

std::string_view Network::vertex_attribute(Vertex vertex, std::string_view attribute) const {
  return data_->vertex_attributes.require(attribute, "vertices")[checked(*this, vertex)];
}

std::string_view Network::edge_attribute(EdgeId edge, std::string_view attribute) const {
  return data_->record_attributes.require(attribute, "edges")[static_cast<EdgeId>(record(edge))];
}

Coordinates Network::coordinates() const {
  return data_->coordinates;
}

std::optional<Point> Network::position(Vertex vertex) const {
  if (checked(*this, vertex) >= data_->positions.size() ||
      !detail::is_known(data_->positions[vertex]))
    return std::nullopt;
  return data_->positions[vertex];
}

std::span<const Point> Network::shape(EdgeId edge) const {
  const std::span<const Point> of_part = data_->splits.shapes[edge];
  return of_part.empty() ? data_->shapes[record(edge)] : of_part;
}

Network Network::unweighted() const {
  detail::EdgeList edges{data_->names.size(), detail::EdgeList::of(graph()).ends, {}, {}};
  edges.costs.assign(edges.ends.size(), edges.arithmetic.cost(1));
  for (std::size_t part = data_->splits.first_part; part < edges.ends.size(); ++part)
    edges.costs[part] = detail::zero_cost;
  detail::NetworkData data = *data_;
  data.graph = std::move(edges).into_graph();
  data.question = detail::Stakes::on_graph(question(), data.graph);
  data.origin.weight.reset();
  data.origin.length_unit.clear();
  return std::move(data).into_network();
}

Solution shortest_path(const Network& network, const std::string& source, const std::string& target,
                       const Options& options) {
  const Vertex start = network.find(source);
  return shortest_path(network, start, network.find(target), options);
}

Solution shortest_path(const Network& network, Vertex source, Vertex target,
                       const Options& options) {
  return shortest_path(network.question(), source, target, options);
}

Chordality chordality(const Network& network) {
  return chordality(network.question().graph());
}

}  // namespace nonsep
