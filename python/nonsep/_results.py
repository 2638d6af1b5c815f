"""The immutable answers, in the caller's own nodes and edges."""

import json
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from ._checksum import sealed
from ._pictures import Drawable, Exportable
from ._verdicts import Confirmation, PowerFlow

Path = tuple[Hashable, ...]


@dataclass(frozen=True)
class ShutValve:
    """A valve that a crew must shut."""

    name: str
    edge: Any
    node: Hashable | None
    """None for a valve in the middle of its edge, or one that is an edge itself."""
    live: bool
    """Whether service still reaches its other side. If not, it only guards against backflow."""


@dataclass(frozen=True)
class Caution:
    """Another harm, under a rule that the file supports but that was not asked for."""

    rule: str
    """The word "generation" or "turns", or the keyword that follows it, such as "valves"."""
    harm: float
    condition: str
    """The rule in words."""
    option: str
    """The keyword that asks under that rule. Empty if there is none."""


@dataclass(frozen=True)
class Island:
    """Nodes that are joined to each other, but not to the main piece."""

    nodes: Path
    demand: float
    supplies: Path


class Stretch(NamedTuple):
    """A part of a course that no edge was taken for."""

    from_metres: float
    to_metres: float
    start: tuple[float, float]
    end: tuple[float, float]
    gap: bool
    """Whether the course has no points there, rather than points that are off the network."""


@dataclass(frozen=True)
class CourseMatch:
    """How well a course fits the network, in metres."""

    path: Path
    """The nodes as they are passed, so laps repeat them."""
    length: float
    matched: float
    offset: float
    """The median distance from the course to its edges."""
    largest_offset: float
    unmatched: tuple[Stretch, ...]


class RankedOutage(NamedTuple):
    """An edge, or the edges of a segment."""

    name: str
    harm: float
    share: float
    """Of all demand, from 0 to 1."""
    cut_off: int
    """How many nodes. `check_edges` lists them."""
    edges: tuple[Any, ...]


class RankedValve(NamedTuple):
    """A valve, with the outage to which it adds most harm if it cannot be shut."""

    name: str
    harm: float
    """This and the next two are what its failure adds."""
    share: float
    cut_off: int
    edges: tuple[Any, ...]
    """One edge of that outage, or none if no outage needs the valve."""
    total_harm: float


class RankedSegment(NamedTuple):
    """A segment between valves. The first five are as in a `RankedOutage`."""

    name: str
    harm: float
    share: float
    cut_off: int
    edges: tuple[Any, ...]
    at: str
    """A place in it, for `check_at`."""


class RankedVertex(NamedTuple):
    """A bus, a junction or a supply. The first four are as in a `RankedOutage`."""

    name: str
    harm: float
    share: float
    cut_off: int
    node: Hashable


class Defect(NamedTuple):
    """Something to look at in the GIS."""

    kind: str
    """Such as "near_miss", "island", "stray_valve" or "doubtful_customer"."""
    name: str
    problem: str
    at: tuple[float, float] | None
    distance: float | None


class Defects(list[Defect]):
    """The rows, as ``pandas.DataFrame`` takes them, or ``GeoDataFrame.from_features``."""

    def __init__(self, rows: Iterable[Defect] = (), geojson: str | None = None) -> None:
        super().__init__(rows)
        if geojson is not None:
            self.__geo_interface__ = json.loads(geojson)


class Ranking(list[RankedOutage | RankedValve | RankedSegment | RankedVertex], Drawable):
    """The rows by falling harm, as ``pandas.DataFrame`` takes them. It draws as a map."""

    confirmed: tuple[Confirmation | PowerFlow, ...] = ()
    """With ``confirm``, one for each row."""


