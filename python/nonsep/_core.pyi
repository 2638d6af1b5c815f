"""The C++ library. Vertices and edges are numbers from 0."""

from collections.abc import Callable, Sequence
from enum import Enum
from typing import Any, Literal, TypeAlias

from ._messages import Namer, Parts

_Texts: TypeAlias = Sequence[tuple[str, Sequence[str]]]
"""Attributes by name, with a text for each record or vertex."""

_Notes: TypeAlias = list[tuple[Any, ...]]
"""The fields of each Message."""

version: str
has_sat_stage: bool

class Opposite(Enum):
    automatic = 0
    pair = 1
    keep = 2

class Repeats(Enum):
    automatic = 0
    keep = 1
    merge = 2

class Decimal(Enum):
    automatic = 0
    point = 1
    comma = 2

class ReadOptions:
    format: str
    encoding: str
    weight: str
    unweighted: bool
    opposite: Opposite
    repeats: Repeats
    decimal: Decimal
    graph: int | None
    layer: str
    snap: float | None
    ways: str
    delimiter: str | None
    header: bool | None
    source_column: str
    target_column: str
    keep_placeholders: bool
    read_comments: bool
    own_units: bool
    attributes: list[str] | None

class Origin:
    file: str
    format: str
    unequal_pairs: int
    weight: str | None
    length_unit: str
    demand_unit: str
    credit: str
    crs: str
    records: int
    numeric_attributes: list[str]
    pair: tuple[int, int] | None

class Network:
    origin: Origin
    vertex_count: int
    edge_count: int
    notes: _Notes
    def edge(self, edge: int, /) -> tuple[int, int, float]: ...
    def ids(self, vertices: Sequence[int], /) -> list[str]: ...
    def records(self, edges: Sequence[int], /) -> tuple[int, ...]: ...
    def edge_of_record(self, record: int, /) -> int: ...
    def position(self, vertex: int, /) -> tuple[float, float] | None: ...
    def name(self, vertex: int, /) -> str: ...
    def find(self, name: str, /) -> tuple[int, _Notes]: ...
    def vertex_attributes(self) -> list[str]: ...
    def edge_attributes(self) -> list[str]: ...
    def vertex_attribute(self, vertex: int, name: str, /) -> str: ...
    def edge_attribute(self, edge: int, name: str, /) -> str: ...
    def unweighted(self) -> Network: ...
    def chordality(self) -> tuple[bool, tuple[int, ...]]: ...
    def to_bytes(self) -> bytes: ...
    @staticmethod
    def from_bytes(stored: bytes, /) -> Network: ...

def read(path: bytes, options: ReadOptions, /) -> Network: ...
def read_bytes(content: bytes, name: str, options: ReadOptions, /) -> Network: ...

class NetworkBuilder:
    """The ends are buffers of int64; the lengths may be float64."""

    def __init__(self, vertex_count: int, options: ReadOptions, /) -> None: ...
    def add_edges(self, sources: Any, targets: Any, attributes: _Texts, /) -> None: ...
    def add_edges_with_lengths(
        self, sources: Any, targets: Any, lengths: Any, attributes: _Texts, /
    ) -> None: ...
    def set_positions(self, positions: Sequence[tuple[float, float]], /) -> None: ...
    def add_switch(self, record: int, place: float, name: str, is_edge: bool, /) -> None: ...
    def set_units(self, length_unit: str, demand_unit: str, /) -> None: ...
    def set_crs(self, crs: str, /) -> None: ...
    def build(self) -> Network: ...

def find_end_columns(names: Sequence[str], /) -> tuple[int, int] | None: ...
def find_look_alikes(ids: Sequence[str], /) -> tuple[int, int] | None: ...
def mark_numbers(sources: Any, targets: Any, limit: int, /) -> bytes | None: ...
def is_placeholder(name: str, /) -> bool: ...
def names_a_coordinate(attribute: str, /) -> bool: ...
def may_change_answers(attribute: str, /) -> bool: ...
def names_a_total(name: str, /) -> bool: ...
def names_a_way(attribute: str, /) -> bool: ...

class VertexTable:
    file: str
    names: list[str]
    vertices: list[int]
    lines: list[int]
    columns: list[tuple[str, list[str]]]
    crs: str
    name_column: str
    has_points: bool
    def set_points(self, points: Sequence[tuple[float, float]], /) -> None: ...

class Choice:
    def __init__(self, attribute: str, values: Sequence[str], /) -> None: ...

