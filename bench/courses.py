"""How well noisy courses are matched to real streets."""

import itertools
import math
import random
import statistics
import warnings
from pathlib import Path
from typing import Any

import networkx as nx

import nonsep

from .harness import print_table, public_files


def recorded(points: list[Any], step: float, rng: random.Random) -> list[tuple[float, float]]:
    """Every so many metres, and 10 m off in each direction."""
    east = 111_195 * math.cos(math.radians(points[0][1]))
    metres = [(x * east, y * 111_195) for x, y in points]
    samples, ahead = [], 0.0
    for a, b in itertools.pairwise(metres):
        while ahead < (length := math.dist(a, b)):
            samples.append([p + (q - p) * ahead / length for p, q in zip(a, b, strict=True)])
            ahead += step
        ahead -= length
    return [
        (rng.gauss(x, 10) / east, rng.gauss(y, 10) / 111_195) for x, y in [*samples, metres[-1]]
    ]


def course_errors(file: Path, step: float, count: int) -> list[float]:
    """Per route, the share of its length that is missed or added."""
    network, rng = nonsep.read(file), random.Random(step)
    solver, edges, graph = nonsep.Solver(network), network.edges(), nx.Graph()
    graph.add_edges_from((u, v, {"weight": far, "record": i}) for i, (u, v, far) in edges.items())
    junctions = {node: None for node in network.nodes() if network.demand(node)}
    errors: list[float] = []
    while len(errors) < count:
        lengths, paths = nx.single_source_dijkstra(graph, rng.choice([*junctions]), cutoff=4000)
        if not (ends := [end for end in paths if end in junctions and lengths[end] > 500]):
            continue
        path = paths[rng.choice(ends)]
        check = solver.check_course(recorded(list(map(network.position, path)), step, rng))
        wrong = {graph.edges[ends]["record"] for ends in itertools.pairwise(path)} ^ {*check.edges}
        errors.append(sum(edges[record][2] for record in wrong) / lengths[path[-1]])
    return errors


def accuracy() -> None:
    warnings.simplefilter("ignore")
    rows = []
    for town in public_files("native", "krems.osm.gz", "Helsinki.osm.pbf", "liechtenstein.osm.pbf"):
        errors = [error for step in (3, 10, 30, 60) for error in course_errors(town, step, 40)]
        exact = f"{errors.count(0)} of {len(errors)}"
        rows.append([town.name, exact, f"{statistics.mean(errors):.1%}", f"{max(errors):.0%}"])
    print_table("Courses", ["Town", "Exact", "Wrong length, mean", "Worst"], rows)
