#include "report/json_writer.hpp"

#include "report/escape.hpp"

namespace nonsep::detail {

JsonWriter& JsonWriter::raw(std::string_view token) {
  const char last = text_.back();
  if (last != '{' && last != '[' && last != ' ') text_ += ", ";
  text_ += token;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name).text_ += ": ";
  return *this;
}

JsonWriter& JsonWriter::string(std::string_view text) {
  append_json_string(raw({}).text_, text);
  return *this;
}

JsonWriter& JsonWriter::number(Length value) {
  return raw(to_string(value));
}

}  // namespace nonsep::detail
