"""Valves and closed junctions on real networks, with independent witnesses."""

import csv
import functools
import random

import pandas as pd
import pytest
import wntr

import nonsep
from bench.harm_mip import load_network
from support.outage_mip import least_harm

pytestmark = pytest.mark.filterwarnings("ignore")


def table(file):
    delimiter = "\t" if file.suffix == ".tsv" else ","
    return list(csv.DictReader(file.read_text().splitlines(), delimiter=delimiter))


RULES = [
    *((name, rule) for name in ("ky4", "net6") for rule in ("valves1", "valves2")),
    *((town, "junctions") for town in ("krems", "andorra", "liechtenstein", "baltimore")),
]


def known_rows(folder, name, rule):
    rows = table(folder / "outage-answers.tsv")
    return [row for row in rows if (row["network"], row["rule"]) == (name, rule)]


def solver_for(folder, name, rule):
    rules = {"valves": folder / f"{name}.{rule}.csv"}
    if not rule.startswith("valves"):
        rules = {"close_junctions": True}
    if (listed := folder / f"{name}.records").exists():
        rules |= {"one_way": {"record": listed.read_text().strip().split(",")}, "round_trip": True}
    network = nonsep.read(folder / f"{name}.txt")
    return nonsep.Solver(network, nodes=folder / f"{name}.nodes.csv", **rules)


@pytest.mark.parametrize("method", ["auto", "border"])
def test_the_known_tradeoffs_hold(public_data, method):
    folder = public_data / "networks"
    rows = table(folder / "border-answers.tsv")
    solver_of = functools.cache(functools.partial(solver_for, folder))
    for row in rows if method == "auto" else rows[2::4]:
        found = solver_of(row["network"], row["rule"]).tradeoff(row["s"], row["t"], method=method)
        assert found.status == "optimal", row
        assert " ".join(f"{route.length}:{route.harm}" for route in found) == row["routes"], row
    assert len(rows) > 100


@pytest.mark.parametrize(("name", "rule"), RULES)
def test_the_known_bounds_hold(public_data, name, rule):
    folder = public_data / "networks"
    solver = solver_for(folder, name, rule)
    rows = known_rows(folder, name, rule)
    results = solver.batch([(r["s"], r["t"]) for r in rows], least_harm=True)
    assert len(rows) == 40
    for row, result in zip(rows, results, strict=True):
        assert result.status == "optimal", row
        assert int(row["at_least"]) <= result.harm <= int(row["at_most"]), row
        assert result.harm == solver.check_edges(result.edges).harm


@pytest.mark.parametrize(("name", "rule"), [("krems", "junctions"), ("ky4", "valves2")])
def test_a_mip_confirms_a_sample_of_them(public_data, name, rule):
    folder = public_data / "networks"
    size, edges = load_network(folder / f"{name}.txt")
    nodes = table(folder / f"{name}.nodes.csv")
    demand = [int(node["demand"]) for node in nodes]
    supplies = [v for v, node in enumerate(nodes) if node["supply"] == "yes"]
    valves = None
    if rule != "junctions":
        valves = {
            (int(r["record"]), int(r["node"]) - 1) for r in table(folder / f"{name}.{rule}.csv")
        }
    for row in sorted(known_rows(folder, name, rule), key=lambda row: int(row["at_most"]))[2:10:2]:
        ends = int(row["s"]) - 1, int(row["t"]) - 1
        assert least_harm(size, edges, demand, supplies, valves, *ends) == int(row["at_most"]), row


def test_a_valve_at_every_end_is_the_plain_rule(public_data):
    folder = public_data / "networks"
    solvers = {}
    for row in table(folder / "harm-answers.tsv"):
        [file] = folder.glob(f"{row['network']}.txt*")
        if file not in solvers:
            network = nonsep.read(file)
            solvers[file] = nonsep.Solver(
                network,
                valves={"record": range(len(network.edges()))},
                shape_points=row["demand"] == "junctions",
                nodes=file.with_suffix(".nodes.csv") if row["demand"] == "file" else None,
                supply=row["supply"] if row["supply"].isdigit() else None,
            )
        ends = row["s"], row["t"]
        if row["goal"] == "front":
            routes = solvers[file].tradeoff(*ends)
        else:
            routes = [solvers[file].shortest_path(*ends, least_harm=True)]
        assert (" ".join(f"{r.length}:{r.harm}" for r in routes) or "-") == row["routes"], row


@pytest.mark.parametrize("name", ["Net3.inp", "ky4.inp"])
def test_segments_are_those_of_wntr(native_file, name):
    model = wntr.network.WaterNetworkModel(str(native_file(name)))
    for _, link in model.links():
        link.initial_status = "Open"
    for control in model.control_name_list:
        model.remove_control(control)
    layer = wntr.network.generate_valve_layer(model, "strategic", 2, seed=1)
    of_node, of_link, _ = wntr.metrics.valve_segments(model.to_graph(), layer)
    solver = nonsep.Solver(model, valves=layer, demand=[1] * model.num_nodes, one_way=False)
    for link in random.Random(1).sample(model.link_name_list, 100):
        verdict = solver.check_edges([link])
        assert set(verdict.shut_edges) == set(of_link.index[of_link == of_link[link]])
        assert set(verdict.inside) == set(of_node.index[of_node == of_link[link]])


@pytest.mark.parametrize("name", ["ky8_v.inp", "ky18_v.inp", "ky21_v.inp"])
def test_epanet_gives_no_water_to_those_who_are_named(native_file, tmp_path, name):
    file = native_file(name)
    network = nonsep.read(file)
    solver = nonsep.Solver(network, valves={"valve": "TCV"})
    model = wntr.network.WaterNetworkModel(str(file))
    model.options.time.duration = 0
    model.options.hydraulic.demand_model = "PDD"
    named = 0
    for pipe in random.Random(1).sample(model.pipe_name_list, 6):
        verdict = solver.check_edges([pipe])
        valves = [model.get_link(valve.name) for valve in verdict.valves]
        statuses = [valve.initial_status for valve in valves]
        for valve in valves:
            valve.initial_status = "Closed"
        run = wntr.sim.EpanetSimulator(model).run_sim(str(tmp_path / "run"))
        for valve, status in zip(valves, statuses, strict=True):
            valve.initial_status = status
        if any(node in network.supplies for node in nodes_of(model, verdict.shut_edges, network)):
            continue  # EPANET would go on feeding the segment from within
        litres = 1000 * pd.Series(run.node["demand"].iloc[0])
        # A closed link of EPANET leaks a trace.
        assert litres[list(verdict.cut_off)].sum() <= 0.005 + 0.01 * verdict.harm, pipe
        named += len(verdict.cut_off)
    assert named > 5


def nodes_of(model, records, network):
    links = (model.get_link(network.edge_attributes(record)["name"]) for record in records)
    return {end for link in links for end in (link.start_node_name, link.end_node_name)}
