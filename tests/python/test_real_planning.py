"""Rankings and courses on real networks, with independent witnesses."""

import itertools
import math
import random

import networkx as nx
import pandapower.networks
import pandapower.topology
import pytest

import nonsep
from bench.ranking import harm_by_segment, load_valved

pytestmark = pytest.mark.filterwarnings("ignore")


def test_segments_rank_as_by_wntr_and_networkx(public_data):
    file = public_data / "native/ky21_v.inp"
    network = nonsep.read(file)
    names = {record: network.edge_attributes(record)["name"] for record in network.edges()}
    expected = harm_by_segment(*load_valved(file))
    for row in nonsep.rank(network, valves={"valve": "TCV"}, one_way=False):
        assert row.harm == pytest.approx(expected.pop(frozenset(map(names.get, row.edges))))
    assert not expected


@pytest.mark.parametrize("case", ["mv_oberrhein", "case118"])
def test_lines_rank_as_by_pandapower(case):
    net = getattr(pandapower.networks, case)()
    solver = nonsep.Solver(net, demand=dict.fromkeys(net.bus.index, 1))
    rows = [row for row in solver.rank() if row.edges[0][0] in ("line", "trafo")]
    assert rows[0].harm > 0
    for row in rows[:: len(rows) // 40 + 1]:
        [(table, index)] = row.edges
        net[table].loc[index, "in_service"] = False
        assert row.harm == len(pandapower.topology.unsupplied_buses(net))
        net[table].loc[index, "in_service"] = True


def recorded(points, step, rng):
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


def course_errors(file, step, count):
    """Per route, the share of its length that is missed or added."""
    network, rng = nonsep.read(file), random.Random(step)
    solver, edges, graph = nonsep.Solver(network), network.edges(), nx.Graph()
    graph.add_edges_from((u, v, {"weight": far, "record": i}) for i, (u, v, far) in edges.items())
    junctions = {node: None for node in network.nodes() if network.demand(node)}
    errors = []
    while len(errors) < count:
        lengths, paths = nx.single_source_dijkstra(graph, rng.choice([*junctions]), cutoff=4000)
        if not (ends := [end for end in paths if end in junctions and lengths[end] > 500]):
            continue
        path = paths[rng.choice(ends)]
        check = solver.check_course(recorded(list(map(network.position, path)), step, rng))
        wrong = {graph.edges[ends]["record"] for ends in itertools.pairwise(path)} ^ {*check.edges}
        errors.append(sum(edges[record][2] for record in wrong) / lengths[path[-1]])
    return errors


@pytest.mark.parametrize("town", ["krems.osm.gz", "Helsinki.osm.pbf", "liechtenstein.osm.pbf"])
@pytest.mark.parametrize("step", [5, 30])
def test_a_noisy_course_finds_its_streets(public_data, town, step):
    errors = course_errors(public_data / "native" / town, step, 20)
    assert sum(errors) / len(errors) < 0.05
