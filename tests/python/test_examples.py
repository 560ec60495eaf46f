"""The manual's examples print what it says."""

import doctest
import subprocess
import sys
from contextlib import chdir

from .common import ROOT, Case

PRINTED = {
    "portfolio.py": "optimal [0.218 0.35  0.253 0.179]\none more point of return adds 0.0035 ",
    "control_loop.py": "step 120: place  0.00, speed  0.00\n",
    "global_minimum.py": "optimal -17.0 [1. 1. 0. 1. 0.] no point is below -17.000\n",
}


class Manual(Case):
    def run_page(self, wanted):
        """The sessions in those blocks of the page that `wanted` accepts."""
        blocks = (ROOT / "docs/manual/python.md").read_text("utf-8").split("```")[1::2]
        text = "\n".join(filter(wanted, blocks))
        page = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
        with chdir(self.folder()):
            outcome = doctest.DocTestRunner(verbose=False).run(page)
        self.assertEqual((outcome.failed, outcome.attempted > 0), (0, True))


def needs_back_end(block):
    return "import cvxpy" in block or "import qpsolvers" in block


class Examples(Manual):
    def test_the_programs(self):
        for name, words in PRINTED.items():
            printed = subprocess.check_output(
                [sys.executable, "-B", "-Werror", ROOT / "docs/examples" / name], text=True)
            self.assertIn(words, printed)

    def test_the_page(self):
        self.run_page(lambda block: not needs_back_end(block))
