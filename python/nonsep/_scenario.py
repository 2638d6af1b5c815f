"""Demand, supplies, avoided and closed edges, in whatever form the caller has them."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from . import _core
from ._attributes import Attributes, text_of
from ._errors import InputError, NodeNotFound, in_terms_of, warn_of, with_fields
from ._messages import Message, show
from ._options import as_amount, require_choice
from ._view import FileNodes, View, as_text

Stakes = Mapping[str, Any]
"""The `StakeOptions` that were given."""


def is_one(value: Any) -> bool:
    return isinstance(value, str | bytes) or not isinstance(value, Iterable)


def choices_in(given: Any) -> list[tuple[Any, list[str]]]:
    """Of attributes and their values. A list of edges has none."""
    if isinstance(given, str) and _core.is_choice(given):
        return [_core.parse_edge_choice(given)]
    return [
        (name, [text_of(value) for value in ([values] if is_one(values) else values)])
        for name, values in (given.items() if isinstance(given, Mapping) else ())
    ]


def edge_attributes_in(stakes: Stakes) -> list[Any]:
    options = ("avoid", "closed", *dict(_core.rule_options()).keys() - {"crossing"})
    return [name for option in options for name, _ in choices_in(stakes.get(option))]


def choose_edges(view: View, given: Any) -> list[int]:
    """Each once."""
    choices = choices_in(given)
    found = [_core.find_edges(view.network, as_text(name), values) for name, values in choices]
    if given is not None and not choices:
        found = [view.find_edges(edge) for edge in ([given] if is_one(given) else given)]
    return list(dict.fromkeys(edge for edges in found for edge in edges))


def _table(
    name: str, vertices: Iterable[int], columns: Mapping[str, Iterable[Any]]
) -> _core.VertexTable:
    table = _core.VertexTable()
    table.file, table.vertices = name, list(vertices)
    table.columns = [(key, list(map(text_of, values))) for key, values in columns.items()]
    return table


def vertices_by_text(view: View) -> dict[str, int | None]:
    """None where several nodes are written alike."""
    by_text: dict[str, int | None] = {}
    for vertex, node in enumerate((view.names or view.nodes).objects):
        by_text[as_text(node)] = None if as_text(node) in by_text else vertex
    return by_text


def _file_table(view: View, path: Any) -> _core.VertexTable:
    table = _core.read_vertex_table(os.fsencode(path))
    if isinstance(view.nodes, FileNodes):
        return table
    if table.has_points:
        raise InputError(f"{table.file}: customers need a Network or a WNTR model; name the nodes")
    by_text = vertices_by_text(view)
    names = table.names
    while names and names[-1] not in by_text and _core.names_a_total(names[-1]):
        names.pop()
    for name, line in zip(names, table.lines, strict=False):
        if by_text.get(name) is None:
            problem = f"{'several nodes are' if name in by_text else 'no node is'} written {name!r}"
            message = Message([problem], ["correct the row"], name, table.file, line, None)
            raise with_fields(NodeNotFound(message.text()), message)
    table.vertices = [by_text[name] or 0 for name in names]
    return table


def _nodes_table(view: View, nodes: Any) -> _core.VertexTable:
    if isinstance(nodes, str | os.PathLike):
        return _file_table(view, nodes)
    if not hasattr(nodes, "columns"):
        raise InputError(f"nodes is a {type(nodes).__name__}; give a path or a pandas table")
    has_places = _has_points(nodes) or any(
        map(_core.names_a_coordinate, map(as_text, nodes.columns))
    )
    if (has_places or "link" in nodes.columns) and isinstance(view.nodes, FileNodes):
        return _layer("nodes", nodes)
    names = nodes["name"] if "name" in nodes.columns else nodes.index
    columns = {as_text(key): nodes[key] for key in nodes.columns if key not in ("name", "geometry")}
    return _table("nodes", map(view.find, names), columns)


def _has_points(frame: Any) -> bool:
    return hasattr(frame, "crs") and hasattr(frame, "geometry")


def has_own_labels(frame: Any) -> bool:
    """Whether its index does more than count the rows."""
    return list(frame.index) != list(range(len(frame)))


def points_of(option: str, frame: Any) -> tuple[list[tuple[float, float]], str]:
    """With their coordinate system."""
    shapes = frame.geometry
    if not (
        (shapes.geom_type == "Point")
        | (shapes.count_geometries() == 1) & (shapes.geom_type == "MultiPoint")
    ).all():
        raise InputError(f"{option} has a geometry that is no point; give one point for each")
    points = shapes.representative_point()
    return list(zip(points.x, points.y, strict=True)), frame.crs.to_wkt() if frame.crs else ""


def _layer(option: str, frame: Any) -> _core.VertexTable:
    """Of customers or supplies."""
    own = (
        "name"
        if "name" in frame.columns
        else "id"
        if "id" in frame.columns and not has_own_labels(frame)
        else None
    )
    skipped = (own, frame.geometry.name if _has_points(frame) else None)
    table = _table(
        option, (), {as_text(key): frame[key] for key in frame.columns if key not in skipped}
    )
    table.names = list(map(text_of, frame[own] if own else frame.index))
    table.name_column = own or as_text(frame.index.name or "")
    if _has_points(frame):
        points, table.crs = points_of(option, frame)
        table.set_points(points)
    return table


def _supply_tables(given: Any) -> list[_core.VertexTable]:
    layers = [given] if is_one(given) or hasattr(given, "columns") else list(given)
    for layer in (
        one
        for one in layers
        if not hasattr(one, "columns") and not isinstance(one, str | os.PathLike)
    ):
        raise InputError(
            f"supplies has {show(layer)}; give a file or a table, or name nodes with supply="
        )
    return [
        _layer("supplies", one)
        if hasattr(one, "columns")
        else _core.read_supply_table(os.fsencode(one))
        for one in layers
    ]


def names_in(given: Any) -> list[str]:
    return list(map(as_text, [given] if is_one(given) else given))


def _demand_table(view: View, demand: Any, node_data: Attributes) -> _core.VertexTable:
    everyone = range(view.network.vertex_count)
    if isinstance(demand, str):
        if demand not in (names := list(node_data.names())):
            remedy = f"choose from {names[:20]}" if names else "give a dict of demands"
            raise InputError(f"the nodes have no attribute {demand!r}; {remedy}")
        return _table("demand", everyone, {"demand": node_data.column(demand)})
    if hasattr(demand, "items"):
        items = list(demand.items())
        return _table(
            "demand", (view.find(node) for node, _ in items), {"demand": (v for _, v in items)}
        )
    if not hasattr(demand, "__len__") or len(demand) != len(everyone):
        raise InputError(
            f"demand is neither an attribute's name, a dict, nor {len(everyone)} numbers"
        )
    return _table("demand", everyone, {"demand": demand})


def with_demand_by_node(stakes: Stakes, nodes: Sequence[Any]) -> Stakes:
    """For a graph whose own order of nodes is not the network's."""
    demand: Any = stakes.get("demand")
    if is_one(demand) or hasattr(demand, "items") or len(values := list(demand)) != len(nodes):
        return stakes
    return {**stakes, "demand": dict(zip(nodes, values, strict=True))}


