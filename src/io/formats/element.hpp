#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text.hpp"

namespace nonsep::detail {

/// A node or an edge of a nested format, whose attributes may come in any order.
class Element {
 public:
  struct Entry {
    std::string name;
    std::string value;
    std::size_t line;
  };

  /// Starts the next element, in the storage of the last.
  void reset(std::size_t first_line) {
    line = first_line;
    count_ = 0;
  }
  void add(std::string_view name, std::string_view value, std::size_t at) {
    if (count_ == entries_.size()) entries_.emplace_back();
    Entry& entry = entries_[count_++];
    entry.name = name;
    entry.value = value;
    entry.line = at;
  }
  [[nodiscard]] std::span<const Entry> attributes() const { return {entries_.data(), count_}; }

  /// Empty if it has none. Fails if it has two.
  [[nodiscard]] std::string_view find(const Text& text, std::string_view name) const {
    const Entry* found = nullptr;
    for (const Entry& entry : attributes()) {
      if (entry.name != name) continue;
      if (found != nullptr)
        text.fail(entry.line, entry.value, quote(name) + " is given twice", "remove one");
      found = &entry;
    }
    return found == nullptr ? std::string_view() : found->value;
  }

  [[nodiscard]] std::string_view require(const Text& text, std::string_view name) const {
    const std::string_view value = find(text, name);
    if (value.data() == nullptr)
      text.fail(line, {}, "this node or edge has no " + quote(name), "add one");
    return value;
  }

  std::size_t line = 0;

 private:
  std::vector<Entry> entries_;
  std::size_t count_ = 0;
};

}  // namespace nonsep::detail
