"""Quadratic programs, convex or not, with verified verdicts:

    minimize or maximize  constant + g'x + x'Gx/2   subject to bounds on x and on Ax.

Begin with `solve`. `Solver` re-solves a problem as its data change, and `OPTIONS` lists the
options. The modules `iqpsolve.cvxpy` and `iqpsolve.qpsolvers` serve those packages.
"""

from . import _core
from ._options import OPTIONS, Option
from ._problem import Problem, read
from ._result import Exact, Result
from ._solver import Solver, check, solve
from ._standard_form import solve_qp

__all__ = ["OPTIONS", "Exact", "Option", "Problem", "Result", "Solver", "check", "read", "solve",
           "solve_qp"]
__version__: str = _core.VERSION

# Pickles name a class by its module, and must outlive the private ones.
Exact.__module__ = Option.__module__ = Problem.__module__ = __name__
Result.__module__ = Solver.__module__ = __name__
