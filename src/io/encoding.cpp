#include "io/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "support/words.hpp"

namespace nonsep::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xef\xbb\xbf";

using Converter = std::unique_ptr<void, int (*)(iconv_t)>;

/// Null for an unknown encoding.
Converter open_converter(const std::string& from, const char* to) {
  iconv_t converter = iconv_open(to, from.c_str());
  return {std::bit_cast<std::intptr_t>(converter) == -1 ? nullptr : converter, iconv_close};
}

/// Converts as far as it can, and returns whether that was to the end.
bool convert(std::string_view input, const Converter& converter, Bytes& output) {
  char* in = const_cast<char*>(input.data());  // iconv does not write to it
  std::size_t in_left = input.size();
  output.clear();
  // A last call without input releases a letter that was held back in case an accent followed.
  for (bool is_flushed = false; !is_flushed;) {
    const std::size_t used = output.size();
    std::size_t room = in_left + 32;
    output.resize(used + room);
    char* out = output.data() + used;
    is_flushed = in_left == 0;
    const bool failed = iconv(converter.get(), is_flushed ? nullptr : &in, &in_left, &out, &room) ==
                        static_cast<std::size_t>(-1);
    const bool out_of_room = errno == E2BIG;
    output.resize(output.size() - room);
    if (failed && !out_of_room) return false;
  }
  return true;
}

bool is_utf8(std::string_view text) {
  Bytes scratch;
  return is_ascii(text) || convert(text, open_converter("UTF-8", "UTF-16LE"), scratch);
}

/// Whether any run of bytes beyond ASCII is valid UTF-8.
bool has_some_utf8(std::string_view text) {
  const auto is_high = [](char c) { return (c & 0x80) != 0; };
  for (const char* run = text.begin();
       (run = std::find_if(run, text.end(), is_high)) != text.end();) {
    const char* const end = std::find_if_not(run, text.end(), is_high);
    if (end - run > 1 && (run[1] & 0xc0) == 0x80 && is_utf8({run, end})) return true;
    run = end;
  }
  return false;
}

