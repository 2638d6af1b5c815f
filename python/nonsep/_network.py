"""Networks from files."""

import os
from collections.abc import Iterable
from typing import IO, Any, Literal

from . import _core
from ._consequences import as_islands
from ._errors import InputError, warn
from ._messages import Message
from ._options import as_amount, require_choice, thread_limit
from ._results import Island
from ._view import FileNodes, View


class Network:
    """A graph with its names, attributes and coordinates, as `read` returns it.

    It is immutable and pickles, and every function that takes a graph takes it. Its nodes are the
    file's ids, as strings; a question may also give a label, an int for a numeric id, a junction
    as "STREET & STREET", or a place as "@LON,LAT". Its edges are the numbers of the file's
    records, from 0.
    """

    def __init__(self, network: _core.Network) -> None:
        self._view = View(network, FileNodes(network), "key")

    @property
    def format(self) -> str:
        """As `read` takes it."""
        return self._view.network.origin.format

    @property
    def weight(self) -> str | None:
        """The attribute that gave the lengths. Without one, each edge counts 1."""
        return self._view.network.origin.weight

    @property
    def length_unit(self) -> str | None:
        """None if the file does not say."""
        return self._view.network.origin.length_unit or None

    @property
    def demand_unit(self) -> str | None:
        """None if the file brings no demand."""
        return self._view.network.origin.demand_unit or None

    @property
    def total_demand(self) -> float:
        """Of the demand that the file brings, or else the number of nodes."""
        return _core.Question(self._view.network).total_demand

    @property
    def supplies(self) -> list[str]:
        """Those that the file brings."""
        return self._view.network.ids(_core.Question(self._view.network).supplies)

    @property
    def closed(self) -> tuple[int, ...]:
        """The edges that the file has out of service."""
        return self._view.network.records(_core.Question(self._view.network).closed)

    @property
    def notes(self) -> tuple[str, ...]:
        """Every guess that was made in reading, and what was left out."""
        return tuple(Message(*note).text() for note in self._view.network.notes)

    @property
    def pair(self) -> tuple[str, str] | None:
        """The source and target that a counted list ends with."""
        pair = self._view.network.origin.pair
        if pair is None:
            return None
        source, target = self._view.network.ids(pair)
        return source, target

    def nodes(self) -> list[str]:
        """All ids, in the file's order."""
        return self._view.network.ids(range(self._view.network.vertex_count))

    def edges(self) -> dict[int, tuple[str, str, float]]:
        """The two ends and the length of each edge."""
        network, ids = self._view.network, self.nodes()
        edges = range(network.edge_count)
        found = ((ids[u], ids[v], length) for u, v, length in map(network.edge, edges))
        return dict(zip(network.records(edges), found, strict=True))

    def node_attributes(self, node: str | int) -> dict[str, str]:
        """What the file says about a node, as text. Raises NodeNotFound."""
        network, vertex = self._view.network, self._view.find(node)
        names = network.vertex_attributes()
        return {name: text for name in names if (text := network.vertex_attribute(vertex, name))}

    def edge_attributes(self, edge: int) -> dict[str, str]:
        """What the file says about an edge, as text. Raises InputError if there is none."""
        network, place = self._view.network, self._view.find_edge(edge)
        names = network.edge_attributes()
        return {name: text for name in names if (text := network.edge_attribute(place, name))}

    def demand(self, node: str | int) -> float:
        """As the file brings it, or else 1. Raises NodeNotFound."""
        return _core.Question(self._view.network).demand(self._view.find(node))

    def position(self, node: str | int) -> tuple[float, float] | None:
        """(x, y) or (longitude, latitude), if the file gives it. Raises NodeNotFound."""
        return self._view.network.position(self._view.find(node))

    def islands(self) -> tuple[Island, ...]:
        """The components apart from the main one, by falling demand."""
        return as_islands(_core.islands(_core.Question(self._view.network)), self._view.nodes)

    def __repr__(self) -> str:
        network = self._view.network
        size = f"{network.vertex_count} nodes and {network.edge_count} edges"
        return f"<Network of {size} from {network.origin.file!r}>"

    def __getstate__(self) -> bytes:
        return self._view.network.to_bytes()

    def __setstate__(self, state: bytes) -> None:
        Network.__init__(self, _core.Network.from_bytes(state))


def read(
    file: str | os.PathLike[str] | IO[Any],
    *,
    format: str | None = None,
    encoding: str | None = None,
    weight: str | int | None = None,
    unweighted: bool = False,
    opposite: Literal["pair", "keep"] | None = None,
    repeats: Literal["keep", "merge"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    graph: int | None = None,
    layer: str | None = None,
    snap: float | None = None,
    ways: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | None = None,
    keep_placeholders: bool = False,
    read_comments: bool = False,
    attributes: Iterable[str] | None = None,
    threads: int | None = None,
    own_units: bool = False,
) -> Network:
    """Reads a network from a path or an open file, in the format that its content shows.

    The options are those of the program, which docs/formats.md describes; None means: find out from
    the file. `attributes` names those to keep, which saves memory; by default all are kept.
    `threads` is the most to use. Each note about the reading is also an InputWarning.

    Raises:
        InputError: The file cannot be read for sure, or this build lacks the library for its
            format. The error has the file, line, value and remedy as attributes.
    """
    require_choice("opposite", opposite, (None, "pair", "keep"))
    require_choice("repeats", repeats, (None, "keep", "merge"))
    require_choice("decimal", decimal, (None, "point", "comma"))
    require_choice("header", header, (None, True, False))
    if weight is not None and unweighted:
        raise InputError("weight and unweighted exclude each other; leave one out")
    if graph is not None and not (isinstance(graph, int) and 1 <= graph < 2**32):
        raise InputError(f"graph is {graph!r}; give a whole number from 1")
    delimiter = "\t" if delimiter == "tab" else delimiter
    if delimiter is not None and (len(delimiter.encode()) != 1 or delimiter in '"\n'):
        raise InputError(f"delimiter is {delimiter!r}; give one character")

    options = _core.ReadOptions()
    options.format, options.encoding = format or "", encoding or ""
    options.weight, options.unweighted = _as_text(weight), bool(unweighted)
    options.opposite = _core.Opposite[opposite or "automatic"]
    options.repeats = _core.Repeats[repeats or "automatic"]
    options.decimal = _core.Decimal[decimal or "automatic"]
    options.source_column, options.target_column = _as_text(source_column), _as_text(target_column)
    options.keep_placeholders, options.read_comments = bool(keep_placeholders), bool(read_comments)
    options.own_units = bool(own_units)
    options.layer, options.ways = layer or "", ways or ""
    if snap is not None:
        options.snap = as_amount("snap", snap)
    if graph is not None:
        options.graph = graph
    if delimiter is not None:
        options.delimiter = delimiter
    if header is not None:
        options.header = bool(header)
    if attributes is not None:
        options.attributes = [attributes] if isinstance(attributes, str) else list(attributes)

    with thread_limit(threads):
        network = Network(_read(file, options))
    for note in network.notes:
        warn(note)
    return network


def _as_text(name_or_number: str | int | None) -> str:
    return "" if name_or_number is None else str(name_or_number)


def _read(file: Any, options: _core.ReadOptions) -> _core.Network:
    if not hasattr(file, "read"):
        return _core.read(os.fsencode(file), options)
    content = file.read()
    if isinstance(content, str):
        content, options.encoding = content.encode(), "UTF-8"
    return _core.read_bytes(content, str(getattr(file, "name", "the open file")), options)
