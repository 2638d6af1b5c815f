"""The attributes of the caller's nodes or edges, fetched only when they are needed."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ._view import as_text

MISSING: Any = object()
"""The value of an attribute that an edge or a node lacks."""


@dataclass(frozen=True)
class Attributes:
    names: Callable[[], Iterable[Any]] = tuple
    column: Callable[[Any], Iterable[Any]] = lambda name: ()

    def texts(self, name: Any) -> list[str]:
        """As a file would have them."""
        return [text_of(value) for value in self.column(name)]


def of_mappings(rows: Collection[Any]) -> Attributes:
    """For one dict for each node or edge. Anything else in its place has no attributes."""

    def names() -> Iterable[Any]:
        return {name: None for row in rows if isinstance(row, Mapping) for name in row}

    def column(name: Any) -> Iterable[Any]:
        return (row.get(name, MISSING) if isinstance(row, Mapping) else MISSING for row in rows)

    return Attributes(names, column)


def is_missing(value: Any) -> bool:
    """None, NaN, and pandas' NA and NaT."""
    if value is None or value is MISSING or type(value).__name__ in ("NAType", "NaTType"):
        return True
    return hasattr(value, "is_integer") and bool(value != value)


def text_of(value: Any) -> str:
    return "" if is_missing(value) else as_text(value)
