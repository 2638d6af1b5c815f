"""What EPANET confirms, against a run of WNTR on the exported file."""

import pickle
import random
import re
from pathlib import Path

import pytest
import wntr

import nonsep
from bench.pressure import MINIMUM, MODELS, pressure_driven, pressures_by_wntr
from support.paths import ROOT

pytestmark = pytest.mark.filterwarnings("ignore")

FEEDER = ROOT / "tests/data/native/feeder.inp"


def lowest_by_wntr(file, hours=(0, 0), minimum=MINIMUM):
    pressures = pressures_by_wntr(pressure_driven(file, hours[1], minimum))
    return pressures[pressures.index >= 3600 * hours[0]].min()


def compare(network, checked, before, after):
    """Returns the low."""
    confirmed, least = checked.confirmed, checked.confirmed.min_pressure
    assert confirmed.reason is None
    served = {node for node in network.nodes() if network.demand(node) > 0} - {*checked.cut_off}
    clear = {n for n in served if min(abs(before[n] - least), abs(after[n] - least)) > 0.1}
    assert {*confirmed.low} & clear == {n for n in clear if after[n] < least <= before[n]}
    assert {*confirmed.low_before} & clear == {node for node in clear if before[node] < least}
    assert confirmed.low_demand == pytest.approx(sum(map(network.demand, confirmed.low)))
    return confirmed.low


