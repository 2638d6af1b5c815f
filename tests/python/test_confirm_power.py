"""What pandapower confirms, against a plain runpp."""

import copy
import itertools

import pandapower
import pandapower.networks
import pandapower.topology
import pytest
from pandapower.toolbox import nets_equal

import nonsep

pytestmark = pytest.mark.filterwarnings("ignore")


def breaches(net):
    """Each with how far it is beyond its limit."""
    pandapower.runpp(net, numba=False)
    excess = {
        "line": net.res_line.loading_percent - 100,
        "trafo": net.res_trafo.loading_percent - 100,
        "bus": abs(net.res_bus.vm_pu - 1) - 0.05,
    }
    return {(table, index) for table, by in excess.items() for index in by.index[by > 0]}


def dark_load(net):
    return net.load.p_mw[net.load.bus.isin(pandapower.topology.unsupplied_buses(net))].sum()


def switch(net, out, ties):
    net.line["in_service"] = net.line.index != out
    on_tie = (net.switch.et == "l") & net.switch.element.isin(ties)
    net.switch["closed"] = net.switch.at_first | on_tie


def test_every_line_of_oberrhein(request):
    net = pandapower.networks.mv_oberrhein()
    untouched, plain = copy.deepcopy(net), copy.deepcopy(net)
    plain.switch["at_first"] = plain.switch.closed
    ties = net.switch.element[~net.switch.closed].tolist()
    solver = nonsep.Solver(net, restore="all", confirm=True)
    assert breaches(plain) == set()
    outcomes = set()
    lines = [line for line in net.line.index if line not in ties]
    for line in lines if request.config.getoption("in_full") else (0, 5, 22, 191, 192, 193):
        checked = solver.check_edges([("line", line)])
        flow = checked.confirmed
        switch(plain, line, [index for _, index in checked.ties])
        assert {one.element for one in flow.overloads + flow.voltages} == breaches(plain)
        least, passing = dark_load(plain), []
        for tie in [[], *([tie] for tie in ties)]:
            switch(plain, line, tie)
            assert dark_load(plain) >= least
            if dark_load(plain) == least and not breaches(plain):
                passing.append(tie)
        assert bool(flow) is bool(passing)
        assert flow or not checked.ties or "no choice of ties passes" in flow.reason
        outcomes.add((bool(flow), flow.choices_tried > 1))
    assert outcomes == set(itertools.product([False, True], repeat=2))
    assert nets_equal(net, untouched)


def feeder():
    """A chain of four buses. Only the first line has a switch, and it is at the supply."""
    net = pandapower.create_empty_network()
    buses = pandapower.create_buses(net, 4, 20)
    pandapower.create_ext_grid(net, buses[0])
    pandapower.create_loads(net, buses[1:], [1, 2, 4])
    pandapower.create_lines(net, buses[:-1], buses[1:], 1, "NA2XS2Y 1x240 RM/25 12/20 kV")
    pandapower.create_switch(net, buses[0], 0, "l")
    return net


def test_switches_bound_an_outage():
    alone = nonsep.check_edges(feeder(), [("line", 2)])
    [caution] = alone.cautions
    bounded = nonsep.check_edges(feeder(), [("line", 2)], valves="switches", confirm=True)
    assert (alone.harm, caution.harm, bounded.harm, len(bounded.valves)) == (4, 7, 7, 1)
    assert (bounded.cautions, bounded.confirmed.status) == ((), "passes")


def test_what_was_overloaded_before_is_told_apart():
    net = feeder()
    net.line["max_i_ka"] = 0.001
    flow = nonsep.check_edges(net, [("line", 2)], confirm=True).confirmed
    assert (flow.status, len(flow.before)) == ("passes", 3)


def test_a_flow_that_fails_confirms_nothing():
    net = feeder()
    net.load["p_mw"] = 1e5
    flow = nonsep.check_edges(net, [("line", 2)], confirm=True).confirmed
    assert (bool(flow), flow.status) == (False, "not confirmed")
