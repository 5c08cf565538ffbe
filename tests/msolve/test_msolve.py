"""The real msolve solves what `fermatml ideal` writes."""

import ast
import csv
import re

from support.hosts import HostTest

# msolve 0.7.5 crashes for 2^31 - 1.
PRIME = 1073741827


class Msolve(HostTest):
    def solve(self, request, *options):
        """msolve's answer as nested lists. The first entry is 0 for finitely many solutions, 1 for
        infinitely many and -1 for none."""
        (self.folder / "ideal.ms").write_text(self.fermatml("ideal", *request.split(), "--format", "msolve").stdout)
        self.run_program(["msolve", "-f", "ideal.ms", "-o", "answer.ms", *options])
        text = (self.folder / "answer.ms").read_text().strip().rstrip(":")
        return ast.literal_eval(re.sub(r"(-?\d+) / 2\^(\d+)", lambda m: repr(int(m[1]) / 2 ** int(m[2])), text))

    def count(self, request):
        """The degree of the ideal, and that of the polynomial whose roots are its distinct points."""
        dimension, (_, _, degree, _, _, (_, (eliminant, *_))) = self.solve(request + " --affine", "-P", "2")
        self.assertEqual(dimension, 0)
        return degree, eliminant[0]

    def test_finds_our_degree(self):
        for n, d, prime in [(2, 2, 0), (2, 3, 0), (2, 4, 0), (3, 3, 0), (2, 5, PRIME), (3, 4, PRIME), (4, 3, PRIME)]:
            with self.subTest(n=n, d=d, prime=prime):
                ours = int(self.fermatml("degree", n, d).stdout)
                data = ",".join(map(str, [3, 7, 19, 41, 101][:n + 1]))
                self.assertEqual(self.count(f"critical {n} {d} --data {data} --char {prime}"), (ours, ours))

    def test_finds_our_count_for_special_data(self):
        self.assertEqual(self.count("critical 3 3 --data 2,3,-7,7")[0], 28)

    def test_finds_our_real_points(self):
        _, (_, boxes) = self.solve("critical 2 3 --data 1,4,9 --affine", "-p", "64")
        theirs = sorted([low for low, _ in box] for box in boxes)
        rows = csv.DictReader(self.fermatml("points", 2, 3, "--data", "1,4,9", "--real").stdout.splitlines())
        ours = sorted([float(row[f"x{i}_re"]) for i in range(3)] for row in rows)
        self.assertEqual((len(theirs), len(ours)), (3, 3))
        for their_point, our_point in zip(theirs, ours):
            for a, b in zip(their_point, our_point):
                self.assertAlmostEqual(a, b, places=10)

    def test_the_homogeneous_ideal_is_a_cone(self):
        self.assertEqual(self.solve("critical 2 3 --data 1,4,9")[0], 1)
