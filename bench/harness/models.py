"""The targets of `model`: alone, beside LikelihoodGeometry, and beside the msolve command."""

from __future__ import annotations

import csv
import json
import random
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness.hosts import Tree
from harness.measure import Run, time_command, time_macaulay2
from harness.targets import Target

DATA = Path(__file__).resolve().parents[2] / "tests/data"
PRIME = 1073741827


def known(size: str) -> dict[str, str]:
    with (DATA / "model-degrees.tsv").open() as table:
        return {row["model"]: row["ml_degree"] for row in csv.DictReader(table, delimiter="\t") if row["size"] == size}


def path_of(name: str) -> Path:
    return DATA / "models" / f"{name}.ms"


def model(tree: Tree, name: str, *options: str) -> Run:
    return time_command([tree.command, "model", "--file", str(path_of(name)), *options])


def checked(run: Run, name: str, expected: str) -> Run:
    if not run.done or run.answer != expected:
        raise SystemExit(f"the benchmark failed: {name} gave {run.answer or run.status}, not {expected}")
    print(f"{name}: {run.wall:.4f} s", file=sys.stderr)
    return run


def small_targets(tree: Tree) -> Iterator[Target]:
    for name, expected in known("small").items():
        run = checked(model(tree, name, "--solver", "singular"), name, expected)
        yield Target(f"`{name}` on libsingular", run.wall, 1, run.megabytes)


def beside_likelihood_geometry(tree: Tree, package: Path, name: str, cap: float) -> Target:
    """Both in Macaulay2. The package is stopped once it has taken over 100 times as long, or at the cap."""
    variables, _, equations = path_of(name).read_text().split("\n", 2)
    ideal = f"R = QQ[{variables}]; I = ideal({equations});"
    # The first call starts the worker.
    setup = f"{tree.macaulay2_loader()}; {ideal} MLdegModel ideal(R_0 - R_1);"
    ours = checked(time_macaulay2(setup, "MLdegModel I", "identity", cap, quiet=True), name, known("small")[name])
    loader = f'loadPackage("LikelihoodGeometry", FileName => {json.dumps(str(package.resolve()))});'
    theirs = time_macaulay2(f"{loader} {ideal}", "MLdegree I", "identity", min(max(1.1, 110 * ours.wall), cap),
                            quiet=True)
    if theirs.status == "error":
        return Target(f"`{name}`, on which LikelihoodGeometry fails", ours.wall)
    outcome = f"gives {theirs.answer} in" if theirs.done else "takes over"
    return Target(f"`{name}`, for which LikelihoodGeometry {outcome} {theirs.wall:.2f} s", ours.wall,
                  theirs.wall / 100 if theirs.wall > 1 else None)


def plain_system(tree: Tree, name: str) -> str:
    """The likelihood equations for random data modulo a prime, for msolve."""
    source = random.Random(1)
    data = ",".join(str(source.randrange(1, PRIME)) for _ in path_of(name).read_text().split("\n")[0].split(","))
    system = json.loads(model(tree, name, "--data", data, "--format", "json").answer)
    names = system["variables"]
    generators = ("+".join("*".join([str(int(c) % PRIME), *(f"{v}^{e}" for v, e in zip(names, exponents) if e)])
                           for c, exponents in terms) for terms in system["generators"])
    return f"{','.join(names)}\n{PRIME}\n" + ",\n".join(generators) + "\n"


def beside_msolve(tree: Tree, name: str) -> Iterator[Target]:
    """One thread each. `model` works modulo two primes, so half its time is compared."""
    ours = checked(model(tree, name, "--solver", "msolve", "--jobs", "1"), name, known("large")[name])
    with tempfile.TemporaryDirectory() as folder:
        system = Path(folder) / "system.ms"
        system.write_text(plain_system(tree, name))
        theirs = time_command(["msolve", "-t", "1", "-f", str(system)])
    if not theirs.done or "".join(theirs.answer.split()).split(",")[3] != ours.answer:
        raise SystemExit(f"the benchmark failed: msolve does not find the {ours.answer} solutions of {name}")
    yield Target(f"The msolve command on the plain system of `{name}`", theirs.wall, None, theirs.megabytes)
    yield Target(f"`{name}` with libmsolve, for one prime", ours.wall / 2, theirs.wall / 2, ours.megabytes)


def model_targets(tree: Tree, likelihood_geometry: Path | None, cap: float) -> Iterator[Target]:
    yield from small_targets(tree)
    if likelihood_geometry:
        for name in known("small"):
            yield beside_likelihood_geometry(tree, likelihood_geometry, name, cap)
    if shutil.which("msolve") and model(tree, "hardy-weinberg", "--solver", "msolve").done:
        for name in known("large"):
            yield from beside_msolve(tree, name)
