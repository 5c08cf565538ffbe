"""The targets of `mle`, and SciPy's SLSQP on the same rows where that is installed."""

from __future__ import annotations

import csv
import importlib
import importlib.util
import io
import random
import tempfile
import time
import warnings
from collections.abc import Iterator
from pathlib import Path

from harness.measure import Run
from harness.targets import Target, Targets

COEFFICIENTS = [1, 1, 1, -1, -1, -1]
DEGREE = 3
ROWS = 10000
# SLSQP gets the first rows only, and its time is scaled.
PEER_ROWS = 1000


def slsqp(rows: list[list[int]]) -> tuple[float, list[float]]:
    """The seconds, and each log-likelihood. It starts at the data, and has exact derivatives."""
    numpy = importlib.import_module("numpy")
    minimize = importlib.import_module("scipy.optimize").minimize
    c = numpy.array(COEFFICIENTS, dtype=float)
    constraints = [{"type": "eq", "fun": lambda x: x.sum() - 1, "jac": numpy.ones_like},
                   {"type": "eq", "fun": lambda x: c @ x**DEGREE, "jac": lambda x: DEGREE * c * x**(DEGREE - 1)}]
    found = []
    start = time.perf_counter()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for row in rows:
            u = numpy.array(row) / sum(row)
            result = minimize(lambda x: -u @ numpy.log(x), u, jac=lambda x: -u / x, method="SLSQP",
                              bounds=[(1e-12, 1)] * len(row), constraints=constraints, tol=1e-10)
            found.append(-result.fun * sum(row) if result.success else -numpy.inf)
    return time.perf_counter() - start, found


def fit(targets: Targets, coefficients: list[int], rows: list[list[int]], options: str = "") -> Run:
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "counts.csv"
        table.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
        return targets.run(f"mle {len(coefficients) - 1} {DEGREE} --data-file {table} {options} --coefficients "
                           + ",".join(map(str, coefficients)), repeats=3)


def random_rows(source: random.Random) -> list[list[int]]:
    return [[source.randint(1, 100) for _ in COEFFICIENTS] for _ in range(ROWS)]


def estimate_targets(targets: Targets) -> Iterator[Target]:
    source = random.Random(1)
    run = fit(targets, COEFFICIENTS, random_rows(source))
    yield Target("`mle`, 10,000 rows with 6 states", run.wall, 2, run.megabytes)
    for name, sizes in (("signs", [1] * 5000), ("coefficients up to 1000", source.choices(range(1, 1001), k=5000))):
        run = fit(targets, [sign * size for size in sizes for sign in (1, -1)],
                  [[source.randint(1, 10**6) for _ in range(10000)]])
        yield Target(f"`mle`, one row with 10,000 states, {name}", run.wall, 2, run.megabytes)


def slsqp_targets(targets: Targets) -> Iterator[Target]:
    if importlib.util.find_spec("scipy") is None:
        return
    rows = random_rows(random.Random(1))
    run = fit(targets, COEFFICIENTS, rows, "--jobs 1")
    peer, theirs = slsqp(rows[:PEER_ROWS])
    peer *= ROWS / PEER_ROWS
    ours = [float(row["log_likelihood"]) for row in csv.DictReader(io.StringIO(run.answer))]
    missed = sum(other < best - 1e-4 for best, other in zip(ours, theirs))
    yield Target(f"SLSQP on the 10,000 rows, which misses the maximum in {missed} of {PEER_ROWS}", peer)
    yield Target(f"`mle` on them with one core, as SLSQP has: {peer / run.wall:.0f} times faster", run.wall, peer / 10)
