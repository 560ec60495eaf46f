"""The library's fields as the dictionaries and lists that the command's JSON has."""

import itertools
from collections.abc import Callable, Iterable
from typing import Any

from . import _core

# Those of the variables and constraints are served as arrays.
NAMES = tuple(dict.fromkeys(
    name.partition(".")[0]
    for name in itertools.takewhile(bool, (_core.field_name(k) or "" for k in itertools.count()))
    if name not in ("variables", "constraints")))


def gather(fields: "Iterable[_core.Field]", problem: "_core.ProblemHandle",
           within: Callable[[str], Any] | None = None) -> dict[str, Any]:
    """`within` gives the content of an object or of a list's entry, by its name."""
    gathered: dict[str, Any] = {}
    for name, kind, number, text in fields:
        value: Any = text
        if kind == _core.TYPE_REAL:
            value = number
        elif kind == _core.TYPE_INTEGER:
            value = int(text or number)
        elif kind == _core.TYPE_FLAG:
            value = bool(number)
        elif kind == _core.TYPE_CONSTRAINT:
            value = _core.get_name(problem, int(number))
        elif kind == _core.TYPE_LIST and within:
            value = [within(f"{name}.{k}") for k in range(int(number))]
        elif kind == _core.TYPE_OBJECT and within:
            value = within(name)
        *outer, last = name.split(".")
        place = gathered
        for part in outer:
            place = place.setdefault(part, {})
        place[last] = value
    return gathered


def _content(result: "_core.ResultHandle", problem: "_core.ProblemHandle", path: str) -> Any:
    return gather(_core.result_fields(result, path), problem,
                  lambda inner: _content(result, problem, f"{path}.{inner}"))


def result_field(result: "_core.ResultHandle", problem: "_core.ProblemHandle", name: str) -> Any:
    """One of NAMES, or None if the result lacks it."""
    wanted = (field for field in _core.result_fields(result, "")
              if field[0].partition(".")[0] == name)
    return gather(wanted, problem, lambda path: _content(result, problem, path)).get(name)
