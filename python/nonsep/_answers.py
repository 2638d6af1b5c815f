"""From what the library has found to the answers, in the caller's own nodes and edges."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from . import _core
from ._confirming import Judge
from ._confirming.water import export
from ._consequences import as_islands, fields_of
from ._errors import warn_of
from ._messages import spell
from ._options import compile_options, thread_limit
from ._pictures import Exportable, Graphviz
from ._results import CourseMatch, PathCheck, Result, Route, Tradeoff
from ._verdicts import Confirmation, PowerFlow
from ._view import Nodes, View

_Outage = TypeVar("_Outage", bound=Exportable)


@dataclass(frozen=True)
class Asked:
    """One question, with all that its answers need."""

    view: View
    question: _core.Question
    nodes: Nodes
    settings: Mapping[str, Any]
    judge: Judge | None

    def drawer(
        self,
        subject: Callable[[], _core.Answer | _core.Verdict | _core.Ranking],
        question: _core.Question | None = None,
    ) -> Callable[[str, Graphviz], str]:
        about = self.view.network, question or self.question
        simulator = self.judge.simulator if self.judge else None

        def draw(format: str, graphviz: Graphviz) -> str:
            with thread_limit(self.settings.get("threads")):
                return _core.draw(*about, subject(), self.nodes.label, format, graphviz, simulator)

        return draw

    def _exported_as(self, answer: _Outage, found: _core.Solution | _core.Verdict) -> _Outage:
        if found.length is not None:
            view, question, settings = self.view, self.question, self.settings
            vars(answer)["_export"] = lambda path: export(
                view, question, found.work, settings, path
            )
        return answer

    def _fields(self, found: _core.Route | _core.Solution) -> tuple[dict[str, Any], _core.Question]:
        """Those on the outage, and the question with the ties that a simulator has chosen."""
        view, question = self.view, self.question
        fields: dict[str, Any] = {}
        if self.judge and found.length is not None:
            fields["confirmed"], question = self.judge.judge(question, found.work, self.nodes)
        if not _core.needs_consequences(view.network, question):
            return fields, question
        consequences = _core.consequences(view.network, question, found.work)
        return fields | fields_of(view, question, consequences, self.nodes), question

    def _route(self, route: _core.Route, is_proven: bool) -> Route:
        network = self.view.network
        path, cut_off = self.nodes.pick(route.path(network)), self.nodes.pick(route.cut_off)
        edges = self.view.pick_edges(route.edges, path)
        along = tuple(_core.names_along(network, route.edges))
        more = self._fields(route)[0]
        return Route(
            route.length, route.harm, cut_off, path, edges, along, proven=is_proven, **more
        )

    def _best(self, found: _core.Solution, pair: tuple[int, int]) -> Route | None:
        if self.judge is None or self.judge.simulator is None:
            return None
        tried, best = _core.compare_routes(
            self.view.network,
            self.question,
            self.judge.simulator,
            _core.Answer(*pair, found),
            compile_options(self.settings),
        )
        if best is None:
            return None
        return self._route(tried[best], bool(found.routes) and found.is_proven(tried[best]))

    def result(self, found: _core.Solution, pair: tuple[int, int]) -> Result:
        network, nodes = self.view.network, self.nodes
        path, edges = nodes.pick(found.path(network)), found.edges
        reason = spell(found.reason(network), nodes.quote) if found.status == "none" else None
        hint = "least_harm=True gives the route that does least harm"
        more, question = self._fields(found)
        result = Result(
            found.status,
            path,
            self.view.pick_edges(edges, path),
            found.length,
            None if reason else found.lower_bound,
            reason,
            found.method,
            None if found.stopped_by == "none" else found.stopped_by,
            found.harm,
            nodes.pick(found.cut_off),
            None if reason else found.harm_bound,
            tuple(_core.names_along(network, edges)) if question.counts_harm else (),
            hint if found.has_only_harmful_routes else None,
            best_confirmed=self._best(found, pair),
            **more,
        )._drawn_by(self.drawer(partial(_core.Answer, *pair, found), question))
        if found.method == "auto" and path:
            result._defer_method(partial(self._method_for, pair))
        return self._exported_as(result, found)

    def _method_for(self, pair: tuple[int, int]) -> str:
        with thread_limit(self.settings.get("threads")):
            query = _core.Query(_core.Solver(self.question))
            return query.search(self.question, *pair, compile_options({}), False)[0].method

    def tradeoff(self, found: _core.Solution, pair: tuple[int, int]) -> Tradeoff:
        is_open, is_none = found.status in ("feasible", "unknown"), found.status == "none"
        best = self._best(found, pair)
        tradeoff = Tradeoff(
            found.status,
            tuple(self._route(route, found.is_proven(route)) for route in found.routes),
            found.lower_bound if is_open else None,
            None if is_none else found.harm_bound,
            spell(found.reason(self.view.network), self.nodes.quote) if is_none else None,
            None if found.stopped_by == "none" else found.stopped_by,
            found.missing_harm if is_open else None,
            best,
        )._drawn_by(self.drawer(partial(_core.Answer, *pair, found)))
        return self._exported_as(tradeoff, found)

    def verdict(
        self,
        judged: tuple[_core.Verdict, _core.Consequences, list[tuple[Any, ...]]],
        path: tuple[Hashable, ...] = (),
        course: CourseMatch | None = None,
    ) -> PathCheck:
        view, question, nodes = self.view, self.question, self.nodes
        confirmed: Confirmation | PowerFlow | None = None
        checked, found, notes = judged
        warn_of(notes, nodes.quote)
        if self.judge:
            confirmed, question = self.judge.judge(question, checked.work, nodes)
            found = _core.consequences(view.network, question, checked.work)
        verdict = PathCheck(
            checked.safe,
            checked.length,
            view.pick_edges(checked.edges, path),
            nodes.pick(checked.cut_off),
            checked.harm,
            islands=as_islands(found.islands, nodes),
            course=course,
            customers=tuple(found.customers(view.network)),
            confirmed=confirmed,
            **fields_of(view, question, found, nodes),
        )
        return self._exported_as(verdict._drawn_by(self.drawer(lambda: checked, question)), checked)
