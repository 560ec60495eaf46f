"""Threads, signals, callbacks, memory and silence."""

import faulthandler
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import iqpsolve
from iqpsolve import Solver, solve

from .common import Case, example, random_problem

ENDLESS = {"starts": 10**15}


def wait_until_at_work(solver):
    """This can return only if a solve lets go of the GIL."""
    while True:
        try:
            solver.update()
        except RuntimeError:
            return
        time.sleep(0.001)


def run_python(script):
    return subprocess.run([sys.executable, "-B", "-c", script], capture_output=True, text=True)


class Guest(Case):
    def setUp(self):
        # What fails here does so by never ending.
        faulthandler.dump_traceback_later(300, exit=True)
        self.addCleanup(faulthandler.cancel_dump_traceback_later)

    def test_ctrl_c_ends_a_solve_and_the_solver_goes_on(self):
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        solver = Solver(example("many_minima.qps"), progress_interval=1e6)

        def interrupt():
            wait_until_at_work(solver)
            os.kill(os.getpid(), signal.SIGINT)

        threading.Thread(target=interrupt).start()
        self.assertRaises(KeyboardInterrupt, solver.solve, **ENDLESS)
        self.assertTrue(solver.solve().success)

    def test_a_solver_at_work_refuses_another_thread(self):
        stop = threading.Event()
        solver = Solver(example("many_minima.qps"), on_progress=lambda _: stop.is_set(), **ENDLESS)
        with ThreadPoolExecutor() as pool:
            try:
                running = pool.submit(solver.solve)
                wait_until_at_work(solver)
                for call in solver.solve, solver.reset, lambda: solver.update(g=1):
                    self.assertRaisesRegex(RuntimeError, "at work", call)
            finally:
                stop.set()
        self.assertEqual(running.exception(), None)

    def test_threads_share_a_problem(self):
        problem = random_problem(1)
        with ThreadPoolExecutor(4) as pool:
            found = set(pool.map(lambda _: solve(problem).objective, range(200)))
        self.assertEqual(found, {solve(problem).objective})

    def test_callbacks_see_the_work_and_can_stop_it(self):
        events, progress = [], []
        result = solve(example("indefinite.qps"), on_event=events.append,
                       on_progress=progress.append, progress_interval=1e6)
        self.assertEqual([(e["releasing"], e["objective"]) for e in events if e["kind"] == "pivot"],
                         [(pivot["releasing"], pivot["objective"]) for pivot in result.trace])
        self.assertGreater(len(result.trace), 0)
        self.assertEqual([(p["kind"], p["iterations"]) for p in progress], [("progress", 0)])
        self.assertEqual(solve(random_problem(1), on_progress=lambda _: True).status, "interrupted")

    def test_an_exception_in_a_callback_comes_through(self):
        for name in "on_progress", "on_event":
            calls = []
            with self.assertRaises(ZeroDivisionError):
                solve(example("many_minima.qps"), **ENDLESS,
                      **{name: lambda notice: calls.append(notice) or 1 / 0})
            self.assertEqual(len(calls), 1)

    def test_lack_of_memory_is_a_memory_error(self):
        done = run_python("""if True:
            import resource, numpy, iqpsolve
            problem = iqpsolve.Problem(None, numpy.ones(1_000_000), bounds=(0, 1))
            used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
            limits = resource.getrlimit(resource.RLIMIT_AS)
            resource.setrlimit(resource.RLIMIT_AS, (used + 2**22, limits[1]))
            for call in iqpsolve.solve, iqpsolve.Solver:
                try:
                    call(problem)
                except MemoryError:
                    print("refused")
            resource.setrlimit(resource.RLIMIT_AS, limits)
            print(iqpsolve.solve([[2]], [-2]).objective)""")
        self.assertEqual(done.stdout, "refused\nrefused\n-1.0\n", done.stderr)

    def test_it_is_silent_unless_asked_and_needs_no_scipy(self):
        script = """if True:
            import sys
            sys.modules["scipy"] = None
            import iqpsolve, pickle
            pickle.dumps(iqpsolve.Problem([[1]], constraints=[([1], 1, 2), ([2], 1, 3)]))
            iqpsolve.solve_qp([[1, 0], [0, 1]], [1, 1], [[-1, -1]], [-1], lb=0, verbose=%s)"""
        silent, asked = run_python(script % False), run_python(script % True)
        self.assertEqual(silent.stdout + silent.stderr, "")
        self.assertRegex(asked.stdout, "Status +optimal")

    def test_the_version_is_the_librarys(self):
        self.assertEqual(iqpsolve.__version__, solve([[1]]).version)
