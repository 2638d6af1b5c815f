#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "nonsep/graph.hpp"
#include "support/string_table.hpp"

namespace nonsep::detail {

/// What a file calls its vertices: a unique id for each, and perhaps a label.
class VertexNames {
 public:
  VertexNames() = default;
  /// The ids `first`, `first + 1`, ..., which take no memory.
  VertexNames(Vertex count, Vertex first) : numbered_(true), count_(count), first_(first) {}

  [[nodiscard]] Vertex size() const { return numbered_ ? count_ : ids_.size(); }
  /// The id of vertex 0, if the ids are numbers without gaps.
  [[nodiscard]] std::optional<Vertex> first_number() const {
    return numbered_ ? std::optional(first_) : std::nullopt;
  }
  /// Empty if the vertices are numbered.
  [[nodiscard]] const StringTable& ids() const { return ids_; }
  [[nodiscard]] StringTable& ids() { return ids_; }
  /// The vertex with this id, which is added if it is new.
  Vertex insert(std::string_view id) { return ids_.insert(id); }
  /// The same, also if the vertices were numbered so far.
  Vertex append(std::string_view id);
  void expect(std::string_view id) const { ids_.prefetch(id); }
  void set_label(Vertex vertex, std::string_view label);

  [[nodiscard]] std::string id(Vertex vertex) const;
  [[nodiscard]] bool has_labels() const { return !labels_.empty(); }
  /// Empty if there is none.
  [[nodiscard]] std::string_view label(Vertex vertex) const;
  /// For people: the label, with the id where the label alone would not identify the vertex.
  [[nodiscard]] std::string display(Vertex vertex) const;

  /// `none` if there is no such id.
  [[nodiscard]] Vertex with_id(std::string_view id) const;
  /// All vertices that go by this id or label. "id:NAME" and "label:NAME" ask for one kind only.
  [[nodiscard]] std::vector<Vertex> matches(std::string_view name) const;
  /// The one match. Else throws InputError with the candidates or, if `suggest`, the nearest name.
  [[nodiscard]] Vertex find(std::string_view name, bool suggest = true) const;

 private:
  [[nodiscard]] std::vector<Vertex> with_label(std::string_view label) const;
  /// Empty if none is alike.
  [[nodiscard]] std::string nearest(std::string_view name) const;

  bool numbered_ = false;
  Vertex count_ = 0;
  Vertex first_ = 0;
  StringTable ids_;
  std::vector<std::string> labels_;
  std::unordered_map<std::string, std::vector<Vertex>> by_label_;
};

}  // namespace nonsep::detail
