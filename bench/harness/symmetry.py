"""The targets of `points` with coefficients and with ties."""

from __future__ import annotations

import json
from collections.abc import Iterator

from harness.targets import Target, Targets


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
    for n, d, lists in [(6, 9, ["1,1,1,1,-1,-1,-1", "1,2,3,-5,7,11,-13", "1,10,100,1e3,1e4,1e5,-1e6"]),
                        (7, 6, ["1,1,1,1,-1,-1,-1,-1"]), (11, 3, ["1,2,3,5,7,11,13,17,19,23,29,-31"])]:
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
