// A sheet of a workbook, by the rules for a table in a text file.
#include "io/formats/format.hpp"
#include "io/workbook.hpp"

namespace nonsep::detail {
namespace {

void read_workbook(InputFile& file, Records& records) {
  const ReadOptions& options = records.options;
  const Text text = read_sheet(file, options.layer);
  for (const Format* format : {&wkt_format, &matrix_format}) {
    if (options.header || !options.source_column.empty() || !format->recognises(text)) continue;
    format->read(text, records);
    return;
  }
  csv_format.read(text, records);
}

}  // namespace

constexpr Format xlsx_format{.name = "xlsx",
                             .recognises_bytes = is_workbook,
                             .read_bytes = read_workbook,
                             .options = "layer"};

}  // namespace nonsep::detail
