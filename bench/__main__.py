import sys
from collections.abc import Callable

from . import (
    chordal,
    courses,
    files,
    general,
    harm,
    maps,
    mip,
    outage,
    pressure,
    python_package,
    ranking,
    utility,
)

PARTS: dict[str, Callable[[], None]] = {
    "harm": harm.least_harm,
    "tradeoff": harm.tradeoffs,
    "harm-hard": harm.hard_pairs,
    "harm-mip": harm.against_highs,
    "outage": outage.least_harm,
    "outage-tradeoff": outage.tradeoffs,
    "outage-open": outage.open_rows,
    "directions": outage.directions,
    "rank": ranking.against_info,
    "rank-wntr": ranking.against_networkx,
    "confirm": pressure.against_wntr,
    "confirm-changes": pressure.what_it_changes,
    "courses": courses.accuracy,
    "chordal": chordal.million_edges,
    "ordered": lambda: chordal.million_edges(is_ordered=True),
    "seeds": chordal.ten_seeds,
    "scaling": chordal.scaling,
    "paper": chordal.paper,
    "heaps": chordal.heaps,
    "networks": general.real_networks,
    "mip": mip.against_highs,
    "batch": general.many_pairs,
    "hard": general.hard_cases,
    "reading": files.text_formats,
    "native": files.native_formats,
    "growth": files.growth,
    "gis": utility.against_gdal,
    "maps": maps.pictures,
    "explorer": maps.explorer,
    "python": python_package.whole_calls,
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - PARTS.keys():
        sys.exit(f"there is no part {unknown.pop()!r}; choose from {', '.join(PARTS)}")
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
