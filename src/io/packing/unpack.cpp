#include "io/packing/unpack.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "io/limits.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

using namespace std::string_view_literals;

struct Compression {
  const char* name;
  bool (*recognises)(std::string_view bytes);
  void (*unpack)(const NamedFile&, std::string_view, Unpacked&);
};

constexpr std::array<Compression, 3> compressions{{
    {"gzip", [](std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }, unpack_gzip},
    {"xz", [](std::string_view bytes) { return bytes.starts_with("\xfd\x37zXZ\0"sv); }, unpack_xz},
    {"bzip2",
     [](std::string_view bytes) {
       return bytes.starts_with("BZh") && bytes.size() > 4 &&
              is_among(bytes.substr(4, 3), {"1AY", "\x17rE"});
     },
     unpack_bzip2},
}};

}  // namespace

void Unpacked::refuse_size() const {
  file_.fail(0, {},
             "the " + kind_ + " data unpacks to more than " + std::to_string(limit_ >> 20) +
                 " MiB, the limit for its size",
             "if that is intended, unpack it first");
}

void Unpacked::claim(std::uint64_t size) {
  if (size > limit_ - size_) refuse_size();
  size_ += size;
}

unsigned Unpacked::make_room() {
  if (size_ == limit_) refuse_size();
  if (size_ == bytes_.size()) bytes_.resize(std::clamp<std::size_t>(2 * size_, 1 << 20, limit_));
  return static_cast<unsigned>(std::min<std::size_t>(bytes_.size() - size_, 1 << 30));
}

void Unpacked::fail(bool is_truncated) const {
  file_.fail(0, {}, "the " + kind_ + " data is " + (is_truncated ? "truncated" : "damaged"),
             "get the file again");
}

Bytes Unpacked::take() && {
  bytes_.resize(size_);
  return std::move(bytes_);
}

std::string unpack(const NamedFile& file, Bytes& bytes) {
  constexpr int most_layers = 2;
  const std::size_t limit = std::clamp(limits::packing_ratio * bytes.size(),
                                       limits::unpacked_allowance, limits::text_bytes);
  std::filesystem::path name = file.name();
  for (int layer = 0;; ++layer) {
    const auto* const found =
        std::find_if(compressions.begin(), compressions.end(),
                     [&](const Compression& kind) { return kind.recognises(view(bytes)); });
    const bool is_zip =
        view(bytes).starts_with("PK\x03\x04") || view(bytes).starts_with("PK\x05\x06");
    if (found == compressions.end() && !is_zip) return name.string();
    if (layer == most_layers)
      file.fail(0, {}, "the file is compressed three times", "unpack it once");
    Unpacked output(file, is_zip ? "zip" : found->name, limit);
    if (is_zip) {
      const std::string member = unpack_zip(file, view(bytes), output);
      if (member.empty()) return name.string();
      name = member;
    } else {
      found->unpack(file, view(bytes), output);
      if (is_among(lower_case(name.extension().string()), {".gz", ".xz", ".bz2"}))
        name.replace_extension();
    }
    bytes = std::move(output).take();
  }
}

}  // namespace nonsep::detail
