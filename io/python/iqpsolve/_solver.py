"""Solving, re-solving and checking."""

import math
import os
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _fields
from ._arrays import Array, Matrix, check_finite, matrix, vector
from ._constraints import Bounds, Constraints, split_bounds, split_constraints
from ._files import FilePath, read_with
from ._options import SIGNAL_SECONDS, make_options
from ._problem import Problem, checked_constant
from ._result import Result

Callback: TypeAlias = Callable[[dict[str, Any]], object]
Point: TypeAlias = "ArrayLike | Result | FilePath"


def _listener(name: str, callback: Callback | None, problem: Problem,
              interval: float = 0) -> "_core.Listener | None":
    """Progress comes often enough for Ctrl-C, so a longer interval is kept here."""
    if callback is None:
        return None
    if not callable(callback):
        raise TypeError(f"{name} must be callable, not {type(callback).__name__}")
    call, due = callback, 0.0

    def listen(fields: "list[_core.Field]") -> object:
        nonlocal due
        notice = _fields.gather(fields, problem._handle)
        if interval > SIGNAL_SECONDS:
            if notice["seconds"] < due:
                return False
            due = notice["seconds"] + interval
        return call(notice)

    return listen


def _listeners(problem: Problem, on_progress: Callback | None, on_event: Callback | None,
               options: dict[str, Any]) -> "tuple[_core.Listener | None, _core.Listener | None]":
    interval = float(options.get("progress_interval") or 0)
    return (_listener("on_progress", on_progress, problem, interval),
            _listener("on_event", on_event, problem))


def _finite(name: str, value: object, size: int, of: str) -> Array:
    converted = vector(name, value, size, of)
    check_finite(name, converted)
    return converted


def _give_point(solver: "_core.SolverHandle", problem: Problem,
                options: "_core.OptionsHandle | None", point: Point, to_check: bool,
                multipliers: Array | None = None) -> None:
    name, states = "point" if to_check else "warm_start", None
    if isinstance(point, (str, os.PathLike)):
        read_with(lambda path: _core.read_point(solver, problem._handle, options, path, to_check),
                  point, 2)
        return
    if isinstance(point, Result):
        if (len(point.x), len(point.y)) != (problem.n, problem.m):
            raise ValueError(f"{name} has {len(point.x)} variables and {len(point.y)} rows, "
                             f"but the problem has {problem.n} and {problem.m}")
        if multipliers is None:
            multipliers, states = np.concatenate([point.z, point.y]), point._state_codes
        point = point.x
    x = _finite(name, point, problem.n, "variables")
    _core.set_point(solver, problem._handle, x, multipliers, states)


def _require_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be an iqpsolve.Problem, not {type(problem).__name__}")


def solve(G: "Matrix | Problem" = None, g: ArrayLike | None = None, *,
          constraints: Constraints = None, bounds: Bounds = None, maximize: bool = False,
          constant: float = 0.0, names: Sequence[str] | None = None,
          row_names: Sequence[str] | None = None, warm_start: "Point | None" = None,
          on_progress: Callback | None = None, on_event: Callback | None = None,
          **options: Any) -> Result:
    """Solve a `Problem`, or the one that the same arguments would make.

    `warm_start` is a point x, an earlier `Result`, or the path of a solution file. The other
    keywords are those in `OPTIONS`, such as `time_limit=5`, `exact=True` or `global_=True`.

    `on_progress` is called as the solve begins and then every `progress_interval` seconds, and
    `on_event` for each step of the trace. Each is given a dictionary; if it returns a true value,
    the solve ends with the status "interrupted".

    Bad data raise ValueError or TypeError. An infeasible or unbounded problem is a status.
    """
    if not isinstance(G, Problem):
        problem = Problem(G, g, constraints=constraints, bounds=bounds, maximize=maximize,
                          constant=constant, names=names, row_names=row_names)
    elif g is constraints is bounds is names is row_names is None and not (maximize or constant):
        problem = G
    else:
        raise TypeError("a Problem holds all its data, so only options may come with it")
    solver, chosen = _core.new_solver(), make_options(options)
    progress = event = None
    if on_progress is not None or on_event is not None:
        progress, event = _listeners(problem, on_progress, on_event, options)
    if warm_start is not None:
        _give_point(solver, problem, chosen, warm_start, False)
    return Result(_core.run(solver, problem._handle, chosen, progress, event, False), problem)


