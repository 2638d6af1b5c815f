"""What a pickled Solver holds: built-in types and the caller's own objects only.

Every format that was ever written must still be read. docs/python.md describes them.
"""

import sys
from array import array
from collections.abc import Mapping
from typing import Any

from . import _core
from ._checksum import sealed, unsealed
from ._errors import InputError
from ._view import FileNodes, Grid, Nodes, View

_FORMAT = 5


def to_state(view: View, options: Mapping[str, Any]) -> dict[str, Any]:
    graph = {
        "network": view.network.to_bytes(),
        "nodes": None if isinstance(view.nodes, FileNodes) else view.nodes.objects,
        "names": view.names and view.names.objects,
        "edge_style": view.edge_style,
        "keys": view.keys,
        # With the net, opening the pickle needs pandapower.
        "grid": view.grid and (view.grid.net if options.get("confirm") else None, *view.grid[1:]),
    }
    return sealed({"format": _FORMAT, "graph": graph, "options": dict(options)})


def from_state(state: Mapping[str, Any]) -> tuple[View, Mapping[str, Any]]:
    if state.get("format") not in (1, 2, 3, 4, _FORMAT):
        raise InputError(
            f"this Solver was pickled in format {state.get('format')!r}, and this version "
            f"reads formats up to {_FORMAT}; upgrade nonsep"
        )
    state = unsealed(state, "Solver", is_required=state["format"] > 3)
    graph = state["graph"]
    is_old = state["format"] == 1
    network = _from_format_1(graph) if is_old else _core.Network.from_bytes(graph["network"])
    nodes = FileNodes(network) if graph["nodes"] is None else Nodes(graph["nodes"])
    names = None if graph["names"] is None else Nodes(graph["names"])
    grid = Grid(*graph["grid"]) if graph.get("grid") else None
    return View(network, nodes, graph["edge_style"], graph["keys"], names, grid), state["options"]


def _from_format_1(graph: Mapping[str, Any]) -> _core.Network:
    """Its edges were paired already, and are columns of little-endian 64-bit words."""

    def column(name: str, kind: str = "q") -> "array[Any]":
        words = array(kind, graph[name])
        if sys.byteorder == "big":
            words.byteswap()
        return words

    builder = _core.NetworkBuilder(len(graph["nodes"]), _core.ReadOptions())
    lengths = column("lengths", "q" if graph["integer_lengths"] else "d")
    builder.add_edges_with_lengths(column("sources"), column("targets"), lengths, [])
    builder.set_positions(graph["positions"])
    return builder.build()
