"""Places in the planner's own words, and the aids to typing them."""

import json
import os
import subprocess

import pytest

from support.paths import PROGRAM, ROOT

TOWN = ROOT / "examples/town.inp"
VILLAGE = ROOT / "examples/village.osm"


def found(nonsep_cli, file, name):
    return nonsep_cli.json("solve", file, "--from", name, "--to", name)["path"][0]


def refusal(nonsep_cli, file, name):
    return nonsep_cli.error("solve", file, "--from", name, "--to", name)


@pytest.mark.parametrize(
    "name",
    [
        "High Street & Alder Way",
        "Alder Way & High Street",
        "high street and ALDER WAY",
        "High Street&Alder Way",
        "High Street & Alder Way (id:31)",
    ],
)
def test_a_junction_goes_by_its_streets(nonsep_cli, name):
    assert found(nonsep_cli, VILLAGE, name) == "31"


def test_whatever_is_printed_is_taken(nonsep_cli):
    every = ",".join(map(str, range(nonsep_cli.json("info", VILLAGE)["records"])))
    table = nonsep_cli.run("check", VILLAGE, "--edges", every, "--close-junctions", "--csv").stdout
    printed = dict(line.split(",")[:2] for line in table.splitlines()[1:])
    assert len(printed) > 10
    assert printed["62"] == "Well Close (end) (id:62)"
    for vertex, name in printed.items():
        assert found(nonsep_cli, VILLAGE, name) == vertex
    twice = nonsep_cli.error("solve", VILLAGE, "--from", "Well Close (end)", "--to", 31)
    assert f"'{printed['62']}'" in twice


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Station Road", "choose from 'Station Road & "),
        ("Well Close (end)", "fits several dead ends"),
        ("High Street & Station Road", "two streets that do not meet"),
        ("Hihg Street & Alder Wey", "did you mean 'High Street & Alder Way'?"),
        ("@50.002,8.0", "look swapped: longitude comes first, as in @8,50.002"),
        ("@9,51", "km from the network; give @LON,LAT from @7.99985,49.99988 to "),
    ],
)
def test_a_doubtful_place_is_refused(nonsep_cli, name, words):
    assert words in refusal(nonsep_cli, VILLAGE, name)


def test_letter_case_counts_only_where_it_tells_vertices_apart(nonsep_cli):
    assert found(nonsep_cli, TOWN, "hospital") == "Hospital"
    file = nonsep_cli.write("Mill mill\n")
    assert found(nonsep_cli, file, "mill") == "mill"
    assert "choose from 'Mill', 'mill'" in refusal(nonsep_cli, file, "MILL")


@pytest.mark.parametrize("file", [TOWN, VILLAGE])
def test_info_has_the_extent_places_to_try_and_a_map(nonsep_cli, tmp_path, file):
    info = nonsep_cli.json("info", file, "--draw", "o.svg", "--draw", "o.geojson")
    assert len({found(nonsep_cli, file, name) for name in info["places"]}) == 4
    features = json.loads((tmp_path / "o.geojson").read_text())["features"]
    lines = [f["geometry"]["coordinates"] for f in features if f["properties"]["kind"] == "edge"]
    xs, ys = zip(*(point for line in lines for point in (line[0], line[-1])), strict=True)
    assert (len(lines), info["extent"]) == (info["edges"], [min(xs), min(ys), max(xs), max(ys)])
    assert f"<title>{file.name}</title>" in (tmp_path / "o.svg").read_text()


def test_coordinates_without_lengths_point_to_geodesic(nonsep_cli):
    nodes = "node [id 1 lon 0 lat 0] node [id 2 lon 1 lat 0]"
    file = nonsep_cli.write(f"graph [{nodes} edge [source 1 target 2]]")
    assert "--weight geodesic" in nonsep_cli.json("info", file)["notes"][0]
    assert nonsep_cli.json("info", file, "--unweighted")["notes"] == []


