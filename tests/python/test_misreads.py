"""Objects that are easily misread, and results that must travel."""

import dataclasses
import os
import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
import scipy.sparse

import nonsep
from support.paths import ROOT

pytestmark = pytest.mark.filterwarnings("error")

EDGES = [("a", "b", 1), ("b", "c", 2), ("a", "c", 5)]


def table(*columns):
    return pd.DataFrame(EDGES, columns=columns or ["source", "target", "weight"])


def length_of(graph, *arguments, **options):
    return nonsep.shortest_path(graph, "a", "c", *arguments, **options).length


def rustworkx_graph():
    graph = rustworkx.PyGraph()
    graph.extend_from_weighted_edge_list([(0, 1, {"km": 1.5, "id": 7})])
    return graph


@pytest.mark.parametrize(
    ("make", "name"),
    [
        (lambda: nx.Graph([(u, v, {"length": w, "osmid": w}) for u, v, w in EDGES]), "length"),
        (lambda: nx.Graph([(u, v, {"km": str(w), "lit": True}) for u, v, w in EDGES]), "km"),
        (lambda: igraph.Graph.TupleList(EDGES, edge_attrs="cost"), "cost"),
        (rustworkx_graph, "km"),
        (lambda: [(u, v, {"km": w}) for u, v, w in EDGES], "km"),
        (lambda: table().set_index("weight"), "weight"),
    ],
)
def test_counting_hops_beside_lengths_names_them(make, name):
    with pytest.warns(nonsep.InputWarning, match=f"pass weight='{name}' for lengths"):
        nonsep.Solver(make())
    nonsep.Solver(make(), name)
    nonsep.Solver(make(), None)


def test_lengths_are_matched_as_their_library_does():
    lengths = table()["weight"]
    assert length_of(table().set_index("weight"), "weight") == 5
    assert length_of(table(), lengths[::-1]) == length_of(table(), lengths[::-1].to_dict()) == 5
    with pytest.raises(nonsep.InputError, match="to_numpy"):
        length_of(table(), lengths[1:])
    levels = pd.MultiIndex.from_tuples([("source", ""), ("target", ""), ("length", "km")])
    assert length_of(table().set_axis(levels, axis=1), ("length", "km")) == 5
    graph = igraph.Graph.TupleList([edge[:2] for edge in EDGES])
    by_ends = {(v, u): length for u, v, length in EDGES}
    for weight in ({2: 5, 1: 2, 0: 1}, by_ends, lengths[::-1]):
        assert length_of(graph, weight) == 5
    with pytest.raises(nonsep.EdgeError, match="edge 2: weight has no key"):
        length_of(graph, {0: 1, 1: 2})


def test_a_weight_function_on_a_multigraph_names_the_edge_that_it_chose():
    graph = nx.MultiGraph([("a", "c", "long", {"km": 9}), ("a", "c", "short", {"km": 2})])
    result = nonsep.shortest_path(graph, "a", "c", lambda u, v, d: min(e["km"] for e in d.values()))
    assert (result.length, result.edges) == (2, (("a", "c", "short"),))
    assert length_of(graph, lambda u, v, d: d["long"]["km"]) == 9
    assert length_of(graph, lambda u, v, d: sum(e["km"] for e in d.values())) == 11


def test_no_edge_is_invented():
    path = nx.to_scipy_sparse_array(nx.path_graph(4), format="coo")
    stored_false = scipy.sparse.coo_array(
        ([True] * 3 + [False], ([0, 1, 2, 0], [1, 2, 3, 3])), (4, 4)
    )
    for matrix in (path.tobsr(blocksize=(2, 2)), path.todia(), stored_false):
        assert not nonsep.has_path(matrix, 0, 1)
        assert not nonsep.has_path(matrix, 0, 3)
    stored_zero = scipy.sparse.csr_array(([0, 1, 1], ([0, 1, 0], [1, 2, 2])), (3, 3))
    assert nonsep.shortest_path(stored_zero, 0, 1).length == 0


@pytest.mark.parametrize("ids", [(1, 2, 3), (0, 5, 9)])
def test_no_node_is_invented(ids):
    edges = np.array([(ids[i - 1], ids[i]) for i in range(3)])
    assert sorted(nonsep.chordality(edges).elimination_order) == list(ids)
    assert nonsep.shortest_path(edges, ids[2], ids[1]).path == (ids[2], ids[1])
    with pytest.raises(nonsep.NodeNotFound):
        nonsep.shortest_path(edges, ids[0], 4)


