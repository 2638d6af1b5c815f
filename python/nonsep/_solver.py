"""One index for many questions."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any, Literal

from . import _core, _inputs, _pickles
from ._errors import InputError, NotChordalError, UndecidedError, renamed
from ._messages import spell
from ._options import DEFAULT_WEIGHT, SearchOptions, compile_options
from ._results import PaperStages, PathCheck, Result
from ._view import Nodes, View

if TYPE_CHECKING:
    from typing import Unpack


class Solver:
    """The index of one graph. It is a snapshot, safe to share between threads, and it pickles.

    Args:
        G: A `Network`, a NetworkX, igraph or rustworkx graph, a SciPy sparse matrix, a pandas edge
            table, a NumPy edge array, or a list of ``(u, v)`` or ``(u, v, length)``.
        weight: The attribute or column that holds the lengths, a function as the graph's own
            library takes it, or None to count 1 for each edge.
        opposite: Whether records u->v and v->u are one edge of the smaller length ("pair") or two
            ("keep"). By default they pair up, except in an undirected graph object.
        repeats: Whether repeated edges are parallel ("keep") or one ("merge"). By default they are
            parallel, unless they have the same length and an id such as "osmid" in common.
        columns: For a pandas table, the two columns of the end points.
        **options: Defaults for the methods, which take the same keywords.
            method: "auto", "strip", "paper", "incremental" or "label".
            shape_points: Nodes with exactly two edges, other than source and target, need not stay
                connected.
            time_limit: Seconds for each query.
            memory_limit: Bytes for the labels of each query; 1 GiB by default.
            heap: "array" or "fibonacci", for the methods "paper" and "incremental".

    Raises:
        EdgeError: A length is negative, not finite or not a number.
        InputError: The graph or an option is otherwise unusable.
    """

    def __init__(
        self,
        G: Any,
        weight: Any = DEFAULT_WEIGHT,
        *,
        opposite: Literal["pair", "keep"] | None = None,
        repeats: Literal["keep", "merge"] | None = None,
        columns: tuple[Any, Any] | None = None,
        **options: Unpack[SearchOptions],
    ) -> None:
        compile_options(options)
        self._start(*_inputs.index(G, weight, opposite, repeats, columns), options)

    def _start(self, view: View, index: _core.Solver, options: Mapping[str, Any]) -> None:
        self._view = view
        self._index = index
        self._question = _core.Question(view.network)
        self._options = dict(options)
        self._idle_queries: list[_core.Query] = []

    def shortest_path(
        self, source: Hashable, target: Hashable, **options: Unpack[SearchOptions]
    ) -> Result:
        """The shortest path whose edges can all be removed without splitting a component.

        Raises:
            NodeNotFound: The source or the target is not in the graph.
            NotChordalError: The method needs a chordal graph between the two, and it is not.
        """
        return self._search(source, target, options, _core.Goal.shortest_path)

    def any_path(
        self, source: Hashable, target: Hashable, **options: Unpack[SearchOptions]
    ) -> Result:
        """Some safe path, which can be much quicker to find than the shortest."""
        return self._search(source, target, options, _core.Goal.any_path)

    def has_path(
        self, source: Hashable, target: Hashable, **options: Unpack[SearchOptions]
    ) -> bool:
        """Whether there is a safe path. Raises UndecidedError if a limit strikes first."""
        result = self.any_path(source, target, **options)
        if result.status == "unknown":
            raise UndecidedError(f"the {result.stopped_by} limit ended the search; raise it")
        return result.status != "none"

    def batch(
        self,
        pairs: Iterable[tuple[Hashable, Hashable]],
        threads: int | None = None,
        **options: Unpack[SearchOptions],
    ) -> list[Result]:
        """`shortest_path` for each pair, in order, on one thread per core unless told otherwise.

        The searches run without the GIL, and Ctrl-C ends them. All nodes are looked up first, so
        an unknown one raises NodeNotFound before any work is done.
        """
        if threads is not None and not 1 <= threads <= 1024:
            raise InputError(f"threads is {threads!r}; give 1 to 1024, or None")
        question, compiled = self._compile(options, _core.Goal.shortest_path)
        view = self._view
        pairs = list(pairs)
        vertices = [(view.find(source), view.find(target)) for source, target in pairs]
        with _in_terms_of(view.nodes):
            found = self._index.search_batch(question, vertices, compiled, threads or 0)
        return [
            self._result(result, question, pair, view.nodes_like(source))
            for result, pair, (source, _) in zip(found, vertices, pairs, strict=True)
        ]

    def check_path(
        self, path: Iterable[Hashable], *, shape_points: bool | None = None
    ) -> PathCheck:
        """Whether a path of the caller's own is safe. Raises InputError if it is not a path."""
        options = {} if shape_points is None else {"shape_points": shape_points}
        question, _ = self._compile(options, _core.Goal.shortest_path)
        path = tuple(path)
        nodes = self._view.nodes_like(path[0] if path else None)
        vertices = [self._view.find(node) for node in path]
        with _in_terms_of(nodes):
            length, edges, cut_off = question.check_path(vertices)
        steps = self._view.pick_edges(edges, nodes.pick(vertices))
        return PathCheck(not cut_off, length, steps, nodes.pick(cut_off))

    def paper_stages(
        self, source: Hashable, target: Hashable, **options: Unpack[SearchOptions]
    ) -> PaperStages:
        """Every stage of the method "paper". Raises as `shortest_path` does."""
        question, compiled = self._compile({**options, "method": "paper"}, _core.Goal.shortest_path)
        pair = self._view.find(source), self._view.find(target)
        nodes = self._view.nodes_like(source)
        with _in_terms_of(nodes):
            stages = self._index.paper_stages(question, *pair, compiled)
        return PaperStages(
            nodes.pick(stages.bad_vertices),
            nodes.pick(stages.first_path),
            tuple(map(nodes.pick, stages.source_separators)),
            tuple(map(nodes.pick, stages.target_separators)),
            nodes.pick(stages.second_path),
            tuple(map(nodes.pick, stages.extra_separators)),
            self._result(stages.result, question, pair, nodes),
        )

    def _compile(
        self, options: Mapping[str, Any], goal: _core.Goal
    ) -> tuple[_core.Question, _core.Options]:
        settings = {**self._options, **options}
        question = self._question.with_shape_points(bool(settings.get("shape_points")))
        return question.with_goal(goal), compile_options(settings)

    def _search(
        self, source: Hashable, target: Hashable, options: Mapping[str, Any], goal: _core.Goal
    ) -> Result:
        question, compiled = self._compile(options, goal)
        pair = self._view.find(source), self._view.find(target)
        nodes = self._view.nodes_like(source)
        try:
            query = self._idle_queries.pop()  # atomic, so no two threads share one
        except IndexError:
            query = _core.Query(self._index)
        with _in_terms_of(nodes):
            found = query.search(question, *pair, compiled)
        self._idle_queries.append(query)
        return self._result(found, question, pair, nodes)

    def _result(
        self, found: _core.Result, question: _core.Question, pair: tuple[int, int], nodes: Nodes
    ) -> Result:
        network = self._view.network
        path = nodes.pick(found.path)
        refuted = found.status == "none"
        return Result(
            found.status,
            path,
            self._view.pick_edges(found.edges, path),
            found.length,
            None if refuted else found.lower_bound,
            spell(found.reason(network), nodes.quote) if refuted else None,
            found.method,
            None if found.stopped_by == "none" else found.stopped_by,
        )._drawn_by(partial(self._index.draw, network, question, *pair, found, nodes.label))

    def __getstate__(self) -> dict[str, Any]:
        return _pickles.to_state(self._view, self._options)

    def __setstate__(self, state: dict[str, Any]) -> None:
        view, options = _pickles.from_state(state)
        self._start(view, _core.Solver(_core.Question(view.network)), options)


@contextmanager
def _in_terms_of(nodes: Nodes) -> Iterator[None]:
    """Puts the caller's nodes in place of the numbers in the library's errors."""
    try:
        yield
    except InputError as error:
        if isinstance(error, NotChordalError):
            cycle: Any = error.cycle
            error.cycle = nodes.pick(cycle)
        renamed(error, nodes.quote)
        raise
