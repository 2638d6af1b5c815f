#include "io/foreign.hpp"

#include <algorithm>
#include <array>

#include "io/tables/rows.hpp"
#include "io/xml_reader.hpp"

namespace nonsep::detail {
namespace {

using namespace std::string_view_literals;

constexpr const char* as_table = "export its edges as CSV, one a row";
constexpr const char* by_networkx =
    "read it with NetworkX, and pass that graph or save it as GraphML";
constexpr const char* unpack_it = "unpack it, and give the file with the edges";

struct Signature {
  std::string_view bytes;
  std::size_t offset;
  const char* name;
  const char* way_out;
};

constexpr auto signatures = std::to_array<Signature>({
    {"PK\x03\x04", 0, "an office document, such as a workbook", "save it as CSV"},
    {"\xd0\xcf\x11\xe0", 0, "an Excel workbook (xls)", "save it as CSV"},
    {"\x28\xb5\x2f\xfd", 0, "compressed with zstd", "pipe it through zstdcat"},
    {"\x04\x22\x4d\x18", 0, "compressed with lz4", "pipe it through lz4cat"},
    {"\x5d\0\0"sv, 0, "compressed with lzma", "pipe it through lzcat"},
    {"\x1f\x9d", 0, "compressed with compress", "pipe it through zcat"},
    {"7z\xbc\xaf", 0, "a 7z archive", unpack_it},
    {"Rar!\x1a", 0, "a RAR archive", unpack_it},
    {"ustar\0"sv, 257, "a tar archive", unpack_it},
    {"ustar  \0"sv, 257, "a tar archive", unpack_it},
    {"PAR1\x15", 0, "a Parquet table",
     "read it with pandas, and pass that table or save it as CSV"},
    {"ARROW1\0"sv, 0, "an Arrow or Feather table",
     "read it with pandas, and pass that table or save it as CSV"},
    {"\x93NUMPY", 0, "a NumPy array", "load it with NumPy, and pass that array"},
    {"\x89HDF", 0, "HDF5", as_table},
    {"MATLAB ", 0, "a MATLAB workspace",
     "if it is a MATPOWER case, load it and give the .m file that savecase() writes; else save its "
     "edges as CSV"},
    {"<EPANET2>", 2, "EPANET's binary project (.net)",
     "open it in EPANET, and export the network as an .inp file"},
    {"\x80\x04\x95", 0, "a Python pickle", "load it in Python, and pass that graph"},
    {"\x80\x05\x95", 0, "a Python pickle", "load it in Python, and pass that graph"},
    {"\xe2\x9b\xbe gt", 0, "graph-tool's binary format", "save it as GraphML"},
    {"SQLite format 3", 0, "an SQLite database, but no GeoPackage", as_table},
    {"%PDF-", 0, "a PDF document", "give the data that it was made from"},
    {"\x89PNG", 0, "a PNG picture", "give the data that it was made from"},
});

/// The first line that is no comment, in lower case.
std::string first_line(const Text& text) {
  Lines lines(text.content());
  return lines.next_content("#%") ? lower_case(lines.line().substr(0, 200)) : "";
}

bool starts_with(const Text& text, std::initializer_list<std::string_view> starts) {
  const std::string line = first_line(text);
  return std::any_of(starts.begin(), starts.end(),
                     [&](std::string_view start) { return line.starts_with(start); });
}

bool is_tgf(const Text& text) {
  // Its nodes and its edges are parted by a line with nothing but the mark of a comment.
  const std::size_t mark = text.content().find("\n#\n");
  if (mark == std::string_view::npos || text.ending() == ".tgf") return text.ending() == ".tgf";
  std::size_t count = 0;
  for (Lines lines(text.content().substr(0, mark)); lines.next_content("");) {
    const std::vector<std::string_view>& words = lines.words();
    if (parse_count(words[0]) != ++count || (words.size() > 1 && parse_real(words[1])))
      return false;
  }
  return count > 1;
}

std::string_view head_of(const Text& text) {
  return text.content().substr(0, 1 << 16);
}

bool is_opendss(const Text& text) {
  const std::string head = "\n" + lower_case(head_of(text));
  return text.ending() == ".dss" ||
         std::ranges::any_of(std::array{"\nnew line.", "\nnew circuit.", "\nnew object=",
                                        "\nnew \"line.", "\nnew linecode.", "\nnew transformer."},
                             [&](const char* command) { return contains(head, command); });
}

/// Its first record starts with 0 or 1, and a record of 0 ends each of its tables.
bool is_psse(const Text& text) {
  if (!starts_with(text, {"0,", "0 ", "1,", "@!"})) return false;
  const std::string head = lower_case(head_of(text));
  return contains(head, "end of bus data") || contains(head, "pss(r)e") ||
         contains(head, "pss/e") || (text.ending() == ".raw" && contains(head, "'"));
}

struct Foreign {
  bool (*recognises)(const Text& text);
  const char* name;
  const char* way_out;
};

constexpr auto foreign_texts = std::to_array<Foreign>({
    {[](const Text& text) { return starts_with(text, {"<number of "}); }, "TNTP",
     "keep only its table of links, with the header but without '~' and ';'"},
    {[](const Text& text) { return starts_with(text, {"leda.graph"}); }, "LEDA's format",
     by_networkx},
    {[](const Text& text) { return is_among(first_line(text), {"@nodes", "@arcs", "@edges"}); },
     "LEMON's LGF", "keep only the rows of its arcs"},
    {[](const Text& text) { return starts_with(text, {"nodedef>"}); }, "GUESS's GDF",
     "export it from Gephi as GraphML"},
    {[](const Text& text) {
       return first_line(text) == "dl" || starts_with(text, {"dl n=", "dl n =", "dl nr="});
     },
     "UCINET's DL", "export it from Gephi as GraphML"},
    {[](const Text& text) { return starts_with(text, {"(tlp "}); }, "Tulip's TLP",
     "export it as GML"},
    {[](const Text& text) {
       return is_among(first_line(text),
                       {"graph td", "graph lr", "graph tb", "graph td;", "graph lr;"}) ||
              starts_with(text, {"flowchart "});
     },
     "a Mermaid diagram", "list its edges, one a row"},
    {[](const Text& text) {
       return starts_with(text, {"name:", "name :"}) && contains(text.content(), "DIMENSION");
     },
     "TSPLIB", "list its edges, one a row"},
    {[](const Text& text) { return starts_with(text, {"?sndlib native"}); },
     "SNDlib's native format", "list its links, one a row"},
    {[](const Text& text) { return starts_with(text, {"version https://git-lfs"}); },
     "a pointer of Git LFS, not the data", "fetch that with `git lfs pull`"},
    {[](const Text& text) { return lower_case(xml_root(text.content())) == "html"; }, "a web page",
     "download the raw file instead"},
    {is_opendss, "an OpenDSS script",
     "export its lines and transformers as a table with bus1 and bus2, or convert it to "
     "pandapower"},
    {is_psse, "a PSS/E case",
     "convert it with MATPOWER's psse2mpc(), and give the file that savecase() writes"},
    {[](const Text& text) { return contains(head_of(text).substr(0, 200), "\"pandapowerNet\""); },
     "a pandapower net", "load it in Python with pandapower.from_json(), and pass that net"},
    {is_tgf, "the Trivial Graph Format (TGF)", "keep only the lines below its '#'"},
});

}  // namespace

void refuse_foreign_bytes(const InputFile& file) {
  const std::string_view bytes = view(file.bytes);
  for (const Signature& signature : signatures) {
    if (!bytes.substr(std::min(signature.offset, bytes.size())).starts_with(signature.bytes))
      continue;
    file.fail(0, {}, std::string("the file is ") + signature.name + ", which nonsep does not read",
              signature.way_out);
  }
}

void refuse_foreign_text(const Text& text) {
  if (const std::string_view root = xml_root(text.content()); root == "gpx" || root == "kml")
    text.fail(
        0, root,
        "the file is " + std::string(root == "gpx" ? "GPX" : "KML") +
            ", which nonsep reads as a course and not as a network",
        "give the streets' file, and this one to `check` with " + setting("course", text.name()));
  for (const Foreign& foreign : foreign_texts) {
    if (!foreign.recognises(text)) continue;
    text.fail(0, {},
              std::string("the file looks like ") + foreign.name + ", which nonsep does not read",
              foreign.way_out + (". If it is in another format, give " + setting("format")));
  }
}

}  // namespace nonsep::detail
