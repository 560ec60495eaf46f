"""A back end for CVXPY: `problem.solve(solver=IQPSOLVE())`."""

from typing import Any

import cvxpy.settings as keys
import numpy as np
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers.qp_solvers.qp_solver import QpSolver
from cvxpy.reductions.solvers.utilities import extract_dual_value, get_dual_values

from . import Problem, Result, Solver, __version__
from ._arrays import Array, stack

__all__ = ["IQPSOLVE"]

# CVXPY has vouched for convexity, so a first-order point that is not proved global is still close.
STATUSES = {"optimal": keys.OPTIMAL, "local_optimum": keys.OPTIMAL_INACCURATE,
            "stationary": keys.OPTIMAL_INACCURATE, "infeasible": keys.INFEASIBLE,
            "unbounded": keys.UNBOUNDED, "time_limit": keys.USER_LIMIT,
            "iteration_limit": keys.USER_LIMIT, "interrupted": keys.USER_LIMIT}


def _parts(data: dict[str, Any]) -> dict[str, Any]:
    """CVXPY's Ax = b and Fx <= g as the arguments of a Problem."""
    P, b, g = data[keys.P], data[keys.B], data[keys.G]
    return {"G": P / 2 + P.T / 2, "g": data[keys.Q],
            "constraints": (stack([data[keys.A], data[keys.F]]),
                            np.concatenate([b, np.full(len(g), -np.inf)]), np.concatenate([b, g])),
            "bounds": (data.get(keys.LOWER_BOUNDS), data.get(keys.UPPER_BOUNDS))}


class IQPSOLVE(QpSolver):
    """Other keywords of `problem.solve` are the options and callbacks of `iqpsolve.solve`.

    With `warm_start`, a problem whose parameters have changed is a re-solve. The `Result` is in
    `problem.solver_stats.extra_stats`.
    """

    MIP_CAPABLE = False
    BOUNDED_VARIABLES = True

    # Given a solver that is not equal to the last, CVXPY compiles again and drops the warm start.
    def __eq__(self, other: object) -> bool:
        return type(other) is type(self)

    def __hash__(self) -> int:
        return hash(type(self))

    def name(self) -> str:
        return "IQPSOLVE"

    def import_solver(self) -> None:
        """This module could not have been imported without it."""

    def cite(self, data: dict[str, Any]) -> str:
        return f"@misc{{iqpsolve, title = {{iqpsolve {__version__}}}}}"

    def solve_via_data(self, data: dict[str, Any], warm_start: bool, verbose: bool,
                       solver_opts: dict[str, Any] | None,
                       solver_cache: dict[str, Any] | None = None) -> Result:
        options = {"trace": "brief" if verbose else None, **(solver_opts or {})}
        options.pop("use_quad_obj", None)  # CVXPY's own
        parts, cache = _parts(data), {} if solver_cache is None else solver_cache
        shape = parts["constraints"][0].shape
        solver, last_shape = cache.get(self.name(), (None, None))
        if warm_start and shape == last_shape:
            solver.update(**parts)
        else:
            solver = Solver(Problem(**parts))
            cache[self.name()] = solver, shape
        result: Result = solver.solve(**options)
        if verbose:
            print(result.report(trace=options["trace"]), end="")
        return result

    def _duals(self, y: Array, inverse_data: Any) -> dict[Any, Any]:
        """There, Px + q + A'y = 0."""
        try:
            constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
        except KeyError:  # CVXPY 1.7 parts the vector itself
            return {self.DUAL_VAR_ID: -y}
        return dict(get_dual_values(-y, extract_dual_value, constraints))

    def invert(self, solution: Result, inverse_data: Any) -> Solution:
        status = STATUSES.get(solution.status, keys.SOLVER_ERROR)
        steps = solution.iterations + solution.interior_steps
        attributes = {keys.SOLVE_TIME: solution.seconds["solve"], keys.NUM_ITERS: steps,
                      keys.EXTRA_STATS: solution}
        if status in keys.SOLUTION_PRESENT:
            return Solution(status, solution.objective + inverse_data[keys.OFFSET],
                            {inverse_data[self.VAR_ID]: solution.x.copy()},
                            self._duals(solution.y, inverse_data), attributes)
        failure = failure_solution(status, attributes)
        if solution.farkas is not None:
            failure.dual_vars = self._duals(solution.farkas, inverse_data)
        return failure
