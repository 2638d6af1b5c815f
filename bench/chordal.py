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
    ordered_file,
    print_table,
    run,
)


def solve_once(file: Path, *options: str) -> tuple[float, float]:
    """The seconds for the whole index and the search, and a plain run's peak megabytes."""
    clock = json.loads(run(NONSEP, "solve", file, "--json", *options).stdout)["seconds"]
    peak = run("/usr/bin/time", "--format=%M", NONSEP, "solve", file, *options).stderr
    return clock["index"] + clock["search"], int(peak) * 1024 / 1e6


def million_edges(is_ordered: bool = False) -> None:
    rows = []
    for family in FAMILIES:
        file = ordered_file(family) if is_ordered else family_file(family)
        times = measure("search", file)
        peer = min(times["lemon"], times["boost"])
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
    print_table(title, header, [*rows, geometric_means(rows, (3, 4, 5, 6))])


def solve_warm(file: Path, method: str) -> list[float]:
    """The medians of `solve_once`, after a run that does not count.

    A virtual machine hands idle pages back to its host, and their next use costs many times more.
    If the two sizes took turns, only the larger would meet such pages.
    """
    samples = [solve_once(file, "--method", method) for _ in range(6)][1:]
    return [statistics.median(column) for column in zip(*samples, strict=True)]


def scaling() -> None:
    rows = []
    for family in FAMILIES:
        files = family_file(family), family_file(family, 10)
        row: list[object] = [family]
        for method in ("strip", "paper"):
            small, large = (solve_warm(file, method) for file in files)
            row += [large[i] / small[i] for i in (0, 1)]
        rows.append(row)
        files[1].unlink()
    header = ["Family", "strip: time", "strip: memory", "paper: time", "paper: memory"]
    print_table("Ten million edges against one million", header, rows)


def paper() -> None:
    rows = []
    for family in FAMILIES:
        times, heaps = (measure(what, family_file(family)) for what in ("search", "paper"))
        peer = min(times["lemon"], times["boost"])
        searches = times["search"], heaps["array"], heaps["fibonacci"]
        rows.append([family, *((times["index"] + search) / peer for search in searches)])
    header = ["Family", "strip", "paper, array heap", "paper, Fibonacci heap"]
    print_table("The paper's method", header, [*rows, geometric_means(rows, (1, 2, 3))])


def heaps() -> None:
    rows = []
    for family in FAMILIES:
        times = measure("heaps", family_file(family))
        rows.append([family, *(times[kind] / times["4"] for kind in ("2", "8", "fibonacci"))])
    header = ["Family", "Binary", "8-ary", "Fibonacci"]
    print_table("Heaps against the 4-ary one", header, [*rows, geometric_means(rows, (1, 2, 3))])
