"""Paths, and the library's complaints about files as Python's exceptions and warnings."""

import os
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

FilePath: TypeAlias = str | os.PathLike[str]


def warn(message: str, depth: int) -> None:
    """The warnings point `depth` frames above the caller."""
    for line in message.splitlines():
        warnings.warn(line.replace("warning: ", "", 1), stacklevel=depth + 2)


def read_with(reader: Callable[[bytes], str], path: FilePath, depth: int) -> None:
    """A file that cannot be opened is an OSError, and one that is refused a ValueError."""
    if os.fspath(path) != "-" and not Path(path).is_fifo():  # whose writer would see its end
        open(path, "rb").close()
    warn(reader(os.fsencode(path)), depth + 1)
