"""The back end under qpsolvers, on that project's sample problems."""

import numpy as np
import qpsolvers
import qpsolvers.problems

from iqpsolve.qpsolvers import register

from ..common import Case


class Samples(Case):
    def setUp(self):
        register()

    def test_it_is_listed_once(self):
        register()
        for names in qpsolvers.available_solvers, qpsolvers.dense_solvers, qpsolvers.sparse_solvers:
            self.assertEqual(names.count("iqpsolve"), 1)

    def test_every_sample_with_its_duals(self):
        getters = [name for name in dir(qpsolvers.problems) if name.startswith("get_qp")]
        self.assertGreaterEqual(len(getters), 9)
        for name in getters:
            with self.subTest(name):
                problem, known = getattr(qpsolvers.problems, name)()
                solution = qpsolvers.solve_problem(problem, "iqpsolve")
                self.assertTrue(solution.is_optimal(1e-7))
                # The duals of qpsut02 are not unique; the y given for qpsut04 has the wrong sign.
                odd = name in ("get_qpsut02", "get_qpsut04")
                for part in ("x",) if odd else ("x", "y", "z", "z_box"):
                    if getattr(known, part) is not None:
                        self.close(getattr(solution, part), getattr(known, part), 1e-4)

    def test_sparse_least_squares(self):
        R, s, G, h, A, b, lb, ub = qpsolvers.problems.get_sparse_least_squares(1000)
        x = qpsolvers.solve_ls(R, s, G, h, A, b, lb, ub, solver="iqpsolve")
        self.close(x, qpsolvers.solve_ls(
            R, s, G, h, A, b, lb, ub, solver="osqp", eps_abs=1e-9, eps_rel=1e-9), 1e-5)

    def test_initvals_options_and_failure(self):
        problem, known = qpsolvers.problems.get_qpsut01()
        warm = qpsolvers.solve_problem(problem, "iqpsolve", initvals=known.x, tolerance=1e-8)
        self.assertEqual((warm.extras["result"].start, warm.extras["result"].tolerance),
                         ("warm", 1e-8))
        self.assertIsNone(qpsolvers.solve_qp(np.eye(2), np.ones(2), np.ones(2), np.zeros(1),
                                             lb=np.ones(2), solver="iqpsolve"))
