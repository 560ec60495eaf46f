"""A back end for qpsolvers: after `register()`, `qpsolvers.solve_qp(..., solver="iqpsolve")`."""

from typing import Any

import numpy as np
import qpsolvers
import qpsolvers._internals
from numpy.typing import ArrayLike

from ._standard_form import solve_standard, standard_problem

__all__ = ["register", "solve_problem"]

NAME = "iqpsolve"


def solve_problem(problem: qpsolvers.Problem, initvals: ArrayLike | None = None,
                  verbose: bool = False, **options: Any) -> qpsolvers.Solution:
    """Solve with the options of `iqpsolve.solve`, whose result is in `extras["result"]`."""
    result = solve_standard(standard_problem(*problem.unpack()), initvals, verbose, options)
    solution = qpsolvers.Solution(problem)
    solution.found = result.success
    solution.extras = {"status": result.status, "result": result}
    if result.success:
        # There, Px + q + A'y + G'z + z_box = 0.
        equalities = 0 if problem.b is None else np.size(problem.b)
        solution.x, solution.obj = result.x, result.objective
        solution.y, solution.z = -result.y[:equalities], -result.y[equalities:]
        solution.z_box = np.empty(0) if problem.lb is None and problem.ub is None else -result.z
    return solution


def register() -> None:
    """Add "iqpsolve" to the solvers of qpsolvers. To do so again is harmless."""
    # It has no public way to add one, and keeps each table twice.
    for tables in qpsolvers.solvers, qpsolvers._internals:
        tables.solve_function[NAME] = solve_problem
    for names in (qpsolvers.available_solvers, qpsolvers.solvers.available_solvers,
                  qpsolvers.dense_solvers, qpsolvers.sparse_solvers):
        if NAME not in names:
            names.append(NAME)
