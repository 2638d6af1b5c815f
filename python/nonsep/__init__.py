"""Shortest paths whose edges can all be removed at once, with the network still connected.

Such a path is called *safe*, or non-separating::

    result = nonsep.shortest_path(G, "Quarry", "Harbour", weight="km")

``G`` is a file that `read` has opened, a NetworkX, igraph or rustworkx graph, a SciPy sparse matrix,
a pandas edge table, a NumPy edge array, or a list of ``(u, v)`` or ``(u, v, length)``. Use a
`Solver` for several questions.
"""

from . import _core
from ._errors import (
    EdgeError,
    InputError,
    InputWarning,
    NodeNotFound,
    NotChordalError,
    UndecidedError,
)
from ._functions import any_path, check_path, chordality, has_path, paper_stages, shortest_path
from ._network import Network, read
from ._reduction import Reduction
from ._results import Chordality, PaperStages, PathCheck, Result
from ._solver import Solver

__version__: str = _core.version

HAS_SAT_STAGE: bool = _core.has_sat_stage
"""Whether this build has the SAT stage, which helps on the hardest graphs that are not chordal.

To get it, install CaDiCaL (Debian: libcadical-dev) and install nonsep again from source.
"""

__all__ = [
    "HAS_SAT_STAGE",
    "Chordality",
    "EdgeError",
    "InputError",
    "InputWarning",
    "Network",
    "NodeNotFound",
    "NotChordalError",
    "PaperStages",
    "PathCheck",
    "Reduction",
    "Result",
    "Solver",
    "UndecidedError",
    "any_path",
    "check_path",
    "chordality",
    "has_path",
    "paper_stages",
    "read",
    "shortest_path",
]

# Pickles and tracebacks then name the public module, which leaves the private ones free to move.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
