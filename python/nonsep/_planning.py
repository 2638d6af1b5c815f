"""Rankings, islands and courses, in the caller's own nodes and edges."""

import os
import sys
from collections.abc import Callable
from numbers import Integral
from typing import Any, Literal

from . import _core
from ._answers import Asked
from ._collector import collector_paused
from ._confirming.power import GridJudge
from ._errors import InputError, warn_of
from ._messages import show
from ._options import require_choice
from ._results import RankedOutage, RankedSegment, RankedValve, RankedVertex, Ranking
from ._view import as_text

RankBy = Literal["edge", "segment", "vertex", "valve"]
Progress = bool | Callable[[float], None]


def _print_progress(done: float) -> None:
    print(f"\rnonsep: ranking, {done:.0%} done", end="", file=sys.stderr, flush=True)


def ranking_of(
    asked: Asked, by: str, top: int | None, options: _core.Options, progress: Progress
) -> Ranking:
    view, question, judge = asked.view, asked.question, asked.judge
    require_choice("by", by, tuple(_core.RankBy.__members__))
    if top is not None and not (isinstance(top, Integral) and top >= 1):
        raise InputError(f"top is {show(top)}; give a whole number from 1, or None")
    if isinstance(judge, GridJudge) and (by == "valve" or asked.settings["confirm"] == "all"):
        raise InputError(
            "a grid's rows are confirmed as they are; give confirm=True, "
            "and rank by edge, segment or vertex"
        )
    most = min(top or sys.maxsize, sys.maxsize)
    report = progress if callable(progress) else _print_progress if progress else None
    found, rows, notes = _core.rank(
        view.network,
        question,
        _core.RankBy[by],
        most,
        view.nodes.label,
        options,
        report,
        judge.simulator if judge else None,
        asked.settings.get("confirm") == "all",
    )
    if progress is True:
        print("\rnonsep: ranking, 100% done", file=sys.stderr)
    warn_of(notes, view.nodes.quote)
    ranking, total = Ranking(), question.total_demand or 1
    with collector_paused():
        for name, harm, cut_off, edges, total_harm, place in rows:
            shared = name, harm, harm / total, cut_off
            if by == "vertex":
                ranking.append(RankedVertex(*shared, view.nodes.pick([place])[0]))
            elif by == "segment":
                ranking.append(RankedSegment(*shared, view.pick_edges(edges, ()), place))
            elif by == "valve":
                ranking.append(RankedValve(*shared, view.pick_edges(edges, ()), total_harm))
            else:
                ranking.append(RankedOutage(*shared, view.pick_edges(edges, ())))
    if isinstance(judge, GridJudge):
        works = (_core.work_of(view.network, found, row) for row in range(len(rows)))
        ranking.confirmed = tuple(judge.judge(question, work, view.nodes)[0] for work in works)
    elif judge:
        runs = _core.confirmations(found)[: len(rows)]
        ranking.confirmed = tuple(judge.verdict(one, view.nodes) for one in runs)
    return ranking._drawn_by(asked.drawer(lambda: found))


def as_place(given: Any) -> str:
    if isinstance(given, str | Integral):
        return as_text(given)
    try:
        x, y, *_ = given.coords[0] if hasattr(given, "coords") else given
        return f"@{float(x)!r},{float(y)!r}"
    except (TypeError, ValueError, IndexError):
        raise InputError(f"{show(given)} is no place; give (x, y) or the name of an edge") from None


def as_course(given: Any) -> _core.Course:
    if isinstance(given, str | os.PathLike):
        return _core.read_course(os.fsencode(given))
    try:
        return _core.Course([(float(x), float(y)) for x, y, *_ in getattr(given, "coords", given)])
    except (TypeError, ValueError, NotImplementedError):
        problem = f"the course is a {type(given).__name__}"
        raise InputError(f"{problem}; give a file, a LineString or a list of (x, y)") from None