@dataclass(frozen=True)
class Result(Exportable):
    """The answer for one pair of nodes.

    With a budget, read "safe" as "within the budget". With ``least_harm``, read "shortest" as "the
    shortest of the least harmful".
    """

    status: Literal["optimal", "none", "feasible", "unknown"]
    """A shortest safe path; proof that there is none; a safe path; or only a lower bound."""
    path: Path
    """From source to target. Empty if no path was found."""
    edges: tuple[Any, ...]
    """One for each step, in the form that looks it up in the caller's graph."""
    length: float | None
    """An int if all lengths are integers. None if no path was found."""
    lower_bound: float | None
    """No safe path is shorter. None if there is no safe path."""
    reason: str | None
    """Why there is no safe path."""
    method: str
    stopped_by: str | None
    """The limit that ended the search, if one did: "time" or "memory"."""
    harm: float | None = field(default=None, compare=False)
    """The demand that the route cuts off. None if no path was found."""
    cut_off: Path = field(default=(), compare=False)
    """The nodes with demand that lose contact."""
    harm_bound: float | None = field(default=None, compare=False)
    """No route does less harm. None if there is no route within the budget."""
    along: tuple[str, ...] = field(default=(), compare=False)
    """For a question about harm: the names of the streets or pipes, in order."""
    hint: str | None = field(default=None, compare=False)
    """If there are routes, but none that will do: what to ask instead."""
    cautions: tuple[Caution, ...] = field(default=(), compare=False)
    """Read these before you trust "safe"."""
    valves: tuple[ShutValve, ...] = field(default=(), compare=False, repr=False)
    """The valves to shut."""
    ties: tuple[Any, ...] = field(default=(), compare=False, repr=False)
    """The ties to put into service."""
    shut_edges: tuple[Any, ...] = field(default=(), compare=False, repr=False)
    """With valves, closed junctions or ties: all edges that are shut, wholly or in part."""
    inside: Path = field(default=(), compare=False, repr=False)
    """With those rules: the nodes of `cut_off` that are shut themselves."""
    beyond: Path = field(default=(), compare=False, repr=False)
    """With those rules: the others."""
    valves_to_open: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """The closed valves that `ties` stand for."""
    confirmed: Confirmation | PowerFlow | None = field(default=None, compare=False, repr=False)
    """The simulator's verdict. None unless ``confirm`` was given."""
    best_confirmed: "Route | None" = field(default=None, compare=False, repr=False)
    """For the least harm in a water model: the best route of the trade-off once the low are
    counted. That is no proof, since no other route was run."""

    @property
    def harm_proven(self) -> bool:
        """Whether no route does less harm."""
        return self.harm is not None and self.harm == self.harm_bound

    @property
    def length_proven(self) -> bool:
        """Whether no route that does at most this harm is shorter."""
        return self.length is not None and self.length == self.lower_bound

    def _defer_method(self, find: Callable[[], str]) -> None:
        """A path may be proven without the index, which alone knows the method that applies."""
        del vars(self)["method"]
        vars(self)["_find_method"] = find

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name != "method" or "_find_method" not in vars(self):
                return object.__getattribute__(self, name)
            return vars(self).setdefault(name, self._find_method())

    def __getstate__(self) -> dict[str, Any]:
        return sealed({field.name: getattr(self, field.name) for field in fields(self)})


