"""Markdown tables, aligned so that they also read well in a terminal."""

import math
from collections.abc import Sequence
from typing import Optional, Union

Cell = Union[str, int, float, None]


def ratio(top: Optional[float], bottom: Optional[float]) -> Optional[float]:
    return None if top is None or not bottom else top / bottom


def show(cell: Cell) -> str:
    """A float gets three significant digits and no exponent."""
    if cell is None:
        return "-"
    if isinstance(cell, str):
        return "".join(c if c.isprintable() else "?" for c in cell).replace("|", "\\|")
    if isinstance(cell, int) or cell == 0:
        return f"{cell:,.0f}"
    return f"{cell:,.{max(0, 2 - math.floor(math.log10(abs(cell))))}f}"


def print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
    lines = [list(header), *([show(cell) for cell in row] for row in rows)]
    widths = [max(3, *map(len, column)) for column in zip(*lines)]
    lines.insert(1, ["-" * (w - 1) + (":" if k else "-") for k, w in enumerate(widths)])
    print(f"\n### {title}\n")
    for line in lines:
        cells = (c.rjust(w) if k else c.ljust(w) for k, (c, w) in enumerate(zip(line, widths)))
        print(f"| {' | '.join(cells)} |", flush=True)
