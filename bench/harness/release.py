"""This tree beside an earlier release. Nothing may take a tenth longer than it did."""

from __future__ import annotations

import statistics
from collections.abc import Callable, Iterator

from harness.corners import corner_ratios
from harness.hosts import Tree
from harness.measure import Run, time_command, time_macaulay2
from harness.targets import PRINTED_CELLS, Ratio, Target, Targets

NOT_SLOWER = 1 / 1.1

COMMANDS = [
    "table --n 2..15 --d 2..10", "table --n 2..50 --d 2..1000", "degree 20 9699691", "degree 200 29", "degree 1000 15",
    "degree 10000 28", "degree 400 31", "formula 10",
    f"table {PRINTED_CELLS[0]} --strategy 5", f"table {PRINTED_CELLS[0]} --strategy 6", "degree 15 10 --strategy 6",
    "degree 150 4 --strategy 6", "degree 3 7 --strategy 1", "degree 5 4 --strategy 2", "degree 4 4 --strategy 3",
    "degree 3 40 --strategy 4", "ideal correspondence 4 3", "ideal correspondence 20 3 --unsaturated",
    "ideal generic-fiber 3 5", "ideal generic-fiber 2 12 --char 32003", "ideal generic-fiber 3 7 --char 32003",
    "ideal special-fiber 4 3", "points 7 8 --summary --certify", "points 5 8",
    "points 5 8 --format json", "points 4 4 --digits 40"]

# These have large results, so most of their time is the host's reading.
MACAULAY2_CALLS = ["criticalPointsFermat(5, 6)", "criticalPointsFermat(4, 4, Precision => 1000)",
                   "likelihoodCorrespondenceFermat(12, 3, Saturated => false)", "MLtableFermat(2, 50, 2, 300)"]
SINGULAR_CALLS = ["fermatCriticalPoints(6, intvec(2, 3, 5, 7, 11, 13))", 'fermatCorrespondence(20, 3, "unsaturated")']

# What the later releases were to gain on 1.0.0.
GAINS = {"degree 15 7": 2, "points 8 8 --data 3,3,3,5,5,5,8,8,8 --summary": 20}

Rows = Callable[[Targets], Iterator[Target]]


def version_of(tree: Tree) -> str:
    return time_command([tree.command, "--version"]).answer.split()[-1]


class Beside:
    def __init__(self, tree: Tree, release: Tree) -> None:
        self.trees = tree, release

    def in_turns(self, name: str, measure: Callable[[Tree], Run], least: float = NOT_SLOWER) -> Ratio:
        """The two take turns, five times and four seconds at least, and the medians are compared."""
        ours: list[float] = []
        theirs: list[float] = []
        while len(ours) < 5 or sum(ours) + sum(theirs) < 4:
            for side, times in zip(self.trees, (ours, theirs)):
                run = measure(side)
                if not run.done:
                    raise SystemExit(f"the benchmark failed: {name} in {side.prefix}")
                times.append(run.wall)
        return Ratio(name, statistics.median(ours), statistics.median(theirs), least)

    def command(self, line: str, least: float = NOT_SLOWER) -> Ratio:
        return self.in_turns(f"`{line}`", lambda side: time_command([side.command, *line.split()]), least)

    def loading(self) -> Ratio:
        return self.in_turns("`loadPackage` in Macaulay2", lambda side: time_macaulay2(
            side.macaulay2_path(), 'loadPackage "FermatMLFast"', "class", 600))

    def macaulay2(self, call: str) -> Ratio:
        return self.in_turns(f"`{call}` in Macaulay2", lambda side: time_macaulay2(
            side.macaulay2_loader() + ";", call, "class", 600, quiet=True))

    def singular(self, call: str) -> Ratio:
        def measure(side: Tree) -> Run:
            script = f'LIB "fermatml.lib"; def R = {call}; typeof(R); quit;'
            run = time_command(["Singular", "-q", "--no-rc", "-c", script], environment=side.environment())
            return run if run.answer.endswith("ring") else Run("error")

        return self.in_turns(f"`{call}` in Singular, with its start", measure)

    def rows(self, rows: Rows) -> list[Ratio]:
        """Rows of another suite, which the two do in turns. Most are single runs, so while one of them seems
        slower they are all done again, three times at most, and each side's best time counts."""
        best: list[Ratio] = []
        for _ in range(3):
            found = [Ratio(ours.name, ours.seconds, theirs.seconds, NOT_SLOWER)
                     for ours, theirs in zip(*(rows(Targets(side)) for side in self.trees))]
            best = [Ratio(new.name, min(new.ours, old.ours), min(new.theirs, old.theirs), NOT_SLOWER)
                    for new, old in zip(found, best or found)]
            if all(one.met for one in best):
                break
        return best


def release_ratios(tree: Tree, release: Tree, other_rows: list[Rows]) -> Iterator[Ratio]:
    """`other_rows` need commands that release 1.0.0 lacks."""
    beside = Beside(tree, release)
    first_release = version_of(release) == "1.0.0"
    for line, gain in GAINS.items():
        yield beside.command(line, gain if first_release else NOT_SLOWER)
    yield from map(beside.command, COMMANDS)
    yield beside.loading()
    yield from map(beside.macaulay2, MACAULAY2_CALLS)
    yield from map(beside.singular, SINGULAR_CALLS)
    if first_release:
        yield from corner_ratios(tree, release.command)
        return
    for rows in other_rows:
        yield from beside.rows(rows)
