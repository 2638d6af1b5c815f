"""What an owner's layers say is followed, or noted."""

import csv
import io
import json
import shlex
import shutil
import sqlite3
import subprocess

import geopandas
import pyproj
import pytest

from support.layers import AT_CORNER, CORNER, RING, layer, named
from support.paths import PROGRAM, ROOT

FILES = ROOT / "tests/data/faults/gis"
ON_RING = f"gis/ring.geojson --supply {AT_CORNER} --nodes gis/homes.csv"
ON_PIPES = f"gis/pipes.geojson --supply {AT_CORNER}"


def notes(answer):
    return " ".join(answer["notes"])


def shut(answer):
    return [valve["name"] for valve in answer["valves"]]


@pytest.mark.parametrize(
    ("valves", "customers", "to_shut"),
    [
        ("closed.geojson --closed-valves status=closed", ["K1"], ["V1", "V2"]),
        ("closed.geojson --closed-valves V3", ["K1"], ["V1", "V2"]),
        ("closed.geojson --closed-valves V3 --restore V3", [], ["V1", "V2"]),
        ("closed.geojson --closed-valves V3 --restore all", [], ["V1", "V2"]),
        ("closed.geojson --closed-valves V3 --skip-valves V3", [], ["V1", "V2"]),
        ("air.geojson --skip-valves 'type=air release'", ["K1"], ["V1", "V3"]),
        ("air.geojson --skip-valves V2", ["K1"], ["V1", "V3"]),
        ("stuck.geojson --broken operable=0", ["K1"], ["V1", "V3"]),
        ("twice.geojson --broken V2", [], ["V1", "V2b"]),
    ],
)
def test_the_state_of_valves(ask, valves, customers, to_shut):
    answer = ask(f"check {ON_RING} --edges name=P2 --valves gis/valves-{valves}")
    assert (answer["customers"], shut(answer)) == (customers, to_shut)
    assert answer.get("valves_to_open", []) == (["V3"] if "restore" in valves else [])


@pytest.mark.parametrize(
    ("column", "usual", "odd", "option"),
    [
        ("status", "open", "closed", "--closed-valves"),
        ("NormalPosition", "Open", "Closed", "--closed-valves"),
        ("closed", False, True, "--closed-valves"),
        ("is_open", 1, 0, "--closed-valves"),
        ("stellung", "offen", "geschlossen", "--closed-valves"),
        ("type", "gate", "air release", "--skip-valves"),
        ("ValveType", "Sluice", "Washout", "--skip-valves"),
        ("fk_valve_function", 6101, 6102, "--skip-valves"),
        ("operable", 1, 0, "--broken"),
        ("condition", "good", "seized", "--broken"),
    ],
)
def test_a_column_that_looks_like_a_state_is_never_passed_over(
    nonsep_cli, ask, run_line, column, usual, odd, option
):
    odd_one = "V3" if option == "--closed-valves" else "V2"
    places = {"V1": (105, 0), "V2": (195, 0), "V3": (150, 100)}
    valves = [({"name": n, column: odd if n == odd_one else usual}, p) for n, p in places.items()]
    line = f"{ON_RING} --valves {nonsep_cli.write(layer(valves), 'v.geojson')}"
    answer = ask(f"check {line} --edges name=P2")
    assert (answer["safe"], [caution["harm"] for caution in answer["cautions"]]) == (True, [1])
    assert f"{option} " in notes(answer)
    assert repr(column) in run_line(f"rank {line}").stderr
    assert repr(column) in run_line(f"batch {line} --pairs {nonsep_cli.write('1 2')}").stderr


def test_a_caution_comes_only_where_it_changes_the_answer(ask):
    answer = ask(f"check {ON_RING} --edges name=P3 --valves gis/valves-closed.geojson")
    assert (answer["harm"], answer.get("cautions", [])) == (1, [])


def test_a_valve_on_a_junction_goes_to_its_recorded_pipe(ask):
    answer = ask(
        f"check {ON_PIPES} --nodes gis/homes.csv --edges name=P2 --valves gis/valves-ends.csv"
    )
    assert (answer["safe"], shut(answer)) == (True, ["V1", "V2"])


