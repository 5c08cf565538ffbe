"""The command line of bench/run."""

from __future__ import annotations

import argparse
import itertools
import shutil
import subprocess
from pathlib import Path

from harness import report
from harness.compare import Comparison, Pair
from harness.corners import corner_targets
from harness.estimates import estimate_targets, slsqp_targets
from harness.heatmap import heat_maps
from harness.hosts import Tree
from harness.models import model_targets, small_targets
from harness.monodromy import Monodromy, ml_degrees
from harness.peers import peer_ratios
from harness.reach import reach_targets
from harness.release import Rows, release_ratios, version_of
from harness.symmetry import coefficient_targets, orbit_targets
from harness.targets import Target, Targets

ROOT = Path(__file__).resolve().parents[2]
SUITES = ["strategies", "ideals", "targets", "peers", "release", "growth", "reach", "models", "monodromy"]


def values(text: str) -> list[int]:
    first, _, last = text.partition("..")
    if int(last or first) < int(first):
        raise ValueError(text)
    return list(range(int(first), int(last or first) + 1))


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run", description="Times FermatML, alone or beside other programs.")
    parser.add_argument("--original", type=Path, metavar="FILE", help="your MLdegreeFermatHypersurface.m2")
    parser.add_argument("--likelihood-geometry", type=Path, metavar="FILE", help="your LikelihoodGeometry.m2")
    parser.add_argument("--release", type=Path, action="append", default=[], metavar="PREFIX",
                        help="an installed earlier release of FermatML; may repeat")
    parser.add_argument("--named", action="store_true", help="only the cells that the targets name, and no grid")
    parser.add_argument("--quick", action="store_true", help="a small grid and a low cap: a few minutes")
    parser.add_argument("--suite", action="append", choices=SUITES, help="run only this; may repeat")
    parser.add_argument("--strategies", type=values, default=range(7), metavar="A..B", help="default 0..6")
    parser.add_argument("--n", type=values, metavar="A..B", help="the grid's n (default 2..9)")
    parser.add_argument("--d", type=values, metavar="A..B", help="the grid's d (default 2..9)")
    parser.add_argument("--model", action="append", default=[], choices=ml_degrees(), metavar="NAME",
                        help="for the suite monodromy, only this model of tests/data/maps; may repeat")
    parser.add_argument("--cap", type=float, metavar="SECONDS",
                        help="time for a cell (default 10), or for a run of the suite monodromy (default 900)")
    parser.add_argument("--out", type=Path, default=ROOT / "build/bench", help="default build/bench")
    parser.add_argument("--prefix", type=Path, help="an installed FermatML; by default this checkout is built")
    options = parser.parse_args()
    for name, file in (("original", options.original), ("likelihood-geometry", options.likelihood_geometry)):
        if file and not file.is_file():
            parser.error(f"--{name}: there is no file {file}")
    for release in options.release:
        if not (release / "bin/fermatml").is_file():
            parser.error(f"--release: there is no file {release}/bin/fermatml")
    if "release" in (options.suite or []) and not options.release:
        parser.error("the suite release needs --release")
    if not (shutil.which("M2") and shutil.which("Singular")):
        parser.error("this needs Macaulay2 and Singular, which scripts/install installs")
    return options


def compare(tree: Tree, options: argparse.Namespace, suites: list[str]) -> str:
    cap = options.cap or (2 if options.quick else 10)
    usual = range(2, 6 if options.quick else 10)
    cells = list(itertools.product(options.n or usual, options.d or usual))
    whole_grid = not (options.quick or options.n or options.d)
    comparison = Comparison(tree, options.original, cap)
    pairs: list[Pair] = []
    if "strategies" in suites:
        for number in options.strategies:
            pairs += comparison.strategy(number, [] if options.named else cells, whole_grid or options.named)
            report.write_pairs(options.out / "comparison.csv", pairs)
        (options.out / "heat-maps.svg").write_text(heat_maps(pairs))
    if "ideals" in suites:
        # Most of these are slow in the original, and the target is only not to be slower.
        comparison.cap = cap / 4
        pairs += comparison.ideals([(2, 5), (3, 3), (3, 4)] if options.quick else
                                   [(2, 12), (3, 3), (3, 4), (3, 5), (4, 2), (4, 3), (5, 2)] if whole_grid else cells)
        report.write_pairs(options.out / "comparison.csv", pairs)
    return report.comparison_summary(pairs, cap)


def target_rows(quick: bool) -> list[Rows]:
    return [Targets.partitions, Targets.counting, Targets.diagonal, Targets.hosts,
            lambda targets: targets.points([6, 7] if quick else [5, 6, 7, 8]),
            Targets.hard_points, Targets.fibers_and_witnesses, estimate_targets, coefficient_targets, orbit_targets]


def against(tree: Tree, release: Tree, quick: bool) -> str:
    rows = [*target_rows(quick), lambda targets: small_targets(targets.tree)]
    if not quick:
        rows += [Targets.growth, corner_targets, reach_targets]
    return report.release_summary(version_of(release), list(release_ratios(tree, release, rows)))


def main() -> int:
    options = read_options()
    if options.prefix is None:
        script = 'source scripts/common.sh && build_product && printf %s "$build/stage"'
        options.prefix = Path(subprocess.check_output(["bash", "-c", script], cwd=ROOT, text=True))
    tree = Tree(options.prefix.resolve())
    suites = options.suite or (SUITES[:4] if options.quick else SUITES)
    options.out.mkdir(parents=True, exist_ok=True)

    sections = [f"# FermatML benchmark\n\n{report.machine()}.\n"]
    if {"strategies", "ideals"} & set(suites):
        sections.append(compare(tree, options, suites))
    targets = Targets(tree)
    measured: list[Target] = []
    if "targets" in suites:
        for rows in [*target_rows(options.quick), slsqp_targets]:
            measured += rows(targets)
        sections.append(report.target_summary("Targets", measured))
    if "peers" in suites:
        sections.append(report.ratio_summary("Other solvers", "The other", list(peer_ratios(targets))))
    if "release" in suites:
        sections += [against(tree, Tree(release.resolve()), options.quick) for release in options.release]
    if "growth" in suites:
        growth = list(targets.growth())
        measured += growth
        sections.append(report.target_summary("Growth", growth))
    if "reach" in suites:
        reach = list(reach_targets(targets))
        measured += reach
        sections.append(report.target_summary("In a minute", reach))
    if "models" in suites:
        models = list(model_targets(tree, options.likelihood_geometry, options.cap or 60))
        measured += models
        sections.append(report.target_summary("Models", models))
    if "monodromy" in suites:
        monodromy = Monodromy(tree, options.model, options.cap or 900)
        classes = monodromy.targets()
        measured += classes
        sections += [report.target_summary("Monodromy on two cores", classes), monodromy.beside_monodromy_solver()]
        sections += [monodromy.beside_release(Tree(release.resolve())) for release in options.release]
    if measured:
        report.write_targets(options.out / "targets.csv", measured)
    (options.out / "summary.md").write_text("\n".join(sections))
    print("\n".join(sections))
    return 0
