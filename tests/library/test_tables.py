"""The library's tables of options and of fields, against the command and the man pages."""

import ctypes
import json
import math
import os
import re
import subprocess
import tempfile
import unittest
from collections.abc import Iterator
from itertools import count, takewhile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
IQPSOLVE = Path(os.environ.get("IQPSOLVE", ROOT / "build/iqpsolve"))
TYPES = ["NONE", "FLAG", "INTEGER", "REAL", "TEXT", "LIST", "OBJECT"]
# Minimize x^2 subject to the row x >= 3.
MODEL = (
    "g3 1 1 0,1 1 1 0 0,0 1,0 0,0 1 0,0 0 0 1,0 0 0 0 0,1 0,0 0,0 0 0 0 0,"
    "C0,n0,O0 0,o5,v0,n2,r,2 3,b,3,J0 1,0 1,"
).replace(",", "\n")
NUMBERS = "0 1 2 0.5 1e2 -1 inf nan 1,5 1s 9007199254740993 99999999999999999999".split()

LIBRARY = ctypes.CDLL(str(IQPSOLVE.parent / "lib/libiqp.so"))


def call(name: str, *arguments: Any, gives: Any = ctypes.c_int) -> Any:
    function = getattr(LIBRARY, "iqp_" + name)
    function.restype = gives
    return function(*(str(a).encode() if isinstance(a, (str, Path)) else a for a in arguments))


def text(name: str, *arguments: Any) -> str | None:
    answer = call(name, *arguments, gives=ctypes.c_char_p)
    return None if answer is None else answer.decode()


def listed(name: str) -> list[str]:
    return [str(word) for word in takewhile(bool, (text(name, k) for k in count()))]


def command_options() -> list[str]:
    return [n for n in listed("option_name") if text("option_about", n, "group") != "Library"]


def manual(first: str, last: str) -> str:
    page = (ROOT / "man/iqp.3").read_text(encoding="utf-8")
    return page.partition(first)[2].partition(last)[0]


