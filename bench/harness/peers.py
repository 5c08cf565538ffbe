"""PHCpack and msolve beside FermatML: the same work and threads, whole processes, each where installed."""

from __future__ import annotations

import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness.measure import Run, time_command
from harness.targets import Ratio, Targets

DATA = [2, 3, 5, 7, 11, 13]
# msolve 0.7.5 crashes for 2^31 - 1.
PRIME = 1073741827
THREADS = len(os.sched_getaffinity(0))


def data_for(n: int) -> str:
    return ",".join(map(str, DATA[:n + 1]))


def solve(command: list[str], system: str) -> tuple[Run, str]:
    """IN and OUT in the command stand for the system's file and the result's."""
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "IN").write_text(system)
        run = time_command([f"{folder}/{word}" if word in ("IN", "OUT") else word for word in command])
        if not run.done:
            raise SystemExit(f"the benchmark failed: {' '.join(command)}")
        return run, (Path(folder) / "OUT").read_text()


def require_equal(peer: str, theirs: int, ours: int) -> None:
    if theirs != ours:
        raise SystemExit(f"the benchmark failed: {peer} finds {theirs}, and FermatML {ours}")


def against_phcpack(targets: Targets) -> Iterator[Ratio]:
    """The black box gets the Lagrange equations, in the chart L = 1."""
    equations = [f"a*x{i} + b*x{i}^4 - {u}" for i, u in enumerate(DATA[:5])]
    equations += [" + ".join(f"x{i}^4" for i in range(5)), "x0 + x1 + x2 + x3 + x4 - 1"]
    system = f"{len(equations)}\n" + "".join(f"{equation};\n" for equation in equations)
    ours = targets.run(f"points 4 4 --data {data_for(4)} --jobs {THREADS}", repeats=21)
    # With threads, PHCpack 2.4.86 now and then ends early, with status 0 and no solutions.
    for _ in range(8):
        theirs, report = solve(["phc", "-b", f"-t{THREADS}", "IN", "OUT"], system)
        if found := re.findall(r"Number of regular solutions\s*: (\d+)", report):
            yield Ratio(f"PHCpack's black box, which finds {found[-1]} of the {len(ours.answer.splitlines()) - 1} "
                        "points of (4,4)", ours.wall, theirs.wall, 1000)
            return
    raise SystemExit("the benchmark failed: PHCpack reports no solutions")


def standard_monomials(leading: str, variables: int) -> int:
    """The degree of a zero-dimensional ideal, from msolve's list of leading monomials."""
    corners = set()
    for monomial in leading.rpartition("[")[2].split(","):
        powers = dict(re.findall(r"x(\d+)\^(\d+)", monomial))
        corners.add(tuple(int(powers.get(str(i), 0)) for i in range(variables)))
    count, layer = 0, {(0,) * variables}
    while layer:
        count += len(layer)
        above = {m[:i] + (m[i] + 1,) + m[i + 1:] for m in layer for i in range(variables)} - corners
        layer = {m for m in above if all(m[:i] + (e - 1,) + m[i + 1:] in layer for i, e in enumerate(m) if e)}
    return count


def against_msolve(targets: Targets) -> Iterator[Ratio]:
    """It gets our equations in the chart L = 1, which need no saturation."""
    def system(n: int, prime: int) -> str:
        return targets.run(f"ideal fiber {n} 4 --data {data_for(n)} --unsaturated --affine --format msolve "
                           f"--char {prime}").answer + "\n"

    msolve = ["msolve", "-t", str(THREADS), "-f", "IN", "-o", "OUT"]
    theirs, leading = solve([*msolve, "-g", "1"], system(5, PRIME))
    ours = targets.run(f"degree 5 4 --strategy 4 --char {PRIME} --jobs {THREADS}", repeats=3)
    require_equal("msolve", standard_monomials(leading, 6), int(ours.answer))
    yield Ratio("msolve's leading ideal and strategy 4, for (5,4) modulo a prime", ours.wall, theirs.wall)

    theirs, boxes = solve(msolve, system(4, 0))
    ours = targets.run(f"points 4 4 --data {data_for(4)} --real --certify --format json --jobs {THREADS}", repeats=21)
    # There is an interval for each coordinate of each real point.
    require_equal("msolve", len(re.findall(r"\[[^\[\]]+\]", boxes)) // 5, len(json.loads(ours.answer)["points"]))
    yield Ratio("msolve, proving which of the 320 points of (4,4) are real", ours.wall, theirs.wall)


def peer_ratios(targets: Targets) -> Iterator[Ratio]:
    if shutil.which("phc"):
        yield from against_phcpack(targets)
    if shutil.which("msolve"):
        yield from against_msolve(targets)
