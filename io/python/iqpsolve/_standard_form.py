"""The form of qpsolvers: minimize x'Px/2 + q'x subject to Gx <= h, Ax = b and lb <= x <= ub."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, Matrix, check_finite, matrix, stack, symmetric, vector
from ._constraints import side
from ._problem import Problem
from ._result import Result
from ._solver import solve


def _rows(name: str, rows: Matrix, side_name: str, sides: ArrayLike | None,
          n: int) -> tuple[Matrix, Array]:
    if rows is None and sides is None:
        return np.empty((0, n)), np.empty(0)
    if rows is None or sides is None:
        raise ValueError(f"{name} and {side_name} must be given together")
    rows = matrix(name, rows, True)
    if rows.shape[1] != n:
        raise ValueError(f"{name} has shape {rows.shape}, but there are {n} variables")
    check_finite(name, rows)
    return rows, side(side_name, sides, rows.shape[0], f"rows in {name}", True)


def standard_problem(P: Matrix, q: ArrayLike, G: Matrix, h: ArrayLike | None, A: Matrix,
                     b: ArrayLike | None, lb: ArrayLike | None, ub: ArrayLike | None) -> Problem:
    """The rows of A come first. All is checked here, so that a fault has the caller's name."""
    P = matrix("P", P)
    n = P.shape[0]
    if P.shape != (n, n):
        raise ValueError(f"P has shape {P.shape}, but must be square")
    check_finite("P", P)
    q = vector("q", q, n, "variables")
    check_finite("q", q)
    (A, b), (G, h) = _rows("A", A, "b", b, n), _rows("G", G, "h", h, n)
    lower = np.concatenate([side("b", b, len(b), "rows", False), np.full(len(h), -np.inf)])
    return Problem(
        symmetric("P", P), q, constraints=(stack([A, G]), lower, np.concatenate([b, h])),
        bounds=(side("lb", lb, n, "variables", False), side("ub", ub, n, "variables", True)))


def solve_standard(problem: Problem, initvals: ArrayLike | None, verbose: bool,
                   options: dict[str, Any]) -> Result:
    if verbose:
        options = {"trace": "brief", **options}
    result = solve(problem, warm_start=initvals, **options)
    if verbose:
        print(result.report(trace=options["trace"]), end="")
    return result


def solve_qp(P: Matrix, q: ArrayLike, G: Matrix = None, h: ArrayLike | None = None,
             A: Matrix = None, b: ArrayLike | None = None, lb: ArrayLike | None = None,
             ub: ArrayLike | None = None, *, initvals: ArrayLike | None = None,
             verbose: bool = False, **options: Any) -> Array | None:
    """Minimize `x'Px/2 + q'x` subject to `Gx <= h`, `Ax = b` and `lb <= x <= ub`.

    This is for code written for qpsolvers. It returns x if the result is a `success`, and else
    None. For an indefinite P that is a local answer, unless `global_=True`.
    """
    result = solve_standard(standard_problem(P, q, G, h, A, b, lb, ub), initvals, verbose, options)
    return result.x if result.success else None
