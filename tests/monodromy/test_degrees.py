"""ML degrees by monodromy, against published values, Groebner bases and counting."""

import csv
import itertools
import math
import random

from any_model import CONIC, DATA, ModelTest, family, ideal, image, master, stored


class KnownValues(ModelTest):
    def test_the_table(self):
        with open(DATA / "map-degrees.tsv") as file:
            rows = [(row["model"], int(row["ml_degree"])) for row in csv.DictReader(file, delimiter="\t")
                    if row["ml_degree"].isdigit() and int(row["ml_degree"]) <= 300]
        self.assertGreater(len(rows), 20)
        for name, expected in rows:
            for seed in range(5 if expected <= 30 else 1):
                with self.subTest(name, seed=seed):
                    self.assertEqual(self.degree(stored(name), "--seed", seed), expected)

    def test_a_bare_number_comes_with_its_standing(self):
        done = self.fermatml("model", *CONIC)
        self.assertEqual(done.stdout, "2\n")
        self.assertIn("a test and not a proof", done.stderr)

    def assert_degrees(self, cases):
        for model, expected in cases:
            with self.subTest(model):
                self.assertEqual(self.degree(model), expected)

    def test_families(self):
        self.assert_degrees((family(name), expected) for name, expected in {
            "rank(3,3,2)": 10, "rank(3,4,2)": 26, "rank(4,3,2)": 26, "rank(3,5,2)": 58, "rank(3,4,1)": 1,
            "rank(2,3,2)": 1, "rank(3,3,5)": 1, "rank(1,1,1)": 1,
            "symmetric(3,1)": 1, "symmetric(3,2)": 6, "symmetric(4,2)": 37, "symmetric(4,3)": 37,
            "latent([3,3],2)": 10, "latent([2,3,2],1)": 1, "latent([2,2,2],2)": 1, "latent([3,1,3],2)": 10,
            "dice(1,3,4)": 1, "dice(2,2,3)": 1, "dice(2,2,4)": 12, "dice(2,2,5)": 39, "dice(2,3,2)": 6,
            "loglinear([2,3,2],[1,2],[2,3])": 1, "loglinear([2,2,2],[1,2],[1,3],[2,3])": 3,
            "loglinear([2,2,2,2],[1,2],[2,3],[3,4],[1,4])": 13, "loglinear([2,3],[1])": 1,
            "toric([[1,1,1],[0,1,2]])": 2, "toric([[1,1,1],[0,1,2]],[1,2,1])": 1, "toric([[-1,0,1,2]])": 3,
            "toric([[0,2,4]])": 2, "toric([[3,2,1,0],[0,1,2,3]],[1,3,3,1])": 1,
            "tree(CFN,(a,b,c))": 1, "tree(CFN,(a,b,c,d))": 92, "tree(JC,(a,b,c))": 23, "tree(JC,((a,b),c))": 23,
            "tree(K2P,(a,b))": 1, "tree(K3P,(a,b))": 1}.items())

    def test_one_conic_in_many_parametrisations(self):
        self.assert_degrees((model, 2) for model in [
            image("s,t", "s^2, s*t, t^2"), image("s,t,unused", "s^2, s*t, t^2"),
            image("a,b,c", "c, c*(a+b), c*(a+b)^2"), image("s", "1, s^3, s^6"),
            image("s", "1, s^2+s, (s^2+s)^2"), image("s", "1/s, 1, s"), image("s", "s^-1, 1, s"),
            image("s", "1, (s+1)/(s-2), ((s+1)/(s-2))^2"), image("s", "s-5, s*(s-5), s^2*(s-5)"),
            image("s", "1/(1+s+s^2), s/(1+s+s^2), s^2/(1+s+s^2)"), image("s", "1, s+1/s, (s+1/s)^2"),
            image("s", "1, 1000*s, 1000000*s^2"), image("s", "1, s-100, (s-100)^2"),
            image("s", "-1, -s, -s^2"), image("s", "1, 1, s, s^2")])

    def test_master_functions(self):
        """For lines, this is the number of bounded regions."""
        self.assert_degrees([
            (master("x", "x, 1-x"), 1), (master("x", "x, x-1, x-2, x+5"), 3), (master("x", "x, x^2+1"), 2),
            (master("x,y", "x, y, 1-x, 1-y, x-y"), 2), (master("x,y", "x, y, 1-x-y, 7"), 1),
            (master("x", "x/(x-1), x-2"), 2), (master("x,y", "x+y, 1-x-y"), 1),
            (master("x", "x, x-1, x-1-1/10^30"), 2)])

    def test_ml_degree_zero(self):
        self.assert_degrees((model, 0) for model in [
            master("x", "x"), master("x,y", "x, y, x-y"), master("x,y", "x, y, 1-x"),
            image("s", "1, s, -s"), image("s,t", "1, s, -s, t"), ideal("a,b,c", "b+c")])

    def test_dimension_zero(self):
        self.assert_degrees([
            (image("s", "1, 2, 3"), 1), (image("s", "s, 2*s"), 1), (image("s", "s"), 1),
            (ideal("a,b", "a^2-2*b^2"), 2), (ideal("a,b,c", "a-b, a^3-5*c^3"), 3), (ideal("a,b", "a^2-b^2"), 1)])

    def test_near_a_degenerate_model(self):
        """The conic b^2 = 4ac touches the line a + b + c = 0."""
        for exponent, seed in itertools.product([6, 15, 30], range(2)):
            for model in (ideal("a,b,c", f"b^2-(4+1/10^{exponent})*a*c"),
                          image("s", f"1, 2*s, (1+1/10^{exponent})*s^2"),
                          image("s,t", f"1, s, t, (1+1/10^{exponent})*s*t"),
                          family(f"toric([[0,1,2]],[1,2,{10**exponent + 1}/{10**exponent}])")):
                with self.subTest(model, seed=seed):
                    self.assertEqual(self.degree(model, "--seed", seed), 2)

    def test_the_output_does_not_depend_on_the_jobs(self):
        for words in (["model", *stored("tree-4-0-0-CFN")], ["model", *family("dice(2,2,5)")],
                      ["model", *ideal("a,b,c,d", "a^3+b^3+c^3+d^3"), "--solver=monodromy", "--sectional"],
                      ["points", *stored("chy-8")], ["points", *family("rank(3,3,2)"), "--data=2,1,1,1,2,1,1,1,2"]):
            with self.subTest(words):
                runs = [self.fermatml(*words, "--seed=3", "--format=json", "--jobs", jobs) for jobs in (1, 2, 5)]
                self.assertEqual(len({(run.stdout, run.stderr) for run in runs}), 1)


