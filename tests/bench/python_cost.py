"""The section that measures what the Python package adds to the library."""

import sys
from pathlib import Path

import numpy as np

from .applications.model import Model
from .control_loop import STEPS, closed_loop, cold_solver, record
from .process import Finished, Report, run
from .setting import Setting
from .table import Cell, print_table, ratio

ROUNDS = 5  # of C and Python in turn, so that both meet the machine's quiet moments
LARGE = 1_000_000


def _client(setting: Setting, job: str, path: Path) -> Finished:
    return run(["env", f"PYTHONPATH={setting.build / 'python'}", sys.executable, "-B", "-m",
                "tests.bench.python_client", job, path], 30 * setting.time_limit)


def _report(done: Finished) -> Report:
    if not done.report:
        raise RuntimeError(f"a run of the python section failed: {done.trouble}")
    return done.report


def _ten_variables(setting: Setting) -> list[tuple[Model, float]]:
    """A dense convex problem whose costs drift."""
    rng, solve = np.random.default_rng(setting.seed), cold_solver(setting.build / "lib/libiqp.so")
    root, A = rng.normal(size=(10, 10)), rng.normal(size=(5, 10))
    G = root.T @ root + np.eye(10)
    costs = rng.normal(size=10) * 10 + rng.normal(size=(setting.scaled(STEPS), 10)).cumsum(0) / 3
    models = [Model(G=(G + G.T) / 2, g=g, A=A, row_lower=-np.ones(5), row_upper=np.ones(5),
                    lower=-1, upper=1) for g in costs]
    return [(model, solve(model)[1]) for model in models]


def _call_rows(setting: Setting, name: str, steps: list[tuple[Model, float]]) -> list[list[Cell]]:
    path = setting.scratch / "calls"
    record(steps, path)
    rounds = [(_report(run([setting.probe("replay"), path], 30 * setting.time_limit)),
               _report(_client(setting, "replay", path))) for _ in range(ROUNDS)]
    rows: list[list[Cell]] = []
    for key, kind in ("whole", "one call"), ("again", "re-solve"):
        in_c, in_python = (1e6 * min(report[key] for report in side) / len(steps)
                           for side in zip(*rounds))
        rows.append([f"{name}, {kind}", in_c, in_python, in_python - in_c])
    return rows


def python(setting: Setting) -> None:
    """what the Python package adds to the time of a small call, and to a large one's memory"""
    control = list(closed_loop(setting, 5, setting.scaled(STEPS)))
    print_table("Calls from Python", ["Problem", "C (µs)", "Python (µs)", "Added (µs)"],
                _call_rows(setting, "10 variables", _ten_variables(setting))
                + _call_rows(setting, "control at horizon 5", control))
    large = setting.generate("banded", setting.scaled(LARGE))
    command = run([setting.build / "iqpsolve", "--quiet", "--threads=1", large.path],
                  30 * setting.time_limit)
    if command.exit_code != 0:
        raise RuntimeError(f"the command did not solve {large.name}: {command.trouble}")
    rows: list[list[Cell]] = [["the command", "solved", command.peak_mib, None]]
    for job in "from_file", "from_arrays":
        done = _client(setting, job, large.path)
        rows.append([f"Python, {job.replace('_', ' ')}", _report(done)["status"], done.peak_mib,
                     ratio(done.peak_mib, command.peak_mib)])
    print_table(f"Memory on {large.name}", ["Caller", "Status", "Peak (MiB)", "Ratio"], rows)
