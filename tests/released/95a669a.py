"""Uses every name that the Python package gained at 95a669a, and opens what it stored."""

import io
import pickle
import warnings
from pathlib import Path

import nonsep

HERE = Path(__file__).parent / "95a669a"
warnings.simplefilter("ignore", nonsep.InputWarning)

water = nonsep.read(HERE / "water.inp", format="epanet", encoding="UTF-8", attributes=None)
stored, solver, result, routes, checked = pickle.loads((HERE / "stored.pickle").read_bytes())
for network in (water, stored, pickle.loads(pickle.dumps(water))):
    assert isinstance(network, nonsep.Network)
    assert (network.format, network.weight, network.pair) == ("epanet", "length", None)
    assert (network.length_unit, network.demand_unit, network.total_demand) == ("m", "L/s", 8)
    assert (network.supplies, network.closed, bool(network.notes)) == (["Well"], (6,), True)
    assert (network.nodes(), network.edges()[1]) == ([*"ABCD", "Well"], ("A", "B", 50))
    assert (network.demand("B"), network.position("D")) == (2.5, (150, -60))
    assert network.node_attributes("A")["type"] == "junction"
    assert network.edge_attributes(5)["tag"] == "old"
    assert nonsep.shortest_path(network, "@100,1", "C", least_harm=True).cut_off == ("D",)

assert result == solver.shortest_path("A", "C")
assert (result.harm, result.cut_off, result.harm_bound) == (2.5, ("B",), 2.5)
assert (result.along, result.hint) == (("P2", "P3"), None)
assert routes == solver.tradeoff("A", "C")
assert checked == solver.check_edges({"name": ["P2", "P3"]})
assert (checked.safe, checked.harm) == (False, 2.5)

routes = nonsep.tradeoff(G=water, source="A", target="C", max_harm="50%")
assert isinstance(routes, nonsep.Tradeoff)
assert (routes.status, routes.lower_bound, routes.harm_bound) == ("optimal", None, 0.5)
assert (routes.reason, routes.stopped_by, len(routes)) == (None, None, 2)
assert routes[0] == nonsep.Route(100, 2.5, ("B",), ("A", "B", "C"), (1, 2), ("P2", "P3"))
assert [route.harm for route in routes] == [route.harm for route in routes.routes] == [2.5, 0.5]
assert "<html" in routes.to_html()
assert routes.__geo_interface__["type"] == "FeatureCollection"
assert "<svg" in nonsep.check_edges(G=water, edges=[1, 2]).to_svg()
assert nonsep.shortest_path(water, "A", "C").hint
assert nonsep.shortest_path(water, "A", "C", least_harm=True, max_harm=0.1).status == "none"

valley = nonsep.read(HERE / "valley.csv", weight="km", opposite="pair", repeats="keep")
people = nonsep.Solver(valley, nodes=HERE / "valley-people.csv", missing_demand=0, max_harm=150)
assert [found.harm for found in people.batch([("Quarry", "Beacon")])] == [140]
assert people.has_path("Quarry", "Beacon", max_harm=12)
assert nonsep.Solver(valley, supply="Ford", closed=[0]).check_path(["Mill", "Farm"]).harm == 0

table = nonsep.read(
    io.StringIO("p;q;km\nNA;b;1,5\n#c;b;2\n"),
    decimal="comma",
    delimiter=";",
    header=True,
    source_column="p",
    target_column=2,
    keep_placeholders=True,
    read_comments=True,
    graph=1,
)
assert table.edges()[0] == ("NA", "b", 1.5)
assert nonsep.read(HERE / "lines.geojson", snap=2, unweighted=True, layer=None).weight is None
assert len(nonsep.read(HERE / "village.osm", ways="walk").edges()) == 32

try:
    nonsep.read(io.BytesIO(b"from,to,km\na,b,-1\n"))
except nonsep.InputError as error:
    fields = (error.line, error.value, bool(error.file and error.problem and error.remedy))
assert fields == (2, "-1", True)
