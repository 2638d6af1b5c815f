"""Demand, supplies and the three goals, from the command line."""

import csv
import io
import shlex
import signal
import subprocess

import pytest

from support.paths import PROGRAM, ROOT

PEOPLE = ROOT / "examples/valley-people.csv"
TO_BEACON = ("--from", "Quarry", "--to", "Beacon")
STREETS = (
    "u,v,km,name,kind\na,b,1,High St,main\nb,c,1,High St,main\na,c,5,Ring Rd,bypass\nc,d,1,Lane,\n"
)


def figures(route):
    return route["length"], route["harm"], sorted(route["cut_off"])


def test_the_three_goals_agree(nonsep_cli, valley):
    asked = (valley, *TO_BEACON, "--nodes", PEOPLE)
    routes = nonsep_cli.json("tradeoff", *asked)["routes"]
    assert figures(routes[0]) == (17, 308, ["Farm", "Mill", "Orchard", "Pier"])
    assert figures(routes[-1])[1:] == (12, ["Dune"])
    assert figures(nonsep_cli.json("solve", *asked, "--least-harm")) == figures(routes[-1])
    for route in routes:
        assert figures(nonsep_cli.json("solve", *asked, "--max-harm", route["harm"])) == figures(
            route
        )
        for given in (("--path", ",".join(route["path"])), ("--edges", str(route["edges"])[1:-1])):
            checked = nonsep_cli.json("check", valley, "--nodes", PEOPLE, *given, status=1)
            assert figures(checked) == figures(route)
    assert nonsep_cli.json("solve", *asked, status=1)["status"] == "none"
    assert nonsep_cli.json("exists", *asked, "--max-harm", "0.8%")["exists"]
    assert not nonsep_cli.json("exists", *asked, "--max-harm", "0.7%", status=1)["exists"]


def test_the_side_without_a_supply_is_blamed(nonsep_cli):
    chain = nonsep_cli.write("a b 1\nb c 1\nc d 1\n")
    check = ("check", chain, "--path", "a,b")
    assert nonsep_cli.json(*check, status=1)["cut_off"] == ["a"]
    assert nonsep_cli.json(*check, "--supply", "a", status=1)["cut_off"] == ["b", "c", "d"]
    assert nonsep_cli.json(*check, "--supply", "a", "--supply", "d")["harm"] == 0


def test_avoided_edges_connect_and_closed_ones_do_not(nonsep_cli):
    solve = ("solve", nonsep_cli.write(STREETS), "--from", "a", "--to", "c", "--least-harm")
    assert figures(nonsep_cli.json(*solve)) == (5, 0, [])
    assert figures(nonsep_cli.json(*solve, "--avoid", "kind=Bypass")) == (2, 1, ["b"])
    assert figures(nonsep_cli.json(*solve, "--closed", "record=2")) == (2, 2, ["a", "b"])
    blocked = nonsep_cli.json(*solve, "--avoid", 'name=Ring Rd,"High St"', status=1)
    assert (blocked["reason"], "hint" in blocked) == ("every route takes an avoided edge", False)
    assert nonsep_cli.json(*solve, "--avoid", "kind=bypass")["along"] == ["High St"]
    assert nonsep_cli.json("info", solve[1], "--closed", "km=1.0")["closed"] == 3


@pytest.mark.parametrize(
    "command",
    [
        ("solve",),
        ("exists",),
        ("solve", "--max-harm=0.5"),
        ("solve", "--method", "label", "--max-harm", "0"),
    ],
)
def test_no_safe_path_ends_with_a_command_that_runs(nonsep_cli, valley, command):
    file = nonsep_cli.write(valley.read_text().replace("Beacon", "Bea'con $x"), "my valley.csv")
    run = nonsep_cli.run(command[0], file, *command[1:], "--from", "Quarry", "--to", "Bea'con $x")
    program, *words = shlex.split(run.stdout.splitlines()[-1])
    assert (run.returncode, program) == (1, "nonsep")
    assert nonsep_cli.json(*words)["harm"] == 1


def test_given_demand_overrules_shape_points(nonsep_cli, valley):
    answer = nonsep_cli.json(
        "solve", valley, *TO_BEACON, "--nodes", PEOPLE, "--shape-points", status=1
    )
    assert answer["notes"] == ["the given demand overrules --shape-points"]


def test_a_table_says_what_it_left_out(nonsep_cli, valley):
    table = nonsep_cli.write("Name;People\nMill;1,5\nFarm;2\n", "nodes.csv")
    info = ("info", valley, "--nodes", table)
    assert "--demand People" in nonsep_cli.json(*info)["notes"][0]
    found = nonsep_cli.json(*info, "--demand", "people")
    assert found["total_demand"] == 3.5
    assert "leaves out 9 of the 11 vertices, which get demand 0" in found["notes"][0]
    assert (
        nonsep_cli.json(*info, "--demand", "people", "--missing-demand", 1)["total_demand"] == 12.5
    )


