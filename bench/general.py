"""The label method and batches: real networks, many pairs, and hard cases."""

import json
import random
import statistics
from functools import partial
from pathlib import Path

from .harness import (
    NONSEP,
    ROOT,
    Pair,
    family_file,
    measure,
    medians,
    print_table,
    proven_pairs,
    put_in_order,
    random_pairs,
    run,
    scratch_file,
    seconds,
)


def as_lines(pairs: list[tuple[int, int]]) -> str:
    return "".join(f"{source} {target}\n" for source, target in pairs)


def pairs_with_a_path(file: Path, vertices: int, wanted: int = 30) -> list[Pair]:
    """Random pairs, with shape points. On some networks hardly one in a thousand has a path."""
    count = 4 * wanted
    while True:
        pairs = random_pairs(vertices, count)
        options = ("--pairs", "-", "--shape-points", "--length-only")
        lengths = run(NONSEP, "batch", file, *options, text=as_lines(pairs)).stdout.split()
        found = [Pair(*pair, True) for pair, n in zip(pairs, lengths, strict=True) if int(n) > 0]
        if len(found) >= wanted:
            return found[:wanted]
        count *= 4


def share_without_a_path(file: Path, vertices: int, *flags: str) -> str:
    pairs = as_lines(random_pairs(vertices, 500))
    lengths = run(
        NONSEP, "batch", file, "--pairs", "-", "--length-only", "--time-limit=1", *flags, text=pairs
    )
    return f"{lengths.stdout.split().count('-1') / 500:.1%}"


def real_networks() -> None:
    rows = []
    for file, proven in proven_pairs().items():
        vertices = json.loads(run(NONSEP, "info", file, "--json").stdout)["vertices"]
        report = measure("pairs", file, [*proven, *pairs_with_a_path(file, vertices)])
        for pair, result in zip(proven, report["pairs"], strict=False):
            if result["length"] != pair.length or result["status"] not in ("optimal", "none"):
                raise RuntimeError(f"{file.name}: {pair} gave {result}")
        slowest = max(result["search"] for result in report["pairs"])
        ratio = statistics.median(
            r["search"] / r["lemon"] for r in report["pairs"] if r["length"] > 0
        )
        none = [share_without_a_path(file, vertices, *flags) for flags in ((), ("--shape-points",))]
        name = file.name.split(".")[0]
        rows.append([name, vertices, *none, 1e3 * report["index"], 1e3 * slowest, ratio])
    header = [
        "Network",
        "Vertices",
        "None",
        "None with shape points",
        "Index ms",
        "Slowest query ms",
        "Median against LEMON",
    ]
    print_table("Safe paths in real networks", header, rows)


def many_pairs() -> None:
    options = ("--pairs", "-", "--length-only")
    pairs = as_lines(random_pairs(20_000, 5000))
    rows: list[list[object]] = [
        ["10,000 near pairs against the index"],
        ["Speed of `batch` on two threads against one"],
    ]
    for is_ordered in (False, True):
        near = measure("near", family_file("strips", is_ordered))
        graph = scratch_file("batch.txt")
        run(NONSEP, "generate", "strips", "--vertices", 20_000, "-o", graph)
        if is_ordered:
            put_in_order(graph)
        batch = partial(run, NONSEP, "batch", graph, *options, "--threads", text=pairs)
        one, two = medians(3, partial(batch, 1), partial(batch, 2))
        rows[0].append(near["queries"] / near["index"])
        rows[1].append(one / two)
    print_table("Many pairs", ["Ratio", "Shuffled", "Ordered"], rows)


def random_formula(seed: int, variables: int = 100, clauses: int = 426) -> str:
    rng = random.Random(seed)
    lines = [f"p cnf {variables} {clauses}"]
    for _ in range(clauses):
        literals = (rng.choice((v, -v)) for v in rng.sample(range(1, variables + 1), 3))
        lines.append(" ".join(map(str, [*literals, 0])))
    return "\n".join([*lines, ""])


def hard_cases() -> None:
    folder = ROOT / "tests/data/hard"
    lines = (folder / "honeycomb.pairs").read_text().splitlines()
    pairs = [Pair(int(source), int(target), False) for source, target in map(str.split, lines)]
    results = measure("pairs", folder / "honeycomb.txt", pairs)["pairs"]
    proven = sum(result["status"] == "optimal" for result in results)
    rows = [["Honeycomb, 6 by 400", f"{proven} of {len(pairs)}", max(r["search"] for r in results)]]

    verdicts: list[str] = []

    def decide(formula: str) -> None:
        verdicts.append(
            run(NONSEP, "reduce", "-", "--solve", "--time-limit=20", text=formula).stdout
        )

    slowest = max(seconds(partial(decide, random_formula(seed))) for seed in range(30))
    decided = sum("SATISFIABLE" in verdict for verdict in verdicts)
    refuted = sum("UNSATISFIABLE" in verdict for verdict in verdicts)
    rows.append(
        [f"Random 3-SAT, {refuted} unsatisfiable", f"{decided} of {len(verdicts)}", slowest]
    )
    print_table("Hard cases", ["Case", "Proven", "Slowest, seconds"], rows)
