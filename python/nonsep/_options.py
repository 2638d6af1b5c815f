"""The keyword arguments that the functions and the Solver share."""

import math
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, Literal, TypedDict

from . import _core
from ._errors import InputError
from ._messages import show


class _DefaultWeight(str):
    """The word "weight", for a caller who did not write it."""


DEFAULT_WEIGHT: Any = _DefaultWeight("weight")


class ConfirmOptions(TypedDict, total=False):
    """See `Solver`."""

    confirm: bool | Literal["all"]
    min_pressure: float | str | None
    hours: tuple[float, float] | float | str | None


class BatchOptions(ConfirmOptions, total=False):
    """See `Solver`."""

    method: Literal["auto", "strip", "paper", "incremental", "label", "border"]
    shape_points: bool
    time_limit: float | None
    memory_limit: int | None
    heap: Literal["array", "fibonacci"]
    least_harm: bool
    max_harm: float | str | None


class SearchOptions(BatchOptions, total=False):
    """See `Solver`."""

    threads: int | None
    verify: bool


class StakeOptions(TypedDict, total=False):
    """See `Solver`."""

    demand: Any
    supply: Any
    supplies: Any
    skip_supplies: Any
    link_column: str | Sequence[str] | None
    reach: float | None
    decimal: Literal["point", "comma"] | None
    nodes: Any
    missing_demand: float | None
    avoid: Any
    closed: Any
    valves: Any
    closed_valves: Any
    skip_valves: Any
    broken: Any
    close_junctions: bool
    crossing: Any
    one_way: Any
    round_trip: bool
    restore: Any


class AllOptions(SearchOptions, StakeOptions, total=False):
    """See `Solver`."""

    opposite: Literal["pair", "keep"] | None
    repeats: Literal["keep", "merge"] | None
    columns: tuple[Any, Any] | None
    snap: float | None


def require_choice(name: str, value: object, choices: tuple[object, ...]) -> None:
    if value not in choices:
        raise InputError(f"{name} is {value!r}; choose from {', '.join(map(repr, choices))}")


def as_amount(name: str, value: Any, remedy: str = "give a number that is 0 or more") -> float:
    if (
        isinstance(value, bool)
        or not isinstance(value, Real | Decimal)
        or not 0 <= float(value) < math.inf
    ):
        raise InputError(f"{name} is {show(value)}; {remedy}")
    return int(value) if isinstance(value, Integral) else float(value)


def thread_limit(threads: Any) -> _core.ThreadLimit:
    if threads is not None and not (isinstance(threads, Integral) and 1 <= int(threads) <= 1024):
        raise InputError(f"threads is {threads!r}; give 1 to 1024, or None")
    return _core.ThreadLimit(int(threads or 0))


def question_for(
    question: _core.Question, settings: Mapping[str, Any], goal: _core.Goal
) -> _core.Question:
    if goal == _core.Goal.shortest_path and settings.get("least_harm"):
        goal = _core.Goal.least_harm
    question = question.with_goal(goal).with_shape_points(bool(settings.get("shape_points")))
    budget = settings.get("max_harm")
    remedy = "give a number that is 0 or more, or a share such as '2%'"
    if budget is None:
        return question
    if isinstance(budget, str) and re.fullmatch(r"(\d+\.?\d*|\.\d+) ?%", budget):
        return question.with_max_harm_percent(float(budget[:-1]))
    return question.with_max_harm(as_amount("max_harm", budget, remedy))


def compile_options(options: Mapping[str, Any]) -> _core.Options:
    known = SearchOptions.__annotations__
    for name in options.keys() - known.keys():
        if name in StakeOptions.__annotations__:
            raise TypeError(f"{name} belongs to the index; give it to Solver() itself")
        raise TypeError(f"unexpected keyword argument {name!r}; the options are {', '.join(known)}")
    require_choice("confirm", options.get("confirm"), (None, False, True, "all"))
    heap = options.get("heap", "array")
    require_choice("heap", heap, ("array", "fibonacci"))
    seconds, size = options.get("time_limit"), options.get("memory_limit")
    if seconds is not None and not (isinstance(seconds, Real) and float(seconds) >= 0):
        raise InputError(f"time_limit is {seconds!r}; give 0 or more seconds, or None")
    if size is not None and not (isinstance(size, Integral) and 0 <= int(size) < 2**63):
        raise InputError(f"memory_limit is {size!r}; give a whole number of bytes, or None")
    return _core.make_options(
        str(options.get("method", "auto")),
        heap == "fibonacci",
        None if seconds is None else float(seconds),
        None if size is None else int(size),
    )
