"""The back end under CVXPY, on that project's own test problems and on ours."""

import contextlib
import io

import cvxpy as cp
import numpy as np
from cvxpy.tests import solver_test_helpers as standard
from cvxpy.tests import test_qp_solvers

from iqpsolve.cvxpy import IQPSOLVE

from .. import test_examples
from ..common import Case, random_data


class TheirProblems(Case):
    def test_the_standard_programs_with_their_duals(self):
        # lp_7 is for one solver of many digits alone.
        for name in [*(f"lp_{k}" for k in range(7)), "lp_bound_attr", "qp_0", "qp_bound_attr"]:
            with self.subTest(name):
                group = standard.StandardTestLPs if "lp" in name else standard.StandardTestQPs
                getattr(group, f"test_{name}")(IQPSOLVE())

    def test_the_certificates_of_infeasibility(self):
        standard.StandardTestInfeasibleProblems.test_lp_ineq_constraints(IQPSOLVE())
        standard.StandardTestInfeasibleProblems.test_lp_eq_constraints(IQPSOLVE())

    def test_the_problems_that_every_qp_solver_is_given(self):
        theirs = test_qp_solvers.TestQp()
        test_qp_solvers.QPTestBase.setUp(theirs)
        theirs.solvers = [IQPSOLVE()]
        with contextlib.redirect_stdout(io.StringIO()):
            theirs.test_all_solvers()


class OurProblems(test_examples.Manual):
    def setUp(self):
        G, g, A, _, upper = random_data(1)
        self.x, self.g = cp.Variable(6), cp.Parameter(6, value=g)
        self.problem = cp.Problem(cp.Maximize(3 - cp.quad_form(self.x, G) / 2 - self.g @ self.x),
                                  [A @ self.x <= upper, cp.sum(self.x) == 1, self.x >= -0.5])

    def answer(self, **arguments):
        self.problem.solve(**arguments)
        return np.hstack([self.problem.value, self.problem.solution.opt_val, self.x.value,
                          *(constraint.dual_value for constraint in self.problem.constraints)])

    def test_values_and_duals_are_those_of_another_solver(self):
        self.close(self.answer(solver=IQPSOLVE()),
                   self.answer(solver=cp.OSQP, eps_abs=1e-10, eps_rel=1e-10), 1e-6)

    def test_a_warm_start_is_a_resolve_even_with_a_new_instance(self):
        self.problem.solve(solver=IQPSOLVE())
        self.g.value = -self.g.value
        warm = self.answer(solver=IQPSOLVE(), warm_start=True)
        self.assertEqual(self.problem.solver_stats.extra_stats.start, "warm")
        self.close(warm, self.answer(solver=IQPSOLVE(), warm_start=False))
        self.assertNotEqual(self.problem.solver_stats.extra_stats.start, "warm")

    def test_options_and_limits(self):
        with self.assertWarns(UserWarning):
            self.problem.solve(solver=IQPSOLVE(), iteration_limit=1, use_quad_obj=True)
        self.assertEqual(self.problem.status, cp.USER_LIMIT)
        self.assertRaisesRegex(TypeError, "time_limit", self.problem.solve, IQPSOLVE(), timelimit=1)
        with contextlib.redirect_stdout(io.StringIO()) as printed, self.assertLogs("__cvxpy__"):
            self.problem.solve(solver=IQPSOLVE(), verbose=True)
        self.assertRegex(printed.getvalue(), "Status +optimal")

    def test_what_cvxpy_refuses(self):
        x, whole = self.x, cp.Variable(integer=True)
        indefinite = cp.Problem(cp.Minimize(cp.quad_form(x, np.diag([1, 1, 1, 1, 1, -1]))))
        self.assertRaises(cp.DCPError, indefinite.solve, IQPSOLVE())
        for problem in cp.Problem(cp.Minimize(whole)), cp.Problem(cp.Minimize(cp.norm(x - 1))):
            self.assertRaises(cp.SolverError, problem.solve, IQPSOLVE())

    def test_the_manual(self):
        self.run_page(test_examples.needs_back_end)
