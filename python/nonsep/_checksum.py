"""Lets a pickle tell that it has been damaged. The digest of a given state must never change."""

import zlib
from collections.abc import Mapping
from dataclasses import is_dataclass
from numbers import Number
from typing import Any

from ._errors import InputError

_KEY = "checksum"
_PLAIN = {str, int, float, bool, type(None), range}


def _digest(state: Any) -> int:
    """Of the caller's own objects it takes only numbers, since no other text of theirs lasts."""
    total, waiting = 0, [state]
    while waiting:
        item, text = waiting.pop(), ""
        if type(item) is bytes:
            total = zlib.crc32(item, total)
        elif type(item) in _PLAIN:
            text = ascii(item)
        elif type(item) is dict:
            waiting += [list(item), list(item.values())]
        elif isinstance(item, list | tuple) and set(map(type, item)) <= _PLAIN:
            text = ascii(list(item))
        elif isinstance(item, list | tuple):
            waiting += item
        elif is_dataclass(item) and type(item).__module__.startswith("nonsep"):
            waiting.append(vars(item))
        elif isinstance(item, Number) and type(item).__module__ == "numpy":
            text = ascii(item.item())  # type: ignore[attr-defined]
        total = zlib.crc32(text.encode() + b",", total)
    return total


def sealed(state: Mapping[str, Any]) -> dict[str, Any]:
    return {**state, _KEY: _digest(dict(state))}


def unsealed(state: Mapping[str, Any], what: str, *, is_required: bool = False) -> dict[str, Any]:
    """Older pickles have no checksum."""
    rest = {key: value for key, value in state.items() if key != _KEY}
    if (is_required or _KEY in state) and state.get(_KEY) != _digest(rest):
        raise InputError(f"the stored {what} is damaged; store it again")
    return rest