def check(problem: Problem, point: Point, *, y: ArrayLike | None = None,
          z: ArrayLike | None = None, **options: Any) -> Result:
    """Solve nothing, but judge a point by the evidence that a solve's own answer needs.

    It is an array x, a `Result`, or the path of a solution file, ours or another solver's. An array
    may come with its multipliers y and z. The result's `success` says whether it is accepted.
    """
    _require_problem(problem)
    solver, chosen, multipliers = _core.new_solver(), make_options(options), None
    if y is not None or z is not None:
        if isinstance(point, (str, os.PathLike, Result)):
            raise TypeError("y and z go only with a point that is an array")
        multipliers = np.concatenate([_finite("z", 0 if z is None else z, problem.n, "variables"),
                                      _finite("y", 0 if y is None else y, problem.m, "rows")])
    _give_point(solver, problem, chosen, point, True, multipliers)
    return Result(_core.run(solver, problem._handle, chosen, None, None, True), problem)


def _whole_sides(name: str, sides: Sequence[Any], *parts: object) -> tuple[Any, Any]:
    """Within `bounds` or `constraints`, None is no bound rather than no change."""
    if any(part is not None for part in parts):
        raise TypeError(f"give either {name} or its parts, not both")
    return -math.inf if sides[0] is None else sides[0], math.inf if sides[1] is None else sides[1]


class Solver:
    """Solves one problem again and again as its data change, each time from the last active set.

    It works on its own copy of the problem. The keywords are those of `solve`. Only one thread may
    use it at a time; another gets a RuntimeError.
    """

    __slots__ = ("_problem", "_handle", "_given", "_options", "_callbacks", "_listeners")

    def __init__(self, problem: Problem, *, on_progress: Callback | None = None,
                 on_event: Callback | None = None, **options: Any) -> None:
        _require_problem(problem)
        self._given, self._options = options, make_options(options)
        self._problem, self._handle = problem._copy(), _core.new_solver()
        self._callbacks = on_progress, on_event
        self._listeners = _listeners(self._problem, on_progress, on_event, options)

    @property
    def problem(self) -> Problem:
        """A copy of the problem as it now stands."""
        return self._problem._copy()

    def update(self, *, g: ArrayLike | None = None, lower: ArrayLike | None = None,
               upper: ArrayLike | None = None, row_lower: ArrayLike | None = None,
               row_upper: ArrayLike | None = None, G: Matrix = None, A: Matrix = None,
               constant: float | None = None, bounds: Bounds = None,
               constraints: Constraints = None) -> None:
        """Replace the parts that are given. Sizes cannot change, but patterns of nonzeros can.

        `bounds` and `constraints` are as for a `Problem`, and stand for their parts. New costs and
        sides keep all factors. After a ValueError or TypeError nothing has changed.
        """
        problem = self._problem
        if bounds is not None:
            lower, upper = _whole_sides("bounds", split_bounds(bounds), lower, upper)
        if constraints is not None:
            rows, *sides = split_constraints(constraints)
            row_lower, row_upper = _whole_sides("constraints", sides, A, row_lower, row_upper)
            A = rows
        if G is not None:
            G = problem._checked_hessian(matrix("G", G))
        if A is not None:
            A = problem._checked_rows(matrix("A", A, True))
        if constant is not None:
            constant = checked_constant(constant)
        if not _core.set_vectors(problem._handle, g, lower, upper, row_lower, row_upper):
            problem._convert_vectors(g, lower, upper, row_lower, row_upper)
        if G is not None:
            problem._set_matrix(_core.MATRIX_G, G)
        if A is not None:
            problem._set_matrix(_core.MATRIX_A, A)
        if constant is not None:
            _core.set_objective(problem._handle, problem.maximize, constant)

    def solve(self, *, warm_start: "Point | None" = None, **options: Any) -> Result:
        """Solve the problem as it now stands. Options given here hold for this solve alone."""
        problem, chosen, (progress, event) = self._problem, self._options, self._listeners
        if options:
            options = {**self._given, **options}
            chosen = make_options(options)
        if progress:  # its listener keeps the time of the last call
            progress, event = _listeners(problem, *self._callbacks, options or self._given)
        if warm_start is not None:
            _give_point(self._handle, problem, chosen, warm_start, False)
        try:
            return Result(_core.run(self._handle, problem._handle, chosen, progress, event, False),
                          problem)
        except ValueError:  # a refused point would otherwise wait for the next solve
            _core.set_point(self._handle, problem._handle, None, None, None)
            raise

    def reset(self) -> None:
        """Forget earlier solves, so that the next is cold."""
        _core.reset_solver(self._handle)

    def __reduce__(self) -> Any:
        raise TypeError("a Solver cannot be copied or pickled, but its problem can")
