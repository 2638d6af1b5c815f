"""Rankings and courses on real networks, with independent witnesses."""

import pandapower.networks
import pandapower.topology
import pytest

import nonsep
from bench.courses import course_errors
from bench.ranking import harm_by_segment, load_valved

pytestmark = pytest.mark.filterwarnings("ignore")


def test_segments_rank_as_by_wntr_and_networkx(native_file):
    file = native_file("ky21_v.inp")
    network = nonsep.read(file)
    names = {record: network.edge_attributes(record)["name"] for record in network.edges()}
    expected = harm_by_segment(*load_valved(file))
    for row in nonsep.rank(network, valves={"valve": "TCV"}, one_way=False):
        assert row.harm == pytest.approx(expected.pop(frozenset(map(names.get, row.edges))))
    assert not expected


@pytest.mark.parametrize("case", ["mv_oberrhein", "case118"])
def test_lines_rank_as_by_pandapower(case):
    net = getattr(pandapower.networks, case)()
    solver = nonsep.Solver(net, demand=dict.fromkeys(net.bus.index, 1))
    rows = [row for row in solver.rank() if row.edges[0][0] in ("line", "trafo")]
    assert rows[0].harm > 0
    for row in rows[:: len(rows) // 40 + 1]:
        [(table, index)] = row.edges
        net[table].loc[index, "in_service"] = False
        assert row.harm == len(pandapower.topology.unsupplied_buses(net))
        net[table].loc[index, "in_service"] = True


@pytest.mark.parametrize("town", ["krems.osm.gz", "Helsinki.osm.pbf", "liechtenstein.osm.pbf"])
@pytest.mark.parametrize("step", [5, 30])
def test_a_noisy_course_finds_its_streets(native_file, town, step):
    errors = course_errors(native_file(town), step, 20)
    assert sum(errors) / len(errors) < 0.05
