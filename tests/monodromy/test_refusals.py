"""Models past the limits, and bad input."""

from any_model import CONIC, ModelTest, family, ideal, image, master


class Refusals(ModelTest):
    def assert_refusals(self, cases, status):
        for words, message in cases:
            with self.subTest(str(words)[:200]):
                self.assertRegex(self.refusal(*words, status=status), message)

    def test_limits(self):
        names = [f"x{i}" for i in range(201)]
        leaves = ",".join(names[:40])
        self.assert_refusals([(["model", *model], "out of reach.*" + message) for model, message in [
            (family("rank(1000000000,1000000000,2)"), "parameters"), (family("symmetric(1000,3)"), "parameters"),
            (family(f"latent([{'2,' * 40}2],2)"), "states"), (family("dice(2,50,1000000)"), "states"),
            (family("dice(1,2,5000)"), "once expanded"), (family(f"loglinear([{'9,' * 30}9],[1])"), "states"),
            (family("toric([[0,1,1000000000]])"), "once expanded"),
            (family(f"tree(K3P,({leaves}))"), "leaves|site patterns"),
            (image(",".join(names), ",".join(names)), "200 parameters"),
            (image("s", "1," * 10000 + "s"), "states"), (image("s", "1, s, ((s+1)^100)^100"), "once expanded")]], 3)
        self.assert_refusals([(["points", *CONIC, "--digits=1000000"], "digits"),
                              (["points", *CONIC, f"--data=1,2,{10**300}"], "bits")], 3)

    def test_bad_parametrisations(self):
        self.assert_refusals([(["model", *model], message) for model, message in [
            (image("s", "1, s-s, s"), "probability 2 is zero"),
            (master("s", "s, (s+1)^2-s^2-2*s-1"), "function 2 is zero"),
            (image("s", "1, s, -1-s"), "add up to zero"), (image("s", "1, 1/(s-s)"), "divides by"),
            (image("s", "1, t"), "'t'"), (image("s,s", "1, s"), "'s'"), (image("s", "1, s^(1/2)"), "probability 2"),
            (image("s", "1, 0.3*s"), "decimal"), (image("s", "[]"), "empty"), (image("s", "1, s = 2"), "probability 2"),
            (["--parameters=s"], "here there are parameters"), ([*CONIC, "--functions=s"], "functions and parameters"),
            ([*CONIC, *family("rank(2,2,1)")], "model and parameters"), ([*CONIC, "--file=none"], "not by both"),
            (["--file=none"], "'none'")]], 2)

    def test_bad_names(self):
        self.assert_refusals([(["model", *family(name)], message) for name, message in {
            "ranks(3,3,2)": "'ranks' is not a family", "rank(3,3)": "number of arguments", "rank(3,3,0)": "the rank",
            "rank(3,-3,1)": "columns", "rank(3,3,2": r"\)|bracket|ends", "rank(3,3,2)x": "x", "dice(2,1,3)": "faces",
            "latent(2,2)": "shape", "loglinear([2,2],[1,3])": "margin", "loglinear([2,2],[1,1])": "twice",
            "toric([[1,1],[0]])": "differ in length", "toric([[0,1]],[1])": "each of the 2 columns",
            "toric([[0,1]],[1,0])": "zero", "toric([[0,1]],[1,0.5])": "decimal", "tree(GTR,(a,b,c))": "'GTR'",
            "tree(JC,(a,b,a))": "'a' twice", "tree(JC,a)": "two leaves"}.items()], 2)

    def test_options_that_do_not_go_together(self):
        self.assert_refusals([
            (["model", *CONIC, "--solver=singular"], "only monodromy"),
            (["model", *CONIC, "--data=1,2,3"], "use points"),
            (["model", *ideal("a,b", "a-b"), "--solver=singular", "--solutions=s"], "points of monodromy"),
            (["points", 2, 3, *CONIC], "not both"), (["points", 2, 3, "--solutions=s"], "solutions"),
            (["points", *CONIC, "--coefficients=1,1,1"], "not both"), (["points", *CONIC, "--orbits"], "orbits"),
            (["model", *CONIC, "--solutions=."], "regular file"),
            (["model", *CONIC, "--solutions=no/folder"], "no/folder")], 2)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_an_ideal_that_is_no_model(self):
        self.assert_refusals([([command, *ideal("a,b,c", equations), *options], message)
                              for command, options in (("model", ["--solver=monodromy"]), ("points", []))
                              for equations, message in (("(b^2-a*c)^2", "reduced"), ("b^2-a", "homogeneous"))], 2)
