"""Digs at random places, against an independent trace."""

import random

import geopandas
import pandas
import pytest

import nonsep
from support.gis_trace import Trace
from support.paths import ROOT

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


def test_the_example_utility():
    pipes, valves, tanks = (
        geopandas.read_file(ROOT / f"examples/utility-{name}.geojson")
        for name in ("pipes", "valves", "tanks")
    )
    table = pandas.read_csv(ROOT / "examples/utility-customers.csv")
    homes = geopandas.GeoDataFrame(
        table[["name", "pipe"]], geometry=geopandas.points_from_xy(table.lon, table.lat), crs=4326
    )
    solver = nonsep.Solver(
        pipes,
        closed={"status": "abandoned"},
        supplies=tanks,
        nodes=homes,
        valves=valves,
        link_column="pipe",
        closed_valves={"position": "closed"},
        skip_valves={"type": "air release"},
    )
    pipes, tanks = (rows[rows.status == "in use"].set_index("id") for rows in (pipes, tanks))
    valves = valves.assign(link=valves["pipe"], closed=valves.position == "closed").set_index("id")
    homes = homes.assign(link=homes["pipe"]).set_index("name").to_crs(pipes.crs)
    trace = Trace(pipes, valves.drop(["V16", "V17"]), homes, tanks)
    assert assert_agreement(solver, trace, pipes, 200) > 8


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
