"""The portfolio of least variance that is expected to return 8 %, with no short sales."""

import numpy as np

import iqpsolve

returns = np.array([0.04, 0.07, 0.10, 0.12])
covariance = np.diag([0.01, 0.02, 0.05, 0.09]) + 0.004

result = iqpsolve.solve(
    2 * covariance,
    constraints=[(np.ones(4), 1, 1), (returns, 0.08, None)],
    bounds=(0, 0.35))
print(result.status, result.x.round(3))
print(f"one more point of return adds {0.01 * result.y[1]:.4f} to the variance")