class StateOrder(ModelTest):
    """A family and the model typed out must have the same points for the same data."""

    def assert_same_model(self, name, typed, states):
        data = random.Random(states).sample(range(10, 500), states)
        with self.subTest(name):
            self.assert_same_points(self.points(family(name), data)["points"], self.points(typed, data)["points"])

    def assert_typed(self, name, parameters, probabilities):
        self.assert_same_model(name, image(",".join(parameters), ",".join(probabilities)), len(probabilities))

    def test_mixtures(self):
        self.assert_typed("rank(3,4,2)", [f"{x}{i}" for x in "abcd" for i in range(4)],
                          [f"a{i}*b{j}+c{i}*d{j}" for i in range(3) for j in range(4)])
        self.assert_typed("latent([2,3,2],1)", [f"{x}{i}" for x in "abc" for i in range(3)],
                          [f"a{i}*b{j}*c{k}" for i in range(2) for j in range(3) for k in range(2)])
        self.assert_typed("dice(2,2,4)", "abcd",
                          [f"{math.comb(4, k)}*(a^{4 - k}*b^{k}+c^{4 - k}*d^{k})" for k in range(5)])
        self.assert_typed("dice(1,3,2)", "abc", ["a^2", "2*a*b", "2*a*c", "b^2", "2*b*c", "c^2"])
        self.assert_same_model("symmetric(3,2)", stored("symmetric-rank-2-3x3"), 6)
        self.assert_same_model("symmetric(3,2)", ideal("a,b,c,d,e,f", "4*a*d*f+b*c*e-a*e^2-c^2*d-b^2*f"), 6)

    def test_toric_models(self):
        cells = list(itertools.product(range(2), range(3), range(2)))
        self.assert_typed("loglinear([2,3,2],[1,2],[3])", [f"a{i}{j}" for i, j, _ in cells[::2]] + ["b0", "b1"],
                          [f"a{i}{j}*b{k}" for i, j, k in cells])
        self.assert_typed("toric([[1,1,1,1],[0,1,-1,2],[0,0,1,1]],[1,2,3/7,5])", "st",
                          ["1", "2*s", "3/7*t/s", "5*s^2*t"])

    def test_trees(self):
        """On the tree ((a,b),(c,d)), the edges have the eigenvalues a, b, c, d and e."""
        def probability(pattern):
            a, b, c, d = (f"({(-1)**state}*{leaf})" for state, leaf in zip((0, *pattern), "abcd"))
            return f"1+{a}*{b}+{c}*{d}+{a}*{b}*{c}*{d}+e*({a}+{b})*({c}+{d})"

        self.assert_typed("tree(CFN,((a,b),(c,d)))", "abcde",
                          [probability(pattern) for pattern in itertools.product(range(2), repeat=3)])
        self.assert_same_model("tree(JC,(a,b,c))", stored("tree-3-0-0-JC"), 5)


