import csv

from harness.measure import time_macaulay2
from harness.monodromy import path_of, seconds_allowed
from harness.monodromy_solver import gate_system
from support.hosts import ROOT, TREE, HostTest, need


class Monodromy(HostTest):
    def bench(self, *arguments):
        need("M2")
        summary = self.run_program([ROOT / "bench/run", "--prefix", TREE.prefix, "--out", ".", "--suite=monodromy",
                                    *arguments]).stdout
        with open(self.folder / "targets.csv") as file:
            return summary, list(csv.DictReader(file))

    def test_side_by_side(self):
        summary, rows = self.bench("--model=chy-6")
        self.assertEqual([(row["name"], row["target_seconds"]) for row in rows], [("`chy-6`, 6 points", "5")])
        self.assertRegex(summary, r"`chy-6`: it finds [1-6] of 6 points, as [1-6] solutions")

    def test_a_run_that_is_stopped_misses_its_target(self):
        _, rows = self.bench("--model=chy-12", "--cap=0.1")
        self.assertEqual([(row["target_seconds"], row["met"]) for row in rows], [("900", "0")])

    def test_the_gates_are_the_gradient(self):
        """Of 2 log 3 + 3 log(-s) + 5 log(s^5 / (1 - s)) - 10 log of their sum, at s = 2."""
        need("M2")
        model = self.folder / "curve.model"
        model.write_text("parameters: s\nprobabilities:\n  3,\n  -s,\n  s^5/(1-s)\n")
        run = time_macaulay2(gate_system(model), "evaluate(GS, point {{2, 3, 5_CC}}, point {{2_CC}})",
                             "value' -> format(12, realPart value'_(0,0))", 600)
        self.assertAlmostEqual(float(run.answer), 3 / 2 + 5 * (5 / 2 - 1) - 10 * (-1 - 48) / (3 - 2 - 32))

    def test_every_model_can_be_written_as_gates(self):
        for model in path_of("").parent.iterdir():
            self.assertIn("gateSystem", gate_system(model))

    def test_time_classes(self):
        self.assertEqual([seconds_allowed("", 2000), seconds_allowed("", 2001), seconds_allowed("chy-11", 40320),
                          seconds_allowed("chy-12", 362880)], [5, 120, None, 900])
