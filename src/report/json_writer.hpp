#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "nonsep/graph.hpp"

namespace nonsep::detail {

/// Writes one JSON object on one line, piece by piece: a document tree for a path of a million
/// vertices would take more memory than the search.
class JsonWriter {
 public:
  JsonWriter& key(std::string_view name);

  JsonWriter& string(std::string_view text);
  JsonWriter& number(Length value);
  JsonWriter& boolean(bool value) { return raw(value ? "true" : "false"); }
  JsonWriter& null() { return raw("null"); }
  JsonWriter& number_or_null(const std::optional<Length>& value) {
    return value ? number(*value) : null();
  }
  JsonWriter& string_or_null(const std::optional<std::string>& text) {
    return text ? string(*text) : null();
  }

  /// An array with `write(item)` for each item.
  template <class Items, class Write>
  JsonWriter& array(const Items& items, const Write& write) {
    raw("[");
    for (const auto& item : items) write(item);
    text_ += ']';
    return *this;
  }

  template <class Write>
  JsonWriter& object(const Write& write_members) {
    raw("{");
    write_members();
    text_ += '}';
    return *this;
  }

  /// The finished line.
  std::string finish() && { return std::move(text_.append("}\n")); }

 private:
  JsonWriter& raw(std::string_view token);

  std::string text_ = "{";
};

}  // namespace nonsep::detail
