"""Customers as points, who lose service with the nearest edge."""

import json
import subprocess

import pytest

from support.paths import ROOT

# R - A - B, and a ring B - C - D - B. The pump leads to E.
MODEL = """[JUNCTIONS]
A 0 1
B 0 1
C 0 1
D 0 1
E 0 1
[RESERVOIRS]
R 9
[PIPES]
RA R A 100 100 100
AB A B 100 100 100
BC B C 100 100 100
CD C D 141.5 100 100
DB D B 100 100 100
[PUMPS]
Lift A E POWER 1
[COORDINATES]
R 0 0
A 100 0
B 200 0
C 300 0
D 200 100
E 100 100
[OPTIONS]
Units LPS
[END]
"""
CUSTOMERS = "name,x,y,demand\nBakery,230,-8,2\nSchool,280,-3,30\nFarm,104,40,5\nA,190,60,7\n"


@pytest.fixture
def model(nonsep_cli):
    return nonsep_cli.write(MODEL, "m.inp"), "--nodes", nonsep_cli.write(CUSTOMERS, "c.csv")


def test_they_lose_service_with_their_pipe(nonsep_cli, model):
    answer = nonsep_cli.json("check", *model, "--edges", "name=BC", status=1)
    assert [answer[key] for key in ("harm", "cut_off", "edges", "length", "islands")] == [
        32,
        ["Bakery", "School"],
        [2],
        100,
        [],
    ]
    assert any("the furthest, Farm, lay 40 map units" in note for note in answer["notes"])
    assert nonsep_cli.json("check", *model, "--edges", "name=Lift")["harm"] == 0
    assert nonsep_cli.json("check", *model, "--edges", 4, status=1)["cut_off"] == ["customer A"]


def test_answers_keep_to_the_files_own_vertices_and_records(nonsep_cli, model):
    routes = nonsep_cli.json("tradeoff", *model, "--from", "B", "--to", "C")["routes"]
    assert [(r["path"], r["edges"], r["length"], r["harm"]) for r in routes] == [
        (["B", "C"], [2], 100, 32),
        (["B", "D", "C"], [4, 3], 241.5, 7),
    ]
    assert nonsep_cli.json("check", *model, "--path", "C,B,D", status=1)["edges"] == [2, 4]
    rows = nonsep_cli.json("rank", *model)["outages"]
    assert {row["name"]: row["harm"] for row in rows} == {
        **{"RA": 44, "AB": 44, "BC": 32, "DB": 7, "CD": 0, "Lift": 0}
    }
    with_them, without = nonsep_cli.json("info", *model), nonsep_cli.json("info", model[0])
    for key in ("vertices", "edges", "bridges", "total_length"):
        assert with_them[key] == without[key]


def test_a_valve_between_them_spares_one(nonsep_cli, model):
    valves = nonsep_cli.write("x,y\n250,0\n205,0\n200,95\n", "v.csv")
    answer = nonsep_cli.json("check", *model, "--valves", valves, "--edges", "name=CD", status=1)
    assert answer["cut_off"] == ["School"]
    assert (answer["inside"], answer["valves"][0]["name"]) == (["School"], "BC@50%")


def layer(points, crs="EPSG:32632"):
    features = [
        {"type": "Feature", "properties": properties, "geometry": geometry}
        for properties, geometry in points
    ]
    return json.dumps(
        {
            "type": "FeatureCollection",
            "crs": {"type": "name", "properties": {"name": crs}},
            "features": features,
        }
    )


def test_a_geopackage_in_another_system(nonsep_cli, tmp_path):
    point = {"type": "Point", "coordinates": [8.0008, 50.00207]}
    file = nonsep_cli.write(layer([({"name": "Inn", "beds": 12}, point)], "EPSG:4326"), "c.geojson")
    subprocess.run(["ogr2ogr", "-t_srs", "EPSG:32632", "c.gpkg", file], cwd=tmp_path, check=True)
    asked = ("check", ROOT / "examples/village.osm", "--nodes", "c.gpkg", "--supply", 45)
    answer = nonsep_cli.json(*asked, "--demand", "beds", "--edges", "name=High Street", status=1)
    assert (answer["harm"], answer["cut_off"]) == (12, ["Inn"])
    text = nonsep_cli.run(*asked, "--edges", "name=High Street").stdout
    assert "1 customer (100% of all)" in text
    assert "choose from 'beds'" in nonsep_cli.error(*asked, "--demand", "rooms", "--edges", 0)


def test_numbers_that_are_vertices_too_do_not_mislead(nonsep_cli):
    lines = [[[0, 0], [100, 0]], [[100, 0], [200, 0]]]
    file = nonsep_cli.write(layer(({}, {"type": "LineString", "coordinates": c}) for c in lines))
    asked = ("check", file, "--supply", 1, "--edges", 1, "--nodes")
    customers = nonsep_cli.write("id,x,y,demand\n1,150,5,4\n2,170,5,3\n", "c.csv")
    assert nonsep_cli.json(*asked, customers, status=1)["cut_off"] == ["customer 1", "customer 2"]
    vertices = nonsep_cli.write("id,x,y,demand\n1,0,0,4\n3,200,0,3\n", "v.csv")
    assert nonsep_cli.json(*asked, vertices, status=1)["cut_off"] == ["3"]
    nameless = nonsep_cli.write("x,y,demand\n200,0,0.1\n200,0,0.2\n150,1,1\n", "n.csv")
    assert nonsep_cli.json(*asked, nameless, status=1)["harm"] == 1.3


def test_a_layers_own_points_count(nonsep_cli):
    file = ROOT / "tests/data/faults/streets/points-off-vertex.geojson"
    stakes = ("--demand", "people", "--missing-demand", 0, "--supply", "Shop")
    answer = nonsep_cli.json("check", file, *stakes, "--edges", "name=Front", status=1)
    assert (answer["harm"], answer["cut_off"]) == (80, ["Care home"])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("name,x,y\nInn,1,1\nMill,,\n", "c:3: the customer 'Mill' has no usable coordinates"),
        ("name,x,y\nInn,1,1\nMill,9000,0\n", "c:3: the customer 'Mill' lies 8700 map units"),
        ("name,x,y,demand\nInn,1,1,\n", "c:2: the demand of 'Inn' is missing"),
        (layer([({}, {"type": "Point", "coordinates": [1, 1]}), ({}, None)]), "would be lost"),
        (layer([({}, {"type": "MultiPoint", "coordinates": [[1, 1], [2, 2]]})]), "several points"),
    ],
)
def test_none_is_lost_silently(nonsep_cli, model, content, words):
    assert words in nonsep_cli.error("info", model[0], "--nodes", nonsep_cli.write(content, "c"))