@pytest.mark.parametrize(
    ("work", "is_safe"),
    [
        ("--edges name=P2", False),
        ("--at P2", True),
        ("--at @500150,5540004", True),
        ("--at @500101,5539999", False),
        ("--at P2@99%", False),
    ],
)
def test_a_dig_shuts_only_its_segment(ask, work, is_safe):
    answer = ask(
        f"check {ON_PIPES} --nodes gis/homes.csv --valves gis/valves-set-back.geojson {work}"
    )
    assert answer["safe"] is is_safe
    assert ("P2 spans 3 segments" in notes(answer)) == ("--edges" in work)


def test_the_recorded_pipe_outranks_the_nearest(nonsep_cli, ask):
    line = f"check {ON_PIPES} --edges name=P2 --nodes"
    assert ask(f"{line} gis/homes-recorded.csv")["customers"] == ["K1"]
    homes = nonsep_cli.write("name,main,x,y\nK1,P2,500203,5540007\nK2,P4,500150,5540103\n", "h.csv")
    answer = ask(f"{line} {homes}")
    assert (answer["safe"], answer["cautions"][0]["harm"]) == (True, 1)
    assert "--link-column main" in notes(answer)
    assert ask(f"{line} {homes} --link-column main")["customers"] == ["K1"]


@pytest.mark.parametrize(
    "table",
    [
        "id,easting,northing\n1,500150,5540003\n",
        "id,X_COORD,Y_COORD\n1,500150,5540003\n",
        "id,lat,long\n1,50.01224,9.00209\n",
        "id,geometry\n1,POINT (500150 5540003)\n",
        'id,x,y\n1,"500,150.0","5,540,003.0"\n',
        'id,remark,x,y\n1,"40 m, 20 mm, 84 t",500150,5540003\n',
        "id;x;y\n1;500150,5;5540003,5\n",
    ],
)
def test_rows_with_places_are_customers_whatever_their_ids(nonsep_cli, ask, table):
    homes = nonsep_cli.write(table, "homes.csv")
    assert ask(f"check {ON_PIPES} --edges name=P2 --nodes {homes}")["customers"] == ["1"]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("id,x,y\n1,5540003,500150\n", "swapped"),
        ("id,lon,lat\n1,50.01224,9.00209\n", "swapped"),
        ("id,x,y\n1,9.00209,50.01224\n", "longitude"),
        ("id,x,y\n1,3500220,5541790\n", "system"),
        ('id,x,y\n1,"50,01,50","5,540,003"\n', "50,01,50"),
        ("Who,Where,\nid,x,y\n1,500150,5540003\n", "second header"),
        ("id,x,y\n", "no rows"),
        ("id,x,y\n,m,m\n1,500150,5540003\n", "units"),
    ],
)
def test_points_that_cannot_lie_on_the_network_are_refused(nonsep_cli, run_line, table, cause):
    run = run_line(f"check {ON_PIPES} --edges name=P2 --nodes {nonsep_cli.write(table, 'h.csv')}")
    assert (run.returncode, "h.csv" in run.stderr, cause in run.stderr) == (2, True, True), (
        run.stderr
    )


def test_degrees_are_refused_on_a_model_with_local_coordinates(run_line):
    run = run_line(
        f"check {ROOT}/examples/town.inp --nodes gis/homes-degrees.csv --edges name=P-28"
    )
    assert (run.returncode, "local" in run.stderr) == (2, True)


@pytest.mark.parametrize(
    ("epsg", "corner"),
    [
        (27700, (530_000, 180_000)),
        (28992, (121_000, 487_000)),
        (2056, (2_540_000, 1_151_000)),
        (31467, (3_500_000, 5_540_000)),
        (31370, (150_000, 170_000)),
        (27572, (600_000, 2_428_000)),
        (7405, (530_000, 180_000)),
        (30169, (-8_000, -35_000)),
    ],
)
def test_all_that_is_laid_over_a_network_gets_its_datum_shift(nonsep_cli, ask, epsg, corner):
    system = pyproj.CRS(epsg).to_2d()
    shift = pyproj.Transformer.from_crs(system, 4326, always_xy=True).transform

    def degrees(x, y):
        return shift(corner[0] + x, corner[1] + y)

    def points(places, name):
        in_degrees = {key: degrees(*place) for key, place in places.items()}
        return nonsep_cli.write(named(in_degrees, epsg=4326, corner=(0, 0)), name)

    pipes = nonsep_cli.write(named(RING, epsg=epsg, corner=corner), "pipes.geojson")
    homes = "name,lon,lat\nK1,{},{}\n".format(*degrees(203, 50))
    course = {"type": "LineString", "coordinates": [degrees(200, y) for y in range(0, 101, 20)]}
    answer = ask(
        f"check {pipes} --nodes {nonsep_cli.write(homes, 'homes.csv')} --reach 4 "
        f"--supplies {points({'Tank': (0, 0)}, 'tank.geojson')} "
        f"--valves {points({'V1': (180, 0), 'V2': (180, 100)}, 'valves.geojson')} "
        f"--course {nonsep_cli.write(json.dumps(course), 'course.geojson')}"
    )
    assert (answer["edge_names"], answer["customers"], shut(answer)) == (
        ["P3"],
        ["K1"],
        ["V1", "V2"],
    )


