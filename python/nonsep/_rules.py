"""Valves, closed junctions, one-way edges and ties, in whatever form the caller has them."""

import os
from collections.abc import Mapping
from typing import Any

from . import _core
from ._attributes import text_of
from ._errors import InputError
from ._messages import show
from ._scenario import Stakes, changed, choose_edges, find_nodes, is_one, vertices_by_text
from ._view import FileNodes, View, as_text

_NAMES = ("valves", "broken", "close_junctions", "crossing", "one_way", "round_trip", "restore")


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
    if shapes is not None:
        if not (shapes.geom_type == "Point").all():
            raise InputError("valves has a geometry that is no point; give one point for each")
        table.set_points(list(zip(shapes.x, shapes.y, strict=True)))
        table.crs = frame.crs.to_wkt() if frame.crs else ""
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


def _add_valves(view: View, given: Any, rules: _core.Rules) -> None:
    is_choice = isinstance(given, str) and "=" in given and not os.path.exists(given)
    if is_choice or isinstance(given, Mapping):
        rules.valve_edges = choose_edges(view, given)
    elif isinstance(given, str | os.PathLike):
        rules.valve_table = _file_table(view, given)
    elif hasattr(given, "columns"):
        rules.valve_table = _frame_table(view, given)
    elif is_one(given):
        raise InputError(
            f"valves is {show(given)}; give a file, a table, pairs or {{attribute: values}}"
        )
    else:
        rules.valve_table = _pairs_table(view, given)


def with_rules(view: View, stakes: Stakes) -> View:
    if stakes.keys().isdisjoint(_NAMES):
        return view
    rules = _core.Rules()
    if "valves" in stakes:
        _add_valves(view, stakes["valves"], rules)
    broken = stakes.get("broken", ())
    rules.broken = list(map(as_text, [broken] if is_one(broken) else broken))
    rules.close_junctions = bool(stakes.get("close_junctions"))
    rules.crossings = find_nodes(view, stakes.get("crossing", []))
    rules.round_trip = bool(stakes.get("round_trip"))
    one_way, restore = stakes.get("one_way"), stakes.get("restore")
    if isinstance(one_way, str) and one_way in ("yes", "no"):
        one_way = one_way == "yes"
    if one_way is not None:
        rules.directions = _core.Directions.of_file if one_way is True else _core.Directions.given
        rules.one_way = [] if isinstance(one_way, bool) else choose_edges(view, one_way)
    rules.restore_all = restore is True or (isinstance(restore, str) and restore == "all")
    rules.restore = [] if rules.restore_all or restore is False else choose_edges(view, restore)
    return changed(view, lambda network: _core.with_rules(network, rules))
