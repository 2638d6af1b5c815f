#include "io/packing/zip.hpp"

#include "io/packing/unpack.hpp"

#ifdef NONSEP_HAS_MINIZIP
#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <memory>
#include <vector>

#include "support/words.hpp"

namespace nonsep::detail {
namespace {

/// Lets minizip read from memory.
struct MemoryFile {
  std::string_view bytes;
  std::size_t position = 0;

  zlib_filefunc64_def functions() {
    zlib_filefunc64_def calls{};
    calls.opaque = this;
    calls.zopen64_file = [](void* self, const void* /*name*/, int /*mode*/) { return self; };
    calls.zread_file = [](void* self, void* /*stream*/, void* buffer, uLong size) -> uLong {
      auto& file = *static_cast<MemoryFile*>(self);
      const std::size_t copied = file.bytes.copy(static_cast<char*>(buffer), size, file.position);
      file.position += copied;
      return copied;
    };
    calls.ztell64_file = [](void* self, void* /*stream*/) -> ZPOS64_T {
      return static_cast<MemoryFile*>(self)->position;
    };
    calls.zseek64_file = [](void* self, void* /*stream*/, ZPOS64_T offset, int origin) -> long {
      auto& file = *static_cast<MemoryFile*>(self);
      if (origin != ZLIB_FILEFUNC_SEEK_SET)
        offset += origin == ZLIB_FILEFUNC_SEEK_CUR ? file.position : file.bytes.size();
      if (offset > file.bytes.size()) return -1;
      file.position = offset;
      return 0;
    };
    calls.zclose_file = calls.zerror_file = [](void* /*self*/, void* /*stream*/) { return 0; };
    return calls;
  }
};

/// Folders, macOS's shadow files, and what explains the data.
bool is_accessory(const std::string& name) {
  const std::filesystem::path path(lower_case(name));
  return !path.has_filename() || path.filename().string().starts_with('.') ||
         name.starts_with("__MACOSX") ||
         is_among(path.stem().string(),
                  {"readme", "license", "licence", "copying", "citation", "thumbs"}) ||
         is_among(path.extension().string(), {".html", ".md", ".pdf", ".bib", ".png", ".jpg"});
}

}  // namespace

struct ZipArchive::State {
  MemoryFile memory;
  std::unique_ptr<void, int (*)(unzFile)> archive{nullptr, unzClose};
  std::vector<unz64_file_pos> places = {};
};

ZipArchive::ZipArchive(const NamedFile& file, std::string_view packed, std::size_t limit)
    : file_(file), room_(limit), state_(std::make_unique<State>(State{{packed}})) {
  if (packed.starts_with("PK\x05\x06"))
    file.fail(0, {}, "the zip archive is empty", "check what wrote it");
  const Unpacked output(file, "zip", limit);
  zlib_filefunc64_def calls = state_->memory.functions();
  state_->archive.reset(unzOpen2_64("", &calls));
  void* const archive = state_->archive.get();
  if (archive == nullptr) output.fail(true);
  for (int status = unzGoToFirstFile(archive); status != UNZ_END_OF_LIST_OF_FILE;
       status = unzGoToNextFile(archive)) {
    std::array<char, 1024> name{};
    unz64_file_pos place{};
    if (status != UNZ_OK || unzGetFilePos64(archive, &place) != UNZ_OK ||
        unzGetCurrentFileInfo64(archive, nullptr, name.data(), name.size() - 1, nullptr, 0, nullptr,
                                0) != UNZ_OK)
      output.fail(false);
    if (is_accessory(name.data())) continue;
    names_.emplace_back(name.data());
    state_->places.push_back(place);
  }
}

std::optional<Bytes> ZipArchive::read(std::string_view name) {
  const auto found = std::ranges::find(names_, lower_case(name), lower_case);
  if (found == names_.end()) return std::nullopt;
  void* const archive = state_->archive.get();
  unz_file_info64 facts{};
  if (unzGoToFilePos64(archive, &state_->places[found - names_.begin()]) != UNZ_OK ||
      unzGetCurrentFileInfo64(archive, &facts, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK ||
      (facts.flag & 1) != 0 || unzOpenCurrentFile(archive) != UNZ_OK) {
    file_.fail(
        0, name,
        quote(name) + " in the zip archive is encrypted, damaged, or packed by a rare method",
        "unpack it first");
  }
  Unpacked output(file_, "zip", room_);
  for (int size = 1; size > 0; output.add(size)) {
    const unsigned room = output.make_room();
    size = unzReadCurrentFile(archive, output.end(), room);
    if (size < 0) output.fail(false);
  }
  unzCloseCurrentFile(archive);
  Bytes bytes = std::move(output).take();
  // Minizip skips its own check where it has misread a 64-bit size.
  if (crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()) != facts.crc)
    file_.fail(0, name, "the zip data is damaged: the checksum of " + quote(name) + " is wrong",
               "get the file again");
  room_ -= bytes.size();
  return bytes;
}

}  // namespace nonsep::detail

#else

namespace nonsep::detail {

struct ZipArchive::State {};

ZipArchive::ZipArchive(const NamedFile& file, std::string_view /*packed*/, std::size_t limit)
    : file_(file), room_(limit) {
  refuse_without(file, "opening a zip archive or a workbook", "libminizip-dev");
}

std::optional<Bytes> ZipArchive::read(std::string_view /*name*/) {
  return std::nullopt;
}

}  // namespace nonsep::detail

#endif

nonsep::detail::ZipArchive::ZipArchive(const InputFile& file)
    : ZipArchive(file, view(file.bytes), unpacking_limit(file.bytes.size())) {}

nonsep::detail::ZipArchive::~ZipArchive() = default;
