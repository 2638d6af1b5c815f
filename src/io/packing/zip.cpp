// A zip archive that holds one graph, perhaps beside a readme.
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

struct Member {
  std::string name;
  unz64_file_pos place;
  bool is_encrypted;
  std::uint64_t size;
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

std::vector<Member> list_members(unzFile archive, const Unpacked& output) {
  std::vector<Member> members;
  for (int status = unzGoToFirstFile(archive); status != UNZ_END_OF_LIST_OF_FILE;
       status = unzGoToNextFile(archive)) {
    std::array<char, 1024> name{};
    unz_file_info64 facts{};
    unz64_file_pos place{};
    if (status != UNZ_OK || unzGetFilePos64(archive, &place) != UNZ_OK ||
        unzGetCurrentFileInfo64(archive, &facts, name.data(), name.size() - 1, nullptr, 0, nullptr,
                                0) != UNZ_OK) {
      output.fail(false);
    }
    if (!is_accessory(name.data()))
      members.push_back({name.data(), place, (facts.flag & 1) != 0, facts.uncompressed_size});
  }
  return members;
}

}  // namespace

std::string unpack_zip(const NamedFile& file, std::string_view packed, Unpacked& output) {
  if (packed.starts_with("PK\x05\x06"))
    file.fail(0, {}, "the zip archive is empty", "check what wrote it");
  MemoryFile memory{packed};
  zlib_filefunc64_def calls = memory.functions();
  const std::unique_ptr<void, int (*)(unzFile)> archive(unzOpen2_64("", &calls), unzClose);
  if (!archive) output.fail(true);
  const std::vector<Member> members = list_members(archive.get(), output);
  std::vector<std::string> names;
  bool is_document = false;
  std::size_t shapefiles = 0;
  for (const Member& member : members) {
    is_document = is_document || is_among(member.name, {"[Content_Types].xml", "mimetype"}) ||
                  member.name.starts_with("xl/");
    shapefiles += lower_case(member.name).ends_with(".shp") ? 1 : 0;
    names.push_back(member.name);
  }
  if (is_document || shapefiles > 0) {
    for (const Member& member : members) output.claim(member.size);
    return {};
  }
  if (members.size() != 1) {
    file.fail(0, {},
              "the zip archive holds " +
                  (members.empty() ? "no data"
                                   : count_of(members.size(), "file") + ": " + quote_all(names)),
              "unpack it, and give the file with the edges");
  }
  if (members[0].is_encrypted || unzGoToFilePos64(archive.get(), &members[0].place) != UNZ_OK ||
      unzOpenCurrentFile(archive.get()) != UNZ_OK) {
    file.fail(
        0, names[0],
        quote(names[0]) + " in the zip archive is encrypted, damaged, or packed by a rare method",
        "unpack it first");
  }
  for (int size = 1; size > 0; output.add(size)) {
    const unsigned room = output.make_room();
    size = unzReadCurrentFile(archive.get(), output.end(), room);
    if (size < 0) output.fail(false);
  }
  if (unzCloseCurrentFile(archive.get()) != UNZ_OK) output.fail(false);  // the checksum
  return names[0];
}

}  // namespace nonsep::detail
#else
std::string nonsep::detail::unpack_zip(const NamedFile& file, std::string_view /*packed*/,
                                       Unpacked& /*output*/) {
  refuse_without(file, "opening a zip archive or a workbook", "libminizip-dev");
}
#endif
