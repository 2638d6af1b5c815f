import itertools
import os
import pickle
import pickletools
import random
import runpy

import networkx as nx
import pytest
from distributed import Client, LocalCluster

import nonsep
from support.paths import ROOT


def test_a_solver_keeps_its_graph_keys_and_options():
    graph = nx.MultiDiGraph(nx.cycle_graph("abcdef"))
    nx.set_edge_attributes(graph, 0.1, "km")
    solver = nonsep.Solver(graph, "km", opposite="pair", shape_points=True)
    copy = pickle.loads(pickle.dumps(solver))
    assert copy.shortest_path("c", "a") == solver.shortest_path("c", "a")
    assert copy.shortest_path("c", "a").edges == (("b", "c", 0), ("a", "b", 0))


def test_what_format_1_stored_still_opens():
    solver, result = pickle.loads((ROOT / "tests/data/solver_format_1.pickle").read_bytes())
    assert result == solver.shortest_path("a", "c")
    assert (result.edges, result.length) == ((("a", "b", 0), ("b", "c", 0)), 3.5)


def test_what_format_2_stored_still_opens():
    network, solver, result = pickle.loads(
        (ROOT / "tests/data/solver_format_2.pickle").read_bytes()
    )
    assert (network.supplies, network.closed, network.demand_unit) == (
        ["Well", "Top"],
        (2, 4),
        "L/s",
    )
    assert network.demand("B") == pytest.approx(50 * 0.0630901964)
    assert (network.edge_attributes(1)["tag"], network.position("C")) == ("old", (15, -8))
    assert result == solver.shortest_path("a", "c")
    assert (result.path, result.harm, result.cut_off) == (("a", "b", "c"), 0.25, ("b",))


def test_what_format_3_stored_still_opens():
    streets, solver, result = pickle.loads(
        (ROOT / "tests/data/solver_format_3.pickle").read_bytes()
    )
    assert nonsep.check_edges(streets, {"name": "Front"}, one_way=True).harm == 2
    assert result == solver.shortest_path("b", "c")
    assert (result.harm, result.ties, result.valves[0].node) == (2, (("d", "e"),), "b")
    assert result.valves == solver.shortest_path("b", "c").valves


def test_what_has_customers_still_opens():
    streets, solver = pickle.loads((ROOT / "tests/data/network_bytes_3.pickle").read_bytes())
    stakes = {"demand": "people", "missing_demand": 0, "supply": "Shop"}
    with pytest.warns(nonsep.InputWarning, match="1 customer"):
        assert nonsep.check_edges(streets, ["Front"], **stakes).harm == 80
    assert solver.check_edges(["Front"]).cut_off == ("Care home",)


def test_what_format_4_stored_still_opens():
    solver, checked = pickle.loads((ROOT / "tests/data/solver_format_4.pickle").read_bytes())
    assert checked == solver.check_at("109@30%")
    assert (checked.customers, checked.valves_to_open) == (
        ("8 South Road",),
        ("V13",),
    )
    assert ",07011,109," in solver.check_at("109@30%").to_csv()
    assert [defect.name for defect in solver.defects()] == ["114", "V17", "114"]
    assert [caution.rule for caution in solver.check_at("109@30%").cautions] == ["skip_valves"]


def test_what_format_5_stored_still_opens():
    solver, checked = pickle.loads((ROOT / "tests/data/solver_format_5.pickle").read_bytes())
    assert checked == solver.check_edges({"name": "Trunk"})
    assert (checked.confirmed.low, checked.harm) == (("Hill",), 6)
    assert [valve.name for valve in checked.valves] == ["Trunk@Foot", "Lane@Mid", "Climb@Mid"]


@pytest.mark.parametrize("kind", ["network", "solver", "result"])
def test_a_damaged_pickle_never_opens_as_something_else(kind):
    network = nonsep.read(ROOT / "tests/released/95a669a/water.inp")
    solver = nonsep.Solver(network, least_harm=True, close_junctions=True)
    whole = {"network": network, "solver": solver, "result": solver.shortest_path("A", "C")}[kind]
    stored = pickle.dumps(whole, protocol=4)
    # The bytes of the values, between the opcodes that Python itself looks after.
    places = [
        place
        for (code, _, start), (_, _, end) in itertools.pairwise(pickletools.genops(stored))
        if code.name in {"BINBYTES", "SHORT_BINBYTES", "BINFLOAT", "BININT1"}
        for place in range(start + {"BINBYTES": 5, "SHORT_BINBYTES": 2}.get(code.name, 1), end)
    ]
    for place in random.Random(1).sample(places, min(len(places), 300)):
        with pytest.raises(nonsep.InputError):
            pickle.loads(stored[:place] + bytes([stored[place] ^ 1]) + stored[place + 1 :])
    assert len(places) > 20


def test_a_later_format_is_refused():
    solver = nonsep.Solver([(1, 2)])
    with pytest.raises(nonsep.InputError, match="format 99"):
        solver.__setstate__({**solver.__getstate__(), "format": 99})


def test_results_and_errors_travel_without_the_graph():
    solver = nonsep.Solver(nx.cycle_graph(10_000))
    assert len(pickle.dumps(solver.shortest_path(0, 1))) < 500
    with pytest.raises(nonsep.NotChordalError) as caught:
        solver.shortest_path(0, 1, method="strip")
    assert len(pickle.loads(pickle.dumps(caught.value)).cycle) == 10_000


def test_the_dask_recipe_on_a_cluster_of_processes(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "build/python"))
    solve_on_cluster = runpy.run_path(str(ROOT / "examples/dask_batch.py"))["solve_on_cluster"]
    solver = nonsep.Solver(
        nx.grid_2d_graph(12, 12), demand=range(144), supply=[(5, 5)], least_harm=True
    )
    pairs = [((0, i), (11, j)) for i in range(12) for j in range(12)]

    def count_arrivals():
        restore = nonsep.Solver.__setstate__
        nonsep.arrivals = []
        nonsep.Solver.__setstate__ = lambda *both: nonsep.arrivals.append(restore(*both))
        return os.getpid()

    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        assert len({os.getpid(), *client.run(count_arrivals).values()}) == 3
        assert solve_on_cluster(client, solver, pairs, chunk_size=10) == solver.batch(pairs)
        assert list(client.run(lambda: len(nonsep.arrivals)).values()) == [1, 1]
        closing = nonsep.Solver(nx.grid_2d_graph(12, 12), close_junctions=True, least_harm=True)
        results = solve_on_cluster(client, closing, pairs[:3])
        assert [result.harm for result in results] == [12, 13, 14]