def test_a_customer_on_a_dug_pipe_is_never_served(nonsep_cli, ask, run_line):
    line = "gis/pipes.geojson --nodes gis/homes.csv"
    assert ask(f"check {line} --edges name=P3")["customers"] == ["K1"]
    assert "no supply" in run_line(f"rank {line}").stderr
    assert "no supply" in run_line(f"batch {line} --pairs {nonsep_cli.write('1 2')}").stderr


def test_pipes_go_by_the_owners_ids(ask, run_line):
    line = "gis/pipes-by-id.geojson --supplies gis/tank.geojson"
    assert ask(f"check {line} --edges id=701")["edge_names"] == ["701"]
    assert "--" not in run_line(f"rank {line}").stdout.split("\n\n")[0]


def test_vertices_are_taken_out_and_ranked(ask):
    line = f"{ROOT}/examples/valley.csv --supply Quarry --nodes {ROOT}/examples/valley-people.csv"
    rows = ask(f"rank {line} --by vertex")["outages"]
    assert (rows[0]["vertex"], len({row["harm"] for row in rows}) > 2) == ("Quarry", True)
    for row in rows:
        assert ask(f"check {line} --vertices {row['vertex']}")["harm"] == row["harm"]


def test_the_customers_to_warn_keep_the_owners_columns(nonsep_cli, run_line):
    homes = nonsep_cli.write(
        'account,phone,x,y\n007,"=1+1, ext. 2",500150,5540003\n008,,500150,5540103\n', "homes.csv"
    )
    run = run_line(f"check {ON_PIPES} --nodes {homes} --at P2 --csv")
    (row,) = csv.DictReader(io.StringIO(run.stdout))
    assert (run.returncode, row["account"], row["phone"]) == (1, "007", "'=1+1, ext. 2")


def test_every_defect_is_at_its_place(nonsep_cli, run_line):
    misses = {f"M{x}": [(x, 0.3), (x, 30)] for x in (20, 40, 60)}
    pipes = nonsep_cli.write(named(RING | misses), "pipes.geojson")
    valves = {"V1": (110, 0), "V2": (190, 0), "V3": (200, 50), "Stray": (150, 50)}
    homes = nonsep_cli.write(
        "name,link,x,y\nFar,P1,500203,5540090\nNear,P3,500203,5540050\n", "h.csv"
    )
    run = run_line(
        f"info {pipes} --valves {nonsep_cli.write(named(valves), 'v.geojson')} --nodes {homes} "
        f"--supply {AT_CORNER} --defects defects.geojson"
    )
    assert run.returncode == 0, run.stderr
    found = geopandas.read_file(nonsep_cli.folder / "defects.geojson").to_crs(32632)
    places = {
        (row.kind, round(row.geometry.x - CORNER[0]), round(row.geometry.y - CORNER[1]))
        for row in found.itertuples()
    }
    assert {place for place in places if place[0] != "island"} == {
        *(("near_miss", x, 0) for x in (20, 40, 60)),
        ("stray_valve", 150, 50),
        ("doubtful_customer", 203, 90),
    }
    assert sorted(x for kind, x, _ in places if kind == "island") == [20, 40, 60]


@pytest.fixture
def utility(nonsep_cli):
    for name, file in {"pipe": "ring", "valve": "valves-closed", "tank": "tank"}.items():
        frame = geopandas.read_file(FILES / f"{file}.geojson")
        frame.to_file(nonsep_cli.folder / "u.gpkg", layer=name, SPATIAL_INDEX="NO")
    return (
        "check u.gpkg:pipe --supplies u.gpkg:tank --valves u.gpkg:valve --nodes gis/homes.csv "
        "--closed-valves status=closed --at P2"
    )


