"""What follows from an outage, in the caller's own nodes and edges."""

from collections.abc import Iterable, Sequence
from typing import Any

from . import _core
from ._messages import spell_setting
from ._results import Caution, Island, ShutValve
from ._view import Nodes, View


def as_islands(
    found: Iterable[tuple[Sequence[int], float, Sequence[int]]], nodes: Nodes
) -> tuple[Island, ...]:
    return tuple(
        Island(nodes.pick(vertices), demand, nodes.pick(supplies))
        for vertices, demand, supplies in found
    )


def fields_of(
    view: View, question: _core.Question, found: _core.Consequences, nodes: Nodes
) -> dict[str, Any]:
    """Those that a Result, a Route and a PathCheck share."""
    return {
        "cautions": tuple(
            Caution(rule, harm, condition, spell_setting(option, value) if option else "")
            for rule, harm, condition, option, value in found.cautions
        ),
        "valves": tuple(
            ShutValve(
                name,
                view.pick_edges([edge], ())[0],
                None if at is None else nodes.pick([at])[0],
                live,
            )
            for name, edge, at, live in found.valves(view.network, question)
        ),
        "ties": view.pick_edges(found.ties, ()),
        "valves_to_open": tuple(found.valves_to_open(view.network)),
        "shut_edges": view.pick_edges(found.shut_edges, ()),
        "inside": nodes.pick(found.inside),
        "beyond": nodes.pick(found.beyond),
    }
