"""Critical points for data with a zero sum, and what `unique` says of an estimate."""
import cmath
import itertools
import json
import random
import re
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

from support.hosts import HostTest


def listed(entries):
    return ",".join(f"{z.real:.0f}{z.imag:+.0f}i" if isinstance(z, complex) else str(z) for z in entries)


def by_formula(d, u, c):
    """The points in floating point, with no exact test."""
    roots = [complex(entry / coefficient) ** (1 / d) for entry, coefficient in zip(u, c)]
    for turns in itertools.product(range(d), repeat=len(u) - 1):
        x = [root * cmath.exp(2j * cmath.pi * turn / d) for root, turn in zip(roots, (0, *turns))]
        if abs(sum(x)) > 1e-10:
            yield [z / sum(x) for z in x]


def rounded(point):
    return tuple((round(z.real + 1.234e-8, 6), round(z.imag + 1.234e-8, 6)) for z in point)


def coordinates(answer):
    return [[complex(*map(float, z)) for z in point["coordinates"]] for point in answer["points"]]


class ZeroSum(HostTest):
    def points(self, d, u, *options, c=None):
        options += ("--coefficients", listed(c)) if c else ()
        return json.loads(self.fermatml("points", len(u) - 1, d, "--data", listed(u), *options, "--format=json").stdout)

    def test_the_points_are_counted_in_every_format(self):
        request = ("points", 3, 3, "--data", "1,-1,2,-2")
        done = self.fermatml(*request, "--certify")
        self.assertEqual(len(done.stdout.splitlines()), 1 + 24)
        self.assertIn("zero sum", done.stderr)
        self.assertIn("Certified points: 24 of 24", done.stderr)
        self.assertEqual(self.fermatml(*request, "--summary").stdout,
                         "ML degree: 30\ndistinct: 24\nwith multiplicity: 24\non arrangement: 6\ncertified: 24\n"
                         "complete: yes\nproved: yes\n")
        self.assertIn("30,24,24,6,24,true,true", self.fermatml(*request, "--summary", "--format=csv").stdout)
        picture = ElementTree.fromstring(self.fermatml(*request, "--format=svg").stdout)
        self.assertIn("24", "".join(picture.itertext()))

    def test_the_counts_are_those_of_a_groebner_basis(self):
        draw = random.Random(18)
        lost = 0
        for n, d in [(2, 2), (2, 3), (2, 4), (2, 6), (2, 8), (3, 2), (3, 3), (3, 4), (4, 2), (5, 2)] * 4:
            u = [draw.choice([1, 1, 1, -1, 2, 2, -2, 3, 4, -8, 27, 0]) for _ in range(n - 1)] + [1]
            u.append(-sum(u))
            # Mostly the u_i / c_i are chosen, so that their roots are often related.
            ratios = [1] * n + [draw.choice([1, 1, 1, -1, 4, -4, 16, -27])]
            c = [Fraction(entry, ratio) or 1 for entry, ratio in zip(u, ratios)]
            c = c if draw.random() < 0.7 else [1] * (n + 1)
            with self.subTest(d=d, u=u, c=c):
                problem = (n, d, "--coefficients", listed(c))
                fiber = json.loads(self.fermatml("fiber", *problem, "--data", listed(u), "--strategy=groebner",
                                                 "--format=json").stdout)
                found = self.points(d, u, "--summary", c=c)
                self.assertEqual(found["distinct"], int(fiber["critical_points"]))
                self.assertEqual(found["ml_degree"], self.fermatml("degree", *problem).stdout.strip())
                self.assertEqual(found["with_multiplicity"] + found["on_arrangement"], int(found["ml_degree"]))
                self.assertTrue(found["proved"])
                lost += 0 < found["distinct"] < d ** n
        self.assertGreater(lost, 3, "the sweep must meet points on L = 0")

    def test_lists_real_points_and_orbits_agree_with_the_formula(self):
        for d, u, c in [(3, [1, -1, 2, -2], None), (4, [1, 1, -1, -1], None), (2, [1, 1, 1, 1, -4], None),
                        (5, [1, 1, 1, -3], [1, 1, 2, -3]), (6, [2, 3, -5], [2, 3, -5]), (2, [1, 4, -5], [1, 1, -5]),
                        (3, [1 + 2j, -1 - 2j, 3j, -3j], None), (3, [1j, 2j, -3j], None),
                        (4, [1 + 0j, -4 + 0j, 1j, 3 - 1j], None), (2, [2 + 0j, 2j, -2j, -2 + 0j], [2, 1, 1, 2]),
                        (3, [1, -1, 0], None), (3, [1, -1, 2, -2, 0], None)]:
            with self.subTest(d=d, u=u, c=c):
                expected = [] if 0 in u else list(by_formula(d, u, c or [1] * len(u)))
                for options in [(), ("--digits", 20)]:
                    found = coordinates(self.points(d, u, *options, c=c))
                    self.assertEqual(Counter(map(rounded, found)), Counter(map(rounded, expected)))
                real = [x for x in expected if all(abs(z.imag) < 1e-9 for z in x)]
                found = coordinates(self.points(d, u, "--real", c=c))
                self.assertEqual(Counter(map(rounded, found)), Counter(map(rounded, real)))
                self.assertEqual(self.points(d, u, "--real", "--summary", c=c)["real"], len(real))

                def orbit(x):
                    return frozenset(Counter(zip(u, c or u, rounded(x))).items())
                answer = self.points(d, u, "--orbits", c=c)
                sizes = [(orbit(x), int(point["orbit_size"]))
                         for x, point in zip(coordinates(answer), answer["points"])]
                self.assertCountEqual(sizes, Counter(map(orbit, expected)).items())
                self.assertEqual(answer["orbits"], len(sizes))

    def test_a_sum_that_nearly_cancels_is_told_from_zero(self):
        # The square roots 1, 1, 1 and 1 + e have signed sums e and -e, or else 0.
        for e, expected in [(Fraction(0), 5), (Fraction(1, 10 ** 400), 8)]:
            answer = self.points(2, [1, 1, -1, -1], "--digits", 30, c=[1, 1, -1, -1 / (1 + e) ** 2])
            self.assertEqual(answer["distinct"], expected)
            firsts = [abs(Decimal(point["coordinates"][0][0])) for point in answer["points"]]
            self.assertEqual(firsts.count(Decimal("1e400")), expected - 5)
        self.assertEqual(self.points(3, ["1e900", "-1e900", 1, -1])["distinct"], 24)

    def test_ties_reach_far_and_limits_hold(self):
        # The sum of 20 signs and 20 signs times i is zero if both parts are.
        half = 184756
        self.assertEqual(self.points(2, [1] * 20 + [-1] * 20, "--summary")["distinct"], 2 ** 39 - half * half // 2)
        self.assertIn("--orbits", self.fermatml("points", 39, 2, "--data", listed([1, -1] * 20), status=3).stderr)
        self.fermatml("points", 2, 10 ** 6, "--data", "1,2,-3", "--summary", status=3)
        self.assertIn("bits", self.fermatml("points", 3, 2, "--data", "1e4000,-1e4000,1,-1", status=3).stderr)

    def test_there_are_no_paths_for_a_shard_or_a_journal(self):
        for option in [("--shard", "1/2"), ("--journal", "kept")]:
            self.assertIn("no paths", self.fermatml("points", 2, 3, "--data", "1,2,-3", *option, status=2).stderr)
        self.assertFalse((self.folder / "kept").exists())

    def test_singular_has_them(self):
        output = self.singular('''
            def R = fermatCriticalPoints(3, intvec(1, -1, 2, -2)); setring R; "count", size(SOL);
            "count", size(fermatCriticalPoints(3, intvec(1, 2, -3), "real"));
            "count", size(fermatCriticalPoints(2, "1+i, -i, -1"));
            "count", size(fermatCriticalPoints(3, intvec(1, -1, 0)));''')
        self.assertEqual(re.findall(r"^count (\d+)", output, re.MULTILINE), ["24", "1", "4", "0"], output)

    def test_macaulay2_has_them(self):
        output = self.macaulay2('''print {#criticalPointsFermat(3, 3, {1, -1, 2, -2}),
            #criticalPointsFermat(2, 2, "1+i, -i, -1"), #criticalPointsFermat(2, 3, {1, -1, 0}),
            (pointCountsFermat(3, 3, {1, -1, 1, -1}))#"distinct"}''')
        self.assertIn("{24, 4, 0, 22}", output)


class UniqueEstimates(HostTest):
    def test_maxima_are_one_if_they_agree_in_the_digits_given(self):
        close = ("2,2,-1", f"1e40,1e40,{6 * 10 ** 40 + 1}")
        for (c, u), digits, unique in [(close, None, True), (close, 18, True), (close, 30, False),
                                       (("1,1,-1", "1,1,50"), 1, False), (("1,1,-1", "10,10,11"), 30, True)]:
            with self.subTest(u=u, digits=digits):
                fit = json.loads(self.fermatml("mle", 2, 2, "--coefficients", c, "--data", u, "--format=json",
                                               *(("--digits", digits) if digits else ())).stdout)
                self.assertEqual(fit["unique"], unique)
                self.assertEqual(fit["estimate"][0] == fit["estimate"][1], unique)
                self.assertTrue(fit["proved"])
