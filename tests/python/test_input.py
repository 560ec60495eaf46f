"""The forms that data may take, and the errors for those that are wrong."""

import pickle
from fractions import Fraction

import numpy as np
import scipy.sparse as sparse
from scipy.optimize import Bounds, LinearConstraint

import iqpsolve
from iqpsolve import Problem, solve

from .common import Case, random_data

FORMATS = "bsr coo csc csr dia dok lil".split()
NAN, INF = np.nan, np.inf


def unaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), offset=1).reshape(array.shape)


class Forms(Case):
    def test_every_form_of_array_gives_the_same_problem_and_is_left_alone(self):
        G, g, A, lower, upper = random_data(1)
        dense = [np.ndarray.tolist, np.asfortranarray, unaligned,
                 lambda a: np.repeat(a, 2, axis=-1)[..., ::2],
                 lambda a: np.vectorize(Fraction)(a),
                 *(lambda a, t=t: a.astype(t) for t in ("i1", "i8", "f2", "f4", ">f8", "g"))]
        matrices = [getattr(sparse, f"{name}_{kind}") for name in FORMATS
                    for kind in ("matrix", "array")] + [lambda a: sparse.csr_matrix(a, dtype=int)]
        for k, form in enumerate(dense + matrices):
            with self.subTest(k):
                of_vector = form if form in dense else np.array
                given = form(G), of_vector(g), form(A), of_vector(lower), of_vector(upper)
                before = pickle.dumps(given)
                problem = Problem(*given[:2], constraints=given[2:])
                self.assertEqual(pickle.dumps(given), before)
                for got, wanted in ((problem.G.toarray(), G), (problem.A.toarray(), A),
                                    (problem.g, g), (problem.row_lower, lower),
                                    (problem.row_upper, upper)):
                    np.testing.assert_array_equal(got, wanted)

    def test_unsorted_and_repeated_entries_are_added_and_stay_as_they_were(self):
        G = sparse.csc_matrix(([1, 1, 2, 1 + 1e-15, 4], [1, 0, 0, 0, 1], [0, 3, 5]))
        G.indices, G.indptr = G.indices.astype(np.int64), G.indptr.astype(np.int64)
        self.close(Problem(G).G.toarray(), [[3, 1], [1, 4]])
        self.assertEqual(G.indices.tolist(), [1, 0, 0, 0, 1])

    def test_constraints_and_bounds_follow_milp(self):
        G, g, A, lower, upper = random_data(2, m=3)
        wanted = solve(G, g, constraints=(A, lower, upper), bounds=(-np.ones(6), np.ones(6)))
        for constraints in (LinearConstraint(A, -1, 1), [LinearConstraint(A, lower, upper)],
                            [(row, -1, 1) for row in A], [[list(row), -1, 1] for row in A],
                            (tuple(map(tuple, A)), tuple(lower), tuple(upper)),
                            [(A[:1], -1, [1]), LinearConstraint(sparse.csr_matrix(A[1:]), -1, 1)]):
            for bounds in Bounds(-1, 1), (-1, 1.0), [[-1] * 6, np.float32(1)]:
                got = solve(G, g, constraints=constraints, bounds=bounds)
                self.close([*got.x, *got.y], [*wanted.x, *wanted.y])

    def test_what_is_left_out(self):
        self.close(solve(np.eye(2), [1, 2], constraints=[]).x, [-1, -2])
        self.close(solve(np.eye(2), 1, bounds=(None, [0, -3])).x, [-1, -3])
        self.close(solve(np.eye(2), constraints=([1, 1], 2, None)).x, [1, 1])
        linear = solve(None, [1, -2], bounds=(0, 3), maximize=True, constant=4)
        self.assertEqual((linear.status, linear.objective), ("optimal", 7))
        self.assertEqual(solve(np.empty((0, 0))).x.shape, (0,))

    def test_triangles_that_differ_by_rounding_are_averaged(self):
        rng = np.random.default_rng(3)
        for kind in np.float64, np.float32:
            Q = rng.normal(size=(8, 8)).astype(kind)
            G = Q @ np.diag(rng.normal(size=8).astype(kind)) @ Q.T
            G[0, 1] = np.nextafter(G[1, 0], kind(INF))
            self.close(Problem(G).G.toarray(), (G.astype(float) + G.T) / 2, 1e-15)

    def test_the_form_of_qpsolvers(self):
        rows = {"G": [[1, 0, 0]], "h": [0.25], "A": sparse.csc_matrix([[1, 1, 1]]), "b": 3}
        self.close(iqpsolve.solve_qp(np.eye(3), [0, 0, 0], **rows, ub=[9, 1, 9]), [0.25, 1, 1.75])
        self.assertIsNone(iqpsolve.solve_qp(np.eye(3), [0, 0, 0], **rows, lb=1))
        for words, changed in (("G and h must", {"h": None}), (r"b\[0\] is NaN", {"b": NAN}),
                               (r"lb has shape \(2,\)", {"lb": [0, 0]}),
                               (r"G has shape \(1, 2\)", {"G": [1, 0]})):
            with self.assertRaisesRegex(ValueError, words):
                iqpsolve.solve_qp(np.eye(3), [0, 0, 0], **{**rows, **changed})


