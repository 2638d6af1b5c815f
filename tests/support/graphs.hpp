// Sources of test graphs. All randomness is seeded.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "nonsep/generate.hpp"
#include "nonsep/nonsep.hpp"
#include "support/random.hpp"

namespace nonsep::testing {

using detail::Random;

/// `count`, times the environment's NONSEP_TEST_SCALE. A soak run raises it.
int scaled(int count);
/// A quarter of that under AddressSanitizer, for the tests that would take minutes there.
int scaled_unless_sanitized(int count);

/// From "1-3:1 1-4:2", numbered from 1. The length defaults to 1.
Graph parse_graph(const std::string& edges);
/// The inverse, for failure messages.
std::string to_text(const Graph& graph);

/// A counted list in tests/data. Without a pair in the file, both ends are vertex 0.
Instance read_case(const std::filesystem::path& name);
std::filesystem::path data_folder();

/// Every graph on 1 to `most_vertices` vertices that nauty's geng lists with these flags.
std::vector<Graph> all_graphs(int most_vertices, const std::string& flags);

enum class Weighting : std::uint8_t { distinct, ties, zeros, two_levels, tenths };
inline constexpr int weighting_count = 5;
Graph reweighted(const Graph& graph, Weighting weighting, Random& random);

/// Keeps the long edges long, but brings in ties, zeros, doubles, parallel edges and loops, each
/// for some seeds.
Graph roughened(const Graph& graph, Random& random);

/// Zigzags that turn, fan out, branch and carry K4s and cut vertices, mostly with heavy chords.
Graph random_strips(Vertex size, Random& random);

/// Of several roughened random_strips(), the one in which most shortest paths separate although a
/// safe path exists.
Graph hard_strips(Vertex size, Random& random);

/// A sparse multigraph with many small cuts: a ladder, a grid with holes or a near-cubic graph.
Graph random_network(Vertex size, Random& random);

/// `rows` by `columns` vertices in a brick pattern, so that none has more than three edges.
Graph honeycomb(Vertex rows, Vertex columns, Random& random);

}  // namespace nonsep::testing
