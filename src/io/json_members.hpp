#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace nonsep::detail {

/// Flattens what is inside one JSON object into names and values. The members of a nested object
/// get names such as "data.weight". A list stands as its text, since NetworkX writes tuples that
/// way, as ids too.
class JsonMembers {
 public:
  /// Of the value that the last call has completed.
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool is_nested() const { return !prefixes_.empty(); }
  [[nodiscard]] const std::string& list() const { return list_; }

  void key(std::string_view name) {
    if (list_depth_ > 0) return;
    name_.resize(prefixes_.empty() ? 0 : prefixes_.back());
    name_ += name;
  }

  void open(bool is_object) {
    if (is_object && list_depth_ == 0) {
      prefixes_.push_back((name_ += '.').size());
      return;
    }
    if (list_depth_++ == 0) list_.clear();
    append("[");
  }

  /// Returns whether that completes list().
  bool close() {
    if (list_depth_ == 0) {
      prefixes_.pop_back();
      return false;
    }
    list_ += ']';
    return --list_depth_ == 0;
  }

  /// Returns whether it is a member's whole value, rather than a part of a list.
  bool value(std::string_view word) {
    if (list_depth_ > 0) append(word);
    return list_depth_ == 0;
  }

 private:
  void append(std::string_view word) {
    if (!list_.empty() && list_.back() != '[') list_ += ',';
    list_ += word;
  }

  std::string name_;
  std::vector<std::size_t> prefixes_;  ///< per open object: the size of its members' prefix
  std::size_t list_depth_ = 0;
  std::string list_;
};

}  // namespace nonsep::detail
