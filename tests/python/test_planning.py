"""Rankings, islands, customers and courses from Python."""

import itertools
import os
import pickle
import random
import subprocess
import sys

import geopandas
import networkx as nx
import pandas as pd
import pytest

import nonsep
from support.paths import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::nonsep.InputWarning")
TOWN, VALVES = ROOT / "examples/town.inp", ROOT / "examples/town-valves.csv"


@pytest.mark.parametrize(("by", "key"), [("edge", "outages"), ("valve", "valves")])
def test_pandas_takes_the_rows_that_the_program_prints(nonsep_cli, by, key):
    ranking = nonsep.rank(nonsep.read(TOWN), valves=VALVES, by=by)
    frame = pd.DataFrame(ranking)
    printed = pd.DataFrame(nonsep_cli.json("rank", TOWN, "--valves", VALVES, "--by", by)[key])
    printed["edges"] = printed["edges"].map(tuple)
    pd.testing.assert_frame_equal(frame, printed[frame.columns], atol=1e-9)
    assert pickle.loads(pickle.dumps(ranking)) == ranking
    assert ranking.to_png().startswith(b"\x89PNG")
    assert len(geopandas.GeoDataFrame.from_features(ranking)) == len(ranking) + 2


def test_a_ranking_is_in_the_callers_terms():
    graph = nx.Graph([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e")])
    assert nonsep.rank(graph, top=2) == [
        ("c -- d", 2, 0.4, 2, (("c", "d"),)),
        ("d -- e", 1, 0.2, 1, (("d", "e"),)),
    ]
    [island] = nonsep.check_edges(graph, [("c", "d")], supply=["a", "e"]).islands
    assert island == nonsep.Island(("d", "e"), 2, ("e",))
    with pytest.raises(nonsep.InputError, match="top is 0"):
        nonsep.rank(graph, top=0)


def draw_customers(network, rng, count):
    """Each lies on its edge, by its record."""
    edges = network.edges()
    for number, record in enumerate(rng.choices(list(edges), k=count)):
        (ax, ay), (bx, by) = map(network.position, edges[record][:2])
        share = rng.uniform(0.1, 0.9)
        yield f"c{number}", ax + share * (bx - ax), ay + share * (by - ay), rng.randrange(9), record


@pytest.mark.parametrize("seed", range(5))
def test_customers_against_the_definition(seed):
    rng, network = random.Random(seed), nonsep.read(ROOT / "examples/village.osm")
    table = pd.DataFrame(
        draw_customers(network, rng, 40), columns=["name", "lon", "lat", "demand", "record"]
    )
    nodes = geopandas.GeoDataFrame(
        table[["name", "demand"]], geometry=geopandas.points_from_xy(table.lon, table.lat), crs=4326
    )
    solver = nonsep.Solver(network, nodes=nodes if seed % 2 else table, supply="31")
    solver, edges = pickle.loads(pickle.dumps(solver)), network.edges()

    def cut_off(out):
        rest = nx.Graph([edges[record][:2] for record in edges if record not in out])
        rest.add_node("31")
        served = nx.node_connected_component(rest, "31")
        lost = table.record.map(lambda record: record in out or edges[record][0] not in served)
        return table[lost & (table.demand > 0)]

    for _ in range(20):
        out = rng.sample(list(edges), 4)
        check = solver.check_edges(out)
        assert (set(check.cut_off), check.edges) == (set(cut_off(out).name), tuple(out))
    for row in solver.rank():
        assert row.harm == cut_off(row.edges).demand.sum()
    graph = nx.MultiGraph([(u, v, record, {}) for record, (u, v, _) in edges.items()])
    routes = ([key for *_, key in path] for path in nx.all_simple_edge_paths(graph, "21", "45"))
    best = solver.shortest_path("21", "45", least_harm=True)
    assert best.harm == min(cut_off(route).demand.sum() for route in routes) > 0
    assert [{*edges[record][:2]} for record in best.edges] == [
        {*step} for step in itertools.pairwise(best.path)
    ]
    assert solver.check_path(best.path).harm == best.harm


def test_a_course_as_a_list_of_points():
    network = nonsep.read(ROOT / "examples/village.osm")
    route = nonsep.shortest_path(network, "High Street & Alder Way", "35", least_harm=True)
    points = list(map(network.position, route.path))
    check = nonsep.check_course(network, points)
    assert (check.course.path, check.edges, check.harm) == (route.path, route.edges, route.harm)
    with pytest.warns(nonsep.InputWarning, match="not matched"):
        check = nonsep.check_course(network, [*points, (8.02, 50.0), (8.021, 50.0)])
    assert len(check.course.unmatched) == 1


def test_the_package_runs_the_program(tmp_path):
    run = subprocess.run(
        [sys.executable, "-m", "nonsep", "check", "examples/town.inp", "--edges", "name=P-1"],
        env={**os.environ, "PYTHONPATH": str(ROOT / "build/python")},
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert run.stdout.startswith("Taking out 1 edge")
