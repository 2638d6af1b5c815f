"""Least harm with valves, closed junctions and one-way edges."""

import csv
import json
import math
import random
import statistics
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import nonsep

from .harm import against_lemon, proven
from .harness import (
    known_answers,
    measure,
    print_table,
    public_data,
    public_files,
    random_pairs,
    spread,
)

PAIRS = 200
TRADEOFFS = 50
MODELS = ("ky8_v.inp", "ky18_v.inp", "ky21_v.inp", "vitens.inp.gz")
TOWNS = ("krems", "andorra", "liechtenstein", "baltimore")


class Case(NamedTuple):
    name: str
    file: Path
    rules: dict[str, Any]

    def ask(self, goal: str, pairs: list[tuple[int, int]]) -> Any:
        nodes = self.file.with_suffix(".nodes.csv")
        asked: dict[str, Any] = {"seconds": 1, "shape_points": False, "supplies": None}
        asked["pairs"] = pairs
        asked["nodes"] = str(nodes) if nodes.exists() else ""
        return measure(goal, self.file, text=json.dumps(asked | self.rules))

    def pairs(self) -> list[tuple[int, int]]:
        """Uniform, or in a town among the junctions that are 0.3 to 3 km apart."""
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            network = nonsep.read(self.file)
        nodes = network.nodes()
        if "close_junctions" not in self.rules:
            return random_pairs(len(nodes), PAIRS)
        table = self.file.with_suffix(".nodes.csv")
        places = places_in_table(table) if table.exists() else places_on_map(network)
        rng, vertices = random.Random(1), list(places)
        pairs: list[tuple[int, int]] = []
        while len(pairs) < PAIRS:
            source, target = rng.sample(vertices, 2)
            if 300 <= math.dist(places[source], places[target]) <= 3000:
                pairs.append((source, target))
        return pairs


def places_in_table(table: Path) -> dict[int, tuple[float, float]]:
    rows = csv.DictReader(table.read_text().splitlines())
    return {int(row["name"]): (float(row["x"]), float(row["y"])) for row in rows}


def places_on_map(network: Any) -> dict[int, tuple[float, float]]:
    nodes = enumerate(network.nodes(), 1)
    degrees = {vertex: network.position(node) for vertex, node in nodes if network.demand(node)}
    squeeze = math.cos(math.radians(next(iter(degrees.values()))[1]))
    return {vertex: (111_195 * x * squeeze, 111_195 * y) for vertex, (x, y) in degrees.items()}


def case_of(folder: Path, name: str, rule: str) -> Case:
    valves = {"valves": str(folder / f"{name}.{rule}.csv")}
    rules = {"close_junctions": True} if rule == "junctions" else valves
    return Case(f"{name}, {rule}", folder / f"{name}.txt", rules)


def cases() -> Iterator[Case]:
    networks, native = public_data() / "networks", public_data() / "native"
    for name in ("ky4", "net6"):
        yield from (case_of(networks, name, rule) for rule in ("valves1", "valves2"))
    for name in MODELS:
        yield Case(f"{name.split('.')[0]}, own valves", native / name, {"valves": "TCV"})
    for name in TOWNS:
        yield (town := case_of(networks, name, "junctions"))
        yield Case(f"{town.name}, no supply", town.file, town.rules | {"supplies": []})
    for name in ("krems.osm.gz", "liechtenstein.osm.pbf"):
        rules = {"close_junctions": True, "one_way": True}
        yield Case(f"{name}, junctions, one-way", native / name, rules)


def gap(report: Any) -> str:
    """Of the open pairs: how much of the harm is not proven to be needed."""
    open_pairs = [pair for pair in report["pairs"] if not pair["proven"] and pair["harm"] > 0]
    gaps = [1 - pair["harm_bound"] / pair["harm"] for pair in open_pairs]
    return spread(gaps, ".0%") if gaps else ""


def least_harm() -> None:
    rows = []
    for case in (case for case in cases() if case.file.exists()):
        pairs = case.pairs()
        report = case.ask("least", pairs)
        median = 1e3 * statistics.median(pair["search"] for pair in report["pairs"])
        whole = proven(case.ask("tradeoff", pairs[:TRADEOFFS]))
        rows.append([case.name, proven(report), median, against_lemon(report), gap(report), whole])
    header = ["Network", "Proven", "Median ms", "Against LEMON", "Gap", "Trade-offs proven"]
    print_table("The rules of a real outage", header, rows)


def open_rows() -> None:
    folder, rows = public_data() / "networks", []
    for row in known_answers("outage-answers.tsv"):
        if row["at_least"] == row["at_most"]:
            continue
        case = case_of(folder, row["network"], row["rule"])
        [pair] = case.ask("least", [(int(row["s"]), int(row["t"]))])["pairs"]
        known = f"{row['at_least']} to {row['at_most']}"
        ends = f"{row['s']}, {row['t']}"
        rows.append([case.name, ends, known, round(pair["harm_bound"]), round(pair["harm"])])
    print_table("Hard pairs under these rules", ["Network", "Ends", "Known", "Bound", "Harm"], rows)


def directions() -> None:
    """What EPANET's directions cost where they leave the answer as it is."""
    rows = []
    for file in public_files("native", "Net3.inp", "ky4.inp", *MODELS):
        name = file.name
        pairs = Case(name, file, {}).pairs()
        reports = [Case(name, file, {"one_way": on}).ask("least", pairs) for on in (True, False)]
        ratios = [
            one["search"] / two["search"]
            for one, two in zip(*(report["pairs"] for report in reports), strict=True)
            if (one["harm"], one["length"]) == (two["harm"], two["length"])
        ]
        tenths = statistics.quantiles(ratios, n=10)
        cost = f"{tenths[4]:.2f} ({tenths[0]:.2f} to {tenths[8]:.2f})"
        rows.append([name, proven(reports[0]), f"{len(ratios)} of {len(pairs)}", cost])
    print_table("EPANET's directions", ["Model", "Proven", "Same answer", "Against two-way"], rows)
