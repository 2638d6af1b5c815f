#include "network/attributes.hpp"

#include <algorithm>
#include <numeric>

#include "network/unicode.hpp"
#include "nonsep/errors.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

std::vector<std::string_view> items_of(std::string_view value) {
  if (value.size() < 3 || !value.starts_with('[') || !value.ends_with(']')) return {value};
  std::vector<std::string_view> items;
  for (std::string_view rest = value.substr(1, value.size() - 2); !(rest = trim(rest)).empty();) {
    const bool is_quoted = rest[0] == '\'' || rest[0] == '"';
    const std::size_t end =
        std::min(is_quoted ? rest.find(rest[0], 1) : rest.find(','), rest.size());
    items.push_back(is_quoted ? rest.substr(1, end - 1) : trim(rest.substr(0, end)));
    rest.remove_prefix(std::min(rest.find(',', end), rest.size() - 1) + 1);
  }
  return items;
}

void Attribute::set(std::uint32_t item, std::string_view value) {
  if (item != size() || !items_.empty()) {
    for (std::uint32_t place = size32(items_); place < size(); ++place) items_.push_back(place);
    items_.push_back(item);
  }
  characters_.insert(characters_.end(), value.begin(), value.end());
  ends_.push_back(characters_.size());
}

void Attribute::sort() {
  if (std::is_sorted(items_.begin(), items_.end())) return;
  std::vector<std::uint32_t> places(size());
  std::iota(places.begin(), places.end(), 0);
  std::stable_sort(places.begin(), places.end(),
                   [&](auto a, auto b) { return items_[a] < items_[b]; });
  Attribute sorted(name_);
  sorted.set_fallback(fallback_);
  for (const std::uint32_t place : places) sorted.set(items_[place], value_at(place));
  *this = std::move(sorted);
}

std::string_view Attribute::operator[](std::uint32_t item) const {
  const auto place =
      items_.empty() ? item
                     : static_cast<std::uint32_t>(
                           std::lower_bound(items_.begin(), items_.end(), item) - items_.begin());
  return place < size() && item_at(place) == item ? value_at(place) : fallback_;
}

Attribute& AttributeTable::insert(std::string_view name) {
  const std::uint32_t number = names_.insert(name);
  if (number == attributes_.size()) attributes_.emplace_back(std::string(name));
  return attributes_[number];
}

const Attribute* AttributeTable::find(std::string_view name) const {
  if (const std::uint32_t exact = names_.find(name); exact != none) return &attributes_[exact];
  const std::string wanted = folded(name);
  for (const Attribute& attribute : attributes_) {
    if (folded(attribute.name()) == wanted) return &attribute;
  }
  return nullptr;
}

const Attribute& AttributeTable::require(std::string_view name, const char* owners) const {
  if (const Attribute* attribute = find(name)) return *attribute;
  std::vector<std::string> choices = names();
  for (const std::string& other : passed_over_) {
    if (find(other) == nullptr) choices.push_back(other);
  }
  std::string remedy =
      choices.empty() ? "they have none at all" : "choose from " + quote_all(choices);
  if (std::count(choices.begin(), choices.end(), name) > 0)
    remedy = "keep it when you read the file";
  throw InputError(Message{std::string("the ") + owners + " have no attribute " + quote(name),
                           remedy, std::string(name)});
}

void AttributeTable::fill_from(const AttributeTable& other) {
  for (const Attribute& theirs : other.attributes_) {
    Attribute& own = insert(theirs.name());
    own.set_fallback(theirs.fallback());
    for (std::uint32_t place = 0; place < theirs.size(); ++place)
      own.set(theirs.item_at(place), theirs.value_at(place));
  }
  passed_over_ = other.passed_over_;
  sort();
}

std::vector<std::string> AttributeTable::names() const {
  std::vector<std::string> names;
  names.reserve(attributes_.size());
  for (const Attribute& attribute : attributes_) names.push_back(attribute.name());
  return names;
}

void AttributeTable::sort() {
  for (Attribute& attribute : attributes_) attribute.sort();
}

}  // namespace nonsep::detail
