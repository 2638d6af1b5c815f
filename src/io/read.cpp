#include <algorithm>
#include <array>
#include <cmath>

#include "io/examples.hpp"
#include "io/foreign.hpp"
#include "io/formats/format.hpp"
#include "io/text_readers.hpp"
#include "io/workbook.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/io.hpp"

namespace nonsep {
namespace detail {
namespace {

#define NONSEP_LIST(name) &name##_format,
constexpr std::array formats{NONSEP_FORMATS(NONSEP_LIST)};
#undef NONSEP_LIST

void begin(const Format& format, Records& records) {
  const ReadOptions& options = records.options;
  records.network.origin.format = format.name;
  for (const auto& [option, is_given] :
       {std::pair("layer", !options.layer.empty()), std::pair("snap", options.snap.has_value()),
        std::pair("ways", !options.ways.empty())}) {
    if (!is_given || contains(format.options, option)) continue;
    records.file.fail(0, {},
                      setting(option) + " does not apply to the format " + quote(format.name),
                      "leave it out");
  }
}

Network read_as(const Format& format, const Text& text, const ReadOptions& options,
                const Format* rival = nullptr) {
  Records records(text.name(), options);
  records.network.origin.changed = text.changed();
  begin(format, records);
  records.network.notes = text.notes();
  if (rival != nullptr) {
    const std::string name(format.name);
    const std::string other(rival->name);
    records.note("the file was read as " + quote(name) + ", but also fits " + quote(other) +
                     ", which gives another graph",
                 "say which with " + setting("format", name) + " or " + setting("format", other));
  }
  format.read(text, records);
  return std::move(records).finish();
}

const Format& named_format(const std::string& name) {
  for (const Format* format : formats) {
    if (format->name == name) return *format;
  }
  throw InputError(Message{"there is no format " + quote(name),
                           "choose from " + quote_all(format_names()), name});
}

bool reads_as(const Format& format, const Text& text, const ReadOptions& options) try {
  read_as(format, text, options);
  return true;
} catch (const InputError&) {
  return false;
}

/// Reads the text in the first format that recognises it, with a note if another one fits too.
Network read_guessing(const Text& text, const ReadOptions& options) {
  const bool is_table = options.header || !options.source_column.empty();
  if (!is_table) refuse_foreign_text(text);
  const Format* chosen = nullptr;
  const Format* rival = nullptr;
  for (const Format* format : formats) {
    if (format->read == nullptr || (is_table && !format->is_table)) continue;
    if (chosen != nullptr) {
      if (chosen->is_guess && format->is_guess && reads_as(*format, text, options)) rival = format;
    } else if (format->recognises(text)) {
      (format->yields != nullptr && format->yields(text) ? rival : chosen) = format;
    }
  }
  return read_as(*chosen, text, options, rival);
}

ReadOptions with_layer(const InputFile& file, ReadOptions options) {
  if (file.layer.empty()) return options;
  if (!options.layer.empty() && options.layer != file.layer)
    file.fail(0, options.layer,
              "the path names the layer " + quote(file.layer) + ", but " + setting("layer") +
                  " names " + quote(options.layer),
              "leave one out");
  options.layer = file.layer;
  return options;
}

Network read_file(InputFile file, const ReadOptions& given) {
  const ReadOptions options = with_layer(file, given);
  if (options.snap && !(*options.snap >= 0 && std::isfinite(*options.snap)))
    file.fail(0, {}, setting("snap") + " is " + to_string(Length(*options.snap)), "give 0 or more");
  for (const Format* format : formats) {
    if (format->read_bytes == nullptr) continue;
    const bool is_it = format->recognises_bytes(file);
    if (options.format.empty() ? !is_it : options.format != format->name) continue;
    if (!is_it && format->read != nullptr) continue;
    if (!is_it)
      file.fail(0, {}, "the file is not in the format " + quote(format->name),
                "leave out " + setting("format"));
    Records records(file.name(), options);
    records.network.origin.changed = file.changed;
    begin(*format, records);
    format->read_bytes(file, records);
    return std::move(records).finish();
  }
  refuse_foreign_bytes(file);
  const Text text(std::move(file), options.encoding);
  if (trim(text.content()).empty()) text.fail(0, {}, "the file is empty", "check what wrote it");
  if (!options.format.empty()) return read_as(named_format(options.format), text, options);
  return options.delimiter ? read_as(csv_format, text, options) : read_guessing(text, options);
}

Text as_text(InputFile file, const std::string& encoding) {
  if (is_workbook(file)) {
    try {
      return read_sheet(file, file.layer);
    } catch (const InputError& error) {
      Message message = error.message();
      // The option that picks a sheet belongs to the network's file.
      if (message.remedy.parts().size() > 1)
        message.remedy =
            "name one, as in FILE:SHEET" + std::get<std::string>(message.remedy.parts().back());
      throw InputError(std::move(message));
    }
  }
  if (!file.layer.empty())
    file.fail(0, file.layer, "the file has no layers", "leave out " + quote(":" + file.layer));
  refuse_foreign_bytes(file);
  return Text(std::move(file), encoding);
}

Text open_text(const std::filesystem::path& path, const std::string& encoding) {
  return as_text(InputFile::open(path.string()), encoding);
}

/// Whether it is one that GDAL reads.
bool read_stored_layer(InputFile& file, Records& records) {
  for (const Format* format : {&gpkg_format, &shapefile_format}) {
    if (!format->recognises_bytes(file)) continue;
    format->read_bytes(file, records);
    return true;
  }
  return false;
}

/// A layer with a point for each `noun`, or else a table with a header such as the `example`.
VertexTable read_points_or_rows(InputFile file, const std::string& encoding, const char* noun,
                                const char* example) {
  const ReadOptions options = with_layer(file, {.encoding = encoding});
  Records records(file.name(), options);
  records.wanted_points = noun;
  if (read_stored_layer(file, records)) return std::move(records.network.loose_points);
  const Text text = as_text(std::move(file), encoding);
  if (!geojson_format.recognises(text)) return read_columns(text, example);
  geojson_format.read(text, records);
  return std::move(records.network.loose_points);
}

}  // namespace
}  // namespace detail

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  names.reserve(detail::formats.size());
  for (const detail::Format* format : detail::formats) names.emplace_back(format->name);
  std::sort(names.begin(), names.end());
  return names;
}

