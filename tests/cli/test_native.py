"""Models, maps and layers, as their owners keep them."""

import json
import shutil
import sqlite3
import subprocess
import zipfile

import pytest

from support.paths import ROOT

RING = (ROOT / "tests/data/native/ring.inp").read_text()
LINES = ROOT / "tests/data/native/lines.geojson"
GRID = (ROOT / "examples/grid.m").read_text()
VILLAGE = ROOT / "examples/village.osm"
DEGREE = 111_195.08


def counts(info):
    return info["vertices"], info["edges"] + info["loops"]


def notes(answer):
    return "\n".join(answer["notes"])


def collection(*lines, **members):
    features = [
        {
            "type": "Feature",
            "properties": {},
            "geometry": {"type": "LineString", "coordinates": line},
        }
        for line in lines
    ]
    return json.dumps({"type": "FeatureCollection", **members, "features": features})


def epsg(code):
    return {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{code}"}}


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        (
            "Net3.inp",
            {
                "counts": (97, 119),
                "total_length": 65748.957,
                "total_demand": 192.558,
                "supplies": 5,
                "closed": 2,
            },
        ),
        (
            "ky4.inp",
            {
                "counts": (964, 1158),
                "total_length": 260241.035,
                "total_demand": 65.651,
                "supplies": 5,
                "closed": 1,
            },
        ),
        ("ky4_pipes.geojson", {"counts": (962, 1156)}),
        ("pglib_opf_case118_ieee.m", {"counts": (118, 186), "total_demand": 4242, "supplies": 19}),
        (
            "pglib_opf_case1354_pegase.m",
            {"counts": (1354, 1991), "total_demand": 74146.01, "supplies": 260},
        ),
        ("Helsinki.osm.pbf", {"counts": (1437, 1500), "total_length": 21125}),
        ("Cogentco.graphml", {"counts": (197, 245)}),
        ("bubenec.gpkg", {"counts": (29, 35)}),
    ],
)
def test_public_files_have_their_own_libraries_counts(nonsep_cli, native_file, file, expected):
    info = nonsep_cli.json("info", native_file(file))
    assert counts(info) == expected["counts"]
    for key in expected.keys() - {"counts"}:
        assert info[key] == pytest.approx(expected[key], rel=3e-5), key


def test_an_epanet_model(nonsep_cli):
    file = nonsep_cli.write(
        RING.replace("Main St", "Hauptstraße 1").replace("\n", "\r\n").encode("cp1252")
    )
    info = nonsep_cli.json("info", file)
    assert (*counts(info), info["supplies"], info["closed"]) == (5, 6, 2, 2)
    assert (info["total_length"], info["total_demand"]) == pytest.approx((762, 60 * 0.0630901964))
    assert "negative demand of 1 junction" in notes(info)
    assert "water passes only one way through 3 pumps" in notes(info)
    route = nonsep_cli.json("solve", file, "--from", "Well", "--to", "B", "--least-harm")
    assert (route["along"], route["cut_off"]) == (["Hauptstraße 1", "P2"], ["A", "B"])
    assert nonsep_cli.json("check", file, "--edges", "tag=old", status=1)["cut_off"] == ["B"]
    assert nonsep_cli.json("check", file, "--edges", "tag=old", "--one-way", "no")["safe"]


@pytest.mark.parametrize(
    ("unit", "litres", "metres"),
    [
        ("CFS", 28.3168, 0.3048),
        ("MGD", 43.8126, 0.3048),
        ("IMGD", 52.6168, 0.3048),
        ("AFD", 14.2764, 0.3048),
        ("LPS", 1, 1),
        ("LPM", 1 / 60, 1),
        ("MLD", 11.5741, 1),
        ("CMH", 1 / 3.6, 1),
        ("CMD", 1 / 86.4, 1),
        ("CMS", 1000, 1),
    ],
)
def test_every_unit_of_flow(nonsep_cli, unit, litres, metres):
    info = nonsep_cli.json("info", nonsep_cli.write(RING.replace("GPM", unit)))
    assert (info["total_demand"], info["total_length"]) == pytest.approx(
        (60 * litres, 2500 * metres), rel=1e-5
    )


