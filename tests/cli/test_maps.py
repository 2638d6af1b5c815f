"""Maps and GeoJSON."""

import json
import math
import subprocess
from xml.etree import ElementTree

import pytest

from support.paths import ROOT

TOWN = (ROOT / "examples/town.inp", "--from", "J-19", "--to", "J-118")
VILLAGE = (ROOT / "examples/village.osm", "--from", 21, "--to", 45)
HOSTILE = "</title><script>alert(1)</script>&amp;"


def texts(path):
    return [text.text for text in ElementTree.parse(path).iterfind(".//{*}text")]


def ogrinfo(path):
    run = subprocess.run(
        ["ogrinfo", "-al", "-so", path], capture_output=True, text=True, check=True
    )
    assert run.stderr == ""
    return run.stdout


def test_a_map_shows_the_answer(nonsep_cli, tmp_path):
    answer = nonsep_cli.json("solve", *TOWN, "--least-harm", "--draw", "map.svg")
    shown = texts(tmp_path / "map.svg")
    assert shown[0] == "From J-19 to J-118"
    assert shown[1].startswith(f"Least harmful route: {answer['length']:.0f} m")
    assert {"200 m", "cut off, sized by demand"} <= set(shown)
    circles = ElementTree.parse(tmp_path / "map.svg").iterfind(".//{*}circle[@fill='#F5B335']")
    marked = {circle[0].text.split(":")[0] for circle in circles if len(circle)}
    assert marked == set(answer["cut_off"]) != set()
    nonsep_cli.json("solve", *TOWN, "--least-harm", "--draw", "map.png")
    assert (tmp_path / "map.png").read_bytes().startswith(b"\x89PNG")


def test_a_map_keeps_proportions_far_from_the_equator(nonsep_cli, tmp_path):
    corners = [(0, 60), (0.02, 60), (0.02, 60.01), (0, 60.01)]
    nodes = "".join(f"node [id {i} lon {x} lat {y}]" for i, (x, y) in enumerate(corners))
    edges = "".join(f"edge [source {i} target {(i + 1) % 4}]" for i in range(4))
    nonsep_cli.json(
        "solve",
        nonsep_cli.write(f"graph [{nodes}{edges}]"),
        "--from",
        0,
        "--to",
        1,
        "--draw",
        "o.svg",
    )
    circles = ElementTree.parse(tmp_path / "o.svg").iterfind(".//{*}circle")
    a, b, c = [(float(dot.get("cx")), float(dot.get("cy"))) for dot in circles][:3]
    assert math.dist(a, b) == pytest.approx(math.dist(b, c), rel=0.01)
    assert (a[0] < b[0], c[1] < b[1]) == (True, True)


def test_a_street_map_has_its_credit(nonsep_cli, tmp_path):
    nonsep_cli.json("tradeoff", *VILLAGE, "--draw", "o.svg")
    assert "© OpenStreetMap contributors, ODbL" in texts(tmp_path / "o.svg")


def test_without_coordinates_graphviz_lays_it_out(nonsep_cli, tmp_path):
    asked = (ROOT / "examples/grid.m", "--from", "North", "--to", "Glen")
    nonsep_cli.json("tradeoff", *asked, "--draw", "o.svg")
    assert {"A diagram: the network has no coordinates.", "Glen"} <= set(texts(tmp_path / "o.svg"))
    run = nonsep_cli.run("tradeoff", *asked, "--draw", "o.geojson")
    assert (run.returncode, "GeoJSON needs coordinates" in run.stderr) == (2, True)


def test_geojson_has_the_routes_and_the_places(nonsep_cli, tmp_path):
    routes = nonsep_cli.json("tradeoff", *TOWN, "--draw", "o.geojson")["routes"]
    features = [
        f["properties"] for f in json.loads((tmp_path / "o.geojson").read_text())["features"]
    ]
    drawn = sorted((f for f in features if f["kind"] == "route"), key=lambda f: f["length"])
    assert len(routes) > 1
    for route, line in zip(routes, drawn, strict=True):
        places = [f for f in features if f["kind"] == "cut_off" and f["route"] == line["route"]]
        assert (line["edges"], [place["vertex"] for place in places]) == (
            route["edges"],
            route["cut_off"],
        )
        assert all(place["type"] == "junction" for place in places)
    assert "planar coordinates" in ogrinfo(tmp_path / "o.geojson")

    nonsep_cli.json("tradeoff", *VILLAGE, "--draw", "o.geojson")
    layer = json.loads((tmp_path / "o.geojson").read_text())
    assert ("crs" in layer, layer["features"][0]["geometry"]["type"]) == (False, "LineString")
    assert "Extent: (8.00" in ogrinfo(tmp_path / "o.geojson")


def test_a_line_is_cut_at_the_antimeridian(nonsep_cli, tmp_path):
    file = nonsep_cli.write(
        "graph [node [id 1 lon 179 lat 0] node [id 2 lon -179 lat 2] edge [source 1 target 2]]"
    )
    nonsep_cli.json("check", file, "--edges", 0, "--draw", "o.geojson", status=1)
    geometry = json.loads((tmp_path / "o.geojson").read_text())["features"][0]["geometry"]
    assert geometry["coordinates"] == [[[179, 0], [180, 1]], [[-180, 1], [-179, 2]]]


def test_names_stay_text(nonsep_cli, tmp_path):
    nodes = [{"id": name, "x": x, "y": x % 2} for x, name in enumerate([HOSTILE, "b"])]
    file = nonsep_cli.write(
        json.dumps({"nodes": nodes, "links": [{"source": HOSTILE, "target": "b"}]})
    )
    for picture in ("o.svg", "o.geojson"):
        nonsep_cli.json(
            "solve", file, "--from", HOSTILE, "--to", "b", "--least-harm", "--draw", picture
        )
    assert texts(tmp_path / "o.svg")[0] == f"From {HOSTILE} to b"
    assert HOSTILE in {
        f["properties"]["name"]
        for f in json.loads((tmp_path / "o.geojson").read_text())["features"]
    }


def test_a_large_network_is_drawn_in_part_and_says_so(nonsep_cli, tmp_path):
    size = 100_100
    nonsep_cli.write("".join(f"{i} {i + 1}\n" for i in range(size)), "chain.txt")
    nonsep_cli.write(
        "name,x,y\n" + "".join(f"{i},{i % 300},{i // 300}\n" for i in range(size + 1)), "xy.csv"
    )
    nonsep_cli.json(
        "solve",
        "chain.txt",
        "--nodes",
        "xy.csv",
        "--from",
        5,
        "--to",
        9,
        "--least-harm",
        "--draw",
        "o.html",
    )
    page = (tmp_path / "o.html").read_text()
    assert f"Only the surroundings of the route are drawn: 100000 of {size} edges." in page
    assert len(page) < 10_000_000
