// Bounds that keep a small, hostile file from exhausting memory. docs/formats.md lists them.
#pragma once

#include <cstddef>

namespace nonsep::detail::limits {

/// Of a file's text, after decompression.
inline constexpr std::size_t text_bytes = std::size_t{8} << 30;
/// A compressed file may unpack to this much, or to `packing_ratio` times its size if that is more.
inline constexpr std::size_t unpacked_allowance = std::size_t{64} << 20;
inline constexpr std::size_t packing_ratio = 100;
/// A header may claim this many vertices or variables more than its file has bytes.
inline constexpr std::size_t unlisted_vertices = 4'000'000;
/// DOT's subgraphs may make this many edges more than their file has bytes.
inline constexpr std::size_t unlisted_edges = 1'000'000;
/// Levels of JSON, GML, DOT or XML.
inline constexpr std::size_t nesting = 100;

}  // namespace nonsep::detail::limits
