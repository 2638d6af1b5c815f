"""Digs at random places, against an independent trace."""

import random

import geopandas
import pytest

import nonsep
from support.gis_trace import Trace

pytestmark = pytest.mark.filterwarnings("ignore::nonsep.InputWarning")


def assert_agreement(solver, trace, pipes, count):
    draw = random.Random(1)
    harmful = set()
    for line in draw.choices(list(pipes.geometry), list(pipes.length), k=count):
        point = line.interpolate(draw.random(), normalized=True)
        valves, customers = trace.dig(point)
        checked = solver.check_at(f"@{point.x},{point.y}")
        assert {valve.name for valve in checked.valves} == set(map(str, valves)), point
        assert set(checked.customers) == set(map(str, customers)), point
        harmful.add(frozenset(customers))
    return len(harmful)


def test_pully(public_data):
    file = public_data / "native/pully.gpkg"
    pipes, valves, customers, tanks = (
        geopandas.read_file(file, layer=name).set_index("id").rename(columns={"fk_pipe": "link"})
        for name in ("pipe", "valve", "subscriber", "tank")
    )
    # A valve that is recorded on an abandoned pipe shuts no other.
    valves = valves[~valves.link.isin(pipes.index[pipes.fk_status.isin([1303, 1304, 1305])])]
    pipes, tanks = (rows[~rows.fk_status.isin([1303, 1304, 1305])] for rows in (pipes, tanks))
    valves = valves[~valves.fk_valve_function.isin([6102, 6115])]
    trace = Trace(pipes, valves.assign(closed=valves.closed == 1), customers, tanks)
    solver = nonsep.Solver(
        nonsep.read(f"{file}:pipe"),
        closed={"fk_status": [1303, 1304, 1305]},
        supplies=f"{file}:tank",
        nodes=f"{file}:subscriber",
        valves=f"{file}:valve",
        link_column="fk_pipe",
        closed_valves={"closed": True},
        skip_valves={"fk_valve_function": [6102, 6115]},
    )
    assert assert_agreement(solver, trace, pipes[pipes.fk_function.isin([4101, 4105])], 200) > 50
