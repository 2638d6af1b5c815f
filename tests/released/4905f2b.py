"""Uses every name that the Python package gained at 4905f2b, and opens what it stored."""

import pickle
import warnings
from pathlib import Path

import nonsep

HERE = Path(__file__).parent / "4905f2b"
WATER = Path(__file__).parent / "95a669a/water.inp"
warnings.simplefilter("ignore", nonsep.InputWarning)

pipes = nonsep.read(HERE / "pipes.geojson", threads=1)
stakes = {"supply": "@500000,5540000", "nodes": HERE / "homes.csv", "valves": HERE / "valves.csv"}
stored, stored_check, stored_rows = pickle.loads((HERE / "stored.pickle").read_bytes())
for solver in (nonsep.Solver(pipes, **stakes), stored):
    for checked in (solver.check_edges({"name": "P3"}), stored_check):
        assert (checked.harm, checked.inside, checked.beyond) == (1, ("K1",), ())
        assert [(valve.name, valve.live) for valve in checked.valves] == [
            ("V2", True),
            ("V3", True),
        ]
        assert isinstance(checked.valves[0], nonsep.ShutValve)
        assert (checked.valves[0].edge, checked.valves[0].node) == (1, None)
        assert (checked.shut_edges, checked.ties, checked.cautions) == ((1, 2, 3), (), ())
    for rows in (solver.rank(top=1), stored_rows):
        assert isinstance(rows, nonsep.Ranking)
        assert (rows[0].harm, rows[0].share, rows[0].cut_off, rows[0].edges) == (1, 1, 1, (0,))
assert isinstance(nonsep.rank(pipes, **stakes)[0], nonsep.RankedOutage)
assert isinstance(nonsep.rank(pipes, by="valve", **stakes)[0], nonsep.RankedValve)
assert nonsep.check_edges(pipes, {"name": "P3"}, broken="V3", **stakes).valves[0].name == "V1"

streets = nonsep.read(HERE / "block.osm")
checked = nonsep.check_course(streets, HERE / "course.geojson", supply="1")
assert isinstance(checked.course, nonsep.CourseMatch)
assert (checked.safe, checked.edges, checked.course.unmatched) == (True, (1,), ())
(caution,) = checked.cautions
assert isinstance(caution, nonsep.Caution)
assert (caution.rule, caution.harm) == ("close_junctions", 3)
rules = {"close_junctions": True, "crossing": "2", "one_way": True, "round_trip": True}
assert nonsep.check_edges(streets, [1], supply="1", **rules).cut_off == ("3", "6")
(island,) = nonsep.check_edges(streets, [2], supply="1").islands
assert isinstance(island, nonsep.Island)
assert (island.nodes, island.demand, island.supplies) == (("6",), 1, ())
assert nonsep.check_edges(nonsep.read(WATER), [1], restore="all").ties == ()
assert nonsep.Stretch.__module__ == "nonsep"
