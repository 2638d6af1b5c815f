"""A query that can be watched, stopped and taken up again."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from . import _core
from ._results import Result, Tradeoff

Found = TypeVar("Found", Result, Tradeoff)
Watcher = Callable[[_core.Solution], object]
Resume = Callable[[float | None, int | None, Watcher | None], _core.Solution]


class Search(Generic[Found]):
    """One query in several runs. `Solver.search` and `Solver.search_tradeoff` make it.

    Attributes:
        result: What it has found so far, also after Ctrl-C or an error in a callback. None before
            the first run.
        done: Whether that is the answer.
    """

    def __init__(self, resume: Resume, convert: Callable[[_core.Solution], Found]) -> None:
        self._resume = resume
        self._convert: Callable[[_core.Solution], Found] = convert
        self._running = threading.Lock()
        self.result: Found | None = None
        self.done = False

    def run(
        self,
        time_limit: float | None = None,
        *,
        memory_limit: int | None = None,
        on_improvement: Callable[[Found], object] | None = None,
    ) -> Found:
        """Goes on from where it stopped, and returns what it then has.

        The limits count from now, and default to those that the search was made with.
        `on_improvement` gets all that has been found: for each better route, for better bounds at
        most ten times a second, and last with what is returned.
        """
        if not self._running.acquire(blocking=False):
            raise RuntimeError("this search is running already; wait for that call to return")

        def watch(found: _core.Solution) -> None:
            if on_improvement is not None:
                on_improvement(self._convert(found))

        try:
            if self.done and self.result is not None:
                return self.result
            return self._keep(
                self._resume(time_limit, memory_limit, watch if on_improvement else None)
            )
        except BaseException:
            if not self.done:
                self._keep(self._resume(0, None, None))
            raise
        finally:
            self._running.release()

    def _keep(self, found: _core.Solution) -> Found:
        self.done = found.stopped_by == "none"
        self.result = self._convert(found)
        return self.result
