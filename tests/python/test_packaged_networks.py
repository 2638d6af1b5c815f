"""Real networks that every developer has, with a MIP as the witness instead of known answers."""

import csv
import random

import pytest

import nonsep
from bench import packaged
from bench.harm_mip import HarmModel, load_network
from support.outage_mip import least_harm

pytestmark = pytest.mark.filterwarnings("ignore")


@pytest.fixture(scope="module")
def networks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packaged")
    packaged.gather(folder)
    return folder / "networks"


def table(file):
    return list(csv.DictReader(file.read_text().splitlines()))


def pairs(size, count):
    rng = random.Random(1)
    return [rng.sample(range(size), 2) for _ in range(count)]


def test_least_harm_in_a_grid(networks):
    file = networks / "ieee118.txt"
    size, edges = load_network(file)
    solver, harmful = nonsep.Solver(nonsep.read(file)), 0
    for s, t in pairs(size, 8):
        route = solver.shortest_path(str(s + 1), str(t + 1), least_harm=True)
        assert (route.length, route.harm) == HarmModel(
            size, edges, [1] * size, [], s, t
        ).least_harm()
        harmful += route.harm > 0
    assert harmful > 1


@pytest.mark.parametrize("rule", ["valves1", "valves2"])
def test_least_harm_with_valves(networks, rule):
    file = networks / "net3.txt"
    nodes, valves = file.with_suffix(".nodes.csv"), file.with_suffix(f".{rule}.csv")
    size, edges = load_network(file)
    demand = [int(node["demand"]) for node in table(nodes)]
    supplies = [v for v, node in enumerate(table(nodes)) if node["supply"] == "yes"]
    ends = {(int(row["record"]), int(row["node"]) - 1) for row in table(valves)}
    solver, harmful = nonsep.Solver(nonsep.read(file), nodes=nodes, valves=valves), 0
    for s, t in pairs(size, 8):
        route = solver.shortest_path(str(s + 1), str(t + 1), least_harm=True)
        assert route.harm == least_harm(size, edges, demand, supplies, ends, s, t)
        harmful += route.harm > 0
    assert harmful > 4
