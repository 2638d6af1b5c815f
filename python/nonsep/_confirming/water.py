"""EPANET, which the library runs."""

import os
from collections.abc import Mapping
from importlib.util import find_spec
from numbers import Real
from pathlib import Path
from typing import Any

from .. import _core
from .._errors import in_terms_of, warn_of
from .._verdicts import Confirmation
from .._view import Nodes, View, as_text


def pressure_in(settings: Mapping[str, Any]) -> float | None:
    given = settings.get("min_pressure")
    return None if given is None else _core.parse_pressure(as_text(given))


def hours_in(settings: Mapping[str, Any]) -> tuple[float, float]:
    given = settings.get("hours")
    if isinstance(given, tuple | list) and all(isinstance(hour, Real) for hour in given):
        given = "-".join(f"{float(hour):.9f}" for hour in given)
    return _core.parse_hours(as_text(0 if given is None else given))


def _libraries() -> list[str]:
    """Those of EPANET's own wheel and of WNTR, neither of which is imported."""
    return [
        str(file)
        for package, pattern in (
            ("epanet", "libepanet2.*"),
            ("wntr", "epanet/libepanet/*/libepanet22.*"),
        )
        for folder in getattr(find_spec(package), "submodule_search_locations", None) or ()
        for file in Path(folder).glob(pattern)
    ]


class WaterJudge:
    def __init__(self, view: View, min_pressure: float | None, hours: tuple[float, float]) -> None:
        question = _core.Question(view.network)
        self.simulator = _core.Simulator(view.network, question, min_pressure, hours, _libraries())
        self._hours = hours
        warn_of(self.simulator.notes, view.nodes.quote)

    def judge(
        self, question: _core.Question, work: _core.Work, nodes: Nodes
    ) -> tuple[Confirmation, _core.Question]:
        """With the question, whose ties stay as they are."""
        return self.verdict(self.simulator.confirm(question, work), nodes), question

    def verdict(self, found: "_core.Confirmed", nodes: Nodes) -> Confirmation:
        failure, low, low_demand, total_harm, low_before = found
        how = self.simulator.min_pressure, self._hours, self.simulator.engine
        if failure:
            return Confirmation("not confirmed", None, None, None, (), (), failure, *how)
        return Confirmation(
            "low" if low else "passes",
            nodes.pick([vertex for vertex, _ in low]),
            low_demand,
            total_harm,
            tuple(pressure for _, pressure in low),
            nodes.pick(low_before),
            None,
            *how,
        )


def export(
    view: View,
    question: _core.Question,
    work: _core.Work,
    settings: Mapping[str, Any],
    path: str | os.PathLike[str],
) -> None:
    with in_terms_of(view.nodes.quote):
        text, notes = _core.export_model(view.network, question, work, hours_in(settings)[0])
    warn_of(notes, view.nodes.quote)
    Path(path).write_bytes(text)
