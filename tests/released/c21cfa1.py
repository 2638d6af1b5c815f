"""Uses every name of the Python package at c21cfa1."""

import pickle
import warnings

import networkx as nx
import pandas as pd

import nonsep

TRAP = [(0, 2, 1), (0, 3, 1), (1, 2, 1), (1, 3, 1), (2, 3, 3)]
SQUARE = nx.cycle_graph(4)


def raised(kind, call, *arguments, **options):
    try:
        call(*arguments, **options)
    except kind as error:
        return error
    raise AssertionError(f"no {kind}")


options = {"shape_points": False, "time_limit": 60, "memory_limit": 1 << 20, "heap": "fibonacci"}
for method in ("auto", "strip", "paper", "incremental", "label"):
    result = nonsep.shortest_path(
        G=TRAP, source=2, target=3, weight="weight", method=method, **options
    )
    used = "strip" if method == "auto" else method
    assert result == nonsep.Result("optimal", (2, 3), (4,), 3, 3, None, used, None)
assert result.to_dot().startswith("graph")
assert "<svg" in result.to_svg()
assert nonsep.any_path(TRAP, 2, 3, None).status in ("feasible", "optimal")
assert nonsep.has_path(SQUARE, 0, 2, shape_points=True)
assert "cuts" in nonsep.shortest_path(SQUARE, 0, 2).reason
assert nonsep.shortest_path(SQUARE, 0, 1, time_limit=0).stopped_by == "time"
assert nonsep.check_path(G=TRAP, path=[2, 0, 3]) == nonsep.PathCheck(False, 2, (0, 1), (0,))

table = pd.DataFrame(TRAP, columns=["p", "q", "km"])
solver = nonsep.Solver(
    table, "km", opposite="pair", repeats="keep", columns=("p", "q"), heap="array"
)
solver = pickle.loads(pickle.dumps(solver))
assert [found.lower_bound for found in solver.batch(pairs=[(2, 3), (0, 2)], threads=2)] == [3, 1]
assert solver.shortest_path(source=2, target=3, shape_points=True).length == 2
assert solver.any_path(2, 3).path
assert solver.has_path(2, 3)
assert solver.check_path([2, 0, 3], shape_points=True).safe
stages = nonsep.paper_stages(TRAP, 2, 3)
assert set(stages.bad_vertices) == set(solver.paper_stages(2, 3).bad_vertices) == {0, 1}
assert isinstance(stages, nonsep.PaperStages)
assert stages.first_path == stages.second_path == stages.result.path
assert stages.source_separators == stages.target_separators == stages.extra_separators == ()

proof = nonsep.chordality(table, columns=("p", "q"))
assert isinstance(proof, nonsep.Chordality)
assert (proof.chordal, len(proof.elimination_order), proof.chordless_cycle) == (True, 4, None)

reduction = nonsep.Reduction(clauses=[[1], [-2]], variable_count=2)
path = nonsep.any_path(reduction.edges, reduction.source, reduction.target).path
assert reduction.assignment(path) == {1: True, 2: False}

assert raised(nonsep.EdgeError, nonsep.Solver, [(0, 1, -1)]).edge == 0
assert isinstance(raised(nonsep.NodeNotFound, solver.has_path, 0, 9), LookupError)
assert isinstance(raised(nonsep.InputError, nonsep.Solver, TRAP, method="fast"), ValueError)
assert len(raised(nonsep.NotChordalError, nonsep.has_path, SQUARE, 0, 1, method="strip").cycle) == 4
assert raised(nonsep.UndecidedError, nonsep.has_path, SQUARE, 0, 1, time_limit=0)
warnings.simplefilter("error", nonsep.InputWarning)
assert raised(nonsep.InputWarning, nonsep.Solver, nx.DiGraph(SQUARE))
assert nonsep.HAS_SAT_STAGE in (True, False)
assert nonsep.__version__