@dataclass(frozen=True)
class Route:
    """One route of a `Tradeoff`. Its fields are those of a `Result`."""

    length: float
    harm: float
    cut_off: Path
    path: Path
    edges: tuple[Any, ...]
    along: tuple[str, ...]
    cautions: tuple[Caution, ...] = field(default=(), compare=False)
    valves: tuple[ShutValve, ...] = field(default=(), compare=False, repr=False)
    ties: tuple[Any, ...] = field(default=(), compare=False, repr=False)
    shut_edges: tuple[Any, ...] = field(default=(), compare=False, repr=False)
    inside: Path = field(default=(), compare=False, repr=False)
    beyond: Path = field(default=(), compare=False, repr=False)
    valves_to_open: tuple[str, ...] = field(default=(), compare=False, repr=False)
    proven: bool = field(default=False, compare=False, repr=False)
    """Whether it is known that no route beats it, as it is unless a limit struck."""
    confirmed: Confirmation | PowerFlow | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Tradeoff(Exportable):
    """The routes that no other beats in both length and harm. It iterates over them."""

    status: Literal["optimal", "none", "feasible", "unknown"]
    """All such routes; proof that there is no route; or, after a limit, some routes or none."""
    routes: tuple[Route, ...]
    """Rising in length and falling in harm."""
    lower_bound: float | None
    """After a limit: no route that is missing is shorter."""
    harm_bound: float | None
    """No route does less harm."""
    reason: str | None
    stopped_by: str | None
    missing_harm: float | None = field(default=None, compare=False, repr=False)
    """After a limit: no route that is missing does less harm."""
    best_confirmed: Route | None = field(default=None, compare=False, repr=False)
    """As in a `Result`."""

    @property
    def harm_proven(self) -> bool:
        """Whether no route does less harm than the last."""
        return bool(self.routes) and self.routes[-1].harm == self.harm_bound

    @property
    def length_proven(self) -> bool:
        """Whether no route that does at most the harm of the last is shorter."""
        return self.status == "optimal" or (bool(self.routes) and self.routes[-1].proven)

    def __iter__(self) -> Iterator[Route]:
        return iter(self.routes)

    def __len__(self) -> int:
        return len(self.routes)

    def __getitem__(self, place: int) -> Route:
        return self.routes[place]


@dataclass(frozen=True)
class PathCheck(Exportable):
    """The verdict on a path, or on any edges, of the caller's own. It is true if they are safe and,
    with ``confirm``, the simulator agrees."""

    safe: bool
    length: float
    edges: tuple[Any, ...]
    """Of parallel edges, the path takes the shortest."""
    cut_off: Path
    """The nodes with demand that lose contact with the supplies, or with the best piece left."""
    harm: float | None = field(default=None, compare=False)
    """Their demand."""
    cautions: tuple[Caution, ...] = field(default=(), compare=False)
    """This and the rest are as in a `Result`."""
    valves: tuple[ShutValve, ...] = field(default=(), compare=False, repr=False)
    ties: tuple[Any, ...] = field(default=(), compare=False, repr=False)
    shut_edges: tuple[Any, ...] = field(default=(), compare=False, repr=False)
    inside: Path = field(default=(), compare=False, repr=False)
    beyond: Path = field(default=(), compare=False, repr=False)
    islands: tuple[Island, ...] = field(default=(), compare=False, repr=False)
    """The pieces that are split off, also those without demand or with a supply."""
    course: CourseMatch | None = field(default=None, compare=False, repr=False)
    valves_to_open: tuple[str, ...] = field(default=(), compare=False, repr=False)
    customers: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """Those to warn, by the owner's names and whatever their demand."""
    confirmed: Confirmation | PowerFlow | None = field(default=None, compare=False, repr=False)

    def __bool__(self) -> bool:
        return self.safe and (self.confirmed is None or bool(self.confirmed))

    def to_csv(self) -> str:
        """Who is to be warned: the customers with their own columns, or else the nodes."""
        return self._picture("csv")


@dataclass(frozen=True)
class Chordality:
    """Whether a graph is chordal, with a proof. It is true if so."""

    chordal: bool
    elimination_order: Path | None
    """If chordal: all nodes, such that the later neighbours of each are pairwise adjacent."""
    chordless_cycle: Path | None
    """If not: four or more nodes, in order, that form a cycle without a chord."""

    def __bool__(self) -> bool:
        return self.chordal


@dataclass(frozen=True)
class PaperStages:
    """The stages of Mao's algorithm (arXiv:2101.03519). They are empty if there is no path."""

    bad_vertices: Path
    first_path: Path
    """P, the shortest path without a bad vertex."""
    source_separators: tuple[Path, ...]
    """The S-separator paths."""
    target_separators: tuple[Path, ...]
    """The T-separator paths."""
    second_path: Path
    """P0, the shortest path that also avoids the former's last edges and the latter's first."""
    extra_separators: tuple[Path, ...]
    """The separator paths within P0."""
    result: Result
