"""Re-solves."""

import pickle

import numpy as np
import scipy.sparse as sparse

from iqpsolve import Solver, solve

from .common import Case, example, random_data, random_problem


class Resolves(Case):
    def test_each_update_takes_effect_and_gives_the_cold_answer(self):
        problem = random_problem(0)
        solver, before = Solver(problem), pickle.dumps(problem)
        solver.solve()
        for seed in range(1, 6):
            G, g, A, lower, upper = random_data(seed)
            for name, value in {"g": g, "lower": -0.5 / seed, "upper": [seed] * 6, "G": G,
                                "row_lower": seed * lower, "row_upper": upper / seed,
                                "A": sparse.csr_matrix(A), "constant": seed}.items():
                solver.update(**{name: value})
                self.assertEqual(np.sum(abs(getattr(solver.problem, name) - value)), 0)
                again, cold = solver.solve(), solve(solver.problem)
                self.assertEqual(again.start, "warm")
                self.close([again.objective, *again.x], [cold.objective, *cold.x])
        self.assertEqual(pickle.dumps(problem), before)
        solver.reset()
        self.assertNotEqual(solver.solve().start, "warm")

    def test_whole_bounds_and_constraints(self):
        solver, A = Solver(random_problem(0)), random_data(1)[2]
        solver.update(bounds=(None, 2), constraints=(A, 0, None))
        now = solver.problem
        self.assertEqual([now.lower[0], now.upper[0], now.row_lower[0], now.row_upper[0]],
                         [-np.inf, 2, 0, np.inf])
        self.close(now.A.toarray(), A)
        self.assertRaisesRegex(TypeError, "not both", solver.update, bounds=(0, 1), lower=0)

    def test_a_refused_update_changes_nothing(self):
        solver = Solver(random_problem(0))
        before = pickle.dumps(solver.problem)
        good = {"g": np.ones(6), "lower": np.zeros(6), "G": np.eye(6), "constant": 1}
        for bad in ({"row_upper": np.full(4, np.nan)}, {"row_lower": 1e20}, {"upper": [1, 2]},
                    {"A": np.ones((5, 6))}, {"G": np.tri(6)}, {"constant": np.inf}):
            self.assertRaises(ValueError, solver.update, **{**good, **bad})
            self.assertEqual(pickle.dumps(solver.problem), before)

    def test_an_earlier_result_stays_as_it_was(self):
        problem = example("indefinite.qps")
        solver = Solver(problem, trace="all")
        first, wanted = solver.solve(), solve(problem, trace="all")
        self.assertIn("indefinite.qps", first.report())
        solver.update(g=1)
        self.assertNotEqual(solver.solve().objective, first.objective)
        self.assertRaisesRegex(ValueError, "has changed", first.report)
        del solver
        self.assertEqual((first.x.tolist(), first.trace), (wanted.x.tolist(), wanted.trace))

    def test_what_is_given_to_one_solve_holds_for_that_alone(self):
        solver = Solver(random_problem(1), textbook=True)
        self.assertRaises(ValueError, solver.solve, warm_start=np.zeros(6))
        self.assertEqual(solver.solve(iteration_limit=1).status, "iteration_limit")
        last = solver.solve()
        self.assertEqual((last.status, last.options["textbook"]), ("optimal", True))
