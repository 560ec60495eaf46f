"""Check that includes follow the layers and form no cycle. Run it from the top of the tree."""

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

# Within each part, a layer may include itself and those before it.
LAYERS = {
    "core": "include data base linalg model trace verify basis pivot safeguard curvature interior "
    "start exact solver resolve global api".split(),
    "io": "text problem options result report library python".split(),
    "cli": "system options commands main.c".split(),
}

# What each folder sees of the other parts. The command is a client of the library, and only its
# batches, with their tables, are its own work.
VISIBLE = {
    "io/": ("core/include/", "core/data/"),
    "io/library/": ("core/api/check.h", "core/api/session.h", "core/api/traits.h"),
    "cli/": ("core/include/iqp.h", "io/text/"),
    "cli/commands/batch/": (
        "io/problem/format.h",
        "io/problem/nl/names.h",
        "io/result/table/",
        "io/report/text/batch.h",
        "io/report/html/batch/page.h",
    ),
}

INCLUDE = re.compile(r'^\s*#\s*include\s*"([^"]+)"', re.MULTILINE)


def read_includes() -> dict[Path, list[Path]]:
    """For each source file, the files that it includes in quotes."""
    return {
        file: [Path(name) for name in INCLUDE.findall(file.read_text(encoding="utf-8"))]
        for part in LAYERS
        for file in sorted(Path(part).rglob("*"))
        if file.suffix in (".c", ".h", ".inc")
    }


def rank(file: Path) -> int | None:
    """The place of the file's layer within its part, if it has one."""
    layers = LAYERS.get(file.parts[0], [])
    if len(file.parts) < 2 or file.parts[1] not in layers or ".." in file.parts:
        return None
    return layers.index(file.parts[1])


def may_include(file: Path, header: Path) -> bool:
    own, other = rank(file), rank(header)
    if own is None or other is None:
        return False
    if file.parts[:2] == ("io", "python"):  # a client of the library, like any other
        return header.parts[:2] in (("io", "python"), ("core", "include"))
    if file.parts[0] == header.parts[0]:
        return other <= own
    return any(
        str(file).startswith(folder) and str(header).startswith(seen)
        for folder, seen in VISIBLE.items()
    )


def layer_faults(includes: dict[Path, list[Path]]) -> list[str]:
    faults = []
    for file, headers in includes.items():
        if rank(file) is None:
            faults.append(f"{file}: lies in no layer")
            continue
        for header in headers:
            if not may_include(file, header):
                faults.append(f"{file}: includes {header}, against the layers")
    return faults


def leak_faults(includes: dict[Path, list[Path]]) -> list[str]:
    """Nor may the command meet the core's result through another header."""
    bringers = [Path("core/data/result.h")]
    for header in bringers:  # which grows meanwhile
        bringers += [file for file in includes if header in includes[file] and file not in bringers]
    return [
        f"{file}: includes {header}, which brings in {bringers[0]}"
        for file, headers in includes.items()
        for header in headers
        if file.parts[0] == "cli" and header.parts[0] == "io" and header in bringers
    ]


def cycle_faults(includes: dict[Path, list[Path]]) -> list[str]:
    """x.c and x.h count as one, so that two modules cannot call each other."""
    uses: dict[str, list[str]] = {}
    for file, headers in includes.items():
        module = str(file.with_suffix(""))
        others = {str(header.with_suffix("")) for header in headers} - {module}
        uses[module] = sorted(others.union(uses.get(module, [])))
    faults = []
    while True:
        try:
            TopologicalSorter(uses).prepare()
        except CycleError as error:
            cycle = error.args[1][::-1]
            faults.append(f"a cycle of includes: {' -> '.join(cycle)}")
            uses[cycle[0]].remove(cycle[1])  # so as to find the next
        else:
            return faults


def main() -> int:
    includes = read_includes()
    faults = layer_faults(includes) + leak_faults(includes) + cycle_faults(includes)
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
