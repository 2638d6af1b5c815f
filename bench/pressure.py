"""Confirming in EPANET: against a loop over WNTR, and what it changes."""

import random
import re
import tempfile
import warnings
from functools import partial
from pathlib import Path
from typing import Any

import nonsep

from .harness import medians, print_table, public_files, seconds

MINIMUM = 14.06
MODELS: dict[str, dict[str, Any]] = {
    "Net3.inp": {},
    "ky4.inp": {},
    **{f"ky{number}_v.inp": {"valves": {"valve": "TCV"}} for number in (8, 18, 21)},
    "MICROPOLIS_v1.inp": {},
    "vitens.inp.gz": {"valves": {"valve": "TCV"}},
}


def pressure_driven(file: Path, hours: float = 0, minimum: float = MINIMUM) -> Any:
    """The file in WNTR, to be run as `confirm` does by default."""
    import wntr

    with tempfile.NamedTemporaryFile(suffix=".inp") as copy:  # WNTR cannot read "6 AM" in a rule
        copy.write(re.sub(rb" (\d+) ([AP]M)", rb" \1:00 \2", file.read_bytes()))
        copy.flush()
        model = wntr.network.WaterNetworkModel(copy.name)
    hydraulic, time = model.options.hydraulic, model.options.time
    hydraulic.demand_model, hydraulic.pressure_exponent = "PDD", 0.5
    hydraulic.minimum_pressure, hydraulic.required_pressure = 0, minimum
    time.duration, time.report_start, time.report_timestep = (
        3600 * hours,
        0,
        time.hydraulic_timestep,
    )
    model.options.quality.parameter = "NONE"
    return model


def pressures_by_wntr(model: Any) -> Any:
    """A table of metres, by second and node."""
    import wntr

    with tempfile.TemporaryDirectory() as folder:
        results = wntr.sim.EpanetSimulator(model).run_sim(f"{folder}/run", convergence_error=True)
    return results.node["pressure"]


def edges_of(ranking: nonsep.Ranking) -> list[tuple[Any, ...]]:
    return [row.edges for row in ranking if isinstance(row, nonsep.RankedOutage)]


def loop_over_wntr(model: Any, segments: list[list[str]]) -> None:
    from wntr.epanet.exceptions import EpanetException
    from wntr.network import LinkStatus

    for names in segments:
        before = {link: link.initial_status for link in map(model.get_link, names)}
        for link in before:
            link.initial_status = LinkStatus.Closed
        try:
            pressures_by_wntr(model)
        except (EpanetException, RuntimeError):
            continue
        finally:
            for link, status in before.items():
                link.initial_status = status


def against_wntr() -> None:
    warnings.simplefilter("ignore")
    rows = []
    for file in public_files("native", "ky8_v.inp"):

        def confirm_all(threads: int, file: Path = file) -> nonsep.Ranking:
            solver = nonsep.Solver(nonsep.read(file), threads=threads, **MODELS[file.name])
            return solver.rank(confirm="all")

        network, ranking = nonsep.read(file), confirm_all(1)
        names = [
            [network.edge_attributes(edge)["name"] for edge in row] for row in edges_of(ranking)
        ]
        peer = seconds(partial(loop_over_wntr, pressure_driven(file), names))
        one, two = medians(3, partial(confirm_all, 1), partial(confirm_all, 2))
        rows.append([file.name, len(names), peer, one, peer / one, peer / two])
    header = ["Model", "Segments", "WNTR s", "nonsep s", "Times faster", "On two cores"]
    print_table("Confirming every segment", header, rows)


def changes_in(file: Path) -> list[object]:
    network, rng = nonsep.read(file), random.Random(1)
    solver = nonsep.Solver(network, **MODELS[file.name])
    plain, both = solver.rank(), solver.rank(confirm="all")
    verdicts = [one.status for one in both.confirmed]
    newcomers = {*edges_of(both)[:10]} - {*edges_of(plain)[:10]}
    pairs = [rng.sample(network.nodes(), 2) for _ in range(50)]
    found = [solver.tradeoff(*pair, confirm=True, time_limit=1) for pair in pairs]
    judged = [one for one in found if one.best_confirmed]
    changed = sum(one.best_confirmed.edges != one.routes[-1].edges for one in judged)  # type: ignore[union-attr]
    counts = len(verdicts), verdicts.count("low"), verdicts.count("not confirmed")
    return [file.name, *counts, len(newcomers), f"{changed} of {len(judged)}"]


def what_it_changes() -> None:
    warnings.simplefilter("ignore")
    header = ["Model", "Outages", "Leave somebody low", "Not confirmed", "New in the top ten"]
    rows = map(changes_in, public_files("native", *MODELS))
    print_table("What confirming changes", [*header, "Another best route"], rows)
