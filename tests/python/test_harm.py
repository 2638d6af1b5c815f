"""Demand, supplies and the three goals, on the caller's own objects."""

import pickle

import networkx as nx
import pandas as pd
import pytest

import nonsep
from support.paths import ROOT

PEOPLE = ROOT / "examples/valley-people.csv"
TABLE = pd.read_csv(PEOPLE)


@pytest.fixture
def graph(valley):
    G = nx.from_pandas_edgelist(pd.read_csv(valley), "from", "to", "km")
    nx.set_node_attributes(G, TABLE.set_index("name").demand.to_dict(), "people")
    return G


@pytest.mark.filterwarnings("error")
def test_every_way_to_give_the_stakes(graph, valley):
    by_name = TABLE.set_index("name").demand
    ways = [
        (graph, {"demand": "people", "supply": "Ford"}),
        (graph, {"demand": by_name, "supply": ["Ford"]}),
        (graph, {"demand": [by_name[node] for node in graph], "supply": {"Ford"}}),
        (graph, {"nodes": PEOPLE}),
        (pd.read_csv(valley), {"nodes": TABLE}),
        (nonsep.read(valley), {"nodes": str(PEOPLE)}),
        (nonsep.read(valley), {"demand": by_name.to_dict(), "supply": "Ford"}),
    ]
    for G, stakes in ways:
        solver = pickle.loads(pickle.dumps(nonsep.Solver(G, "km", **stakes)))
        routes = solver.tradeoff("Quarry", "Beacon")
        assert (routes[0].length, routes[0].harm, routes[-1].cut_off) == (17, 308, ("Dune",))
        assert solver.shortest_path("Quarry", "Beacon", least_harm=True).harm == 12
        assert "least_harm=True" in solver.shortest_path("Quarry", "Beacon").hint
        assert [r.harm for r in solver.batch([("Quarry", "Beacon")], max_harm="100%")] == [308]
        assert (
            solver.check_edges(routes[0].edges).harm
            == solver.check_path(routes[0].path).harm
            == 308
        )


def test_edges_are_chosen_by_attribute_or_as_results_name_them():
    G = nx.MultiGraph([("a", "b", {"kind": "old"}), ("a", "b", {"kind": "new", "weight": 2})])
    G["a"]["b"][0]["weight"] = 1
    for avoid in ({"kind": "old"}, {"kind": ["OLD"]}, "kind=old", [("b", "a", 0)]):
        assert nonsep.shortest_path(G, "a", "b", avoid=avoid).edges == (("a", "b", 1),)
    assert nonsep.shortest_path(G, "a", "b", closed={"kind": "old"}).status == "none"
    assert nonsep.check_edges(G, [("a", "b")]).harm == 1
    assert nonsep.check_edges(G, [("a", "b", 1)])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"demand": {"Mill": -1}}, "the demand '-1' of 'Mill' is negative"),
        ({"demand": {"Mill": float("nan")}}, "the demand of 'Mill' is missing.*missing_demand=0"),
        ({"demand": {"Mill": "many"}}, "not a number"),
        ({"demand": {"Mil": 1}}, "'Mil' is not in the graph"),
        ({"demand": "persons"}, "no attribute 'persons'.*people"),
        ({"demand": [1, 2]}, "nor 11 numbers"),
        ({"nodes": pd.concat([TABLE, TABLE])}, "'Quarry' has a second row"),
        ({"supply": []}, "name a node"),
        ({"avoid": {"kind": "x"}}, "no attribute 'kind'"),
        ({"avoid": {"km": 77}}, "no edge has '77'"),
        ({"closed": [("Mill", "Beacon")]}, "there is no edge"),
        ({"max_harm": "lots"}, "max_harm is 'lots'"),
        ({"max_harm": -1}, "max_harm is -1"),
    ],
)
def test_bad_stakes(graph, options, message):
    with pytest.raises(nonsep.InputError, match=message):
        nonsep.shortest_path(graph, "Quarry", "Beacon", "km", **options)


def test_what_is_left_out_or_unsupplied_is_a_warning(graph):
    with pytest.warns(nonsep.InputWarning, match="leaves out 10 of the 11"):
        nonsep.Solver(graph, "km", demand={"Mill": 1})
    with pytest.warns(nonsep.InputWarning, match="no supply to begin with.*'Dune'"):
        nonsep.Solver(graph, "km", supply="Ford", closed=list(graph.edges("Dune")))


@pytest.mark.filterwarnings("ignore")
def test_a_result_is_a_map_and_a_layer():
    import geopandas

    town = nonsep.read(ROOT / "examples/town.inp")
    result = nonsep.shortest_path(town, "J-19", "J-118", least_harm=True)
    assert "Least harmful route" in result._repr_svg_()
    assert "Harm against length" in result.to_html()
    layer = geopandas.GeoDataFrame.from_features(result)
    assert set(layer.query("kind == 'cut_off' and role == 'chosen'").vertex) == set(result.cut_off)
    assert "Outage of P-1, P-2" in nonsep.check_edges(town, ["P-1", "P-2"]).to_svg()
    assert not hasattr(nonsep.shortest_path([(1, 2)], 1, 2), "__geo_interface__")


@pytest.mark.filterwarnings("ignore")
def test_a_geodataframe_of_lines():
    import geopandas
    from shapely import LineString

    lines = [
        LineString(points)
        for points in ([(0, 0), (300, 0)], [(300, 0), (300, 400)], [(300, 400), (0, 1)])
    ]
    frame = geopandas.GeoDataFrame(
        {"name": list("xyz")}, geometry=lines, index=list("ABC"), crs=2263
    )
    assert nonsep.shortest_path(frame, "@0,0", "@300,0").status == "none"
    result = nonsep.shortest_path(frame, "@0,0", "@300,0", snap=0.5, avoid={"name": "z"})
    assert (result.edges, result.along) == (("A",), ("x",))
    assert result.length == pytest.approx(300 * 1200 / 3937, rel=0.01)


@pytest.mark.filterwarnings("ignore")
def test_a_pandapower_net_agrees_with_unsupplied_buses():
    import random

    import pandapower.networks
    import pandapower.topology

    net = pandapower.networks.example_multivoltage()
    net.line.loc[0, "parallel"] = 2
    net.bus.loc[net.bus.index[-1], "in_service"] = False
    solver = nonsep.Solver(net)
    tables = ("line", "trafo", "trafo3w", "impedance")
    elements = [(table, index) for table in tables for index in net[table].index]
    loaded = set(net.load.bus) - pandapower.topology.unsupplied_buses(net)
    rng, harmful = random.Random(1), 0
    for _ in range(30):
        out = rng.sample(elements, 4)
        for table, index in elements:
            net[table].loc[index, "in_service"] = (table, index) not in out
        lost = pandapower.topology.unsupplied_buses(net) & loaded
        assert set(solver.check_edges(out).cut_off) == lost
        harmful += bool(lost)
    assert harmful > 15
    ends = net.line.loc[0, ["from_bus", "to_bus"]]
    assert solver.shortest_path(*ends).edges == (("line", 0),)
