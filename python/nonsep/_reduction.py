"""The reduction from satisfiability that makes the problem NP-hard."""

import operator
from collections.abc import Iterable
from typing import Any

from . import _core
from ._errors import InputError

_MOST_VARIABLES = 500_000_000


class Reduction:
    """A graph that has a safe path from `source` to `target` exactly if a formula is satisfiable.

    Args:
        clauses: As in DIMACS: the literal 3 is the third variable, and -3 its negation.
        variable_count: By default, the highest variable that occurs.

    Attributes:
        edges: The graph, as pairs of numbers that `any_path` and the other functions take.
    """

    def __init__(self, clauses: Iterable[Iterable[int]], variable_count: int | None = None) -> None:
        formula = [[operator.index(literal) for literal in clause] for clause in clauses]
        highest = max((abs(literal) for clause in formula for literal in clause), default=0)
        count = highest if variable_count is None else variable_count
        if not highest <= count <= _MOST_VARIABLES:
            raise InputError(
                f"the formula uses variable {highest} and counts {count}; number the variables "
                f"from 1 to the count, which may be {_MOST_VARIABLES} at most"
            )
        self._reduction = _core.Reduction(count, formula)
        self.source: int = self._reduction.source
        self.target: int = self._reduction.target
        edges = tuple(self._reduction.edges)
        # Without clauses the graph is one node, which only a loop can mention.
        self.edges: tuple[tuple[int, int], ...] = edges or ((self.source, self.source),)

    def assignment(self, path: Iterable[Any]) -> dict[int, bool]:
        """Each variable's value, for a safe path. Raises InputError for any other path."""
        vertices = [operator.index(node) for node in path]
        if not all(0 <= vertex < 2**32 for vertex in vertices):
            raise InputError("the path has a node that is not in the reduction's graph")
        return dict(enumerate(self._reduction.assignment(vertices), start=1))
