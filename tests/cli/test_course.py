"""`check --course`, on a grid of streets 150 m apart."""

import itertools
import json
import math
import random

import pytest

from support.paths import ROOT

SIDE = 6


def degrees(x, y):
    return 8 + x / (111_195 * math.cos(math.radians(50))), 50 + y / 111_195


@pytest.fixture
def grid(nonsep_cli):
    cells = list(itertools.product(range(SIDE), repeat=2))
    places = {f"{x}{y}": degrees(150 * x, 150 * y) for x, y in cells}
    nodes = [{"id": name, "lon": lon, "lat": lat} for name, (lon, lat) in places.items()]
    steps = [(f"{x}{y}", end) for x, y in cells for end in (f"{x + 1}{y}", f"{x}{y + 1}")]
    links = [{"source": u, "target": v} for u, v in steps if v in places]
    return nonsep_cli.write(json.dumps({"nodes": nodes, "links": links}), "grid.json")


def walk(path, step=15, noise=0, seed=0):
    rng, points = random.Random(seed), []
    corners = [(150 * int(name[0]), 150 * int(name[1])) for name in path]
    for a, b in itertools.pairwise(corners):
        count = math.ceil(math.dist(a, b) / step)
        points += [
            [p + (q - p) * i / count for p, q in zip(a, b, strict=True)] for i in range(count)
        ]
    return [degrees(rng.gauss(x, noise), rng.gauss(y, noise)) for x, y in [*points, corners[-1]]]


def gpx(points):
    track = "".join(f'<trkpt lon="{x}" lat="{y}"><ele>9</ele></trkpt>' for x, y in points)
    return f'<gpx><wpt lon="1" lat="1"/><trk><trkseg>{track}</trkseg></trk></gpx>'


def gpx_route(points):
    return (
        "<gpx><rte>" + "".join(f'<rtept lon="{x}" lat="{y}"/>' for x, y in points) + "</rte></gpx>"
    )


def kml(points):
    line = "\n".join(f"{x}, {y},0" for x, y in points)
    start = "<Point><coordinates>1,1</coordinates></Point>"
    return f"<kml>{start}<LineString><coordinates>{line}</coordinates></LineString></kml>"


def kml_track(points):
    track = "".join(f"<gx:coord>{x} {y} 0</gx:coord>" for x, y in points)
    return f'<kml xmlns:gx="x"><gx:Track>{track}</gx:Track></kml>'


def geojson(points):
    return json.dumps({"type": "LineString", "coordinates": points})


def match(nonsep_cli, grid, content):
    run = nonsep_cli.run("check", grid, "--course", nonsep_cli.write(content), "--json")
    assert run.returncode in {0, 1, 3}, run.stderr
    return json.loads(run.stdout)


PATH = ["00", "10", "11", "21", "31", "32", "22", "23"]


@pytest.mark.parametrize("form", [gpx, gpx_route, kml, kml_track, geojson])
@pytest.mark.parametrize("step", [3, 40, 150])
def test_a_noisy_line_gives_its_path(nonsep_cli, grid, form, step):
    answer = match(nonsep_cli, grid, form(walk(PATH, step, noise=10, seed=step)))
    exact = json.loads(nonsep_cli.run("check", grid, "--path", ",".join(PATH), "--json").stdout)
    assert (answer["path"], answer["edges"]) == (PATH, exact["edges"])
    assert answer["course"]["unmatched"] == []
    assert 0 < answer["course"]["offset"] < 15


def test_laps_and_turns_take_each_edge_once(nonsep_cli, grid):
    path = ["00", *["10", "20", "21", "11"] * 3, "12", "11", "01"]
    answer = match(nonsep_cli, grid, gpx(walk(path, noise=10)))
    assert (answer["path"], len(answer["edges"])) == (path, 7)
    assert (answer["safe"], answer["cut_off"]) == (False, ["10", "11"])


def test_a_stretch_off_the_network_is_told(nonsep_cli, grid):
    away = [degrees(300 + 150 * (1 - math.cos(i / 10)), -300 * math.sin(i / 10)) for i in range(32)]
    answer = match(nonsep_cli, grid, gpx(walk(["21", "20"]) + away + walk(["40", "41"])))
    [stretch] = answer["course"]["unmatched"]
    assert (answer["path"], stretch["gap"]) == (["21", "20", "40", "41"], False)
    assert 600 < stretch["to"] - stretch["from"] < 800
    text = nonsep_cli.run("check", grid, "--course", "input").stdout
    assert text.startswith("Most of the course was not matched")
    assert " m off the network after " in text


def test_a_gap_is_not_guessed_across(nonsep_cli, grid):
    answer = match(nonsep_cli, grid, gpx(walk(["00", "10", "11"]) + walk(["43", "44", "54"])))
    [stretch] = answer["course"]["unmatched"]
    assert (answer["path"], stretch["gap"]) == (["00", "10", "11", "43", "44", "54"], True)
    assert len(answer["edges"]) == 4


def test_a_straight_street_needs_only_its_ends(nonsep_cli, grid):
    answer = match(nonsep_cli, grid, geojson(walk(["01", "41"], step=1000)))
    assert (answer["path"], answer["course"]["unmatched"]) == ([f"{x}1" for x in range(5)], [])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (geojson([point[::-1] for point in walk(PATH)]), "look swapped"),
        (geojson([[9, 51], [9, 51.001]]), "follows no edge"),
        ('<gpx><wpt lon="1" lat="1"/></gpx>', "has no line"),
        ('<gpx>\n<trkpt lon="east" lat="1"/></gpx>', "input:2: "),
        ("1,2\n3,4\n", "no GPX, KML or GeoJSON"),
    ],
)
def test_an_unusable_course_is_refused(nonsep_cli, grid, content, words):
    assert words in nonsep_cli.error("check", grid, "--course", nonsep_cli.write(content))


def test_a_course_given_as_the_network(nonsep_cli):
    assert "--course" in nonsep_cli.error("info", ROOT / "tests/data/faults/streets/course.gpx")


@pytest.mark.parametrize("place", [degrees, lambda x, y: (x / 100, y / 100)])
def test_a_model_that_does_not_state_its_coordinates(nonsep_cli, place):
    corners = {"A": (0, 0), "B": (300, 0), "C": (300, 300), "D": (0, 300), "E": (600, 300)}
    places = {name: place(*corner) for name, corner in corners.items()}
    pipes = "".join(f"{u}{v} {u} {v} 300 100 100\n" for u, v in ("AB", "BC", "CD", "DA", "CE"))
    drawn = "".join(f"{name} {x} {y}\n" for name, (x, y) in places.items())
    nodes = "[RESERVOIRS]\nA 9\n[JUNCTIONS]\nB\nC\nD\nE\n"
    model = f"{nodes}[PIPES]\n{pipes}[COORDINATES]\n{drawn}[OPTIONS]\nUnits LPS\n[END]\n"
    course = geojson([places[name] for name in "ADCB"])
    assert match(nonsep_cli, nonsep_cli.write(model, "m.inp"), course)["path"] == [*"ADCB"]


def test_scattered_points_are_refused(nonsep_cli):
    draw = random.Random(1)
    points = [(8 + draw.random() / 100, 50 + draw.random() / 100) for _ in range(20_000)]
    course = nonsep_cli.write(geojson(points))
    assert "scattered" in nonsep_cli.error(
        "check", ROOT / "examples/village.osm", "--course", course
    )
