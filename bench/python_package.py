"""The Python package against the C++ library, NetworkX and igraph."""

import statistics
from functools import partial

import igraph
import networkx as nx
import numpy as np

import nonsep

from .harness import family_file, measure, medians, print_both_forms, seconds


def ratios(family: str, is_ordered: bool) -> list[float]:
    file = family_file(family, is_ordered)
    numbers = np.fromstring(file.read_text(), dtype=np.int64, sep=" ")
    edges = numbers[2:-2].reshape(-1, 3) - [1, 1, 0]
    source, target = (int(vertex) - 1 for vertex in numbers[-2:])

    from_arrays = partial(nonsep.shortest_path, edges, source, target)
    rounds = [
        np.array(medians(3, partial(from_arrays, verify=False), from_arrays))
        / measure("call", file)["call"]
        for _ in range(3)
    ]
    against_library = np.median(rounds, axis=0).tolist()

    other = igraph.Graph(edges=edges[:, :2].tolist())
    if not (other.is_chordal() and nonsep.chordality(other)):
        raise RuntimeError(f"{family} is not chordal")
    theirs, converted, direct = medians(
        3, other.is_chordal, partial(nonsep.chordality, other), partial(nonsep.chordality, edges)
    )

    graph = nx.Graph()
    graph.add_weighted_edges_from(edges.tolist())
    against_networkx = statistics.median(
        seconds(partial(nonsep.shortest_path, graph, source, target))
        / seconds(partial(nx.dijkstra_path, graph, source, target))
        for _ in range(3)
    )
    return [*against_library, against_networkx, theirs / direct, theirs / converted]


def whole_calls() -> None:
    header = [
        "From NumPy, against C++",
        "The same with the checker",
        "From NetworkX, against its Dijkstra",
        "Chordality from NumPy, times faster than igraph",
        "The same from an igraph graph",
    ]
    print_both_forms("Python", header, ratios)
