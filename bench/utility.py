"""A utility's GeoPackage, from the file to the customers to warn."""

import random
import statistics
from functools import partial
from pathlib import Path

from .files import town
from .harness import NONSEP, medians, print_table, run, scratch_file, spread

LAYERS = ("pipe", "valve", "customer", "tank")


def write_utility(pipe_count: int, has_links: bool) -> Path:
    """A town in metres, whose pipes have a bend each, with as many valves and customers."""
    import geopandas
    import numpy as np
    import shapely

    path = scratch_file(f"utility-{pipe_count}-{has_links}.gpkg")
    if path.exists():
        return path
    places, edges = town(pipe_count)
    random.Random(1).shuffle(edges)
    rng = np.random.default_rng(1)
    ends = (np.array([(places[u], places[v]) for u, v in edges]) - (8, 50)) * 1e5 + (45e4, 554e4)
    bends = ends.mean(axis=1) + rng.normal(0, 3, (len(ends), 2))
    pipes = shapely.linestrings(np.stack([ends[:, 0], bends, ends[:, 1]], axis=1))
    ids = np.arange(len(pipes)) + 1000

    def write(layer: str, geometry: object, **columns: object) -> None:
        geopandas.GeoDataFrame(columns, geometry=geometry, crs=32632).to_file(path, layer=layer)

    def write_points(layer: str, scatter: float, **columns: object) -> None:
        hosts = rng.integers(len(pipes), size=len(pipes))
        on_pipes = shapely.line_interpolate_point(pipes[hosts], rng.random(len(hosts)), True)
        points = shapely.get_coordinates(on_pipes) + rng.normal(0, scatter, (len(hosts), 2))
        links = {"link": ids[hosts]} if has_links else {}
        write(layer, shapely.points(points), id=ids, **links, **columns)

    write("pipe", pipes, id=ids, diameter=rng.choice([100, 150, 200], len(ids)))
    write_points("valve", 0, status=rng.choice(["open", "closed"], len(ids), p=[0.99, 0.01]))
    write_points("customer", 8, demand=rng.integers(1, 9, len(ids)))
    write("tank", shapely.points(ends[:10, 0]), id=range(10))
    return path


def check(file: Path) -> None:
    layers = ("--valves", f"{file}:valve", "--nodes", f"{file}:customer")
    rest = ("--supplies", f"{file}:tank", "--closed-valves", "status=closed", "--at", "1500")
    run(NONSEP, "check", f"{file}:pipe", *layers, *rest, "--csv")


def against_gdal() -> None:
    """The peer reads each feature of the four layers into memory, and writes nothing."""
    rows = []
    for has_links in (True, False):
        small, large = (write_utility(count, has_links) for count in (50_000, 500_000))
        peer = partial(run, "ogr2ogr", "-f", "Memory", "copy", large, *LAYERS)
        rounds = [medians(1, partial(check, large), peer, partial(check, small)) for _ in range(7)]
        rows.append(
            [
                "recorded" if has_links else "nearest",
                statistics.median(ours for ours, _, _ in rounds),
                spread([ours / theirs for ours, theirs, _ in rounds], ".2f"),
                spread([ours / tenth for ours, _, tenth in rounds], ".1f"),
            ]
        )
    header = ["Pipes of the points", "Seconds", "Against GDAL", "Against a tenth"]
    print_table("500,000 pipes, valves and customers", header, rows)
