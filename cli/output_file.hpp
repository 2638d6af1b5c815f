#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace nonsep::cli {

/// A file that appears whole, on commit(), or not at all. It keeps its owner, its permissions and
/// the links to it. Standard output ("-"), open descriptors, pipes and devices are written as they
/// are. Every failure throws InputError.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view text);
  void flush();
  void commit();

 private:
  void open_beside();
  void copy_into_place();
  [[noreturn]] void fail(const char* outcome = "") const;

  std::string path_;
  std::filesystem::path destination_;
  std::string temporary_;
  /// Whether a new file could not take the old one's place without losing its owner or a link.
  bool must_copy_ = false;
  FILE* file_ = nullptr;
};

/// Throws InputError now, rather than after the work, if no new file can be written there.
void require_folder_for(const std::string& output);

/// Throws InputError if `output` is one of the `inputs`, under whatever name.
void refuse_overwriting(const std::string& output, const std::vector<std::string>& inputs);

}  // namespace nonsep::cli
