// A Shapefile of lines, beside its side files or in a zip archive with them.
#include <algorithm>
#include <array>
#include <filesystem>
#include <map>

#include "io/formats/format.hpp"
#include "io/gdal/dataset.hpp"
#include "io/layer_choice.hpp"
#include "io/packing/zip.hpp"

namespace nonsep::detail {
namespace {

constexpr const char* shapefile_driver = "ESRI Shapefile";

bool is_shapefile(const InputFile& file) {
  using namespace std::string_view_literals;
  const std::string_view bytes = view(file.bytes);
  return bytes.starts_with("\0\0\x27\x0a"sv) ||
         (bytes.starts_with("PK\x03\x04") && (contains(bytes, ".shp") || contains(bytes, ".SHP")));
}

/// A Shapefile's files, by their endings in lower case.
using ShapeParts = std::map<std::string, Bytes>;
constexpr std::array side_endings{".shx", ".dbf", ".prj", ".cpg"};

ShapeParts parts_in_archive(const InputFile& file, const std::string& wanted) {
  ZipArchive archive(file);
  std::vector<std::string> paths;
  std::vector<std::string> stems;
  for (const std::string& member : archive.names()) {
    if (!lower_case(member).ends_with(".shp")) continue;
    paths.push_back(member.substr(0, member.size() - 4));
    stems.push_back(paths.back().substr(paths.back().rfind('/') + 1));
  }
  // A layer goes by its path, and by its name alone if no other has that.
  std::vector<std::string> names;
  for (std::size_t place = 0; place < paths.size(); ++place) {
    const bool by_stem = std::ranges::count(stems, stems[place]) == 1 && !contains(wanted, "/");
    names.push_back(by_stem ? stems[place] : paths[place]);
  }
  const std::string bare =
      wanted.substr(0, wanted.size() - (lower_case(wanted).ends_with(".shp") ? 4 : 0));
  const std::string& path =
      paths[std::ranges::find(names, choose_layer(file, bare, names, names, "Shapefile")) -
            names.begin()];
  ShapeParts parts;
  parts[".shp"] = *archive.read(path + ".shp");
  for (const char* ending : side_endings) {
    if (std::optional<Bytes> bytes = archive.read(path + ending)) parts[ending] = std::move(*bytes);
  }
  return parts;
}

ShapeParts parts_beside(InputFile& file) {
  ShapeParts parts;
  parts[".shp"] = std::move(file.bytes);
  for (const std::string ending : side_endings) {
    std::string upper = ending;
    for (char& c : upper) c = static_cast<char>(std::toupper(c));
    for (const std::string& spelling : {upper, ending}) {
      const auto path = std::filesystem::path(file.path).replace_extension(spelling);
      std::error_code error;
      if (!file.path.empty() && std::filesystem::is_regular_file(path, error))
        parts[ending] = InputFile::open(path.string()).bytes;
    }
  }
  return parts;
}

/// 0 beyond the end.
std::uint64_t whole_number(const Bytes& bytes, std::uint64_t offset, std::size_t size,
                           bool is_big_endian) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < size && offset + size <= bytes.size(); ++i)
    value = (value << 8) |
            static_cast<std::uint8_t>(bytes[offset + (is_big_endian ? i : size - 1 - i)]);
  return value;
}

/// GDAL takes a zeroed line for a null one, and a short table for none. So the three files must
/// agree with their headers, and with each other.
void require_whole(const NamedFile& file, const ShapeParts& parts) {
  const auto require = [&](bool holds, const char* ending) {
    if (!holds)
      file.fail(0, {}, std::string("the Shapefile's ") + ending + " file is cut off or damaged",
                "get it again");
  };
  constexpr std::size_t header = 100;
  const Bytes& lines = parts.at(".shp");
  const Bytes& index = parts.at(".shx");
  const std::uint64_t index_size = 2 * whole_number(index, 24, 4, true);
  require(index_size >= header && index_size <= index.size(), ".shx");
  for (std::size_t entry = header; entry < index_size; entry += 8) {
    const std::uint64_t offset = 2 * whole_number(index, entry, 4, true);
    const std::uint64_t words = whole_number(index, entry + 4, 4, true);
    require(offset >= header, ".shx");
    require(
        offset + 8 + (2 * words) <= lines.size() && whole_number(lines, offset + 4, 4, true) > 0,
        ".shp");
  }
  if (!parts.contains(".dbf")) return;
  const Bytes& table = parts.at(".dbf");
  const std::uint64_t rows = whole_number(table, 4, 4, false);
  const std::uint64_t start = whole_number(table, 8, 2, false);
  const std::uint64_t width = whole_number(table, 10, 2, false);
  require(rows == (index_size - header) / 8 && width > 0 && start + (rows * width) <= table.size(),
          ".dbf");
  const std::string_view last =
      view(table).substr(start + (rows > 0 ? (rows - 1) * width : 0), width);
  require(rows == 0 || last.find_first_not_of('\0') != std::string_view::npos, ".dbf");
}

void read_shapefile(InputFile& file, Records& records) {
  const ShapeParts parts = view(file.bytes).starts_with("PK")
                               ? parts_in_archive(file, records.options.layer)
                               : parts_beside(file);
  if (!parts.contains(".shx"))
    file.fail(0, {}, "the Shapefile has no .shx file beside it",
              "keep its files together, or give them as one zip archive");
  if (!parts.contains(".dbf"))
    records.note("the Shapefile has no .dbf file beside it, so the lines have no attributes");
  require_whole(file, parts);

  Dataset dataset(file, "a Shapefile");
  std::string lines;
  for (const auto& [ending, bytes] : parts) {
    const std::string path = dataset.mount(bytes, ending);
    if (ending == ".shp") lines = path;
  }
  const std::string& encoding = records.options.encoding;
  dataset.open(lines, shapefile_driver, encoding.empty() ? "" : "ENCODING=" + encoding);
  const std::vector<std::string> names = dataset.layer_names(Dataset::Holding::anything);
  dataset.read_lines(dataset.layer(names.empty() ? "" : names[0]), records);
}

}  // namespace

constexpr Format shapefile_format{.name = "shapefile",
                                  .recognises_bytes = is_shapefile,
                                  .read_bytes = read_shapefile,
                                  .options = "layer snap"};

}  // namespace nonsep::detail
