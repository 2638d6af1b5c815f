#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "support/array.hpp"
#include "support/string_table.hpp"

namespace nonsep::detail {

/// The items of a list as Python or JSON writes it, or else the value itself.
std::vector<std::string_view> items_of(std::string_view value);

/// One attribute of vertices or of records, as text. It takes memory only for the values that are
/// given, however many items fall back on its default.
class Attribute {
 public:
  explicit Attribute(std::string name) : name_(std::move(name)) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::string& fallback() const { return fallback_; }
  void set_fallback(std::string_view value) { fallback_ = value; }

  /// Of two values for one item, the first counts.
  void set(std::uint32_t item, std::string_view value);
  /// Look-ups need this if items have come out of order.
  void sort();
  [[nodiscard]] std::string_view operator[](std::uint32_t item) const;

  /// The values that are given, by their place.
  [[nodiscard]] std::uint32_t size() const { return size32(ends_); }
  [[nodiscard]] std::uint32_t item_at(std::uint32_t place) const {
    return items_.empty() ? place : items_[place];
  }
  [[nodiscard]] std::string_view value_at(std::uint32_t place) const {
    const std::size_t start = place == 0 ? 0 : ends_[place - 1];
    return {characters_.data() + start, ends_[place] - start};
  }

 private:
  std::string name_;
  std::string fallback_;
  Array<char> characters_;
  Array<std::size_t> ends_;
  Array<std::uint32_t> items_;  ///< empty while each value's place is its item
};

/// Attributes by name. References to them stay valid.
class AttributeTable {
 public:
  /// Adds it if it is new.
  Attribute& insert(std::string_view name);
  /// Exactly, or else in another case. Null if there is none.
  [[nodiscard]] const Attribute* find(std::string_view name) const;
  /// The same, or an InputError that lists the attributes of the `owners`.
  [[nodiscard]] const Attribute& require(std::string_view name, const char* owners) const;
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] const std::deque<Attribute>& all() const { return attributes_; }
  void sort();
  /// Notes an attribute that the file has, but that is not kept, for require() to mention.
  void pass_over(std::string_view name) { passed_over_.emplace_back(name); }
  /// Adds the other's values, where this has none.
  void fill_from(const AttributeTable& other);

 private:
  std::vector<std::string> passed_over_;
  StringTable names_;
  std::deque<Attribute> attributes_;
};

}  // namespace nonsep::detail
