"""Many calls, good and bad, leave both heaps and their arguments' references as they were."""

import contextlib
import ctypes
import gc
import pickle
import sys

import numpy as np
import scipy.sparse as sparse

import iqpsolve
from iqpsolve import Problem, Solver, solve

from .common import ROOT, Case

CALLS = 100_000


class Heap(ctypes.Structure):
    _fields_ = [(name, ctypes.c_size_t) for name in (
        "arena ordblks smblks hblks hblkhd usmblks fsmblks uordblks fordblks keepcost".split())]


def in_use():
    """Python's blocks, and malloc's bytes."""
    gc.collect()
    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = Heap
    heap = mallinfo()
    return np.array([sys.getallocatedblocks(), heap.uordblks + heap.hblkhd])


class Leaks(Case):
    def test_nothing_is_leaked(self):
        G, g, A, bad = np.eye(2), np.ones(2), np.ones((1, 2)), np.array([0, np.nan])
        columns, problem = sparse.csc_matrix(G), Problem(G, g, constraints=(A, 1, 2))
        solver, result = Solver(problem), solve(problem)

        def fail(notice):
            raise ValueError(notice)

        calls = [
            lambda: solve(G, g, constraints=(A, 1, None), bounds=(0, g)).x,
            lambda: solve(columns, g, names=["a", "b"], time_limit=9.0).states,
            lambda: (solver.update(g=g, row_lower=0.5), solver.solve(warm_start=result).y),
            lambda: solve(problem, on_event=[].append).events,
            lambda: solve(problem, exact=True).exact,
            lambda: iqpsolve.check(problem, g).residuals,
            lambda: iqpsolve.read(ROOT / "problems/saddle.qps").names,
            lambda: pickle.loads(pickle.dumps(Solver(problem).problem)),
            lambda: result.report("json"),
            lambda: iqpsolve.read(__file__, format="mps"),
            lambda: solve(G, g, bounds=(0, bad)),
            lambda: solve(A, g),
            lambda: solve(problem, start="nowhere"),
            lambda: solve(problem, on_progress=fail),
            lambda: solver.solve(warm_start=g, textbook=True),
            lambda: result.report("pdf"),
        ]
        rounds = CALLS // len(calls)

        def make_calls(count):
            errors = 0
            for call in calls * count:
                errors += 1
                with contextlib.suppress(ValueError):
                    call()
                    errors -= 1
            self.assertEqual(errors, 7 * count)
            return in_use(), np.array([*map(sys.getrefcount, (G, g, A, bad, fail, None, True))])

        before, after = make_calls(100), make_calls(rounds)
        # One call that leaked the least it could would add a block, or 32 bytes, in every round.
        np.testing.assert_array_less(after[0] - before[0], [rounds / 4, 8 * rounds])
        np.testing.assert_array_less(abs(after[1] - before[1]), rounds / 4)
