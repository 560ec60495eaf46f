"""layers.py on small trees, each with one fault or none."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().with_name("layers.py")


class LayersTest(unittest.TestCase):
    def check(self, tree: dict[str, list[str]]) -> tuple[int, str]:
        """The exit status and the messages, given what each file includes."""
        with tempfile.TemporaryDirectory() as folder:
            for name, headers in tree.items():
                file = Path(folder, name)
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_text("".join(f'#include "{header}"\n' for header in headers))
            run = subprocess.run(
                [sys.executable, SCRIPT], cwd=folder, capture_output=True, text=True, check=False
            )
        return run.returncode, run.stderr

    def test_includes_may_point_down_or_within_a_layer(self) -> None:
        tree = {
            "core/pivot/a.c": ["core/pivot/a.h", "core/pivot/b.h", "core/linalg/lu/c.h"],
            "io/report/html/a.c": ["io/text/a.h", "core/data/a.h"],
            "io/library/a.c": ["core/api/check.h", "core/include/iqp.h"],
            "cli/main.c": ["cli/commands/a.h", "io/text/a.h", "core/include/iqp.h"],
            "cli/commands/batch/a.c": ["io/result/table/a.h", "core/include/iqp.h"],
        }
        self.assertEqual(self.check(tree), (0, ""))

    def test_an_include_against_the_layers_fails(self) -> None:
        for file, header in [
            ("core/linalg/lu/a.inc", "core/model/b.h"),
            ("core/api/a.c", "io/text/b.h"),
            ("core/base/a.c", "core/base/../api/b.h"),
            ("core/base/a.c", "b.h"),
            ("io/text/a.h", "io/problem/b.h"),
            ("io/report/a.c", "core/base/b.h"),
            ("io/report/a.c", "cli/system/b.h"),
            ("io/python/extension/a.c", "io/library/b.h"),
            ("cli/system/a.c", "cli/options/b.h"),
            ("cli/main.c", "core/api/b.h"),
            ("cli/main.c", "core/data/b.h"),
            ("core/data/a.c", "core/base/b.h"),
            ("io/report/a.c", "core/api/check.h"),
            ("cli/commands/a.c", "io/result/table/b.h"),
            ("cli/commands/batch/a.c", "io/library/b.h"),
            ("cli/main.c", "tests/support/b.h"),
        ]:
            message = f"{file}: includes {header}, against the layers\n"
            self.assertEqual(self.check({file: [header]}), (1, message))

    def test_the_command_does_not_meet_the_result_through_a_header(self) -> None:
        tree = {
            "cli/main.c": ["io/text/a.h"],
            "io/text/a.h": ["core/data/options.h"],
            "core/data/options.h": ["core/data/result.h"],
        }
        message = "cli/main.c: includes io/text/a.h, which brings in core/data/result.h\n"
        self.assertEqual(self.check(tree), (1, message))

    def test_a_folder_must_be_listed(self) -> None:
        message = "core/driver/a.c: lies in no layer\n"
        self.assertEqual(self.check({"core/driver/a.c": []}), (1, message))

    def test_a_cycle_fails_even_through_source_files(self) -> None:
        status, message = self.check({
            "io/text/a.c": ["io/text/b.h"],
            "io/text/b.h": ["io/text/c.h"],
            "io/text/c.c": ["io/text/a.h"],
        })
        self.assertEqual(status, 1)
        cycle = "io/text/a -> io/text/b -> io/text/c -> io/text/a"
        self.assertEqual(message, f"a cycle of includes: {cycle}\n")