@pytest.mark.parametrize(
    ("name", "minimum"),
    [("Net3.inp", MINIMUM), ("ky4.inp", 32), ("ky8_v.inp", 45), ("MICROPOLIS_v1.inp", 30)],
)
def test_the_low_agree_on_real_models(native_file, tmp_path, name, minimum, request):
    """On routes. Each minimum is one that a good share of them breaks."""
    file, rng = native_file(name), random.Random(1)
    network = nonsep.read(file)
    solver = nonsep.Solver(network, confirm=True, min_pressure=minimum, **MODELS[name])
    outages = {True: [], False: []}
    count = 50 if request.config.getoption("in_full") else 2
    for _ in range(5000):
        pair = rng.sample(network.nodes(), 2)
        route = solver.shortest_path(*pair, max_harm="100%", confirm=False)
        checked = solver.check_edges(route.edges[: rng.randint(1, 60)])
        if route.edges and not checked.confirmed.reason:
            outages[bool(checked.confirmed)].append(checked)
        if min(map(len, outages.values())) >= count // 2:
            break
    before = lowest_by_wntr(file, minimum=minimum)
    for passes, some in outages.items():
        assert len(some) >= count // 2
        for checked in some[: count // 2]:
            checked.export(tmp_path / "out.inp")
            after = lowest_by_wntr(tmp_path / "out.inp", minimum=minimum)
            if name == "ky4.inp":  # WNTR's EPANET lets a trickle out of its empty tank
                pressures = zip(checked.confirmed.low, checked.confirmed.pressures, strict=True)
                after[[node for node, pressure in pressures if pressure == 0]] = 0
            assert bool(compare(network, checked, before, after)) is not passes


@pytest.mark.parametrize("version", ["2.2", "2.3"])
def test_an_empty_tank_serves_only_while_it_fills(native_file, monkeypatch, version):
    [older] = Path(wntr.__file__).parent.glob("epanet/libepanet/linux*/libepanet22.so")
    monkeypatch.setenv("NONSEP_EPANET", str(older) if version == "2.2" else "")
    solver = nonsep.Solver(nonsep.read(native_file("ky4.inp")), confirm=True)
    assert solver.check_edges({"name": "P-1018"}).confirmed
    confirmed = solver.check_edges({"name": ["P-1018", "P-541"]}).confirmed
    assert "J-219" in confirmed.low
    assert confirmed.engine.startswith(f"EPANET {version}")


def variant(tmp_path, more="", **changes):
    text = FEEDER.read_text().replace("[END]", f"{more}\n[END]")
    for start, line in changes.items():
        text, count = re.subn(rf"(?m)^{start} .*", line, text, count=1)
        assert count == 1
    (tmp_path / "model.inp").write_text(text)
    return tmp_path / "model.inp"


def check_against_wntr(file, link, hours=(0, 0)):
    network = nonsep.read(file)
    checked = nonsep.check_edges(network, {"name": link}, confirm=True, hours=hours)
    checked.export(exported := file.with_name("out.inp"))
    return compare(network, checked, lowest_by_wntr(file, hours), lowest_by_wntr(exported, hours))


@pytest.mark.parametrize("units", ["LPS", "GPM", "CMH", "MGD"])
def test_a_tank_empties_within_the_window_in_any_units(tmp_path, units):
    file = tmp_path / "model.inp"
    wntr.network.write_inpfile(wntr.network.WaterNetworkModel(str(FEEDER)), str(file), units)
    assert check_against_wntr(file, "Trunk") == ()
    assert check_against_wntr(file, "Trunk", (2, 3)) == ()
    assert check_against_wntr(file, "Trunk", (2, 12)) == ("Mid", "Hill")


@pytest.mark.parametrize(
    "more",
    [
        "[CONTROLS]\nLINK Trunk OPEN IF NODE Tower BELOW 1.9",
        "[CONTROLS]\nLINK Trunk OPEN AT TIME 4",
        "[CONTROLS]\nLINK Trunk OPEN AT CLOCKTIME 4 AM",
        "[RULES]\nRULE 1\nIF TANK Tower LEVEL BELOW 1.9\n"
        "THEN PIPE Trunk STATUS IS OPEN\nPRIORITY 5",
        "[RULES]\nRULE 1\nIF TANK Tower LEVEL ABOVE 9\nTHEN PIPE Rise STATUS IS OPEN\n"
        "ELSE PIPE Trunk STATUS IS OPEN",
    ],
)
@pytest.mark.parametrize("start", [0, 2])
def test_no_control_or_rule_reopens_what_is_shut(tmp_path, more, start):
    assert check_against_wntr(variant(tmp_path, more), "Trunk", (start, 12)) == ("Mid", "Hill")


def test_a_check_valve_is_shut_too(tmp_path):
    file = variant(tmp_path, Trunk="Trunk Foot Mid 500 300 120 0 CV")
    assert check_against_wntr(file, "Trunk", (0, 12)) == ("Mid", "Hill")
    solver = nonsep.Solver(nonsep.read(file), confirm=True, hours=(2, 12))
    assert solver.check_edges({"name": "Trunk"}).confirmed.low == ("Mid", "Hill")
    assert solver.check_edges({"name": "Bypass"}).confirmed, "the next run has it back"
    with pytest.raises(nonsep.InputError, match="check valve 'Trunk' at 2:00"):
        solver.check_edges({"name": "Trunk"}).export(tmp_path / "out.inp")


def test_a_tank_that_starts_empty_gives_nothing(tmp_path):
    network = nonsep.read(variant(tmp_path, Tower="Tower 60 0 0 4 8 0"))
    assert nonsep.check_edges(network, [1], confirm=True).confirmed.low == ("Mid", "Hill")


def test_a_pump_with_nowhere_to_pump_to_is_stopped(tmp_path):
    more = "[JUNCTIONS]\nOut 20 0\n[PUMPS]\nLift End Out POWER 1\n[PIPES]\nUp Out Hill 500 100 120"
    assert check_against_wntr(variant(tmp_path, more), "Up") == ()
    assert "Lift CLOSED ; its water has nowhere to go" in (tmp_path / "out.inp").read_text()


def test_the_export_changes_nothing_else(tmp_path):
    own = FEEDER.read_bytes().replace(b"\n", b"\r\n").replace(b"[TITLE]", b"[TITLE]\r\nCaf\xe9")
    (tmp_path / "model.inp").write_bytes(own)
    nonsep.check_edges(nonsep.read(tmp_path / "model.inp"), [1]).export(tmp_path / "out.inp")
    added = b"[STATUS]\r\n; nonsep: the outage\r\nTrunk CLOSED\r\n\r\n"
    assert (tmp_path / "out.inp").read_bytes() == own.replace(b"[END]", added + b"[END]")


def test_the_minimum_is_the_callers_or_the_models(tmp_path):
    def confirmed(file, **options):
        return nonsep.check_edges(nonsep.read(file), [1], confirm=True, **options).confirmed

    assert (confirmed(FEEDER).min_pressure, confirmed(FEEDER).low) == (MINIMUM, ())
    assert confirmed(FEEDER, min_pressure="35psi").min_pressure == pytest.approx(24.61, abs=0.01)
    assert confirmed(FEEDER, min_pressure=23).low == ("Hill",)
    assert confirmed(FEEDER, min_pressure=35).low_before == ("Hill",)
    own = confirmed(variant(tmp_path, "[OPTIONS]\nDemand Model PDA\nRequired Pressure 23"))
    assert (own.min_pressure, own.low) == (pytest.approx(23), ("Hill",))


def test_a_run_that_does_not_converge_confirms_nothing(tmp_path):
    network = nonsep.read(variant(tmp_path, "[OPTIONS]\nTrials 1\nUnbalanced Continue"))
    confirmed = nonsep.check_edges(network, [1], confirm=True).confirmed
    assert (bool(confirmed), confirmed.status, confirmed.low) == (False, "not confirmed", None)
    assert "does not converge" in confirmed.reason


def test_all_rows_rank_by_both_and_agree_with_single_runs():
    solver = nonsep.Solver(nonsep.read(FEEDER), hours=(0, 12))
    ranking = solver.rank(confirm="all")
    totals = [one.total_harm for one in ranking.confirmed]
    assert totals == sorted(totals, reverse=True) != [row.harm for row in ranking]
    for row, confirmed in zip(ranking, ranking.confirmed, strict=True):
        assert solver.check_edges(row.edges, confirm=True).confirmed == confirmed


def test_a_wntr_model_and_a_pickle_confirm_as_the_file_does():
    options = {"confirm": True, "hours": (2, 12)}
    solver = nonsep.Solver(nonsep.read(FEEDER), **options)
    of_model = nonsep.Solver(wntr.network.WaterNetworkModel(str(FEEDER)), **options)
    for one in (solver, pickle.loads(pickle.dumps(solver)), of_model):
        assert one.check_path(["Foot", "Mid"]).confirmed.low == ("Mid", "Hill")


def test_another_route_is_best_once_the_low_are_counted(native_file):
    network, rng = nonsep.read(native_file("Net3.inp")), random.Random(1)
    solver, others = nonsep.Solver(network, confirm=True, least_harm=True), 0
    for pair in (rng.sample(network.nodes(), 2) for _ in range(100)):
        found = solver.shortest_path(*pair)
        if found.length is None:
            continue
        totals = [route.confirmed.total_harm for route in solver.tradeoff(*pair).routes]
        assert found.best_confirmed.confirmed.total_harm == min(
            [*totals[:-1], found.confirmed.total_harm]
        )
        others += found.best_confirmed.edges != found.edges
    assert others > 0
