"""Valves, closed junctions, one-way edges and ties in Python."""

import pickle

import geopandas as gpd
import networkx as nx
import pandas as pd
import pytest

import nonsep
from support.paths import ROOT

pytestmark = pytest.mark.filterwarnings("ignore")
TOWN, VALVES = ROOT / "examples/town.inp", ROOT / "examples/town-valves.csv"


def test_it_answers_as_the_program_does(nonsep_cli):
    ends = ("--from", "J-19", "--to", "J-118", "--least-harm")
    printed = nonsep_cli.json("solve", TOWN, "--valves", VALVES, "--broken", "V-27", *ends)
    for valves in (VALVES, pd.read_csv(VALVES)):
        result = nonsep.shortest_path(
            nonsep.read(TOWN), "J-19", "J-118", least_harm=True, valves=valves, broken="V-27"
        )
        assert (result.harm, list(result.inside)) == (printed["harm"], printed["inside"])
        assert [(v.name, v.edge, v.node, v.live) for v in result.valves] == [
            (v["name"], v["record"], v["node"], v["live"]) for v in printed["valves"]
        ]


def ring():
    graph = nx.cycle_graph("abcde")
    nx.set_edge_attributes(graph, {edge: "".join(edge) for edge in graph.edges}, "name")
    return graph


def test_valves_in_the_callers_own_terms(tmp_path):
    (tmp_path / "valves.csv").write_text("link,node\nab,b\ncd,d\n")
    for valves in ([(("a", "b"), "b"), (("c", "d"), "d")], tmp_path / "valves.csv"):
        verdict = nonsep.check_edges(ring(), [("b", "c")], supply="a", valves=valves)
        assert (verdict.inside, verdict.beyond) == (("b", "c"), ())
        assert [(v.edge, v.node) for v in verdict.valves] == [(("a", "b"), "b"), (("c", "d"), "d")]
    by_attribute = nonsep.check_edges(
        ring(), [("b", "c")], supply="a", valves={"name": ["ab", "de"]}
    )
    assert by_attribute.cut_off == ("b", "c", "d")


def test_valves_as_points():
    lines = gpd.GeoSeries.from_wkt([f"LINESTRING ({x} 0, {x + 100} 0)" for x in (0, 100, 200)])
    pipes = gpd.GeoDataFrame(geometry=lines, crs=32632)
    valves = gpd.GeoDataFrame({"name": ["V"]}, geometry=gpd.points_from_xy([150], [1]), crs=32632)
    verdict = nonsep.check_edges(pipes, [2], supply="1", valves=valves.to_crs(4326))
    assert (verdict.cut_off, verdict.valves) == (
        ("3", "4"),
        (nonsep.ShutValve("V", 1, None, True),),
    )


@pytest.mark.parametrize(
    ("rules", "cut_off"),
    [
        ({"close_junctions": True}, ("b", "c")),
        ({"close_junctions": True, "crossing": "b"}, ("c",)),
        ({"one_way": {"name": "cd"}}, ("c",)),
        ({"one_way": [("d", "e")], "closed": [("a", "b")]}, ()),
        ({"one_way": {"name": "ae"}, "round_trip": True}, ("c", "d", "e")),
        ({"closed": [("d", "e")]}, ("c", "d")),
        ({"closed": [("d", "e")], "restore": "all"}, ()),
    ],
)
def test_each_rule_also_after_pickling(rules, cut_off):
    solver = nonsep.Solver(ring(), supply="a", **rules)
    for one in (solver, pickle.loads(pickle.dumps(solver))):
        assert one.check_edges([("b", "c")]).cut_off == cut_off


def test_cautions():
    streets = nonsep.read(ROOT / "tests/data/faults/streets/oneway.osm")
    verdict = nonsep.check_edges(pickle.loads(pickle.dumps(streets)), {"name": "Front"})
    assert verdict.safe
    assert [(c.rule, c.harm, c.option) for c in verdict.cautions] == [
        ("close_junctions", 3, "close_junctions=True"),
        ("one_way", 2, "one_way=True"),
    ]
    assert nonsep.check_edges(streets, {"name": "Front"}, one_way=True).harm == 2


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"valves": 3}, "give a file, a table"),
        ({"valves": ["ab"]}, "is no pair"),
        ({"valves": [(("a", "b"), "d")]}, "'d' is no end of the link"),
        ({"broken": "V"}, "give valves= too"),
        ({"one_way": {"name": "ab"}}, "round_trip=True"),
    ],
)
def test_bad_rules(rules, message):
    with pytest.raises(nonsep.InputError, match=message):
        nonsep.Solver(ring(), **rules)
