"""The owner's own simulator, as the judge of an outage."""

from collections.abc import Mapping
from typing import Any

from .. import _core
from .._errors import warn_of
from .._view import View
from .power import GridJudge
from .water import WaterJudge, hours_in, pressure_in

Judge = GridJudge | WaterJudge


class Judges:
    """Those of one network. Each is made when it is first needed, and runs it without an outage."""

    def __init__(self, view: View) -> None:
        self._view = view
        self._known: dict[object, Judge] = {}
        self._unchecked = _core.unchecked_pressure(view.network)

    def for_settings(self, settings: Mapping[str, Any]) -> Judge | None:
        if not settings.get("confirm"):
            notes, self._unchecked = self._unchecked, []
            warn_of(notes)
            return None
        view, key = self._view, (pressure_in(settings), hours_in(settings))
        if key not in self._known:
            self._known[key] = GridJudge(view, settings) if view.grid else WaterJudge(view, *key)
        return self._known[key]
