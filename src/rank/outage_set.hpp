#pragma once

#include <span>
#include <vector>

#include "question/segments.hpp"
#include "rank/halving.hpp"

namespace nonsep::detail {

/// Outages under the rules of one question, whose harms are found all at once.
class OutageSet {
 public:
  /// The question must outlive this.
  explicit OutageSet(const Question& question);

  /// In ascending order, what taking out these edges shuts.
  [[nodiscard]] std::vector<Part> parts_of(std::span<const EdgeId> edges);
  /// The parts must be distinct, and lie in the component of the edge.
  void add(EdgeId edge, std::span<const Part> parts);
  /// Who is lost, for each outage in the order of their addition.
  [[nodiscard]] std::vector<Share> losses();

 private:
  [[nodiscard]] Part junction_at(Vertex vertex) const;
  [[nodiscard]] ServiceGraph make_graph();
  void link(ServiceGraph& graph, EdgeId edge, std::optional<OneWay> direction);
  [[nodiscard]] std::vector<std::uint32_t> in_quick_order() const;
  void lose_by_component(const ServiceGraph& whole, std::vector<Share>& lost);
  void lose(ServiceGraph graph, Halver::Outages outages, std::vector<Share>& lost);

  const Question& question_;
  const EdgeList& graph_;
  const Segments& segments_;
  std::vector<EdgeId> edge_of_;
  Buckets<Part> shut_;
  std::array<Halver, 2> halvers_;
};

}  // namespace nonsep::detail
