"""A WNTR model is written as the EPANET file that it stands for, and read as that."""

import re
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from .. import _core
from .._errors import InputError, warn_of
from .._options import DEFAULT_WEIGHT
from .._view import FileNodes, View


def _converter(units: str, quantity: str) -> Callable[[float], float]:
    from wntr.epanet import util

    return lambda value: util.from_si(util.FlowUnits[units], value, util.HydParam[quantity])


def _demands(model: Any) -> Iterator[tuple[str, float, str]]:
    """Each with its junction and its pattern."""
    for name, junction in model.junctions():
        for part in junction.demand_timeseries_list:
            yield name, part.base_value, "" if part.pattern is None else part.pattern.name


def _units_of(model: Any) -> str:
    """A model that was built in Python has its round numbers in SI, whatever units it names."""

    def count_long(units: str) -> int:
        flow, length = _converter(units, "Demand"), _converter(units, "Length")
        values = [flow(demand) for _, demand, _ in _demands(model)]
        values += [length(pipe.length) for _, pipe in model.pipes()]
        return sum(float(f"{value:.12g}") != float(f"{value:.15g}") for value in values)

    own = str(model.options.hydraulic.inpfile_units).upper()
    return min(("LPS" if own == "SI" else own, "LPS"), key=count_long)


def _statuses(model: Any) -> Iterator[str]:
    """What WNTR's writer drops. Its model cannot tell a pump that [STATUS] starts from one that is
    merely not closed, but it keeps the lines that it read."""
    lines = getattr(getattr(model, "_inpfile", None), "sections", {})
    read = {
        section: {
            words[0]: words[1:] for _, line in lines.get(section, ()) if (words := line.split())
        }
        for section in ("[STATUS]", "[PUMPS]")
    }
    for name, link in model.links():
        if link.initial_status.name == "Closed":
            yield f"{name} Closed"
        elif link.link_type == "Pump" and link.initial_setting is not None:
            if link.initial_setting != 1 or name in read["[STATUS]"]:
                yield f"{name} {link.initial_setting}"
        elif link.link_type == "Pump" and name in read["[STATUS]"]:
            stood_still = re.search(
                r"(?i)speed 0*\.?0*( |;|$)", " ".join(read["[PUMPS]"].get(name, ()))
            )
            if stood_still and read["[STATUS]"][name][0].upper().startswith("OPEN"):
                yield f"{name} Open"


def _sections_of(model: Any, units: str) -> dict[str, list[str]]:
    import wntr

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.inp")
        try:
            wntr.epanet.InpFile().write(str(path), model, units, force_coordinates=True)
        except (AttributeError, KeyError, RuntimeError, TypeError, ValueError) as error:
            raise InputError(f"WNTR cannot write the model ({error!r}); mend it") from error
        parts = re.split(r"(?m)^(\[[A-Z]+\])$", path.read_text(encoding="utf-8"))
    return {name: body.splitlines() for name, body in zip(parts[1::2], parts[2::2], strict=True)}


def _as_inp(model: Any) -> str:
    for name in (*model.node_name_list, *model.link_name_list):
        if not re.fullmatch(r'[^\s;"\[][^\s;]*', name):
            raise InputError(f"EPANET cannot take the name {name!r}; rename it in the model")
    units = _units_of(model)
    sections = _sections_of(model, units)
    flow, length = _converter(units, "Demand"), _converter(units, "Length")
    # WNTR writes 11 digits, or the noise of its conversions. 15 give back the file's own.
    sections["[DEMANDS]"] = [
        f"{name} {flow(demand):.15g} {pattern}" for name, demand, pattern in _demands(model)
    ]
    pipes = (words for line in sections["[PIPES]"] if (words := line.split(";")[0].split()))
    sections["[PIPES]"] = [
        " ".join([*words[:3], f"{length(model.get_link(words[0]).length):.15g}", *words[4:]])
        for words in pipes
    ]
    sections["[STATUS]"] += _statuses(model)
    sections["[TAGS]"] = [
        f'{kind} {name} "' + re.sub(r'[\s;"]', " ", str(item.tag)) + '"'
        for kind, items in (("NODE", model.nodes()), ("LINK", model.links()))
        for name, item in items
        if item.tag is not None
    ]
    # A node without coordinates has (0, 0).
    if not any(any(node.coordinates) for _, node in model.nodes()):
        del sections["[COORDINATES]"]
    sections["[TITLE]"] = []
    return "\n".join(line for name, lines in sections.items() for line in (name, *lines))


def read_wntr(model: Any, weight: Any, opposite: str | None, repeats: str | None) -> View:
    """Its nodes and its links go by their names."""
    if weight is not None and not isinstance(weight, str):
        raise InputError("for a model, weight is an attribute's name or None")
    options = _core.ReadOptions()
    options.format, options.encoding, options.unweighted = "epanet", "UTF-8", weight is None
    options.weight = "" if weight in (None, DEFAULT_WEIGHT) else weight
    options.opposite = _core.Opposite[opposite or "automatic"]
    options.repeats = _core.Repeats[repeats or "automatic"]
    network = _core.read_bytes(_as_inp(model).encode(), "", options)
    warn_of(network.notes)
    links = [*model.pipe_name_list, *model.pump_name_list, *model.valve_name_list]
    return View(network, FileNodes(network), "key", links)
