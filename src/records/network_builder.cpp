#include "nonsep/network_builder.hpp"

#include "nonsep/errors.hpp"
#include "records/records.hpp"

namespace nonsep {

struct NetworkBuilder::State {
  explicit State(ReadOptions given) : options(std::move(given)), records({}, options) {}

  void require_vertex(Vertex vertex) const {
    const Vertex count = records.network.names.size();
    if (vertex >= count) detail::EdgeList{count, {}, {}, {}}.require_vertex(vertex, "vertex");
  }
  void require_edge() const {
    if (records.ends.empty())
      throw InputError(Message{"there is no edge to describe", "call add_edge() first"});
  }
  void add(Vertex u, Vertex v) {
    if (std::max(u, v) >= records.network.names.size()) require_vertex(std::max(u, v));
    records.add(0, u, v);
  }
  void start_lengths() {
    lengths = records.columns.insert_length("weight").lengths.get();
    lengths->reserve(records.ends.capacity());
  }

  ReadOptions options;
  detail::Records records;
  detail::LengthParser* lengths = nullptr;
};

NetworkBuilder::NetworkBuilder(ReadOptions options)
    : state_(std::make_unique<State>(std::move(options))) {}

NetworkBuilder::NetworkBuilder(std::size_t vertex_count, ReadOptions options)
    : NetworkBuilder(std::move(options)) {
  state_->records.network.names =
      detail::VertexNames(static_cast<Vertex>(Graph(vertex_count, {}).vertex_count()), 0);
}

NetworkBuilder::NetworkBuilder(NetworkBuilder&&) noexcept = default;
NetworkBuilder& NetworkBuilder::operator=(NetworkBuilder&&) noexcept = default;
NetworkBuilder::~NetworkBuilder() = default;

Vertex NetworkBuilder::add_vertex(std::string_view id) {
  detail::VertexNames& names = state_->records.network.names;
  return names.first_number() ? names.find(id) : names.insert(id);
}

void NetworkBuilder::set_vertex_attribute(Vertex vertex, std::string_view name,
                                          std::string_view value) {
  state_->require_vertex(vertex);
  state_->records.vertices.set(vertex, name, value);
}

void NetworkBuilder::set_position(Vertex vertex, Point position, Coordinates coordinates) {
  state_->require_vertex(vertex);
  state_->records.vertices.set_position(vertex, position, coordinates);
}

void NetworkBuilder::reserve(std::size_t edge_count) {
  state_->records.ends.reserve(std::min(edge_count, max_graph_size));
}

void NetworkBuilder::add_edge(Vertex u, Vertex v) {
  state_->add(u, v);
}

void NetworkBuilder::add_edge(Vertex u, Vertex v, Length length) {
  State& state = *state_;
  state.add(u, v);
  if (state.lengths == nullptr) state.start_lengths();
  state.lengths->set(state.records.ends.size() - 1, length, 0);
}

void NetworkBuilder::set_edge_attribute(std::string_view name, std::string_view value) {
  state_->require_edge();
  state_->records.set(state_->records.columns.insert(name), 0, value);
}

void NetworkBuilder::set_shape(const std::vector<Point>& points) {
  state_->require_edge();
  state_->records.set_shape(points);
}

void NetworkBuilder::add_switch(Valve on_record) {
  if (on_record.edge >= state_->records.ends.size() ||
      !(on_record.place >= 0 && on_record.place <= 1))
    throw InputError(Message{"the switch " + quote(on_record.name) + " is on no edge",
                             "add its edge first, and give a place from 0 to 1"});
  state_->records.network.stricter.switches.push_back(std::move(on_record));
}

void NetworkBuilder::set_units(std::string length_unit, std::string demand_unit) {
  state_->records.network.origin.length_unit = std::move(length_unit);
  state_->records.network.origin.demand_unit = std::move(demand_unit);
}

void NetworkBuilder::set_crs(std::string_view crs) {
  state_->records.vertices.set_crs(detail::parse_crs(crs));
}

Network NetworkBuilder::build() && {
  return std::move(state_->records).finish();
}

}  // namespace nonsep
