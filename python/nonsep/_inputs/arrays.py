"""Readers for NumPy and SciPy data."""

from typing import Any

from .. import _core
from .._errors import InputError, edge_error
from .._view import Nodes
from .lengths import in_edge_order
from .records import Records


def native(values: Any, dtype: str) -> Any:
    import numpy as np

    return np.require(np.asarray(values), dtype, "A")


def as_lengths(values: Any) -> Any:
    import numpy as np

    if isinstance(values, list | tuple):
        return list(values)  # NumPy would turn numbers beside a text into texts
    column = (
        np.ma.filled(values.astype(object), None) if np.ma.is_masked(values) else np.asarray(values)
    )
    if column.ndim != 1:
        raise InputError(f"the lengths have the shape {column.shape}; give one for each edge")
    if column.dtype.kind == "f":
        return native(column, "float64")
    if np.can_cast(column.dtype, "int64"):
        return native(column, "int64")
    return [str(item) for item in column] if column.dtype.kind in "mM" else column.tolist()


def _without_gaps(marks: bytes, sources: Any, targets: Any) -> tuple[Nodes, Any, Any]:
    """A number that no edge mentions is no node."""
    import numpy as np

    is_node = np.frombuffer(marks, bool)
    lowest = int(is_node.argmax())
    if not is_node[lowest:].all():
        vertex_of = np.cumsum(is_node, dtype="int64") - 1
        return Nodes(np.flatnonzero(is_node).tolist()), vertex_of[sources], vertex_of[targets]
    if lowest > 0:
        sources, targets = sources - lowest, targets - lowest
    return Nodes(range(lowest, len(marks))), sources, targets


def _number_nodes(sources: Any, targets: Any) -> tuple[Nodes, Any, Any]:
    """Small whole numbers are their own vertices. Other ids are numbered first."""
    import numpy as np

    if sources.dtype.kind == targets.dtype.kind == "f":
        for ids in (sources, targets):
            exact = np.abs(ids) <= 2.0 ** (np.finfo(ids.dtype).nmant + 1)
            for record in np.flatnonzero(~exact | (ids != np.floor(ids)))[:1]:
                raise edge_error(
                    int(record),
                    f"the node {ids[record]} is not a whole number that floats hold exactly",
                    "pass the arrays (sources, targets, lengths) separately, with integer ids",
                )
        sources, targets = sources.astype("int64"), targets.astype("int64")
    if len(sources) > 0 and sources.dtype.kind in "iu" and targets.dtype.kind in "iu":
        ends = native(sources, "int64"), native(targets, "int64")
        if marks := _core.mark_numbers(*ends, 4 * len(sources) + 1000):
            return _without_gaps(marks, *ends)
    index: dict[Any, int] = {}
    numbered = [
        np.array([index.setdefault(node, len(index)) for node in ids.tolist()], "int64")
        for ids in (sources, targets)
    ]
    return Nodes(list(index), index), numbered[0], numbered[1]


def read_edge_arrays(edges: Any, weight: Any) -> Records:
    import numpy as np

    if isinstance(edges, tuple):
        columns = list(edges)
    else:
        columns = (
            list((np.asarray(edges) if isinstance(edges, np.matrix) else edges).T)
            if edges.ndim == 2
            else []
        )
    if len(columns) not in (2, 3) or any(c.ndim != 1 or len(c) != len(columns[0]) for c in columns):
        raise InputError(
            "expected one row (u, v) or (u, v, length) for each edge, or a tuple of such columns; "
            "pass an adjacency matrix as scipy.sparse.csr_array(matrix)"
        )
    if any(map(np.ma.is_masked, columns[:2])):
        raise InputError("some end points are masked; remove those edges")
    if weight is None or isinstance(weight, str):
        lengths = as_lengths(columns[2]) if weight is not None and len(columns) == 3 else None
    else:
        lengths = as_lengths(in_edge_order(weight, len(columns[0]), lambda row: (row,)))
    return Records(*_number_nodes(columns[0], columns[1]), lengths, "table")


def read_sparse_matrix(matrix: Any, weight: Any) -> Records:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"the matrix has the shape {matrix.shape}; a graph's matrix is square")
    if weight is not None and not isinstance(weight, str):
        raise InputError("a matrix holds its own lengths; leave weight out, or pass None")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    # SciPy takes a stored 0 for an edge, but blocks and diagonals are padded with them.
    if matrix.format in ("bsr", "dia") or matrix.dtype == bool:
        entries.eliminate_zeros()
    return Records(
        Nodes(range(matrix.shape[0])),
        native(entries.row, "int64"),
        native(entries.col, "int64"),
        None if weight is None else as_lengths(entries.data),
        "matrix",
        "as stored",
    )
