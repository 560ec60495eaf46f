"""The section that times the reader against Clp's import."""

from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from .process import best_of_three, run
from .setting import Setting, problems_in
from .solvers import GRACE_SECONDS
from .table import Cell, print_table, ratio

BANDED_SIZE = 100_000
DENSE_SIZE = 316  # whose square is a tenth of 1000 squared
NAME_COUNT = 100_000
NAME_STEM = "a_long_name_that_every_variable_shares_"


@dataclass(frozen=True)
class Reading:
    seconds: Optional[float]
    peak_mib: Optional[float]
    variables: Optional[int]


def _read(setting: Setting, probe: str, path: Path) -> Reading:
    def once() -> Reading:
        done = run([setting.probe(probe), path], GRACE_SECONDS)
        report = done.report or {}
        return Reading(report.get("seconds"), done.peak_mib, report.get("variables"))

    return best_of_three(once)


def _similar_names(setting: Setting, count: int) -> Path:
    """Each name appears in COLUMNS and is looked up again in BOUNDS."""
    path = setting.scratch / f"similar-names-{count}.qps"
    with path.open("w") as sink:
        sink.write("NAME names FREE\nROWS\n N cost\n G total\nCOLUMNS\n")
        sink.writelines(f" {NAME_STEM}{j:07} cost 1 total 1\n" for j in range(count))
        sink.write("RHS\n rhs total 1\nBOUNDS\n")
        sink.writelines(f" UP bound {NAME_STEM}{j:07} 1\n" for j in range(count))
        sink.write("ENDATA\n")
    return path


def _compare(setting: Setting, path: Path) -> tuple[Reading, Optional[float]]:
    """Our reading, and Clp's time if it read as many variables."""
    ours, clp = _read(setting, "read", path), _read(setting, "clp", path)
    return ours, clp.seconds if clp.variables == ours.variables else None


def _generated(setting: Setting) -> None:
    banded, dense, names = map(setting.scaled, (BANDED_SIZE, DENSE_SIZE, NAME_COUNT))
    pairs = {
        "banded": [setting.generate("banded", n).path for n in (banded, 10 * banded)],
        "dense-convex": [setting.generate("dense-convex", n).path
                         for n in (dense, round(10**0.5 * dense))],
        "similar names": [_similar_names(setting, n) for n in (names, 10 * names)],
    }
    rows: list[list[Cell]] = []
    for name, paths in pairs.items():
        before = Reading(None, None, None)
        for path in paths:
            ours, clp = _compare(setting, path)
            rows.append([name, ours.variables, path.stat().st_size / 2**20, ours.seconds, clp,
                         ours.peak_mib, ratio(ours.seconds, before.seconds),
                         ratio(ours.peak_mib, before.peak_mib)])
            before = ours
    print_table("Reading", ["File", "Variables", "Size (MiB)", "iqpsolve (s)", "Clp (s)",
                            "Peak (MiB)", "Time growth", "Memory growth"], rows)


def _folder(setting: Setting, folder: Path) -> None:
    times = [(p.name, ours.seconds, clp) for p in problems_in(folder)
             for ours, clp in [_compare(setting, p.path)]]
    both = [(ours, clp) for _, ours, clp in times if ours is not None and clp is not None]
    rows: list[list[Cell]] = [[*row] for row in times] if setting.rows else []
    rows.append([f"The {len(both)} of {len(times)} that both read",
                 sum(ours for ours, _ in both), sum(clp for _, clp in both)])
    print_table("Reading", ["File", "iqpsolve (s)", "Clp (s)"], rows)


def reading(setting: Setting) -> None:
    """the reader against Clp's import, and its growth with the file"""
    if setting.folder:
        _folder(setting, setting.folder)
    else:
        _generated(setting)
