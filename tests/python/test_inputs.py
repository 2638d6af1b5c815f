"""Each kind of graph, with answers in the caller's own terms."""

import subprocess
import sys
from decimal import Decimal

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

# From 2 to 3, both short routes would cut their middle vertex off.
EDGES = [(0, 2, 1), (0, 3, 1), (1, 2, 1), (1, 3, 1), (2, 3, 3)]


def networkx_graph(kind=nx.Graph, edges=EDGES):
    graph = kind()
    graph.add_weighted_edges_from(edges)
    return graph


def rustworkx_graph(payload):
    graph = rustworkx.PyGraph()
    graph.extend_from_weighted_edge_list([(u, v, payload(length)) for u, v, length in EDGES])
    return graph


def table():
    return pd.DataFrame(EDGES, columns=["source", "target", "weight"], index=list("abcde"))


def matrix():
    return nx.to_scipy_sparse_array(networkx_graph(), nodelist=range(4))


KINDS = {
    "networkx": (networkx_graph, (2, 3)),
    "multigraph": (lambda: networkx_graph(nx.MultiGraph), (2, 3, 0)),
    "igraph": (
        lambda: igraph.Graph([e[:2] for e in EDGES], edge_attrs={"weight": [1, 1, 1, 1, 3]}),
        4,
    ),
    "rustworkx": (lambda: rustworkx_graph(float), 4),
    "rustworkx dicts": (lambda: rustworkx_graph(lambda length: {"weight": length}), 4),
    "symmetric matrix": (matrix, (2, 3)),
    "lower triangle": (lambda: scipy.sparse.coo_matrix(scipy.sparse.tril(matrix())), (3, 2)),
    "table": (table, "e"),
    "indexed table": (lambda: table().set_index(["source", "target"]), (2, 3)),
    "nullable table": (lambda: table().convert_dtypes(), "e"),
    "array": (lambda: np.array(EDGES), 4),
    "float array": (lambda: np.array(EDGES, dtype="float32"), 4),
    "big-endian array": (lambda: np.array(EDGES, dtype=">u2"), 4),
    "object array": (lambda: np.array(EDGES, dtype=object), 4),
    "columns": (lambda: tuple(np.array(EDGES, dtype="uint64").T), 4),
    "list": (lambda: EDGES, 4),
}


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_graph(kind):
    make, edge = KINDS[kind]
    result = nonsep.shortest_path(make(), 2, np.int64(3))
    assert (result.status, result.path, result.edges) == ("optimal", (2, 3), (edge,))
    assert result.length == result.lower_bound == 3
    assert nonsep.shortest_path(make(), 2, 3, weight=None).length == 1
    assert nonsep.chordality(make()).chordal
    for stranger in (9, -1, 2.5, "2", None, [2]):
        with pytest.raises(nonsep.NodeNotFound):
            nonsep.shortest_path(make(), 2, stranger)


def test_nodes_and_keys_are_the_callers_own_objects():
    a, b = object(), ("b", 1)
    graph = nx.MultiGraph([(a, b, "old", {"km": 2.5}), (a, b, "new", {"km": Decimal("1.5")})])
    result = nonsep.shortest_path(graph, b, a, weight="km")
    assert (result.path, result.edges, result.length) == ((b, a), ((b, a, "new"),), 1.5)


def test_a_directed_graph_pairs_its_arcs_with_a_warning():
    arcs = [
        ("a", "b", 5),
        ("b", "a", 4),
        ("b", "c", 9),
        ("c", "a", 9),
        ("c", "d", 1),
        ("d", "c", 1),
    ]
    graph = networkx_graph(nx.MultiDiGraph, arcs)
    with pytest.warns(nonsep.InputWarning, match="2 pairs, 1 with unequal lengths") as caught:
        solver = nonsep.Solver(graph)
    assert caught[0].filename == __file__
    assert solver.shortest_path("a", "b").edges == (("b", "a", 0),)
    assert solver.shortest_path("c", "d").reason == "every route crosses the bridge 'c' -- 'd'"
    assert nonsep.has_path(graph, "c", "d", opposite="keep")


def test_a_table_pairs_its_rows_and_keeps_their_numbers():
    rows = np.array([(0, 1, 5), (1, 0, 4), (1, 2, 9), (2, 0, 9), (2, 0, 8)])
    with pytest.warns(nonsep.InputWarning, match="1 pair,"):
        assert nonsep.shortest_path(rows, 0, 2).edges == (4,)
    assert nonsep.shortest_path(rows, 0, 1, opposite="pair", repeats="merge").edges == (1,)


