"""The least harm with valves or closed junctions, as a MIP that shares nothing with nonsep."""

import highspy
import networkx as nx
import numpy as np

from bench.harm_mip import flow_model


def segments(size, edges, valves):
    """The graph of segments, each vertex's segment, and those that each edge shuts."""
    if valves is None:
        graph = nx.Graph(edges[:, :2].tolist())
        return graph, list(range(size)), edges[:, :2].tolist()
    joints = [(("edge", e), int(v)) for e, row in enumerate(edges) for v in row[:2]]
    parts = nx.Graph(joint for joint in joints if (joint[0][1], joint[1]) not in valves)
    parts.add_nodes_from(item for joint in joints for item in joint)
    number = {item: i for i, part in enumerate(nx.connected_components(parts)) for item in part}
    graph = nx.Graph((number[a], number[b]) for a, b in joints)
    shut_by = [[number["edge", e]] for e in range(len(edges))]
    return graph, [number[v] for v in range(size)], shut_by


def least_harm(size, edges, demand, supplies, valves, source, target):
    graph, segment_of, shut_by = segments(size, edges, valves)
    count, arcs = len(graph), 2 * len(edges)
    worth = np.bincount(segment_of, demand, count)
    fed = {segment_of[supply] for supply in supplies}
    model = flow_model(size, edges, source, target)
    shut, lost = arcs + np.arange(count), arcs + count + np.arange(count)
    model.addVars(2 * count, np.zeros(2 * count), np.ones(2 * count))
    columns = np.arange(arcs + 2 * count)
    model.changeColsCost(len(columns), columns, np.r_[np.zeros(arcs + count), worth])

    def at_most(bound, plus, minus):
        weights = np.r_[np.ones(len(plus)), -np.ones(len(minus))]
        model.addRow(-highspy.kHighsInf, bound, len(weights), np.r_[plus, minus], weights)

    for edge, own in enumerate(shut_by):
        for segment in own:
            at_most(0, [edge, edge + len(edges)], [shut[segment]])
    for segment in graph:
        at_most(0, [shut[segment]], [lost[segment]])
        if segment in fed:
            at_most(0, [lost[segment]], [shut[segment]])
        for other in set(graph[segment]) - {segment}:
            at_most(0, [lost[segment]], [shut[segment], lost[other]])
    while True:
        model.run()
        values = np.array(model.getSolution().col_value)
        taken = np.flatnonzero(values[:arcs] > 0.5) % len(edges)
        out = {segment for edge in taken for segment in shut_by[edge]}
        dry = [p for p in nx.connected_components(graph.subgraph(set(graph) - out)) if not p & fed]
        if worth[list(out.union(*dry))].sum() <= model.getObjectiveValue() + 0.5:
            return round(model.getObjectiveValue())
        for piece in dry:
            rim = list(nx.node_boundary(graph, piece))
            for segment in piece:
                at_most(len(rim) - 1, shut[rim], [lost[segment]])
