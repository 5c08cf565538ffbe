"""The targets of `points` with coefficients and with ties, and its speed beside release 1.0.0."""

from __future__ import annotations

import json
import os
import statistics
from collections.abc import Iterator

from harness.measure import time_command
from harness.targets import Target, Targets

TIED = "points 8 8 --data 3,3,3,5,5,5,8,8,8 --summary"


def ones(n: int) -> str:
    return ",".join(["1"] * (n + 1))


def proved_points(targets: Targets, line: str) -> tuple[float, int]:
    """The seconds, and the number of points."""
    run = targets.run(f"{line} --summary --format json", repeats=5)
    summary = json.loads(run.answer)
    if not summary["proved"]:
        raise SystemExit(f"the benchmark failed: fermatml {line} is not proved")
    return run.wall, int(summary["with_multiplicity"])


def coefficient_targets(targets: Targets) -> Iterator[Target]:
    """For odd d, a negative coefficient makes the equations complex."""
    for n, d, lists in [(6, 9, ["1,1,1,1,-1,-1,-1", "1,2,3,-5,7,11,-13"]), (7, 6, ["1,1,1,1,-1,-1,-1,-1"]),
                        (11, 3, ["1,2,3,5,7,11,13,17,19,23,29,-31"])]:
        line = f"points {n} {d} --seed 1"
        seconds, points = proved_points(targets, line)
        for coefficients in lists:
            own, count = proved_points(targets, f"{line} --coefficients {coefficients}")
            fermat = seconds / points * count
            yield Target(f"Points of ({n},{d}) with coefficients {coefficients}: {own / fermat:.2f} times the "
                         "Fermat cost a point", own, 1.3 * fermat)


def orbit_targets(targets: Targets) -> Iterator[Target]:
    for d in (4, 7):
        seconds, points = proved_points(targets, f"points 15 {d} --data {ones(15)}")
        yield Target(f"{points} points of (15,{d}) with equal data, proved", seconds, 1)
    yield targets.total("The points of the table's 126 cells with equal data",
                        [f"points {n} {d} --data {ones(n)} --summary" for n in range(2, 16) for d in range(2, 11)])


def points_against_release(targets: Targets, release: str | os.PathLike[str]) -> Iterator[Target]:
    """`release` is the command of release 1.0.0. The runs alternate, so that both meet the same load."""
    for line, repeats, most in [(TIED, 1, 1 / 20), ("points 7 8 --summary --certify", 5, 1.02),
                                ("points 6 8 --format csv", 5, 1.1), ("points 6 8 --format json", 5, 1.1)]:
        theirs, ours = [], []
        for _ in range(repeats):
            run = time_command([os.fspath(release), *line.split()])
            if not run.done:
                raise SystemExit(f"the benchmark failed: release 1.0.0 on {line}")
            theirs.append(run.wall)
            ours.append(targets.run(line).wall)
        before, now = statistics.median(theirs), statistics.median(ours)
        yield Target(f"`{line}`: {before / now:.2f} times as fast as release 1.0.0", now, before * most)