@pytest.mark.parametrize("missing", [float("nan"), np.float32("nan"), None, pd.NA, pd.NaT])
@pytest.mark.parametrize("convert", [list, lambda edges: np.array(edges, dtype=object)])
def test_a_missing_value_is_no_node(missing, convert):
    with pytest.raises(nonsep.EdgeError, match="edge 3: an end point is missing"):
        nonsep.Solver(convert([*EDGES, ("a", missing, 1)]))


@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (pd.DataFrame({"u": [1, 2], "v": ["2", "3"]}), "2 and '2'"),
        (nx.Graph([(1.0, 5), ("1", 5)]), "1.0 and '1'"),
        ([("Mill", "x"), ("mill", "x")], "'Mill' and 'mill'"),
        ([("a", "NULL")], "'NULL' was read as a node"),
    ],
)
def test_a_suspect_node_is_a_warning(graph, words):
    with pytest.warns(nonsep.InputWarning, match=words):
        nonsep.Solver(graph)


def test_ordinary_input_follows_the_rules_for_files():
    assert (
        length_of(table().astype(str)) == length_of([(u, v, f"{w} km") for u, v, w in EDGES]) == 5
    )
    for ends in [("from_bus", "to_bus"), ("bus0", "bus1"), ("Node1", "Node2")]:
        assert length_of(table(*ends, "weight")) == 5
    other = table("p", "q", "weight")
    assert length_of(other, columns=other.columns[:2]) == 5
    with pytest.raises(nonsep.EdgeError, match="edge 1: the length '2 m' mixes units") as caught:
        nonsep.Solver([("a", "b", "1 km"), ("b", "c", "2 m")])
    assert (caught.value.edge, caught.value.value) == (1, "2 m")


def test_igraphs_vertices_and_unnamed_ones():
    graph = igraph.Graph.TupleList([("a", "b")])
    graph.add_vertex()
    graph.add_vertex()
    graph.add_edges([(1, 2), (2, 0), (2, 3)])
    assert nonsep.shortest_path(graph, graph.vs[0], graph.vs[2]).path == (0, 2)
    assert nonsep.shortest_path(graph, "a", 2).path == ("a", 2)


def test_a_way_that_is_listed_twice_is_no_redundancy():
    graph = nx.MultiGraph([(1, 2, {"osmid": [70, 71], "length": 4.5})] * 2)
    with pytest.warns(nonsep.InputWarning, match="repeats='keep'"):
        assert nonsep.shortest_path(graph, 1, 2, "length").status == "none"
    assert nonsep.shortest_path(graph, 1, 2, "length", repeats="keep").length == 4.5


@pytest.mark.parametrize("huge", [2**63 - 1, 2**70])
@pytest.mark.parametrize("order", [1, -1])
def test_the_order_of_the_lengths_does_not_matter(huge, order):
    assert (
        length_of([("a", "c", huge), ("a", "c", huge), ("a", "c", 0.5)][::order], opposite="keep")
        == 0.5
    )


def test_results_travel():
    results = nonsep.Solver(EDGES).batch([("a", "c"), ("a", "b")])
    assert pd.DataFrame(results)["length"].tolist() == [5, 1]
    assert dataclasses.asdict(results[0])["path"] == ("a", "c")
    graph = nx.Graph([tuple(np.array([221, 5]))])
    assert nonsep.shortest_path(graph, 221, 5).reason.endswith("bridge 221 -- 5")
    with pytest.raises(nonsep.NodeNotFound, match="the node 9 is"):
        nonsep.shortest_path(graph, np.int64(9), 5)


@pytest.mark.parametrize(
    "call",
    ["solver.shortest_path(*pair, time_limit=0.01)", "solver.batch([pair], time_limit=0.01)"],
)
def test_the_interpreter_may_end_while_a_daemon_thread_searches(call):
    script = f"""
import threading, time, nonsep
from support.hard_cases import pigeonhole
reduction = nonsep.Reduction(pigeonhole())
solver, pair = nonsep.Solver(reduction.edges), (reduction.source, reduction.target)
def search():
    while True:
        {call}
class SlowEnd:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)
slow_end = SlowEnd()
threading.Thread(target=search, daemon=True).start()
time.sleep(0.1)
"""
    path = os.pathsep.join([str(ROOT / "build/python"), str(ROOT / "tests")])
    run = subprocess.run(
        [sys.executable, "-c", script], env={"PYTHONPATH": path}, capture_output=True
    )
    assert (run.returncode, run.stderr) == (0, b"")
