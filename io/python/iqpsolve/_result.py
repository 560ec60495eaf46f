"""What a solve or a check has found. Most parts are fetched only when they are wanted."""

import html
import math
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _core, _fields
from ._arrays import Array
from ._files import FilePath
from ._options import as_keyword, make_options
from ._problem import Problem

T = TypeVar("T")
STATES = ("inactive", "lower", "upper", "fixed")  # by the values of iqp.h
SHOWN = 10  # variables in a printed result


class _Lazy(Generic[T]):
    """A cached_property without its lock, which in Python 3.11 all instances share."""

    def __init__(self, fetch: "Callable[[Result], T]") -> None:
        self.fetch, self.__doc__ = fetch, fetch.__doc__

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, result: "Result | None", owner: type | None = None) -> T:
        if result is None:
            return self  # type: ignore[return-value]
        value = self.fetch(result)
        setattr(result, self.name, value)
        return value


def _array(name: str, of_rows: bool, meaning: str) -> "_Lazy[Any]":
    def fetch(result: "Result") -> Array | None:
        content = _core.result_array(result._handle, result._problem._handle, name, of_rows)
        return None if content is None else np.frombuffer(content)

    fetch.__doc__ = meaning
    return _Lazy(fetch)


def _fraction(text: str) -> Fraction:
    """By way of Decimal, since int() refuses a text of thousands of digits."""
    top, _, bottom = text.partition("/")
    return Fraction(int(Decimal(top)), int(Decimal(bottom or 1)))


class Exact(NamedTuple):
    """A result's numbers under the option `exact`. Those that it lacks are None."""

    objective: Fraction | None
    x: list[Fraction] | None
    y: list[Fraction] | None
    z: list[Fraction] | None
    ray: list[Fraction] | None
    farkas: list[Fraction] | None


