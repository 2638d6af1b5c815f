import dataclasses
import itertools
import os
import random
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest

import nonsep
from support.hard_cases import pigeonhole


def brute_force(graph, source, target):
    def is_safe(edges):
        rest = graph.copy()
        rest.remove_edges_from(edges)
        return nx.number_connected_components(rest) == nx.number_connected_components(graph)

    paths = filter(is_safe, nx.all_simple_edge_paths(graph, source, target))
    return min((sum(graph.edges[e]["weight"] for e in path) for path in paths), default=None)


def random_multigraph(seed):
    rng = random.Random(seed)
    graph = nx.MultiGraph()
    graph.add_nodes_from("abcdefg")
    for _ in range(11):
        graph.add_edge(*rng.choices("abcdefg", k=2), weight=rng.choice([0, 1, 1, 2, 9]))
    return graph


@pytest.mark.parametrize("seed", range(25))
def test_agrees_with_brute_force(seed):
    graph = random_multigraph(seed)
    pairs = list(itertools.combinations(graph, 2))
    solver = nonsep.Solver(graph)
    for (source, target), result in zip(pairs, solver.batch(pairs, threads=2), strict=True):
        assert result.length == brute_force(graph, source, target)
        assert solver.has_path(source, target) == (result.length is not None)
        if result.path:
            assert sum(graph.edges[edge]["weight"] for edge in result.edges) == result.length
            assert solver.check_path(result.path)


def test_a_result_is_immutable_and_the_solver_a_snapshot():
    graph = nx.cycle_graph(3)
    solver = nonsep.Solver(graph)
    graph.clear()
    result = solver.shortest_path(0, 1)
    assert result.edges == ((0, 1),)
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.length = 0


def test_options_are_defaults_that_a_call_overrides():
    solver = nonsep.Solver(nx.cycle_graph(6), shape_points=True)
    assert solver.shortest_path(0, 2).length == 2
    refusal = solver.shortest_path(0, 2, shape_points=False)
    assert (refusal.status, refusal.path, refusal.lower_bound) == ("none", (), None)
    assert "two-edge cuts" in refusal.reason
    assert solver.check_path([0, 1, 2], shape_points=False).cut_off == (1,)


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"method": "fast"}, nonsep.InputError),
        ({"heap": "pile"}, nonsep.InputError),
        ({"time_limit": -1}, nonsep.InputError),
        ({"memory_limit": 1.5}, nonsep.InputError),
        ({"opposite": True}, nonsep.InputError),
        ({"timelimit": 1}, TypeError),
    ],
)
def test_bad_options_are_refused(options, error):
    with pytest.raises(error, match=next(iter(options))):
        nonsep.shortest_path(nx.cycle_graph(3), 0, 1, **options)


def test_chordality_and_refusals_come_with_proofs():
    square = nx.cycle_graph("NESW")
    assert set(nonsep.chordality(square).chordless_cycle) == set("NESW")
    solver = nonsep.Solver(square, method="strip")
    for ask in (solver.shortest_path, solver.paper_stages, lambda *pair: solver.batch([pair])):
        with pytest.raises(nonsep.NotChordalError, match="'W'") as caught:
            ask("N", "E")
        assert set(caught.value.cycle) == set("NESW")
    square.add_edge("N", "S")
    assert nonsep.chordality(square).elimination_order[0] in "EW"


def test_the_papers_stages():
    zigzag = [("a", "b", 1), ("b", "c", 1), ("c", "d", 1), ("a", "c", 5), ("b", "d", 6)]
    stages = nonsep.paper_stages(zigzag, "a", "d")
    assert stages.source_separators == stages.target_separators == (stages.first_path,)
    assert (stages.first_path, stages.result.path) == (tuple("abcd"), tuple("acd"))


def test_the_reduction_round_trip():
    reduction = nonsep.Reduction([[1, -2], [2], [-1, -3]])
    path = nonsep.any_path(reduction.edges, reduction.source, reduction.target).path
    assert reduction.assignment(path) == {1: True, 2: True, 3: False}
    for clauses, satisfiable in [([[1], [-1]], False), ([], True)]:
        reduction = nonsep.Reduction(clauses)
        assert nonsep.has_path(reduction.edges, reduction.source, reduction.target) == satisfiable
    with pytest.raises(nonsep.InputError):
        nonsep.Reduction([[0]])


def test_a_result_draws_itself(monkeypatch):
    result = nonsep.shortest_path(nx.cycle_graph(["<a>", "b", "c"]), "<a>", "b")
    assert "From &lt;a&gt; to b" in result._repr_svg_()
    monkeypatch.setenv("PATH", "")
    assert result._repr_svg_() is None
    with pytest.raises(RuntimeError, match="apt install graphviz"):
        result.to_svg()


def test_threads_may_share_a_solver():
    solver = nonsep.Solver(nx.grid_2d_graph(30, 30), shape_points=True)
    pairs = [((0, i), (29, j)) for i in range(20) for j in range(10)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda pair: solver.shortest_path(*pair), pairs)) == solver.batch(
            pairs
        )


@pytest.fixture
def endless():
    reduction = nonsep.Reduction(pigeonhole())
    return nonsep.Solver(reduction.edges, time_limit=60), (reduction.source, reduction.target)


def test_a_limit_gives_unknown_and_has_path_will_not_guess(endless):
    solver, pair = endless
    result = solver.shortest_path(*pair, time_limit=0.2)
    assert (result.status, result.stopped_by, result.length) == ("unknown", "time", None)
    with pytest.raises(nonsep.UndecidedError):
        solver.has_path(*pair, time_limit=0)


@pytest.mark.parametrize("in_batch", [False, True])
def test_a_search_releases_the_gil_and_answers_ctrl_c(endless, in_batch):
    solver, pair = endless
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer needs the GIL to fire.
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        solver.batch([pair] * 1000) if in_batch else solver.shortest_path(*pair)
    signal.signal(signal.SIGINT, previous)
    assert solver.shortest_path(pair[0], pair[0]).length == 0


@pytest.mark.parametrize(("opposite", "status"), [("keep", "optimal"), ("pair", "none")])
def test_one_call_on_a_large_graph_pairs_records_as_a_solver_does(opposite, status):
    hub, rim = 0, 60_000
    spokes = [(hub, v, 5) for v in range(1, rim + 1)]
    edges = [*spokes, *((v, v + 1, 1) for v in range(1, rim)), ("leaf", 7, 1), (7, "leaf", 1)]
    once = nonsep.shortest_path(edges, "leaf", 9, opposite=opposite)
    assert once.status == status
    assert once == nonsep.Solver(edges, opposite=opposite).shortest_path("leaf", 9)