Network read(const std::filesystem::path& path, const ReadOptions& options) {
  Network network = detail::read_file(detail::InputFile::open(path.string()), options);
  if (!detail::built_in_example(path.string())) return network;
  detail::NetworkData data = detail::NetworkData::of(network);
  data.notes.insert(
      data.notes.begin(),
      {.problem =
           "there is no such file here, so this is the example of that name that comes with nonsep",
       .file = path.string()});
  return std::move(data).into_network();
}

Network read_bytes(std::string_view bytes, const std::string& name, const ReadOptions& options) {
  return detail::read_file({name, detail::Bytes(bytes.begin(), bytes.end())}, options);
}

Pairs read_pairs(const std::filesystem::path& path, const Network& network,
                 const std::string& encoding) {
  return detail::read_pairs(detail::open_text(path, encoding), network);
}

VertexList read_vertices(const std::filesystem::path& path, const Network& network,
                         const std::string& encoding) {
  return detail::read_vertices(detail::open_text(path, encoding), network);
}

VertexList parse_vertices(std::string_view text, const std::string& name, const Network& network) {
  return detail::read_vertices(detail::Text::of(name, text), network);
}

VertexTable read_vertex_table(const std::filesystem::path& path, const std::string& encoding) {
  return detail::with_names(detail::read_points_or_rows(
      detail::InputFile::open(path.string()), encoding, "customer", "name,demand,supply"));
}

ValveTable read_valve_table(const std::filesystem::path& path, const std::string& encoding) {
  VertexTable table = detail::read_points_or_rows(detail::InputFile::open(path.string()), encoding,
                                                  "valve", "link,node");
  return {table.file, std::move(table.columns), std::move(table.lines), {}, std::move(table.points),
          table.crs,  table.semicolons};
}

VertexTable read_supply_table(const std::filesystem::path& path, const std::string& encoding) {
  return detail::with_names(detail::read_points_or_rows(detail::InputFile::open(path.string()),
                                                        encoding, "supply", "name,x,y"));
}

Course read_course(const std::filesystem::path& path) {
  detail::InputFile file = detail::InputFile::open(path.string());
  const ReadOptions options = detail::with_layer(file, {});
  detail::Records records(file.name(), options);
  std::vector<detail::Polyline> lines;
  records.wanted_lines = &lines;
  if (detail::read_stored_layer(file, records))
    return detail::as_course(records.file, lines, records.network.origin.crs);
  return detail::read_course(detail::as_text(std::move(file), {}));
}

Formula read_formula(const std::filesystem::path& path) {
  return detail::read_cnf(detail::open_text(path, {}));
}

}  // namespace nonsep
