#pragma once

#include <string>
#include <string_view>

#include "support/array.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {

using Bytes = Array<char>;

inline std::string_view view(const Bytes& bytes) {
  return {bytes.data(), bytes.size()};
}

/// A file's bytes, unpacked.
struct InputFile : NamedFile {
  /// Throws InputError if they cannot be unpacked.
  InputFile(std::string name, Bytes packed);
  /// Standard input for "-". Throws InputError if it cannot be read.
  static InputFile open(const std::string& spelt);

  Bytes bytes;
  /// Empty unless it came from a file, beside which others may be.
  std::string path;
  /// For Origin.
  std::string changed;
  /// Of "FILE:LAYER".
  std::string layer;
  /// Of the name that the unpacked file would have, in lower case, as in ".sif".
  std::string ending;
};

/// For a format whose library this build lacks. `what` is as in "reading GraphML".
[[noreturn]] void refuse_without(const NamedFile& file, const std::string& what,
                                 std::string_view package);

}  // namespace nonsep::detail
