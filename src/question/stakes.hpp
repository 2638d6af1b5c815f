#pragma once

#include <array>
#include <memory>
#include <utility>
#include <vector>

#include "nonsep/question.hpp"
#include "question/demands.hpp"
#include "support/enum_set.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {

/// What a question may state beside its graph and its goal. An engine lists those that it follows.
enum class Rule : std::uint8_t { shape_points, demand, supplies, avoided_edges, budget };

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
  static EnumSet<Rule> rules_of(const Question& question);

  /// The question after `change(stakes)`.
  template <class Change>
  static Question changed(Question question, const Change& change) {
    Stakes stakes = *question.stakes_;
    change(stakes);
    question.stakes_ = std::make_shared<const Stakes>(std::move(stakes));
    return question;
  }
  static Question without_budget(Question question);
  /// The demands must be one for each vertex.
  static Question with_demands(Question question, Demands demands);
  /// The same stakes on a graph with the same vertices and edges, but other lengths.
  static Question on_graph(const Question& question, Graph graph);
  /// The most harm that a route may do.
  static Units budget(const Question& question);
};

const Demands& demands_of(const Question& question);

}  // namespace nonsep::detail
