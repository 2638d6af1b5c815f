"""`rank`, and the islands of `check` and `info`."""

import csv
import json
import shlex
from xml.etree import ElementTree

import pytest

from support.paths import ROOT

TOWN = ROOT / "examples/town.inp"
VALVED = (TOWN, "--valves", ROOT / "examples/town-valves.csv")
VILLAGE = ROOT / "examples/village.osm"
ISLANDED = ROOT / "tests/data/faults/power/islanded_buses.m"


def checked(nonsep_cli, row):
    words = shlex.split(row["check"])
    assert words[:2] == ["nonsep", "check"]
    return json.loads(nonsep_cli.run(*words[1:], "--json").stdout)


@pytest.mark.parametrize(
    "network",
    [
        (TOWN,),
        VALVED,
        (*VALVED, "--closed", "name=P-28,P-7", "--restore", "name=P-7"),
        (VILLAGE, "--close-junctions", "--one-way", "yes"),
        (ROOT / "examples/grid.m", "--closed=name=2-3,2-7"),
    ],
)
def test_each_edge_in_service_is_in_one_row_whose_check_agrees(nonsep_cli, network):
    rows = nonsep_cli.json("rank", *network)["outages"]
    info = nonsep_cli.json("info", *network)
    records = [record for row in rows for record in row["edges"]]
    assert len(set(records)) == len(records) == info["edges"] - info["closed"]
    harms = [row["harm"] for row in rows]
    assert harms == sorted(harms, reverse=True)
    assert harms[0] > 0
    for row in rows[:: len(rows) // 6 + 1]:
        answer = checked(nonsep_cli, row)
        assert (answer["harm"], len(answer["cut_off"])) == (row["harm"], row["cut_off"])
        assert row["share"] == pytest.approx(row["harm"] / info["total_demand"], abs=1e-9)
    assert nonsep_cli.json("rank", *network, "--top", 3)["outages"] == rows[:3]


def test_a_valve_adds_what_its_failure_adds(nonsep_cli):
    rows = nonsep_cli.json("rank", *VALVED, "--by", "valve")["valves"]
    assert len(rows) == nonsep_cli.json("info", *VALVED)["valves"]
    for row in rows[:3]:
        sound = nonsep_cli.run("check", *VALVED, "--edges", row["edges"][0], "--json")
        assert checked(nonsep_cli, row)["harm"] == row["total_harm"]
        assert row["total_harm"] - json.loads(sound.stdout)["harm"] == pytest.approx(row["harm"])
    assert "there are no valves to rank; give --valves" in nonsep_cli.error(
        "rank", TOWN, "--by", "valve"
    )


def test_the_table_the_csv_and_the_maps_tell_the_same(nonsep_cli, tmp_path):
    rows = nonsep_cli.json("rank", *VALVED, "--draw", "o.svg", "--draw", "o.geojson")["outages"]
    table = nonsep_cli.run("rank", *VALVED).stdout.splitlines()
    assert [line.split("  ")[-1] for line in table[2:12]] == [row["name"] for row in rows[:10]]
    nonsep_cli.run("rank", *VALVED, "--csv", "-o", "o.csv", check=True)
    saved = list(csv.DictReader((tmp_path / "o.csv").read_text().splitlines()))
    assert [(float(r["harm"]), r["check"]) for r in saved] == [
        (r["harm"], r["check"]) for r in rows
    ]
    features = json.loads((tmp_path / "o.geojson").read_text())["features"]
    outages = [f for f in features if f["properties"]["kind"] == "outage"]
    assert [f["properties"]["edges"] for f in outages] == [row["edges"] for row in rows]
    assert all(f["geometry"]["type"].endswith("LineString") for f in outages)
    shown = [text.text for text in ElementTree.parse(tmp_path / "o.svg").iterfind(".//{*}text")]
    assert shown[:2] == ["The weak points of town.inp", table[0].removesuffix(" The worst:")]
    assert any(text.startswith(rows[0]["name"].split(",")[0] + ": ") for text in shown)


def test_a_street_of_many_edges_has_one_line_in_the_table(nonsep_cli):
    file = nonsep_cli.write("from,to,name\na,b,Long Road\nb,c,Long Road\nc,d,Long Road\n")
    nodes = nonsep_cli.write("name,demand,supply\na,0,yes\nd,7,no\n", "nodes.csv")
    table = nonsep_cli.run("rank", file, "--nodes", nodes).stdout
    assert "Long Road (and 2 more alike)\n\n" in table


def test_a_ranking_says_which_rules_it_leaves_out(nonsep_cli):
    file = ROOT / "tests/data/faults/streets/oneway.osm"
    assert "--one-way yes" in " ".join(nonsep_cli.json("rank", file)["notes"])


def test_names_stay_text(nonsep_cli):
    file = nonsep_cli.write('from,to,name\na,b,"=1+1\x1b"\n', "it's.csv")
    [row] = csv.DictReader(nonsep_cli.run("rank", file, "--csv").stdout.splitlines())
    assert row["name"] == "'=1+1\\x1b"
    assert checked(nonsep_cli, row)["harm"] == 1


def test_check_lists_an_island_without_demand(nonsep_cli):
    [island] = nonsep_cli.json("check", ISLANDED, "--edges", "name=1-2")["islands"]
    assert island == {"vertices": ["2", "3"], "demand": 0, "supplies": ["3"]}
    text = nonsep_cli.run("check", ISLANDED, "--edges", "name=1-2").stdout
    assert "island        2, 3; no demand; supplied by 3" in text


def test_info_lists_the_islands_with_their_supplies(nonsep_cli):
    file = nonsep_cli.write("a b\nb c\nd e\nf g\n")
    nodes = nonsep_cli.write("name,demand,supply\na,9,yes\nd,0,yes\ne,4,no\n", "nodes.csv")
    assert nonsep_cli.json("info", file, "--nodes", nodes)["islands"] == [
        {"vertices": ["d", "e"], "demand": 4, "supplies": ["d"]},
        {"vertices": ["f", "g"], "demand": 0, "supplies": []},
    ]


def test_a_valve_that_is_a_link_fails_for_the_pipe_beside_it(nonsep_cli):
    file = nonsep_cli.write("from,to,name\na,b,P1\nb,c,V\nc,d,P2\n")
    asked = ("rank", file, "--valves", "name=V", "--supply", "a", "--by", "valve")
    [row] = nonsep_cli.json(*asked)["valves"]
    assert (row["name"], row["edges"], row["harm"], row["total_harm"]) == ("V", [2], 2, 4)