def random_form(source, names, degree, terms):
    monomials = ["*".join(factors) for factors in itertools.combinations_with_replacement(names, degree)]
    return "+".join(f"({source.choice([-3, -2, -1, 1, 1, 2, 3, 4])})*{monomial}"
                    for monomial in source.sample(monomials, min(terms, len(monomials))))


def random_graph(source, parameters, degree, nudge):
    """The graph of a rational function in new coordinates: its parametrisation and its equation."""
    names = "abcd"[:len(parameters) + 2]
    # With these two powers, the equation is irreducible unless the form has the linear factor.
    top = random_form(source, ["{0}", *(f"{{{k + 1}}}" for k in range(len(parameters)))], degree, 3)
    top += f"+(5{nudge})*{{1}}^{degree}+7*{{0}}^{degree}"
    shears = [source.choice([0, 0, 1, -1, 2]) for _ in names[1:]]
    old = ["1", *parameters, f"({top.format('1', *parameters)})"]
    new = [old[0], *(f"{x}+({shear})*{before}" for x, shear, before in zip(old[1:], shears, old))]
    back = ["a"]
    for name, shear in zip(names[1:], shears):
        back.append(f"({name}-({shear})*{back[-1]})")
    return (image(",".join(parameters), ",".join(new)),
            ideal(",".join(names), f"{top.format(*back)}-{back[-1]}*a^{degree - 1}"))


