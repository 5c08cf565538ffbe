"""`points` for any model, against exact solutions and published fits."""

import cmath
import csv
import decimal
import math
from decimal import Decimal
from xml.etree import ElementTree

from any_model import CONIC, ModelTest, data_option, family, ideal, image, master, numbers, stored


def conic_points(u):
    """On (1, s, s^2), the likelihood equation is (u_1 + 2 u_2) (1 + s + s^2) = |u| (s + 2 s^2)."""
    a, b, c = -2 * u[0] - u[1], u[2] - u[0], u[1] + 2 * u[2]
    roots = [(-b + sign * cmath.sqrt(b * b - 4 * a * c)) / (2 * a) for sign in (1, -1)]
    return [[s**k / (1 + s + s * s) for k in range(3)] for s in roots]


def best_log_likelihood(found, data):
    return max(sum(u * math.log(p.real) for u, p in zip(data, numbers(point["coordinates"]), strict=True))
               for point in found["points"] if point["positive"])


CONICS = [CONIC, ideal("a,b,c", "b^2-a*c"), family("toric([[0,1,2]])"), image("s,t", "t/s^2, t, t*s^2")]


class GeneralData(ModelTest):
    def test_exact_solutions(self):
        for text, u in [("2,3,5", [2, 3, 5]), ("1+2i,3,5-i", [1 + 2j, 3, 5 - 1j]), ("-2,1/3,5", [-2, 1 / 3, 5]),
                        ("2i,3i,5i", [2, 3, 5]), ("5,-9,6", [5, -9, 6]), ("2,0,5", [2, 0, 5]), ("1,1,1", [1, 1, 1]),
                        ("1,1000000,3", [1, 10**6, 3])]:
            for model in CONICS:
                with self.subTest(model, data=text):
                    found, exact = self.points(model, text), conic_points(u)
                    self.assert_same_points(found["points"], exact)
                    real = [p for p in exact if all(abs(x.imag) < 1e-12 for x in p)]
                    self.assertEqual([found[name] for name in ("certified", "real", "positive", "complete")],
                                     [2, len(real), sum(all(x.real > 0 for x in p) for p in real), True])

    def test_digits(self):
        for model, digits in zip(CONICS, (300, 60, 17, 40)):
            with self.subTest(model), decimal.localcontext(decimal.Context(prec=digits + 20)):
                roots = [(3 + sign * Decimal(373).sqrt()) / 14 for sign in (1, -1)]
                points = self.points(model, "2,3,5", "--digits", digits)["points"]
                for s, point in zip(roots, sorted(points, key=lambda point: not point["positive"]), strict=True):
                    for k, (re, im) in enumerate(point["coordinates"]):
                        self.assertLess(abs(Decimal(re) * (1 + s + s * s) / s**k - 1), Decimal(10)**(1 - digits))
                        self.assertEqual(im, "0")
                    if model is CONIC:
                        self.assertLess(abs(Decimal(point["parameters"][0][0]) - s), Decimal(10)**(1 - digits))

    def test_the_parameters_give_the_point(self):
        found = self.points(image("w,a,v,b", ",".join(f"{math.comb(4, k)}*(w*a^{k}+v*b^{k})" for k in range(5))),
                            "51,18,73,25,75")
        self.assertEqual((found["parameter_names"], len(found["points"])), (["w", "a", "v", "b"], 12))
        for point in found["points"]:
            w, a, v, b = numbers(point["parameters"])
            f = [math.comb(4, k) * (w * a**k + v * b**k) for k in range(5)]
            self.assert_same_points([point], [[x / sum(f) for x in f]])

    def test_a_master_function_is_not_normalised(self):
        self.assert_same_points(self.points(master("x,y", "2*x, y, 1-x-y"), "2,3,5")["points"], [[0.4, 0.3, 0.5]])

    def test_a_fermat_surface_as_any_model(self):
        self.assert_same_points(self.points(ideal("a,b,c,d", "a^3+b^3+c^3+d^3"), "2,3,5,7")["points"],
                                self.answer("points", 3, 3, "--data=2,3,5,7")["points"])

    def test_formats_agree(self):
        words = ["points", *family("dice(2,2,4)"), "--data=5,18,73,25,7"]
        found = self.answer(*words)
        rows = list(csv.DictReader(self.fermatml(*words).stdout.splitlines()))
        self.assert_same_points([numbers((row[f"x{k}_re"], row[f"x{k}_im"]) for k in range(5)) for row in rows],
                                found["points"], 1e-15)
        real = [point for point in found["points"] if point["real"]]
        self.assertEqual((sum(row["real"] == "true" for row in rows), found["real"]), (len(real), len(real)))
        self.assertTrue(0 < len(real) < 12)
        self.assertEqual(self.answer(*words, "--real")["points"], real)
        self.assertEqual(self.answer(*words, "--summary"), {name: found[name] for name in found if name != "points"})
        self.assertIn(f"real: {len(real)}\n", self.fermatml(*words, "--summary").stdout)
        self.assertTrue(ElementTree.fromstring(self.fermatml(*words, "--format=svg").stdout).tag.endswith("svg"))

    def test_no_points(self):
        found = self.points(image("s", "1, s, -s"), "2,3,5")
        self.assertEqual((found["points"], found["ml_degree"], found["complete"]), ([], "0", True))

    def test_known_fits(self):
        """The values were found by other programs: by EM, by loglin in R, or from all critical points."""
        for model, data, best, counts in [
                (stored("diana-linear"), [10, 14, 15, 10], -67.0825304, {"real": 3, "positive": 1}),
                (family("dice(2,2,4)"), [51, 18, 73, 25, 75], -391.4346720, {"real": 12, "positive": 6}),
                (family("symmetric(3,2)"), [10, 9, 1, 21, 3, 7], -82.1810187, {"positive": 6}),
                (stored("tree-3-0-0-JC"), [770, 1156, 2331, 1156, 2234], -11654.2168502, {"real": 15, "positive": 5}),
                (family("tree(JC,(a,b,c))"), [770, 1156, 2331, 1156, 2234], -11654.2168502, {"real": 15}),
                (family("rank(4,5,2)"), [326, 38, 241, 110, 3, 688, 116, 584, 188, 4, 343, 84, 909, 412, 26, 98, 48,
                                         403, 681, 85], -13738.3443716, {"real": 13, "positive": 3})]:
            with self.subTest(model):
                found = self.points(model, data)
                self.assertEqual({name: found[name] for name in counts}, counts)
                self.assertAlmostEqual(best_log_likelihood(found, data), best, 6)


