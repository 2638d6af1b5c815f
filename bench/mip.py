"""What a user would write without nonsep: a flow MIP on HiGHS, with cuts added as they are met."""

import multiprocessing
from pathlib import Path
from typing import Any

import highspy
import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from .harm_mip import flow_model, load_network
from .harness import Pair, measure, print_table, proven_pairs, seconds

SECONDS_PER_NETWORK = 30


def shortest_safe_length(size: int, edges: Any, pair: Pair) -> int:
    source, target = pair.source - 1, pair.target - 1
    model = flow_model(size, edges, source, target)
    required = np.bincount(edges[:, :2].ravel(), minlength=size) != (2 if pair.shape_points else -1)
    required[[source, target]] = True
    while True:
        model.run()
        if model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return -1
        taken = (np.array(model.getSolution().col_value) > 0.5).reshape(2, -1).any(axis=0)
        rest = coo_array((np.ones((~taken).sum()), tuple(edges[~taken, :2].T)), (size, size))
        piece = connected_components(rest, directed=False)[1]
        pieces = np.unique(piece[required])
        if len(pieces) == 1:
            return int(edges[taken, 2].sum())
        for side in pieces:
            cut = np.flatnonzero((piece[edges[:, 0]] == side) != (piece[edges[:, 1]] == side))
            columns = np.r_[cut, cut + len(edges)]
            model.addRow(0, len(cut) - 1, len(columns), columns, np.ones(len(columns)))


def solve_all(file: Path, pairs: list[Pair]) -> float:
    size, edges = load_network(file)

    def solve() -> None:
        for pair in pairs:
            if shortest_safe_length(size, edges, pair) != pair.length:
                raise RuntimeError(f"{file.name}: the MIP disagrees on {pair}")

    return seconds(solve)


def against_highs() -> None:
    rows: list[list[Any]] = []
    finished = []
    for file, pairs in proven_pairs().items():
        if not pairs:
            continue
        report = measure("pairs", file, pairs)
        ours = report["index"] + sum(result["search"] for result in report["pairs"])
        name = file.name.split(".")[0]
        # HiGHS can overrun its own time limit by minutes, so it gets a process that can be ended.
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            try:
                theirs = pool.apply_async(solve_all, (file, pairs)).get(SECONDS_PER_NETWORK)
            except multiprocessing.TimeoutError:
                rows.append([name, "unfinished", 1e3 * ours, ""])
                continue
        rows.append([name, 1e3 * theirs, 1e3 * ours, theirs / ours])
        finished.append(rows[-1])
    if finished:
        theirs, ours = (sum(row[column] for row in finished) for column in (1, 2))
        rows.append(["**total of the finished**", theirs, ours, f"**{theirs / ours:,.0f}**"])
        print_table("Against a MIP", ["Network", "HiGHS ms", "nonsep ms", "Times faster"], rows)