def find_nodes(view: View, given: Any) -> list[int]:
    if isinstance(given, tuple):
        with suppress(NodeNotFound):
            return [view.find(given)]  # a node of a grid graph, say
    return [view.find(node) for node in ([given] if is_one(given) else given)]


def _supplies(view: View, supply: Any) -> list[int]:
    if not (vertices := find_nodes(view, supply)):
        raise InputError(f"supply is {show(supply)}; name a node, or leave it out")
    return vertices


def changed(view: View, change: Callable[[_core.Network], _core.Network]) -> View:
    with in_terms_of(view.nodes.quote):
        network = change(view.network)
    if network.vertex_count > view.network.vertex_count and not isinstance(view.nodes, FileNodes):
        raise InputError(
            "a closed valve or a supply in the middle of an edge needs a Network, a WNTR "
            "model or a GeoDataFrame of lines; use closed= or supply="
        )
    known = view.network.notes
    nodes = FileNodes(network) if isinstance(view.nodes, FileNodes) else view.nodes
    warn_of([note for note in network.notes if note not in known], nodes.quote)
    return replace(view, network=network, nodes=nodes)


def _changed(view: View, scenario: _core.Scenario) -> View:
    return changed(view, lambda network: _core.with_scenario(network, scenario))


def with_own_stakes(
    view: View, demand: Sequence[float], supplies: list[int], closed: list[int]
) -> View:
    """For a model that brings them. `closed` holds records."""
    scenario = _core.Scenario()
    scenario.nodes = _table("the model", range(len(demand)), {"demand": demand})
    scenario.set_supplies(supplies)
    scenario.closed = list(map(view.network.edge_of_record, closed))
    return _changed(view, scenario)


def placing_in(stakes: Stakes) -> _core.Scenario:
    """A scenario that says only how points are laid over the network."""
    scenario = _core.Scenario()
    scenario.link_columns = names_in(stakes.get("link_column", ()))
    require_choice("decimal", stakes.get("decimal"), (None, "point", "comma"))
    scenario.decimal = _core.Decimal[stakes.get("decimal", "automatic")]
    if "reach" in stakes:
        scenario.reach = as_amount("reach", stakes["reach"])
    if "missing_demand" in stakes:
        scenario.set_missing_demand(as_amount("missing_demand", stakes["missing_demand"]))
    return scenario


def _as_choices(given: Any) -> list[_core.Choice]:
    return [_core.Choice(as_text(name), values) for name, values in choices_in(given)]


def _with_layers(view: View, stakes: Stakes) -> tuple[View, Any]:
    """Also returns the demand that is still to be taken."""
    demand, scenario = stakes.get("demand"), placing_in(stakes)
    if stakes.keys().isdisjoint(("nodes", "supplies", "skip_supplies", "avoid", "closed")):
        return view, demand
    scenario.avoided = choose_edges(view, stakes.get("avoid"))
    scenario.closed_where = _as_choices(stakes.get("closed"))
    if not scenario.closed_where:
        scenario.closed = choose_edges(view, stakes.get("closed"))
    scenario.supply_tables = _supply_tables(stakes.get("supplies", ()))
    if skipped := stakes.get("skip_supplies"):
        scenario.skipped_supplies = _as_choices(skipped) or [_core.Choice("", names_in(skipped))]
    if "nodes" in stakes:
        scenario.nodes = table = _nodes_table(view, stakes["nodes"])
        if isinstance(demand, str) and demand in dict(table.columns):
            scenario.demand, demand = demand, None
    return _changed(view, scenario), demand


def with_stakes(view: View, stakes: Stakes, node_data: Attributes) -> View:
    """The layers come first, since they may give the labels and places that the rest refers to."""
    view, demand = _with_layers(view, stakes)
    if demand is not None:
        scenario = placing_in(stakes)
        if isinstance(demand, str) and isinstance(view.nodes, FileNodes):
            scenario.demand = demand
        else:
            scenario.nodes = _demand_table(view, demand, node_data)
        view = _changed(view, scenario)
    if "supply" not in stakes:
        return view
    scenario = _core.Scenario()
    of_layers = _core.Question(view.network).supplies if "supplies" in stakes else []
    scenario.set_supplies(_supplies(view, stakes["supply"]) + of_layers)
    return _changed(view, scenario)
