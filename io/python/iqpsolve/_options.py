"""The library's options as keywords."""

import difflib
import itertools
import keyword
import math
import numbers
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from . import _core

SIGNAL_SECONDS = 0.1  # the longest time between two looks for Ctrl-C


class Option(NamedTuple):
    """What an option is for, the values that it takes, and the one that it has unless given."""

    help: str
    takes: str
    default: bool | int | float | str


def as_keyword(name: str) -> str:
    return name + "_" if keyword.iskeyword(name) else name


def _list_options() -> dict[str, Option]:
    options = {}
    for entry in map(_core.option_entry, itertools.count()):
        if entry is None:
            break
        name, kind, purpose, takes, number, word = entry
        whole = kind == _core.TYPE_INTEGER and math.isfinite(number)
        default = bool(number) if kind == _core.TYPE_FLAG else int(number) if whole else number
        options[as_keyword(name)] = Option(purpose, takes, word or default)
    return options


OPTIONS: Mapping[str, Option] = MappingProxyType(_list_options())


def _value(name: str, value: object) -> float | str:
    if isinstance(value, (float, str)):
        return value
    if isinstance(value, (int, np.integer)):
        return str(int(value))  # a double would not hold every seed
    if isinstance(value, (numbers.Real, np.bool_)):
        return float(value)
    raise TypeError(f"the option {name} takes {OPTIONS[name].takes}, not {type(value).__name__}")


def make_options(given: Mapping[str, Any]) -> "_core.OptionsHandle | None":
    """A value of None leaves the default."""
    if not given:
        return None
    values = {}
    for name, value in given.items():
        known = as_keyword(name)
        if known not in OPTIONS:
            nearest = difflib.get_close_matches(name, OPTIONS, 1)
            hint = f"did you mean {nearest[0]!r}?" if nearest else "iqpsolve.OPTIONS lists them"
            raise TypeError(f"unknown option {name!r}; {hint}")
        if value is not None:
            values[known.removesuffix("_")] = _value(known, value)
    options = _core.new_options(values)
    if float(values.get("progress_interval", 0)) > SIGNAL_SECONDS:
        return _core.new_options({**values, "progress_interval": SIGNAL_SECONDS})
    return options
