"""A problem's data, which the library holds."""

import functools
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import (Array, Matrix, check_finite, doubles, is_sparse, matrix, real_array,
                      symmetric, vector)
from ._constraints import Bounds, Constraints, side, split_bounds, split_constraints
from ._files import FilePath, read_with, warn
from ._options import make_options

VECTORS = ("g", "lower", "upper", "row_lower", "row_upper")  # in the extension's order
MOST_ENTRIES = 2**31 - 1


class Problem:
    """Minimize or maximize `constant + g'x + x'Gx/2`, subject to bounds on x and on Ax.

    G is symmetric and may be indefinite; None stands for zeros, as it does for g. Matrices may be
    lists, arrays or sparse. `constraints` is `(A, lower, upper)`, a `LinearConstraint` of SciPy, or
    a list of these. `bounds` is `(lower, upper)` or a `Bounds`; variables are free by default. A
    side may be a scalar, or None for no bound. `names` and `row_names` are for files and reports.

    The data are copied, and never change. Each attribute gives a copy of its own.
    """

    __slots__ = ("_handle",)

    def __init__(self, G: Matrix = None, g: ArrayLike | None = None, *,
                 constraints: Constraints = None, bounds: Bounds = None, maximize: bool = False,
                 constant: float = 0.0, names: Sequence[str] | None = None,
                 row_names: Sequence[str] | None = None) -> None:
        A = row_lower = row_upper = lower = upper = None
        if constraints is not None:
            A, row_lower, row_upper = split_constraints(constraints)
        if bounds is not None:
            lower, upper = split_bounds(bounds)
        if G is not None:
            G = matrix("G", G)
            n = G.shape[0]
        elif g is not None and (costs := real_array("g", g)).ndim > 0:
            n = costs.size
        elif A is not None:
            n = A.shape[1]
        else:
            raise TypeError("G, an array g or constraints must tell the number of variables")
        self._handle = _core.new_problem(n, 0 if A is None else A.shape[0])
        if G is not None and not self._try_matrix(_core.MATRIX_G, G):
            self._set_matrix(_core.MATRIX_G, self._checked_hessian(G))
        if A is not None and not self._try_matrix(_core.MATRIX_A, A):
            self._set_matrix(_core.MATRIX_A, self._checked_rows(A))
        if not _core.set_vectors(self._handle, g, lower, upper, row_lower, row_upper):
            self._convert_vectors(g, lower, upper, row_lower, row_upper)
        if maximize or type(constant) is not float or constant:
            _core.set_objective(self._handle, maximize, checked_constant(constant))
        if names is not None or row_names is not None:
            self._set_names(names, row_names)

    @classmethod
    def _of(cls, handle: "_core.ProblemHandle") -> "Problem":
        problem = cls.__new__(cls)
        problem._handle = handle
        return problem

    def _copy(self) -> "Problem":
        return self._of(_core.copy_problem(self._handle))

    def _try_matrix(self, which: int, value: Matrix) -> bool:
        """The library checks a matrix far sooner than NumPy could, but words a fault for C."""
        if type(value) is np.ndarray:
            return _core.set_dense(self._handle, which, value) or (
                _core.set_dense(self._handle, which, doubles(value)))
        try:
            self._set_matrix(which, value)
        except ValueError:
            return False
        return True

    def _set_matrix(self, which: int, value: Matrix) -> None:
        name = "G" if which == _core.MATRIX_G else "A"
        if not is_sparse(value):
            if not _core.set_dense(self._handle, which, doubles(value)):
                raise ValueError(f"{name} has too many entries, or too large ones")
            return
        value = value.tocsc()
        count = value.indptr[-1]
        if count > MOST_ENTRIES:
            raise ValueError(f"{name} has too many entries")
        starts, indices = (np.ascontiguousarray(array, np.intc)
                           for array in (value.indptr, value.indices[:count]))
        try:
            _core.set_sparse(self._handle, which, value.shape, starts, indices,
                             doubles(value.data[:count]))
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None

    def _checked_hessian(self, G: Matrix) -> Matrix:
        if G.shape != (self.n, self.n):
            raise ValueError(f"G has shape {G.shape}, but must be {self.n} by {self.n}")
        check_finite("G", G)
        return symmetric("G", G)

    def _checked_rows(self, A: Matrix) -> Matrix:
        if A.shape != (self.m, self.n):
            raise ValueError(f"A has shape {A.shape}, "
                             f"but there are {self.m} rows and {self.n} variables")
        check_finite("A", A)
        return A

    def _convert_vectors(self, g: Any, *sides: Any) -> None:
        """Set those of VECTORS that are not None: all of them, or after an error none."""
        n, m = _core.outline(self._handle)[:2]
        sizes = [(n, "variables")] * 2 + [(m, "rows")] * 2
        g = None if g is None else vector("g", g, n, "variables")
        sides = tuple(None if value is None else vector(name, value, *size, is_bound=True)
                      for name, value, size in zip(VECTORS[1:], sides, sizes))
        if not _core.set_vectors(self._handle, g, *sides):
            if g is not None:
                check_finite("g", g)
            for name, value, size in zip(VECTORS[1:], sides, sizes):
                side(name, value, *size, name.endswith("upper"))
            raise RuntimeError("an array was changed by another thread")

    def _set_names(self, names: Sequence[str] | None, row_names: Sequence[str] | None) -> None:
        both = []
        for label, given, present in (("names", names, self.names),
                                      ("row_names", row_names, self.row_names)):
            if isinstance(given, str):
                raise TypeError(f"{label} must be a list of str")
            chosen = present if given is None else list(given)
            if len(chosen) != len(present):
                raise ValueError(f"{label} has {len(chosen)} entries, but needs {len(present)}")
            seen: dict[str, int] = {}
            for k, name in enumerate(chosen):
                if not isinstance(name, str):
                    raise TypeError(f"{label}[{k}] must be a str, not {type(name).__name__}")
                if not name or "\0" in name:
                    raise ValueError(f"{label}[{k}] is empty or holds a null character")
                if seen.setdefault(name, k) != k:
                    raise ValueError(f"{label}[{k}] repeats {label}[{seen[name]}]")
            both += chosen
        _core.set_names(self._handle, both)

    def _vector(self, name: str) -> Array:
        return np.frombuffer(_core.get_vector(self._handle, VECTORS.index(name)) or bytearray())

    def _columns(self, which: int) -> tuple[Any, Any, Any]:
        starts, indices, entries = _core.get_matrix(self._handle, which)
        return (np.frombuffer(starts, np.intc), np.frombuffer(indices or bytearray(), np.intc),
                np.frombuffer(entries or bytearray()))

    def _sparse(self, which: int, rows: int) -> Any:
        from scipy.sparse import csc_array
        return csc_array(self._columns(which)[::-1], shape=(rows, self.n))

    def _names(self, first: int, count: int) -> list[str]:
        return [_core.get_name(self._handle, k) or "" for k in range(first, first + count)]

    @property
    def n(self) -> int:
        """The number of variables."""
        return _core.outline(self._handle)[0]

    @property
    def m(self) -> int:
        """The number of rows."""
        return _core.outline(self._handle)[1]

    @property
    def maximize(self) -> bool:
        return _core.outline(self._handle)[2]

    @property
    def constant(self) -> float:
        return _core.outline(self._handle)[3]

    @property
    def G(self) -> Any:
        """Both triangles, as a `csc_array`. This needs SciPy."""
        return self._sparse(_core.MATRIX_G, self.n)

    @property
    def A(self) -> Any:
        """As a `csc_array`. This needs SciPy."""
        return self._sparse(_core.MATRIX_A, self.m)

    @property
    def g(self) -> Array:
        return self._vector("g")

    @property
    def lower(self) -> Array:
        return self._vector("lower")

    @property
    def upper(self) -> Array:
        return self._vector("upper")

    @property
    def row_lower(self) -> Array:
        return self._vector("row_lower")

    @property
    def row_upper(self) -> Array:
        return self._vector("row_upper")

    @property
    def names(self) -> list[str]:
        """Of the variables: x1, x2, ... unless others were given."""
        return self._names(0, self.n)

    @property
    def row_names(self) -> list[str]:
        """Of the rows: c1, c2, ... unless others were given."""
        return self._names(self.n, self.m)

    def report(self, format: str = "info") -> str:
        """The sizes, ranges and convexity as "info" or "json", or the model as "mps" or "lp"."""
        if format.endswith(".gz"):
            raise ValueError("a report is text; write() compresses")
        text, warnings = _core.render(self._handle, format, None)
        warn(warnings, 1)
        return text.decode(errors="surrogateescape")

    def write(self, path: FilePath) -> None:
        """Write the model. The path ends in .mps, .qps or .lp, and then perhaps in .gz."""
        name = Path(path).name.lower()
        plain = name.removesuffix(".gz")
        if not plain.endswith((".mps", ".qps", ".lp")):
            raise ValueError(f"path must end in .mps, .qps or .lp, then perhaps .gz: {path}")
        content, warnings = _core.render(self._handle, name[plain.rindex(".") + 1:], None)
        Path(path).write_bytes(content)
        warn(warnings, 1)

    def __repr__(self) -> str:
        sense = "maximize" if self.maximize else "minimize"
        return f"<iqpsolve.Problem: {sense} over {self.n} variables, with {self.m} rows>"

    def __getstate__(self) -> dict[str, Any]:
        plain = (*VECTORS, "maximize", "constant", "names", "row_names")
        return {"G": self._columns(_core.MATRIX_G), "A": self._columns(_core.MATRIX_A),
                **{name: getattr(self, name) for name in plain}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        n, m = len(state["names"]), len(state["row_names"])
        self._handle = _core.new_problem(n, m)
        _core.set_sparse(self._handle, _core.MATRIX_G, (n, n), *state["G"])
        _core.set_sparse(self._handle, _core.MATRIX_A, (m, n), *state["A"])
        self._convert_vectors(*(state[name] for name in VECTORS))
        _core.set_objective(self._handle, state["maximize"], state["constant"])
        _core.set_names(self._handle, state["names"] + state["row_names"])


def checked_constant(constant: object) -> float:
    array = real_array("constant", constant)
    if array.size != 1 or not math.isfinite(array.item()):
        raise ValueError(f"constant must be one finite number, not {constant}")
    return float(array.item())


def read(path: FilePath, **options: Any) -> Problem:
    """Read an MPS, QPS, LP, QPLIB or .nl file, perhaps compressed.

    The options `format`, `relax` and `time_limit` bear on this. It raises OSError if the file
    cannot be opened, ValueError if its content is refused, and TimeoutError at the limit.
    """
    handle = _core.new_problem(0, 0)
    read_with(functools.partial(_core.read_problem, _core.new_solver(), handle,
                                make_options(options)), path, 1)
    return Problem._of(handle)
