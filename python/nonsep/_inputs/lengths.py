"""Lengths in whatever form the caller has them."""

from array import array
from collections.abc import Callable, Mapping, Set
from numbers import Integral
from typing import Any

from .._errors import InputError, edge_error
from .._messages import show
from .._view import as_text


def packed(lengths: list[Any]) -> "array[Any] | None":
    """As int64 if all are integers, and else as float64. None if they need a closer look."""
    try:
        try:
            return array("q", lengths)
        except TypeError:
            return array("d", lengths)
    except (TypeError, ValueError, OverflowError):
        return None


def length_text(length: Any) -> str | None:
    """For the library to read by its rules for files. None for what is neither number nor text."""
    if isinstance(length, str):
        return as_text(length).strip() or None
    if isinstance(length, Integral):
        return str(int(length)) if abs(int(length)) < 10**400 else "1e999"
    doubles = packed([length, 0.0])
    return None if doubles is None else repr(doubles[0])


def in_edge_order(weight: Any, count: int, aliases: Callable[[int], tuple[Any, ...]]) -> Any:
    """A sequence as it is, or the values of a dict, whose keys are among the edges' `aliases`."""
    if isinstance(weight, Set):
        raise InputError("weight is a set, which has no order; give a list")
    if not isinstance(weight, Mapping):
        return weight
    lengths = []
    for edge in range(count):
        keys = [key for key in aliases(edge) if key in weight]
        if not keys:
            problem = f"weight has no key {' or '.join(map(show, aliases(edge)[:2]))}"
            raise edge_error(aliases(edge)[0], problem, "give each edge a length")
        lengths.append(weight[keys[0]])
    return lengths
