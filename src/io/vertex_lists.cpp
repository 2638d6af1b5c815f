// Lists of vertex names: the pairs of a batch, and a path.
#include "io/tables/rows.hpp"
#include "io/text_readers.hpp"
#include "network/network_data.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/network_builder.hpp"

namespace nonsep::detail {
namespace {

std::pair<Vertex, Vertex> read_pair(const Text& text, const Rows& rows, const VertexNames& names,
                                    bool suggest) {
  std::span<const std::string_view> fields = rows.fields();
  rows.require_sound(text);
  while (fields.back().empty()) fields = fields.first(fields.size() - 1);
  if (fields.size() != 2) {
    text.expected(
        rows.line(), "two names", rows.raw(),
        "separate them as in the other lines, and put double quotes around a name with spaces");
  }
  const Vertex source = names.find(fields[0], suggest);
  return {source, names.find(fields[1], suggest)};
}

}  // namespace

Pairs read_pairs(const Text& text, const Network& network) {
  // A suggestion costs a pass over all names.
  constexpr std::size_t most_suggestions = 20;
  const VertexNames& names = NetworkData::of(network).names;
  Pairs result;
  for (Rows rows(text.content(), detect_delimiter(text.content()), false); rows.next();) {
    const std::vector<std::string_view>& fields = rows.fields();
    const bool may_be_header =
        result.pairs.empty() && find_end_columns({fields.begin(), fields.end()});
    if ((rows.is_comment() || may_be_header ||
         (rows.line() == 1 && rows.raw().starts_with("sep="))) &&
        names.matches(fields[0]).empty()) {
      continue;
    }
    try {
      result.pairs.push_back(read_pair(text, rows, names, result.faults.size() < most_suggestions));
    } catch (const InputError& error) {
      const Message& fault = error.message();
      result.faults.push_back(
          {result.pairs.size(), std::string(fields[0]),
           std::string(fields.size() > 1 ? fields[1] : ""),
           text.message(rows.line(), fault.value, fault.problem, fault.remedy)});
      result.pairs.emplace_back(none, none);
    }
  }
  return result;
}

std::vector<Vertex> read_vertices(const Text& text, const Network& network) {
  std::vector<Vertex> vertices;
  for (Rows rows(text.content(), ','); rows.next();) {
    try {
      rows.require_sound(text);
      for (const std::string_view name : rows.fields()) vertices.push_back(network.find(name));
    } catch (const InputError& error) {
      text.fail(contains(text.content(), "\n") ? rows.line() : 0, error.message());
    }
  }
  return vertices;
}

}  // namespace nonsep::detail
