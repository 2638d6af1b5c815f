"""The reader for a pandapower net, with its demand and supplies."""

import copy
import json
import math
from array import array
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from .._attributes import MISSING, is_missing, of_mappings
from .._errors import InputError, warn
from .._options import DEFAULT_WEIGHT
from .._view import Grid, Nodes
from .records import ModelStakes, Records

_Row = dict[str, Any]

_BRANCHES = {
    "line": ("from_bus", "to_bus"),
    "trafo": ("hv_bus", "lv_bus"),
    "impedance": ("from_bus", "to_bus"),
    "tcsc": ("from_bus", "to_bus"),
    "dcline": ("from_bus", "to_bus"),
}
SWITCH_KINDS = {"line": "l", "trafo": "t", "trafo3w": "t3"}
"""The tables whose elements may have switches, with their letters in the switches' column "et"."""


def _columns(*names: str, sign: int = 1) -> Callable[[_Row], list[float]]:
    return lambda row: [sign * row[name] for name in names]


_PHASES = ("p_a_mw", "p_b_mw", "p_c_mw")
_CONSUMERS: dict[str, Callable[[_Row], list[float]]] = {
    "load": _columns("p_mw"),
    "asymmetric_load": _columns(*_PHASES),
    "motor": lambda row: [row["pn_mech_mw"] * row["loading_percent"] / row["efficiency_percent"]],
    "ward": _columns("ps_mw", "pz_mw"),
    "xward": _columns("ps_mw", "pz_mw"),
    "shunt": lambda row: [row["p_mw"] * row["step"]],
    "storage": _columns("p_mw"),
    "gen": _columns("p_mw", sign=-1),
    "sgen": _columns("p_mw", sign=-1),
    "asymmetric_sgen": _columns(*_PHASES, sign=-1),
}
"""The real power that each element draws. What gives power cancels none of it."""


def _rows(net: Any, table: str) -> list[tuple[Any, _Row]]:
    return list(net[table].to_dict("index").items()) if table in net else []


def _branches(net: Any) -> Iterator[tuple[str, Any, _Row, tuple[Any, Any], bool]]:
    """Each with its table, index, row and ends, and whether it conducts."""
    switches = _rows(net, "switch")
    opened = {(row["et"], row["element"], row["bus"]) for _, row in switches if not row["closed"]}
    for table, (first, second) in _BRANCHES.items():
        kind = SWITCH_KINDS.get(table)
        for index, row in _rows(net, table):
            ends = row[first], row[second]
            works = row["in_service"] and opened.isdisjoint((kind, index, end) for end in ends)
            # A DC line needs a live grid at both its ends.
            yield table, index, row, ends, works and table != "dcline"
    for index, row in _rows(net, "trafo3w"):
        for bus in (row["hv_bus"], row["mv_bus"], row["lv_bus"]):
            works = row["in_service"] and ("t3", index, bus) not in opened
            yield "trafo3w", index, row, (bus, ("trafo3w", index)), works
    for index, row in switches:
        if row["et"] == "b":
            yield "switch", index, row, (row["bus"], row["element"]), row["closed"]


def _switch_names(net: Any) -> dict[tuple[Any, ...], str]:
    """By its element and its bus, or for one between two buses by its own index."""
    rows = _rows(net, "switch")
    counts = Counter(row["name"] for _, row in rows)
    return {
        ("b", index) if row["et"] == "b" else (row["et"], row["element"], row["bus"]): (
            row["name"]
            if isinstance(row["name"], str) and row["name"] and counts[row["name"]] == 1
            else f"switch {index}"
        )
        for index, row in rows
    }


def _snapshot(net: Any) -> Any:
    """Far quicker than a deep copy, and as good while nobody changes it."""
    own = copy.copy(net)
    for name, table in net.items():
        if hasattr(table, "columns") and len(table):
            own[name] = table.copy()
    return own


