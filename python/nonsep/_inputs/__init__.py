"""Reads each kind of graph. No library is imported: a caller who holds its object already has."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .. import _core
from .._attributes import Attributes
from .._collector import collector_paused
from .._errors import InputError, warn, warn_of
from .._messages import Message
from .._network import Network
from .._options import DEFAULT_WEIGHT, as_amount, require_choice
from .._rules import with_rules
from .._scenario import (
    Stakes,
    edge_attributes_in,
    with_demand_by_node,
    with_own_stakes,
    with_stakes,
)
from .._view import View
from .arrays import read_edge_arrays, read_sparse_matrix
from .libraries import read_edge_tuples, read_igraph, read_networkx, read_rustworkx
from .lines import read_lines
from .pandapower import read_pandapower
from .records import Records
from .tables import find_end_columns, read_edge_table
from .wntr import read_wntr

_READERS: list[tuple[str, tuple[str, ...], Callable[[Any, Any], Records]]] = [
    ("networkx", ("Graph",), read_networkx),
    ("igraph", ("Graph",), read_igraph),
    ("rustworkx", ("PyGraph", "PyDiGraph"), read_rustworkx),
    ("scipy.sparse", ("spmatrix", "sparray"), read_sparse_matrix),
    ("numpy", ("ndarray",), read_edge_arrays),
    ("pandapower.auxiliary", ("pandapowerNet",), read_pandapower),
]


def _is_instance(value: object, module: str, *classes: str) -> bool:
    loaded = sys.modules.get(module)
    return isinstance(value, tuple(getattr(loaded, name, ()) for name in classes))


def _is_wntr(G: Any) -> bool:
    return _is_instance(G, "wntr.network.model", "WaterNetworkModel")


def _read(G: Any, weight: Any, columns: tuple[Any, Any] | None) -> Records:
    if _is_instance(G, "pandas", "DataFrame"):
        return read_edge_table(G, weight, columns)
    if columns is not None:
        raise InputError("columns applies to pandas tables only; leave it out")
    for module, classes, reader in _READERS:
        if _is_instance(G, module, *classes):
            return reader(G, weight)
    if isinstance(G, tuple) and G and all(_is_instance(part, "numpy", "ndarray") for part in G):
        return read_edge_arrays(G, weight)
    if isinstance(G, list | tuple):
        return read_edge_tuples(G, weight)
    raise TypeError(
        f"cannot read a graph from {type(G).__name__}; pass nonsep.read(file), a NetworkX, igraph "
        "or rustworkx graph, a WNTR or pandapower model, a SciPy sparse matrix, a pandas edge "
        "table, a GeoDataFrame of lines, a NumPy edge array or a list of edges"
    )


@collector_paused()
def _checked_records(G: Any, weight: Any, columns: tuple[Any, Any] | None) -> Records:
    records = _read(G, weight, columns)
    records.check_nodes()
    records.settle_lengths(weight)
    return records


def view_of(G: Any, columns: tuple[Any, Any] | None) -> View:
    """For questions that depend on neither lengths nor repeats."""
    if isinstance(G, Network):
        return G._view
    if _is_wntr(G) and columns is None:
        return read_wntr(G, None, None, None)
    if _has_only_lines(G, Reading(None, None, None, columns, None)):
        return read_lines(G, None, None, None)
    return _checked_records(G, None, columns).to_view(_core.ReadOptions())


def _view_of_file(G: Network, weight: Any, **reading: Any) -> View:
    if weight is not None and weight is not DEFAULT_WEIGHT and weight != G.weight:
        reading["weight"] = weight
    for name in (name for name, value in reading.items() if value is not None):
        raise InputError(f"{name} does not apply to a Network; it is an option of nonsep.read")
    if weight is not None or G.weight is None:
        return G._view
    return Network(G._view.network.unweighted())._view


@dataclass(frozen=True)
class Reading:
    """See `Solver`."""

    weight: Any
    opposite: str | None
    repeats: str | None
    columns: tuple[Any, Any] | None
    snap: float | None


Indexer = Callable[[View], _core.Solver]


def _has_only_lines(G: Any, reading: Reading) -> bool:
    if not _is_instance(G, "geopandas", "GeoDataFrame") or reading.columns is not None:
        return False
    return reading.snap is not None or find_end_columns(G) is None


def _view_or_records(G: Any, reading: Reading, stakes: Stakes) -> View | Records:
    require_choice("opposite", reading.opposite, (None, "pair", "keep"))
    require_choice("repeats", reading.repeats, (None, "keep", "merge"))
    if isinstance(G, Network):
        return _view_of_file(G, **vars(reading))
    if _has_only_lines(G, reading):
        snap = as_amount("snap", reading.snap or 0)
        return read_lines(G, reading.weight, snap, reading.repeats)
    if reading.snap is not None:
        raise InputError("snap applies to a GeoDataFrame of lines only; leave it out")
    if _is_wntr(G) and reading.columns is None:
        return read_wntr(G, reading.weight, reading.opposite, reading.repeats)
    return _checked_records(G, reading.weight, reading.columns)


def _with_stakes(G: Any, found: View | Records, reading: Reading, stakes: Stakes) -> View:
    if isinstance(found, View):
        view, node_data = found, Attributes()
    else:
        view = _paired_view(found, reading, found.details(edge_attributes_in(stakes)))
        if model := found.model:
            view = with_own_stakes(view, model.demand, model.supplies, model.closed)
        node_data = found.node_data
    if _is_wntr(G):
        stakes = with_demand_by_node(stakes, G.node_name_list)
    view = with_rules(with_stakes(view, stakes, node_data), stakes)
    warn_of(_core.Question(view.network).notes(view.network), view.nodes.quote)
    return view


def view_with_stakes(G: Any, reading: Reading, stakes: Stakes) -> View:
    return _with_stakes(G, _view_or_records(G, reading, stakes), reading, stakes)


def index(
    G: Any, reading: Reading, stakes: Stakes, is_about_harm: bool, indexer: Indexer
) -> tuple[View, _core.Solver]:
    found = _view_or_records(G, reading, stakes)
    if isinstance(found, Records) and not (stakes or is_about_harm or found.model or found.crs):
        return _index_bare_records(found, reading, indexer)
    view = _with_stakes(G, found, reading, stakes)
    return view, indexer(view)


def _index_bare_records(
    records: Records, reading: Reading, indexer: Indexer
) -> tuple[View, _core.Solver]:
    """Most graphs have nothing to pair up, which their index finds out on the way."""
    options = _core.ReadOptions()
    options.repeats = _core.Repeats.keep
    view = records.to_view(options)
    solver = indexer(view)
    if not solver.has_parallel_edges:
        _warn_of_pairing(records, view.network, is_confirmed=reading.opposite is not None)
        return view, solver
    view = _paired_view(records, reading, [])
    return view, indexer(view)


def _paired_view(records: Records, reading: Reading, details: list[Any]) -> View:
    opposite, repeats = reading.opposite, reading.repeats
    options = _core.ReadOptions()
    default = "automatic" if records.kind == "undirected" else "pair"
    options.opposite = _core.Opposite[opposite or default]
    options.repeats = _core.Repeats[repeats or ("keep" if records.model else "automatic")]
    ways = records.ways() if repeats is None and records.model is None else []
    view = records.to_view(options, [*details, *ways])
    _warn_of_pairing(records, view.network, is_confirmed=opposite is not None)
    return view


def _warn_of_pairing(records: Records, network: _core.Network, is_confirmed: bool) -> None:
    messages = [Message(*note) for note in network.notes]
    for message in messages:
        if message.remedy:
            warn(message.text())
    notes = [message.text() for message in messages if not message.remedy]
    if records.kind == "matrix" and network.origin.unequal_pairs == 0:
        notes = []  # a symmetric matrix is how SciPy stores an undirected graph
    if records.kind == "directed":
        notes.insert(0, "the graph is directed, but a path may take an edge in either direction")
    if notes and not is_confirmed and records.kind != "undirected":
        warn("; ".join(notes) + '; pass opposite="pair" to confirm, or "keep" for two edges')