def test_a_matpower_case(nonsep_cli):
    info = nonsep_cli.json("info", nonsep_cli.write(GRID))
    assert (*counts(info), info["total_demand"], info["supplies"], info["closed"]) == (
        9,
        14,
        339,
        2,
        1,
    )
    assert (info["weight"], info["demand_unit"]) == (None, "MW")
    odd = GRID.replace(
        "  5 89 0 50 -50 1 100 1 120 0;",
        "%{\n]; mpc = 1\n%}\n 5, 89, 0, 50, ... it's\n -50 1 100 1 0 0",
    )
    odd = odd.replace("  8 1 9 ", "  8 4 9 ").replace("'Dam'", "'O''Dam; 50%'")
    info = nonsep_cli.json("info", nonsep_cli.write(odd), "--weight", "reactance")
    assert (info["supplies"], info["closed"], info["total_length"]) == (1, 2, pytest.approx(0.89))
    assert "no supply to begin with, and counts in no harm: Glen" in notes(info)
    assert nonsep_cli.json("check", "input", "--path", "O'Dam; 50%,Castle")["harm"] == 0


@pytest.mark.parametrize(
    "code",
    [
        "mpc.branch(3, BR_STATUS) = 0;",
        "mpc.branch(3, 11) = 0",
        "mpc.branch(2, :) = [];",
        "mpc.gen(:, [PG PMAX]) = 0;",
        "mpc = toggle(mpc);",
        "mpc.branch = mpc.branch(1:4, :);",
        "if x, mpc.gen = [1 0 0 0 0 1 100 1 1 0]; end",
    ],
)
def test_code_that_may_change_a_case_is_refused(nonsep_cli, code):
    error = nonsep_cli.error("info", nonsep_cli.write(GRID + code))
    assert f"input:{GRID.count(chr(10)) + 1}: the code" in error
    assert "savecase" in error


def test_code_that_scales_a_case_gets_a_note(nonsep_cli):
    info = nonsep_cli.json(
        "info", nonsep_cli.write(GRID + "mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD])' / 1e3;")
    )
    assert "was not run" in notes(info)
    assert info["demand_unit"] is None


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (RING.replace("A     B", "A     X"), "input:4: there is no node 'X'"),
        (RING.replace("500 ", "5,5 "), "input:4: expected a length but found '5,5'"),
        (RING.replace("500 ", "-50 "), "input:4: "),
        (RING.replace("P3 ", "P2 "), "input:5: a second link has the id 'P2'"),
        (RING.replace("P4 open", "P9 open"), "input:8: there is no link 'P9'"),
        (RING.replace("0 CV", "0 shut"), "input:4: expected OPEN, CLOSED or CV"),
        (RING.replace("[VALVES]", "[VLAVES]"), "EPANET has no section '[VLAVES]'"),
        (RING.replace("GPM", "BPD"), "expected a unit of flow"),
        (GRID.replace("  6 8 ", "  6 88 "), "there is no bus '88'"),
        (
            GRID.replace("  6 8 0.008", "  6 8"),
            "expected 11 values in this row of 'branch' but found 10",
        ),
        (GRID[:-200], "a bracket is not closed"),
        (collection([[0, 0]]), "feature 0 has a line of one point"),
        (collection([[0, 0], [1, "2"]]), "expected a coordinate"),
        (collection([0, 0]), "not those of a LineString"),
        (collection(), "there are no lines"),
        (VILLAGE.read_text()[:900], "input:21: the XML is not well-formed"),
        ("graph {\n a -- b\n b -> c }", "input:3: Graphviz finds fault"),
        ("graph {" + "{" * 200 + "}" * 201, "100"),
        (
            "graph { {%s} -- {%s} }" % ((" ".join(map(str, range(1100))),) * 2),
            "more edges than the limit",
        ),
        ("*Vertices 2\n*Edges\n1 3\n", "input:3: the vertex '3'"),
        ("*Vertices 2\n*Matrix\n0 1\n1\n", "cells"),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_models(nonsep_cli, text, message):
    assert message in nonsep_cli.error("info", nonsep_cli.write(text))