class SpecialData(ModelTest):
    def accounted(self, model, data):
        found = self.points(model, data)
        self.assertEqual((found["with_multiplicity"] + found["on_arrangement"], found["lost"]),
                         (int(found["ml_degree"]), 0))
        self.assertEqual(sum(point["multiplicity"] for point in found["points"]), found["with_multiplicity"])
        self.assertEqual(sum(point["certified"] for point in found["points"]), found["certified"])
        return found

    def test_points_that_leave_for_the_arrangement(self):
        for data, left in [("0,0,1", [[1 / 3, -2 / 3, 4 / 3]]), ("1,2,-3", [])]:
            for model in CONICS:
                with self.subTest(model, data=data):
                    self.assert_same_points(self.accounted(model, data)["points"], left)

    def test_a_constant_likelihood_has_no_certified_point(self):
        for model in CONICS:
            self.assertEqual(self.accounted(model, "1,-2,1")["certified"], 0)

    def test_a_double_point(self):
        """Here the derivative is 6 (x - 2)^2 / (x (x - 1) (x - 3))."""
        model = master("x", "x, x-1, x-3")
        done = self.fermatml("points", *model, "--data=8,-3,1", "--summary")
        self.assertIn("The data is special", done.stderr)
        found = self.accounted(model, "8,-3,1")
        self.assertEqual([(point["multiplicity"], point["certified"]) for point in found["points"]], [(2, False)])
        self.assert_same_points(found["points"], [[2, 1, -1]], 1e-5)

    def test_zero_counts_and_zero_sums(self):
        for model, data in [(family("rank(3,3,2)"), "12,0,5,3,20,0,7,9,31"), (family("dice(2,2,4)"), "0,18,73,25,0"),
                            (family("dice(2,2,4)"), "5,-18,7,2,4"), (stored("chy-6"), "1,2,3,0,5,6,7,0,9")]:
            with self.subTest(model, data=data):
                self.accounted(model, data)

    def test_a_zero_sum_on_a_fermat_surface(self):
        self.assert_same_points(self.accounted(ideal("a,b,c,d", "a^3+b^3+c^3+d^3"), "2,3,6,-11")["points"],
                                self.answer("points", 3, 3, "--data=2,3,6,-11")["points"])

    def test_the_three_maxima_of_a_symmetric_table(self):
        data = [4, 2, 2, 2, 2, 4, 2, 2, 2, 2, 4, 2, 2, 2, 2, 4]
        found = self.accounted(family("rank(4,4,2)"), data)
        self.assertAlmostEqual(best_log_likelihood(found, data), -110.0981283, 6)
        self.assertEqual(sum(point["positive"] is True and best_log_likelihood({"points": [point]}, data) > -110.0982
                             for point in found["points"]), 3)

    def test_data_on_the_model_is_a_critical_point(self):
        for model, data in [(CONIC, [1, 2, 4]), (family("rank(3,3,2)"), [1, 2, 3, 5, 1, 4, 7, 5, 10]),
                            (family("dice(2,2,4)"), [2, 20, 78, 140, 97]), (ideal("a,b,c", "a^2+b^2-c^2"), [3, 4, 5])]:
            with self.subTest(model):
                distances = [max(abs(p - u / sum(data)) for p, u in zip(numbers(point["coordinates"]), data))
                             for point in self.accounted(model, data)["points"] if point["positive"]]
                self.assertLess(min(distances), 1e-12)

    def test_lopsided_counts(self):
        for data in ([10**12, 1, 2, 3, 10**9, 5, 7, 4, 10**6], [1, 10**30, 2, 3, 11, 5, 7, 4, 19]):
            with self.subTest(data):
                found = self.accounted(family("rank(3,3,2)"), data)
                self.assertEqual(found["certified"], 10)

    def test_data_that_is_refused(self):
        for data, message in [("1,2", "3 states"), ("1,2,3,4", "3"), ("0,0,0", "zero"), ("1,x,3", "'x'")]:
            with self.subTest(data):
                self.assertIn(message, self.refusal("points", *CONIC, data_option(data)))