class Scenario:
    nodes: VertexTable | None
    demand: str
    avoided: list[int]
    closed: list[int]
    closed_where: list[Choice]
    supply_tables: list[VertexTable]
    skipped_supplies: list[Choice]
    link_columns: list[str]
    reach: float | None
    decimal: Decimal
    def set_supplies(self, supplies: Sequence[int], /) -> None: ...
    def set_missing_demand(self, demand: float, /) -> None: ...

def with_scenario(network: Network, scenario: Scenario, /) -> Network: ...
def read_vertex_table(path: bytes, /) -> VertexTable: ...
def read_supply_table(path: bytes, /) -> VertexTable: ...
def parse_edge_choice(text: str, /) -> tuple[str, list[str]]: ...
def find_edges(network: Network, attribute: str, values: Sequence[str], /) -> list[int]: ...
def through_customers(network: Network, path: Sequence[int], /) -> list[int]: ...
def edge_name_attributes() -> list[str]: ...
def names_along(network: Network, edges: Sequence[int], /) -> list[str]: ...

class Goal(Enum):
    shortest_path = 0
    any_path = 1
    least_harm = 2
    tradeoff = 3

class Verdict:
    work: Work
    safe: bool
    length: float
    harm: float
    edges: tuple[int, ...]
    cut_off: tuple[int, ...]

class Question:
    def __init__(self, network: Network, /) -> None: ...
    def with_goal(self, goal: Goal, /) -> Question: ...
    def with_shape_points(self, enabled: bool, /) -> Question: ...
    def with_max_harm(self, harm: float, /) -> Question: ...
    def with_ties(self, edges: Sequence[int], /) -> Question: ...
    def with_max_harm_percent(self, percent: float, /) -> Question: ...
    def notes(self, network: Network, /) -> _Notes: ...
    supplies: list[int]
    closed: list[int]
    ties: list[int]
    total_demand: float
    counts_harm: bool
    has_valves: bool
    needs_crew: bool
    def demand(self, vertex: int, /) -> float: ...

class ValveTable:
    file: str
    columns: list[tuple[str, list[str]]]
    vertices: list[int]
    crs: str
    def set_points(self, points: Sequence[tuple[float, float]], /) -> None: ...

_Ids: TypeAlias = tuple[int, ...]

def with_rules(
    network: Network,
    settings: Sequence[tuple[str, str]],
    table: ValveTable | None,
    crossings: Sequence[int],
    placing: Scenario,
    /,
) -> Network: ...
def rule_options() -> list[tuple[str, bool]]:
    """Each with whether it is a switch."""

def is_choice(value: str, /) -> bool: ...
def spell_list(values: Sequence[str], attribute: str, /) -> str: ...
def read_valve_table(path: bytes, /) -> ValveTable: ...

_Islands: TypeAlias = list[tuple[_Ids, float, _Ids]]

class Consequences:
    def valves(
        self, network: Network, question: Question, /
    ) -> list[tuple[str, int, int | None, bool]]: ...
    def customers(self, network: Network, /) -> list[str]: ...
    def valves_to_open(self, network: Network, /) -> list[str]: ...
    ties: _Ids
    shut: _Ids
    shut_edges: _Ids
    inside: _Ids
    beyond: _Ids
    islands: _Islands
    cautions: list[tuple[str, float, str, str, str]]

def consequences(network: Network, question: Question, work: Work, /) -> Consequences: ...
def tie_choices(question: Question, work: Work, most: int, /) -> list[list[int]]: ...
def needs_consequences(network: Network, question: Question, /) -> bool: ...

class Reduction:
    def __init__(self, variable_count: int, clauses: Sequence[Sequence[int]], /) -> None: ...
    edges: list[tuple[int, int]]
    source: int
    target: int
    def assignment(self, path: Sequence[int], /) -> list[bool]: ...

class Route:
    work: Work
    def path(self, network: Network, /) -> tuple[int, ...]: ...
    edges: tuple[int, ...]
    length: float
    harm: float
    cut_off: tuple[int, ...]

class Solution:
    work: Work
    harm: float | None
    cut_off: tuple[int, ...]
    harm_bound: float
    missing_harm: float
    routes: list[Route]
    def is_proven(self, route: Route, /) -> bool: ...
    has_only_harmful_routes: bool
    status: Literal["optimal", "none", "feasible", "unknown"]
    def path(self, network: Network, /) -> tuple[int, ...]: ...
    edges: tuple[int, ...]
    length: float | None
    lower_bound: float
    method: str
    stopped_by: str
    def reason(self, network: Network, /) -> Parts: ...

