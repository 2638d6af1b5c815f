// The cells of an Office Open XML workbook, as the text that it stores for them.
#include "io/workbook.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "io/layer_choice.hpp"
#include "io/packing/unpack.hpp"
#include "io/packing/zip.hpp"
#include "io/xml_reader.hpp"

namespace nonsep::detail {
namespace {

class PartReader final : public XmlReader {
 public:
  using XmlReader::Attributes;
  using XmlReader::optional;
  using XmlReader::XmlReader;

  std::function<void(std::string_view tag, Attributes attributes)> on_start = [](auto, auto) {};
  std::function<void(std::string_view tag, std::string_view inside)> on_end = [](auto, auto) {};

 private:
  void start(std::string_view tag, Attributes attributes, std::string_view /*before*/) override {
    open_.emplace_back(tag);
    on_start(tag, attributes);
  }

  void end(std::string_view inside) override {
    // A phonetic run spells out the text beside it.
    if (std::ranges::count(open_, "rPh") == 0) on_end(open_.back(), inside);
    open_.pop_back();
  }

  std::vector<std::string> open_;
};

class Workbook {
 public:
  explicit Workbook(const InputFile& file) : file_(file), archive_(file) {
    std::map<std::string, std::string, std::less<>> targets;
    parse("xl/_rels/workbook.xml.rels", [&](PartReader& reader) {
      reader.on_start = [&](std::string_view /*tag*/, PartReader::Attributes attributes) {
        const std::string target(PartReader::optional(attributes, "Target"));
        const std::string path = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        targets.emplace(PartReader::optional(attributes, "Id"), path);
        if (PartReader::optional(attributes, "Type").ends_with("/sharedStrings"))
          strings_path_ = path;
      };
    });
    parse("xl/workbook.xml", [&](PartReader& reader) {
      reader.on_start = [&](std::string_view tag, PartReader::Attributes attributes) {
        for (auto* name = attributes; tag == "sheet" && *name != nullptr; name += 2) {
          if (!std::string_view(*name).ends_with(":id")) continue;
          names.emplace_back(PartReader::optional(attributes, "name"));
          paths_[names.back()] = targets[name[1]];
        }
      };
    });
    if (std::ranges::count(archive_.names(), strings_path_) == 0) return;
    parse(strings_path_, [&](PartReader& reader) {
      reader.on_start = [&](std::string_view tag, auto /*attributes*/) {
        if (tag == "si") strings_.emplace_back();
      };
      reader.on_end = [&](std::string_view tag, std::string_view inside) {
        if (tag == "t" && !strings_.empty()) strings_.back() += inside;
      };
    });
  }

  /// Empty if no cell has a value.
  std::string as_csv(const std::string& name) {
    std::vector<Cell> cells;
    Cell cell;
    std::string type;
    parse(paths_[name], [&](PartReader& reader) {
      reader.on_start = [&](std::string_view tag, PartReader::Attributes attributes) {
        const std::string_view place = PartReader::optional(attributes, "r");
        if (tag == "row") cell = {parse_count(place).value_or(cell.row + 1), 0, {}};
        if (tag != "c") return;
        cell = {cell.row, place.empty() ? cell.column + 1 : column_of(place), {}};
        type = PartReader::optional(attributes, "t");
      };
      reader.on_end = [&](std::string_view tag, std::string_view inside) {
        if (tag == "v" || tag == "t") cell.text += type == "s" ? shared_string(inside) : inside;
        if (tag == "c" && !cell.text.empty()) cells.push_back(cell);
      };
    });
    return join_cells(cells);
  }

  std::vector<std::string> names;

 private:
  /// Rows and columns count from 1.
  struct Cell {
    std::uint64_t row = 0;
    std::uint64_t column = 0;
    std::string text;
  };

  [[noreturn]] void refuse_damage() const {
    file_.fail(0, {}, "the workbook is damaged", "save it again, or export the sheet as CSV");
  }

  void parse(const std::string& path, const std::function<void(PartReader&)>& set_up) {
    std::optional<Bytes> bytes = archive_.read(path);
    if (!bytes) refuse_damage();
    const Text text(InputFile(file_.name() + " (" + path + ")", std::move(*bytes)));
    PartReader reader(text);
    set_up(reader);
    reader.parse();
  }

  /// Of "AB12".
  static std::uint64_t column_of(std::string_view place) {
    std::uint64_t column = 0;
    for (const char c : place.substr(0, 4))
      column = c >= 'A' && c <= 'Z' ? (26 * column) + (c - 'A' + 1) : column;
    return column;
  }

  [[nodiscard]] std::string_view shared_string(std::string_view number) const {
    const std::uint64_t place = parse_count(trim(number)).value_or(strings_.size());
    if (place >= strings_.size()) refuse_damage();
    return strings_[place];
  }

  [[nodiscard]] std::string join_cells(const std::vector<Cell>& cells) const {
    constexpr std::uint64_t most_rows = 1 << 20;
    std::string csv;
    if (cells.empty()) return csv;
    const auto [first, last] = std::ranges::minmax(cells, {}, &Cell::column);
    Cell at{1, first.column, {}};
    for (const Cell& cell : cells) {
      const bool is_first = &cell == cells.data();
      if (cell.row > most_rows || cell.row < at.row ||
          (cell.row == at.row && cell.column <= at.column && !is_first) ||
          csv.size() > unpacking_limit(file_.bytes.size()))
        refuse_damage();
      if (cell.row > at.row) {
        csv.append(is_first ? 0 : last.column - at.column, ',').append(cell.row - at.row, '\n');
        at = {cell.row, first.column, {}};
      }
      csv.append(cell.column - at.column, ',') += '"';
      for (const char c : cell.text) csv.append(c == '"' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
      csv += '"';
      at.column = cell.column;
    }
    return csv.append(last.column - at.column, ',') + '\n';
  }

  const InputFile& file_;
  ZipArchive archive_;
  std::map<std::string, std::string> paths_;
  std::string strings_path_ = "xl/sharedStrings.xml";
  std::vector<std::string> strings_;
};

}  // namespace

bool is_workbook(const InputFile& file) {
  return view(file.bytes).starts_with("PK\x03\x04") &&
         contains(view(file.bytes), "xl/workbook.xml");
}

Text read_sheet(const InputFile& file, const std::string& wanted) {
  Workbook book(file);
  std::vector<std::string> filled;
  std::string csv;
  for (const std::string& name : wanted.empty() ? book.names : std::vector<std::string>()) {
    std::string own = book.as_csv(name);
    if (own.empty()) continue;
    filled.push_back(name);
    csv = std::move(own);
  }
  const std::string name = choose_layer(file, wanted, book.names, filled, "sheet");
  if (!wanted.empty()) csv = book.as_csv(name);
  if (csv.empty())
    file.fail(0, {}, "the sheet is empty", "choose another with " + setting("layer"));
  return Text::of(file.name(), csv);
}

}  // namespace nonsep::detail
