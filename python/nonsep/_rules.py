"""Valves, closed junctions, one-way edges and ties, in whatever form the caller has them."""

import os
from collections.abc import Mapping
from typing import Any

from . import _core
from ._attributes import text_of
from ._errors import InputError
from ._messages import show
from ._scenario import (
    Stakes,
    changed,
    choices_in,
    choose_edges,
    find_nodes,
    has_own_labels,
    is_one,
    names_in,
    placing_in,
    points_of,
    vertices_by_text,
)
from ._view import FileNodes, View, as_text

_OPTIONS = dict(_core.rule_options())
_WORDS: dict[str, dict[bool, str | None]] = {
    "one_way": {True: "yes", False: "no"},
    "restore": {True: "all", False: None},
}
"""What True and False stand for."""


def _file_table(view: View, path: Any) -> _core.ValveTable:
    table = _core.read_valve_table(os.fsencode(path))
    names = {key.lower(): values for key, values in table.columns}.get("node")
    if names and not isinstance(view.nodes, FileNodes):
        by_text = vertices_by_text(view)
        for name in (name for name in names if by_text.get(name) is None):
            raise InputError(f"{table.file}: no single node is written {name!r}; correct the row")
        table.vertices = [by_text[name] or 0 for name in names]
    return table


def _frame_table(view: View, frame: Any) -> _core.ValveTable:
    table = _core.ValveTable()
    table.file = "valves"
    shapes = frame.geometry if hasattr(frame, "crs") else None
    columns = [key for key in frame.columns if shapes is None or key != shapes.name]
    table.columns = [(as_text(key), list(map(text_of, frame[key]))) for key in columns]
    if has_own_labels(frame):
        table.columns = [*table.columns, ("index", list(map(text_of, frame.index)))]
    if shapes is not None:
        points, table.crs = points_of("valves", frame)
        table.set_points(points)
    elif "node" in columns:
        table.vertices = [view.find(node) for node in frame["node"]]
    return table


def _pairs_table(view: View, pairs: Any) -> _core.ValveTable:
    table = _core.ValveTable()
    records: list[int] = []
    vertices: list[int] = []
    for pair in pairs:
        if is_one(pair) or len(pair) != 2:
            raise InputError(f"the valve {show(pair)} is no pair; give (edge, node)")
        found = view.network.records(view.find_edges(pair[0]))
        records += found
        vertices += [view.find(pair[1])] * len(found)
    table.file, table.vertices = "valves", vertices
    table.columns = [("record", list(map(str, records)))]
    return table


def _valve_table(view: View, given: Any) -> _core.ValveTable | None:
    """None for edges that are valves themselves, and for a grid's own switches."""
    if given is None or choices_in(given) or isinstance(given, Mapping):
        return None
    if isinstance(given, str) and given == "switches":
        return None
    if isinstance(given, str | os.PathLike):
        return _file_table(view, given)
    if hasattr(given, "columns"):
        return _frame_table(view, given)
    if is_one(given):
        raise InputError(
            f"valves is {show(given)}; give a file, a table, pairs or {{attribute: values}}"
        )
    return _pairs_table(view, given)


def _are_names(given: Any) -> bool:
    return all(isinstance(one, str) for one in ([given] if is_one(given) else given))


def _spell(view: View, option: str, given: Any, has_closed_valves: bool) -> list[str | None]:
    """The caller's value in the library's words."""
    words = _WORDS.get(option, {})
    if _OPTIONS[option]:
        return ["true" if given else None]
    if isinstance(given, bool) and words:
        return [words[given]]
    if isinstance(given, str) and given in words.values():
        return [given]
    if choices := choices_in(given):
        return [_core.spell_list(values, as_text(name)) for name, values in choices]
    if not words or (has_closed_valves and option == "restore" and _are_names(given)):
        names = names_in(given)
        return [_core.spell_list(names, "") if names else None]
    records = list(map(str, view.network.records(choose_edges(view, given))))
    return [_core.spell_list(records, "record") if records else words[False]]


def with_rules(view: View, stakes: Stakes) -> View:
    given = {option: stakes[option] for option in _OPTIONS if option in stakes}
    if not given:
        return view
    crossings = find_nodes(view, given.pop("crossing", []))
    table = _valve_table(view, given.get("valves"))
    if table is not None:
        del given["valves"]
    settings = [
        (option, word)
        for option, value in given.items()
        for word in _spell(view, option, value, "closed_valves" in given)
        if word is not None
    ]
    return changed(
        view,
        lambda network: _core.with_rules(network, settings, table, crossings, placing_in(stakes)),
    )
