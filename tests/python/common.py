"""What the package's tests share."""

import os
import tempfile
import unittest
from pathlib import Path

import numpy as np

import iqpsolve

ROOT = Path(__file__).parents[2]
BUILD = Path(os.environ.get("BUILD", ROOT / "build"))


def example(name):
    return iqpsolve.read(ROOT / "problems" / name)


def random_data(seed, n=6, m=4):
    """G, g, A and the rows' sides of a strictly convex problem in which 0 is feasible."""
    rng = np.random.default_rng(seed)
    root = rng.integers(-3, 4, (n, n)).astype(float)
    return (root.T @ root + np.eye(n), rng.integers(-30, 31, n).astype(float),
            rng.integers(-3, 4, (m, n)).astype(float), -np.ones(m), np.ones(m))


def random_problem(seed):
    G, g, *rows = random_data(seed)
    return iqpsolve.Problem(G, g, constraints=rows, bounds=(-1, 1))


class Case(unittest.TestCase):
    def close(self, actual, desired, tolerance=1e-8):
        np.testing.assert_allclose(actual, desired, rtol=tolerance, atol=tolerance)

    def folder(self):
        return Path(self.enterContext(tempfile.TemporaryDirectory()))