class PaperStages:
    bad_vertices: list[int]
    first_path: list[int]
    source_separators: list[list[int]]
    target_separators: list[list[int]]
    second_path: list[int]
    extra_separators: list[list[int]]
    result: Solution

class Options: ...

def make_options(
    method: str, fibonacci: bool, time_limit: float | None, memory_limit: int | None, /
) -> Options: ...

class Solver:
    def __init__(self, question: Question, source: int = ..., target: int = ..., /) -> None: ...
    @property
    def has_parallel_edges(self) -> bool: ...
    def paper_stages(
        self, question: Question, source: int, target: int, options: Options, /
    ) -> PaperStages: ...
    def search_batch(
        self,
        question: Question,
        pairs: Sequence[tuple[int, int]],
        options: Options,
        /,
    ) -> list[Solution]: ...

class Query:
    def __init__(self, solver: Solver, /) -> None: ...
    def search(
        self, question: Question, source: int, target: int, options: Options, verifies: bool, /
    ) -> tuple[Solution, _Notes]: ...
    def put_off(
        self, question: Question, source: int, target: int, options: Options, /
    ) -> None: ...
    def resume(
        self, options: Options, watch: Callable[[Solution], object] | None, verifies: bool, /
    ) -> tuple[Solution, _Notes]: ...

class Answer:
    def __init__(self, source: int, target: int, result: Solution, /) -> None: ...

class Ranking: ...

class RankBy(Enum):
    edge = 0
    valve = 1
    segment = 2
    vertex = 3

def rank(
    network: Network,
    question: Question,
    by: RankBy,
    top: int,
    name: Namer,
    options: Options,
    on_progress: Callable[[float], None] | None,
    simulator: Simulator | None,
    counts_the_low: bool,
    /,
) -> tuple[Ranking, list[tuple[str, float, int, _Ids, float, Any]], _Notes]: ...
def work_of(network: Network, ranking: Ranking, row: int, /) -> Work: ...
def defects(network: Network, /) -> list[tuple[Any, ...]]: ...
def defects_geojson(network: Network, /) -> str: ...
def islands(question: Question, /) -> _Islands: ...

class Work:
    edges: list[int]
    path: list[int]
    vertices: list[int]
    def dig(self, network: Network, place: str, /) -> _Notes: ...

_Judged: TypeAlias = tuple[Verdict, Consequences, _Notes]

def check(network: Network, question: Question, work: Work, /) -> _Judged: ...

class Course:
    def __init__(self, points: Sequence[tuple[float, float]], /) -> None: ...

def read_course(path: bytes, /) -> Course: ...
def check_course(
    network: Network, question: Question, course: Course, /
) -> tuple[_Judged, _Ids, tuple[float, float, float, float], list[tuple[Any, ...]]]: ...
def draw(
    network: Network,
    question: Question,
    subject: Answer | Verdict | Ranking,
    name: Namer,
    format: str,
    graphviz: Callable[[str, str], str],
    simulator: Simulator | None,
    /,
) -> str: ...

Confirmed: TypeAlias = tuple[str, list[tuple[int, float]], float, float, _Ids]
"""The members of a Confirmation."""

class Simulator:
    def __init__(
        self,
        network: Network,
        question: Question,
        min_pressure: float | None,
        hours: tuple[float, float],
        libraries: Sequence[str],
        /,
    ) -> None: ...
    def confirm(self, question: Question, work: Work, /) -> Confirmed: ...
    min_pressure: float
    engine: str
    notes: _Notes

def compare_routes(
    network: Network, question: Question, simulator: Simulator, answer: Answer, options: Options, /
) -> tuple[list[Route], int | None]: ...
def confirmations(ranking: Ranking, /) -> list[Confirmed]: ...
def export_model(
    network: Network, question: Question, work: Work, from_hour: float, /
) -> tuple[bytes, _Notes]: ...
def unchecked_pressure(network: Network, /) -> _Notes: ...
def parse_pressure(text: str, /) -> float: ...
def parse_hours(text: str, /) -> tuple[float, float]: ...

class ThreadLimit:
    def __init__(self, threads: int, /) -> None: ...
    def __enter__(self) -> None: ...
    def __exit__(self, *raised: object) -> None: ...
