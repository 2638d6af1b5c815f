"""A network in the library's numbers, with the way back to the caller's nodes and edges."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral, Real
from typing import Any, Literal, NamedTuple

from . import _core
from ._collector import collector_paused
from ._errors import InputError, NodeNotFound, warn_of, with_fields
from ._messages import show

EdgeStyle = Literal["key", "along path", "as stored"]


class Nodes:
    """The caller's object for each vertex."""

    def __init__(self, objects: Sequence[Any], index: dict[Any, int] | None = None) -> None:
        self.objects = objects
        self._index = index

    def find(self, node: Any) -> int:
        try:
            if isinstance(self.objects, range):
                # Only a plain int finds its place in a range at once.
                whole = isinstance(node, Real) and node == int(node)  # type: ignore[call-overload]
                return self.objects.index(int(node) if whole else -1)
            if self._index is None:
                self._index = {item: i for i, item in enumerate(self.objects)}
            return self._index[node]
        except (KeyError, TypeError, ValueError, OverflowError):
            raise NodeNotFound(f"the node {show(node)} is not in the graph") from None

    def pick(self, vertices: Sequence[int]) -> tuple[Hashable, ...]:
        if isinstance(self.objects, range) and self.objects.start == 0:
            return tuple(vertices)
        return tuple(map(self.objects.__getitem__, vertices))

    def quote(self, vertex: int) -> str:
        return show(self.objects[vertex])

    def label(self, vertex: int) -> str:
        return as_text(self.objects[vertex])


class FileNodes(Nodes):
    """The ids that a file gave, which the library holds."""

    def __init__(self, network: _core.Network) -> None:
        super().__init__(range(network.vertex_count))
        self._network = network

    def find(self, node: Any) -> int:
        if not isinstance(node, str | Integral):
            raise NodeNotFound(f"the node {show(node)} is not in the graph; give an id or a label")
        try:
            vertex, notes = self._network.find(as_text(node))
        except InputError as error:
            lost = NodeNotFound(str(error))
            raise lost if error._message is None else with_fields(lost, error._message) from None
        warn_of(notes, self.quote)
        return vertex

    def pick(self, vertices: Sequence[int]) -> tuple[Hashable, ...]:
        return tuple(self._network.ids(vertices))

    def quote(self, vertex: int) -> str:
        return repr(self._network.name(vertex))

    def label(self, vertex: int) -> str:
        return self._network.name(vertex)


class Grid(NamedTuple):
    """What a pandapower net has beside its graph."""

    net: Any
    """As it was when it was read. None after a pickle that left it out."""
    closed: list[int]
    """The records that pass nothing in it."""
    half_open: dict[int, int]
    """Those of them that are live from an end without a switch, with that end."""


@dataclass
class View:
    network: _core.Network
    nodes: Nodes
    edge_style: EdgeStyle
    """An edge is its key, or else its two ends and, if there are keys, its key."""
    keys: Sequence[Any] | None = None
    """Per record. In the style "key", None stands for the records' own numbers."""
    names: Nodes | None = None
    """A second way to address the vertices, which igraph has."""
    grid: Grid | None = None

    def nodes_like(self, node: object) -> Nodes:
        """Answers name vertices in the way that the question did."""
        return self.names if self.names is not None and isinstance(node, str) else self.nodes

    def find(self, node: Any) -> int:
        if type(node).__name__ == "Vertex" and type(node).__module__.startswith("igraph"):
            node = node.index
        return self.nodes_like(node).find(node)

    def find_edge(self, edge: Any) -> int:
        if not isinstance(edge, Integral) or not 0 <= int(edge) < 2**63:
            raise InputError(f"there is no edge {show(edge)}; give the number of a record")
        return self.network.edge_of_record(int(edge))

    @cached_property
    def _edges_by_key(self) -> dict[Any, list[int]]:
        found: dict[Any, list[int]] = {}
        for record, key in enumerate(self.keys or ()):
            edge = self.network.edge_of_record(record)
            full = key if self.edge_style == "key" else (*sorted(self.network.edge(edge)[:2]), key)
            found.setdefault(full, []).append(edge)
        return found

    @cached_property
    def _edges_by_ends(self) -> dict[tuple[int, ...], list[int]]:
        found: dict[tuple[int, ...], list[int]] = {}
        for edge in range(self.network.edge_count):
            found.setdefault(tuple(sorted(self.network.edge(edge)[:2])), []).append(edge)
        return found

    def find_edges(self, edge: Any) -> list[int]:
        """For an edge as a result has it. Two nodes stand for all edges between them."""
        edge = tuple(edge) if isinstance(edge, list) else edge
        found = None
        if self.edge_style == "key" and self.keys is not None:
            found = self._edges_by_key.get(edge)
        elif self.edge_style == "key" and isinstance(edge, str):
            found = _core.find_edges(self.network, "name", [edge])
        elif self.edge_style == "key" and not isinstance(edge, tuple):
            found = [self.find_edge(edge)]
        if found is None and isinstance(edge, tuple) and len(edge) in (2, 3):
            ends = tuple(sorted(map(self.find, edge[:2])))
            found = (self._edges_by_ends if len(edge) == 2 else self._edges_by_key).get(
                (*ends, *edge[2:])
            )
        if found is None:
            raise InputError(f"there is no edge {show(edge)}; give it as a result would")
        if self.edge_style != "key":
            return found
        # Customers cut an edge into parts.
        return _core.find_edges(self.network, "record", list(map(str, self.network.records(found))))

    def pick_edges(self, edges: Sequence[int], path: Sequence[Hashable]) -> tuple[Any, ...]:
        """The path is empty if the edges are none."""
        ends: Any = zip(path, path[1:], strict=False)  # noqa: RUF007
        if self.edge_style == "as stored" or not path:
            ends = (self.nodes.pick(self.network.edge(edge)[:2]) for edge in edges)
        with collector_paused():
            if self.keys is None:
                return self.network.records(edges) if self.edge_style == "key" else tuple(ends)
            keys = map(self.keys.__getitem__, self.network.records(edges))
            if self.edge_style == "key":
                return tuple(keys)
            return tuple((u, v, key) for (u, v), key in zip(ends, keys, strict=True))


def as_text(value: object) -> str:
    """Text that the library can take."""
    text = str(value)
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()
