"""Layers, digs and vertices in Python."""

import signal

import geopandas
import networkx as nx
import pandapower as pp
import pandas
import pytest
import wntr

import nonsep
from support.paths import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::nonsep.InputWarning")
FILES = ROOT / "tests/data/faults/gis"


def test_the_states_of_valves_in_a_frame():
    ring = nonsep.read(FILES / "ring.geojson")
    layers = {
        "supplies": geopandas.read_file(FILES / "tank.geojson").to_crs(4326),
        "nodes": FILES / "homes.csv",
        "valves": geopandas.read_file(FILES / "valves-closed.geojson"),
    }
    with pytest.warns(nonsep.InputWarning, match="closed_valves="):
        (caution,) = nonsep.check_at(ring, "P2", **layers).cautions
    closed = nonsep.check_at(ring, "P2", closed_valves={"status": "closed"}, **layers)
    assert (closed.customers, closed.harm) == (("K1",), caution.harm)
    assert closed.to_csv().splitlines()[1].startswith("K1,K1,1,")
    opened = nonsep.check_at(ring, "P2", closed_valves="V3", restore="V3", **layers)
    assert (opened.safe, opened.valves_to_open) == (True, ("V3",))


def test_the_defects_make_a_frame():
    found = nonsep.defects(nonsep.read(ROOT / "examples/utility-pipes.geojson"))
    assert list(geopandas.GeoDataFrame.from_features(found).kind) == ["near_miss", "island"]


def test_vertices_against_networkx():
    graph = nx.gnm_random_graph(60, 75, seed=1)
    served = nx.node_connected_component(graph, 0)
    rows = nonsep.rank(graph, by="vertex", supply=0)
    for row in rows[1:]:
        lost = served - nx.node_connected_component(nx.restricted_view(graph, [row.node], []), 0)
        assert set(nonsep.check_vertices(graph, [row.node], supply=0).cut_off) == lost
        assert row.harm == len(lost)
    assert (rows[0].node, len(rows), rows[1].harm > 1) == (0, 60, True)


@pytest.mark.parametrize(("name", "count"), [("ky8_v", 295), ("ky18_v", 347), ("ky21_v", 157)])
def test_segments_count_as_in_wntr(public_data, name, count):
    """WNTR has 294 in ky8_v, where a pump that starts closed parts one segment."""
    model = nonsep.read(public_data / f"native/{name}.inp")
    assert len(nonsep.rank(model, by="segment", valves={"valve": "TCV"})) == count


def test_a_loop_goes_with_its_segment_in_every_command():
    graph = nx.MultiGraph([("s", "a"), ("a", "a"), ("a", "b")])
    solver = nonsep.Solver(graph, supply="s", valves=[(("s", "a", 0), "s")])
    assert solver.check_edges([("a", "a", 0)]).harm == 2
    assert [(len(row.edges), row.harm) for row in solver.rank()] == [(3, 2)]


def test_wntrs_valve_points_and_their_labels():
    model = wntr.network.WaterNetworkModel("Net1")
    table = wntr.network.generate_valve_layer(model, "strategic", 1, seed=1)
    table.index = [f"G{number}" for number in table.index]
    names = {valve.name for valve in nonsep.check_edges(model, ["11"], valves=table).valves}
    assert names
    assert names <= set(table.index)
    # WNTR's example layer of valves lies 2.1 from its pipes.
    points = pandas.DataFrame({"x": [32.1, 47.9], "y": [60, 60]})
    assert len(nonsep.rank(model, by="valve", valves=points)) == 2


def test_a_shunt_may_be_a_load():
    net = pp.create_empty_network()
    first, second = pp.create_buses(net, 2, 20)
    pp.create_ext_grid(net, first)
    pp.create_line(net, first, second, 1, "NAYY 4x50 SE")
    pp.create_shunt(net, second, q_mvar=0, p_mw=0.5, step=2, max_step=2)
    assert nonsep.check_edges(net, [("line", 0)]).harm == 1


def hub_with_spokes(count):
    """One segment with a valve on each spoke, beside closed junctions: quadratic by valve."""
    ring = [(v, v % count + 1) for v in range(1, count + 1)]
    edges = [*((0, v) for v in range(1, count + 1)), *ring]
    return nonsep.Solver(
        edges, supply=0, close_junctions=True, valves=[(v - 1, v) for v in range(1, count + 1)]
    )


def test_a_ranking_that_would_be_quadratic_is_refused():
    with pytest.raises(nonsep.InputError, match="time_limit"):
        hub_with_spokes(5000).rank(by="valve")


def test_ctrl_c_ends_a_ranking():
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    solver = nonsep.Solver(nx.grid_2d_graph(150, 150), close_junctions=True)
    shares = []

    def interrupt(share):
        shares.append(share)
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        solver.rank(progress=interrupt)
    assert [share < 1 for share in shares] == [True]
