"""The Python package as the benchmark's `python` section runs it, in a process of its own."""

import json
import sys
import time
from typing import Any

import numpy as np

import iqpsolve

REPEATS = 5


def replay(path: str) -> dict[str, Any]:
    """The work of probes/replay.c. Each step also reads its result's status, objective and x."""
    numbers = np.fromfile(path)
    n, m, count = map(int, numbers[:3])
    G, A, rest = np.split(numbers[3:], [n * n, n * (n + m)])
    G, A = G.reshape(n, n), A.reshape(m, n)
    steps: list[Any] = [(*np.split(step[:-1], np.cumsum([n, n, m, n])), float(step[-1]))
                        for step in rest.reshape(count, -1)]
    best = {"whole": np.inf, "again": np.inf}
    for mode in [*best] * REPEATS:
        solver = iqpsolve.Solver(iqpsolve.Problem(G, constraints=(A, None, None)))
        began = time.perf_counter()
        for g, lower, row_lower, upper, row_upper, minimum in steps:
            if mode == "again":
                solver.update(g=g, lower=lower, upper=upper, row_lower=row_lower,
                              row_upper=row_upper)
                result = solver.solve()
            else:
                result = iqpsolve.solve(G, g, constraints=(A, row_lower, row_upper),
                                        bounds=(lower, upper))
            if (result.status != "optimal" or result.x is None
                    or abs(result.objective - minimum) > 1e-7 * (1 + abs(minimum))):
                sys.exit("wrong")
        best[mode] = min(best[mode], time.perf_counter() - began)
    return best


def from_file(path: str) -> dict[str, Any]:
    result = iqpsolve.solve(iqpsolve.read(path))
    return {"status": result.status, "variables": len(result.x)}


def from_arrays(path: str) -> dict[str, Any]:
    """The caller's own arrays are alive throughout, and count."""
    p = iqpsolve.read(path)
    G, g, rows, bounds = p.G, p.g, (p.A, p.row_lower, p.row_upper), (p.lower, p.upper)
    del p
    result = iqpsolve.solve(G, g, constraints=rows, bounds=bounds)
    return {"status": result.status, "variables": len(result.x)}


if __name__ == "__main__":
    jobs = {job.__name__: job for job in (replay, from_file, from_arrays)}
    print(json.dumps(jobs[sys.argv[1]](sys.argv[2])))
