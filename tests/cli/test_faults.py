"""Small files that each stand for a kind of wrong answer, above all for a wrong "safe"."""

import json

import pytest

from support.paths import ROOT

FILES = ROOT / "tests/data/faults"
VALLEY = ROOT / "examples/valley.csv"


def notes(answer):
    return " ".join(answer["notes"])


@pytest.mark.parametrize(
    ("line", "harm"),
    [
        ("water/closed-then-number.inp --edges name=P2", 5),
        ("water/pcv-zero.inp --edges name=P2", 5),
        ("water/level-control.inp --edges name=P2", 5),
        ("water/fcv-zero.inp --edges name=P2", 5),
        ("water/control-opens-at-0.inp --edges name=P2", 5),
        ("water/demand-and-inflow.inp --edges name=P2", 5),
        ("water/pump-status-zero.inp --edges name=P2", 5),
        ("water/pump-speed0-open.inp --edges name=P2", 0),
        ("power/dispatchable_load.m --edges name=2-3", 40),
        ("power/reversed_circuit.m --edges name=2-3", 40),
        ("power/fraction.m --edges name=2-3", 40),
        ("power/dead_if.m --edges name=2-3", 40),
        ("power/slack_pmax0.m --edges name=1-2", 0),
        ("power/kw.m --edges name=2-3", 0.4),
        ("power/tie.m --edges name=2-3", 40),
        ("power/tie.m --edges name=3-2", 40),
        (
            "streets/two-points.geojson --edges name=Front --demand people --missing-demand 0 "
            "--supply Shop",
            80,
        ),
    ],
)
def test_the_harm_of_an_outage(ask, line, harm):
    assert ask(f"check {line}")["harm"] == harm


@pytest.mark.parametrize("name", ["oneline_for", "other_result", "calls_script", "spaced_cells"])
def test_code_in_a_case_is_run_or_refused(nonsep_cli, name):
    run = nonsep_cli.run("check", FILES / f"power/{name}.m", "--edges", "name=2-3", "--json")
    assert "savecase" in run.stderr if run.returncode == 2 else json.loads(run.stdout)["harm"] == 40


@pytest.mark.parametrize(
    ("line", "is_safe"),
    [
        ("bollard.osm", False),
        ("farm-only.osm", False),
        ("unknown-highway.osm", False),
        ("walk-motorroad.osm --ways walk", False),
        ("walk-shared-path.osm --ways walk", True),
        ("walk-square.osm --ways walk", True),
    ],
)
def test_who_may_use_a_street(ask, line, is_safe):
    assert ask(f"check streets/{line} --edges name=Front")["safe"] == is_safe


@pytest.mark.parametrize(
    ("line", "note"),
    [
        ("check water/tcv-huge.inp --edges name=P2", "'V'"),
        ("check water/empty-tank.inp --edges name=P2", "'T'"),
        ("check water/numbered-pipes.inp --edges 1", "name=1"),
        ("info water/leakage.inp", "[LEAKAGE]"),
        ("info containers/cut.inp", "units"),
        (
            "check streets/cul-de-sac.osm --edges name=Front --nodes streets/care-home.csv",
            "--supply",
        ),
        ("info streets/bridge-z.geojson", "heights were ignored"),
        ("info streets/crescent.geojson", "1 point (at @200,0)"),
        ("info streets/overpass-timeout.osm", "incomplete"),
        (f"info {VALLEY} --nodes tables/people-total.csv", "total"),
    ],
)
def test_a_note_names_what_an_answer_rests_on(ask, line, note):
    assert note in notes(ask(line))


@pytest.mark.parametrize(
    "name",
    [
        "zero-padding",
        "coords-section",
        "coord-nan",
        "tag-empty",
        "units-blank",
        "status-range",
        "preamble",
        "shift-jis-title",
    ],
)
def test_what_some_epanet_reads_is_read(ask, name):
    total = 6 * 0.0630901964 if name == "units-blank" else 6  # GPM is the default
    assert ask(f"info water/{name}.inp")["total_demand"] == pytest.approx(total)


