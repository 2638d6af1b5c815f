"""The methods for chordal graphs, on the generator's families."""

import json
import statistics
from functools import partial
from pathlib import Path

from .harness import (
    FAMILIES,
    NONSEP,
    ROOT,
    family_file,
    geometric_means,
    measure,
    medians,
    print_both_forms,
    print_table,
    run,
)

THIN = ("zigzag", "strips", "3-tree")


def faster_peer(times: dict[str, float]) -> float:
    return min(times["lemon"], times["boost"])


def solve_once(file: Path, *options: str) -> tuple[float, float]:
    """The seconds for the whole index and the search, and a plain run's peak megabytes."""
    clock = json.loads(run(NONSEP, "solve", file, "--json", *options).stdout)["seconds"]
    peak = run("/usr/bin/time", "--format=%M", NONSEP, "solve", file, *options).stderr
    return clock["index"] + clock["search"], int(peak) * 1024 / 1e6


def million_edges(is_ordered: bool = False) -> None:
    rows = []
    for family in FAMILIES:
        file = family_file(family, is_ordered)
        times = measure("search", file)
        peer = faster_peer(times)
        whole, whole_peer = medians(
            5,
            partial(run, NONSEP, "solve", file),
            partial(run, ROOT / "build/bin/lemon_plain", file),
        )
        ratios = (
            times["search"] / peer,
            (times["index"] + times["search"]) / peer,
            times["once"] / peer,
            whole / whole_peer,
        )
        rows.append(
            [family, 1e3 * times["lemon"], 1e3 * times["boost"], *ratios, solve_once(file)[1]]
        )
    header = [
        "Family",
        "LEMON ms",
        "Boost ms",
        "Search alone",
        "Whole index + search",
        "One call",
        "Whole process",
        "Peak MB",
    ]
    title = f"A million edges, {'ordered' if is_ordered else 'shuffled'}"
    thin = geometric_means([row for row in rows if row[0] in THIN], (3, 4, 5, 6))
    means = geometric_means(rows, (3, 4, 5, 6)), ["of the three thin ones", *thin[1:]]
    print_table(title, header, [*rows, *means])


def ten_seeds() -> None:
    """Whether the probe answers a bushy graph's pair depends on the seed."""
    rows = []
    for is_ordered in (False, True):
        ratios = []
        for seed in range(1, 11):
            times = measure("search", family_file("40-tree", is_ordered, seed=seed))
            ratios.append(times["once"] / faster_peer(times))
        form = "ordered" if is_ordered else "shuffled"
        rows.append([form, statistics.median(ratios), min(ratios), max(ratios)])
    print_table("One call on ten 40-trees", ["Form", "Median", "Best", "Worst"], rows)


def solve_warm(file: Path, method: str) -> list[float]:
    """The medians of `solve_once`, after a run that does not count.

    A virtual machine hands idle pages back to its host, and their next use costs many times more.
    If the two sizes took turns, only the larger would meet such pages.
    """
    samples = [solve_once(file, "--method", method) for _ in range(4)][1:]
    return [statistics.median(column) for column in zip(*samples, strict=True)]


def scaling() -> None:
    def ratios(family: str, is_ordered: bool) -> list[float]:
        files = family_file(family, is_ordered), family_file(family, is_ordered, millions=10)
        row = []
        for method in ("strip", "paper"):
            small, large = (solve_warm(file, method) for file in files)
            row += [large[i] / small[i] for i in (0, 1)]
        files[1].unlink()
        return row

    header = ["strip: time", "strip: memory", "paper: time", "paper: memory"]
    print_both_forms("Ten million edges against one million", header, ratios)


def paper() -> None:
    def ratios(family: str, is_ordered: bool) -> list[float]:
        file = family_file(family, is_ordered)
        times, heaps = measure("search", file), measure("paper", file)
        peer = faster_peer(times)
        searches = times["search"], heaps["array"], heaps["fibonacci"]
        return [(times["index"] + search) / peer for search in searches]

    header = ["strip", "paper, array heap", "paper, Fibonacci heap"]
    print_both_forms("The paper's method", header, ratios)


def heaps() -> None:
    def ratios(family: str, is_ordered: bool) -> list[float]:
        times = measure("heaps", family_file(family, is_ordered))
        return [times[kind] / times["4"] for kind in ("2", "8", "fibonacci")]

    print_both_forms("Heaps against the 4-ary one", ["Binary", "8-ary", "Fibonacci"], ratios)
