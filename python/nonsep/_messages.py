"""The library's errors and notes, in Python's terms."""

import csv
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

Namer: TypeAlias = Callable[[int], str]
Parts: TypeAlias = Sequence[str | int | tuple[str, str]]
"""Texts, vertices, and options with their values."""

_CHOICES = {
    "avoid",
    "closed",
    "valves",
    "one_way",
    "broken",
    "closed_valves",
    "skip_valves",
    "skip_supplies",
}
_TRUTH = {"true": "True", "yes": "True", "no": "False", "": ""}


def spell_setting(option: str, value: str) -> str:
    if option == "confirm_all":
        return "confirm='all'"
    if option == "export":
        return "export()"
    if value in _TRUTH:
        return f"{option}={_TRUTH[value]}"
    if option == "defects":
        return "nonsep.defects()"
    if option == "at":
        return f"check_at({value!r})"
    if option in _CHOICES and "=" in value:
        attribute, _, wanted = value.partition("=")
        values = next(csv.reader([wanted]))
        return f"{option}={{{attribute!r}: {values if len(values) > 1 else ''.join(values)!r}}}"
    if option == "supply" and "," in value:
        return f"{option}={value.split(',')!r}"
    if option == "missing_demand" and value.isdigit():
        return f"{option}={value}"
    return f"{option}=..." if value in ("N", "NAME", "FILE", "SECONDS") else f"{option}={value!r}"


def spell(parts: Parts, name: Namer = str) -> str:
    return "".join(
        part
        if isinstance(part, str)
        else name(part)
        if isinstance(part, int)
        else spell_setting(*part)
        for part in parts
    ).replace("=: ", ": ", 1)  # an option that heads a message


class Message(NamedTuple):
    problem: Parts
    remedy: Parts
    value: str
    file: str
    line: int
    record: int | None

    def text(self, name: Namer = str) -> str:
        place = f"{self.file}:{self.line}: " if self.line else f"{self.file}: "
        remedy = f"; {spell(self.remedy, name)}" if self.remedy else ""
        return (place if self.file else "") + spell(self.problem, name) + remedy


def show(thing: object) -> str:
    """Its repr, but 221 for NumPy's np.int64(221)."""

    def plain(item: object) -> object:
        is_scalar = type(item).__module__ == "numpy" and getattr(item, "ndim", None) == 0
        return item.item() if is_scalar else item  # type: ignore[attr-defined]

    return repr(tuple(map(plain, thing)) if type(thing) is tuple else plain(thing))
