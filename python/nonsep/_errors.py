"""Exceptions and warnings. That there is no path is an answer, not an exception."""

import sys
import warnings
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any, TypeVar

from ._messages import Message, Namer, show, spell


class InputError(ValueError):
    """The graph or an argument is unusable. Attributes that do not apply are None.

    Attributes:
        file, line: Where the fault is; lines count from 1.
        value: The text at fault.
        problem, remedy: The two halves of the message.
    """

    file: str | None = None
    line: int | None = None
    value: str | None = None
    problem: str | None = None
    remedy: str | None = None
    _message: Message | None = None


class NodeNotFound(InputError, LookupError):
    """A node is not in the graph."""


class EdgeError(InputError):
    """An edge has an unusable length or end point. `edge` is that edge, in the caller's terms."""

    def __init__(self, message: str, edge: object = None) -> None:
        super().__init__(message)
        self.edge = edge


class NotChordalError(InputError):
    """The method needs a chordal graph. `cycle` is a cycle without a chord."""

    def __init__(self, message: str, cycle: Iterable[Hashable] = ()) -> None:
        super().__init__(message)
        self.cycle = tuple(cycle)


class UndecidedError(RuntimeError):
    """A limit ended the search before it could say yes or no."""


class InputWarning(UserWarning):
    """The graph was read by a rule that the caller may not expect."""


_Error = TypeVar("_Error", bound=InputError)


def with_fields(error: _Error, message: Message, name: Namer = str) -> _Error:
    error.file, error.line = message.file or None, message.line or None
    error.value = message.value or None
    error.problem, error.remedy = spell(message.problem, name), spell(message.remedy, name) or None
    error._message = message
    return error


def from_core(fields: tuple[Any, ...], cycle: Iterable[int] | None) -> InputError:
    """The binding raises this. Its vertices are numbers until `in_terms_of` gives them names."""
    message = Message(*fields)
    text = message.text()
    return with_fields(InputError(text) if cycle is None else NotChordalError(text, cycle), message)


@contextmanager
def in_terms_of(name: Namer) -> Iterator[None]:
    """Puts the caller's nodes in place of the numbers in the library's errors."""
    try:
        yield
    except InputError as error:
        if error._message is not None:
            error.args = (error._message.text(name),)
            with_fields(error, error._message, name)
        raise


def edge_error(edge: object, problem: str, remedy: str, value: str = "") -> EdgeError:
    message = Message([problem], [remedy], value, "", 0, None)
    return with_fields(EdgeError(f"edge {show(edge)}: {message.text()}", edge), message)


def warn(message: str) -> None:
    """Warns at the first line outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith("nonsep."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)


def warn_of(notes: Iterable[tuple[Any, ...]], name: Namer = str) -> None:
    """For the library's notes."""
    for note in notes:
        warn(Message(*note).text(name))
