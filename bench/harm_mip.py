"""Least harm as a MIP on HiGHS. It shares nothing with nonsep, and so serves as a witness too.

A flow of one unit picks the route. A variable for each vertex says whether it is lost, and rows
that tie it to the cuts around it are added as the answers violate them.
"""

import gzip
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import highspy
import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components


def load_network(file: Path) -> tuple[int, Any]:
    """The number of vertices, and rows of u, v and length with vertices from 0."""
    with gzip.open(file, "rt") if file.suffix == ".gz" else open(file) as text:
        size, count = map(int, text.readline().split())
        return size, np.loadtxt(text, dtype=np.int64, max_rows=count) - [1, 1, 0]


def flow_model(size: int, edges: Any, source: int, target: int) -> Any:
    """One binary variable for each direction of each edge."""
    count = 2 * len(edges)
    tails, heads = np.r_[edges[:, 0], edges[:, 1]], np.r_[edges[:, 1], edges[:, 0]]
    arcs = np.arange(count)
    balance = coo_array(
        (np.repeat([1.0, -1.0], count), (np.r_[tails, heads], np.r_[arcs, arcs])), (size, count)
    ).tocsr()
    supply = np.zeros(size)
    supply[source] += 1
    supply[target] -= 1
    model: Any = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("mip_rel_gap", 0.0)
    model.addVars(count, np.zeros(count), np.ones(count))
    model.changeColsCost(count, arcs, np.tile(edges[:, 2], 2).astype(float))
    model.changeColsIntegrality(count, arcs, np.ones(count, dtype=np.uint8))
    model.addRows(size, supply, supply, balance.nnz, balance.indptr, balance.indices, balance.data)
    return model


class HarmModel:
    """For a connected network. Without supplies, one piece must keep most of the demand."""

    def __init__(
        self,
        size: int,
        edges: Any,
        demand: Sequence[int],
        supplies: Sequence[int],
        source: int,
        target: int,
    ) -> None:
        self.size, self.edges, self.demand, self.supplies = (
            size,
            edges,
            np.array(demand),
            list(supplies),
        )
        self.model = flow_model(size, edges, source, target)
        self.arcs = np.arange(2 * len(edges))
        self.lost = len(self.arcs) + np.arange(size)
        self.model.addVars(size, np.zeros(size), np.ones(size))
        self.model.changeColsIntegrality(size, self.lost, np.ones(size, dtype=np.uint8))
        # The two ends of an edge that stays are lost together.
        for edge, (u, v, _) in enumerate(edges):
            columns = np.array([self.lost[u], self.lost[v], edge, edge + len(edges)])
            for sign in (1, -1):
                self.model.addRow(
                    -highspy.kHighsInf, 0, 4, columns, np.array([sign, -sign, -1.0, -1.0])
                )
        if not self.supplies:
            self.model.addRow(
                0, (self.demand.sum() - 1) / 2, size, self.lost, self.demand.astype(float)
            )
        for supply in self.supplies:
            self.model.changeColBounds(int(self.lost[supply]), 0, 0)

    def _add_violated_cuts(self, values: Any) -> bool:
        count = len(self.edges)
        taken = (values[self.arcs] > 0.5).reshape(2, -1).any(axis=0)
        rest = coo_array(
            (np.ones((~taken).sum()), tuple(self.edges[~taken, :2].T)), (self.size, self.size)
        )
        piece = connected_components(rest, directed=False)[1]
        worth = np.bincount(piece, self.demand)
        kept = set(
            piece[self.supplies] if self.supplies else np.flatnonzero(2 * worth > worth.sum())
        )
        uncharged = set(piece[(values[self.lost] < 0.5) & (self.demand > 0)]) - kept
        for side in uncharged:
            cut = np.flatnonzero(
                (piece[self.edges[:, 0]] == side) != (piece[self.edges[:, 1]] == side)
            )
            for vertex in np.flatnonzero((piece == side) & (self.demand > 0))[:20]:
                columns = np.r_[cut, cut + count, self.lost[vertex]]
                weights = np.r_[np.ones(2 * len(cut)), -1]
                self.model.addRow(-highspy.kHighsInf, len(cut) - 1, len(columns), columns, weights)
        return bool(uncharged)

    def _minimise(self, arc_costs: Any, vertex_costs: Any) -> int:
        columns = np.r_[self.arcs, self.lost]
        self.model.changeColsCost(
            len(columns), columns, np.r_[arc_costs, vertex_costs].astype(float)
        )
        while True:
            self.model.run()
            if self.model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
                raise ValueError("no route leaves a piece with most of the demand")
            if not self._add_violated_cuts(np.array(self.model.getSolution().col_value)):
                return round(float(self.model.getObjectiveValue()))

    def least_harm(self) -> tuple[int, int]:
        """The length and the harm."""
        harm = self._minimise(np.zeros(len(self.arcs)), self.demand)
        self.model.addRow(0, harm + 0.5, self.size, self.lost, self.demand.astype(float))
        return self._minimise(np.tile(self.edges[:, 2], 2), np.zeros(self.size)), harm
