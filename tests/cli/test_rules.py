"""Valves, closed junctions, one-way edges and ties in the program."""

import json
import subprocess

import pytest

from support.paths import ROOT

FAULTS = ROOT / "tests/data/faults"
TOWN = (ROOT / "examples/town.inp", "--valves", ROOT / "examples/town-valves.csv")
# R - A - B - C - D in a line, 100 apart, and a closed pipe from R to D.
MODEL = """[JUNCTIONS]
A 0 1
B 0 2
C 0 4
D 0 8
[RESERVOIRS]
R 50
[PIPES]
P1 R A 100 200 100
P2 A B 100 200 100
P3 B C 100 200 100
P4 C D 100 200 100
Tie R D 400 200 100 0 Closed
[OPTIONS]
Units LPS
[COORDINATES]
R 0 0
A 100 0
B 200 0
C 300 0
D 400 0
[VERTICES]
Tie 200 150
[END]
"""
VALVES = "name,link,node\nV1,P1,A\nV2,P2,A\nV3,P3,C\n"


@pytest.fixture
def check(nonsep_cli):
    def answer(*options, valves=VALVES, edges="name=P2", status=1):
        table = nonsep_cli.write(valves, "valves")
        model = nonsep_cli.write(MODEL)
        return nonsep_cli.json(
            "check", model, "--edges", edges, "--valves", table, *options, status=status
        )

    return answer


def valves_of(answer):
    return {valve["name"]: valve["live"] for valve in answer["valves"]}


def test_a_crew_learns_what_to_shut_and_who_is_out(check):
    answer = check()
    assert (answer["harm"], answer["inside"], answer["beyond"]) == (14, ["B"], ["C", "D"])
    assert valves_of(answer) == {"V2": True, "V3": False}
    assert answer["shut_edges"] == [1, 2]
    assert answer["valves"][0] == {
        "name": "V2",
        "record": 1,
        "link": "P2",
        "node": "A",
        "live": True,
    }


@pytest.mark.parametrize("ties", ["all", "name=Tie", "status=closed"])
def test_a_tie_serves_those_beyond(check, ties):
    answer = check("--restore", ties)
    assert (answer["harm"], answer["ties"], valves_of(answer)) == (2, [4], {"V2": True, "V3": True})


@pytest.mark.parametrize("name", ["V2", "P2@A", "1"])
def test_a_broken_valve_lets_the_outage_spread(check, name):
    answer = check("--broken", name)
    assert (answer["harm"], valves_of(answer)) == (15, {"V1": True, "V3": False})


def test_notes_on_a_shut_supply_and_on_too_few_valves(check):
    notes = " ".join(check(valves="record,node\n3,D\n")["notes"])
    assert "inside a shut segment, and so serving nobody, is the supply R" in notes
    assert "one segment holds 4 of the 5 edges" in notes


def points(*places, crs="EPSG:32632"):
    features = [
        {
            "type": "Feature",
            "properties": {"name": f"G{i}"},
            "geometry": {"type": "Point", "coordinates": at},
        }
        for i, at in enumerate(places)
    ]
    named = {"crs": {"type": "name", "properties": {"name": crs}}}
    return json.dumps({"type": "FeatureCollection", **named, "features": features})


@pytest.mark.parametrize("layer", [points([50, 1], [250, -2]), "name,x,y\nG0,50,1\nG1,250,-2\n"])
def test_a_point_splits_its_pipe(check, layer):
    answer = check("--restore", "all", valves=layer)
    assert (answer["inside"], answer["shut_edges"]) == (["A", "B"], [0, 1, 2])
    assert [(v["name"], v["record"], v["node"]) for v in answer["valves"]] == [
        ("G0", 0, None),
        ("G1", 2, None),
    ]
    assert check(valves=layer, edges="name=P3")["inside"] == ["A", "B", "C", "D"]


