"""An isolation trace on GIS layers with GeoPandas and NetworkX, which shares no code with nonsep.

The graph has a vertex for each joint and each thing on a pipe, and a vertex for each stretch of
pipe between those. A valve is a vertex that a trace does not pass.
"""

from collections import Counter, defaultdict
from itertools import pairwise

import networkx as nx
from shapely import Point

TOUCH = 1e-3
SOURCE = ("source",)


class Trace:
    """Each layer is indexed by its ids. The points may have a `link`, and valves are `closed`."""

    def __init__(self, pipes, valves, customers, supplies):
        self.pipes = pipes.geometry[~pipes.geometry.normalize().duplicated()]
        self.ends_of_lines_at = defaultdict(list)
        for line in self.pipes:
            for point in set(line.coords):
                self.ends_of_lines_at[point].append({line.coords[0], line.coords[-1]})
        stops = defaultdict(list)
        for kind, points in {"valve": valves, "customer": customers, "supply": supplies}.items():
            for name, row in points.iterrows():
                pipe = row.get("link")
                if pipe not in self.pipes.index:
                    pipe = self.nearest(row.geometry)
                    if kind == "valve" and self.is_on_a_fork(row.geometry):
                        continue
                stops[pipe].append((self.pipes[pipe].project(row.geometry), (kind, name)))
        self.graph, self.stretches = nx.Graph(), defaultdict(list)
        for pipe, line in self.pipes.items():
            self.add_pipe(pipe, line, stops[pipe])
        self.graph.remove_nodes_from(("valve", name) for name in valves.index[valves.closed])
        self.graph.add_edges_from((SOURCE, ("supply", name)) for name in supplies.index)
        self.served = self.served_without(set())

    def nearest(self, point):
        return self.pipes.index[self.pipes.sindex.nearest(point)[1].min()]

    def is_on_a_fork(self, point):
        """Without a record, nobody can tell which of the pipes there a valve shuts."""
        lines = self.pipes.iloc[self.pipes.sindex.query(point.buffer(TOUCH), "intersects")]
        arms = Counter()
        for line in lines:
            for place in line.coords:
                if point.distance(Point(place)) < TOUCH:
                    arms[place] += 1 if place in {line.coords[0], line.coords[-1]} else 2
        return max(arms.values(), default=0) > 2

    def is_joint(self, point):
        """Pipes that leave one junction in one trench are not joined at their bends."""
        first, *others = self.ends_of_lines_at[point]
        return point in first or any(point in ends or not ends & first for ends in others)

    def add_pipe(self, pipe, line, stops):
        first, *bends, last = line.coords
        stops += [(line.project(Point(p)), ("joint", p)) for p in bends if self.is_joint(p)]
        # A valve at a joint shuts its own pipe off from that, and in mid-pipe its first side.
        stops.sort(key=lambda stop: (round(stop[0], 6), stop[1][0] != "valve"))
        stops = [(0, ("joint", first)), *stops, (line.length, ("joint", last))]
        for (start, before), (end, after) in pairwise(stops):
            stretch = ("stretch", pipe, len(self.stretches[pipe]))
            self.stretches[pipe].append((start, end, stretch))
            nx.add_path(self.graph, [before, stretch, after])

    def served_without(self, shut):
        edges = list(self.graph.edges(shut))
        self.graph.remove_nodes_from(shut)
        served = nx.node_connected_component(self.graph, SOURCE)
        self.graph.add_edges_from(edges)
        return {vertex[1] for vertex in served if vertex[0] == "customer"}

    def dig(self, point):
        """The valves around the segment at the point, and the customers who lose service."""
        pipe = self.nearest(point)
        along = self.pipes[pipe].project(point)
        start = next(one for first, last, one in self.stretches[pipe] if first <= along < last)
        inside = nx.subgraph_view(self.graph, filter_node=lambda v: v[0] not in {"valve", "source"})
        segment = nx.node_connected_component(inside, start)
        rim = nx.node_boundary(self.graph, segment) - {SOURCE}
        valves = {valve[1] for valve in rim if not set(self.graph[valve]) <= segment}
        return valves, self.served - self.served_without(segment)