def _demand(net: Any, vertex_of: dict[Any, int], live: set[Any]) -> list[float]:
    drawn: list[list[float]] = [[] for _ in vertex_of]
    for table, powers_of in _CONSUMERS.items():
        for index, row in _rows(net, table):
            if not row["in_service"] or row["bus"] not in live:
                continue
            powers = [power * row.get("scaling", 1) for power in powers_of(row)]
            if table == "load" and not math.isfinite(powers[0]):
                raise InputError(f"the power of load {index} is {powers[0]}; give it a number")
            drawn[vertex_of[row["bus"]]] += (power for power in powers if power > 0)
    return list(map(math.fsum, drawn))


def _bus_position(row: _Row) -> tuple[float, float]:
    try:
        x, y = json.loads(row["geo"])["coordinates"][:2]
        return float(x), float(y)
    except (KeyError, TypeError, ValueError):
        return math.nan, math.nan


def read_pandapower(net: Any, weight: Any) -> Records:
    """A transformer with three windings is a node of its own, with an edge to each bus. An element
    is one edge whatever its `parallel`, since it goes out of service as a whole."""
    if weight is not None and not isinstance(weight, str):
        raise InputError("for a model, weight is an attribute's name or None")
    buses = dict(_rows(net, "bus"))
    stars = [("trafo3w", index) for index, _ in _rows(net, "trafo3w")]
    vertex_of = {node: vertex for vertex, node in enumerate([*buses, *stars])}
    live = {*stars, *(bus for bus, row in buses.items() if row["in_service"])}

    sources, targets = array("q"), array("q")
    keys: list[Any] = []
    rows: list[_Row] = []
    closed, switch_names = [], _switch_names(net)
    switches: list[tuple[int, float, str, bool]] = []
    half_open: dict[int, int] = {}
    for table, index, row, ends, works in _branches(net):
        for end, column in zip(ends, (sources, targets), strict=True):
            if end not in vertex_of:
                raise InputError(
                    f"{(table, index)} ends at {end!r}, which the model lacks; mend it"
                )
            column.append(vertex_of[end])
        if not (works and live.issuperset(ends)):
            closed.append(len(keys))
        at_ends = [
            ("b", index) if table == "switch" else (SWITCH_KINDS.get(table), index, end)
            for end in ends
        ]
        own = [switch_names.get(key) for key in at_ends]
        switches += [
            (len(keys), end, name, table == "switch") for end, name in enumerate(own) if name
        ]
        if not works and row.get("in_service") and own.count(None) == 1 and table != "trafo3w":
            half_open[len(keys)] = vertex_of[ends[own.index(None)]]
        name = f"{table} {index}" if is_missing(row.get("name")) or not row["name"] else row["name"]
        keys.append((table, index))
        rows.append({**row, "name": name, "element": table})

    # What has no length, as a transformer or a switch, counts 0.
    is_km = weight in (DEFAULT_WEIGHT, "length_km")
    lengths = [
        row.get("length_km", 0.0) if is_km else row.get(str(weight), MISSING) for row in rows
    ]
    nodes = Nodes(list(vertex_of), vertex_of)
    records = Records(nodes, sources, targets, None if weight is None else lengths, "undirected")
    records.keys, records.edge_data = keys, of_mappings(rows)
    bus_rows: list[Any] = [*buses.values(), *[{}] * len(stars)]
    records.node_data = of_mappings(bus_rows)
    records.positions = list(map(_bus_position, bus_rows))

    slacks = _rows(net, "ext_grid") + [item for item in _rows(net, "gen") if item[1]["slack"]]
    supplies = [
        vertex_of[row["bus"]] for _, row in slacks if row["in_service"] and row["bus"] in live
    ]
    demand = _demand(net, vertex_of, live)
    records.model = ModelStakes("km" if is_km else "", "MW", demand, supplies, closed, switches)
    records.grid = Grid(_snapshot(net), closed, half_open)
    if not supplies:
        warn("the net has no external grid or slack generator in service; name one with supply=")
    if _rows(net, "dcline"):
        warn("DC lines count as closed, since they cannot energise a grid by themselves")
    if any(_rows(net, table) for table in ("bus_dc", "vsc", "line_dc")):
        warn("the net's DC grid is left out, with its loads")
    return records
