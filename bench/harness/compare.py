"""The paper's package and FermatMLFast, side by side in Macaulay2."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from harness.hosts import Tree
from harness.measure import Run, time_macaulay2

PRIME_FIELD = "ZZ/32003"

# Cells that are always run, since the speed targets name them.
NAMED_CELLS = {
    1: [(3, 5), (3, 7), (4, 3), (6, 2)],
    2: [(4, 5), (4, 7), (5, 3), (5, 4), (8, 2)],
    3: [(3, 6), (3, 8), (4, 3), (4, 4), (5, 3), (7, 2)],
    4: [(4, 7), (4, 8), (5, 4), (6, 3), (8, 2)],
    5: [(3, 9), (4, 6), (4, 7), (5, 6), (5, 7), (9, 5), (9, 6), (15, 5)],
    6: [(3, 9), (4, 6), (4, 7), (5, 6), (5, 7), (9, 5), (9, 6), (15, 5)],
}

IDEAL_FUNCTIONS = {
    "correspondence": "likelihoodCorrespondenceFermat({n}, {d}, CoefficientRing => {field})",
    "fiber": "fiberLikelihoodCorrespondenceFermat({n}, {d}, apply({n} + 1, i -> i^2 + i + 2), "
             "CoefficientRing => {field})",
    "generic fiber": "genericFiberLikelihoodCorrespondenceFermat({n}, {d}, CoefficientRing => {field})",
    "special fiber": "specialFiberLikelihoodCorrespondenceFermat({n}, {d}, CoefficientRing => {field})",
}


@dataclass(frozen=True)
class Pair:
    job: str
    n: int
    d: int
    field: str
    ours: Run
    original: Run | None

    @property
    def ratio(self) -> float | None:
        """How many times faster FermatMLFast is; a lower bound if the original was over the cap."""
        if self.original is None or not self.ours.done or self.original.wall == 0:
            return None
        return self.original.wall / self.ours.wall

    @property
    def differs(self) -> bool:
        answers = {run.answer for run in (self.ours, self.original) if run and run.done and run.answer}
        return len(answers) > 1


class Comparison:
    def __init__(self, tree: Tree, original: Path | None, cap: float) -> None:
        self.cap = cap
        self.loaders = [tree.macaulay2_loader() + ";"]
        if original:
            self.loaders.append(f"loadPackage({json.dumps(original.stem)}, "
                                f"FileName => {json.dumps(str(original.resolve()))});")

    def series(self, job: str, template: str, field: str, cells: Iterable[tuple[int, int]],
               always: Iterable[tuple[int, int]] = (), answer: str = "identity") -> Iterator[Pair]:
        """Each cell is the first call in a new Macaulay2, on one core."""
        too_slow: list[list[tuple[int, int]]] = [[] for _ in self.loaders]
        for n, d in sorted({*cells, *always}):
            runs = []
            for loader, options, slow in zip(self.loaders, (", Jobs => 1)", ")"), too_slow):
                if (n, d) not in always and any(n >= a and d >= b for a, b in slow):
                    runs.append(Run("not run"))
                    continue
                call = template.format(n=n, d=d, field=field).removesuffix(")") + options
                run = time_macaulay2(loader, call, answer, self.cap)
                # A cell near the cap has neighbours beyond it.
                if not run.done or run.wall > self.cap / 2:
                    slow.append((n, d))
                runs.append(run)
            if any(run.status != "not run" for run in runs):
                print(f"{job} ({n},{d}):", *(f"{run.wall:.4f} s {run.status};" for run in runs),
                      file=sys.stderr)
                yield Pair(job, n, d, field, runs[0], runs[1] if len(runs) > 1 else None)

    def strategy(self, number: int, cells: list[tuple[int, int]], named: bool) -> Iterator[Pair]:
        # The original's strategies 5 and 6, and so its default, work over QQ whatever it is told.
        field = PRIME_FIELD if 1 <= number <= 4 else "QQ"
        template = f"MLdegFermat({{n}}, {{d}}, Strategy => {number}, CoefficientRing => {{field}})"
        return self.series(f"strategy {number}" if number else "default", template, field, cells,
                           NAMED_CELLS.get(number, []) if named else [])

    def ideals(self, cells: list[tuple[int, int]]) -> Iterator[Pair]:
        for job, template in IDEAL_FUNCTIONS.items():
            for field in ("QQ", PRIME_FIELD):
                yield from self.series(job, template, field, cells, answer="degree")
