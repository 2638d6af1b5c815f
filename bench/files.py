"""Reading files."""

import json
import math
import random
import statistics
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import nonsep

from .harness import (
    NONSEP,
    ROOT,
    family_file,
    measure,
    medians,
    print_table,
    public_data,
    run,
    scratch_file,
    spread,
)

Edge = tuple[int, int]


def write(name: str, parts: Iterator[str]) -> Path:
    path = scratch_file(name)
    with path.open("w") as file:
        file.writelines(parts)
    return path


def in_each_format(counted: Path) -> dict[str, Path]:
    header, *lines = (line.split() for line in counted.read_text().splitlines()[:-1])
    nodes = range(1, int(header[0]) + 1)

    def csv() -> Iterator[str]:
        yield "source,target,length\n"
        yield from (f"n{u},n{v},{w}\n" for u, v, w in lines)

    def node_link() -> Iterator[str]:
        links = [{"length": int(w), "source": f"n{u}", "target": f"n{v}"} for u, v, w in lines]
        yield json.dumps(
            {"directed": False, "nodes": [{"id": f"n{v}"} for v in nodes], "links": links}
        )

    def graphml() -> Iterator[str]:
        yield '<graphml><key id="d0" for="edge" attr.name="length"/>'
        yield '<graph edgedefault="undirected">\n'
        yield from (f'<node id="n{v}"/>\n' for v in nodes)
        yield from (
            f'<edge source="n{u}" target="n{v}"><data key="d0">{w}</data></edge>\n'
            for u, v, w in lines
        )
        yield "</graph></graphml>\n"

    return {
        "Counted list": counted,
        "CSV": write("e.csv", csv()),
        "Node-link JSON": write("e.json", node_link()),
        "GraphML": write("e.xml", graphml()),
    }


def text_formats() -> None:
    rows: dict[str, list[object]] = {}
    for is_ordered in (False, True):
        counted = family_file("strips", is_ordered)
        peer = partial(run, ROOT / "build/bin/lemon_plain", counted, "read")
        for name, file in in_each_format(counted).items():
            ratios = [measure("read", file)["read"] / medians(1, peer)[0] for _ in range(5)]
            rows.setdefault(name, [name, file.stat().st_size / 1e6]).append(spread(ratios, ".2f"))
    print_table("Reading a million edges", ["Format", "MB", "Shuffled", "Ordered"], rows.values())


