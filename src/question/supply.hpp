// How service runs while nothing is taken out.
#pragma once

#include <vector>

#include "graph/digraph.hpp"
#include "question/demands.hpp"

namespace nonsep::detail {

/// The ways in which service can pass: the edges in service, and the ties.
Digraph service_arcs(const Question& question);

/// Per vertex, one vertex of its component. Ties join none.
std::vector<Vertex> components_of(const Question& question);

/// Per vertex: its demand if it is served to begin with, and else 0. The checker has its own way to
/// find that.
Array<Units> served_demand(const Question& question);

}  // namespace nonsep::detail
