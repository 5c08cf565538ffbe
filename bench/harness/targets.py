"""The speed and memory targets that need no other package to compare with."""

from __future__ import annotations

import json
import statistics
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from harness.hosts import Terminal, Tree, descendants
from harness.measure import Run, time_command, time_library, time_macaulay2

PRINTED_CELLS = ["--n 2..15 --d 2..7", "--n 2..6 --d 8", "--n 2..4 --d 9..10"]
PRIME_POWERS = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 29, 31]


@dataclass(frozen=True)
class Target:
    name: str
    seconds: float
    # None where a figure is only recorded.
    most_seconds: float | None = None
    megabytes: float | None = None
    most_megabytes: float | None = None

    @property
    def met(self) -> bool:
        return (self.seconds <= (self.most_seconds or self.seconds)
                and (self.megabytes or 0) <= (self.most_megabytes or float("inf")))


@dataclass(frozen=True)
class Ratio:
    """Our time and another program's for the same work."""

    name: str
    ours: float
    theirs: float
    least: float | None = None
    # Whether the other was stopped, so that the ratio is a lower bound.
    capped: bool = False

    @property
    def met(self) -> bool:
        return self.theirs >= (self.least or 0) * self.ours


class Targets:
    def __init__(self, tree: Tree) -> None:
        self.tree = tree

    def run(self, line: str, status: int = 0, repeats: int = 1) -> Run:
        """The median run of a command."""
        runs = sorted((time_command([self.tree.command, *line.split()], status=status)
                       for _ in range(repeats)), key=lambda run: run.wall)
        if not all(run.done for run in runs):
            raise SystemExit(f"the benchmark failed: fermatml {line}")
        print(f"fermatml {line[:200]}: {runs[repeats // 2].wall:.4f} s", file=sys.stderr)
        return runs[repeats // 2]

    def total(self, name: str, lines: list[str], seconds: float | None = None, repeats: int = 1) -> Target:
        runs = [self.run(line, repeats=repeats) for line in lines]
        return Target(name, sum(run.wall for run in runs), seconds, max(run.megabytes for run in runs),
                      seconds and 1024)

    def worst(self, n: int, degrees: list[int], name: str, seconds: float) -> Target:
        runs = {d: self.run(f"degree {n} {d}") for d in degrees}
        return Target(f"Counting, n = {n}, slowest {name}", max(run.wall for run in runs.values()), seconds,
                      max(run.megabytes for run in runs.values()), 1024)

    def partitions(self) -> Iterator[Target]:
        for strategy, seconds in ((6, 10), (5, 120)):
            yield self.total(f"Strategy {strategy}, the paper's 95 cells",
                             [f"table {cells} --strategy {strategy}" for cells in PRINTED_CELLS], seconds)
        yield self.total("Strategy 6, (15,10)", ["degree 15 10 --strategy 6"], 60)

    def counting(self) -> Iterator[Target]:
        yield self.total("Counting, the 126 cells n <= 15, d <= 10", ["table --n 2..15 --d 2..10"], 0.05, 9)
        yield self.total("Counting, the table n <= 50, d <= 100", ["table --n 2..50 --d 2..100"], 10)
        # The cost depends on which primes up to 21 divide d - 1, so every set of them is tried.
        radicals = [1]
        for prime in (2, 3, 5, 7, 11, 13, 17, 19):
            radicals += [radical * prime for radical in radicals]
        multiples = [max(radical * 23**k for k in range(23) if radical * 23**k < 10**30) for radical in radicals]
        yield self.worst(20, [m + 1 for m in multiples], "of the 256 classes of d, near 10^30", 1)
        yield self.worst(200, list(range(2, 31)), "d <= 30", 2)
        yield self.worst(1000, list(range(2, 16)), "d <= 15", 10)
        yield self.worst(10000, [m + 1 for m in PRIME_POWERS], "d <= 32 with d - 1 a prime power", 10)
        yield self.total("`formula 10`", ["formula 10"], 1)
        refusals = [self.run(line, status=3).wall for line in ("degree 1000000000 3", "degree 5000 2311")]
        yield Target("Refusing (10^9,3) or (5000,2311)", max(refusals), 1)

    def points(self, sizes: list[int]) -> Iterator[Target]:
        for n, flags, seconds in [(7, "", 4), *((n, "--certify", 60 if n == 7 else None) for n in sizes)]:
            run = self.run(f"points {n} 8 --summary --format json {flags}")
            count = json.loads(run.answer)["distinct"]
            yield Target(f"{count} points of ({n},8){', certified' if flags else ''}", run.wall, seconds,
                         run.megabytes, 100 + 64 * count / 2**20)

    def fibers_and_witnesses(self) -> Iterator[Target]:
        rows = [(3, "2,3,-7,7"), (5, "1,2,-3,4,5"), (5, "1,2,3,4,5,6"), (4, "1,2,-3,4,5,7"), (7, "1,-1,3,-3,5,6"),
                (8, "1,2,3,4,5,6,7,8"), (9, "1,-1,1,-1,2,0,3"), (101, "10,-10,1")]
        runs = [self.run(f"fiber {data.count(',')} {d} --data {data}", repeats=3) for d, data in rows]
        yield Target("The slowest of 8 fibers, with up to 2390984 points", max(run.wall for run in runs), 0.1)
        positive = ",".join(map(str, range(1, 42)))
        yield self.total("The fiber of (40,61) over positive data", [f"fiber 40 61 --data {positive}"], 1, 3)
        run = self.run("verify 100 31 --format json")
        if json.loads(run.answer)["witnesses"] < 2:
            raise SystemExit("the benchmark failed: verify 100 31 has one witness")
        yield Target("Two witnesses for (100,31)", run.wall, 5)

    def diagonal(self) -> Iterator[Target]:
        def line(d: int, coefficients: list[int]) -> str:
            return f"degree {len(coefficients) - 1} {d} --coefficients {','.join(map(str, coefficients))}"

        table = Path(__file__).parents[2] / "tests/data/diagonal-degrees.tsv"
        rows = [row.split() for row in table.read_text().splitlines()[1:]]
        runs = [self.run(line(int(d), [int(c) for c in listed.split(",")]), repeats=3) for d, listed, _ in rows]
        if [run.answer.strip() for run in runs] != [row[2] for row in rows]:
            raise SystemExit("the benchmark failed: a diagonal hypersurface has the wrong ML degree")
        yield Target(f"The slowest of {len(rows)} diagonal hypersurfaces", max(run.wall for run in runs), 0.1)
        for minus in (1, 15):
            yield self.total(f"Counting, n = 30 with {minus} of the signs negative, every d <= 100",
                             [line(d, [1] * (31 - minus) + [-1] * minus) for d in range(2, 101)], 10)
        yield self.total("Counting, n = 4999 and d = 5, with the coefficients 1 to 5000",
                         [line(5, list(range(1, 5001)))])

    def hard_points(self) -> Iterator[Target]:
        """Data near special data."""
        yield self.total("All points of (2,3) for 1,-1,1e-40", ["points 2 3 --data 1,-1,1e-40 --summary"], 1, 5)
        for line in ["2 3 --data 1,-1,1e-400", "2 101 --data 10,-10,1", "8 3 --data 1,1,1,1,1,1,1,1,1"]:
            yield self.total(f"`points {line}`", [f"points {line} --summary"], repeats=3)

        # Nine clusters of 163 points, some 1e-12 apart: up to 100 bits to follow and to certify.
        def seconds(data: str, **more: str) -> float:
            return time_library(self.tree, "points", {"n": "8", "d": "3", "data": data, "summary": "1", **more})

        # A shard follows every path, whatever ties.
        general, near = (seconds(data, shard="1/1") for data in ("1,2,3,4,5,6,7,8,9", "1,1,1,1,1,1,1,1,1.000000000001"))
        ordinary = seconds("1,2,3,4,5,6,7,8,9") / 8271
        hard = (near - general) / (9 * 163) + ordinary
        yield Target(f"A path that needs up to 100 bits: {hard / ordinary:.0f} ordinary ones", hard, 50 * ordinary)

    @staticmethod
    def seconds_each(terminal: Terminal, loop: str, count: int) -> float:
        start = time.perf_counter()
        terminal.ask(loop, "42000")
        return (time.perf_counter() - start) / count

    def hosts(self) -> Iterator[Target]:
        first_calls = [time_macaulay2(self.tree.macaulay2_loader() + ";",
                                      "MLdegFermat(3, 3, Strategy => 6)", "identity", 10) for _ in range(3)]
        if not all(run.done for run in first_calls):
            raise SystemExit("the benchmark failed: the first call from Macaulay2")
        yield Target("The first call from Macaulay2, which starts the worker",
                     statistics.median(run.wall for run in first_calls))
        for name, start, loop, long_call in [
                ("Singular", self.tree.singular_prompt,
                 "bigint v; for (int k = 0; k < 2000; k++) { v = fermatMLdegree(3, 3, 6); } 6 * 7000;",
                 "fermatMLdegree(25, 11, 6);"),
                ("Macaulay2", self.tree.macaulay2_prompt,
                 "for k to 1999 do MLdegFermat(3, 3, Strategy => 6); 6 * 7000",
                 "MLdegFermat(25, 11, Strategy => 6)")]:
            with start() as terminal:
                yield Target(f"A small call from {name}: (3,3), strategy 6",
                             self.seconds_each(terminal, loop, 2000), 0.002)
                delays = []
                for _ in range(3):
                    terminal.type(long_call + "\n")
                    time.sleep(1)
                    pressed = time.perf_counter()
                    terminal.type("\x03")
                    terminal.expect(r"(?s)interrupted.*(\n> |i\d+ : )")
                    delays.append(time.perf_counter() - pressed)
                    if descendants(terminal.process.pid):
                        raise SystemExit(f"a worker outlived Ctrl-C in {name}")
                yield Target(f"Ctrl-C to the prompt of {name}", max(delays), 0.2)
                if name == "Macaulay2":
                    late = [self.seconds_each(terminal, f"try (alarm 1; {long_call}) else 6 * 7000", 1) - 1
                            for _ in range(3)]
                    yield Target("`alarm` to the prompt of Macaulay2", max(late), 0.2)
        overrun = [self.run("degree 25 11 --strategy 6 --timeout 1", status=3).wall - 1 for _ in range(3)]
        yield Target("`--timeout` to the command's exit", statistics.median(overrun), 0.2)

    def growth(self) -> Iterator[Target]:
        """Pairs of a usual problem and one that has ten times its n or its d."""
        for line in ["degree 1000 15", "degree 10000 15", "degree 1000 28", "degree 10000 28",
                     "table --n 2..50 --d 2..100", "table --n 2..50 --d 2..1000",
                     "degree 15 4 --strategy 6", "degree 150 4 --strategy 6",
                     "degree 15 4 --strategy 5", "degree 150 4 --strategy 5",
                     "degree 3 10 --strategy 6", "degree 3 100 --strategy 6",
                     "degree 3 4 --strategy 4", "degree 3 40 --strategy 4"]:
            yield self.total(f"`{line}`", [line])
