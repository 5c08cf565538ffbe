"""The targets of monodromy. Each of our runs includes the certificates and the test of completeness."""

from __future__ import annotations

import csv
import statistics
import sys
from pathlib import Path

from harness import report
from harness.hosts import Tree
from harness.measure import Run, time_command
from harness.models import DATA, checked, model
from harness.monodromy_solver import time_monodromy_solver
from harness.release import version_of
from harness.targets import Ratio, Target

# The seconds on two cores, by the largest ML degree of each class.
TIME_CLASSES = {2000: 5, 20000: 120}
LARGEST_MODELS = {"rank-3-5x5": 900, "cegm-3-8": 900, "chy-12": 900}
# MonodromySolver counts where it takes from 1 to 100 s. It needs over 10 ms for each point.
PEER_SECONDS = 1, 100
PEER_MOST_POINTS = 10000
KILOBYTES_FOR_A_POINT = 4
# For fewer points, memory that does not grow with them hides what they take.
FEWEST_POINTS_FOR_MEMORY = 5000


def ml_degrees() -> dict[str, int]:
    """Of the models whose value is known."""
    with (DATA / "map-degrees.tsv").open() as table:
        return {row["model"]: int(row["ml_degree"]) for row in csv.DictReader(table, delimiter="\t")
                if row["ml_degree"].isdigit()}


def path_of(name: str) -> Path:
    return DATA / "maps" / f"{name}.model"


def seconds_allowed(name: str, degree: int) -> float | None:
    return next((seconds for most, seconds in TIME_CLASSES.items() if degree <= most), LARGEST_MODELS.get(name))


class Monodromy:
    def __init__(self, tree: Tree, names: list[str], cap: float) -> None:
        """No names stand for all models."""
        self.tree = tree
        self.cap = cap
        self.degrees = {name: degree for name, degree in ml_degrees().items() if name in names or not names}

    def ours(self, name: str, jobs: int) -> Run:
        """A wrong number ends the benchmark. A run that gives none is returned as it is."""
        run = time_command([self.tree.command, "model", "--file", str(path_of(name)), "--jobs", str(jobs)], self.cap)
        return checked(run, name, str(ml_degrees()[name])) if run.done else run

    def targets(self) -> list[Target]:
        """The memory allowed is that of a tiny model, and so much more for each point."""
        fixed = self.ours("diana-linear", 2).megabytes
        targets = []
        for name, degree in self.degrees.items():
            run = self.ours(name, 2)
            title, most = f"`{name}`, {degree} points", None
            if not run.done:
                title += f": {run.status} after {report.duration(run.wall)}"
            elif degree >= FEWEST_POINTS_FOR_MEMORY:
                title += f" of {(run.megabytes - fixed) * 1024 / degree:.1f} kB each"
                most = fixed + KILOBYTES_FOR_A_POINT * degree / 1024
            targets.append(Target(title, run.wall if run.done else float("inf"), seconds_allowed(name, degree),
                                  run.megabytes, most))
        return targets

    def beside_monodromy_solver(self) -> str:
        ratios, counted, left_out = [], [], []
        for name, degree in self.degrees.items():
            if degree > PEER_MOST_POINTS:
                continue
            theirs = time_monodromy_solver(path_of(name), min(self.cap, PEER_SECONDS[1]))
            print(f"{name} in MonodromySolver: {theirs.status}, {theirs.cpu:.2f} s", file=sys.stderr)
            if not theirs.done:
                left_out.append(f"`{name}` ({theirs.status})")
                continue
            ours = self.ours(name, 1)
            solutions, points = theirs.answer.split()
            ratio = Ratio(f"`{name}`: it finds {points} of {degree} points, as {solutions} solutions",
                          ours.cpu if ours.done else float("inf"), theirs.cpu)
            ratios.append(ratio)
            if theirs.cpu >= PEER_SECONDS[0]:
                counted.append(ratio)
        if counted:
            ratios.append(Ratio(f"The geometric mean of the {len(counted)} on which it takes 1 to 100 s",
                                statistics.geometric_mean(ratio.ours for ratio in counted),
                                statistics.geometric_mean(ratio.theirs for ratio in counted), 20))
        return (report.ratio_summary("Beside MonodromySolver, in CPU time on one core", "MonodromySolver", ratios)
                + (f"\nIt did not finish {', '.join(left_out)}.\n" if left_out else ""))

    def beside_release(self, release: Tree) -> str:
        """The release gets the ideal of the same model, since it takes no parametrisation."""
        name, version = "rank-2-4x4", version_of(release)
        if name not in self.degrees:
            return ""
        if not model(release, "hardy-weinberg", "--solver", "msolve").done:
            return f"Release {version} has no libmsolve here, so `{name}` was not compared with it.\n"
        expected = str(self.degrees[name])
        theirs = checked(model(release, name, "--solver", "msolve", "--jobs", "1"), name, expected)
        ours = {"its parametrisation": self.ours(name, 1), "its ideal": model(self.tree, name, "--jobs", "1")}
        return report.ratio_summary(f"Beside release {version} with libmsolve, on one core", version, [
            Ratio(f"`{name}`, from {source}", checked(run, name, expected).wall, theirs.wall, 10)
            for source, run in ours.items()])
