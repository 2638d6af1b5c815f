"""The immutable answers, in the caller's own nodes and edges."""

import shutil
import subprocess
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, Literal

Path = tuple[Hashable, ...]


@dataclass(frozen=True)
class Result:
    """The answer for one pair of nodes. In a notebook it draws itself, if Graphviz is installed."""

    status: Literal["optimal", "none", "feasible", "unknown"]
    """A shortest safe path; proof that there is none; a safe path; or only a lower bound."""
    path: Path
    """From source to target. Empty if no path was found."""
    edges: tuple[Any, ...]
    """One for each step, in the form that looks it up in the caller's graph."""
    length: float | None
    """An int if all lengths are integers. None if no path was found."""
    lower_bound: float | None
    """No safe path is shorter. None if there is no safe path."""
    reason: str | None
    """Why there is no safe path."""
    method: str
    stopped_by: str | None
    """The limit that ended the search, if one did: "time" or "memory"."""

    def _drawn_by(self, draw: Callable[[], str]) -> "Result":
        # This is no field, so that asdict() and pandas see the answer alone.
        vars(self)["_draw"] = draw
        return self

    def to_dot(self) -> str:
        """A picture in DOT: the answer, and what the plain shortest path cuts off."""
        draw = vars(self).get("_draw")
        if draw is None:
            raise RuntimeError("a pickled result has lost its graph; ask the solver again to draw")
        return str(draw())

    def to_svg(self) -> str:
        """That picture as SVG. Raises RuntimeError unless Graphviz is installed."""
        program = shutil.which("dot")
        if program is None:
            raise RuntimeError(
                "drawing needs Graphviz's program `dot`; install it (apt install graphviz, "
                "brew install graphviz, or from graphviz.org), or use to_dot()"
            )
        run = subprocess.run([program, "-Tsvg"], input=self.to_dot().encode(), capture_output=True)
        if run.returncode != 0:
            raise RuntimeError(f"Graphviz failed: {run.stderr.decode(errors='replace')}")
        return run.stdout.decode()

    def _repr_svg_(self) -> str | None:
        return self.to_svg() if "_draw" in vars(self) and shutil.which("dot") else None

    def __getstate__(self) -> dict[str, Any]:
        # A result that travels back from a worker must not carry the graph along.
        return {name: value for name, value in vars(self).items() if name != "_draw"}


@dataclass(frozen=True)
class PathCheck:
    """The verdict on a path of the caller's own. It is true if the path is safe."""

    safe: bool
    length: float
    edges: tuple[Any, ...]
    """Of parallel edges, the path takes the shortest."""
    cut_off: Path
    """The nodes that lose contact with the largest remaining piece of their component."""

    def __bool__(self) -> bool:
        return self.safe


@dataclass(frozen=True)
class Chordality:
    """Whether a graph is chordal, with a proof. It is true if so."""

    chordal: bool
    elimination_order: Path | None
    """If chordal: all nodes, such that the later neighbours of each are pairwise adjacent."""
    chordless_cycle: Path | None
    """If not: four or more nodes, in order, that form a cycle without a chord."""

    def __bool__(self) -> bool:
        return self.chordal


@dataclass(frozen=True)
class PaperStages:
    """The stages of Mao's algorithm (arXiv:2101.03519). They are empty if there is no path."""

    bad_vertices: Path
    first_path: Path
    """P, the shortest path without a bad vertex."""
    source_separators: tuple[Path, ...]
    """The S-separator paths."""
    target_separators: tuple[Path, ...]
    """The T-separator paths."""
    second_path: Path
    """P0, the shortest path that also avoids the former's last edges and the latter's first."""
    extra_separators: tuple[Path, ...]
    """The separator paths within P0."""
    result: Result
