"""What a reader finds, and its conversion into the library's network."""

import math
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from numbers import Number
from typing import Any, Literal

from .. import _core
from .._attributes import MISSING, Attributes, is_missing, text_of
from .._errors import EdgeError, InputError, edge_error, warn
from .._messages import show, spell
from .._view import EdgeStyle, Grid, Nodes, View, as_text
from .lengths import length_text, packed

_TEXT_LENGTHS = "weight"


@dataclass
class ModelStakes:
    """What an engineer's model brings beside its graph."""

    length_unit: str
    demand_unit: str
    demand: list[float]
    supplies: list[int]
    closed: list[int]
    """Records."""
    switches: list[tuple[int, float, str, bool]]
    """Each with its record, its end, its name, and whether the edge itself is the switch."""


@dataclass
class Records:
    nodes: Nodes
    sources: Any
    targets: Any
    lengths: Any
    """A list of any objects, a buffer of int64 or float64, or None if each edge counts 1."""
    kind: Literal["undirected", "directed", "table", "matrix"]
    edge_style: EdgeStyle = "key"
    keys: Sequence[Any] | None = None
    names: Nodes | None = None
    positions: Sequence[tuple[float, float]] = field(default_factory=list)
    edge_data: Attributes = field(default_factory=Attributes)
    node_data: Attributes = field(default_factory=Attributes)
    crs: str = ""
    model: "ModelStakes | None" = None
    grid: Grid | None = None

    def edge(self, record: int) -> object:
        """In the caller's terms."""
        key = record if self.keys is None else self.keys[record]
        if self.edge_style == "key":
            return key
        return self._ends(record) if self.keys is None else (*self._ends(record), key)

    def _ends(self, record: int) -> tuple[object, ...]:
        return self.nodes.pick([int(self.sources[record]), int(self.targets[record])])

    def error(self, record: int, problem: str, remedy: str, value: str = "") -> EdgeError:
        if self.edge_style == "key":
            remedy += " (the edge joins {} and {})".format(*map(show, self._ends(record)))
        return edge_error(self.edge(record), problem, remedy, value)

    def check_nodes(self) -> None:
        """A missing value, or a second spelling, must not silently become a node."""
        objects = self.nodes.objects
        types = set() if isinstance(objects, range) else set(map(type, objects))
        if types - {str, int, tuple}:
            self._refuse_missing_ends()
        is_listed = self.kind in ("undirected", "directed")
        if not any(issubclass(kind, str) for kind in types) or (is_listed and len(types) == 1):
            return
        names = objects if types == {str} else [n for n in objects if isinstance(n, str | Number)]
        texts = list(map(as_text, names))
        if alike := _core.find_look_alikes(texts):
            first, second = (show(names[place]) for place in alike)
            warn(f"{first} and {second} were read as two nodes; if they are one, spell them alike")
        for name in islice(filter(_core.is_placeholder, texts), 0 if is_listed else 1):
            warn(f"{name!r} was read as a node; if it marks a missing end, drop its edges")

    def _refuse_missing_ends(self) -> None:
        missing = {vertex for vertex, node in enumerate(self.nodes.objects) if is_missing(node)}
        for record, ends in enumerate(
            zip(self.sources, self.targets, strict=True) if missing else ()
        ):
            if not missing.isdisjoint(ends):
                raise self.error(record, "an end point is missing", "fill it in, or drop the edge")

    def settle_lengths(self, attribute: object) -> None:
        """Leaves `lengths` None, a buffer, or a list of texts."""
        if self.lengths is not None and len(self.lengths) != len(self.sources):
            counts = f"{len(self.lengths)} lengths for {len(self.sources)} edges"
            raise InputError(f"there are {counts}; give one each")
        if not isinstance(self.lengths, list):
            return
        numbers = packed(self.lengths)
        if numbers is None:
            self._count_missing_as_one(attribute)
            numbers = packed(self.lengths)
        if numbers is not None:
            self.lengths = numbers
            return
        texts = list(map(length_text, self.lengths))
        if None in texts:
            value = show(self.lengths[record := texts.index(None)])
            raise self.error(record, f"the length {value} is not a number", "convert it", value)
        self.lengths = texts

    def _count_missing_as_one(self, attribute: object) -> None:
        """As NetworkX does, but in silence only for a graph that plainly has no lengths."""
        missing = [i for i, length in enumerate(self.lengths) if length is MISSING]
        for record in missing:
            self.lengths[record] = 1
        if len(missing) == len(self.lengths) and attribute == "weight":
            self.warn_of_unused_lengths()
        elif missing:
            warn(
                f"{len(missing)} of {len(self.lengths)} edges, such as "
                f"{show(self.edge(missing[0]))}, have no attribute {attribute!r} and count 1; "
                "set it, or pass weight=None"
            )

    def warn_of_unused_lengths(self) -> None:
        """Names the attributes that a file's reader would offer as lengths."""
        names = {as_text(name): name for name in islice(self.edge_data.names(), 1000)}
        options = _core.ReadOptions()
        options.unweighted = True
        sample = _core.NetworkBuilder(1, options)
        for text, name in names.items():
            values = list(islice(filter(None, map(text_of, self.edge_data.column(name))), 100))
            loops = array("q", [0]) * len(values)
            if values:
                sample.add_edges(loops, loops, [(text, values)])
        if found := [names[text] for text in sample.build().origin.numeric_attributes]:
            choices = " or ".join(f"weight={show(name)}" for name in found[:10])
            warn(f"each edge counts 1; pass {choices} for lengths, or weight=None to confirm")

    def ways(self) -> list[Any]:
        """The attributes that tell whether two records are the same street or pipe."""
        return [name for name in self.edge_data.names() if _core.names_a_way(as_text(name))]

    def details(self, asked: Iterable[Any]) -> list[Any]:
        """Those of the asked attributes that there are, and those that name or shape an edge."""
        known = {*_core.edge_name_attributes(), *(("geometry", "osmid") if self.positions else ())}
        names = list(self.edge_data.names())
        for name in asked:
            if name not in names and name != "record":
                remedy = f"choose from {names[:20]}" if names else "give a list of edges"
                raise InputError(f"the edges have no attribute {show(name)}; {remedy}")
            known.add(name)
        if self.model is None:
            known.update(name for name in names if _core.may_change_answers(as_text(name)))
        return [name for name in names if name in known]

    def to_view(self, options: _core.ReadOptions, attributes: Iterable[Any] = ()) -> View:
        """Call `settle_lengths` first."""
        texts = [(as_text(name), self.edge_data.texts(name)) for name in dict.fromkeys(attributes)]
        options.unweighted = self.lengths is None
        options.attributes = [name for name, _ in texts]
        options.weight = _TEXT_LENGTHS if isinstance(self.lengths, list) else ""
        builder = _core.NetworkBuilder(len(self.nodes.objects), options)
        if isinstance(self.lengths, list):
            texts.append((_TEXT_LENGTHS, self.lengths))
        if self.lengths is None or isinstance(self.lengths, list):
            builder.add_edges(self.sources, self.targets, texts)
        else:
            builder.add_edges_with_lengths(self.sources, self.targets, self.lengths, texts)
        builder.set_positions(self.positions)
        builder.set_crs(self.crs)
        if self.model is not None:
            builder.set_units(
                "" if self.lengths is None else self.model.length_unit, self.model.demand_unit
            )
            for switch in self.model.switches:
                builder.add_switch(*switch)
        try:
            return View(
                builder.build(), self.nodes, self.edge_style, self.keys, self.names, self.grid
            )
        except InputError as error:
            if (fault := error._message) is None or fault.record is None:
                raise
            # The options that the library recommends are those for files.
            is_general = all(isinstance(part, str) for part in fault.remedy)
            remedy = spell(fault.remedy) if is_general else "convert it to a number"
            raise self.error(fault.record, spell(fault.problem), remedy, fault.value) from None


def position_of(attributes: Any) -> tuple[float, float]:
    """From a node's "pos", or its "x" and "y". NaN if it has neither."""
    try:
        x, y = attributes["pos"] if "pos" in attributes else (attributes["x"], attributes["y"])
        return float(x), float(y)
    except (KeyError, TypeError, ValueError):
        return math.nan, math.nan
