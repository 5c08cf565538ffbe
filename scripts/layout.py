"""Holds the includes of lib to lib/layout.txt, and the folders of tests/lib to those of lib."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

WINGS = {"models", "fermat"}
# The libraries that a part is linked with.
LINKS = {
    "engine": {"engine", "core", "system"},
    "kernel": {"kernel", "core", "system"},
    "core": {"core", "system"},
    "system": {"system"},
}
# The headers that only one part may include.
FOREIGN = {"engine": r"flint/|acb|arb", "kernel": r"Singular/|singular/|kernel/|polys/|coeffs/"}

Layout = dict[str, str]


def read_layout(lib: Path) -> Layout:
    """The part of each folder, from the top down."""
    rows = [line.split() for line in (lib / "layout.txt").read_text().splitlines()]
    return {row[0]: row[1] for row in rows if row and not row[0].startswith("#")}


def folder_of(file: Path, layout: Layout) -> str:
    """The nearest listed folder around a file, or "" if there is none."""
    return next((str(parent) for parent in file.parents if str(parent) in layout), "")


def fault_of_use(user: str, used: str, layout: Layout) -> str:
    """Why the one folder may not use the other, or "" if it may."""
    order = list(layout)
    if not used:
        return "which is not in layout.txt"
    if {user.split("/")[0], used.split("/")[0]} == WINGS:
        return "which is in the other wing"
    if order.index(used) < order.index(user):
        return f"which is above {user}"
    if layout[used] not in LINKS[layout[user]]:
        return f"which is in the {layout[used]}, while {user} is in the {layout[user]}"
    return ""


def faults_of_file(lib: Path, file: Path, layout: Layout) -> Iterator[str]:
    user = folder_of(file, layout)
    if not user:
        yield "its folder is not in layout.txt"
        return
    for bracket, header in re.findall(r'^#include (["<])(.*)[">]', (lib / file).read_text(), re.M):
        if bracket == '"' and (fault := fault_of_use(user, folder_of(Path(header), layout), layout)):
            yield f"includes {header}, {fault}"
        for part, pattern in FOREIGN.items():
            if bracket == "<" and re.match(pattern, header) and layout[user] != part:
                yield f"includes {header}, which only the {part} may"


def faults(root: Path) -> Iterator[str]:
    lib = root / "lib"
    layout = read_layout(lib)
    for path in sorted(lib.rglob("*.[ch]pp")):
        for fault in faults_of_file(lib, path.relative_to(lib), layout):
            yield f"{path.relative_to(root)}: {fault}"
    for path in sorted((root / "tests/lib").rglob("*.[ch]pp")):
        if not (root / path.parent.relative_to(root / "tests")).is_dir():
            yield f"{path.relative_to(root)}: lib has no such folder"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or 0)