@pytest.mark.parametrize(("ending", "system"), [("gpkg", "EPSG:4326"), ("shp", "EPSG:25833")])
def test_points_in_another_system_than_the_pipes(nonsep_cli, ending, system):
    layer = nonsep_cli.write(points([500_150, 5_500_001]), "valves.geojson")
    converted = f"points.{ending}"
    subprocess.run(
        ["ogr2ogr", "-t_srs", system, converted, layer], cwd=nonsep_cli.folder, check=True
    )
    pipes = json.loads(
        points(*([[500_000 + x, 5_500_000], [500_100 + x, 5_500_000]] for x in (0, 100, 200)))
    )
    for feature in pipes["features"]:
        feature["geometry"]["type"] = "LineString"
    network = nonsep_cli.write(json.dumps(pipes))
    answer = nonsep_cli.json(
        "check", network, "--edges", 2, "--supply", 1, "--valves", converted, status=1
    )
    assert (answer["cut_off"], answer["valves"][0]["record"]) == (["3", "4"], 1)


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ("link,node\nP1,A\nP9,A\n", (), "valves:3: there is no link 'P9'"),
        (
            "link,node\nP1,B\n",
            (),
            "valves:2: the vertex 'B' is no end of the link 'P1'; give 'R' or 'A'",
        ),
        ("link,node\nP1,Z\n", (), "valves:2: "),
        ("record,node\n9,A\n", (), "there is no record 9"),
        (
            "pipe,at\nP1,A\n",
            (),
            "has the columns 'pipe', 'at'; give it 'node' with 'link' or 'record'",
        ),
        ("link,node\n", (), "no valves"),
        ("x,y\n150,-60\n", (), "is far from every edge"),
        ("x,y\n150,east\n", (), "no usable coordinates"),
        (VALVES, ("--broken", "V9"), "there is no valve 'V9'"),
        (VALVES, ("--restore", "name=P1"), "none of the edges to restore is closed"),
        (VALVES, ("--restore", "some"), "give all or ATTR=V1,V2"),
        (VALVES, ("--one-way", "maybe"), "give yes, no or ATTR=V1,V2"),
        (VALVES, ("--crossing", "A"), "give --close-junctions too"),
    ],
)
def test_bad_rules(nonsep_cli, table, options, message):
    valves = nonsep_cli.write(table, "valves")
    assert message in nonsep_cli.error(
        "info", nonsep_cli.write(MODEL), "--valves", valves, *options
    )


def test_one_way_edges_need_a_supply_or_round_trips(nonsep_cli):
    ring = (
        nonsep_cli.write("from,to,way\na,b,one\nb,c,one\nc,a,one\na,b,two\n"),
        "--repeats",
        "keep",
        "--unweighted",
    )
    question = ("check", *ring, "--edges", 1, "--one-way", "way=one")
    assert "give --supply, or --round-trip" in nonsep_cli.error(*question)
    assert nonsep_cli.json(*question, "--round-trip", status=1)["cut_off"] == ["c"]
    assert nonsep_cli.json(*question, "--supply", "c")["harm"] == 0


def test_a_crossing_stays_open(nonsep_cli):
    question = (
        "check",
        nonsep_cli.write("s m 1\nm t 1\na m 1\nm b 1\n"),
        "--path",
        "s,m,t",
        "--supply",
        "a",
    )
    assert nonsep_cli.json(*question, "--close-junctions", status=1)["cut_off"] == [
        "s",
        "m",
        "t",
        "b",
    ]
    assert nonsep_cli.json(*question, "--close-junctions", "--crossing", "m", status=1)[
        "cut_off"
    ] == ["s", "t"]


def test_epanets_directions_apply_unless_they_are_turned_off(nonsep_cli):
    question = ("check", FAULTS / "water/check-valve.inp", "--edges", "name=P2")
    assert nonsep_cli.json(*question, status=1)["harm"] == 5
    two_way = nonsep_cli.json(*question, "--one-way", "no")
    assert (two_way["harm"], "one way" in " ".join(two_way["notes"])) == (0, False)


@pytest.mark.parametrize(
    ("tags", "is_one_way"),
    [
        ({"oneway": "yes"}, True),
        ({"oneway": "-1"}, True),
        ({"junction": "roundabout"}, True),
        ({"highway": "motorway"}, True),
        ({"highway": "motorway", "oneway": "no"}, False),
        ({}, False),
    ],
)
def test_the_directions_of_a_street(nonsep_cli, tags, is_one_way):
    own = "".join(f'<tag k="{k}" v="{v}"/>' for k, v in {"highway": "primary", **tags}.items())
    nodes = '<node id="1" lat="50" lon="8"/><node id="2" lat="50" lon="8.001"/>'
    extract = nonsep_cli.write(
        f'<osm>{nodes}<way id="9"><nd ref="1"/><nd ref="2"/>{own}</way></osm>'
    )
    assert nonsep_cli.json("info", extract, "--one-way", "yes")["one_way"] == is_one_way
    assert (
        nonsep_cli.json("info", extract, "--one-way", "yes", "--ways", "highway")["one_way"]
        == is_one_way
    )


