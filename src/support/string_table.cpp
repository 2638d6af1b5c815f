#include "support/string_table.hpp"

#include <bit>
#include <functional>
#include <utility>

namespace nonsep::detail {
namespace {

constexpr std::size_t longest_own_key = 7;

}  // namespace

std::uint64_t StringTable::key_of(std::string_view text) {
  if (text.size() > longest_own_key) {
    return std::hash<std::string_view>()(text) | std::uint64_t{1} << 63;
  }
  std::uint64_t key = 1;
  for (const char c : text) key = key << 8 | static_cast<unsigned char>(c);
  return key;
}

std::size_t StringTable::home_of(std::uint64_t key) const {
  key *= 0x9e3779b97f4a7c15;
  return ((key ^ key >> 32) * 0x9e3779b97f4a7c15) >> (std::countl_zero(slots_.size()) + 1);
}

std::size_t StringTable::slot_of(std::string_view text, std::uint64_t key) const {
  for (std::size_t i = home_of(key);; i = (i + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[i];
    if (slot.number == none) return i;
    if (slot.key == key && (text.size() <= longest_own_key || (*this)[slot.number] == text))
      return i;
  }
}

std::uint32_t StringTable::find(std::string_view text) const {
  return slots_[slot_of(text, key_of(text))].number;
}

std::uint32_t StringTable::insert(std::string_view text) {
  const std::uint64_t key = key_of(text);
  Slot& slot = slots_[slot_of(text, key)];
  if (slot.number != none) return slot.number;
  slot = {key, size()};
  characters_.insert(characters_.end(), text.begin(), text.end());
  starts_.push_back(characters_.size());
  if (std::size_t{2} * size() > slots_.size()) grow();
  return size() - 1;
}

void StringTable::grow() {
  const auto old = std::exchange(slots_, Array<Slot>(2 * slots_.size(), {0, none}));
  for (const Slot& slot : old) {
    if (slot.number == none) continue;
    std::size_t i = home_of(slot.key);
    while (slots_[i].number != none) i = (i + 1) & (slots_.size() - 1);
    slots_[i] = slot;
  }
}

}  // namespace nonsep::detail
