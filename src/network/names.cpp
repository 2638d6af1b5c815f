#include "network/names.hpp"

#include <algorithm>
#include <utility>

#include "network/unicode.hpp"
#include "nonsep/errors.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
Vertex VertexNames::append(std::string_view id) {
  for (Vertex vertex = 0; numbered_ && vertex < count_; ++vertex) ids_.insert(this->id(vertex));
  numbered_ = false;
  return insert(id);
}

void VertexNames::set_label(Vertex vertex, std::string_view label) {
  // Diagram editors break long labels into lines, which nobody could type.
  std::string flat(trim(label));
  std::replace(flat.begin(), flat.end(), '\n', ' ');
  if (flat.empty() || !this->label(vertex).empty()) return;
  if (labels_.size() <= vertex) labels_.resize(vertex + 1);
  by_label_[flat].push_back(vertex);
  labels_[vertex] = std::move(flat);
}

std::string VertexNames::id(Vertex vertex) const {
  return numbered_ ? std::to_string(vertex + first_) : std::string(ids_[vertex]);
}

std::string_view VertexNames::label(Vertex vertex) const {
  return vertex < labels_.size() ? labels_[vertex] : std::string_view();
}

std::string VertexNames::display(Vertex vertex) const {
  if (label(vertex).empty()) return id(vertex);
  const std::string& text = labels_[vertex];
  const Vertex namesake = with_id(text);
  const bool unique = by_label_.at(text).size() == 1 && (namesake == none || namesake == vertex);
  return unique ? text : text + " (id:" + id(vertex) + ")";
}

Vertex VertexNames::with_id(std::string_view id) const {
  if (!numbered_) return ids_.find(id);
  const std::optional<std::uint64_t> number = parse_count(id);
  if (!number || *number < first_ || *number - first_ >= count_) return none;
  return static_cast<Vertex>(*number - first_);
}

std::vector<Vertex> VertexNames::with_label(std::string_view label) const {
  if (!has_labels()) return {};
  const auto found = by_label_.find(std::string(label));
  return found == by_label_.end() ? std::vector<Vertex>() : found->second;
}

std::vector<Vertex> VertexNames::matches(std::string_view name) const {
  std::vector<Vertex> found = with_label(name);
  Vertex by_id = with_id(name);
  if (found.empty() && by_id == none) {
    if (name.starts_with("label:")) return with_label(name.substr(6));
    if (name.starts_with("id:")) by_id = with_id(name.substr(3));
  }
  if (by_id != none && label(by_id) != name) found.insert(found.begin(), by_id);
  return found;
}

Vertex VertexNames::find(std::string_view name, bool suggest) const {
  const std::vector<Vertex> found = matches(name);
  if (found.size() == 1) return found[0];
  if (found.size() > 1) {
    std::vector<std::string> candidates;
    candidates.reserve(found.size());
    for (const Vertex vertex : found) candidates.push_back("id:" + id(vertex));
    std::string remedy = "choose from " + quote_all(candidates);
    if (const Vertex by_id = with_id(name); by_id != none && found.size() == 2) {
      remedy += " (the first has it as its id, the second as its label)";
    }
    throw InputError(
        Message{"the name " + quote(name) + " is ambiguous", remedy, std::string(name)});
  }
  std::string remedy;
  if (size() == 0) {
    remedy = "the graph is empty";
  } else if (numbered_ && !has_labels()) {
    remedy = "the vertices are numbered from " + id(0) + " to " + id(size() - 1);
  } else if (suggest) {
    const std::string guess = nearest(name);
    remedy = guess.empty() ? "give an id or a label, such as " + quote(display(0))
                           : "did you mean " + quote(guess) + "?";
  }
  throw InputError(Message{"there is no vertex " + quote(name), remedy, std::string(name)});
}

std::string VertexNames::nearest(std::string_view name) const {
  const std::string wanted = folded(name);
  std::string best;
  std::size_t least = std::string::npos;
  for (Vertex vertex = 0; vertex < size(); ++vertex) {
    for (const std::string& candidate : {std::string(label(vertex)), id(vertex)}) {
      if (candidate.empty()) continue;
      const std::size_t distance = edit_distance(wanted, folded(candidate));
      if (distance >= least || !is_alike(wanted, folded(candidate))) continue;
      best = candidate;
      least = distance;
    }
  }
  return best;
}

}  // namespace nonsep::detail
