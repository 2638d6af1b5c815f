"""Least harm and the trade-off, on pairs drawn uniformly from all vertices."""

import csv
import json
import multiprocessing
import statistics
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from .harm_mip import HarmModel, load_network
from .harness import measure, print_table, public_data, random_pairs

SECONDS_FOR_THE_MIP = 20
MIP_PAIRS = 5
# Where a network brings no supplies, these are those of its proven answers, or else vertex 1.
SUPPLY = {"polish2383": 7, "pegase8387": 1441, "vermont": 1427, "newyork_rw": 140961}
ROADS = {"helsinki", "vermont", "newyork_rw", "florida_rw"}
HARD_PAIRS = [
    ("newyork_rw", "least", [(191520, 202585), (47248, 109437)]),
    (
        "vermont",
        "least",
        [(82560, 80473), (73435, 89392), (9013, 12268), (30246, 19782), (34439, 36954)],
    ),
    ("ky4", "tradeoff", [(208, 693), (904, 446)]),
]


class Case(NamedTuple):
    name: str
    file: Path
    vertices: int

    @property
    def nodes(self) -> Path:
        return self.file.with_name(f"{self.name}.nodes.csv")

    def ask(
        self,
        goal: str,
        pairs: list[tuple[int, int]],
        seconds: float,
        with_supplies: bool,
        **changes: Any,
    ) -> Any:
        own = None if self.nodes.exists() else [SUPPLY.get(self.name, 1)]
        asked = {
            "seconds": seconds,
            "shape_points": self.name in ROADS,
            "nodes": str(self.nodes) if self.nodes.exists() else "",
            "supplies": own if with_supplies else [],
            "pairs": pairs,
        }
        return measure(goal, self.file, text=json.dumps(asked | changes))


def cases() -> list[Case]:
    files = (public_data() / "networks").glob("*.txt*")
    return sorted(
        (Case(f.name.split(".")[0], f, load_network(f)[0]) for f in files),
        key=lambda case: case.vertices,
    )


def proven(report: Any) -> str:
    return f"{sum(pair['proven'] for pair in report['pairs'])} of {len(report['pairs'])}"


def against_lemon(report: Any) -> str:
    ratios = [pair["search"] / pair["lemon"] for pair in report["pairs"] if pair["length"] > 0]
    tenths = statistics.quantiles(ratios, n=10)
    return f"{tenths[4]:.1f} ({tenths[0]:.1f} to {tenths[8]:.1f})"


def least_harm_rows() -> Iterator[list[Any]]:
    for case in cases():
        count, seconds = (60, 5) if case.vertices > 1_000_000 else (300, 1)
        pairs = random_pairs(case.vertices, count)
        for shape_points in (
            (True, False)
            if case.name in ROADS and case.vertices > 10_000
            else (case.name in ROADS,)
        ):
            both = [
                case.ask("least", pairs, seconds, s, shape_points=shape_points)
                for s in (True, False)
            ]
            name = case.name + (", shape points" if shape_points else "")
            peak = max(report["peak_bytes"] for report in both) / 1e6
            yield [name, case.vertices, *map(proven, both), *map(against_lemon, both), peak]


def least_harm() -> None:
    header = [
        "Network",
        "Vertices",
        "Proven, with supplies",
        "Without",
        "Against LEMON, with",
        "Without",
        "Peak MB",
    ]
    print_table("Least harm", header, least_harm_rows())


def tradeoffs() -> None:
    rows = []
    for case in cases():
        pairs = random_pairs(case.vertices, 300 if case.vertices <= 10_000 else 30)
        both = [case.ask("tradeoff", pairs, 1, supplies) for supplies in (True, False)]
        times = [1e3 * pair["search"] for report in both for pair in report["pairs"]]
        rows.append([case.name, *map(proven, both), statistics.median(times), max(times)])
    print_table(
        "The whole trade-off",
        ["Network", "Proven, with supplies", "Without", "Median ms", "Slowest ms"],
        rows,
    )


def hard_pairs() -> None:
    by_name = {case.name: case for case in cases()}
    rows = []
    for name, goal, pairs in (hard for hard in HARD_PAIRS if hard[0] in by_name):
        report = by_name[name].ask(goal, pairs, 10, with_supplies=True)
        times = [pair["search"] for pair in report["pairs"]]
        rows.append([name, goal, proven(report), min(times), max(times)])
    print_table(
        "Hard pairs", ["Network", "Goal", "Proven in 10 s", "Quickest, s", "Slowest, s"], rows
    )


def solve_by_mip(case: Case, pairs: list[tuple[int, int]]) -> tuple[float, list[tuple[int, int]]]:
    size, edges = load_network(case.file)
    demand, supplies = [1] * size, [SUPPLY.get(case.name, 1) - 1]
    if case.nodes.exists():
        rows = list(csv.DictReader(case.nodes.read_text().splitlines()))
        demand = [int(row["demand"]) for row in rows]
        supplies = [vertex for vertex, row in enumerate(rows) if row["supply"] == "yes"]
    start = time.perf_counter()
    answers = [
        HarmModel(size, edges, demand, supplies, s - 1, t - 1).least_harm() for s, t in pairs
    ]
    return time.perf_counter() - start, answers


def against_highs() -> None:
    rows: list[list[Any]] = []
    for case in (case for case in cases() if case.vertices < 3000 and case.name not in ROADS):
        pairs = random_pairs(case.vertices, MIP_PAIRS)
        report = case.ask("least", pairs, 10, with_supplies=True)
        ours = 1e3 * (report["index"] + sum(pair["search"] for pair in report["pairs"]))
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            try:
                theirs, answers = pool.apply_async(solve_by_mip, (case, pairs)).get(
                    SECONDS_FOR_THE_MIP
                )
            except multiprocessing.TimeoutError:
                rows.append([case.name, "unfinished", ours, ""])
                continue
        if answers != [(pair["length"], pair["harm"]) for pair in report["pairs"]]:
            raise RuntimeError(f"{case.name}: the MIP gives {answers} for {pairs}")
        rows.append([case.name, 1e3 * theirs, ours, 1e3 * theirs / ours])
    if finished := [row for row in rows if row[3]]:
        theirs, ours = (sum(row[column] for row in finished) for column in (1, 2))
        rows.append(["**total of the finished**", theirs, ours, f"**{theirs / ours:,.0f}**"])
        print_table(
            "Least harm against a MIP", ["Network", "HiGHS ms", "nonsep ms", "Times faster"], rows
        )
