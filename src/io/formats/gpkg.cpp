// A layer of lines in a GeoPackage.
#include "io/formats/format.hpp"
#include "io/gdal/dataset.hpp"
#include "io/gdal/write_ahead_log.hpp"
#include "io/layer_choice.hpp"

namespace nonsep::detail {
namespace {

bool is_geopackage(const InputFile& file) {
  const std::string_view bytes = view(file.bytes);
  return bytes.starts_with("SQLite format 3") &&
         (contains(bytes.substr(0, 72), "GPKG") || contains(bytes, "gpkg_contents"));
}

std::string find_point_layer(const InputFile& file, const Dataset& dataset,
                             const std::string& noun) {
  const std::vector<std::string> all = dataset.layer_names(Dataset::Holding::points);
  std::vector<std::string> names = all;
  if (names.size() > 1)
    std::erase_if(names, [&](const std::string& name) {
      return !contains(lower_case(name), noun == "supply" ? "suppl" : noun);
    });
  if (names.size() == 1) return names[0];
  file.fail(0, {},
            all.empty() ? "the file has no layer of points"
                        : "the file has the layers of points " + quote_all(all),
            all.empty() ? "give a file with points"
                        : "name one, as in " + quote(file.name() + ":" + all[0]));
}

void read_geopackage(InputFile& file, Records& records) {
  if (apply_write_ahead_log(file))
    records.note(
        "the edits that another program still holds in the -wal file beside it were read too");
  Dataset dataset(file, "a GeoPackage");
  dataset.open(dataset.mount(file.bytes, ".gpkg"), "GPKG");
  const std::vector<std::string> all = dataset.layer_names(Dataset::Holding::anything);
  const std::string name =
      !records.wanted_points.empty() && records.options.layer.empty()
          ? find_point_layer(file, dataset, records.wanted_points)
          : choose_layer(file, records.options.layer, all,
                         dataset.layer_names(Dataset::Holding::lines), "layer");
  // A view is a program, and a virtual table may stand for another file.
  const std::vector<std::string> stored =
      dataset.ask("SELECT lower(name) FROM sqlite_master WHERE type = 'table' AND rootpage > 0");
  if (std::count(stored.begin(), stored.end(), lower_case(name)) == 0)
    file.fail(
        0, name,
        "the layer " + quote(name) + " is a view or a virtual table, which nonsep does not run",
        "save it as a layer of its own");
  if (all.size() > 1 && records.options.layer.empty())
    records.note("the layer " + quote(name) + " was read, as the only one with lines");
  dataset.read_lines(dataset.layer(name), records);
}

}  // namespace

constexpr Format gpkg_format{.name = "gpkg",
                             .recognises_bytes = is_geopackage,
                             .read_bytes = read_geopackage,
                             .options = "layer snap"};

}  // namespace nonsep::detail
