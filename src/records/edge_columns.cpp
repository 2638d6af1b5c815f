#include "records/edge_columns.hpp"

#include <algorithm>
#include <utility>

#include "network/unicode.hpp"
#include "nonsep/network_builder.hpp"
#include "records/attribute_names.hpp"
#include "records/quantity.hpp"
#include "records/service_notes.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

constexpr int plain_rank = 3;

/// "weight" goes before "length_km", and each before the same name in a nested list.
int rank_of(std::string_view name, bool is_nested) {
  if (is_nested) name.remove_prefix(name.rfind('.') + 1);
  const int likeness = is_identifier(name) ? 0 : length_likeness(name);
  return likeness == 0 || is_nested ? likeness : likeness + plain_rank - 1;
}

bool is_duration(std::string_view value) {
  return contains(value, ":") &&
         value.find_first_not_of("0123456789:. days") == std::string_view::npos;
}

}  // namespace

bool is_wanted(const ReadOptions& options, std::string_view attribute) {
  if (!options.attributes) return true;
  const std::string key = folded(attribute);
  return std::any_of(options.attributes->begin(), options.attributes->end(),
                     [&](const std::string& name) { return folded(name) == key; });
}

void EdgeColumn::sample(std::string_view value) {
  ++sampled;
  if (parse_real(value) || looks_like_quantity(value) ||
      is_among(lower_case(value), {"nan", "inf", "infinity"})) {
    ++numbers;
  } else if (split_quantity(value) || is_duration(value)) {
    ++near_numbers;
  }
}

EdgeColumn& EdgeColumns::insert(std::string_view name, std::size_t number, bool is_nested) {
  const std::uint32_t place = names_.find(name);
  return place == none ? add(name, number, is_nested, false) : columns_[place];
}

EdgeColumn& EdgeColumns::insert_length(std::string_view name, std::size_t number) {
  if (defined_length_ != nullptr) return *defined_length_;
  const std::uint32_t place = names_.find(name);
  defined_length_ = place == none ? &add(name, number, false, true) : &columns_[place];
  if (!defined_length_->lengths)
    defined_length_->lengths = std::make_unique<LengthParser>(options_.decimal, semicolons);
  return *defined_length_;
}

EdgeColumn& EdgeColumns::add(std::string_view name, std::size_t number, bool is_nested,
                             bool is_length) {
  if (columns_.size() == most_attributes) {
    file_.fail(0, name,
               "the edges have more than " + std::to_string(most_attributes) +
                   " different attributes, the limit",
               "remove those that are not needed");
  }
  names_.insert(name);
  EdgeColumn& column =
      columns_.emplace_back(EdgeColumn{std::string(name), number, rank_of(name, is_nested)});
  column.holds_shapes = is_among(lower_case(name), {"geometry", "geom", "wkt"});
  const bool may_be_length = options_.weight.empty() ? column.rank > 0 : is_named(column);
  if (may_be_length && !options_.unweighted) {
    column.lengths = std::make_unique<LengthParser>(options_.decimal, semicolons);
  }
  const bool is_on_request = is_length || column.holds_shapes;
  const bool feeds_a_rule = names_a_way(name) || may_change_answers(name);
  if (feeds_a_rule || (is_wanted(options_, name) && (!is_on_request || options_.attributes))) {
    column.text = &kept_.insert(name);
  } else {
    kept_.pass_over(name);
  }
  return column;
}

void EdgeColumns::set_default(EdgeColumn& column, std::string_view value) {
  if (column.values > 0) return;
  column.sample(value);
  if (column.lengths) column.text = &kept_.insert(column.name);
  if (column.text != nullptr) column.text->set_fallback(value);
  column.parses_late = true;
}

std::vector<std::string> EdgeColumns::numeric_names() const {
  std::vector<std::string> names;
  for (const EdgeColumn& column : columns_) {
    if (column.is_numeric() && !is_identifier(column.name)) names.push_back(column.name);
  }
  return names;
}

bool EdgeColumns::is_named(const EdgeColumn& column) const {
  return folded(column.name) == folded(options_.weight) ||
         (column.number > 0 && parse_count(options_.weight) == column.number);
}

/// Exactly, or else in another case, or by its number.
EdgeColumn& EdgeColumns::named_column() {
  if (const std::uint32_t exact = names_.find(options_.weight); exact != none)
    return columns_[exact];
  std::vector<std::string> names;
  for (EdgeColumn& column : columns_) {
    if (is_named(column)) return column;
    names.push_back(column.name);
  }
  const std::string problem = "the edges have no attribute " + quote(options_.weight);
  if (names.empty())
    file_.fail(0, options_.weight, problem + ", nor any other", "leave out " + setting("weight"));
  file_.fail(0, options_.weight, problem,
             "give " + setting("weight") + " one of " + quote_all(names));
}

EdgeColumn* EdgeColumns::choose_length(std::size_t record_count, std::vector<Message>& notes) {
  if (options_.unweighted) return nullptr;
  if (!options_.weight.empty()) return &named_column();
  if (defined_length_ != nullptr || has_no_length) return defined_length_;
  std::vector<EdgeColumn*> obvious;
  int best = 1;
  for (EdgeColumn& column : columns_) {
    if (column.rank < best || (column.rank <= plain_rank && !column.is_numeric())) continue;
    if (column.rank > std::exchange(best, column.rank)) obvious.clear();
    obvious.push_back(&column);
  }
  if (obvious.size() == 1) return obvious[0];

  std::vector<std::string> names = obvious.empty() ? numeric_names() : std::vector<std::string>();
  for (const EdgeColumn* column : obvious) names.push_back(column->name);
  if (record_count == 0 || names.empty()) {
    note_near_numbers(notes);
    return nullptr;
  }
  Message doubt{obvious.empty() ? "no attribute is obviously the length"
                                : "several attributes could be the length",
                "choose with " + setting("weight") + " from " + quote_all(names) +
                    ", or count edges with " + setting("unweighted", "true")};
  if (options_.needs_lengths) file_.fail(0, std::move(doubt));
  notes.push_back(std::move(doubt));
  return nullptr;
}

void EdgeColumns::note_near_numbers(std::vector<Message>& notes) const {
  for (const EdgeColumn& column : columns_) {
    const std::size_t likely = column.numbers + column.near_numbers;
    if (likely == 0 || is_identifier(column.name) ||
        (2 * likely < column.sampled && column.rank == 0))
      continue;
    notes.push_back(
        {"each edge counts 1, although " + quote(column.name) + " may hold lengths",
         "if so, make its values plain numbers and give " + setting("weight", column.name),
         column.name});
    return;
  }
}

}  // namespace nonsep::detail
