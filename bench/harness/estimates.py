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


def estimate_targets(targets: Targets) -> Iterator[Target]:
    source = random.Random(1)

    def fit(coefficients: list[int], rows: list[list[int]], options: str = "") -> tuple[float, float, str]:
        with tempfile.TemporaryDirectory() as folder:
            table = Path(folder) / "counts.csv"
            table.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
            run = targets.run(f"mle {len(coefficients) - 1} {DEGREE} --data-file {table} {options} --coefficients "
                              + ",".join(map(str, coefficients)), repeats=3)
        return run.wall, run.megabytes, run.answer

    rows = [[source.randint(1, 100) for _ in COEFFICIENTS] for _ in range(ROWS)]
    seconds, megabytes, output = fit(COEFFICIENTS, rows)
    yield Target("`mle`, 10,000 rows with 6 states", seconds, 2, megabytes)
    for name, sizes in (("signs", [1] * 5000), ("coefficients up to 1000", source.choices(range(1, 1001), k=5000))):
        wide, megabytes, _ = fit([sign * size for size in sizes for sign in (1, -1)],
                                 [[source.randint(1, 10**6) for _ in range(10000)]])
        yield Target(f"`mle`, one row with 10,000 states, {name}", wide, 2, megabytes)
    if importlib.util.find_spec("scipy") is None:
        return
    peer, theirs = slsqp(rows[:PEER_ROWS])
    peer *= ROWS / PEER_ROWS
    ours = [float(row["log_likelihood"]) for row in csv.DictReader(io.StringIO(output))]
    missed = sum(other < best - 1e-4 for best, other in zip(ours, theirs))
    yield Target(f"SLSQP on those rows, which misses the maximum in {missed} of {PEER_ROWS}", peer)
    alone = fit(COEFFICIENTS, rows, "--jobs 1")[0]
    yield Target(f"`mle` on them with one core, as SLSQP has: {peer / alone:.0f} times faster", alone, peer / 10)