def test_own_units(nonsep_cli):
    model = "[JUNCTIONS]\nJ 0 12.5\n[RESERVOIRS]\nR 9\n[PIPES]\nP R J 1000 8 100\n[END]\n"
    asked = ("solve", nonsep_cli.write(model), "--from", "R", "--to", "J", "--own-units")
    answer = nonsep_cli.json(*asked, "--max-harm", 12.5)
    assert [answer[key] for key in ("length", "length_unit", "harm", "demand_unit")] == [
        1000,
        "ft",
        12.5,
        "GPM",
    ]
    assert nonsep_cli.run(*asked, "--max-harm", 12).returncode == 1


@pytest.mark.parametrize(
    ("line", "meant"),
    [
        ("solve x --form a --to b", "--from"),
        ("solve x --least", "--least-harm"),
        ("check x --valve=v.csv", "--valves"),
        ("slove x", "solve"),
        ("help rnak", "rank"),
    ],
)
def test_a_slip_gets_a_suggestion(nonsep_cli, line, meant):
    assert f"did you mean '{meant}'?" in nonsep_cli.error(*line.split())


def test_no_guess_is_better_than_a_wild_one(nonsep_cli):
    assert "it belongs to `solve`, `batch`" in nonsep_cli.error("check", "x", "--least-harm")
    assert "did you mean" not in nonsep_cli.error("solve", "x", "--zzz")


def test_help_is_a_command(nonsep_cli):
    assert nonsep_cli.run("help").stdout == nonsep_cli.run("--help").stdout != ""
    assert "--top" in nonsep_cli.run("help", "rank", check=True).stdout


SHELLS = {
    "bash": "COMP_WORDS=({0}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _nonsep nonsep; "
    'echo "${{COMPREPLY[@]}}"',
    "zsh": "compadd() {{ echo ${{(M)@:#$words[-1]*}} }}; words=({0}); CURRENT=$#words; _nonsep",
}


@pytest.mark.parametrize("shell", SHELLS)
@pytest.mark.parametrize(
    ("line", "offered"), [("ra", "rank"), ("rank x --to", "--top"), ("rank x --by va", "valve")]
)
def test_completion(shell, line, offered):
    script = f'compdef() {{ :; }}; eval "$(nonsep completion {shell})"; '
    run = subprocess.run(
        [shell, "-c", script + SHELLS[shell].format(f"nonsep {line}")],
        env={**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"},
        capture_output=True,
        text=True,
    )
    assert (run.stdout.split(), run.stderr) == ([offered], "")


def test_a_long_trade_off_prints_a_selection(nonsep_cli):
    # Each stage may be passed quickly, which cuts its middle off, or slowly.
    edges = "".join(f"{i} m{i} 1\nm{i} {i + 1} 1\n{i} {i + 1} {2 + 2**i}\n" for i in range(6))
    demand = "name,demand\n" + "".join(f"m{i},{2**i}\n" for i in range(6))
    files = nonsep_cli.write(edges), "--nodes", nonsep_cli.write(demand, "nodes.csv")
    asked = ("tradeoff", *files, "--supply", 0, "--from", 0, "--to", 6)
    *table, last = nonsep_cli.run(*asked).stdout.splitlines()[2:]
    assert (len(table), table[0].split()[0], table[-1].split()[0]) == (15, "1", "64")
    assert last.startswith("These are 15 of 64 routes. --json lists all")
    assert len(nonsep_cli.json(*asked)["routes"]) == 64


def test_the_examples_come_with_the_program(nonsep_cli, tmp_path):
    asked = ("info", "examples/town.inp", "--valves", "examples/town-valves.csv")
    built_in = nonsep_cli.json(*asked)
    assert "comes with nonsep" in built_in["notes"].pop(0)
    nonsep_cli.run("examples", check=True)
    assert (tmp_path / "examples/town.inp").read_bytes() == TOWN.read_bytes()
    assert nonsep_cli.json(*asked) == built_in
    (tmp_path / "examples/town.inp").write_text("mine yours\n")
    nonsep_cli.run("examples", check=True)
    assert nonsep_cli.json("info", "examples/town.inp")["vertices"] == 2
