"""Run the chosen sections and print their tables as Markdown."""

import argparse
import math
import os
import platform
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from .applications.section import applications
from .control_loop import control
from .costs import pivot, startup
from .kernels import kernels
from .proofs import proofs
from .python_cost import python
from .reading import reading
from .setting import Setting, problems_in
from .solvers import SOLVERS
from .solving import growth, search, suite
from .threads import threads

SECTIONS = {section.__name__: section for section in (
    suite, applications, growth, startup, reading, pivot, kernels, threads, search, proofs,
    control, python)}


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def parse_arguments() -> argparse.Namespace:
    listing = "".join(f"\n  {name:12} {section.__doc__}" for name, section in SECTIONS.items())
    parser = argparse.ArgumentParser(
        prog="python3 -m tests.bench", description=__doc__, epilog=f"sections:{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--sections", nargs="+", choices=SECTIONS, metavar="SECTION",
        help="default: all, or suite alone with --folder")
    add("--folder", type=Path, help="problem files for the suite, reading and proofs sections")
    add("--solvers", nargs="+", choices=SOLVERS, default=list(SOLVERS),
        help="in the suite, and the peers in applications")
    add("--flags", type=shlex.split, default=[], help="for iqpsolve: --flags='--start vertex'")
    add("--time-limit", type=positive, default=10.0, help="seconds a problem (default 10)")
    add("--patience", type=positive, default=1.0,
        help="seconds that a start or peer always gets on an application (default 1)")
    add("--seed", type=int, default=1, help="of the applications (default 1)")
    add("--threads", type=int, default=1, help="for iqpsolve and the peers' BLAS (default 1)")
    add("--scale", type=positive, default=1.0, help="multiply every generated size by this")
    add("--rows", action="store_true", help="also print a row for each problem")
    add("--build", type=Path, default=Path("build"), help="where the programs are")
    arguments = parser.parse_args()
    if arguments.folder and not (arguments.folder.is_dir() and problems_in(arguments.folder)):
        parser.error(f"{arguments.folder} is not a folder with problem files")
    if arguments.threads < 1:
        parser.error("--threads must be at least 1")
    if arguments.seed < 0:
        parser.error("--seed must not be negative")
    return arguments


def processor() -> str:
    models = [line.split(":")[1].strip() for line in Path("/proc/cpuinfo").read_text().splitlines()
              if line.startswith("model name")]
    return models[0] if models else platform.machine()


def main() -> None:
    given = parse_arguments()
    flags = f"; iqpsolve with `{shlex.join(given.flags)}`" if given.flags else ""
    print(f"{processor()}, {given.threads} of {os.cpu_count()} cores; "
          f"a limit of {given.time_limit:g} s{flags}.", flush=True)
    with tempfile.TemporaryDirectory(prefix="iqpbench-") as scratch:
        setting = Setting(given.build.resolve(), Path(scratch), given.folder, given.solvers,
                          given.flags, given.time_limit, given.threads, given.scale, given.rows,
                          given.seed, given.patience)
        for name in given.sections or (["suite"] if given.folder else SECTIONS):
            SECTIONS[name](setting)


if __name__ == "__main__":
    try:
        main()
    except (OSError, RuntimeError, subprocess.CalledProcessError) as error:
        sys.exit(f"bench: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
