"""What lets an answer draw itself."""

import json
import os
import shutil
import subprocess
from collections.abc import Callable
from typing import Any, TypeVar

from ._checksum import sealed, unsealed
from ._errors import InputError

Graphviz = Callable[[str, str], str]
_Self = TypeVar("_Self", bound="Drawable")


def _run_filter(command: list[str], text: str, lack: str) -> bytes:
    program = shutil.which(command[0])
    if program is None:
        raise RuntimeError(lack)
    run = subprocess.run([program, *command[1:]], input=text.encode(), capture_output=True)
    if run.returncode != 0:
        raise RuntimeError(f"`{command[0]}` failed: {run.stderr.decode(errors='replace')}")
    return run.stdout


def _run_graphviz(format: str, dot: str) -> str:
    lack = (
        "drawing needs Graphviz's program `dot`; install it (apt install graphviz, "
        "brew install graphviz, or from graphviz.org), or use to_dot()"
    )
    return _run_filter(["dot", f"-T{format}"], dot, lack).decode()


class Drawable:
    """In a notebook it shows its picture: a map if the graph has coordinates, and else a diagram.

    The methods raise RuntimeError for a diagram unless Graphviz is installed, and for an answer
    that was pickled, since that has lost its graph. Each takes time linear in the graph, beside a
    layout.
    """

    def _drawn_by(self: _Self, draw: Callable[[str, Graphviz], str]) -> _Self:
        # This is no field, so that asdict() and pandas see the answer alone.
        vars(self)["_draw"] = draw
        return self

    def _picture(self, format: str) -> str:
        draw = vars(self).get("_draw")
        if draw is None:
            raise RuntimeError("a pickled result has lost its graph; ask the solver again to draw")
        return str(draw(format, _run_graphviz))

    def to_dot(self) -> str:
        """A diagram in Graphviz's language."""
        return self._picture("dot")

    def to_svg(self) -> str:
        """The route, who is cut off, and the plain shortest path for comparison."""
        return self._picture("svg")

    def to_png(self) -> bytes:
        """The same as pixels. Raises RuntimeError unless `rsvg-convert` is installed."""
        lack = "a PNG needs `rsvg-convert`; install it (apt install librsvg2-bin), or use to_svg()"
        return _run_filter(["rsvg-convert", "--zoom=1.5"], self.to_svg(), lack)

    def to_html(self) -> str:
        """A page to choose a route on. It searches for the trade-off for up to five seconds."""
        return self._picture("html")

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The routes and the cut-off places as GeoJSON. Absent if there are no coordinates."""
        try:
            return dict(json.loads(self._picture("geojson")))
        except (InputError, RuntimeError) as error:
            raise AttributeError(f"there is no __geo_interface__: {error}") from None

    def _repr_svg_(self) -> str | None:
        try:
            return self.to_svg()
        except (InputError, RuntimeError):
            return None

    def __getstate__(self) -> dict[str, Any]:
        # An answer that travels back from a worker must not carry the graph along.
        return sealed(
            {name: value for name, value in vars(self).items() if name not in ("_draw", "_export")}
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(unsealed(state, "answer"))


class Exportable(Drawable):
    """An outage that can be put into the owner's model."""

    def export(self, path: str | os.PathLike[str]) -> None:
        """Writes the EPANET model with the outage in place, from the start of ``hours`` on. Of a
        trade-off, that is the last route.

        Raises InputError if the graph is no such model, and RuntimeError if there is no route or
        the answer was pickled.
        """
        if vars(self).get("_export") is None:
            raise RuntimeError("there is no route, or a pickle has lost its graph; ask again")
        vars(self)["_export"](path)
