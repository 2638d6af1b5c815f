#include "support/name_queue.hpp"

#include <utility>

#include "support/two_cores.hpp"

namespace nonsep::detail {

void NameQueue::insert(Batch& batch) {
  constexpr std::size_t ahead = 16;
  const auto name = [&](std::size_t place) {
    const std::size_t start = place == 0 ? 0 : batch.ends[place - 1];
    return std::string_view(batch.characters.data() + start, batch.ends[place] - start);
  };
  for (std::size_t place = 0; place < batch.ends.size(); ++place) {
    if (place + ahead < batch.ends.size()) table_.prefetch(name(place + ahead));
    numbers_.push_back(table_.insert(name(place)));
  }
  batch.characters.clear();
  batch.ends.clear();
}

void NameQueue::hand_over() {
  if (aside_.valid()) aside_.get();
  std::swap(filling_, inserting_);
  aside_ = start_aside([this] { insert(inserting_); });
}

Array<std::uint32_t> NameQueue::settle() {
  if (aside_.valid()) aside_.get();
  insert(filling_);
  return std::exchange(numbers_, {});
}

}  // namespace nonsep::detail
