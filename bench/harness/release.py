"""This tree beside release 1.0.0, whole processes."""

from __future__ import annotations

import statistics
from collections.abc import Iterator

from harness.corners import corner_ratios
from harness.hosts import Tree
from harness.measure import time_command
from harness.targets import PRINTED_CELLS, Ratio

# None of these may take a tenth longer than it did.
KEPT = [
    "table --n 2..15 --d 2..10", "table --n 2..50 --d 2..1000", "degree 20 9699691", "degree 200 29", "degree 1000 15",
    "degree 10000 28", "degree 400 31", "formula 10",
    f"table {PRINTED_CELLS[0]} --strategy 5", f"table {PRINTED_CELLS[0]} --strategy 6", "degree 15 10 --strategy 6",
    "degree 150 4 --strategy 6", "degree 3 7 --strategy 1", "degree 5 4 --strategy 2", "degree 4 4 --strategy 3",
    "degree 3 40 --strategy 4", "ideal correspondence 4 3", "ideal correspondence 20 3 --unsaturated",
    "ideal generic-fiber 3 5", "ideal special-fiber 4 3", "points 7 8 --summary --certify", "points 5 8",
    "points 5 8 --format json", "points 4 4 --digits 40"]


def side_by_side(tree: Tree, release: Tree, line: str, least: float, seconds: float = 4) -> Ratio:
    """The two take turns, five times at least, and the medians are compared."""
    ours: list[float] = []
    theirs: list[float] = []
    while len(ours) < 5 or sum(ours) + sum(theirs) < seconds:
        for side, times in ((tree, ours), (release, theirs)):
            run = time_command([side.command, *line.split()])
            if not run.done:
                raise SystemExit(f"the benchmark failed: {side.command} {line}")
            times.append(run.wall)
    return Ratio(f"`{line}`", statistics.median(ours), statistics.median(theirs), least)


def release_ratios(tree: Tree, release: Tree) -> Iterator[Ratio]:
    yield side_by_side(tree, release, "degree 15 7", 2)
    yield from corner_ratios(tree, release.command)
    yield side_by_side(tree, release, "points 8 8 --data 3,3,3,5,5,5,8,8,8 --summary", 20)
    for line in KEPT:
        yield side_by_side(tree, release, line, 1 / 1.1)
