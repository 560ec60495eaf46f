"""The forms that `constraints` and `bounds` take, which are those of scipy.optimize.milp."""

from typing import Any, TypeAlias

import numpy as np

from ._arrays import Matrix, check_finite, check_side, matrix, stack, vector

Constraints: TypeAlias = Any  # (A, lower, upper), a LinearConstraint, or a list of these
Bounds: TypeAlias = Any  # (lower, upper), or a Bounds of SciPy

SEQUENCES = (tuple, list)


def split_bounds(bounds: Bounds) -> tuple[Any, Any]:
    if hasattr(bounds, "lb"):
        return bounds.lb, bounds.ub
    try:
        lower, upper = bounds
    except (TypeError, ValueError) as error:
        raise type(error)("bounds must be one pair (lower, upper) of arrays, scalars or None, "
                          "or a scipy.optimize.Bounds") from None
    return lower, upper


def _is_block(item: Any) -> bool:
    """Is it a constraint, rather than a side of one? A side holds nothing but numbers."""
    if isinstance(item, SEQUENCES):
        return len(item) > 0 and (isinstance(item[0], SEQUENCES) or np.ndim(item[0]) > 0)
    return hasattr(item, "lb")


def _parts(name: str, block: Any) -> tuple[Any, Any, Any]:
    if isinstance(block, SEQUENCES) and len(block) == 3:
        return block[0], block[1], block[2]
    if hasattr(block, "lb") and hasattr(block, "A"):
        return block.A, block.lb, block.ub
    raise TypeError(f"{name} must be (A, lower, upper) or a scipy.optimize.LinearConstraint; "
                    "constraints may also be a list of those")


def split_constraints(constraints: Constraints) -> tuple[Matrix, Any, Any]:
    """A and its two sides; three times None if there is no constraint."""
    if not isinstance(constraints, SEQUENCES) or (
            len(constraints) == 3 and not _is_block(constraints[1])):
        A, lower, upper = _parts("constraints", constraints)
        return matrix("A", A, True), lower, upper
    if not constraints:
        return None, None, None
    blocks, lowers, uppers = [], [], []
    for k, block in enumerate(constraints):
        name = f"constraints[{k}]"
        A, lower, upper = _parts(name, block)
        A = matrix(f"{name}: A", A, True)
        blocks.append(A)
        if A.shape[1] != blocks[0].shape[1]:
            raise ValueError(f"{name}: A has shape {A.shape}, "
                             f"but that of constraints[0] has shape {blocks[0].shape}")
        check_finite(f"{name}: A", A)
        lowers.append(side(f"{name}: lower", lower, A.shape[0], "rows", False))
        uppers.append(side(f"{name}: upper", upper, A.shape[0], "rows", True))
    return stack(blocks), np.concatenate(lowers), np.concatenate(uppers)


def side(name: str, value: Any, size: int, of: str, is_upper: bool) -> Any:
    """A checked vector of bounds. None is no bound."""
    if value is None:
        value = np.inf if is_upper else -np.inf
    converted = vector(name, value, size, of, is_bound=True)
    check_side(name, converted, is_upper)
    return converted
