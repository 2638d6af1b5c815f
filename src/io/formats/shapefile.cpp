// A Shapefile of lines, beside its side files or in a zip archive with them.
#include <deque>
#include <filesystem>

#include "io/formats/format.hpp"
#include "io/gdal/dataset.hpp"

namespace nonsep::detail {
namespace {

constexpr const char* shapefile_driver = "ESRI Shapefile";

bool is_shapefile(const InputFile& file) {
  using namespace std::string_view_literals;
  const std::string_view bytes = view(file.bytes);
  return bytes.starts_with("\0\0\x27\x0a"sv) ||
         (bytes.starts_with("PK\x03\x04") && (contains(bytes, ".shp") || contains(bytes, ".SHP")));
}

std::string find_in_archive(Dataset& dataset, const InputFile& file, const Records& records) {
  const std::string archive = dataset.mount(file.bytes, ".zip");
  std::vector<std::string> names;
  std::vector<std::string> members;
  for (const std::string& member : dataset.list_archive(archive)) {
    if (!lower_case(member).ends_with(".shp") || member.starts_with("__MACOSX") ||
        contains(member, ".."))
      continue;
    names.push_back(std::filesystem::path(member).stem().string());
    members.push_back(member);
  }
  const auto chosen =
      std::find(names.begin(), names.end(), choose_layer(records, names, names, "Shapefile"));
  return "/vsizip/" + archive + "/" + members[chosen - names.begin()];
}

std::string mount_side_files(Dataset& dataset, const InputFile& file, Records& records,
                             std::deque<InputFile>& sides) {
  for (const auto& [lower, upper] : {std::pair(".shx", ".SHX"), std::pair(".dbf", ".DBF"),
                                     std::pair(".prj", ".PRJ"), std::pair(".cpg", ".CPG")}) {
    std::filesystem::path path = file.path;
    std::error_code error;
    const auto exists = [&](const char* ending) {
      return !file.path.empty() &&
             std::filesystem::is_regular_file(path.replace_extension(ending), error);
    };
    if (exists(lower) || exists(upper)) {
      dataset.mount(sides.emplace_back(InputFile::open(path.string())).bytes, lower);
    } else if (lower == std::string_view(".shx")) {
      file.fail(0, {}, "the Shapefile has no .shx file beside it",
                "keep its files together, or give them as one zip archive");
    } else if (lower == std::string_view(".dbf")) {
      records.note("the Shapefile has no .dbf file beside it, so the lines have no attributes");
    }
  }
  return dataset.mount(file.bytes, ".shp");
}

void read_shapefile(const InputFile& file, Records& records) {
  std::deque<InputFile> sides;
  Dataset dataset(file, "a Shapefile");
  const bool is_zip = view(file.bytes).starts_with("PK");
  const std::string& encoding = records.options.encoding;
  dataset.open(is_zip ? find_in_archive(dataset, file, records)
                      : mount_side_files(dataset, file, records, sides),
               shapefile_driver, encoding.empty() ? "" : "ENCODING=" + encoding);
  const std::vector<std::string> names = dataset.layer_names(false);
  dataset.read_lines(dataset.layer(names.empty() ? "" : names[0]), records);
}

}  // namespace

constexpr Format shapefile_format{.name = "shapefile",
                                  .recognises_bytes = is_shapefile,
                                  .read_bytes = read_shapefile,
                                  .options = "layer snap"};

}  // namespace nonsep::detail
