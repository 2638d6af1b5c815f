"""Searches that are watched, stopped and taken up again."""

import pickle

import networkx as nx
import pytest

import nonsep

pytestmark = pytest.mark.filterwarnings("ignore")
ENDS = (0, 0), (5, 5)


@pytest.fixture
def solver():
    grid = nx.grid_2d_graph(6, 6)
    for number, (u, v) in enumerate(grid.edges):
        grid.edges[u, v]["weight"] = 1 + number * 7 % 9
    return nonsep.Solver(grid, supply=[(0, 5)], close_junctions=True)


@pytest.mark.parametrize("method", ["auto", "label", "border"])
def test_a_search_goes_on_to_the_same_answer(solver, method):
    search = solver.search(*ENDS, least_harm=True, method=method)
    assert (search.result, search.done) == (None, False)
    first = search.run(0)
    assert (first.status, first.stopped_by, search.done) == ("feasible", "time", False)
    assert (first.harm_proven, first.length_proven) == (False, True)
    seen = []
    last = search.run(on_improvement=seen.append)
    assert last == seen[-1] == solver.shortest_path(*ENDS, least_harm=True, method=method)
    assert last.harm_proven
    assert last.length_proven
    assert search.done
    assert [one.harm for one in seen] == sorted((one.harm for one in seen), reverse=True)
    assert first.harm > last.harm
    assert search.run() is last is search.result


def test_a_tradeoff_says_which_routes_are_proven(solver):
    search = solver.search_tradeoff(*ENDS)
    first = search.run(0)
    assert [route.proven for route in first] == [False]
    assert first.missing_harm == 0
    assert not first.harm_proven
    assert not first.length_proven
    whole = search.run()
    assert whole == solver.tradeoff(*ENDS)
    assert len(whole) > 1
    assert all(route.proven for route in whole)
    assert whole.harm_proven
    assert whole.length_proven
    assert whole.missing_harm is None


def test_an_interrupted_search_keeps_what_it_has(solver):
    def interrupt(found):
        raise KeyboardInterrupt

    search = solver.search(*ENDS, least_harm=True)
    with pytest.raises(KeyboardInterrupt):
        search.run(on_improvement=interrupt)
    assert search.result.path
    assert not search.done
    assert pickle.loads(pickle.dumps(search.result)).length_proven
    assert search.run().status == "optimal"


def test_a_search_refuses_a_second_run_at_once(solver):
    search = solver.search(*ENDS, least_harm=True)
    with pytest.raises(RuntimeError, match="running already"):
        search.run(on_improvement=lambda found: search.run())
    with pytest.raises(nonsep.InputError, match="time_limit is -1"):
        search.run(-1)


def test_the_border_method_leaves_a_safe_path_to_the_others():
    found = nonsep.shortest_path(nx.complete_graph(40), 0, 1, method="border")
    assert (found.status, found.method) == ("optimal", "strip")
