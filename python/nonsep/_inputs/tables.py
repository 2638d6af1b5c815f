"""The reader for pandas tables."""

import math
from collections.abc import Hashable
from typing import Any

from .. import _core
from .._attributes import Attributes
from .._errors import InputError, edge_error, warn
from .._options import DEFAULT_WEIGHT
from .._view import Nodes, as_text
from .arrays import as_lengths, native
from .lengths import in_edge_order
from .records import Records


def _labels(table: Any) -> list[Any]:
    """Of the columns, and of the index's levels."""
    levels = [name for name in table.index.names if name is not None and name not in table.columns]
    return [*table.columns, *levels]


def _column(table: Any, name: Any) -> Any:
    if name in table.columns:
        found = table[name]
        if found.ndim == 1 or found.shape[1] == 1:
            return found if found.ndim == 1 else found.iloc[:, 0]
    elif name in table.index.names:
        return table.index.get_level_values(name)
    raise InputError(f"the table has no single column {name!r}; it has {list(table.columns)}")


def find_end_columns(table: Any) -> list[Any] | None:
    labels = _labels(table)
    for level in (0, -1):
        names = [as_text(label[level] if isinstance(label, tuple) else label) for label in labels]
        if places := _core.find_end_columns(names):
            return [labels[place] for place in places]
    return None


def _end_columns(table: Any) -> list[Any]:
    if found := find_end_columns(table):
        return found
    raise InputError(
        f"cannot tell which of the columns {list(table.columns)} hold the end points; "
        "name them with columns=(source, target)"
    )


def _aligned(series: Any, index: Any) -> Any:
    """By label, as pandas matches a Series with a table."""
    if series.index.equals(index):
        return series
    known = index.isin(series.index) if index.nlevels == series.index.nlevels else None
    if known is None or not known.any():
        warn("the index of weight is not the table's, so its values were taken in their order")
        return series
    if not known.all() or not series.index.is_unique:
        raise InputError(
            "the index of weight does not give each row one length; mend it or, to take the "
            "values in their order, pass weight.to_numpy()"
        )
    return series.reindex(index)


def _lengths(table: Any, weight: Any, keys: list[Any]) -> Any:
    import pandas as pd

    if isinstance(weight, pd.Series):
        return as_lengths(_aligned(weight, table.index))
    is_label = isinstance(weight, Hashable) and weight in table.columns
    if is_label or not pd.api.types.is_list_like(weight):
        return as_lengths(_column(table, weight))
    return as_lengths(in_edge_order(weight, len(keys), lambda row: (keys[row],)))


def _place_nodes(records: Records, frame: Any) -> None:
    """At the ends of a GeoDataFrame's lines."""
    positions = [(math.nan, math.nan)] * len(records.nodes.objects)
    for u, v, line in zip(records.sources, records.targets, frame.geometry, strict=True):
        if line is not None and line.geom_type == "LineString" and not line.is_empty:
            positions[u], positions[v] = line.coords[0][:2], line.coords[-1][:2]
    records.positions = positions
    records.crs = frame.crs.to_wkt("WKT1_GDAL") or "" if frame.crs else ""


def read_edge_table(table: Any, weight: Any, columns: Any) -> Records:
    import pandas as pd

    columns = _end_columns(table) if columns is None or len(columns) == 0 else list(columns)
    if len(columns) != 2 or columns[0] == columns[1]:
        raise InputError(f"columns is {columns!r}; name two different columns")
    keys = table.index.tolist()
    sources, targets = (_column(table, name) for name in columns)
    for row in (pd.isna(sources.array) | pd.isna(targets.array)).nonzero()[0][:1]:
        raise edge_error(keys[row], "an end point is missing", "fill it in, or drop the row")
    as_one_type = None if sources.dtype == targets.dtype else object
    numbers, nodes = pd.concat(
        [pd.Series(ids.array, dtype=as_one_type) for ids in (sources, targets)]
    ).factorize()
    numbers = native(numbers, "int64")

    count = len(table)
    labels = _labels(table)
    others = [name for name in labels if name not in columns and labels.count(name) == 1]
    records = Records(Nodes(nodes.tolist()), numbers[:count], numbers[count:], None, "table")
    records.keys = keys
    records.edge_data = Attributes(lambda: others, lambda name: _column(table, name))
    if hasattr(table, "crs") and hasattr(table, "geometry"):
        _place_nodes(records, table)
    offered = table.columns if weight is DEFAULT_WEIGHT else labels
    if isinstance(weight, str) and weight == "weight" and weight not in offered:
        records.warn_of_unused_lengths()
    elif weight is not None:
        records.lengths = _lengths(table, weight, keys)
    return records