class OtherMethods(ModelTest):
    def by_groebner(self, model, *options, status=0):
        return self.fermatml("model", *model, "--solver=singular", "--no-recognition", *options, status=status)

    def assert_as_groebner(self, model, equations, *options):
        with self.subTest(model, options=options):
            self.assertEqual(self.fermatml("model", *model, "--solver=monodromy", *options).stdout,
                             self.by_groebner(equations, *options).stdout)

    def test_random_ideals(self):
        """Some that are drawn are not reduced, or have no one dimension. Both solvers must refuse those."""
        source = random.Random(1)
        compared = 0
        for seed in range(36):
            names, degrees = source.choice([("abc", [2]), ("abc", [3]), ("abc", [4]), ("abcd", [2]), ("abcd", [3]),
                                            ("abcd", [2, 2]), ("abcd", [1, 3]), ("abcde", [2, 2])])
            forms = [random_form(source, names, degree, source.randint(3, 6)) for degree in degrees]
            if seed % 3 == 1:
                forms[0] = f"({forms[0]})*({random_form(source, names, source.randint(1, 2), 3)})"
            elif seed % 3 == 2:
                forms[0] += f"+1/10^{source.choice([8, 30])}*({random_form(source, names, degrees[0], 1)})"
            model = ideal(",".join(names), ",".join(forms))
            with self.subTest(model, seed=seed):
                expected = self.by_groebner(model, status=None)
                self.assertIn(expected.returncode, (0, 2))
                found = self.fermatml("model", *model, "--solver=monodromy", "--seed", seed, status=expected.returncode)
                self.assertEqual(found.stdout, expected.stdout)
                compared += expected.returncode == 0
        self.assertGreater(compared, 27)

    def test_random_curves_and_surfaces(self):
        source = random.Random(2)
        for seed in range(30):
            parameters, degree = source.choice([("s", 2), ("s", 3), ("s", 5), ("st", 2), ("st", 3)])
            model, equation = random_graph(source, parameters, degree, source.choice(["", "", "+1/10^30"]))
            self.assert_as_groebner(model, equation, "--seed", seed, *(["--sectional"] if seed % 3 == 2 else []))

    def test_reducible_models(self):
        for model in [
                ideal("a,b,c", "(b^2-a*c)*(b^2-4*a*c)*(a-2*b+3*c)"), ideal("a,b,c", "(b+c)*(b^2-a*c)"),
                ideal("a,b,c", "a*(a+b+c)*(b^2-a*c)"), ideal("a,b,c", "a^2+b^2"), ideal("a,b,c", "a^3-2*b^3"),
                ideal("a,b,c", "(a-b)*(a-2*c)+c^2/10^30"),
                ideal("a,b,c,d", "a*c-b^2, a*d-b*c"), ideal("a,b,c,d", "(a*d-b*c)*(a*d-2*b*c)"),
                ideal("a,b,c,d", "(a-b)*(a-2*c), (a-b)*(b-3*d), (c-d)*(a-2*c), (c-d)*(b-3*d)")]:
            self.assert_as_groebner(model, model)

    def test_sectional_degrees_and_bidegrees(self):
        cubic = ideal("a,b,c,d", "a*c-b^2, b*d-c^2, a*d-b*c")
        lines = ideal("a,b,c", "(a-b)*(b^2-a*c)")
        for (model, equations), option in itertools.product([
                (cubic, cubic), (lines, lines), (image("s", "1, s, s^2, s^3"), cubic),
                (image("s,t", "t, t*s^2, t*s^4, t*s^6"), cubic), (family("toric([[0,1,2,3]])"), cubic),
                (image("s", "1, s, -s"), ideal("a,b,c", "b+c")), (image("s", "1, 2"), ideal("a,b", "2*a-b")),
                (image("s", "1, s^2-1, s^3-s"), ideal("a,b,c", "a*c^2-b^3-a*b^2")),
                (family("rank(2,3,1)"), ideal("a,b,c,d,e,f", "a*e-b*d, a*f-c*d, b*f-c*e")),
                (family("dice(2,2,4)"), ["--file", DATA / "models/coin-mixture-4.ms"]),
                (family("symmetric(3,2)"), ["--file", DATA / "models/symmetric-rank-2-3x3.ms"])],
                ["--sectional", "--bidegree"]):
            self.assert_as_groebner(model, equations, option)

    def test_sectional_degrees_of_a_master_function(self):
        """A general line meets five lines in five points, and leaves four bounded segments."""
        self.assertEqual(self.fermatml("model", *master("x,y", "x, y, 1-x, 1-y, x-y"), "--sectional").stdout,
                         "2 4 1\n")

    def test_diagonal_hypersurfaces_against_counting(self):
        for coefficients, d in [*(([1] * 3, d) for d in range(2, 9)), *(([1] * 4, d) for d in range(2, 5)),
                                ([1] * 5, 2), ([1] * 5, 3), ([1, 1, -1], 3), ([1, 1, -1], 4), ([1, 8, -27], 4),
                                ([1, -1, 1, -1], 2), ([1, 4, 9, 1], 3), ([2, 3, 5, 7], 3), ([3, 6, -2], 2)]:
            names = "abcde"[:len(coefficients)]
            model = ideal(",".join(names), "+".join(f"({c})*{x}^{d}" for c, x in zip(coefficients, names)))
            with self.subTest(model):
                counted = self.fermatml("degree", len(names) - 1, d, "--coefficients", ",".join(map(str, coefficients)))
                self.assertEqual(self.degree(model), int(counted.stdout))

    def test_verify_compares_both_solvers(self):
        table = self.fermatml("verify", *ideal("a,b,c,d", "a*c-b^2, b*d-c^2, a*d-b*c"), "--budget", 600).stdout
        degrees = {line.split()[0]: line.split()[1] for line in table.splitlines()[1:]}
        self.assertIn("monodromy-tested", degrees)
        self.assertGreater(len(degrees), 1)
        self.assertEqual(set(degrees.values()), {"3"})
