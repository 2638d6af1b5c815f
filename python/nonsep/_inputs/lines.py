"""The reader for a GeoDataFrame of lines, which go through the library's rules for GIS layers."""

import json
from typing import Any

from .. import _core
from .._attributes import text_of
from .._errors import InputError, warn_of
from .._options import DEFAULT_WEIGHT
from .._view import FileNodes, View, as_text

_ROW = "the row's place"


def read_lines(frame: Any, weight: Any, snap: float | None, repeats: str | None) -> View:
    """Its vertices are numbers from 1, as text, and an edge is the label of its row."""
    if weight is not None and not isinstance(weight, str):
        raise InputError("for lines, weight is a column's name or None")
    shapes = frame.geometry.name
    columns = {
        as_text(name): list(map(text_of, frame[name])) for name in frame.columns if name != shapes
    }
    features = [
        {
            "type": "Feature",
            "properties": {_ROW: row, **{name: values[row] for name, values in columns.items()}},
            "geometry": None if shape is None else shape.__geo_interface__,
        }
        for row, shape in enumerate(frame.geometry)
    ]
    crs = {
        "type": "name",
        "properties": {"name": frame.crs.to_wkt("WKT1_GDAL") or "" if frame.crs else ""},
    }
    text = json.dumps({"type": "FeatureCollection", "crs": crs, "features": features})

    options = _core.ReadOptions()
    options.format, options.unweighted = "geojson", weight is None
    options.weight = "" if weight is None or weight is DEFAULT_WEIGHT else weight
    options.repeats = _core.Repeats[repeats or "automatic"]
    options.snap = snap or 0.0
    network = _core.read_bytes(text.encode(), "the GeoDataFrame", options)
    warn_of(network.notes)
    labels = frame.index.tolist()
    records = map(network.edge_of_record, range(network.origin.records))
    keys = [labels[int(network.edge_attribute(edge, _ROW))] for edge in records]
    return View(network, FileNodes(network), "key", keys)
