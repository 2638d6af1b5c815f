// gzip, bzip2 and xz. Files that were joined with cat hold several streams, and all are read.
#ifdef NONSEP_HAS_BZIP2
#include <bzlib.h>
#endif
#ifdef NONSEP_HAS_LZMA
#include <lzma.h>
#endif
#ifdef NONSEP_HAS_ZLIB
#include <zlib.h>
#endif

#include <algorithm>
#include <memory>
#include <new>

#include "io/packing/unpack.hpp"

namespace nonsep::detail {
namespace {

/// One call of a decoder. The three libraries name the members of their streams alike.
template <class Stream, class Decode>
auto step(Stream& stream, std::string_view& packed, Unpacked& output, const Decode& decode) {
  const unsigned room = output.make_room();
  const auto offered = static_cast<unsigned>(std::min<std::size_t>(packed.size(), 1 << 30));
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(packed.data()));
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(output.end());
  stream.avail_in = offered;
  stream.avail_out = room;
  const auto status = decode(&stream);
  packed.remove_prefix(offered - stream.avail_in);
  output.add(room - stream.avail_out);
  return status;
}

[[maybe_unused]] bool is_padding(std::string_view rest) {
  return rest.find_first_not_of('\0') == std::string_view::npos;
}

}  // namespace

#ifdef NONSEP_HAS_ZLIB
void unpack_gzip(const NamedFile& /*file*/, std::string_view packed, Unpacked& output) {
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, inflateEnd);
  while (true) {
    const int status =
        step(stream, packed, output, [](z_stream* open) { return inflate(open, Z_NO_FLUSH); });
    if (status != Z_OK && status != Z_STREAM_END) output.fail(status == Z_BUF_ERROR);
    if (status == Z_OK) continue;
    if (is_padding(packed)) return;
    inflateReset(&stream);
  }
}
#else
void unpack_gzip(const NamedFile& file, std::string_view /*packed*/, Unpacked& /*output*/) {
  refuse_without(file, "unpacking gzip", "zlib1g-dev");
}
#endif

#ifdef NONSEP_HAS_BZIP2
void unpack_bzip2(const NamedFile& /*file*/, std::string_view packed, Unpacked& output) {
  while (!is_padding(packed)) {
    bz_stream stream{};
    if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) throw std::bad_alloc();
    const std::unique_ptr<bz_stream, int (*)(bz_stream*)> guard(&stream, BZ2_bzDecompressEnd);
    for (int status = 0;
         (status = step(stream, packed, output, BZ2_bzDecompress)) != BZ_STREAM_END;) {
      if (status != BZ_OK || (packed.empty() && stream.avail_out > 0)) output.fail(status == BZ_OK);
    }
  }
}
#else
void unpack_bzip2(const NamedFile& file, std::string_view /*packed*/, Unpacked& /*output*/) {
  refuse_without(file, "unpacking bzip2", "libbz2-dev");
}
#endif

#ifdef NONSEP_HAS_LZMA
void unpack_xz(const NamedFile& /*file*/, std::string_view packed, Unpacked& output) {
  constexpr std::uint64_t largest_dictionary = std::uint64_t{1} << 30;
  lzma_stream stream = LZMA_STREAM_INIT;
  if (lzma_stream_decoder(&stream, largest_dictionary, LZMA_CONCATENATED) != LZMA_OK)
    throw std::bad_alloc();
  const std::unique_ptr<lzma_stream, void (*)(lzma_stream*)> guard(&stream, lzma_end);
  const auto decode = [](lzma_stream* open) {
    return lzma_code(open, open->avail_in == 0 ? LZMA_FINISH : LZMA_RUN);
  };
  for (lzma_ret status = LZMA_OK;
       (status = step(stream, packed, output, decode)) != LZMA_STREAM_END;) {
    if (status != LZMA_OK) output.fail(status == LZMA_BUF_ERROR);
  }
}
#else
void unpack_xz(const NamedFile& file, std::string_view /*packed*/, Unpacked& /*output*/) {
  refuse_without(file, "unpacking xz", "liblzma-dev");
}
#endif

}  // namespace nonsep::detail
