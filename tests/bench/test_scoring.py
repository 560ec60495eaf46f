"""The benchmark's own arithmetic and rules: `make bench-test`."""

import sys
import unittest
from pathlib import Path
from typing import Optional

from .process import best_of_three, run
from .setting import Problem
from .solvers import Outcome, status_of
from .solving import count_refuted, shifted_mean
from .table import show


def outcome(seconds: Optional[float], status: str = "optimal", objective: float = 0) -> Outcome:
    return Outcome(status, seconds, None, {"objective": objective})


class Scoring(unittest.TestCase):
    def test_a_failure_counts_at_the_limit(self) -> None:
        self.assertAlmostEqual(shifted_mean([0, None], 0.99), 0.09)

    def test_a_claim_is_held_to_the_planted_minimum_and_the_limit(self) -> None:
        claim = {"status": "optimal", "objective": -99.0, "seconds": {"solve": 2.0}}
        self.assertEqual(status_of(claim, Problem("", Path(), -99, True), 10), "optimal")
        self.assertEqual(status_of(claim, Problem("", Path(), -100, True), 10), "wrong")
        self.assertEqual(status_of(claim, Problem("", Path(), -100, False), 10), "optimal")
        self.assertEqual(status_of(claim, Problem("", Path()), 1), "time_limit")
        claim["status"] = "infeasible"
        self.assertEqual(status_of(claim, Problem("", Path(), -100, False), 10), "wrong")

    def test_only_a_global_proof_refutes_a_peer(self) -> None:
        ours = [outcome(1), outcome(1), outcome(1, "local_optimum"), outcome(1)]
        peer = [outcome(1), outcome(1, objective=1), outcome(1, objective=1),
                outcome(None, objective=1)]
        self.assertEqual(count_refuted(peer, ours), 1)

    def test_only_short_runs_are_repeated(self) -> None:
        def best(*times: Optional[float]) -> Optional[float]:
            return best_of_three(map(outcome, times).__next__).seconds

        self.assertEqual([best(0.3, 0.1, 0.2), best(5, 4), best(0.1, None, 0.1)], [0.1, 5, None])

    def test_cells_keep_three_digits_and_stay_in_their_column(self) -> None:
        self.assertEqual([show(0.00012345), show(12345.6), show(None), show("a|b\n")],
                         ["0.000123", "12,346", "-", "a\\|b?"])


class Processes(unittest.TestCase):
    def test_a_report_follows_a_banner(self) -> None:
        done = run(["printf", 'banner\n{"status": "optimal"}'], 60)
        self.assertEqual(done.report, {"status": "optimal"})

    def test_a_late_process_is_ended(self) -> None:
        self.assertEqual(run(["sleep", 60], 0.1).trouble, "time_limit")

    def test_the_peak_is_the_childs(self) -> None:
        peak = run([sys.executable, "-c", "b'x' * (64 << 20)"], 60).peak_mib
        self.assertTrue(peak is not None and 64 < peak < 128)