def leaves(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Each number, text, flag and null under its dotted name, and each list's length."""
    if isinstance(value, list):
        yield path, len(value)
    if isinstance(value, (list, dict)):
        for key, member in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(member, f"{path}.{key}" if path else key)
    else:
        yield path, value


class TablesTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.problem, self.options, self.solver, self.result = (
            self.new(kind) for kind in ("problem", "options", "solver", "result")
        )

    def new(self, kind: str) -> ctypes.c_void_p:
        made = ctypes.c_void_p(call(kind + "_new", gives=ctypes.c_void_p))
        self.addCleanup(call, kind + "_delete", made)
        return made

    def by_library(self, file: Path, options: dict[str, str], point: Path | None = None) -> Any:
        """The JSON, or None if an option is refused."""
        call("options_copy", self.options, None)
        if any(call("options_set_text", self.options, *pair) for pair in options.items()):
            return None
        self.assertEqual(call("problem_read", self.problem, file, None), 0)
        if point:
            self.assertFalse(call("solver_read_point", self.solver, self.problem, point, 1, None))
        work = "solver_check" if point else "solver_solve"
        self.assertEqual(call(work, self.solver, self.problem, self.options, self.result), 0)
        path = self.folder / "result.json"
        self.assertEqual(call("result_write", self.result, self.problem, "json", path), 0)
        return json.loads(path.read_text(encoding="utf-8"))

    def by_command(self, *words: str | Path) -> Any:
        run = subprocess.run([IQPSOLVE, *words], capture_output=True, text=True, check=False)
        if run.returncode == 2:
            self.assertIn("iqpsolve: invalid ", run.stderr)
            return None
        return json.loads(run.stdout)

    def test_every_option_is_taken_alike_by_command_protocol_and_library(self) -> None:
        model = self.folder / "model.nl"
        model.write_text(MODEL, encoding="utf-8")
        self.assertEqual(self.by_command("--json=-", model)["options"], {})
        for name in set(command_options()) - {"format"}:  # the protocol has only one format
            kind = TYPES[call("option_type", name)]
            words = f"{text('option_about', name, 'range')}|other".split("|")
            recorded, refused = set(), 0
            for value in {"FLAG": ["1"], "TEXT": words}.get(kind, NUMBERS):
                flag = "--" + name.replace("_", "-") + ("" if kind == "FLAG" else "=" + value)
                answers = [
                    self.by_command("--json=-", "--global", flag, model),
                    self.by_command(model, "-AMPL", "json=-", "global=1", f"{name}={value}"),
                    self.by_library(model, {"global": "1", name: value}),
                ]
                if (name, value) == ("starts", "0"):  # the library's way to ask for no search
                    self.assertEqual(answers[:2], [None, None])
                    continue
                keys = "options", "status", "objective", "iterations", "start", "factors"
                told = [answer and [answer[key] for key in keys] for answer in answers]
                self.assertEqual(told, told[:1] * 3, flag)
                refused += answers[0] is None
                recorded |= set(answers[0]["options"] if answers[0] else ())
            self.assertEqual(refused > 0, kind != "FLAG", name)
            incidental = name in ("threads", "trace", "stats", "quiet")
            self.assertEqual(recorded, {"global"} if incidental else {"global", name})

    def test_a_result_tells_its_version_and_options(self) -> None:
        given = {"time_limit": 50.5, "start": "dual", "no_presolve": True, "seed": 2**64 - 1}
        words = "--time-limit 50.5 --start dual --no-presolve --seed 18446744073709551615"
        page = self.folder / "page.html"
        file = ROOT / "problems/blend.qps"
        answer = self.by_command(*words.split(), "--pricing=auto", "--json=-", "--html", page, file)
        self.assertEqual((answer["version"], answer["options"]), (text("version"), given))
        for term, value in [("Version", text("version")), *given.items()]:
            fact = f"<dt>{term}</dt><dd>{'on' if value is True else value}</dd>"
            self.assertIn(fact, page.read_text(encoding="utf-8"))

    def number(self, name: str) -> float:
        return float(call("result_number", self.result, name, gives=ctypes.c_double))

    def assert_all_by_name(self, answer: Any) -> set[str]:
        """Returns the names that it had."""
        names = [entry["name"] for entry in answer["variables"] + answer["constraints"]]
        call("problem_reset", self.problem, 0, 0)  # the result does not lean on it
        for name, value in leaves(answer):
            word, k = text("result_text", self.result, name), self.number(name)
            if value is None:
                self.assertTrue(word is None and (k == -1 or not math.isfinite(k)), name)
            elif isinstance(value, str):
                in_list = re.search(r"\.\d+\.", name) and not math.isnan(k)
                self.assertEqual(names[int(k)] if in_list else word, value, name)
            else:
                self.assertEqual((k, word), (value, None), name)
        for note in answer["notes"]:
            name = "notes." + note["kind"]
            self.assertEqual(self.number(name), 1)
            self.assertEqual(text("result_text", self.result, name), note["text"])
        past_the_end = f"variables.{len(answer['variables'])}.value"
        for name in "notes.other", "size", "variables.-1.value", "variables.0", past_the_end:
            self.assertTrue(math.isnan(self.number(name)), name)
        return {re.sub(r"\.\d.*|(?<=^options)\..*", "", name) for name, _ in leaves(answer)}

    def test_every_field_of_the_json_is_there_by_name(self) -> None:
        crossed, point = self.folder / "crossed.lp", self.folder / "point.sol"
        crossed.write_text("Minimize\n x\nBounds\n 2 <= x <= 1\nEnd\n", encoding="utf-8")
        point.write_text("x 1\ny 0.5\n", encoding="utf-8")
        examples = ROOT / "problems"
        cases: list[tuple[Any, ...]] = [
            (file, {"trace": "all", **options})
            for file in [*sorted(examples.glob("*.qps")), crossed]
            for options in [{"exact": "1"}, {"start": "interior"}, {"start": "dual", "starts": "3"}]
        ]
        cases += [
            (examples / "many_minima.qps", {"global": "1", "trace": "all"}),
            (examples / "many_minima.qps", {"global": "1", "time_limit": "0"}),
            (examples / "saddle.qps", {}, point),
        ]
        met: set[str] = set()
        for case in cases:
            met |= self.assert_all_by_name(self.by_library(*case))
        self.assertEqual(met | {"doubt"}, set(listed("field_name")))

    def test_the_manuals_have_the_options_of_the_table(self) -> None:
        heads = re.findall(r"^\.TP\n(.*)", manual(".SS Options", ".SS Callbacks"), re.MULTILINE)
        self.assertCountEqual(re.findall(r"[a-z_]+", " ".join(heads)), listed("option_name"))
        page = (ROOT / "man/iqpsolve.1").read_text(encoding="utf-8")
        for name in command_options():
            argument = text("option_about", name, "argument")
            entry = f"Fl -{name.replace('_', '-')}" + (f" Ar {argument}\n" if argument else "\n")
            self.assertIn(entry, page)

    def test_the_manual_has_the_fields_of_the_table(self) -> None:
        lists = re.findall(r"\.B IQP_TYPE_(\w+)\n((?:[^.].*\n)+)", manual("By type,", ".PP"))
        self.assertCountEqual(
            [(name, kind) for kind, names in lists for name in names.split()],
            [(name, TYPES[call("field_type", name)]) for name in listed("field_name")],
        )
        self.assertEqual([call(f, "other") for f in ("field_type", "option_type")], [0, 0])

    def test_the_command_s_manual_explains_each_field(self) -> None:
        page = (ROOT / "man/iqpsolve.1").read_text(encoding="utf-8")
        section = page.partition(".Sh JSON")[2].partition("\n.El")[0]
        heads = ", ".join(re.findall(r"^\.It (.*)", section, re.MULTILINE)).split(", ")
        phases = re.findall(r"\w+", section.partition("The phases are")[2].partition(".")[0])
        heads.remove("seconds.phases")
        heads += [f"seconds.phases.{phase}" for phase in phases if phase != "and"]
        self.assertCountEqual(heads, listed("field_name"))
