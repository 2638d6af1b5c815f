#include "io/packing/unpack.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "io/limits.hpp"
#include "io/packing/zip.hpp"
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

/// The one graph in an archive. Empty for a workbook or a Shapefile, which stay packed.
std::string only_member(const NamedFile& file, const std::vector<std::string>& names) {
  const auto stays_packed = [](const std::string& name) {
    return is_among(name, {"[Content_Types].xml", "mimetype"}) || name.starts_with("xl/") ||
           lower_case(name).ends_with(".shp");
  };
  if (std::ranges::any_of(names, stays_packed)) return {};
  if (names.size() == 1) return names[0];
  file.fail(
      0, {},
      "the zip archive holds " +
          (names.empty() ? "no data" : count_of(names.size(), "file") + ": " + quote_all(names)),
      "unpack it, and give the file with the edges");
}

}  // namespace

std::size_t unpacking_limit(std::size_t packed) {
  return std::clamp(limits::packing_ratio * packed, limits::unpacked_allowance, limits::text_bytes);
}

void Unpacked::refuse_size() const {
  file_.fail(0, {},
             "the " + kind_ + " data unpacks to more than " + std::to_string(limit_ >> 20) +
                 " MiB, the limit for its size",
             "if that is intended, unpack it first");
}

unsigned Unpacked::make_room() {
  if (size_ == limit_) refuse_size();
  if (size_ == bytes_.size())
    bytes_.resize(std::min(std::max<std::size_t>(2 * size_, 1 << 16), limit_));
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
  const std::size_t limit = unpacking_limit(bytes.size());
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
    if (is_zip) {
      ZipArchive archive(file, view(bytes), limit);
      const std::string member = only_member(file, archive.names());
      if (member.empty()) return name.string();
      name = member;
      bytes = *archive.read(member);
      continue;
    }
    Unpacked output(file, found->name, limit);
    found->unpack(file, view(bytes), output);
    if (is_among(lower_case(name.extension().string()), {".gz", ".xz", ".bz2"}))
      name.replace_extension();
    bytes = std::move(output).take();
  }
}

}  // namespace nonsep::detail
