"""The sections that time a fixed cost: starting the program, and one dense pivot."""

import statistics
import subprocess
import time

from .process import run
from .setting import Setting
from .solvers import GRACE_SECONDS, OURS, solve
from .table import Cell, print_table, ratio

STARTUP_SIZE = 4
STARTUP_RUNS = 200
PIVOT_SIZES = (500, 1000, 2000)
PIVOT_LIMITS = 3  # each solve gets this many time limits


def _process_seconds(command: list[str]) -> float:
    began = time.perf_counter()
    subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - began


def startup(setting: Setting) -> None:
    """the whole process on a tiny file, against the clp program"""
    path = str(setting.generate("dense-convex", STARTUP_SIZE).path)
    commands = {"iqpsolve FILE": [str(setting.build / OURS), path],
                "clp FILE -primalSimplex": ["clp", path, "-primalSimplex"]}
    if "Optimal objective" not in subprocess.check_output(
            commands["clp FILE -primalSimplex"], stdin=subprocess.DEVNULL, text=True):
        raise RuntimeError("clp did not solve the tiny file")
    # The two take turns, so that a busy moment costs both alike.
    rounds = [[1000 * _process_seconds(command) for command in commands.values()]
              for _ in range(setting.scaled(STARTUP_RUNS))]
    rows: list[list[Cell]] = [[f"`{name}`", statistics.median(times), min(times)]
                              for name, times in zip(commands, zip(*rounds))]
    print_table("A tiny file, as a whole process", ["Command", "Median (ms)", "Least (ms)"], rows)


def _pivot_row(setting: Setting, n: int) -> list[Cell]:
    outcome = solve(setting, OURS, setting.generate("dense-convex", n),
                    PIVOT_LIMITS * setting.time_limit, ["--factors", "dense", "--start", "vertex"])
    product = run([setting.probe("dgemv"), n], GRACE_SECONDS)
    if product.report is None:
        raise RuntimeError(f"dgemv could not be timed: {product.trouble}")
    pivots = outcome.report.get("iterations")
    pivot_ms = 1000 * outcome.report["seconds"]["phases"]["pivots"] / pivots if pivots else None
    product_ms = 1000 * product.report["seconds"]
    return [n, outcome.status, pivots, pivot_ms, product_ms, ratio(pivot_ms, product_ms),
            product.report["kernel"]]


def pivot(setting: Setting) -> None:
    """one dense pivot against one n by n dgemv"""
    header = ["n", "Status", "Pivots", "Pivot (ms)", "dgemv (ms)", "Ratio", "OpenBLAS kernel"]
    rows = [_pivot_row(setting, setting.scaled(n)) for n in PIVOT_SIZES]
    print_table("A dense pivot", header, rows)
