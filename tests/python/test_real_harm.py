"""The proven answers on real networks, and independent witnesses to them."""

import csv
import itertools
import random

import networkx as nx
import pytest

import nonsep
from bench.harm_mip import HarmModel, load_network

pytestmark = pytest.mark.filterwarnings("ignore")


def rows_by_network(folder, name):
    with open(folder / "networks" / name) as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert rows
    for network, group in itertools.groupby(rows, lambda row: row["network"]):
        [file] = folder.glob(f"networks/{network}.txt*")
        yield file, list(group)


def solver_for(file, row):
    options = {"shape_points": row["demand"] == "junctions"}
    if row["demand"] == "file":
        options["nodes"] = file.with_suffix(".nodes.csv")
    if row["supply"].isdigit():
        options["supply"] = row["supply"]
    return nonsep.Solver(nonsep.read(file), **options)


def test_every_proven_trade_off_and_least_harm(public_data):
    for file, rows in rows_by_network(public_data, "harm-answers.tsv"):
        solver = solver_for(file, rows[0])
        for row in rows:
            if row["goal"] == "front":
                routes = solver.tradeoff(row["s"], row["t"])
            else:
                routes = [solver.shortest_path(row["s"], row["t"], least_harm=True)]
            assert (" ".join(f"{r.length}:{r.harm}" for r in routes) or "-") == row["routes"], row


def test_a_mip_confirms_a_sample_of_them(public_data):
    confirmed = 0
    for file, rows in rows_by_network(public_data, "harm-answers.tsv"):
        if file.stem not in ("tatanld", "ieee300"):
            continue
        size, edges = load_network(file)
        for row in rows[:2]:
            model = HarmModel(size, edges, [1] * size, [], int(row["s"]) - 1, int(row["t"]) - 1)
            assert "{}:{}".format(*model.least_harm()) == row["routes"].split()[-1], row
            confirmed += 1
    assert confirmed == 4


def test_budget_zero_is_the_released_answer(public_data):
    for file, rows in rows_by_network(public_data, "answers.tsv"):
        network = nonsep.read(file)
        ones = [1] * len(network.nodes())
        plain = nonsep.Solver(network, max_harm=0)
        # Given demand takes the search for harm, where the other may take the released engines.
        strict = nonsep.Solver(network, demand=ones) if len(ones) < 100_000 else plain
        for row in rows:
            has_shape_points = row["shape_points"] == "yes"
            solver = plain if has_shape_points else strict
            length = solver.shortest_path(row["s"], row["t"], shape_points=has_shape_points).length
            assert (-1 if length is None else length) == int(row["length"]), row


@pytest.mark.parametrize("name", ["Net3.inp", "ky4.inp"])
def test_outages_of_pipes_agree_with_wntr(native_file, name):
    import wntr

    path = native_file(name)
    model = wntr.network.WaterNetworkModel(str(path))
    graph = nx.MultiGraph()
    graph.add_nodes_from(model.node_name_list)
    for key, link in model.links():
        if link.initial_status.name != "Closed":
            graph.add_edge(link.start_node_name, link.end_node_name, key)
    customers = {node for node, junction in model.junctions() if junction.base_demand > 0}

    def supplied(out):
        rest = nx.restricted_view(graph, [], [e for e in graph.edges if e[2] in out])
        sources = model.reservoir_name_list + model.tank_name_list
        return customers & set().union(*(nx.node_connected_component(rest, s) for s in sources))

    solvers = nonsep.Solver(nonsep.read(path)), nonsep.Solver(model)
    rng, before, harmful = random.Random(1), supplied(()), 0
    for _ in range(25):
        out = rng.sample(model.link_name_list, 15)
        lost = before - supplied(set(out))
        harmful += bool(lost)
        demand = 1000 * sum(model.get_node(node).base_demand for node in lost)
        for solver in solvers:
            checked = solver.check_edges(out)
            assert (set(checked.cut_off), checked.harm) == (lost, pytest.approx(demand))
    assert harmful > 15


def test_outages_of_branches_agree_with_pandapower(native_file):
    import pandapower.topology
    from pandapower.converter.pypower import from_ppc

    from support.matpower import case_tables

    path = native_file("pglib_opf_case118_ieee.m")
    case = case_tables(path.read_text())
    solver = nonsep.Solver(nonsep.read(path))
    slacks = {int(row[0]) for row in case["gen"] if row[7] > 0 and row[8] > 0}
    loaded = {int(row[0]) for row in case["bus"] if row[2] > 0}
    net = from_ppc(case, validate_conversion=False)
    elements = net._from_ppc_lookups["branch"]
    rng, harmful = random.Random(1), 0
    for _ in range(25):
        out = rng.sample(range(len(case["branch"])), 40)
        for place, (index, table) in enumerate(elements.itertuples(index=False)):
            net[table].loc[int(index), "in_service"] = place not in out
        lost = pandapower.topology.unsupplied_buses(net, slacks=slacks) & loaded
        assert set(map(int, solver.check_edges(out).cut_off)) == lost
        harmful += bool(lost)
    assert harmful > 15
