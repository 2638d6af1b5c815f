"""One index for many questions."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from . import _core, _inputs, _pickles
from ._answers import Asked
from ._confirming import Judges
from ._errors import InputError, NotChordalError, UndecidedError, in_terms_of, warn, warn_of
from ._options import (
    DEFAULT_WEIGHT,
    AllOptions,
    BatchOptions,
    ConfirmOptions,
    SearchOptions,
    StakeOptions,
    compile_options,
    question_for,
    thread_limit,
)
from ._planning import Progress, RankBy, as_course, as_place, ranking_of
from ._results import (
    CourseMatch,
    Defect,
    Defects,
    PaperStages,
    PathCheck,
    Ranking,
    Result,
    Stretch,
    Tradeoff,
)
from ._scenario import choose_edges, find_nodes
from ._search import Found, Search, Watcher
from ._view import Nodes, View

if TYPE_CHECKING:
    from typing import Unpack


class Solver:
    """The index of one graph, built in linear time. It is a snapshot, safe to share between
    threads, and it pickles.

    Args:
        G: A `Network`; a NetworkX, igraph or rustworkx graph; a WNTR or pandapower model; a SciPy
            sparse matrix; a pandas edge table; a GeoDataFrame of lines; a NumPy edge array; or a
            list of ``(u, v)`` or ``(u, v, length)``.
        weight: The attribute or column that holds the lengths, a function as the graph's own
            library takes it, or None to count 1 for each edge.
        opposite: Whether records u->v and v->u are one edge of the smaller length ("pair") or two
            ("keep"). By default they pair up, except in an undirected graph object.
        repeats: Whether repeated edges are parallel ("keep") or one ("merge"). By default they are
            parallel, unless they have the same length and an id such as "osmid" in common.
        columns: For a pandas table, the two columns of the end points.
        snap: For a GeoDataFrame: join the end of a line to another within so many metres.
        demand: The name of a node attribute or of a column of `nodes`, a dict or Series by node,
            or a number for each node in order. By default each node has 1.
        supply: A node, or a list of them.
        supplies: Tanks and sources as points: a file, "FILE:LAYER", a GeoDataFrame, or several.
        skip_supplies: Those that are out of service: their names, or ``{column: values}``.
        link_column: Holds the name of each valve's, customer's or supply's edge; "link" by default.
        reach: How many metres from its edge a valve or a supply may lie; 10 by default.
        decimal: "point" or "comma", for the demand and the coordinates in tables.
        nodes: A file or a pandas table, whose columns "demand" and "supply" apply. For a `Network`
            or a WNTR model also customers: a layer of points, or a table with coordinates.
        missing_demand: For the nodes whose demand is empty or left out.
        avoid: Edges that connect, but that no route may use: a list of edges as results have them,
            or ``{attribute: values}``.
        closed: Edges that are gone, in the same forms.
        valves: Taking out an edge then shuts all up to the next valves. A file or a pandas table
            with the columns "link" and "node", as WNTR has it; a layer of points; a list of
            ``(edge, node)``; ``{attribute: values}`` for edges that are valves themselves; or
            "switches" for those of a pandapower net.
        closed_valves: Valves that pass nothing: their names, or ``{column: values}``.
        skip_valves: Rows that isolate nothing, such as air valves, in the same forms.
        broken: Valves that cannot be shut: the same, "LINK@NODE", or their rows from 0.
        close_junctions: Taking out an edge shuts its two ends.
        crossing: A node that stays open all the same, or a list of them.
        one_way: True for the file's own directions, which is EPANET's default; False for none; or
            edges in the forms of `avoid`, which pass service only as they are stored.
        round_trip: A node is served only if it can also get back.
        restore: Closed edges or valves that may be put into service: "all", or as above.

    The other keywords are defaults for the methods, which take them too:

    - ``least_harm``: The shortest of the routes that do least harm.
    - ``max_harm``: The most demand that a route may cut off, or a share such as "2%"; by default 0.
    - ``shape_points``: Nodes with exactly two edges have no demand, unless they are given some.
    - ``method``: "auto", "strip", "paper", "incremental", "label" or "border".
    - ``time_limit``: Seconds for each query.
    - ``memory_limit``: Bytes for the labels and tables of each query; 1 GiB by default.
    - ``heap``: "array" or "fibonacci", for the methods "paper" and "incremental".
    - ``confirm``: Run each outage in EPANET or pandapower, for the answer's ``confirmed``.
    - ``min_pressure``: In metres, or as "20psi"; by default the model's own, or else 14.06.
    - ``hours``: A window of an EPANET model's run, as ``(6, 18)``; by default its start.
    - ``threads``: The most to use, also for building the index; by default one per core.
    - ``verify``: Whether an independent checker confirms each answer but those of `batch`. That
      takes a pass over the graph, so turn it off for many near pairs in a large one.

    Raises:
        EdgeError: A length is negative, not finite or not a number.
        InputError: The graph or an option is otherwise unusable.
    """

    def __init__(self, G: Any, weight: Any = DEFAULT_WEIGHT, **options: Unpack[AllOptions]) -> None:
        self._read(G, weight, options, lambda view, question: _core.Solver(question))

    @classmethod
    def _answer_once(
        cls, G: Any, weight: Any, options: AllOptions, source: Hashable, target: Hashable
    ) -> Result:
        pair: list[int] = []

        def index_for_pair(view: View, question: _core.Question) -> _core.Solver:
            pair[:] = pair or (view.find(source), view.find(target))
            return _core.Solver(question, *pair)

        solver = cls.__new__(cls)
        solver._read(G, weight, options, index_for_pair)
        return solver._ask((pair[0], pair[1]), source, {}, _core.Goal.shortest_path, Asked.result)

    @classmethod
    def _without_index(cls, G: Any, weight: Any, options: AllOptions) -> Solver:
        """For what needs no search."""
        solver = cls.__new__(cls)
        solver._read(G, weight, options, None)
        return solver

    def _read(
        self,
        G: Any,
        weight: Any,
        options: AllOptions,
        index: Callable[[View, _core.Question], _core.Solver] | None,
    ) -> None:
        rest: dict[str, Any] = dict(options)
        how = (rest.pop(name, None) for name in ("opposite", "repeats", "columns", "snap"))
        reading = _inputs.Reading(weight, *how)
        given = ((name, rest.pop(name, None)) for name in StakeOptions.__annotations__)
        stakes = {name: value for name, value in given if value is not None}
        compile_options(rest)
        is_about_harm = not rest.keys().isdisjoint(("least_harm", "max_harm"))
        with thread_limit(rest.get("threads")):
            if index is None:
                view = _inputs.view_with_stakes(G, reading, stakes)
            else:
                view, self._index = _inputs.index(
                    G, reading, stakes, is_about_harm, lambda view: index(view, _usual(view, rest))
                )
        self._start(view, rest)

    def _start(self, view: View, options: Mapping[str, Any]) -> None:
        self._view = view
        self._question = _core.Question(view.network)
        self._options = dict(options)
        self._judges = Judges(view)
        self._idle_queries: list[_core.Query] = []

    def shortest_path(
        self, source: Hashable, target: Hashable, **options: Unpack[SearchOptions]
    ) -> Result:
        """The shortest safe path, the shortest route within `max_harm`, or that of `least_harm`.

        A safe path in a chordal graph takes O(m log m) time. Otherwise the problem is NP-hard,
        although real networks take about as long as a plain shortest path.

        Raises:
            NodeNotFound: The source or the target is not in the graph.
            NotChordalError: The method needs a chordal graph between the two, and it is not.
        """
        return self._ask(
            self._pair(source, target), source, options, _core.Goal.shortest_path, Asked.result
        )

    def any_path(
        self, source: Hashable, target: Hashable, **options: Unpack[SearchOptions]
    ) -> Result:
        """Some safe path, or some route within `max_harm`, which can be much quicker to find."""
        return self._ask(
            self._pair(source, target), source, options, _core.Goal.any_path, Asked.result
        )

    def has_path(
        self, source: Hashable, target: Hashable, **options: Unpack[SearchOptions]
    ) -> bool:
        """Whether `any_path` finds one. Raises UndecidedError if a limit strikes first."""
        result = self.any_path(source, target, **options)
        if result.status == "unknown":
            raise UndecidedError(f"the {result.stopped_by} limit ended the search; raise it")
        return result.status != "none"

    def tradeoff(
        self, source: Hashable, target: Hashable, **options: Unpack[SearchOptions]
    ) -> Tradeoff:
        """Every route that no other beats in both length and harm, up to `max_harm` if it is given.

        It costs several times as much as `shortest_path`, and raises the same.
        """
        return self._ask(
            self._pair(source, target), source, options, _core.Goal.tradeoff, Asked.tradeoff
        )

    def search(
        self, source: Hashable, target: Hashable, **options: Unpack[SearchOptions]
    ) -> Search[Result]:
        """`shortest_path` as a `Search`, which does nothing until it is run."""
        return self._put_off(source, target, options, _core.Goal.shortest_path, Asked.result)

    def search_tradeoff(
        self, source: Hashable, target: Hashable, **options: Unpack[SearchOptions]
    ) -> Search[Tradeoff]:
        """The same for `tradeoff`."""
        return self._put_off(source, target, options, _core.Goal.tradeoff, Asked.tradeoff)

    def batch(
        self,
        pairs: Iterable[tuple[Hashable, Hashable]],
        threads: int | None = None,
        **options: Unpack[BatchOptions],
    ) -> list[Result]:
        """`shortest_path` for each pair, in order, on one thread per core unless told otherwise.

        The searches run without the GIL, and Ctrl-C ends them. All nodes are looked up first, so
        an unknown one raises NodeNotFound before any work is done.
        """
        threads = self._options.get("threads") if threads is None else threads
        asked, compiled = self._compile(options, _core.Goal.shortest_path)
        view = self._view
        pairs = list(pairs)
        vertices = [(view.find(source), view.find(target)) for source, target in pairs]
        with _naming(view.nodes), thread_limit(threads):
            found = self._index.search_batch(asked.question, vertices, compiled)
        by_name = replace(asked, nodes=view.nodes_like(""))
        return [
            (by_name if isinstance(source, str) else asked).result(result, pair)
            for result, pair, (source, _) in zip(found, vertices, pairs, strict=True)
        ]

    def check_path(
        self,
        path: Iterable[Hashable],
        *,
        shape_points: bool | None = None,
        **options: Unpack[ConfirmOptions],
    ) -> PathCheck:
        """Who a path cuts off, in near-linear time. Raises InputError if it is not a path."""
        path = tuple(path)
        asked = self._to_check(options, shape_points, path[0] if path else None)
        vertices = [self._view.find(node) for node in path]
        if not vertices:
            raise InputError("the path is empty; give at least one node")
        work = _core.Work()
        work.path = _core.through_customers(self._view.network, vertices)
        return self._check(asked, work, asked.nodes.pick(vertices))

    def check_edges(
        self, edges: Any, *, shape_points: bool | None = None, **options: Unpack[ConfirmOptions]
    ) -> PathCheck:
        """Who is cut off when any edges are out at once, in near-linear time.

        The edges are as results have them, or for a `Network` also ``{attribute: values}``. Two
        nodes stand for all edges between them. Raises InputError for an edge that is none.
        """
        work = _core.Work()
        work.edges = choose_edges(self._view, edges)
        return self._check(self._to_check(options, shape_points), work)

    def check_at(self, *places: Any, **options: Unpack[ConfirmOptions]) -> PathCheck:
        """Who is cut off by digging at a place, which shuts only the segment there.

        A place is a point as ``(x, y)``, as a shapely Point or as "@X,Y", for the nearest edge in
        service; the name of an edge, for its middle; or a name with a share, as in "P7@40%".
        """
        work, nodes = _core.Work(), self._view.nodes
        if not places:
            raise InputError("there is no place to dig; give one")
        for place in places:
            warn_of(work.dig(self._view.network, as_place(place)), nodes.quote)
        return self._check(self._to_check(options), work)

    def check_vertices(self, vertices: Any, **options: Unpack[ConfirmOptions]) -> PathCheck:
        """Who is cut off when a bus, a junction or a supply is out, or several at once."""
        work = _core.Work()
        work.vertices = find_nodes(self._view, vertices)
        return self._check(self._to_check(options), work)

    def defects(self) -> Defects:
        """Near misses, islands, and stray or doubtful valves, customers and supplies."""
        network = self._view.network
        rows = [Defect(*row) for row in _core.defects(network)]
        has_places = any(map(network.position, range(network.vertex_count)))
        return Defects(rows, _core.defects_geojson(network) if has_places else None)

    def check_course(self, course: Any, **options: Unpack[ConfirmOptions]) -> PathCheck:
        """`check_edges` for the edges that a line follows. Its `course` says how well they fit.

        The line is a GPX, KML or GeoJSON file, or else a LineString or a list of points in the
        graph's own coordinates. A stretch that was not matched is also an InputWarning.
        """
        asked, nodes = self._to_check(options), self._view.nodes
        with _naming(nodes):
            found = _core.check_course(self._view.network, asked.question, as_course(course))
        judged, path, figures, stretches = found
        match = CourseMatch(nodes.pick(path), *figures, tuple(Stretch(*one) for one in stretches))
        if match.unmatched:
            warn(
                f"{match.length - match.matched:.0f} m of the course were not matched; see .course"
            )
        return asked.verdict(judged, (), match)

    def rank(
        self,
        by: RankBy = "edge",
        top: int | None = None,
        *,
        progress: Progress = False,
        **options: Unpack[ConfirmOptions],
    ) -> Ranking:
        """Every edge by the harm of taking it out alone, in near-linear time. Ctrl-C ends it.

        With valves, the edges that shut the same share a row. ``by="segment"`` shuts one segment at
        a time, ``by="vertex"`` one node, and ``by="valve"`` gives the harm that each valve adds if
        it cannot be shut. `progress` is True, or a function that takes the share that is done. A
        ranking that would take far longer raises InputError, unless there is a `time_limit`.

        ``confirm=True`` runs the rows that are returned, so give `top`. ``confirm="all"`` runs all
        of a water model's, and ranks by the harm and the low together.
        """
        asked, compiled = self._compile(options, _core.Goal.shortest_path)
        with _naming(asked.nodes), thread_limit(asked.settings.get("threads")):
            return ranking_of(asked, by, top, compiled, progress)

    def paper_stages(
        self, source: Hashable, target: Hashable, **options: Unpack[SearchOptions]
    ) -> PaperStages:
        """Every stage of the method "paper", in O(m log m) time. Raises as `shortest_path` does."""
        asked, compiled = self._compile(
            {**options, "method": "paper"}, _core.Goal.shortest_path, source
        )
        pair, nodes = self._pair(source, target), asked.nodes
        with _naming(nodes), thread_limit(asked.settings.get("threads")):
            stages = self._index.paper_stages(asked.question, *pair, compiled)
        return PaperStages(
            nodes.pick(stages.bad_vertices),
            nodes.pick(stages.first_path),
            tuple(map(nodes.pick, stages.source_separators)),
            tuple(map(nodes.pick, stages.target_separators)),
            nodes.pick(stages.second_path),
            tuple(map(nodes.pick, stages.extra_separators)),
            asked.result(stages.result, pair),
        )

    def _compile(
        self, options: Mapping[str, Any], goal: _core.Goal, like: object = None
    ) -> tuple[Asked, _core.Options]:
        """Answers name their nodes as `like` is named."""
        settings = {**self._options, **options}
        compiled = compile_options(settings)
        if options.get("max_harm") is not None and "least_harm" not in options:
            settings["least_harm"] = False
        elif options.get("least_harm") and "max_harm" not in options:
            settings["max_harm"] = None
        question = question_for(self._question, settings, goal)
        judge = self._judges.for_settings(settings)
        return Asked(self._view, question, self._view.nodes_like(like), settings, judge), compiled

    def _to_check(
        self, options: ConfirmOptions, shape_points: bool | None = None, like: object = None
    ) -> Asked:
        more = {} if shape_points is None else {"shape_points": shape_points}
        return self._compile({**options, **more}, _core.Goal.shortest_path, like)[0]

    def _pair(self, source: Hashable, target: Hashable) -> tuple[int, int]:
        return self._view.find(source), self._view.find(target)

    def _ask(
        self,
        pair: tuple[int, int],
        like: object,
        options: Mapping[str, Any],
        goal: _core.Goal,
        convert: Callable[[Asked, _core.Solution, tuple[int, int]], Found],
    ) -> Found:
        asked, compiled = self._compile(options, goal, like)
        verifies = bool(asked.settings.get("verify", True))
        try:
            query = self._idle_queries.pop()  # atomic, so no two threads share one
        except IndexError:
            query = _core.Query(self._index)
        with _naming(asked.nodes), thread_limit(asked.settings.get("threads")):
            found, notes = query.search(asked.question, *pair, compiled, verifies)
            self._idle_queries.append(query)
            warn_of(notes, asked.nodes.quote)
            return convert(asked, found, pair)

    def _put_off(
        self,
        source: Hashable,
        target: Hashable,
        options: Mapping[str, Any],
        goal: _core.Goal,
        convert: Callable[[Asked, _core.Solution, tuple[int, int]], Found],
    ) -> Search[Found]:
        pair = self._pair(source, target)
        asked, compiled = self._compile(options, goal, source)
        settings = dict(asked.settings)
        query = _core.Query(self._index)
        query.put_off(asked.question, *pair, compiled)

        def resume(
            seconds: float | None, size: int | None, watch: Watcher | None
        ) -> _core.Solution:
            given = {"time_limit": seconds, "memory_limit": size}
            limits = compile_options(settings | {k: v for k, v in given.items() if v is not None})
            with _naming(asked.nodes), thread_limit(settings.get("threads")):
                found, notes = query.resume(limits, watch, bool(settings.get("verify", True)))
            warn_of(notes, asked.nodes.quote)
            return found

        return Search(resume, lambda found: convert(asked, found, pair))

    def _check(self, asked: Asked, work: _core.Work, path: tuple[Hashable, ...] = ()) -> PathCheck:
        view = self._view
        if view.grid and asked.question.has_valves:
            # A line that is open at one end is dead only once its other end is.
            ends = (view.grid.half_open.get(record) for record in view.network.records(work.edges))
            work.vertices = [*work.vertices, *(end for end in ends if end is not None)]
        with _naming(asked.nodes):
            return asked.verdict(_core.check(view.network, asked.question, work), path)

    def __getstate__(self) -> dict[str, Any]:
        return _pickles.to_state(self._view, self._options)

    def __setstate__(self, state: dict[str, Any]) -> None:
        view, options = _pickles.from_state(state)
        with thread_limit(options.get("threads")):
            self._index = _core.Solver(_usual(view, options))
        self._start(view, options)


def _usual(view: View, options: Mapping[str, Any]) -> _core.Question:
    """The question that a Solver with these defaults is indexed for."""
    return question_for(_core.Question(view.network), options, _core.Goal.shortest_path)


@contextmanager
def _naming(nodes: Nodes) -> Iterator[None]:
    try:
        with in_terms_of(nodes.quote):
            yield
    except NotChordalError as error:
        cycle: Any = error.cycle
        error.cycle = nodes.pick(cycle)
        raise
