// Lists of vertex names: the pairs of a batch, and a path.
#include "io/tables/rows.hpp"
#include "io/text_readers.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/network_builder.hpp"
#include "places/places.hpp"

namespace nonsep::detail {
namespace {

/// The row's names. The comma in a place such as "@1,2" parts nothing, even without quotes.
std::vector<std::string> names_in(const Rows& rows, const VertexNames& names) {
  std::vector<std::string> found;
  for (const std::string_view field : rows.fields()) {
    const std::size_t at = found.empty() ? std::string::npos : found.back().rfind('@');
    const bool continues = at != std::string::npos && parse_real(found.back().substr(at + 1)) &&
                           parse_real(field.substr(0, field.find_first_of(" \t"))) &&
                           names.matches(found.back()).empty();
    continues ? found.back().append(",").append(field) : found.emplace_back(field);
  }
  return found;
}

/// The columns that a header names.
struct PairColumns {
  std::size_t source = 0;
  std::size_t target = 1;
  std::size_t count = 2;
};

/// A quote that is never closed should spoil only its own line.
bool has_sound_quotes(const Text& text, char delimiter) {
  for (Rows rows(text.content(), delimiter); rows.next();) {
    if (rows.fault()) return false;
  }
  return true;
}

std::pair<Vertex, Vertex> read_pair(const Text& text, const Rows& rows, const PairColumns& columns,
                                    const NetworkData& network, bool suggest,
                                    std::vector<Message>& notes) {
  rows.require_sound(text);
  std::vector<std::string> fields = names_in(rows, network.names);
  while (fields.back().empty()) fields.pop_back();
  if (fields.size() == 1 && contains(fields[0], "@")) {
    Rows words(rows.raw(), blanks);
    words.next();
    fields.assign(words.fields().begin(), words.fields().end());
  }
  if (fields.size() <= std::max(columns.source, columns.target) || fields.size() > columns.count) {
    text.expected(
        rows.line(), "two names", rows.raw(),
        "separate them as in the other lines, and put double quotes around a name with spaces");
  }
  const Vertex source = find_vertex(network, fields[columns.source], notes, suggest);
  return {source, find_vertex(network, fields[columns.target], notes, suggest)};
}

}  // namespace

Pairs read_pairs(const Text& text, const Network& network) {
  // A suggestion costs a pass over all names.
  constexpr std::size_t most_suggestions = 20;
  const VertexNames& names = NetworkData::of(network).names;
  Pairs result;
  PairColumns columns;
  const char delimiter = detect_delimiter(text.content());
  for (Rows rows(text.content(), delimiter, has_sound_quotes(text, delimiter)); rows.next();) {
    const std::vector<std::string_view>& fields = rows.fields();
    const auto field = [&](std::size_t place) {
      return std::string(place < fields.size() ? fields[place] : "");
    };
    const auto header =
        result.pairs.empty() ? find_end_columns({fields.begin(), fields.end()}) : std::nullopt;
    if ((rows.is_comment() || header || (rows.line() == 1 && rows.raw().starts_with("sep="))) &&
        names.matches(fields[0]).empty()) {
      if (header && !rows.is_comment()) columns = {header->first, header->second, fields.size()};
      continue;
    }
    try {
      result.pairs.push_back(read_pair(text, rows, columns, NetworkData::of(network),
                                       result.faults.size() < most_suggestions, result.notes));
    } catch (const InputError& error) {
      const Message& fault = error.message();
      result.faults.push_back(
          {result.pairs.size(), field(columns.source), field(columns.target),
           text.message(rows.line(), fault.value, fault.problem, fault.remedy)});
      result.pairs.emplace_back(none, none);
    }
  }
  return result;
}

VertexList read_vertices(const Text& text, const Network& network) {
  VertexList list;
  for (Rows rows(text.content(), ','); rows.next();) {
    try {
      rows.require_sound(text);
      for (const std::string& name : names_in(rows, NetworkData::of(network).names))
        list.vertices.push_back(network.find(name, list.notes));
    } catch (const InputError& error) {
      text.fail(contains(text.content(), "\n") ? rows.line() : 0, error.message());
    }
  }
  return list;
}

}  // namespace nonsep::detail
