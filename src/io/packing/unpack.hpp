#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "io/input_file.hpp"

namespace nonsep::detail {

/// Replaces gzip, bzip2 or xz data, or a zip archive of one file, by its content. Returns the name
/// that this would have.
std::string unpack(const NamedFile& file, Bytes& bytes);

/// The most that so many bytes may unpack to.
std::size_t unpacking_limit(std::size_t packed);

/// A growing buffer for unpacked data, which fails at the limit for the packed size.
class Unpacked {
 public:
  Unpacked(const NamedFile& file, const char* kind, std::size_t limit)
      : file_(file), kind_(kind), limit_(limit) {}

  /// Makes room, and returns how much, which fits in 31 bits.
  unsigned make_room();
  [[nodiscard]] char* end() { return bytes_.data() + size_; }
  void add(std::size_t size) { size_ += size; }
  [[noreturn]] void fail(bool is_truncated) const;
  Bytes take() &&;

 private:
  [[noreturn]] void refuse_size() const;

  const NamedFile& file_;
  std::string kind_;
  std::size_t limit_;
  Bytes bytes_;
  std::size_t size_ = 0;
};

// Each throws InputError if the data is damaged, or this build lacks the library.
void unpack_gzip(const NamedFile& file, std::string_view packed, Unpacked& output);
void unpack_bzip2(const NamedFile& file, std::string_view packed, Unpacked& output);
void unpack_xz(const NamedFile& file, std::string_view packed, Unpacked& output);

}  // namespace nonsep::detail
