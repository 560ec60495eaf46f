"""Predictive control of a cart, whose push and speed are limited, by re-solves."""

import numpy as np

import iqpsolve

steps, dt = 20, 0.1
speeds = dt * np.tri(steps)  # what each push adds to the speeds that follow
places = speeds @ speeds
G = places.T @ places + 0.1 * speeds.T @ speeds + 0.01 * np.eye(steps)
solver = iqpsolve.Solver(iqpsolve.Problem(G, constraints=(speeds, -1.5, 1.5), bounds=(-1, 1)))

place, speed = 5.0, 0.0
for step in range(121):
    coasting = place + speed * dt * np.arange(1, steps + 1)
    solver.update(g=places.T @ coasting + 0.1 * speed * speeds.sum(axis=0),
                  row_lower=-1.5 - speed, row_upper=1.5 - speed)
    speed += dt * solver.solve().x[0]
    place += dt * speed
    if step % 20 == 0:
        print(f"step {step:3}: place {place:z5.2f}, speed {speed:z5.2f}")
