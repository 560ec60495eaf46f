"""The caller's arrays as the library wants them, or else what is wrong with them.

Nothing here writes to an argument, and SciPy is imported only if a sparse matrix was given.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Matrix: TypeAlias = Any  # anything that NumPy takes for an array, or any sparse format of SciPy

INFINITE_BOUND = 1e20


def is_sparse(value: object) -> bool:
    return hasattr(value, "tocsc")


def real_array(name: str, value: object) -> NDArray[Any]:
    """In its own numeric type, if it has one."""
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} is not an array: {error}") from None
    if array.dtype.kind in "biuf":
        return array
    if array.dtype.kind != "O":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype.name}")
    numbers = np.empty(array.shape)
    for index, entry in np.ndenumerate(array):
        try:
            numbers[index] = entry.__float__()  # float() would also take a text
        except (AttributeError, TypeError, ValueError, OverflowError):
            raise TypeError(f"{_place(name, index)} must be a real number that a double can hold, "
                            f"not this {type(entry).__name__}") from None
    return numbers


def doubles(array: NDArray[Any]) -> Array:
    array = np.ascontiguousarray(array, float)
    return array if array.flags.aligned else array.copy()


def vector(name: str, value: Any, size: int, of: str, is_bound: bool = False) -> Array:
    """A scalar is broadcast; so is a bound with one entry, which is how SciPy keeps a scalar."""
    array = real_array(name, value.toarray() if is_sparse(value) else value)
    if array.ndim == 0 or (is_bound and array.size == 1):
        return np.full(size, array.item(), float)
    if array.shape not in ((size,), (size, 1), (1, size)):
        raise ValueError(f"{name} has shape {array.shape}, but there are {size} {of}")
    return doubles(array).reshape(size)


def matrix(name: str, value: Matrix, may_be_row: bool = False) -> Matrix:
    """Dense with two dimensions, or in compressed columns; in its own numeric type."""
    if is_sparse(value) and value.ndim == 2:
        if value.dtype.kind not in "biuf":
            raise TypeError(f"{name} must hold real numbers, not {value.dtype.name}")
        return value.tocsc()
    array = real_array(name, value.toarray() if is_sparse(value) else value)
    if array.ndim == 1 and may_be_row:
        return array[np.newaxis]
    if array.ndim != 2:
        raise ValueError(f"{name} must be a matrix, but has shape {array.shape}")
    return array


def stack(blocks: list[Matrix]) -> Matrix:
    if len(blocks) == 1:
        return blocks[0]
    if not any(map(is_sparse, blocks)):
        return np.concatenate(blocks)
    from scipy.sparse import csc_matrix, vstack
    return vstack([csc_matrix(block if is_sparse(block) else doubles(block)) for block in blocks],
                  format="csc")


def _place(name: str, index: tuple[Any, ...]) -> str:
    return f"{name}[{', '.join(map(str, index))}]" if index else name


def _first(flags: Matrix) -> tuple[int, ...]:
    return tuple(int(axis[0]) for axis in flags.nonzero())


def check_finite(name: str, value: Matrix) -> None:
    entries = value.data if is_sparse(value) else value
    faults = ~np.isfinite(entries)
    if faults.any():
        index = _first(faults)
        fault = "NaN" if np.isnan(entries[index]) else "infinite"
        if is_sparse(value):
            index = value.indices[index], int(np.searchsorted(value.indptr, index[0], "right")) - 1
        raise ValueError(f"{_place(name, index)} is {fault}")


def check_side(name: str, side: Array, is_upper: bool) -> None:
    possible = side > -INFINITE_BOUND if is_upper else side < INFINITE_BOUND
    if not possible.all():
        index = _first(~possible)
        fault = "NaN" if np.isnan(side[index]) else f"{side[index]}, which no value can meet"
        raise ValueError(f"{_place(name, index)} is {fault}")


def symmetric(name: str, G: Matrix) -> Matrix:
    """G is finite and square. Triangles that differ by rounding alone are averaged."""
    eps = max(np.finfo(G.dtype if G.dtype.kind == "f" else float).eps, np.finfo(float).eps)
    G = G.copy().astype(float) if is_sparse(G) else doubles(G)  # astype may sort in place
    rows, columns = (G != G.T).nonzero()
    if len(rows) == 0:
        return G
    here, there = np.ravel(G[rows, columns]), np.ravel(G[columns, rows])
    root = np.sqrt(abs(G.diagonal()))
    scale = np.maximum(abs(here), root[rows] * root[columns])
    faults = abs(here - there) > np.maximum(eps ** (2 / 3) * scale, 4 * eps * abs(G).max())
    if not faults.any():
        return G / 2 + G.T / 2
    k, = _first(faults)
    i, j = rows[k], columns[k]
    all_rows, all_columns = G.nonzero()
    hint = ""
    if (all_rows <= all_columns).all() or (all_rows >= all_columns).all():
        hint = f"; it looks like one triangle, so add to {name} its transpose less its diagonal"
    raise ValueError(f"{name} is not symmetric: {name}[{i}, {j}] is {here[k]}, "
                     f"but {name}[{j}, {i}] is {there[k]}{hint}")
