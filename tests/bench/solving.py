"""The sections that time whole solves."""

import math
import statistics
import sys
from collections.abc import Sequence
from typing import Optional

from .setting import Problem, Setting, problems_in
from .solvers import OBJECTIVE_TOLERANCE, OURS, SOLVERS, Outcome, reaches, solve, solve_once
from .table import Cell, print_table, ratio

SHIFT_SECONDS = 0.01
# Each family runs at this size and at ten times it.
FAMILY_SIZES = {"dense-convex": 50, "dense-indefinite": 50, "sparse-convex": 300,
                "sparse-indefinite": 300, "banded": 1000, "degenerate": 200, "rugged-box": 50,
                "rugged-rows": 200}
GROWTH_SIZE = 100_000
GROWTH_LIMITS = 12  # the larger problem gets this many time limits
SEARCH_CASES = (("rugged-box", 50), ("rugged-box", 100), ("rugged-rows", 50), ("rugged-rows", 100))
SEARCH_SEEDS = 5
SEARCH_SECONDS = 1.0
SEARCH_TOLERANCE = 1e-9  # the decoy is close, so only the planted value itself counts

Results = dict[str, list[Outcome]]  # by solver, in the order of the problems


def shifted_mean(seconds: Sequence[Optional[float]], limit: float) -> float:
    shifted = [(limit if s is None else s) + SHIFT_SECONDS for s in seconds]
    return statistics.geometric_mean(shifted) - SHIFT_SECONDS


def _time_or_status(outcome: Outcome) -> Cell:
    return outcome.status if outcome.seconds is None else outcome.seconds


def _run_all(setting: Setting, problems: Sequence[Problem]) -> Results:
    results: Results = {solver: [] for solver in setting.solvers}
    for count, problem in enumerate(problems):
        if sys.stderr.isatty():
            print(f"{count}/{len(problems)} problems", end="\r", file=sys.stderr)
        for solver, outcomes in results.items():
            outcomes.append(solve(setting, solver, problem, setting.time_limit))
    if sys.stderr.isatty():
        print("\033[K", end="", file=sys.stderr, flush=True)
    return results


def count_refuted(outcomes: Sequence[Outcome], ours: Sequence[Outcome]) -> int:
    """Answers that count as solved, though they miss an optimum that iqpsolve proved global."""
    return sum(proved.status == "optimal" and claimed.seconds is not None
               and not reaches(claimed.report.get("objective"), proved.report["objective"],
                               OBJECTIVE_TOLERANCE)
               for claimed, proved in zip(outcomes, ours))


def _print_totals(title: str, results: Results, limit: float) -> None:
    rows: list[list[Cell]] = []
    for solver, outcomes in results.items():
        solved = [o for o in outcomes if o.seconds is not None]
        comparable = OURS in results and solver != OURS
        rows.append([SOLVERS[solver], f"{len(solved)} of {len(outcomes)}",
                     count_refuted(outcomes, results[OURS]) if comparable else None,
                     shifted_mean([o.seconds for o in outcomes], limit),
                     sum(o.report["iterations"] for o in solved),
                     max((o.peak_mib for o in outcomes if o.peak_mib), default=None)])
    header = ["Solver", "Solved", "Of those, not optimal", "Mean (s)", "Pivots or steps",
              "Peak (MiB)"]
    print_table(title, header, rows)


def _print_rows(problems: Sequence[Problem], results: Results) -> None:
    header = ["Problem"]
    rows: list[list[Cell]] = [[problem.name] for problem in problems]
    for solver, outcomes in results.items():
        header += [f"{SOLVERS[solver]} (s)", "Steps" if solver == "ipopt" else "Pivots", "MiB"]
        for row, outcome in zip(rows, outcomes):
            row += [_time_or_status(outcome), outcome.report.get("iterations"), outcome.peak_mib]
    print_table("Each problem", header, rows)


def _print_family_growth(setting: Setting, results: Results) -> None:
    header = ["Family", "n"]
    rows: list[list[Cell]] = [[family, setting.scaled(n)] for family, n in FAMILY_SIZES.items()]
    for solver, outcomes in results.items():
        header += [f"{SOLVERS[solver]} at 10 n (s)", "Growth"]
        for row, small, large in zip(rows, outcomes[::2], outcomes[1::2]):
            row += [_time_or_status(large), ratio(large.seconds, small.seconds)]
    print_table("Time from n to 10 n", header, rows)


def suite(setting: Setting) -> None:
    """iqpsolve, Clp and Ipopt on the generated families, or on a folder"""
    if setting.folder:
        title, problems = setting.folder.resolve().name, problems_in(setting.folder)
    else:
        title = "Generated families"
        problems = [setting.generate(family, times * setting.scaled(n))
                    for family, n in FAMILY_SIZES.items() for times in (1, 10)]
    results = _run_all(setting, problems)
    _print_totals(title, results, setting.time_limit)
    if not setting.folder:
        _print_family_growth(setting, results)
    if setting.rows:
        _print_rows(problems, results)


def _best_of_all(setting: Setting, problem: Problem, limit: float) -> Outcome:
    """Three runs however long they are, so that both sizes are measured alike."""
    runs = [solve_once(setting, OURS, problem, limit) for _ in range(3)]
    return min(runs, key=lambda run: -1 if run.seconds is None else run.seconds)


def growth(setting: Setting) -> None:
    """time and memory on the banded family, from 100,000 to 1,000,000 variables"""
    sizes = [times * setting.scaled(GROWTH_SIZE) for times in (1, 10)]
    limit = GROWTH_LIMITS * setting.time_limit
    small, large = (_best_of_all(setting, setting.generate("banded", n), limit) for n in sizes)
    rows: list[list[Cell]] = [[n, _time_or_status(o), o.peak_mib]
                              for n, o in zip(sizes, (small, large))]
    rows.append(["Growth", ratio(large.seconds, small.seconds),
                 ratio(large.peak_mib, small.peak_mib)])
    print_table("The banded family", ["Variables", "Time (s)", "Peak (MiB)"], rows)


def _search_row(setting: Setting, family: str, n: int) -> list[Cell]:
    descents_needed, times = [], []
    for seed in range(1, SEARCH_SEEDS + 1):
        problem = setting.generate(family, n, seed)
        assert problem.minimum is not None
        outcome = solve_once(setting, OURS, problem, setting.time_limit + SEARCH_SECONDS,
                             ["--search", SEARCH_SECONDS])
        history = (outcome.report.get("search") or {}).get("history", [])
        hits = [h for h in history if outcome.seconds is not None
                and reaches(h["objective"], problem.minimum, SEARCH_TOLERANCE)]
        descents_needed.append(hits[0]["start"] + 1 if hits else math.inf)
        times.append(hits[0]["seconds"] if hits else math.inf)
    medians = (statistics.median(times), statistics.median(descents_needed))
    return [family, n, f"{descents_needed.count(1)} of {SEARCH_SEEDS}",
            f"{sum(map(math.isfinite, times))} of {SEARCH_SEEDS}",
            *(median if math.isfinite(median) else None for median in medians)]


def search(setting: Setting) -> None:
    """time to the planted global minimum with --search"""
    header = ["Family", "n", "Found by one descent", f"Found in {SEARCH_SECONDS:g} s",
              "Median time (s)", "Median descents"]
    rows = [_search_row(setting, family, setting.scaled(n)) for family, n in SEARCH_CASES]
    print_table("Time to the planted minimum", header, rows)