def test_demand_without_a_supply_is_named(nonsep_cli):
    info = nonsep_cli.json("info", nonsep_cli.write("a b 1\nc d 1\n"), "--supply", "a")
    assert info["notes"] == [
        "a demand of 2 has no supply to begin with, and counts in no harm: c, d"
    ]


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ("name,demand\nMill,-1\n", (), "n.csv:2: the demand '-1' of 'Mill' is negative"),
        ("name,demand\nMill,1\nFord,\n", (), "n.csv:3: the demand of 'Ford' is missing"),
        ("name,demand\nMill,many\n", (), "n.csv:2: the demand 'many' of 'Mill' is not a number"),
        ("name,demand\nMill,nan\n", (), "n.csv:2: the demand 'nan'"),
        ('name,demand\nMill,"1,200"\n', (), "--decimal"),
        ("name,demand\nMil,1\n", (), "n.csv:2: there is no vertex 'Mil'; did you mean 'Mill'?"),
        ("name,demand\nMill,1\nMill,2\n", (), "n.csv:3: the vertex 'Mill' has a second row"),
        (
            "name,supply\nMill,maybe\n",
            (),
            "n.csv:2: 'maybe' does not say whether 'Mill' is a supply",
        ),
        ("name,demand\nMill\n", (), "n.csv:2: expected 2 fields"),
        ("Mill,4\n", (), "n.csv:1: expected a header"),
        ("name,load\nMill,1\n", ("--demand", "lod"), "no attribute 'lod'; choose from 'load'"),
        ("name,demand\n", ("--avoid", "kn=3"), "no attribute 'kn'; choose from 'km'"),
        ("name,demand\n", ("--closed", "km=3,77"), "no edge has '77' as its 'km'"),
        ("name,demand\n", ("--closed", "record=15"), "there is no record 15"),
        ("name,demand\n", ("--avoid", "km"), "'km' is no choice of edges"),
        ("name,demand\n", ("--max-harm", "lots"), "--max-harm is 'lots'"),
        ("name,demand\n", ("--max-harm=-2%",), "--max-harm is '-2"),
        ("name,demand\n", ("--supply", "Atlantis"), "--supply: there is no vertex 'Atlantis'"),
        ("name,demand\n", ("--method", "paper"), "knows nothing of harm"),
    ],
)
def test_bad_stakes(nonsep_cli, valley, table, options, message):
    nodes = nonsep_cli.write(table, "n.csv")
    assert message in nonsep_cli.error("solve", valley, *TO_BEACON, "--nodes", nodes, *options)


def test_a_batch_has_the_harm(nonsep_cli, valley):
    options = ("--pairs", "-", "--nodes", PEOPLE, "--least-harm")
    run = nonsep_cli.run("batch", valley, *options, input="Quarry Beacon\nQuarry Nowhere\n")
    good, bad = csv.DictReader(io.StringIO(run.stdout), strict=True)
    assert (good["harm"], good["cut_off"], bad["status"], bad["cut_off"]) == (
        "12",
        "Dune",
        "error",
        "",
    )


def test_a_limit_leaves_a_route_and_bounds(nonsep_cli, valley):
    asked = (valley, *TO_BEACON, "--nodes", PEOPLE, "--time-limit", 0)
    best = nonsep_cli.json("solve", *asked, "--least-harm", status=3)
    assert (best["status"], best["length"], best["stopped_by"]) == ("feasible", 17, "time")
    assert best["harm_bound"] <= 12 < best["harm"]
    assert len(nonsep_cli.json("tradeoff", *asked, status=3)["routes"]) == 1
    assert "not proven (stopped by the time limit)" in nonsep_cli.run("tradeoff", *asked).stdout
    assert nonsep_cli.json("solve", *asked, "--max-harm", 20, status=3)["status"] == "unknown"


def test_ctrl_c_leaves_the_best_routes_so_far():
    hard = ROOT / "tests/data/hard"
    source, target = (hard / "honeycomb.pairs").read_text().split()[:2]
    command = [PROGRAM, "tradeoff", hard / "honeycomb.txt", "--from", source, "--to", target]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(2)
        process.send_signal(signal.SIGINT)
        output = process.communicate(timeout=60)[0]
    assert process.returncode == 3
    assert "not proven (interrupted)" in output
    assert "no route that is missing here is shorter than" in output


def test_a_title_above_the_table_of_vertices_is_skipped(nonsep_cli, valley):
    table = nonsep_cli.write("Census of the valley,\n\nname,demand\nMill,40\nFarm,8\n")
    assert nonsep_cli.json("info", valley, "--nodes", table)["total_demand"] == 48