def test_weight_functions_follow_each_librarys_convention():
    def without_the_long_edge(u, v, data):
        return None if data["weight"] == 3 else 1

    assert nonsep.shortest_path(networkx_graph(), 2, 3, without_the_long_edge).status == "none"
    multigraph = networkx_graph(nx.MultiGraph)
    assert nonsep.shortest_path(multigraph, 2, 3, lambda u, v, d: d[0]["weight"] * 2).length == 6
    assert nonsep.shortest_path(rustworkx_graph(str), 2, 3, int).length == 3
    assert nonsep.shortest_path(np.array(EDGES)[:, :2], 2, 3, [1, 1, 1, 1, 7]).length == 7


def test_a_missing_weight_counts_1_and_warns_unless_the_graph_has_none():
    assert nonsep.shortest_path(nx.cycle_graph(3), 0, 1).length == 1
    graph = networkx_graph()
    del graph.edges[2, 3]["weight"]
    with pytest.warns(nonsep.InputWarning, match=r"1 of 5 edges, such as \(2, 3\)"):
        assert nonsep.shortest_path(graph, 2, 3).length == 1
    with pytest.warns(nonsep.InputWarning, match="'wieght'"):
        nonsep.Solver(graph, "wieght")
    with pytest.warns(nonsep.InputWarning, match="km"):
        nonsep.Solver(table().rename(columns={"weight": "km"}))


def test_igraph_answers_by_name_when_asked_by_name():
    graph = igraph.Graph.TupleList([("a", "b"), ("b", "c"), ("c", "a")])
    assert nonsep.shortest_path(graph, "a", "c").path == ("a", "c")
    assert nonsep.shortest_path(graph, 0, 2).path == (0, 2)


def test_rustworkx_indices_survive_removals():
    graph = rustworkx_graph(int)
    graph.remove_node(0)
    result = nonsep.shortest_path(graph, 2, 3)
    assert (result.path, result.edges) == ((2, 3), (4,))


def test_large_ids_and_lengths_stay_exact():
    big = 2**60 + 1
    result = nonsep.shortest_path(
        np.array([(big, -5, big), (big, -5, big + 2)]), big, -5, opposite="keep"
    )
    assert (result.path, result.length) == ((big, -5), big)


@pytest.mark.parametrize(
    "length", [-1, -0.5, float("nan"), float("inf"), "three", "", None, 2**63, 2**63 - 1, 1j]
)
def test_a_bad_length_names_its_edge(length):
    with pytest.raises(nonsep.EdgeError, match=r"edge \(2, 3\): the length") as caught:
        nonsep.Solver(networkx_graph(edges=[*EDGES[:4], (2, 3, length)]))
    assert caught.value.edge == (2, 3)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: table().assign(weight=[1, 1, 1, 1, None]), "edge 'e'"),
        (lambda: table().convert_dtypes().replace({"weight": {3: pd.NA}}), "edge 'e'"),
        (lambda: table().assign(source=[0, 0, 1, 1, None]), "edge 'e': an end point is missing"),
        (lambda: table().rename(columns={"source": "x"}), "columns="),
        (lambda: np.array([(0, 1.5, 1)]), "edge 0: the node 1.5"),
        (lambda: np.array([(0, np.nan, 1)]), "edge 0: the node nan"),
        (lambda: np.ma.masked_equal(EDGES, 3)[::4], "masked"),
        (lambda: np.eye(4), "adjacency matrix"),
        (lambda: np.arange(3), "one row"),
        (lambda: -matrix(), r"edge \(0, 2\)"),
        (lambda: scipy.sparse.csr_array((2, 3)), "square"),
        (lambda: [(1, 2), 3], "edge 1"),
    ],
)
def test_bad_input_is_refused(make, message):
    with pytest.raises(nonsep.InputError, match=message):
        nonsep.Solver(make())


@pytest.mark.parametrize("graph", [[], nx.Graph(), np.empty((0, 3)), table()[:0]])
def test_a_graph_without_edges_has_an_index(graph):
    with pytest.raises(nonsep.NodeNotFound):
        nonsep.Solver(graph).shortest_path(0, 0)


def test_other_objects_are_a_type_error():
    with pytest.raises(TypeError, match="cannot read a graph from str"):
        nonsep.Solver("graph.csv")


def test_no_other_library_is_imported():
    script = (
        "import sys, nonsep; assert nonsep.has_path([(1, 2), (2, 3), (3, 1)], 1, 2);"
        "print({'networkx', 'numpy', 'pandas', 'scipy', 'igraph'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT / "build/python")
    assert output == b"set()\n"


@pytest.mark.parametrize(
    ("odd", "dtype"), [(-1, "int8"), (-(2**63), "int64"), (10**12, "int64"), (2**64 - 1, "uint64")]
)
def test_array_ids_that_cannot_be_vertex_numbers_come_back_unchanged(odd, dtype):
    edges = np.array([(0, 1, 1), (1, odd, 1), (0, odd, 5)], dtype=dtype)
    assert nonsep.shortest_path(edges, 0, odd).path == (0, odd)
    assert nonsep.check_path(edges, [0, odd, 1]).cut_off == (odd,)
