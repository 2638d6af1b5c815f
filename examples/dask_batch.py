"""Spreads pairs over a Dask cluster. Every worker needs nonsep installed."""

import uuid
from collections.abc import Hashable, Sequence
from typing import Any

from distributed import Client, WorkerPlugin, get_worker

import nonsep

Pairs = Sequence[tuple[Hashable, Hashable]]


class KeptSolver(WorkerPlugin):
    """Each worker gets it once, also one that joins later. Scattered copies would not last, since
    Dask's memory manager drops replicas."""

    def __init__(self, solver: nonsep.Solver) -> None:
        self.solver = solver


def solve_on_cluster(
    client: Any, solver: nonsep.Solver, pairs: Pairs, chunk_size: int = 1000
) -> list[nonsep.Result]:
    name = f"nonsep-{uuid.uuid4()}"

    def solve_chunk(chunk: Pairs) -> list[nonsep.Result]:
        kept: Any = get_worker().plugins[name]
        return list(kept.solver.batch(chunk, threads=1))

    client.register_plugin(KeptSolver(solver), name=name)
    try:
        chunks = [pairs[start : start + chunk_size] for start in range(0, len(pairs), chunk_size)]
        return [
            result for done in client.gather(client.map(solve_chunk, chunks)) for result in done
        ]
    finally:
        client.unregister_worker_plugin(name)


if __name__ == "__main__":
    ladder = [(i, i + step, step * step) for i in range(1000) for step in (1, 2)]
    # Client("tcp://scheduler:8786") joins a real cluster.
    with Client(n_workers=2, dashboard_address=None) as local:
        results = solve_on_cluster(local, nonsep.Solver(ladder), [(0, t) for t in range(1001)], 100)
    print(f"{len(results)} pairs; the last has a safe path of length {results[-1].length}")
