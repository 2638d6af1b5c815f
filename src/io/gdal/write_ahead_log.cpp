// The log is a header of 32 bytes, and then frames of 24 bytes and a page each. A frame counts if
// it has the header's salt and continues its checksum, and once a later frame has committed it.
#include "io/gdal/write_ahead_log.hpp"

#include <array>
#include <filesystem>

namespace nonsep::detail {
namespace {

std::uint32_t word_at(std::string_view bytes, std::size_t place, bool is_big_endian = true) {
  std::uint32_t word = 0;
  for (std::size_t byte = 0; byte < 4; ++byte)
    word =
        (word << 8) | static_cast<std::uint8_t>(bytes[place + (is_big_endian ? byte : 3 - byte)]);
  return word;
}

/// The frames up to the last commit.
std::vector<std::string_view> committed_frames(std::string_view log) {
  constexpr std::uint32_t magic = 0x377f0682;
  if (log.size() < 32 || (word_at(log, 0) & ~1U) != magic) return {};
  const std::size_t page_size = word_at(log, 8);
  if (page_size < 512 || page_size > 65'536 || page_size % 8 != 0) return {};
  const bool is_big_endian = (word_at(log, 0) & 1U) != 0;
  std::array<std::uint32_t, 2> sum{};
  const auto add = [&](std::string_view bytes) {
    for (std::size_t place = 0; place < bytes.size(); place += 8) {
      sum[0] += word_at(bytes, place, is_big_endian) + sum[1];
      sum[1] += word_at(bytes, place + 4, is_big_endian) + sum[0];
    }
  };
  add(log.substr(0, 24));
  std::vector<std::string_view> frames;
  std::size_t committed = 0;
  for (std::size_t start = 32; start + 24 + page_size <= log.size(); start += 24 + page_size) {
    const std::string_view frame = log.substr(start, 24 + page_size);
    add(frame.substr(0, 8));
    add(frame.substr(24));
    if (frame.substr(8, 8) != log.substr(16, 8) ||
        sum != std::array{word_at(frame, 16), word_at(frame, 20)})
      break;
    frames.push_back(frame);
    if (word_at(frame, 4) != 0) committed = frames.size();
  }
  frames.resize(committed);
  return frames;
}

}  // namespace

bool apply_write_ahead_log(InputFile& file) {
  std::error_code unknown;
  const std::string path = std::filesystem::canonical(file.path, unknown).string() + "-wal";
  const bool has_log = !unknown && std::filesystem::is_regular_file(path, unknown);
  const Bytes log = has_log ? InputFile::open(path).bytes : Bytes();
  const std::vector<std::string_view> frames = committed_frames(view(log));
  if (!frames.empty()) {
    const std::size_t page_size = frames[0].size() - 24;
    const std::size_t pages = word_at(frames.back(), 4);
    if (pages * page_size > file.bytes.size() + log.size())
      file.fail(0, path, "the log " + quote(path) + " does not belong to it",
                "close the program that has it open");
    file.bytes.resize(pages * page_size);
    for (const std::string_view frame : frames) {
      if (const std::size_t page = word_at(frame, 0); page >= 1 && page <= pages)
        frame.substr(24).copy(file.bytes.data() + ((page - 1) * page_size), page_size);
    }
  }
  // These two bytes would send SQLite looking for the log.
  constexpr std::size_t journal_modes = 18;
  for (std::size_t place = journal_modes; place < std::min(journal_modes + 2, file.bytes.size());
       ++place)
    file.bytes[place] = 1;
  return !frames.empty();
}

}  // namespace nonsep::detail
