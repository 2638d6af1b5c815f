"""--confirm and --export."""

import csv
import json
import os
import shlex

import pytest

from support.paths import ROOT

FEEDER = ROOT / "tests/data/native/feeder.inp"
TRUNK = ("check", FEEDER, "--edges", "name=Trunk")
ALL_DAY = ("--confirm", "--hours", "0-12")


def test_connected_is_not_served(nonsep_cli):
    assert "pressure was not checked" in nonsep_cli.run(*TRUNK, check=True).stderr
    assert nonsep_cli.json(*TRUNK, "--confirm")["confirmed"]["low"] == []
    answer = nonsep_cli.json(*TRUNK, *ALL_DAY, status=1)
    assert (answer["safe"], answer["harm"]) == (True, 0)
    assert (answer["confirmed"]["low"], answer["confirmed"]["low_demand"]) == (["Mid", "Hill"], 10)
    text = nonsep_cli.run(*TRUNK, *ALL_DAY).stdout
    assert "safe" not in text
    assert "2 vertices with 10 L/s fall below 14.06 m between 0:00 and 12:00" in text


def test_the_low_are_a_class_of_their_own_in_every_file(nonsep_cli):
    run = nonsep_cli.run(*TRUNK, *ALL_DAY, "--csv", "--draw", "a.geojson", "--draw", "a.svg")
    rows = {row["id"]: row["outage"] for row in csv.DictReader(run.stdout.splitlines())}
    assert rows == {"Mid": "low pressure", "Hill": "low pressure"}
    layer = json.loads((nonsep_cli.folder / "a.geojson").read_text())
    features = [feature["properties"] for feature in layer["features"]]
    assert {one["name"] for one in features if one["kind"] == "low"} == {"Mid", "Hill"}
    assert "below 14.06 m" in (nonsep_cli.folder / "a.svg").read_text()


@pytest.mark.parametrize("command", [("tradeoff",), ("solve", "--least-harm")])
def test_the_best_of_those_tried_is_no_proof(nonsep_cli, command):
    asked = (*command, ROOT / "examples/town.inp", "--from", "J-19", "--to", "J-118", "--confirm")
    assert "not a proof" in nonsep_cli.run(*asked).stdout
    routes = nonsep_cli.json("tradeoff", *asked[len(command) :])["routes"]
    totals = [route["confirmed"]["total_harm"] for route in routes]
    assert nonsep_cli.json(*asked)["best_confirmed"]["confirmed"]["total_harm"] == min(totals)


def test_ranking_all_finds_the_trunk_main(nonsep_cli):
    listed = nonsep_cli.json("rank", FEEDER, *ALL_DAY, "--top", 2)["outages"]
    assert [row["confirmed"]["status"] for row in listed] == ["passes", "low"]
    rows = nonsep_cli.json("rank", FEEDER, "--confirm-all", "--hours", "0-12")["outages"]
    [trunk] = [row for row in rows[:3] if row["name"] == "Trunk"]
    again = nonsep_cli.json(*shlex.split(trunk["check"])[1:], status=1)
    assert (trunk["harm"], again["confirmed"]) == (0, trunk["confirmed"])


def test_a_failed_run_is_never_safe(nonsep_cli):
    file = nonsep_cli.write(FEEDER.read_text().replace("Units LPS", "Units LPS\nTrials 1"), "a.inp")
    run = nonsep_cli.run("check", file, "--edges", "name=Trunk", "--confirm")
    assert (run.returncode, "safe" in run.stdout) == (3, False)
    assert "not confirmed: even without the outage" in run.stdout


def test_all_else_works_without_the_toolkit(nonsep_cli):
    without = {"env": {**os.environ, "NONSEP_EPANET": "missing.so"}}
    assert "pip install owa-epanet" in nonsep_cli.error(*TRUNK, "--confirm", **without)
    nonsep_cli.run(*TRUNK, "--export", "out.inp", check=True, **without)
    assert nonsep_cli.json("check", "out.inp", "--edges", "name=Lane,Rise", status=1)["harm"] == 10


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (
            "Spur Foot End 100 100 120 0 Open",
            "Spur Foot End 100",
            "a.inp:24: the model has no hydraulics",
        ),
        ("End 20 1", "End", "the node 'End' has no elevation"),
        ("Foot End 100 100", "Foot End 100 -5", "refuses the model: Error 2"),
    ],
)
def test_a_model_that_cannot_run_is_refused(nonsep_cli, old, new, words):
    file = nonsep_cli.write(FEEDER.read_text().replace(old, new), "a.inp")
    assert words in nonsep_cli.error("check", file, "--edges", "name=Trunk", "--confirm")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--confirm --min-pressure 20furlongs", "a unit as in 20psi"),
        ("--confirm --min-pressure 0", "give more than 0"),
        ("--confirm --hours 9-3", "runs from 9 to 3"),
        ("--confirm --hours noon", "as in 6-18"),
        ("--min-pressure 20", "--confirm"),
    ],
)
def test_bad_options(nonsep_cli, options, words):
    assert words in nonsep_cli.error(*TRUNK, *options.split())


@pytest.mark.parametrize("option", [("--confirm",), ("--export", "out.inp")])
def test_other_networks_have_no_hydraulics(nonsep_cli, valley, option):
    assert "needs an EPANET model" in nonsep_cli.error("check", valley, "--edges", "0", *option)


def test_a_route_by_its_records(nonsep_cli):
    file = nonsep_cli.write("from,to,length\na,b,1\na,b,5\nb,c,1\nc,a,1\n")
    asked = ("check", file, "--from", "a", "--to", "c", "--route")
    answer = nonsep_cli.json(*asked, "1,2")
    assert (answer["path"], answer["edges"], answer["length"]) == (["a", "b", "c"], [1, 2], 6)
    assert "record 2 does not lead on" in nonsep_cli.error(*asked, "2,1")
    assert "pass a vertex twice" in nonsep_cli.error(*asked, "0,1,3")
    assert "end elsewhere" in nonsep_cli.error(*asked, "0")