def test_lines_join_where_they_share_a_point(nonsep_cli):
    info = nonsep_cli.json("info", LINES)
    assert (counts(info), info["length_unit"]) == ((5, 5), "m")
    for part in ("near misses", "from 1.2 m", "'Polygon'", "--weight cost"):
        assert part in notes(info)
    assert counts(nonsep_cli.json("info", LINES, "--snap", 1)) == (5, 5)
    assert counts(nonsep_cli.json("info", LINES, "--snap", 2)) == (5, 6)
    route = ("solve", LINES, "--from", "Depot", "--to", "@0.0021,0", "--max-harm", "100%")
    found = nonsep_cli.json(*route)
    assert (found["length"], found["along"]) == (pytest.approx(0.002 * DEGREE), ["Long Road"])
    assert "11.1 m away" in notes(found)
    assert nonsep_cli.json(*route, "--weight", "cost")["length"] == pytest.approx(5 + 4)
    assert (
        nonsep_cli.json("info", LINES, "--demand", "people", "--missing-demand", 0)["total_demand"]
        == 7
    )


def test_lines_that_cross_retrace_or_share_a_trench(nonsep_cli):
    def count(*lines):
        return counts(nonsep_cli.json("info", nonsep_cli.write(collection(*lines))))

    east, north = [[0, 1], [1, 1], [2, 1]], [[1, 0], [1, 1], [1, 2]]
    assert count(east, north) == (5, 4)
    assert count(east[::2], north[::2]) == (4, 2)
    assert count(east, east[::-1]) == (2, 1)
    assert count(east, [*east[:2], [1, 2]]) == (3, 2)


@pytest.mark.parametrize(
    ("members", "length", "unit"),
    [
        ({"crs": epsg(32633)}, 1000, "m"),
        ({"crs": epsg(2263)}, 304.8006, "m"),
        ({"crs": epsg(3857)}, 647.3, "m"),
        ({}, 1000, None),
    ],
)
def test_lengths_follow_the_coordinate_system(nonsep_cli, members, length, unit):
    text = collection([[500_000, 6_378_137], [501_000, 6_378_137]], **members)
    info = nonsep_cli.json("info", nonsep_cli.write(text))
    assert (info["total_length"], info["length_unit"]) == (pytest.approx(length, rel=1e-4), unit)


def test_lines_join_by_named_ends(nonsep_cli):
    layer = json.loads(collection([[0, 0], [1, 0]], [[2, 0], [1.01, 0]]))
    for feature, ends in zip(layer["features"], ("ab", "bc"), strict=True):
        feature["properties"] = dict(zip(("from", "to"), ends, strict=True))
    file = nonsep_cli.write(json.dumps(layer))
    assert "--source-column from --target-column to" in notes(nonsep_cli.json("info", file))
    assert counts(
        nonsep_cli.json("info", file, "--source-column", "from", "--target-column", "to")
    ) == (3, 2)


def test_openstreetmap(nonsep_cli):
    info = nonsep_cli.json("info", VILLAGE)
    assert (counts(info), info["total_demand"]) == ((24, 31), 17)
    assert "12 ways that fit 'drive'" in notes(info)
    assert counts(nonsep_cli.json("info", VILLAGE, "--ways", "walk")) == (24, 32)
    assert counts(nonsep_cli.json("info", VILLAGE, "--ways", "highway=secondary")) == (5, 4)
    assert "no way fits 'railway'" in nonsep_cli.error("info", VILLAGE, "--ways", "railway")
    clipped = nonsep_cli.json(
        "info", nonsep_cli.write(VILLAGE.read_text().replace('<node id="13"', '<node id="99"'))
    )
    assert counts(clipped) == (23, 28)
    assert "2 ways are clipped" in notes(clipped)


@pytest.mark.parametrize("options", [(), ("--format", "osm")])
def test_openstreetmap_as_a_windows_shell_saves_it(nonsep_cli, options):
    file = nonsep_cli.write(VILLAGE.read_text().encode("utf-16"))
    assert counts(nonsep_cli.json("info", file, *options)) == (24, 31)


def test_places(nonsep_cli, valley):
    checked = nonsep_cli.json("check", VILLAGE, "--path", "@8,50,12", "--supply", "@8.0064,50.003")
    assert checked["path"] == ["11", "12"]
    assert "swapped" not in notes(checked)
    run = nonsep_cli.run("batch", VILLAGE, "--pairs", "-", input="@8,50 @8.0016,50\n@8,50,12\n")
    assert [line[:6] for line in run.stdout.splitlines()[1:]] == ["11,12,"] * 2
    assert "has no coordinates" in nonsep_cli.error(
        "solve", valley, "--from", "@1,2", "--to", "Mill"
    )
    named = nonsep_cli.write(
        'graph { "@0,0" [pos="9,9"]; a [pos="0,0"]; "@0,0" -- a; a -- "@0,0" }'
    )
    assert nonsep_cli.json("solve", named, "--from", "@0,0", "--to", "a")["path"] == ["@0,0", "a"]


