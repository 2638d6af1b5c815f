"""Readers for the models of WNTR and pandapower, with their demand and supplies."""

import json
import math
from array import array
from typing import Any

from .._attributes import MISSING, is_missing, of_mappings
from .._errors import InputError, warn
from .._options import DEFAULT_WEIGHT
from .._view import Nodes
from .records import ModelStakes, Records


class _Links:
    """Collects a model's edges, each with its key and its attributes."""

    def __init__(self, nodes: list[Any]) -> None:
        self.index = {node: vertex for vertex, node in enumerate(nodes)}
        self.sources, self.targets = array("q"), array("q")
        self.keys: list[Any] = []
        self.rows: list[dict[str, Any]] = []
        self.closed: list[int] = []

    def add(self, key: Any, u: Any, v: Any, is_closed: bool, attributes: dict[str, Any]) -> None:
        for end in (u, v):
            if end not in self.index:
                raise InputError(f"{key!r} ends at {end!r}, which the model lacks; mend the model")
        if is_closed:
            self.closed.append(len(self.keys))
        self.sources.append(self.index[u])
        self.targets.append(self.index[v])
        self.keys.append(key)
        self.rows.append(attributes)

    def records(self, weight: Any, own_length: str) -> Records:
        """What lacks the model's own length, as a pump or a transformer does, counts 0."""
        if weight is not None and not isinstance(weight, str):
            raise InputError("for a model, weight is an attribute's name or None")
        lengths: list[Any] | None = None
        if weight in (DEFAULT_WEIGHT, own_length):
            lengths = [row.get(own_length, 0.0) for row in self.rows]
        elif weight is not None:
            lengths = [row.get(weight, MISSING) for row in self.rows]
        nodes = Nodes(list(self.index), self.index)
        records = Records(nodes, self.sources, self.targets, lengths, "undirected", keys=self.keys)
        records.edge_data = of_mappings(self.rows)
        return records


def _line_string(points: list[Any]) -> str:
    return f"LINESTRING ({', '.join(f'{point[0]} {point[1]}' for point in points)})"


def read_wntr(model: Any, weight: Any) -> Records:
    links = _Links(list(model.node_name_list))
    for name, link in model.links():
        attributes = {"name": name, "type": link.link_type.lower(), "tag": link.tag}
        attributes |= {
            key: getattr(link, key) for key in ("length", "diameter") if hasattr(link, key)
        }
        if link.vertices:
            ends = link.start_node.coordinates, link.end_node.coordinates
            attributes["geometry"] = _line_string([ends[0], *link.vertices, ends[1]])
        is_closed = link.initial_status.name == "Closed" or getattr(link, "base_speed", 1) == 0
        links.add(name, link.start_node_name, link.end_node_name, is_closed, attributes)
    records = links.records(weight, "length")
    nodes = list(map(model.get_node, links.index))
    flows = [
        math.fsum(part.base_value for part in getattr(node, "demand_timeseries_list", ()))
        for node in nodes
    ]
    supplies = [vertex for vertex, node in enumerate(nodes) if node.node_type != "Junction"]
    unit = "m" if weight in (DEFAULT_WEIGHT, "length") else ""
    records.model = ModelStakes(
        unit, "L/s", [1000 * max(flow, 0) for flow in flows], supplies, links.closed
    )
    records.positions = [(node.coordinates[0], node.coordinates[1]) for node in nodes]
    return records


def _rows(net: Any, table: str) -> list[tuple[Any, dict[str, Any]]]:
    return list(net[table].to_dict("index").items()) if table in net else []


_BRANCHES = {
    "line": ("from_bus", "to_bus", "l"),
    "trafo": ("hv_bus", "lv_bus", "t"),
    "impedance": ("from_bus", "to_bus", None),
    "tcsc": ("from_bus", "to_bus", None),
    "dcline": ("from_bus", "to_bus", None),
}


def _add_branches(net: Any, links: _Links, live: set[Any]) -> None:
    switches = _rows(net, "switch")
    opened = {(row["et"], row["element"], row["bus"]) for _, row in switches if not row["closed"]}

    def add(
        table: str, index: Any, row: dict[str, Any], ends: tuple[Any, Any], works: bool
    ) -> None:
        name = f"{table} {index}" if is_missing(row.get("name")) or not row["name"] else row["name"]
        attributes = {**row, "name": name, "element": table}
        links.add((table, index), *ends, not (works and live.issuperset(ends)), attributes)

    for table, (first, second, kind) in _BRANCHES.items():
        for index, row in _rows(net, table):
            ends = row[first], row[second]
            works = row["in_service"] and opened.isdisjoint((kind, index, end) for end in ends)
            for _ in range(1 if is_missing(row.get("parallel")) else max(int(row["parallel"]), 1)):
                add(table, index, row, ends, works)
    for index, row in _rows(net, "trafo3w"):
        for bus in (row["hv_bus"], row["mv_bus"], row["lv_bus"]):
            works = row["in_service"] and ("t3", index, bus) not in opened
            add("trafo3w", index, row, (bus, ("trafo3w", index)), works)
    for index, row in switches:
        if row["et"] == "b":
            add("switch", index, row, (row["bus"], row["element"]), row["closed"])


def _bus_position(row: dict[str, Any]) -> tuple[float, float]:
    try:
        x, y = json.loads(row["geo"])["coordinates"][:2]
        return float(x), float(y)
    except (KeyError, TypeError, ValueError):
        return math.nan, math.nan


def read_pandapower(net: Any, weight: Any) -> Records:
    """A transformer with three windings is a node of its own, with an edge to each bus."""
    buses = dict(_rows(net, "bus"))
    stars = [("trafo3w", index) for index, _ in _rows(net, "trafo3w")]
    links = _Links([*buses, *stars])
    live = {*stars, *(bus for bus, row in buses.items() if row["in_service"])}
    _add_branches(net, links, live)
    if _rows(net, "vsc") or _rows(net, "line_dc"):
        warn("the net's DC grid is left out")
    records = links.records(weight, "length_km")

    loads: list[list[float]] = [[] for _ in links.index]
    for _, row in _rows(net, "load"):
        if row["in_service"] and row["bus"] in live:
            loads[links.index[row["bus"]]].append(row["p_mw"] * row["scaling"])
    slacks = _rows(net, "ext_grid") + [item for item in _rows(net, "gen") if item[1]["slack"]]
    supplies = [
        links.index[row["bus"]] for _, row in slacks if row["in_service"] and row["bus"] in live
    ]
    unit = "km" if weight in (DEFAULT_WEIGHT, "length_km") else ""
    records.model = ModelStakes(
        unit, "MW", [max(math.fsum(own), 0) for own in loads], supplies, links.closed
    )
    rows: list[Any] = [*buses.values(), *[{}] * len(stars)]
    records.node_data = of_mappings(rows)
    records.positions = list(map(_bus_position, rows))
    return records