@pytest.mark.parametrize(
    ("question", "rule"),
    [
        (("check", FAULTS / "streets/oneway.osm", "--edges", "name=Front"), "one_way"),
        (("check", FAULTS / "streets/crossing.osm", "--path", "1,2,3"), "close_junctions"),
        (("check", FAULTS / "power/small_generator.m", "--edges", "name=2-3"), "generation"),
        (("check", "valved.inp", "--edges", "name=P3"), "valves"),
    ],
)
def test_no_bare_safe(nonsep_cli, question, rule):
    valved = (
        MODEL.replace("0 Closed", "0 Open")
        .replace("P1 R A 100 200 100\n", "")
        .replace("P4 C D 100 200 100\n", "")
    )
    nonsep_cli.write(
        valved.replace("[OPTIONS]", "[VALVES]\nV1 R A 200 TCV 0\nV2 C D 200 TCV 0\n[OPTIONS]"),
        "valved.inp",
    )
    answer = nonsep_cli.json(*question)
    [caution] = (one for one in answer["cautions"] if one["rule"] == rule)
    assert answer["safe"]
    assert caution["text"] in nonsep_cli.run(*question).stdout
    stricter = nonsep_cli.json(*question, *caution["option"].split(), status=1)
    assert stricter["harm"] == caution["harm"] > 0
    assert rule not in [one["rule"] for one in stricter["cautions"]]


def test_every_command_follows_the_rules(nonsep_cli):
    ends = ("--from", "J-19", "--to", "J-118")
    least = nonsep_cli.json("solve", *TOWN, *ends, "--least-harm")
    assert least["harm"] > nonsep_cli.json("solve", TOWN[0], *ends, "--least-harm")["harm"]
    assert nonsep_cli.json("tradeoff", *TOWN, *ends)["routes"][-1]["valves"] == least["valves"]
    assert nonsep_cli.json("exists", *TOWN, *ends, "--max-harm", least["harm"])["exists"]
    assert not nonsep_cli.json(
        "exists", *TOWN, *ends, "--max-harm", least["harm"] - 0.01, status=1
    )["exists"]
    pairs = nonsep_cli.write("J-19 J-118\n")
    assert (
        nonsep_cli.json("batch", *TOWN, "--pairs", pairs, "--least-harm")["harm"] == least["harm"]
    )
    assert (
        nonsep_cli.json("check", *TOWN, "--path", ",".join(least["path"]), status=1)["harm"]
        == least["harm"]
    )


def test_a_batch_has_its_cautions(nonsep_cli):
    run = nonsep_cli.run(
        "batch", FAULTS / "streets/crossing.osm", "--pairs", nonsep_cli.write("1 3\n")
    )
    assert "caution: the harm is 2 junctions" in run.stdout


def test_pictures_show_what_the_crew_does(check, nonsep_cli):
    check("--restore", "all", "--draw", "o.geojson")
    features = json.loads((nonsep_cli.folder / "o.geojson").read_text())["features"]
    kinds = [(f["properties"]["kind"], f["properties"]["name"]) for f in features]
    assert {("valve", "V2"), ("valve", "V3"), ("shut", "P3"), ("tie", "Tie")} <= set(kinds)
    assert features[kinds.index(("valve", "V3"))]["geometry"]["coordinates"] == [300, 0]
    assert features[kinds.index(("cut_off", "B"))]["properties"]["inside"]
    check("--draw", "o.svg", valves=VALVES.replace("V2", "<b>V2"))
    picture = (nonsep_cli.folder / "o.svg").read_text()
    for words in ("valve to shut", "nothing live behind", "shut with it", "&#60;b&#62;V2"):
        assert words in picture


def test_the_table_that_wntr_saves(check):
    assert valves_of(check("--broken", 1, valves=",link,node\n0,P1,A\n1,P2,A\n")) == {"P1@A": True}


def test_a_note_says_when_the_smaller_piece_is_kept(nonsep_cli):
    people = nonsep_cli.write("name,demand\na,90\nb,1\nc,1\nd,1\ne,1\n", "people")
    question = ("check", nonsep_cli.write("a b 1\nb c 1\nc d 1\nd e 1\n"), "--nodes", people)
    answer = nonsep_cli.json(*question, "--path", "b,c", "--close-junctions", status=1)
    assert "the piece with a counts as served" in " ".join(answer["notes"])
