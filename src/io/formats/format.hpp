// The list of formats. Each has one file in this folder that defines its `NAME_format`.
#pragma once

#include <string_view>

#include "io/text.hpp"
#include "records/records.hpp"

namespace nonsep::detail {

/// In the order in which they are tried: those with the clearest signature first.
// clang-format off
#define NONSEP_FORMATS(FORMAT) \
  FORMAT(osm) \
  FORMAT(gpkg) \
  FORMAT(shapefile) \
  FORMAT(xlsx) \
  FORMAT(mtx) \
  FORMAT(gexf) \
  FORMAT(graphml) \
  FORMAT(epanet) \
  FORMAT(matpower) \
  FORMAT(pajek) \
  FORMAT(dot) \
  FORMAT(sparse6) \
  FORMAT(graph6) \
  FORMAT(geojson) \
  FORMAT(json) \
  FORMAT(gml) \
  FORMAT(dimacs) \
  FORMAT(pace) \
  FORMAT(stp) \
  FORMAT(wkt) \
  FORMAT(sif) \
  FORMAT(matrix) \
  FORMAT(metis) \
  FORMAT(counted) \
  FORMAT(edgelist) \
  FORMAT(tsv) \
  FORMAT(csv)
// clang-format on

struct Format {
  std::string_view name;
  bool (*recognises)(const Text& text) = nullptr;
  void (*read)(const Text& text, Records& records) = nullptr;
  /// Whether the options for tables apply.
  bool is_table = false;
  /// Whether it has no signature, so that a text may fit another such format too.
  bool is_guess = false;
  /// Whether a text that it recognises is nevertheless more likely in a later format.
  bool (*yields)(const Text& text) = nullptr;
  /// Tried before the first two, for a format that is no text, or that decodes in its own way.
  bool (*recognises_bytes)(const InputFile& file) = nullptr;
  void (*read_bytes)(InputFile& file, Records& records) = nullptr;
  /// Which of "layer", "snap" and "ways" it takes.
  std::string_view options = {};
};

#define NONSEP_DECLARE(name) extern const Format name##_format;
NONSEP_FORMATS(NONSEP_DECLARE)
#undef NONSEP_DECLARE

/// For a header that counts the vertices, which are numbered from 1.
inline void number_vertices(const Text& text, Records& records, std::size_t line,
                            std::string_view count) {
  records.network.names = VertexNames(text.claimed_count(line, count, "vertices"), 1);
}

}  // namespace nonsep::detail
