#pragma once

#include <span>
#include <vector>

#include "nonsep/check.hpp"
#include "question/segments.hpp"
#include "rank/halving.hpp"

namespace nonsep::detail {

/// Outages under the rules of one question, whose harms are found all at once.
class OutageSet {
 public:
  /// The question and the effort must outlive this.
  OutageSet(const Question& question, Effort& effort);

  /// In ascending order, what the work shuts. Outages that shut the same have the same parts.
  [[nodiscard]] std::vector<Part> parts_of(const Work& work) const;
  /// The parts must be distinct, and lie in the component of the vertex.
  void add(Vertex near, std::span<const Part> parts);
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
  Effort& effort_;
  std::vector<Vertex> near_;
  Buckets<Part> shut_;
  std::array<Halver, 2> halvers_;
};

}  // namespace nonsep::detail
