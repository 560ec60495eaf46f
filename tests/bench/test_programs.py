"""iqpgen, and the benchmark's use of it and of iqpsolve, as real processes."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ.get("BUILD", "build"))


def call(*command: object) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([*map(str, command)], capture_output=True, text=True, check=False)


class Programs(unittest.TestCase):
    def test_the_written_solution_fits_the_written_problem_alone(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            problem, point = Path(folder, "p.qps"), Path(folder, "p.sol")
            generate = (BUILD / "iqpgen", "sparse-indefinite", 40, "--seed")
            problem.write_text(call(*generate, 7).stdout)
            for seed, status in (7, 0), (8, 7):
                point.write_text(call(*generate, seed, "--solution").stdout)
                checked = call(BUILD / "iqpsolve", "--check", point, problem)
                self.assertEqual(checked.returncode, status, checked.stdout + checked.stderr)

    def test_iqpgen_refuses_bad_arguments(self) -> None:
        for arguments in ("", "banded", "band 5", "banded 0", "banded 5x", "dense-convex 20001",
                          "banded 5 --seed -1", "banded 5 --colour"):
            done = call(BUILD / "iqpgen", *arguments.split())
            self.assertEqual((done.returncode, done.stdout), (2, ""), arguments)
            self.assertIn("--help", done.stderr)

    def test_the_suite_solves_every_family(self) -> None:
        done = call(sys.executable, "-B", "-m", "tests.bench", "--build", BUILD, "--scale", 0.02,
                    "--solvers", "iqpsolve", "--sections", "suite", "--time-limit", 600)
        self.assertIn("| 16 of 16 |", done.stdout, done.stderr)

    def test_the_control_loop_is_replayed_to_the_same_minima(self) -> None:
        done = call(sys.executable, "-B", "-m", "tests.bench", "--build", BUILD, "--scale", 0.02,
                    "--sections", "control", "--time-limit", 600)
        self.assertRegex(done.stdout, r"\| 25 +\| +75 \| +25 (\| +[0-9.,]+ ){3}\|", done.stderr)

    def test_python_replays_the_same_calls(self) -> None:
        done = call(sys.executable, "-B", "-m", "tests.bench", "--build", BUILD, "--scale", 0.002,
                    "--sections", "python", "--time-limit", 600)
        self.assertRegex(done.stdout, r"10 variables, re-solve +(\| +[-0-9.,]+ ){3}\|", done.stderr)
        self.assertRegex(done.stdout, r"from arrays \| +\w*optim")

    def test_a_second_thread_changes_no_result(self) -> None:
        done = call(sys.executable, "-B", "-m", "tests.bench", "--build", BUILD, "--scale", 0.002,
                    "--sections", "threads", "--time-limit", 600)
        self.assertEqual(done.stdout.count(" yes |"), 3, done.stdout + done.stderr)
