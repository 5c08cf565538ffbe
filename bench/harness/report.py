"""Writes the results as CSV and as Markdown."""

from __future__ import annotations

import csv
import os
import re
import statistics
from collections.abc import Iterable
from pathlib import Path

from harness.compare import NAMED_CELLS, Pair
from harness.measure import Run
from harness.targets import Ratio, Target


def table(heading: list[str], rows: Iterable[list[str]]) -> str:
    return "".join("| " + " | ".join(row) + " |\n" for row in [heading, ["---"] * len(heading), *rows])


def duration(seconds: float) -> str:
    if seconds == float("inf"):
        return "unfinished"
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores"


def write_pairs(path: Path, pairs: list[Pair]) -> None:
    def columns(run: Run | None) -> list[str]:
        if run is None or run.wall == 0:
            return [run.status if run else "", "", "", "", run.answer if run else ""]
        return [run.status, f"{run.wall:.5f}", f"{run.cpu:.4f}", f"{run.megabytes:.0f}", run.answer]

    with path.open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["job", "n", "d", "field",
                         *(f"{side}_{name}" for side in ("fermatml", "original")
                           for name in ("status", "wall_seconds", "cpu_seconds", "peak_mb", "answer")),
                         "ratio", "answers_differ"])
        writer.writerows([pair.job, pair.n, pair.d, pair.field, *columns(pair.ours), *columns(pair.original),
                          f"{pair.ratio:.1f}" if pair.ratio else "", int(pair.differs)] for pair in pairs)


def write_targets(path: Path, targets: list[Target]) -> None:
    with path.open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["name", "seconds", "target_seconds", "peak_mb", "target_mb", "met"])
        writer.writerows([one.name, one.seconds, one.most_seconds, one.megabytes, one.most_megabytes,
                          int(one.met)] for one in targets)


def ratio_row(name: str, pairs: list[Pair], slow: float, least: float, mean: float) -> list[str]:
    """Over the cells where the original takes more than `slow` seconds. A target of 0 is none."""
    chosen = [pair for pair in pairs if pair.original and pair.original.wall > slow]
    # Where neither side finished, nothing is known. Where only the original did, we lost.
    ratios = sorted((pair.ratio or 0.001, pair.n, pair.d) for pair in chosen
                    if pair.ours.done or pair.original and pair.original.done)
    if not ratios:
        return [name, "0"]
    lowest, n, d = ratios[0]
    average = statistics.geometric_mean(ratio for ratio, _, _ in ratios)
    capped = sum(not pair.original.done for pair in chosen if pair.original and pair.ours.done)
    goal = ", ".join(f"{label} {value:g}" for label, value in (("each", least), ("mean", mean)) if value)
    return [name, f"{len(ratios)} ({capped})", f"{lowest:.{int(lowest < 10)}f} at ({n},{d})",
            f"{average:.0f}", f"{max(pair.ours.megabytes for pair in chosen):.0f} MB", goal,
            goal and ("yes" if lowest >= least and average >= mean else "NO")]


def comparison_summary(pairs: list[Pair], cap: float) -> str:
    def of(job: str) -> list[Pair]:
        return [pair for pair in pairs if pair.job == job]

    jobs = list(dict.fromkeys(pair.job for pair in pairs))
    if pairs[0].original is None:
        return "## FermatMLFast alone\n\n" + table(
            ["Job", "Cells done", "Slowest"],
            ([job, str(sum(pair.ours.done for pair in of(job))),
              duration(max(pair.ours.wall for pair in of(job)))] for job in jobs))
    heading = ["Job", "Cells (original over the cap)", "Least ratio", "Geometric mean", "Our peak memory",
               "Target", "Met"]
    named = {k: [pair for pair in of(f"strategy {k}") if (pair.n, pair.d) in NAMED_CELLS[k]] for k in range(1, 5)}
    like = [ratio_row(f"strategy {k}, named cells", named[k], 1, 10, 0) for k in named if named[k]]
    like.append(ratio_row("strategies 1 to 4, named cells", sum(named.values(), []), 1, 10, 50))
    like += [ratio_row(f"strategy {k}", of(f"strategy {k}"), 1, 0, 0) for k in range(1, 5)]
    ideals = [ratio_row(f"{job} over {field}", [pair for pair in of(job) if pair.field == field], 0.1, 1, 0)
              for job, field in dict.fromkeys((pair.job, pair.field) for pair in pairs)
              if job != "default" and not job.startswith("strategy")]
    sections = {"Like for like, where the original takes over 1 s": like,
                "The same strategy, but modulo a prime against QQ": [
                    ratio_row(f"strategy {k}", of(f"strategy {k}"), 1, 50, 300) for k in (5, 6)],
                "Default against default, which are different methods": [
                    ratio_row("default", of("default"), 1, 0, 0)],
                "Ideals, transfer included, where the original takes over 0.1 s": ideals}
    differing = [[pair.job, f"({pair.n},{pair.d})", pair.ours.answer, pair.original.answer]
                 for pair in pairs if pair.differs and pair.original]
    return ("Ratios are of wall time on one core, for the first call in a new Macaulay2. So they include the start "
            "of FermatML's worker, and leave out the loading of either package. "
            f"Where the original was over the cap of {cap:g} s "
            "(a quarter of that for ideals), the cap stands for its time, so the ratio is a lower bound. "
            "The original's strategies 5 and 6 always work over QQ, so "
            "both sides are asked for QQ there; FermatML answers that with a prime that is proved good.\n\n"
            + "".join(f"## {title}\n\n{table(heading, kept)}\n" for title, rows in sections.items()
                      if (kept := [row for row in rows if row[1] != "0"]))
            + "## Answers that differ\n\n"
            + (table(["Job", "Cell", "FermatMLFast", "Original"], differing) if differing else "None.\n"))


def ratio_summary(title: str, other: str, ratios: list[Ratio]) -> str:
    def row(one: Ratio) -> list[str]:
        over, ratio = "over " if one.capped else "", one.theirs / one.ours
        return [one.name, duration(one.ours), over + duration(one.theirs), f"{over}{ratio:.{2 * (ratio < 10)}f}",
                *((f"{one.least:.4g}", "yes" if one.met else "NO") if one.least else ("", ""))]

    return f"## {title}\n\n" + table(["Work", "FermatML", other, "Ratio", "Target", "Met"], map(row, ratios))


def release_summary(version: str, ratios: list[Ratio]) -> str:
    slower = "".join(f"- {one.name}: {duration(one.ours)}, and before {duration(one.theirs)}\n"
                     for one in ratios if one.ours > 1.1 * one.theirs)
    return (ratio_summary(f"Against release {version}", version, ratios)
            + (f"\nOver 10% slower than {version}:\n\n{slower}" if slower else "\nNone is over 10% slower.\n"))


def target_summary(title: str, targets: list[Target]) -> str:
    def megabytes(size: float | None) -> str:
        return f"{size:.0f} MB" if size else ""

    return f"## {title}\n\n" + table(
        ["Work", "Time", "Target", "Peak memory", "Target", "Met"],
        ([one.name, duration(one.seconds), duration(one.most_seconds) if one.most_seconds else "",
          megabytes(one.megabytes), megabytes(one.most_megabytes),
          ("yes" if one.met else "NO") if one.most_seconds or one.most_megabytes else ""] for one in targets))