@pytest.mark.parametrize(
    ("line", "key", "value"),
    [
        (
            "solve core/tie.inp --from S --to T --least-harm --nodes core/tie-nodes.csv",
            "length",
            30,
        ),
        (
            "solve core/long-edges.txt --from 7 --to 5 --supply 3,7 --shape-points --least-harm",
            "harm",
            4,
        ),
        ("solve streets/overlap2.geojson --from @0,0 --to @0,100", "status", "none"),
        ("solve streets/doubled-way.osm --from 1 --to 5", "status", "none"),
        ("info streets/mercator-3395.geojson", "total_length", pytest.approx(500, rel=0.02)),
        ("info streets/esri-102100.geojson", "total_length", pytest.approx(500, rel=0.02)),
        ("info containers/grads-4807.gpkg", "total_length", pytest.approx(1844, abs=1)),
        ("info containers/antimeridian.geojson", "components", 1),
        ("info tables/matrix.xlsx", "total_length", 17),
        ("info tables/matrix.xlsx", "edges", 4),
        ("info tables/partition-first.paj", "format", "pajek"),
        ("info streets/lines-wkt.csv", "format", "wkt"),
        ("info streets/lines-wkt.csv", "components", 1),
        ("info streets/lines.geojsonl", "format", "geojson"),
        ("info streets/josm-deleted.osm", "format", "osm"),
        ("info streets/out-center.osm", "format", "osm"),
        ("info streets/overpass.json", "format", "osm"),
        ("info containers/zip64.xlsx", "components", 1),
        ("info containers/styled-last-row.xlsx", "components", 1),
        ("info containers/appledouble.zip", "components", 1),
    ],
)
def test_figures(ask, line, key, value):
    assert ask(line).get(key) == value


def test_a_street_that_is_drawn_twice_is_not_two_in_a_trench(ask):
    assert "trench" not in notes(ask("info streets/overlap2.geojson"))


def test_info_lists_all_that_have_no_supply(ask):
    assert len(ask("info water/eight-dry.inp")["unsupplied"]) == 8
    assert ask("info water/dry-no-demand.inp")["unsupplied"]


def test_no_safe_where_nobody_is_served(nonsep_cli):
    model = (FILES / "water/control-opens-at-0.inp").read_text().replace("AT TIME 0", "AT TIME 3")
    text = nonsep_cli.run("check", nonsep_cli.write(model), "--edges", "name=P2").stdout
    assert "no demand is served" in text
    assert "safe" not in text


def test_degrees_of_any_datum_are_measured_in_metres(ask):
    answer = ask("solve streets/gda94.graphml --from s --to t --weight geodesic --least-harm")
    assert answer["length"] > 100


def test_a_drawing_in_another_datum_is_moved_or_named(nonsep_cli):
    layer = FILES / "streets/tokyo-datum.geojson"
    nonsep_cli.run("solve", layer, "--from", 1, "--to", 2, "--draw", "o.geojson")
    assert "4301" in json.dumps(json.loads((nonsep_cli.folder / "o.geojson").read_text())["crs"])


def test_a_workbook_serves_as_a_table(ask):
    from_workbook = ask(f"info {VALLEY} --nodes tables/people.xlsx")["total_demand"]
    assert (
        from_workbook == ask(f"info {VALLEY} --nodes tables/people-total.csv")["total_demand"] > 0
    )


@pytest.mark.parametrize("name", ["pairs-reversed.csv", "pairs-extra.csv"])
def test_the_columns_of_pairs_go_by_their_names(nonsep_cli, name):
    header, first = (
        row.split(",") for row in (FILES / "tables" / name).read_text().split("\n")[:2]
    )
    pair = {key.lower(): value for key, value in zip(header, first, strict=True)}
    run = nonsep_cli.run("batch", VALLEY, "--pairs", FILES / "tables" / name, "--json")
    answer = json.loads(run.stdout.splitlines()[0])
    assert answer["source"] == pair.get("from", pair.get("source"))
    assert answer["target"] == pair.get("to", pair.get("target"))


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("power/lines.dss", "OpenDSS"),
        ("power/tiny.raw", "psse2mpc"),
        ("containers/crc.xlsx", "checksum"),
        ("containers/cut-in-length.pbf", "cut off"),
        ("containers/cut-dbf/a.shp", "cut off"),
        ("containers/zero-shp/a.shp", "damaged"),
        ("containers/two-folders.zip", "'2020/roads', '2024/roads'"),
    ],
)
def test_refusals(nonsep_cli, name, message):
    assert message in nonsep_cli.error("info", FILES / name)


