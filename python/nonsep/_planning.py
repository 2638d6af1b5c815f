"""Rankings, islands and courses, in the caller's own nodes and edges."""

import os
import sys
from numbers import Integral
from typing import Any

from . import _core
from ._collector import collector_paused
from ._errors import InputError, warn_of
from ._messages import show
from ._options import require_choice
from ._results import RankedOutage, RankedValve, Ranking
from ._view import View


def ranking_of(
    view: View, question: _core.Question, by: str, top: int | None
) -> tuple[Ranking, _core.Ranking]:
    require_choice("by", by, ("edge", "valve"))
    if top is not None and not (isinstance(top, Integral) and top >= 1):
        raise InputError(f"top is {show(top)}; give a whole number from 1, or None")
    most = min(top or sys.maxsize, sys.maxsize)
    found, rows, notes = _core.rank(view.network, question, by == "valve", most, view.nodes.label)
    warn_of(notes, view.nodes.quote)
    ranking, total = Ranking(), question.total_demand or 1
    with collector_paused():
        for name, harm, cut_off, edges, total_harm in rows:
            shared = name, harm, harm / total, cut_off, view.pick_edges(edges, ())
            ranking.append(
                RankedValve(*shared, total_harm) if by == "valve" else RankedOutage(*shared)
            )
    return ranking, found


def as_course(given: Any) -> _core.Course:
    if isinstance(given, str | os.PathLike):
        return _core.read_course(os.fsencode(given))
    try:
        return _core.Course([(float(x), float(y)) for x, y, *_ in getattr(given, "coords", given)])
    except (TypeError, ValueError, NotImplementedError):
        problem = f"the course is a {type(given).__name__}"
        raise InputError(f"{problem}; give a file, a LineString or a list of (x, y)") from None