EYE, ROW = np.eye(2), np.ones((1, 2))
FAULTS = [
    (ValueError, "G[1, 0] is NaN", {"G": [[1, 0], [NAN, 1]]}),
    (ValueError, "G[1, 0] is infinite", {"G": sparse.csr_matrix([[1, 0], [INF, 1]])}),
    (ValueError, "G has shape (2, 3), but must be 2 by 2", {"G": np.ones((2, 3))}),
    (ValueError, "G must be a matrix, but has shape (2,)", {"G": [1, 2]}),
    (ValueError, "G is not an array", {"G": [[1, 2], [3]]}),
    (ValueError, "G[0, 1] is 2.0, but G[1, 0] is 3.0", {"G": [[1, 2], [3, 1]]}),
    (ValueError, "looks like one triangle", {"G": [[1e12, 1], [0, 1]]}),
    (ValueError, "looks like one triangle", {"G": sparse.tril(np.ones((2, 2)))}),
    (TypeError, "G must hold real numbers, not complex", {"G": EYE * 1j}),
    (TypeError, "G must hold real numbers, not complex", {"G": sparse.eye(2) * 1j}),
    (TypeError, "number of variables", {"G": None}),
    (ValueError, "g[1] is NaN", {"g": np.array([0, NAN])}),
    (ValueError, "g[0] is infinite", {"g": -INF}),
    (ValueError, "g has shape (1,), but there are 2 variables", {"g": np.ones(1)}),
    (TypeError, "g must hold real numbers", {"g": ["1", "2"]}),
    (TypeError, "g must be a real number", {"g": 10**400}),
    (TypeError, "upper[1] must be a real number", {"bounds": (0, [1, None])}),
    (ValueError, "lower[1] is inf", {"bounds": ([0, INF], None)}),
    (ValueError, "upper[0] is -1e+20", {"bounds": (None, -1e20)}),
    (ValueError, "bounds must be one pair", {"bounds": [(0, 1)] * 3}),
    (TypeError, "bounds must be one pair", {"bounds": 1}),
    (ValueError, "A has shape (1, 3)", {"constraints": (np.ones((1, 3)), 0, 1)}),
    (ValueError, "A[0, 1] is NaN", {"constraints": ([1, NAN], 0, 1)}),
    (ValueError, "row_upper[0] is NaN", {"constraints": (ROW, 0, NAN)}),
    (ValueError, "row_lower has shape (2,), but there are 1", {"constraints": (ROW, [0, 0], 1)}),
    (ValueError, "constraints[1]: lower[0] is NaN", {"constraints": [(ROW, 0, 1), (ROW, NAN, 1)]}),
    (ValueError, "constraints[1]: A has shape", {"constraints": [(ROW, 0, 1), ([1], 0, 1)]}),
    (TypeError, "must be (A, lower, upper)", {"constraints": (ROW, 1)}),
    (TypeError, "must be (A, lower, upper)", {"constraints": ROW}),
    (ValueError, "constant must be one finite number", {"constant": NAN}),
    (ValueError, "names[1] repeats names[0]", {"names": ["a", "a"]}),
    (ValueError, "row_names has 1 entries, but needs 0", {"row_names": ["a"]}),
    (TypeError, "names[0] must be a str", {"names": [1, 2]}),
    (TypeError, "unknown option 'timelimit'; did you mean 'time_limit'?", {"timelimit": 1}),
    (TypeError, "the option gap takes a number", {"gap": [1]}),
    (ValueError, "for time_limit", {"time_limit": -1}),
    (ValueError, "for start", {"start": "nowhere"}),
    (ValueError, "warm_start[0] is NaN", {"warm_start": [NAN, 0]}),
    (ValueError, "textbook", {"warm_start": [0, 0], "textbook": True}),
    (TypeError, "on_event must be callable", {"on_event": 1}),
    (TypeError, "only options may come with it", {"G": Problem(EYE), "g": [1, 1]}),
]


class Faults(Case):
    def test_each_is_named(self):
        for error, words, arguments in FAULTS:
            with self.subTest(words):
                with self.assertRaises(error) as caught:
                    solve(**{"G": EYE, **arguments})
                self.assertIn(words, str(caught.exception))
