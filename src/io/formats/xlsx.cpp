// A sheet of a workbook, by the rules for a CSV file. Its lines are its rows.
#include "io/formats/format.hpp"
#include "io/gdal/dataset.hpp"

namespace nonsep::detail {
namespace {

bool is_workbook(const InputFile& file) {
  return view(file.bytes).starts_with("PK\x03\x04") &&
         contains(view(file.bytes), "xl/workbook.xml");
}

std::string sheet_as_csv(const Dataset& dataset, const std::string& name) {
  const Gdal& gdal = dataset.gdal();
  std::string csv;
  dataset.for_each_feature(dataset.layer(name), [&](Gdal::Handle row) {
    for (int field = 0; field < gdal.OGR_F_GetFieldCount(row); ++field) {
      csv += field == 0 ? "\"" : ",\"";
      for (const char c : std::string_view(gdal.OGR_F_GetFieldAsString(row, field)))
        csv.append(c == '"' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
      csv += '"';
    }
    csv += '\n';
  });
  return csv;
}

void read_workbook(const InputFile& file, Records& records) {
  Dataset dataset(file, "a workbook");
  dataset.open(dataset.mount(file.bytes, ".xlsx"), "XLSX");
  const std::vector<std::string> all = dataset.layer_names(false);
  std::vector<std::string> filled = all;
  if (all.size() > 1 && records.options.layer.empty())
    std::erase_if(filled,
                  [&](const std::string& name) { return sheet_as_csv(dataset, name).empty(); });
  const Text text =
      Text::of(file.name(), sheet_as_csv(dataset, choose_layer(records, all, filled, "sheet")));
  if (text.content().empty())
    file.fail(0, {}, "the sheet is empty", "choose another with " + setting("layer"));
  csv_format.read(text, records);
}

}  // namespace

constexpr Format xlsx_format{.name = "xlsx",
                             .recognises_bytes = is_workbook,
                             .read_bytes = read_workbook,
                             .options = "layer"};

}  // namespace nonsep::detail
