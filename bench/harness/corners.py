"""Counting with four primes or more, and the correspondence over Q, alone or beside release 1.0.0."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from harness.hosts import Tree
from harness.measure import time_command
from harness.targets import Ratio, Target, Targets

VALUES = Path(__file__).parents[2] / "tests/data/ml-degrees-four-primes.tsv"
CORRESPONDENCE = "ideal correspondence 4 5"


def long_ratio(tree: Tree, release: str, line: str, least: float, answer: str | None = None) -> Ratio:
    """The median of three runs of ours, and one of the release, which must print the same. That needs minutes for
    some counts, so if the `answer` is known it is stopped once the target is met with room to spare."""
    ours = Targets(tree).run(line, repeats=3)
    theirs = time_command([release, *line.split()], 600 if answer is None else max(20, 1.5 * least * ours.wall))
    if theirs.status == "error":
        raise SystemExit(f"the benchmark failed: fermatml {line}")
    if ours.answer != (theirs.answer if theirs.done else answer):
        raise SystemExit(f"the benchmark failed: fermatml {line} is not seen to agree with release 1.0.0")
    return Ratio(f"`{line}`", ours.wall, theirs.wall, least, capped=not theirs.done)


def counts() -> dict[str, str]:
    return {f"degree {n} {d}": value for n, d, value in (row.split() for row in VALUES.read_text().splitlines()[1:])}


def corner_targets(targets: Targets) -> Iterator[Target]:
    for line in [*counts(), CORRESPONDENCE]:
        yield targets.total(f"`{line}`", [line])


def corner_ratios(tree: Tree, release: str) -> Iterator[Ratio]:
    """`release` is the path of the command of release 1.0.0."""
    for line, value in counts().items():
        yield long_ratio(tree, release, line, 10, value)
    yield long_ratio(tree, release, CORRESPONDENCE, 2)
