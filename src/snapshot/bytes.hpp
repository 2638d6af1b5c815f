// Numbers are unsigned LEB128, doubles are their eight bytes from the lowest, and texts and lists
// start with their size.
#pragma once

#include <bit>
#include <span>
#include <string>
#include <vector>

#include "geometry/geometry.hpp"
#include "nonsep/errors.hpp"

namespace nonsep::detail {

/// FNV-1a, in which any one changed byte changes the sum.
inline std::uint64_t checksum_of(std::string_view bytes) {
  std::uint64_t sum = 0xcbf29ce484222325;
  for (const char byte : bytes) sum = (sum ^ static_cast<std::uint8_t>(byte)) * 0x100000001b3;
  return sum;
}

class ByteWriter {
 public:
  void number(std::uint64_t value) {
    for (; value >= 0x80; value >>= 7) bytes += static_cast<char>(value | 0x80);
    bytes += static_cast<char>(value);
  }
  void word(std::uint64_t value) {
    for (int shift = 0; shift < 64; shift += 8) bytes += static_cast<char>(value >> shift);
  }
  void real(double value) { word(std::bit_cast<std::uint64_t>(value)); }
  void text(std::string_view value) {
    number(value.size());
    bytes += value;
  }
  template <class Items, class Write>
  void list(const Items& items, const Write& write) {
    number(items.size());
    for (const auto& item : items) write(item);
  }
  void points(std::span<const Point> all) {
    list(all, [&](const Point& point) {
      real(point.x);
      real(point.y);
    });
  }

  std::string bytes;
};

class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  static void require(bool condition) {
    if (!condition) throw InputError(Message{"the stored network is damaged", "store it again"});
  }
  [[nodiscard]] bool is_at_end() const { return rest_.empty(); }

  std::uint64_t number() {
    std::uint64_t value = 0;
    for (int shift = 0;; shift += 7) {
      require(shift < 64);
      const auto byte = static_cast<std::uint8_t>(take(1)[0]);
      value |= std::uint64_t{byte & 0x7fU} << shift;
      if (byte < 0x80) return value;
    }
  }
  std::uint32_t below(std::uint64_t bound) {
    const std::uint64_t value = number();
    require(value < bound);
    return static_cast<std::uint32_t>(value);
  }
  /// Of a list whose items take a byte or more each.
  std::uint32_t size() { return below(std::min<std::size_t>(rest_.size(), none)); }
  double real() { return std::bit_cast<double>(word()); }
  std::uint64_t word() {
    std::uint64_t bits = 0;
    for (int shift = 0; shift < 64; shift += 8)
      bits |= std::uint64_t{static_cast<std::uint8_t>(take(1)[0])} << shift;
    return bits;
  }
  /// From 0 to 1.
  double share() {
    const double value = real();
    require(value >= 0 && value <= 1);
    return value;
  }
  template <class Read>
  auto list(const Read& read) {
    std::vector<decltype(read())> all;
    for (std::uint32_t left = size(); left > 0; --left) all.push_back(read());
    return all;
  }
  std::vector<std::uint32_t> ids(std::size_t bound) {
    std::vector<std::uint32_t> list(size());
    for (std::uint32_t& id : list) id = below(bound);
    return list;
  }
  std::string text() { return std::string(take(number())); }
  std::vector<Point> points() {
    std::vector<Point> all(size());
    for (Point& point : all) point = {real(), real()};
    return all;
  }

 private:
  std::string_view take(std::size_t size) {
    require(size <= rest_.size());
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  std::string_view rest_;
};

}  // namespace nonsep::detail
