"""For each method, a large request that should finish in a minute."""

from __future__ import annotations

from collections.abc import Iterator

from harness.symmetry import ones
from harness.targets import Target, Targets

PRIMES_TO_59 = 1922760350154212639070
LINES = [
    "degree 10000000 3", "degree 120000 5", "degree 12000 15", "degree 1000 31", "degree 110 211", "degree 66 2311",
    f"degree 58 {PRIMES_TO_59 + 1}", "degree 16 11 --strategy 6", "degree 6 4 --strategy 4", "degree 5 4 --strategy 1",
    "points 8 9 --summary", f"points 25 10 --data {ones(25)} --summary"]


def reach_targets(targets: Targets) -> Iterator[Target]:
    for line in LINES:
        run = targets.run(line)
        yield Target(f"`{line}`", run.wall, 60, run.megabytes)
