"""Results are the command's, and all that it offers is there."""

import html
import json
import math
import pickle
import subprocess
import warnings
from fractions import Fraction

import numpy as np

import iqpsolve
from iqpsolve import check, solve

from .common import BUILD, ROOT, Case, example, random_problem


def as_json(value):
    """Without times, and with null for what is not finite."""
    if isinstance(value, dict):
        return {key: as_json(part) for key, part in value.items() if key != "seconds"}
    if isinstance(value, list):
        return [as_json(part) for part in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


class Results(Case):
    def test_every_field_is_that_of_the_commands_json(self):
        runs = [(path.name, {}) for path in sorted((ROOT / "problems").glob("*.qps"))]
        runs += [("many_minima.qps", {"global": True}), ("indefinite.qps", {"exact": True}),
                 ("many_minima.qps", {"starts": 5, "seed": 2**64 - 1})]
        for name, options in runs:
            flags = [f"--{key}" if value is True else f"--{key}={value}"
                     for key, value in options.items()]
            command = [BUILD / "iqpsolve", "--json=-", "--trace=all", "--threads=1", *flags,
                       ROOT / "problems" / name]
            wanted = as_json(json.loads(subprocess.run(command, capture_output=True).stdout))
            result = solve(example(name), trace="all", **options)
            with self.subTest(name, **options):
                for entries, arrays in ((wanted.pop("variables"), ("x", "z", "states")),
                                        (wanted.pop("constraints"),
                                         ("row_values", "y", "row_states"))):
                    for key, array in zip(("value", "multiplier", "state"), arrays):
                        self.assertEqual(getattr(result, array).tolist(), [e[key] for e in entries])
                self.assertEqual({key: as_json(getattr(result, key.replace("global", "global_")))
                                  for key in wanted}, wanted)

    def test_a_field_that_is_absent_is_none_and_a_wrong_one_an_error(self):
        result = solve(random_problem(1))
        self.assertEqual([result.bound, result.global_, result.ray, result.exact], [None] * 4)
        self.assertIn("residuals", dir(result))
        self.assertFalse(hasattr(result, "objectve"))

    def test_the_options_are_the_librarys(self):
        defaults = {name: option.default for name, option in iqpsolve.OPTIONS.items()}
        self.assertEqual([defaults[name] for name in ("global_", "start", "seed", "time_limit")],
                         [False, "auto", 1, math.inf])
        self.assertEqual(solve(random_problem(1), **defaults).status, "optimal")
        stopped = solve(random_problem(1), iteration_limit=np.int8(1), exact=np.False_, gap=None)
        self.assertEqual((stopped.status, stopped.success), ("iteration_limit", False))

    def test_multipliers_and_certificates_hold(self):
        p = random_problem(2)
        r = solve(p)
        self.close(p.G @ r.x + p.g, p.A.T @ r.y + r.z)
        r = solve(np.eye(2), constraints=([[1, 1], [2, 2]], [1, -np.inf], [np.inf, 1]))
        self.assertEqual(r.status, "infeasible")
        self.close(r.farkas / abs(r.farkas[0]), [1, -0.5])
        p = example("unbounded.qps")
        r = solve(p)
        self.assertEqual(r.status, "unbounded")
        self.assertLess(r.ray @ p.G @ r.ray, 0)

    def test_exact_values_are_fractions(self):
        exact = solve([[3, 0], [0, 7]], [-1, 0], constraints=([0, 3], 1, None), exact=True).exact
        self.assertEqual(exact, (Fraction(2, 9), [Fraction(1, 3)] * 2, [Fraction(7, 9)], [0, 0],
                                 None, None))

    def test_check_takes_arrays_results_and_files(self):
        problem, path = example("saddle.qps"), self.folder() / "answer.sol"
        result = solve(problem)
        result.write(path)
        for point in result, result.x, path, str(path):
            self.assertEqual(check(problem, point).status, "local_optimum")
            self.assertEqual(solve(problem, warm_start=point).iterations, 0)
        self.assertTrue(check(problem, result.x, z=result.z).success)
        self.assertEqual([check(problem, x).status for x in ([0, 0], [1, 0.5], [4, 0])],
                         ["saddle", "not_stationary", "not_feasible"])
        with self.assertRaisesRegex(ValueError, "point has 2 variables and 0 rows"):
            check(random_problem(1), result)

    def test_results_and_problems_can_be_pickled(self):
        problem = example("pricing.qps")
        result = solve(problem, exact=True, trace="all")
        problem_again, again = pickle.loads(pickle.dumps((problem, result)))
        self.assertEqual((problem_again.names, solve(problem_again, exact=True).exact),
                         (problem.names, result.exact))
        self.assertEqual((repr(again), again._repr_html_(), again.exact, again.trace, again.bound),
                         (repr(result), result._repr_html_(), result.exact, result.trace, None))
        self.assertEqual(solve(problem_again, warm_start=again).iterations, 0)
        self.assertRaisesRegex(ValueError, "pickled", again.report)

    def test_names_stay_text_in_every_page(self):
        result = solve(np.eye(12), 1, names=[f"<b>é{k}" for k in range(12)], trace="brief")
        self.assertIn("status: optimal\n objective: -6\n", repr(result))
        self.assertIn("and 2 more", result._repr_html_())
        for page in result._repr_html_(), result.report("html"):
            self.assertIn("<b>é3", html.unescape(page))
            self.assertNotIn("<b>é", page)


class Files(Case):
    def test_a_problem_survives_each_format(self):
        problem = random_problem(3)
        for name in "p.mps", "p.LP", "p.qps.gz":
            path = self.folder() / name
            with warnings.catch_warnings(action="ignore"):  # of what other readers cannot take
                problem.write(path)
            self.close(solve(iqpsolve.read(path)).x, solve(problem).x)
        self.assertTrue(json.loads(problem.report("json"))["convex"])

    def test_faults_and_warnings(self):
        path = self.folder() / "p.lp"
        self.assertRaises(FileNotFoundError, iqpsolve.read, path)
        path.write_text("Minimize\n x\nSubject To\n c: x >= 0.5\nGeneral\n x\nEnd\n")
        self.assertRaisesRegex(ValueError, r"p\.lp:\d+: ", iqpsolve.read, path)
        with self.assertWarns(UserWarning) as caught:
            problem = iqpsolve.read(path, relax=True)
        self.assertEqual((caught.filename, solve(problem).objective), (__file__, 0.5))
        self.assertRaises(FileNotFoundError, problem.write, path.parent / "absent/p.lp")
        self.assertRaisesRegex(ValueError, "must end in", problem.write, path.with_suffix(".x"))
        self.assertRaisesRegex(ValueError, "format must be", solve(problem).write, path, "pdf")
        self.assertIn("General", path.read_text())
