"""`rank`, against reading the file and against a search for each segment."""

import collections
import warnings
from functools import partial
from pathlib import Path
from typing import Any

import nonsep

from .files import as_epanet
from .harness import NONSEP, medians, print_table, public_files, run


def load_valved(file: Path) -> tuple[Any, Any]:
    """A WNTR model without its closed links, and a valve at both ends of each TCV."""
    import pandas as pd
    import wntr

    model = wntr.network.WaterNetworkModel(str(file))
    closed = {name for name, link in model.links() if link.initial_status.name == "Closed"}
    graph = model.to_graph()
    graph.remove_edges_from([edge for edge in graph.edges(keys=True) if edge[2] in closed])
    for name, node in model.nodes():
        parts = getattr(node, "demand_timeseries_list", ())
        graph.nodes[name]["demand"] = 1000 * sum(max(part.base_value, 0) for part in parts)
    valves = [
        (name, end)
        for name, link in model.tcvs()
        for end in (link.start_node_name, link.end_node_name)
        if name not in closed
    ]
    return graph, pd.DataFrame(valves, columns=["link", "node"])


def harm_by_segment(graph: Any, valves: Any) -> dict[frozenset[str], float]:
    """By the names of a segment's links, from WNTR's segments and a NetworkX search for each."""
    import networkx as nx
    import wntr

    of_node, of_link, _ = wntr.metrics.valve_segments(graph, valves)
    members = collections.defaultdict(set)
    for name, segment in of_node.items():
        members[segment].add(name)
    links = collections.defaultdict(list)
    for u, v, name in graph.edges(keys=True):
        links[of_link[name]].append((u, v, name))
    whole = nx.MultiGraph(graph)
    whole.add_edges_from(("", n) for n, kind in graph.nodes(data="type") if kind != "Junction")
    before = nx.node_connected_component(whole, "")
    harms = {}
    for segment, own in links.items():
        after = nx.node_connected_component(nx.restricted_view(whole, members[segment], own), "")
        names = frozenset(name for *_, name in own)
        harms[names] = sum(graph.nodes[node]["demand"] for node in before - after)
    return harms


def against_info() -> None:
    cases: list[tuple[object, ...]] = [
        (as_epanet(size), "--close-junctions") for size in (50_000, 500_000)
    ]
    for florida in public_files("networks", "florida_rw.txt.gz"):
        cases += [(florida,), (florida, "--supply", 1), (florida, "--close-junctions")]
    rows = []
    for case in cases:
        info, rank = medians(5, *(partial(run, NONSEP, word, *case) for word in ("info", "rank")))
        rows.append([" ".join(str(word).rsplit("/", 1)[-1] for word in case), rank, rank / info])
    print_table("Ranking against info", ["Network", "Seconds", "Against info"], rows)


def against_networkx() -> None:
    warnings.simplefilter("ignore")
    rows = []
    for file in public_files("native", "ky8_v.inp", "ky18_v.inp", "ky21_v.inp"):
        network, valves = nonsep.read(file), {"valve": "TCV"}
        own, peer = medians(
            3,
            partial(nonsep.rank, network, valves=valves, one_way=False),
            partial(harm_by_segment, *load_valved(file)),
        )
        rows.append([file.name, 1e3 * peer, 1e3 * own, peer / own])
    header = ["Model", "WNTR and NetworkX ms", "nonsep ms", "Times faster"]
    print_table("Ranking against a search for each segment", header, rows)
