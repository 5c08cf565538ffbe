import csv
from pathlib import Path
from xml.etree import ElementTree

from harness.measure import time_command, time_macaulay2
from harness.peers import standard_monomials
from harness.release import Beside, version_of
from harness.report import release_summary
from harness.targets import Ratio, Target
from support.hosts import ROOT, TREE, HostTest, need


class Harness(HostTest):
    def bench(self, *arguments):
        need("M2")
        summary = self.run_program([ROOT / "bench/run", "--prefix", TREE.prefix, "--out", ".",
                                    *arguments]).stdout
        self.assertEqual(summary.strip(), (self.folder / "summary.md").read_text().strip())
        with open(self.folder / "comparison.csv") as file:
            return summary, list(csv.DictReader(file))

    def test_side_by_side(self):
        summary, rows = self.bench("--suite=strategies", "--strategies=6", "--n=2..3", "--d=2..3", "--cap=600",
                                   "--original", Path(__file__).parent / "Impostor.m2")
        self.assertEqual(
            [(row["fermatml_answer"], row["original_status"], row["answers_differ"]) for row in rows],
            [("6", "done", "0"), ("9", "done", "1"), ("14", "error", "0"), ("30", "not run", "0")])
        for row in rows:
            for name in ("wall_seconds", "cpu_seconds", "peak_mb"):
                self.assertGreater(float(row[f"fermatml_{name}"]), 0)
        self.assertIn("| strategy 6 | (2,3) | 9 | 6 |", summary)
        self.assertIn("always work over QQ", summary)
        picture = ElementTree.parse(self.folder / "heat-maps.svg")
        self.assertEqual(len(picture.findall("{*}rect[@stroke='#00c']")), 2)

    def test_alone(self):
        summary, rows = self.bench("--suite=strategies", "--suite=ideals", "--n=2", "--d=3", "--cap=600")
        self.assertEqual([row["fermatml_answer"] for row in rows], ["9"] * 7 + ["12"] * 2 + ["9"] * 6)
        self.assertIn("FermatMLFast alone", summary)

    def test_endless_work_is_stopped_at_the_cap(self):
        need("M2")
        self.assertEqual(time_macaulay2("", "while true do null", "identity", 0.1).status, "over the cap")
        self.assertEqual(time_command(["sleep", "3600"], 0.1).status, "over the cap")

    def test_a_row_that_stays_slower_than_a_release_is_flagged(self):
        seconds = {"ours": iter([1, 9, 1.2, 1, 1.05, 1.3, 1, 2, 1.2]), "theirs": iter([1] * 9)}

        def rows(targets):
            return (Target(name, next(seconds[targets.tree])) for name in ("equal", "disturbed", "slower"))

        summary = release_summary(version_of(TREE), Beside("ours", "theirs").rows(rows))
        self.assertRegex(summary, r"Over 10% slower than \d\.\d\.\d:\n\n- slower: 1.2 s, and before 1 s\n$")

    def test_commands_and_targets(self):
        self.assertEqual(time_command([TREE.command, "degree", "3", "3"]).answer, "30")
        self.assertEqual(time_command([TREE.command, "degree", "1", "3"]).status, "error")
        self.assertEqual([Target("", 1, 2).met, Target("", 3, 2).met, Target("", 1, 2, 9, 8).met],
                         [True, False, False])
        self.assertEqual([Ratio("", 1, 2, 2).met, Ratio("", 1, 1.9, 2).met], [True, False])
        self.assertEqual(standard_monomials("#header\n[x0^2,\nx0^1*x1^1,\nx1^3]:", 2), 4)