class Result:
    """The outcome of a solve or a check.

    `status` is "optimal", "local_optimum", "stationary", "infeasible", "unbounded", "time_limit",
    "iteration_limit", "interrupted" or "numerical_error"; a check that rejects its point says
    "not_feasible", "not_stationary" or "saddle". `x` is the point reached, whatever the status.
    The multipliers satisfy `Gx + g = A'y + z`.

    Every other field of the command's JSON is an attribute too, or None where the JSON would leave
    it out: `iterations`, `bound`, `residuals["dual"]`, `global_["nodes"]`, `notes`, `trace`.
    """

    status: str
    objective: float
    x: Array

    def __init__(self, outcome: "_core.Outcome", problem: Problem) -> None:
        self._handle, self.status, self.objective, values = outcome
        self.x = np.frombuffer(values)
        self._problem = problem

    row_values: _Lazy[Array] = _array("value", True, "Ax.")
    y: _Lazy[Array] = _array("multiplier", True, "The multipliers of the rows.")
    z: _Lazy[Array] = _array("multiplier", False, "The multipliers of the variables' bounds.")
    ray: _Lazy[Array | None] = _array(
        "ray", False, "If unbounded, or at a saddle: a direction in which the objective improves.")
    farkas: _Lazy[Array | None] = _array(
        "farkas", True, "If infeasible: weights on the rows that prove it, unless bounds cross.")

    @property
    def success(self) -> bool:
        """Whether the status is "optimal", "local_optimum" or "stationary"."""
        return self.status in ("optimal", "local_optimum", "stationary")

    @_Lazy
    def _state_codes(self) -> NDArray[np.intc]:
        parts = (_core.result_array(self._handle, self._problem._handle, "state", of_rows)
                 for of_rows in (False, True))
        return np.frombuffer(b"".join(filter(None, parts)), np.intc)

    @_Lazy
    def states(self) -> NDArray[np.str_]:
        """For each variable "inactive", "lower", "upper" or "fixed"."""
        return np.array(STATES)[self._state_codes[:len(self.x)]]

    @_Lazy
    def row_states(self) -> NDArray[np.str_]:
        """The same for each row."""
        return np.array(STATES)[self._state_codes[len(self.x):]]

    def _fractions(self, name: str, first: int, count: int) -> list[Fraction] | None:
        if _core.result_fraction(self._handle, name, 0) is None:
            return None
        return [_fraction(_core.result_fraction(self._handle, name, k) or "0")
                for k in range(first, first + count)]

    @_Lazy
    def exact(self) -> Exact | None:
        """Under the option `exact`, the answer in fractions."""
        n, m = self._problem.n, self._problem.m
        found = Exact(_fraction(self.objective_exact) if self.objective_exact else None,
                      self._fractions("value", 0, n), self._fractions("multiplier", n, m),
                      self._fractions("multiplier", 0, n), self._fractions("ray", 0, n),
                      self._fractions("farkas", n, m))
        return None if all(part is None for part in found) else found

    @_Lazy
    def _first_names(self) -> list[str]:
        return self._problem._names(0, min(SHOWN, self._problem.n))

    if TYPE_CHECKING:  # the fields are added below
        def __getattr__(self, name: str) -> Any: ...

    def __getstate__(self) -> dict[str, Any]:
        lazy = [name for name, part in vars(Result).items() if isinstance(part, _Lazy)]
        return {name: getattr(self, name) for name in ("status", "objective", "x", *lazy)}

    def _render(self, format: str, options: dict[str, Any]) -> bytes:
        if not hasattr(self, "_handle"):
            raise ValueError("a report needs the problem, which a copied or pickled result lacks")
        shown = make_options({"trace": "brief", **options})
        return _core.render(self._problem._handle, format, shown, self._handle)[0]

    def report(self, format: str = "text", **options: Any) -> str:
        """The command's output as "text", "json", "sol" or "html".

        The options `trace`, `stats` and `quiet` say what the text shows. A trace, and the page's
        plots, need a solve with `trace="brief"` or `"all"`. A Solver's result can be reported
        until its next update.
        """
        return self._render(format, options).decode(errors="surrogateescape")

    def write(self, path: FilePath, format: str | None = None, **options: Any) -> None:
        """Write a report. Without a format, the path ends in .json, .sol, .html or .txt."""
        suffix = Path(path).suffix.lower()
        if format is None and suffix not in (".json", ".sol", ".html", ".txt"):
            raise ValueError(f"give a format, or end path in .json, .sol, .html or .txt: {path}")
        content = self._render(format or ("text" if suffix == ".txt" else suffix[1:]), options)
        Path(path).write_bytes(content)

    def _summary(self) -> list[tuple[str, str]]:
        rows = [("status", self.status)]
        if not math.isnan(self.objective):
            rows.append(("objective", f"{self.objective:.12g}"))
        if self.bound is not None:
            rows.append(("bound", f"{self.bound:.12g}"))
        rows += [("iterations", str(self.iterations)), ("seconds", f"{self.seconds['solve']:.3g}")]
        return rows + [("note", note["text"]) for note in self.notes]

    def __repr__(self) -> str:
        rows = self._summary()
        for name in "x", "y", "z", "ray", "farkas":
            array = getattr(self, name)
            if array is not None and len(array) > 0:
                rows.append((name, np.array2string(array, threshold=SHOWN, prefix=" " * 12)))
        return "\n".join(f"{label:>10}: {text}" for label, text in rows)

    def _repr_html_(self) -> str:
        def row(*cells: object, tag: str = "td") -> str:
            return "<tr>" + "".join(f"<{tag}>{html.escape(str(cell))}</{tag}>" for cell in cells) \
                + "</tr>"

        variables = [row(name, f"{value:.8g}", STATES[state], f"{multiplier:.8g}")
                     for name, value, state, multiplier
                     in zip(self._first_names, self.x, self._state_codes, self.z)]
        if len(self.x) > SHOWN:
            variables.append(row(f"and {len(self.x) - SHOWN:,} more", "", "", ""))
        return (f"<table>{''.join(row(*cells) for cells in self._summary())}</table><table>"
                f"{row('variable', 'value', 'state', 'multiplier', tag='th')}"
                f"{''.join(variables)}</table>")


def _add_fields() -> None:
    for name in _fields.NAMES:
        def fetch(result: Result, field: str = name) -> Any:
            if not hasattr(result, "_handle"):  # pickled by a version that lacked the field
                return None
            return _fields.result_field(result._handle, result._problem._handle, field)

        if name not in Result.__annotations__:
            fetch.__doc__ = f'The field "{name}" of the JSON, or None.'
            attribute = _Lazy(fetch)
            attribute.__set_name__(Result, as_keyword(name))
            setattr(Result, attribute.name, attribute)


_add_fields()
