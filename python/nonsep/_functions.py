"""One call for one question. Each indexes the graph anew; see `Solver` for the arguments."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

from . import _inputs
from ._options import DEFAULT_WEIGHT, AllOptions
from ._planning import Progress, RankBy
from ._results import Chordality, Defects, PaperStages, PathCheck, Ranking, Result, Tradeoff
from ._solver import Solver

if TYPE_CHECKING:
    from typing import Unpack


def shortest_path(
    G: Any,
    source: Hashable,
    target: Hashable,
    weight: Any = DEFAULT_WEIGHT,
    **options: Unpack[AllOptions],
) -> Result:
    """The shortest path whose edges can all be removed without splitting a component.

    If there is none, the result says why; ``least_harm=True`` then gives the route that cuts off
    least. See `Solver` for the arguments and exceptions.
    """
    return Solver._answer_once(G, weight, options, source, target)


def tradeoff(
    G: Any,
    source: Hashable,
    target: Hashable,
    weight: Any = DEFAULT_WEIGHT,
    **options: Unpack[AllOptions],
) -> Tradeoff:
    """Every route that no other beats in both length and harm. See `Solver`."""
    options.setdefault("max_harm", None)
    return Solver(G, weight, **options).tradeoff(source, target)


def any_path(
    G: Any,
    source: Hashable,
    target: Hashable,
    weight: Any = DEFAULT_WEIGHT,
    **options: Unpack[AllOptions],
) -> Result:
    """Some safe path, which can be much quicker to find than the shortest. See `Solver`."""
    return Solver(G, weight, **options).any_path(source, target)


def has_path(G: Any, source: Hashable, target: Hashable, **options: Unpack[AllOptions]) -> bool:
    """Whether there is a safe path. Raises UndecidedError if a limit strikes first."""
    return Solver(G, None, **options).has_path(source, target)


def check_path(
    G: Any, path: Iterable[Hashable], weight: Any = DEFAULT_WEIGHT, **options: Unpack[AllOptions]
) -> PathCheck:
    """Whether a path of the caller's own is safe, and which nodes it cuts off. See `Solver`."""
    return Solver(G, weight, **options).check_path(path)


def check_edges(
    G: Any, edges: Any, weight: Any = DEFAULT_WEIGHT, **options: Unpack[AllOptions]
) -> PathCheck:
    """Which nodes are cut off when any edges are out at once. See `Solver.check_edges`."""
    return Solver(G, weight, **options).check_edges(edges)


def check_at(
    G: Any, place: Any, weight: Any = DEFAULT_WEIGHT, **options: Unpack[AllOptions]
) -> PathCheck:
    """Who is cut off by digging at one place. See `Solver.check_at`."""
    return Solver._without_index(G, weight, options).check_at(place)


def check_vertices(
    G: Any, vertices: Any, weight: Any = DEFAULT_WEIGHT, **options: Unpack[AllOptions]
) -> PathCheck:
    """Who is cut off when some nodes are out at once. See `Solver.check_vertices`."""
    return Solver._without_index(G, weight, options).check_vertices(vertices)


def defects(G: Any, weight: Any = DEFAULT_WEIGHT, **options: Unpack[AllOptions]) -> Defects:
    """What to look at in the GIS. See `Solver.defects`."""
    return Solver._without_index(G, weight, options).defects()


def check_course(
    G: Any, course: Any, weight: Any = DEFAULT_WEIGHT, **options: Unpack[AllOptions]
) -> PathCheck:
    """Which nodes are cut off by a GPX, KML or GeoJSON line. See `Solver.check_course`."""
    return Solver(G, weight, **options).check_course(course)


def rank(
    G: Any,
    weight: Any = DEFAULT_WEIGHT,
    *,
    by: RankBy = "edge",
    top: int | None = None,
    progress: Progress = False,
    **options: Unpack[AllOptions],
) -> Ranking:
    """The edges, segments, nodes or valves whose failure would do most harm. See `Solver.rank`."""
    return Solver._without_index(G, weight, options).rank(by, top, progress=progress)


def paper_stages(
    G: Any,
    source: Hashable,
    target: Hashable,
    weight: Any = DEFAULT_WEIGHT,
    **options: Unpack[AllOptions],
) -> PaperStages:
    """Every stage of Mao's algorithm, for a graph that is chordal between the two nodes."""
    return Solver(G, weight, **options).paper_stages(source, target)


def chordality(G: Any, *, columns: tuple[Any, Any] | None = None) -> Chordality:
    """Whether every cycle of four or more nodes has a chord, with a proof, in linear time.

    Directions, lengths, loops and parallel edges do not matter.
    """
    view = _inputs.view_of(G, columns)
    chordal, vertices = view.network.chordality()
    proof = view.nodes.pick(vertices)
    return Chordality(chordal, proof if chordal else None, None if chordal else proof)
