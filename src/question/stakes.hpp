#pragma once

#include <array>
#include <memory>
#include <vector>

#include "nonsep/question.hpp"
#include "question/demands.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {

/// The large parts of a Question. Its copies share them, and so share the index that they need.
struct Stakes {
  std::shared_ptr<const Demands> given;
  std::vector<Vertex> supplies;
  std::vector<EdgeId> avoided;
  std::vector<EdgeId> closed;
  /// Without shape points, and with.
  std::shared_ptr<std::array<Lazy<Demands>, 2>> defaults =
      std::make_shared<std::array<Lazy<Demands>, 2>>();

  static const std::shared_ptr<const Stakes>& of(const Question& question) {
    return question.stakes_;
  }
  /// The demands must be one for each vertex.
  static Question with_demands(Question question, Demands demands);
  /// The same stakes on a graph with the same vertices and edges, but other lengths.
  static Question on_graph(const Question& question, Graph graph);
  /// The most harm that a route may do.
  static Units budget(const Question& question);
};

const Demands& demands_of(const Question& question);

}  // namespace nonsep::detail