def test_a_pair_that_a_method_declines_leaves_the_others(nonsep_cli):
    graph = nonsep_cli.write("a b 1\nb c 1\na c 5\nc d 1\n")
    pairs = nonsep_cli.write("a c\na d\nb c\n", "pairs")
    run = nonsep_cli.run(
        "batch", graph, "--pairs", pairs, "--least-harm", "--method", "strip", "--json"
    )
    answers = [json.loads(line) for line in run.stdout.splitlines()]
    assert ["error" in answer for answer in answers] == [False, True, False]


def test_a_multiplier_among_the_demands_gets_a_note(nonsep_cli):
    model = (FILES / "water/leakage.inp").read_text()
    model = model.replace("[LEAKAGE]\n P2 1 0.5", "[DEMANDS]\n MULTIPLY 2")
    assert "multipl" in notes(nonsep_cli.json("info", nonsep_cli.write(model))).lower()


def test_geometry_between_semicolons_needs_no_quotes(nonsep_cli):
    table = "WKT;name\nLINESTRING (0 0,100 0);High\nLINESTRING (100 0,100 100);Mill\n"
    assert nonsep_cli.json("info", nonsep_cli.write(table))["total_length"] == 200


def test_the_shortest_route_of_least_harm_passes_a_neck(ask):
    line = "solve core/neck.csv --nodes core/neck-nodes.csv --close-junctions --least-harm"
    for ends in ("--from s --to t", "--from t --to s"):
        answer = ask(f"{line} {ends}")
        assert (answer["status"], answer["length"], answer["harm"]) == ("optimal", 13, 110)


def test_equal_halves_have_one_island(ask):
    answer = ask("check core/halves.csv --edges 1")
    assert [island["vertices"] for island in answer["islands"]] == [answer["cut_off"]]


def test_a_shunt_that_is_the_only_load_gets_a_note(nonsep_cli):
    case = (
        "function mpc = c\nmpc.gen = [1 0 0 0 0 1 100 1 9 0];\n"
        "mpc.bus = [1 3 0 0 0 0 1 1 0 110 1 1.1 0.9; 2 1 0 0 5 0 1 1 0 110 1 1.1 0.9];\n"
        "mpc.branch = [1 2 0.01 0.05 0 200 0 0 0 0 1];\n"
    )
    assert "shunt" in notes(nonsep_cli.json("info", nonsep_cli.write(case)))


@pytest.mark.parametrize("method", ["auto", "label", "border"])
def test_a_stopped_search_says_what_is_proven(nonsep_cli, method):
    lanes = ("examples/lanes.csv", "--nodes", "examples/lanes-people.csv", "--close-junctions")
    asked = (*lanes, "--from", "S", "--to", "T", "--method", method, "--json")
    early = json.loads(nonsep_cli.run("solve", *asked, "--least-harm", "--time-limit", "0").stdout)
    assert (early["harm"], early["harm_proven"], early["length_proven"]) == (24, False, True)
    early = json.loads(nonsep_cli.run("tradeoff", *asked, "--time-limit", "0").stdout)
    assert ([route["proven"] for route in early["routes"]], early["missing_harm"]) == ([False], 0)
    whole = json.loads(nonsep_cli.run("tradeoff", *asked).stdout)
    assert [(route["length"], route["harm"]) for route in whole["routes"]] == [(6, 24), (9, 7)]
    assert whole["method"] == method.replace("auto", "label")
