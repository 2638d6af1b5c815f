"""Least harm with valves, closed junctions and one-way edges."""

import csv
import json
import math
import random
import statistics
import warnings
from collections.abc import Callable, Iterator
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
MODELS = ("ky8_v.inp", "ky18_v.inp", "ky21_v.inp", "vitens.inp.gz")
TOWNS = ("krems", "andorra", "liechtenstein", "baltimore")


class Case(NamedTuple):
    name: str
    file: Path
    rules: dict[str, Any]
    layer: str = ""

    @property
    def source(self) -> Path:
        return Path(f"{self.file}:{self.layer}") if self.layer else self.file

    def ask(self, goal: str, pairs: list[tuple[int, int]]) -> Any:
        nodes = self.file.with_suffix(".nodes.csv")
        asked: dict[str, Any] = {"seconds": 1, "shape_points": False, "supplies": None}
        asked["pairs"] = pairs
        asked["nodes"] = str(nodes) if nodes.exists() else ""
        return measure(goal, self.source, text=json.dumps(asked | self.rules))

    def pairs(self) -> list[tuple[int, int]]:
        """Uniform, or in a town among the junctions that are 0.3 to 3 km apart."""
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            network = nonsep.read(self.source)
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


def one_way_case(folder: Path, name: str) -> Case:
    listed = folder / f"{name}.records"
    records = [int(record) for record in listed.read_text().split(",")] if listed.exists() else []
    return Case(name, folder / f"{name}.txt", {"close_junctions": True, "records": records})


def pully(file: Path) -> Case:
    rules = {
        "nodes": f"{file}:subscriber",
        "tanks": f"{file}:tank",
        "valves": f"{file}:valve",
        "link_columns": ["fk_pipe"],
        "closed": {"fk_status": ["1303", "1304", "1305"]},
        "closed_valves": {"closed": ["1"]},
        "skip_valves": {"fk_valve_function": ["6102", "6115"]},
    }
    return Case("pully, own valves", file, rules, "pipe")


def cases() -> Iterator[Case]:
    networks, native = public_data() / "networks", public_data() / "native"
    for name in ("ky4", "net6"):
        for table in sorted(networks.glob(f"{name}.valves*.csv")):
            yield case_of(networks, name, table.suffixes[0][1:])
    for name in MODELS:
        yield Case(f"{name.split('.')[0]}, own valves", native / name, {"valves": "TCV"})
    yield pully(native / "pully.gpkg")
    for name in TOWNS:
        yield (town := case_of(networks, name, "junctions"))
        yield Case(f"{town.name}, no supply", town.file, town.rules | {"supplies": []})
    yield from (one_way_case(networks, f"{name}_oneway") for name in ("krems", "liechtenstein"))
    for name in ("krems.osm.gz", "liechtenstein.osm.pbf"):
        rules = {"close_junctions": True, "one_way": True}
        yield Case(f"{name}, junctions, one-way", native / name, rules)


def gap(report: Any) -> str:
    """Of the open pairs: how much of the harm is not proven to be needed."""
    open_pairs = [pair for pair in report["pairs"] if not pair["proven"] and pair["harm"] > 0]
    gaps = [1 - pair["harm_bound"] / pair["harm"] for pair in open_pairs]
    return spread(gaps, ".0%") if gaps else ""


def unsettled(report: Any) -> str:
    """Of the open trade-offs: the share of the worst harm in which routes may be missing."""
    open_pairs = [pair for pair in report["pairs"] if not pair["proven"] and pair["most_harm"] > 0]
    shares = [1 - pair["missing_harm"] / pair["most_harm"] for pair in open_pairs]
    return spread(shares, ".0%") if shares else ""


def table_of(goal: str, title: str, left_open: Callable[[Any], str]) -> None:
    rows = []
    for case in (case for case in cases() if case.file.exists()):
        report = case.ask(goal, case.pairs())
        median = 1e3 * statistics.median(pair["search"] for pair in report["pairs"])
        by_border = sum(pair["proven"] and pair["method"] == "border" for pair in report["pairs"])
        speed = [median, against_lemon(report), round(report["peak_bytes"] / 1e6)]
        rows.append([case.name, proven(report), by_border, *speed, left_open(report)])
    header = ["Network", "Proven", "By borders", "Median ms", "Against LEMON", "Peak MB", "Gap"]
    print_table(title, header, rows)


def least_harm() -> None:
    table_of("least", "Least harm under the rules of a real outage", gap)


def tradeoffs() -> None:
    table_of("tradeoff", "The whole trade-off under these rules", unsettled)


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
