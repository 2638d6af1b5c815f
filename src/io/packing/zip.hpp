#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/input_file.hpp"

namespace nonsep::detail {

/// A zip archive in memory. Every member throws InputError for damage, or if this build lacks
/// Minizip.
class ZipArchive {
 public:
  /// The file and the bytes must outlive this. All members together may unpack to `limit` bytes.
  ZipArchive(const NamedFile& file, std::string_view packed, std::size_t limit);
  explicit ZipArchive(const InputFile& file);
  ~ZipArchive();

  /// Without folders, macOS's shadow files, and what explains the data.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  /// In any letter case. Nothing if there is no such member. Its checksum is verified.
  std::optional<Bytes> read(std::string_view name);

 private:
  struct State;

  const NamedFile& file_;
  std::size_t room_;
  std::vector<std::string> names_;
  std::unique_ptr<State> state_;
};

}  // namespace nonsep::detail
