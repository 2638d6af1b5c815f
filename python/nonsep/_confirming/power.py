"""pandapower's power flow, on copies of the caller's net."""

import copy
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from importlib.util import find_spec
from typing import Any

from .. import _core
from .._errors import InputError
from .._inputs.pandapower import SWITCH_KINDS
from .._verdicts import PowerFlow, Violation
from .._view import Nodes, View

_MOST_CHOICES = 200
_LIMITS = (
    ("line", "loading_percent", "max_loading_percent", 100.0, 1.0),
    ("trafo", "loading_percent", "max_loading_percent", 100.0, 1.0),
    ("trafo3w", "loading_percent", "max_loading_percent", 100.0, 1.0),
    ("bus", "vm_pu", "max_vm_pu", 1.05, 0.001),
    ("bus", "vm_pu", "min_vm_pu", 0.95, -0.001),
)
"""A table, its result, its limit with the default, and the least change that counts as worse."""


def _run(net: Any) -> str | None:
    """Why it fails, if it does."""
    import pandapower

    try:
        pandapower.runpp(net, numba=find_spec("numba") is not None)
    except pandapower.LoadflowNotConverged:
        return "the power flow does not converge"
    except (UserWarning, ValueError, IndexError, FloatingPointError) as error:
        return f"the power flow fails: {error}"
    return None


def _violations(net: Any, before: Any, only_worse: bool) -> Iterator[Violation]:
    for table, result, column, usual, step in _LIMITS:
        values, earlier = net[f"res_{table}"][result], before[f"res_{table}"][result]
        limits = net[table].reindex(columns=[column])[column].astype(float).fillna(usual)
        is_beyond = (values - limits) * step > 0
        was_as_bad = ((earlier - limits) * step > 0) & ((values - earlier) / step <= 1)
        for index in values.index[is_beyond & ~(was_as_bad & only_worse)].tolist():
            figures = values[index], limits[index], earlier[index]
            yield Violation((table, index), *map(float, figures))


class GridJudge:
    simulator = None

    def __init__(self, view: View, settings: Mapping[str, Any]) -> None:
        for name in ("min_pressure", "hours"):
            if settings.get(name) is not None:
                raise InputError(f"{name} is about a water model; leave it out")
        if view.grid is None or view.grid.net is None:
            raise InputError(
                "confirm needs the pandapower net, which a pickle holds only if the Solver was "
                "made with confirm=True; make it so"
            )
        self._view = view
        self._net = copy.deepcopy(view.grid.net)
        closed = _core.Question(view.network).closed
        self._take_out(
            self._net, set(closed) - {*map(view.network.edge_of_record, view.grid.closed)}
        )
        self._failure = _run(self._net)

    def _elements(self, edges: Iterable[int]) -> tuple[Any, ...]:
        return self._view.pick_edges(sorted(edges), ())

    def _take_out(self, net: Any, edges: Iterable[int]) -> None:
        for table, index in self._elements(edges):
            net[table].loc[index, "closed" if table == "switch" else "in_service"] = False

    def _restore(self, net: Any, ties: list[int]) -> None:
        switches = net.switch
        for table, index in self._elements(ties):
            net[table].loc[index, "closed" if table == "switch" else "in_service"] = True
            own = (switches.et == SWITCH_KINDS.get(table)) & (switches.element == index)
            switches.loc[own, "closed"] = True

    def _flow(self, question: _core.Question, work: _core.Work) -> PowerFlow:
        view, net = self._view, copy.deepcopy(self._net)
        _, found, _ = judged = _core.check(view.network, question, work)
        self._restore(net, list(found.ties))
        self._take_out(net, {*work.edges, *found.shut_edges})
        net.bus.loc[net.bus.index.isin(view.nodes.pick(found.shut)), "in_service"] = False
        if failure := _run(net):
            return PowerFlow("not confirmed", reason=failure)
        caused = list(_violations(net, self._net, only_worse=True))
        # A bus that we call served may have no slack behind it.
        cut_off, before = set(judged[0].cut_off), self._net.res_bus.vm_pu
        for bus in net.res_bus.index[net.res_bus.vm_pu.isna()].tolist():
            vertex = view.find(bus)
            if vertex not in cut_off and question.demand(vertex) and not math.isnan(before[bus]):
                caused.append(Violation(("bus", bus), 0.0, _LIMITS[-1][3], float(before[bus])))
        return PowerFlow(
            "breaks limits" if caused else "passes",
            tuple(one for one in caused if one.element[0] != "bus"),
            tuple(one for one in caused if one.element[0] == "bus"),
            tuple(_violations(self._net, self._net, only_worse=False)),
        )

    def judge(
        self, question: _core.Question, work: _core.Work, nodes: Nodes
    ) -> tuple[PowerFlow, _core.Question]:
        """With the question that has only the ties that were chosen."""
        if self._failure:
            reason = f"even without the outage, {self._failure}"
            return PowerFlow("not confirmed", reason=reason, choices_tried=0), question
        choices = _core.tie_choices(question, work, _MOST_CHOICES + 1)
        tried = []
        for ties in choices[:_MOST_CHOICES]:
            narrowed = question.with_ties(ties) if question.ties else question
            tried.append((self._flow(narrowed, work), narrowed))
            if tried[-1][0]:
                break
        flow, narrowed = min(tried, key=lambda one: _badness(one[0]))
        if not flow and choices[0]:
            which = "tried" if len(tried) < len(choices) else "that restore the most"
            verdict = f"no choice of ties passes, of the {len(tried)} {which}"
            flow = replace(flow, reason="; ".join(filter(None, (verdict, flow.reason))))
        return replace(flow, choices_tried=len(tried)), narrowed


def _badness(flow: PowerFlow) -> float:
    if flow.status == "not confirmed":
        return math.inf
    return max(
        (abs(one.value / one.limit - 1) for one in flow.overloads + flow.voltages if one.limit),
        default=0 if flow else 1,
    )
