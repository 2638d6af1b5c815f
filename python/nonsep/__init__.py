"""Routes whose edges can all be taken out of service at once, and who loses service if they cannot.

A route that cuts nobody off is called *safe*, or non-separating::

    result = nonsep.shortest_path(G, "Quarry", "Harbour", weight="km")
    result = nonsep.shortest_path(nonsep.read("town.inp"), "J-12", "J-88", least_harm=True)

`Solver` lists what ``G`` may be, and all options. Use one for several questions.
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
from ._functions import (
    any_path,
    check_at,
    check_course,
    check_edges,
    check_path,
    check_vertices,
    chordality,
    defects,
    has_path,
    paper_stages,
    rank,
    shortest_path,
    tradeoff,
)
from ._network import Network, read
from ._reduction import Reduction
from ._results import (
    Caution,
    Chordality,
    CourseMatch,
    Defect,
    Defects,
    Island,
    PaperStages,
    PathCheck,
    RankedOutage,
    RankedSegment,
    RankedValve,
    RankedVertex,
    Ranking,
    Result,
    Route,
    ShutValve,
    Stretch,
    Tradeoff,
)
from ._search import Search
from ._solver import Solver
from ._verdicts import Confirmation, PowerFlow, Violation

__version__: str = _core.version

HAS_SAT_STAGE: bool = _core.has_sat_stage
"""Whether this build has the SAT stage, which helps on the hardest graphs that are not chordal.

To get it, install CaDiCaL (Debian: libcadical-dev) and install nonsep again from source.
"""

__all__ = [
    "HAS_SAT_STAGE",
    "Caution",
    "Chordality",
    "Confirmation",
    "CourseMatch",
    "Defect",
    "Defects",
    "EdgeError",
    "InputError",
    "InputWarning",
    "Island",
    "Network",
    "NodeNotFound",
    "NotChordalError",
    "PaperStages",
    "PathCheck",
    "PowerFlow",
    "RankedOutage",
    "RankedSegment",
    "RankedValve",
    "RankedVertex",
    "Ranking",
    "Reduction",
    "Result",
    "Route",
    "Search",
    "ShutValve",
    "Solver",
    "Stretch",
    "Tradeoff",
    "UndecidedError",
    "Violation",
    "any_path",
    "check_at",
    "check_course",
    "check_edges",
    "check_path",
    "check_vertices",
    "chordality",
    "defects",
    "has_path",
    "paper_stages",
    "rank",
    "read",
    "shortest_path",
    "tradeoff",
]

# Pickles and tracebacks then name the public module, which leaves the private ones free to move.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
