"""A nonconvex problem of Floudas and Pardalos: a local minimum, and then the lowest, proved."""

import numpy as np

import iqpsolve

problem = iqpsolve.Problem(-100 * np.eye(5), [42, 44, 45, 47, 47.5],
                           constraints=([20, 12, 11, 7, 4], None, 40), bounds=(0, 1))
local = iqpsolve.solve(problem)
print(local.status, local.objective)
best = iqpsolve.solve(problem, global_=True)
print(best.status, best.objective, best.x, f"no point is below {best.bound:.3f}")