def test_one_geopackage_gives_every_layer(ask, run_line, utility):
    assert ask(utility)["customers"] == ["K1"]
    run = run_line(utility.replace(":valve", ":valves"))
    assert (run.returncode, "'valve'" in run.stderr) == (2, True)


def test_edits_that_are_still_in_the_write_ahead_log_are_read(nonsep_cli, ask, utility):
    editor = sqlite3.connect(nonsep_cli.folder / "u.gpkg", isolation_level=None)
    editor.execute("PRAGMA journal_mode=WAL")
    editor.execute("UPDATE valve SET status = iif(name = 'V1', 'closed', 'open')")
    editor.execute("BEGIN")
    editor.execute("UPDATE valve SET status = 'closed'")
    editor.execute("PRAGMA cache_flush")
    assert (nonsep_cli.folder / "u.gpkg-wal").stat().st_size > 0
    answer = ask(utility)
    editor.close()
    assert (answer["customers"], shut(answer)) == ([], ["V2"])


def test_splitting_an_edge_changes_no_length(nonsep_cli, ask):
    lengths = {"P1": 0.7, "P2": 0.3, "P3": 0.1, "P4": 0.1, "P5": 0.1}
    pipes = layer([({"name": name, "length": lengths[name]}, RING[name]) for name in RING])
    homes = named({f"K{x}": (x, 1) for x in (113, 137, 171)})
    line = f"{nonsep_cli.write(pipes, 'p.geojson')} --weight length --supply {AT_CORNER}"
    answer = ask(f"check {line} --nodes {nonsep_cli.write(homes, 'h.geojson')} --edges name=P2")
    assert answer["length"] == 0.3


@pytest.mark.parametrize("name", ["a\tb", "a\nb", "it's", "$(x)"])
def test_a_suggested_command_runs_whatever_the_names(nonsep_cli, name):
    rows = io.StringIO()
    csv.writer(rows).writerows([("from", "to"), ("s", name), (name, "t"), (name, "u")])
    run = nonsep_cli.run("rank", nonsep_cli.write(rows.getvalue(), "n.csv"), "--by", "vertex")
    command = run.stdout.split("row:\n")[1].strip().replace("nonsep", shlex.quote(str(PROGRAM)), 1)
    checked = subprocess.run(
        [shutil.which("bash"), "-c", f"{command} --json"],
        cwd=nonsep_cli.folder,
        capture_output=True,
    )
    assert json.loads(checked.stdout)["vertices"] == [name]


@pytest.mark.parametrize("line", [RING["P1"], [(0, 0), (50, 9), (100, 0)]])
@pytest.mark.parametrize("columns", ["", "--source-column u --target-column v"])
def test_a_new_pipe_may_lie_where_an_abandoned_one_does(nonsep_cli, ask, line, columns):
    pipes = [
        ({"name": "Old", "status": 3, "u": "a", "v": "b"}, line),
        ({"name": "New", "status": 1, "u": "b", "v": "a"}, line[::-1]),
        ({"name": "Copy", "status": 1, "u": "a", "v": "b"}, line),
    ]
    file = nonsep_cli.write(layer(pipes), "pipes.geojson")
    answer = ask(f"check {file} {columns} --supply {AT_CORNER} --closed status=3 --edges name=New")
    assert (answer["harm"], "trench" in notes(answer)) == (1, False)


@pytest.mark.parametrize(
    ("branch", "valve"),
    [
        ([(150, 0.0004), (150, 30)], {"name": "V"}),
        ([(150, 0), (150, 30)], {"name": "V", "link": "Main"}),
    ],
)
def test_a_valve_at_a_branch_gets_a_caution(nonsep_cli, ask, branch, valve):
    main = [(100, 0), *([(150, 0)] if "link" in valve else []), (200, 0)]
    pipes = named({"Feed": [(300, 0), (200, 0)], "Main": main, "Branch": branch})
    valves = layer([(valve, (150, 0)), ({"name": "W"}, (250, 0))])
    homes = named({"K": (150, 31) if "link" in valve else (180, -5)})
    answer = ask(
        f"check {nonsep_cli.write(pipes, 'p.geojson')} --supply @500300,5540000 --at Main@20% "
        f"--valves {nonsep_cli.write(valves, 'v.geojson')} "
        f"--nodes {nonsep_cli.write(homes, 'h.json')}"
    )
    assert (answer["safe"], [caution["harm"] for caution in answer["cautions"]]) == (True, [1])