def town(edge_count: int) -> tuple[dict[int, tuple[float, float]], list[Edge]]:
    """A grid of streets with gaps, in degrees. Its first row and all its columns are whole."""
    rng, side = random.Random(1), math.ceil(math.sqrt(edge_count / 1.7))
    places = {
        v: (8 + (v % side + rng.random() / 2) / 1e3, 50 + (v // side + rng.random() / 2) / 1e3)
        for v in range(side**2)
    }
    edges = [(v, v + side) for v in range(side**2 - side)]
    edges += [(v, v + 1) for v in places if (v + 1) % side and (v < side or rng.random() < 0.72)]
    return places, edges[:edge_count]


def as_epanet(edge_count: int) -> Path:
    places, edges = town(edge_count)

    def parts() -> Iterator[str]:
        yield "[RESERVOIRS]\n0 50\n[JUNCTIONS]\n"
        yield from (f"{v} 0 {1 + v % 7}\n" for v in places if v)
        yield "[PIPES]\n"
        yield from (
            f"P{i} {u} {v} {1e5 * math.dist(places[u], places[v]):.1f} 100 100\n"
            for i, (u, v) in enumerate(edges)
        )
        yield "[COORDINATES]\n"
        yield from (f"{v} {1e5 * x:.1f} {1e5 * y:.1f}\n" for v, (x, y) in places.items())
        yield "[OPTIONS]\nUnits LPS\n[END]\n"

    return write(f"town-{edge_count}.inp", parts())


def as_openstreetmap(edge_count: int) -> Path:
    places, edges = town(edge_count)

    def parts() -> Iterator[str]:
        yield '<osm version="0.6">\n'
        yield from (
            f'<node id="{v + 1}" lon="{x:.7f}" lat="{y:.7f}"/>\n' for v, (x, y) in places.items()
        )
        for i, (u, v) in enumerate(edges):
            yield f'<way id="{i + 1}"><nd ref="{u + 1}"/><nd ref="{v + 1}"/>'
            yield '<tag k="highway" v="road"/></way>\n'
        yield "</osm>\n"

    return write(f"town-{edge_count}.osm", parts())


def as_geojson(edge_count: int) -> Path:
    places, edges = town(edge_count)
    lines = ({"type": "LineString", "coordinates": [places[u], places[v]]} for u, v in edges)
    features = [{"type": "Feature", "properties": {}, "geometry": line} for line in lines]
    return write(
        f"town-{edge_count}.geojson",
        iter([json.dumps({"type": "FeatureCollection", "features": features})]),
    )


def as_matpower(edge_count: int) -> Path:
    places, edges = town(edge_count)

    def parts() -> Iterator[str]:
        yield "function mpc = town\nmpc.gen = [1 0 0 0 0 1 100 1 900 0];\nmpc.bus = [\n"
        yield from (f"{v + 1} 1 {v % 7} 0 0 0 1 1 0 110 1 1.1 0.9;\n" for v in places)
        yield "];\nmpc.branch = [\n"
        yield from (f"{u + 1} {v + 1} 0.01 0.05 0 200 0 0 0 0 1;\n" for u, v in edges)
        yield "];\n"

    return write(f"town-{edge_count}.m", parts())


def native_formats() -> None:
    import pyrosm
    import wntr

    folder = public_data() / "native"
    warnings.simplefilter("ignore")
    peers: list[tuple[str, str, Callable[[str], object]]] = [
        ("Net3.inp", "WNTR", wntr.network.WaterNetworkModel),
        ("ky4.inp", "WNTR", wntr.network.WaterNetworkModel),
        (
            "Helsinki.osm.pbf",
            "pyrosm",
            lambda file: pyrosm.OSM(file).get_network("driving", nodes=True),
        ),
    ]
    rows = []
    for name, library, load in peers:
        file = str(folder / name)
        nodes = nonsep.read(file).nodes()
        ratios = []
        for source, target in (random.Random(seed).sample(nodes, 2) for seed in range(15)):
            ours, theirs = medians(1, partial(answer, file, source, target), partial(load, file))
            ratios.append(ours / theirs)
        rows.append([name, library, statistics.median(ratios), min(ratios), max(ratios)])
    print_table(
        "From file to least harm", ["File", "Against loading by", "Median", "Least", "Most"], rows
    )


def answer(file: str, source: str, target: str) -> None:
    nonsep.shortest_path(nonsep.read(file), source, target, least_harm=True)


def whole_run(*arguments: object) -> list[float]:
    """The median seconds and peak kilobytes, after a run that does not count."""
    reports = [run("/usr/bin/time", "--format=%e %M", NONSEP, *arguments).stderr for _ in range(4)]
    columns = zip(*(report.split()[-2:] for report in reports[1:]), strict=True)
    return [statistics.median(map(float, column)) for column in columns]


def growth() -> None:
    rows = []
    writers = {
        "EPANET": as_epanet,
        "MATPOWER": as_matpower,
        "GeoJSON": as_geojson,
        "OpenStreetMap XML": as_openstreetmap,
    }
    for name, writer in writers.items():
        small, large = (
            whole_run("solve", writer(size), "--from", 5, "--to", size // 4, "--least-harm")
            for size in (50_000, 500_000)
        )
        rows.append([name, large[0], large[0] / small[0], large[1] / small[1]])
    print_table("500,000 edges against 50,000", ["Format", "Seconds", "Time", "Memory"], rows)
