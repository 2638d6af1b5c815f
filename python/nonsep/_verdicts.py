"""What a simulator says of an outage."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple


@dataclass(frozen=True)
class Confirmation:
    """EPANET's verdict, with pressures in metres. It is true if it passes."""

    status: Literal["passes", "low", "not confirmed"]
    low: tuple[Hashable, ...] | None
    """The nodes with demand that stay connected, but fall below the minimum because of the outage.
    This and the next two are None if it is not confirmed."""
    low_demand: float | None
    total_harm: float | None
    """The same with the harm."""
    pressures: tuple[float, ...] = field(repr=False)
    """The lowest of each of the low."""
    low_before: tuple[Hashable, ...] = field(repr=False)
    """Those that are below the minimum also without the outage."""
    reason: str | None
    """Why it is not confirmed."""
    min_pressure: float
    hours: tuple[float, float]
    engine: str

    def __bool__(self) -> bool:
        return self.status == "passes"


class Violation(NamedTuple):
    """A loading in percent, or a voltage per unit, beyond its limit."""

    element: tuple[str, Any]
    """As in ``("line", 7)`` or ``("bus", 12)``."""
    value: float
    limit: float
    before: float
    """The value without the outage."""


@dataclass(frozen=True)
class PowerFlow:
    """pandapower's verdict. It is true if it passes."""

    status: Literal["passes", "breaks limits", "not confirmed"]
    overloads: tuple[Violation, ...] = ()
    """This and the next are what the outage causes, or makes worse."""
    voltages: tuple[Violation, ...] = ()
    before: tuple[Violation, ...] = field(default=(), repr=False)
    """Those without the outage."""
    reason: str | None = None
    """Why it is not confirmed, or that no choice of ties passes."""
    choices_tried: int = 1
    """How many choices of ties were run."""

    def __bool__(self) -> bool:
        return self.status == "passes"
