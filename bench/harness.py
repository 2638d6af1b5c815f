"""What the benchmarks share: their inputs, their clocks and their tables."""

import collections
import csv
import json
import os
import random
import statistics
import subprocess
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parents[1]
NONSEP = ROOT / "build/bin/nonsep"
SCRATCH = ROOT / "build/bench-data"

# The vertices that give about a million edges.
FAMILIES = {
    "zigzag": 500_000,
    "strips": 500_000,
    "fan": 500_000,
    "2-tree": 500_000,
    "3-tree": 333_333,
    "40-tree": 25_000,
}


class Pair(NamedTuple):
    source: int
    target: int
    shape_points: bool
    length: int | None = None
    """The proven length, or -1 for no path, if that is known."""


def run(*command: object, text: str = "") -> subprocess.CompletedProcess[str]:
    """Exit status 1 is the answer "no", and 3 a limit. Neither is a failure here."""
    done = subprocess.run(list(map(str, command)), input=text, capture_output=True, text=True)
    if done.returncode not in (0, 1, 3):
        raise RuntimeError(f"{command} failed: {done.stderr}")
    return done


def scratch_file(name: str) -> Path:
    SCRATCH.mkdir(exist_ok=True)
    return SCRATCH / name


def family_file(family: str, millions: int = 1) -> Path:
    path = scratch_file(f"{family}-{millions}.txt")
    if not path.exists() or path.stat().st_mtime < NONSEP.stat().st_mtime:
        run(NONSEP, "generate", family, "--vertices", FAMILIES[family] * millions, "-o", path)
    return path


def measure(what: str, file: Path, pairs: Iterable[Pair] = (), text: str = "") -> Any:
    text += "".join(f"{p.source} {p.target} {int(p.shape_points)}\n" for p in pairs)
    return json.loads(run(ROOT / "build/bin/nonsep_measure", what, file, text=text).stdout)


def public_folder(name: str) -> Path | None:
    """Says so if it is not there."""
    folder = Path(os.environ.get("NONSEP_DATA", ""), name)
    if not folder.is_dir():
        print(f"Skipped: NONSEP_DATA does not name a folder with {name}/.\n")
        return None
    return folder


def random_pairs(vertices: int, count: int) -> list[tuple[int, int]]:
    rng = random.Random(1)
    return [(rng.randint(1, vertices), rng.randint(1, vertices)) for _ in range(count)]


def seconds(task: Callable[[], object]) -> float:
    start = time.perf_counter()
    task()
    return time.perf_counter() - start


def medians(rounds: int, *tasks: Callable[[], object]) -> list[float]:
    """Each task's median seconds. They take turns, so that a change in load hits them all."""
    samples = [[seconds(task) for task in tasks] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*samples, strict=True)]


def proven_pairs() -> dict[Path, list[Pair]]:
    """The real networks, from the smallest. Says so if there are none."""
    folder = public_folder("networks")
    networks = collections.defaultdict(list)
    if folder is None:
        return {}
    with open(folder / "answers.tsv") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            [file] = folder.glob(f"{row['network']}.txt*")
            pair = Pair(
                int(row["s"]), int(row["t"]), row["shape_points"] == "yes", int(row["length"])
            )
            networks[file].append(pair)
    return networks


def figure(value: object) -> str:
    if isinstance(value, int) or (isinstance(value, float) and value >= 100):
        return f"{value:,.0f}"
    if isinstance(value, float):
        return f"{value:.1f}" if value >= 10 else f"{value:.2f}" if value >= 0.1 else f"{value:.3f}"
    return str(value)


def geometric_means(rows: Sequence[Sequence[Any]], columns: Iterable[int]) -> list[object]:
    means: list[object] = ["**geometric mean** (range)", *[""] * (len(rows[0]) - 1)]
    for column in columns:
        values = [row[column] for row in rows]
        mean, low, high = map(figure, (statistics.geometric_mean(values), min(values), max(values)))
        means[column] = f"**{mean}** ({low} to {high})"
    return means


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"### {title}\n")
    for row in (header, ["---", *["---:"] * (len(header) - 1)], *rows):
        print("| " + " | ".join(map(figure, row)) + " |")
    print(flush=True)
