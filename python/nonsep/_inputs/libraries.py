"""Readers for graph objects, and for plain lists of edges."""

import math
from array import array
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

from .._attributes import MISSING, Attributes, of_mappings
from .._errors import InputError, edge_error
from .._messages import show
from .._view import Nodes
from .lengths import in_edge_order
from .records import Records, position_of


def read_networkx(G: Any, weight: Any) -> Records:
    directed, multigraph = G.is_directed(), G.is_multigraph()
    # An undirected edge is listed at both ends, and read at the one that comes second.
    index = {node: i for i, node in enumerate(G)} if directed else {}
    by_name = weight is not None and not callable(weight)
    sources, targets = array("q"), array("q")
    rows: list[Any] = []
    lengths: list[Any] = []
    keys: list[Any] = []
    # One pass, because each visit to an edge's objects is a run of cache misses.
    for u, neighbours in G.adjacency():
        i = index.setdefault(u, len(index))
        for v, data in neighbours.items():
            if (j := index.get(v)) is None:
                continue
            if not multigraph:
                sources.append(i)
                targets.append(j)
                rows.append(data)
                if by_name:
                    lengths.append(data.get(weight, MISSING))
                continue
            for key, attributes in data.items():
                sources.append(i)
                targets.append(j)
                keys.append(key)
                rows.append(attributes)
                if by_name:
                    lengths.append(attributes.get(weight, MISSING))
    if not directed:
        sources, targets = targets, sources  # as G.edges has them

    objects = list(index)
    records = Records(
        Nodes(objects, index),
        sources,
        targets,
        lengths if by_name else None,
        "directed" if directed else "undirected",
        "as stored" if directed else "along path",
        keys if multigraph else None,
        edge_data=of_mappings(rows),
        node_data=of_mappings(G.nodes.values()),
        crs=str(G.graph.get("crs", "")),
    )
    if callable(weight):
        _apply_weight_function(G, records, rows, weight)
    if objects and not math.isnan(position_of(G.nodes[objects[0]])[0]):
        records.positions = [position_of(data) for data in map(G.nodes.get, objects)]
    return records


def _parallel_lengths(u: Any, v: Any, edges: Any, weight: Any) -> list[Any]:
    """NetworkX gives a weight function all parallel edges at once, for the least of their lengths.

    Asked about each edge alone, such a function shows which edge that is.
    """
    least = weight(u, v, edges)
    if len(edges) > 1 and least is not None:
        try:
            each = [weight(u, v, {key: data}) for key, data in edges.items()]
            if min(length for length in each if length is not None) == least:
                return each
        except (LookupError, TypeError, ValueError):
            pass  # it needs a certain key, as in edges[0]["length"]
    return [least] * len(edges)


def _apply_weight_function(G: Any, records: Records, rows: list[Any], weight: Any) -> None:
    """As in NetworkX, an edge whose weight is None is not there."""
    objects = records.nodes.objects
    lengths: list[Any] = []
    while (record := len(lengths)) < len(rows):
        u, v = objects[records.sources[record]], objects[records.targets[record]]
        if records.keys is None:
            lengths.append(weight(u, v, rows[record]))
        else:
            lengths += _parallel_lengths(u, v, G.get_edge_data(u, v), weight)
    kept = [record for record, length in enumerate(lengths) if length is not None]
    records.sources = array("q", [records.sources[record] for record in kept])
    records.targets = array("q", [records.targets[record] for record in kept])
    records.lengths = [lengths[record] for record in kept]
    records.edge_data = of_mappings([rows[record] for record in kept])
    if records.keys is not None:
        records.keys = [records.keys[record] for record in kept]


def _split(ends: Sequence[tuple[int, int]]) -> tuple[memoryview, memoryview]:
    flat = memoryview(array("q", list(chain.from_iterable(ends))))
    return flat[0::2], flat[1::2]


def read_igraph(G: Any, weight: Any) -> Records:
    kind: Any = "directed" if G.is_directed() else "undirected"
    records = Records(Nodes(range(G.vcount())), *_split(G.get_edgelist()), None, kind)
    records.edge_data = Attributes(G.es.attributes, G.es.__getitem__)
    records.node_data = Attributes(G.vs.attributes, G.vs.__getitem__)
    if "name" in G.vs.attributes():
        # A vertex without a name of its own goes by its index.
        counts = Counter(names := G.vs["name"])
        records.names = Nodes(
            [
                name if isinstance(name, str) and counts[name] == 1 else i
                for i, name in enumerate(names)
            ]
        )
    if isinstance(weight, str):
        values = G.es[weight] if weight in G.es.attributes() else [None] * G.ecount()
        records.lengths = [MISSING if value is None else value for value in values]
    elif callable(weight):
        records.lengths = [weight(edge.source, edge.target, edge.attributes()) for edge in G.es]
    elif weight is not None:

        def aliases(edge: int) -> tuple[Any, ...]:
            ends = records.sources[edge], records.targets[edge]
            both = (ends, (records.names or records.nodes).pick(ends))
            return (edge, *both, *(() if G.is_directed() else (pair[::-1] for pair in both)))

        # igraph looks a Series up by edge id, too.
        if hasattr(weight, "to_dict") and set(weight.index) == set(range(G.ecount())):
            weight = weight.to_dict()
        records.lengths = list(in_edge_order(weight, G.ecount(), aliases))
    return records


def read_rustworkx(G: Any, weight: Any) -> Records:
    objects = list(G.node_indices())  # removed nodes leave gaps
    index = {node: i for i, node in enumerate(objects)}
    edges = G.weighted_edge_list()
    ends = _split([(index[u], index[v]) for u, v, _ in edges])
    kind: Any = "directed" if hasattr(G, "in_degree") else "undirected"
    records = Records(Nodes(objects, index), *ends, None, kind, keys=list(G.edge_indices()))
    records.edge_data = of_mappings([payload for _, _, payload in edges])
    records.node_data = of_mappings(G.nodes())
    if callable(weight):
        records.lengths = [weight(payload) for _, _, payload in edges]
    elif weight is not None:
        records.lengths = [_length_in(payload, weight) for _, _, payload in edges]
    return records


def _length_in(payload: Any, weight: Any) -> Any:
    """A payload is a length, or holds one."""
    if isinstance(payload, Mapping):
        return payload.get(weight, MISSING)
    return MISSING if payload is None else getattr(payload, str(weight), payload)


def read_edge_tuples(edges: Sequence[Any], weight: Any) -> Records:
    if weight is not None and not isinstance(weight, str):
        raise InputError("for a list of edges, weight is an attribute's name or None")
    index: dict[Any, int] = {}
    ends, lengths = [], []
    for record, edge in enumerate(edges):
        if not isinstance(edge, tuple | list) or len(edge) not in (2, 3):
            raise edge_error(record, f"it is {show(edge)}", "give (u, v) or (u, v, length)")
        try:
            ends.append(
                (index.setdefault(edge[0], len(index)), index.setdefault(edge[1], len(index)))
            )
        except TypeError:
            raise edge_error(
                record, f"a node in {show(edge)} is not hashable", "give a tuple or a text"
            ) from None
        lengths.append(_length_in(edge[2], weight) if len(edge) == 3 else MISSING)
    records = Records(Nodes(list(index), index), *_split(ends), None, "table")
    records.edge_data = of_mappings([edge[2] if len(edge) == 3 else None for edge in edges])
    if weight is not None:
        records.lengths = lengths
    return records