def test_geodesic_lengths(nonsep_cli, valley):
    nodes = "node [id 1 lon 179.5 lat 0] node [id 2 lon -179.5 lat 0]"
    file = nonsep_cli.write(f"graph [{nodes} edge [source 1 target 2]]")
    assert nonsep_cli.json("info", file, "--weight", "geodesic")["total_length"] == pytest.approx(
        DEGREE
    )
    assert "no coordinates" in nonsep_cli.error("info", valley, "--weight", "geodesic")
    assert "--snap does not apply" in nonsep_cli.error("info", valley, "--snap", 1)


def convert(source, target, *options):
    subprocess.run(["ogr2ogr", *options, target, source], check=True, capture_output=True)


def test_layers_through_gdal(nonsep_cli, tmp_path):
    lines = ("-where", "cost > 0", "-nlt", "MULTILINESTRING", "-select", "name,cost")
    convert(LINES, tmp_path / "town.gpkg", *lines, "-nln", "roads", "-t_srs", "EPSG:32631")
    convert(LINES, tmp_path / "roads.shp", *lines)
    with zipfile.ZipFile(tmp_path / "roads.zip", "w") as archive:
        for file in tmp_path.glob("roads.[sdp]??"):
            archive.write(file, f"data/{file.name}")
    expected = nonsep_cli.json("info", LINES)["total_length"]
    for file in ("town.gpkg", "roads.shp", "roads.zip"):
        info = nonsep_cli.json("info", file, "--closed", "name=Side Road")
        assert (counts(info), info["closed"]) == ((5, 5), 2)
        assert info["total_length"] == pytest.approx(expected, rel=0.01)

    convert(LINES, tmp_path / "town.gpkg", *lines, "-nln", "pipes", "-update")
    assert "choose with --layer from" in nonsep_cli.error("info", "town.gpkg")
    assert counts(nonsep_cli.json("info", "town.gpkg", "--layer", "Pipes")) == (5, 5)
    (tmp_path / "roads.shx").unlink()
    assert "no .shx file" in nonsep_cli.error("info", "roads.shp")
    cut = nonsep_cli.write((tmp_path / "town.gpkg").read_bytes()[:20_000])
    assert "GDAL cannot read it" in nonsep_cli.error("info", cut)


def test_a_file_leads_gdal_nowhere_else(nonsep_cli, tmp_path):
    shutil.copy(LINES, tmp_path / "other.geojson")
    vrt = '<OGRVRTDataSource><OGRVRTLayer name="lines"><SrcDataSource>other.geojson</SrcDataSource>'
    file = nonsep_cli.write(vrt + "</OGRVRTLayer></OGRVRTDataSource>", "trick.gpkg")
    assert "not in the format 'gpkg'" in nonsep_cli.error("info", file, "--format", "gpkg")
    convert(
        LINES,
        tmp_path / "view.gpkg",
        "-where",
        "cost > 0",
        "-nln",
        "roads",
        "-lco",
        "SPATIAL_INDEX=NO",
    )
    with sqlite3.connect(tmp_path / "view.gpkg") as database:
        database.executescript(
            "ALTER TABLE roads RENAME TO real; CREATE VIEW roads AS SELECT * FROM real"
        )
    assert "a view or a virtual table" in nonsep_cli.error("info", "view.gpkg", "--layer", "roads")


def test_a_workbook(nonsep_cli, tmp_path, valley):
    convert(valley, tmp_path / "book.xlsx", "-oo", "AUTODETECT_TYPE=YES")
    assert (
        nonsep_cli.json("solve", "book.xlsx", "--from", "Quarry", "--to", "Harbour")["length"] == 16
    )
    convert(ROOT / "examples/valley-people.csv", tmp_path / "book.xlsx", "-update")
    assert "2 sheets" in nonsep_cli.error("info", "book.xlsx")
    assert counts(nonsep_cli.json("info", "book.xlsx", "--layer", "valley")) == (11, 15)


def test_a_matrix_of_comments_alone(nonsep_cli):
    error = nonsep_cli.error("info", nonsep_cli.write("% nothing\n"), "--format", "matrix")
    assert "has no rows" in error