/// UTF-16 or UTF-32, known by a byte-order mark or by the zero bytes of ASCII characters.
std::string wide_encoding(std::string_view text) {
  if (text.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (text.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (text.starts_with("\xff\xfe")) return "UTF-16LE";
  if (text.starts_with("\xfe\xff")) return "UTF-16BE";
  std::array<std::size_t, 4> zeros{};
  const std::size_t sample = std::min<std::size_t>(text.size(), 4096);
  for (std::size_t i = 0; i < sample; ++i) zeros[i % 4] += text[i] == '\0' ? 1 : 0;
  // The highest byte of UTF-32 is always zero, and the next one nearly always.
  if (zeros[3] == sample / 4 && zeros[2] > sample / 8 && zeros[0] < zeros[2]) return "UTF-32LE";
  if (zeros[0] == sample / 4 && zeros[1] > sample / 8 && zeros[3] < zeros[1]) return "UTF-32BE";
  const std::size_t even = zeros[0] + zeros[2];
  const std::size_t odd = zeros[1] + zeros[3];
  if (odd > sample / 8 && odd > 4 * even) return "UTF-16LE";
  if (even > sample / 8 && even > 4 * odd) return "UTF-16BE";
  return {};
}

/// From <?xml ... encoding="NAME"?>, unless that is a Unicode encoding, which the text is not in.
std::string declared_code_page(std::string_view text) {
  text = trim(text);
  if (!text.starts_with("<?xml")) return {};
  text = text.substr(0, text.find("?>"));
  const std::size_t start = text.find_first_of("\"'", text.find("encoding"));
  if (start == std::string_view::npos) return {};
  text.remove_prefix(start + 1);
  if (is_among(lower_case(text.substr(0, 3)), {"utf", "ucs", "uni"})) return {};
  return std::string(text.substr(0, text.find_first_of("\"'")));
}

Message note_code_page(const std::string& encoding) {
  return {"the text is not UTF-8 and was read as " + encoding,
          "if names look wrong, give the code page with " + setting("encoding")};
}

/// Empty if the text needs no conversion.
std::string find_encoding(std::string_view text, std::vector<Message>& notes) {
  if (std::string wide = wide_encoding(text); !wide.empty()) return wide;
  std::string declared = declared_code_page(text);
  // Such encodings write everything in seven bits.
  if (is_ascii(text)) return lower_case(declared).starts_with("iso-2022") ? declared : "";
  const bool is_valid = is_utf8(text);
  if (!declared.empty() && is_valid) {
    // Western text is never valid UTF-8 by accident, but its declaration is often stale.
    const bool is_stale =
        is_among(lower_case(declared), {"iso-8859-1", "iso-8859-15", "latin1", "latin-1",
                                        "windows-1252", "cp1252", "us-ascii", "ascii"});
    const std::string other = is_stale ? declared : "UTF-8";
    if (is_stale) declared = "UTF-8";
    notes.push_back(
        {"the XML declaration and the bytes leave a doubt about the encoding, and the text was "
         "read as " +
             declared,
         "if names look wrong, give " + setting("encoding", other)});
  }
  if (!declared.empty() || is_valid) return declared;
  // In a mix of encodings one name could become two vertices, so let the conversion fail.
  if (has_some_utf8(text)) return "UTF-8";
  notes.push_back(note_code_page("windows-1252"));
  return "windows-1252";
}

std::size_t line_of_end(std::string_view text) {
  return std::count(text.begin(), text.end(), '\n') + 1;
}

void unify_line_ends(Bytes& bytes) {
  std::size_t kept = view(bytes).find('\r');
  if (kept == std::string_view::npos) return;
  for (std::size_t i = kept; i < bytes.size();) {
    if (bytes[i] != '\r') {
      bytes[kept++] = bytes[i++];
      continue;
    }
    // "\r\r\n" is what Python's csv module writes on Windows into a file opened as text.
    const std::string_view rest = view(bytes).substr(i);
    i += rest.starts_with("\r\r\n") ? 2 : 1;
    if (i == bytes.size() || bytes[i] != '\n') bytes[kept++] = '\n';
  }
  bytes.resize(kept);
}

}  // namespace

Bytes decode(Bytes bytes, const NamedFile& file, std::string encoding, const char* last_resort,
             std::vector<Message>& notes) {
  if (encoding.empty()) {
    encoding = find_encoding(view(bytes), notes);
    Bytes trial;
    if (last_resort != nullptr && is_among(encoding, {"UTF-8", "windows-1252"}) &&
        !convert(view(bytes), open_converter(encoding, "UTF-8"), trial)) {
      encoding = last_resort;
      notes = {note_code_page(encoding)};
    }
  }
  if (!encoding.empty()) {
    const Converter converter = open_converter(encoding, "UTF-8");
    if (!converter) {
      file.fail(0, encoding, "the encoding " + quote(encoding) + " is unknown",
                "give " + setting("encoding") + " one that `iconv --list` shows");
    }
    Bytes converted;
    if (!convert(view(bytes), converter, converted)) {
      file.fail(line_of_end(view(converted)), {}, "the text is not valid " + encoding,
                "save all of it as UTF-8, or name its encoding with " + setting("encoding"));
    }
    bytes = std::move(converted);
  }
  std::size_t marks = 0;
  while (view(bytes).substr(marks).starts_with(utf8_mark)) marks += utf8_mark.size();
  bytes.erase(bytes.begin(), bytes.begin() + static_cast<std::ptrdiff_t>(marks));
  if (view(bytes).ends_with('\x1a')) bytes.pop_back();  // the end-of-file mark of DOS
  unify_line_ends(bytes);
  if (const std::size_t zero = view(bytes).find('\0'); zero != std::string_view::npos) {
    file.fail(line_of_end(view(bytes).substr(0, zero)), {},
              "there is a zero byte, so this is no text file",
              "if it is, name its encoding with " + setting("encoding"));
  }
  return bytes;
}

std::string encode_utf8(char32_t code_point) {
  const auto raw = std::bit_cast<std::array<char, 4>>(code_point);
  const std::string from = std::endian::native == std::endian::little ? "UTF-32LE" : "UTF-32BE";
  Bytes text;
  const bool valid =
      code_point != 0 && convert({raw.data(), raw.size()}, open_converter(from, "UTF-8"), text);
  return valid ? std::string(view(text)) : std::string();
}

}  // namespace nonsep::detail
