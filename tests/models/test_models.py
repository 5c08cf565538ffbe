"""Any model, through the command and both hosts."""

import csv
import json
import re
import signal
import subprocess

from support.hosts import ROOT, TREE, HostTest, busy_workers, need, running, wait_until

MODELS = ROOT / "tests/data/models"
with open(ROOT / "tests/data/model-degrees.tsv") as table:
    SMALL = {row["model"]: row["ml_degree"] for row in csv.DictReader(table, delimiter="\t") if row["size"] == "small"}
SLOW = ["model", "--file", MODELS / "rank-2-4x4.ms", "--jobs", 2]
CUBIC = ["--variables", "a,b,c,d", "--equations", "a*c-b^2, b*d-c^2/3, a*d-b*c/3"]
REMARK = re.compile(r"(?m)^(?:fermatml:|//|--) probabilistic, not proved: .* seed (\d+), modulo the primes (.*)\n")
TESTED = re.compile(r"(?m)^(?://|--) each general point .* a test and not a proof\n(?:(?://|--) paths of .*\n)?")


def parts(name):
    variables, _, equations = (MODELS / f"{name}.ms").read_text().split("\n", 2)
    return variables, equations


def results(text):
    return REMARK.sub("", text).splitlines()


class Degrees(HostTest):
    def test_command(self):
        for name, expected in SMALL.items():
            done = self.fermatml("model", "--file", MODELS / f"{name}.ms", "--solver", "singular")
            self.assertEqual(done.stdout, expected + "\n", name)
            self.assertRegex(done.stderr, REMARK)

    def assert_all_small(self, text):
        self.assertEqual(results(TESTED.sub("", text)), list(SMALL.values()))
        self.assertEqual(len(REMARK.findall(text)), len(SMALL))

    def test_singular(self):
        orders = ["dp", "lp", "ds", "(lp(1), Dp)"]
        self.assert_all_small(self.singular("\n".join(
            "ring R{} = 0, ({}), {}; modelMLdegree(ideal({}));".format(k, parts(name)[0], orders[k % 4], parts(name)[1])
            for k, name in enumerate(SMALL))))

    def test_macaulay2(self):
        self.assert_all_small(self.macaulay2("\n".join(
            "R = QQ[{}, MonomialOrder => {}]; print MLdegModel ideal({})".format(
                parts(name)[0], ["GRevLex", "Lex"][k % 2], parts(name)[1]) for k, name in enumerate(SMALL))))

    def test_msolve_agrees(self):
        need("msolve")
        for name in ["twisted-cubic", "coin-mixture-5", "rank-2-3x4"]:
            found = json.loads(self.fermatml("model", "--file", MODELS / f"{name}.ms", "--format", "json").stdout)
            self.assertEqual((found["solver"], found["ml_degree"]), ("msolve", SMALL[name]))
        self.assertEqual(self.fermatml("model", "--variables", "a,b,c", "--equations", "a+b", "--sectional").stdout,
                         "0 1\n")

    def test_front_ends_agree_whatever_the_names(self):
        found = json.loads(self.fermatml("model", *CUBIC, "--seed", 2**63, "--sectional", "--format", "json").stdout)
        self.assertIs(found["proved"], False)
        sectional = self.fermatml("sectional", 3, 4, "--coefficients", "1,2,-1,1").stdout.split()
        expected = [",".join(map(str, row)) for row in [
            [found["ml_degree"], found["dimension"], found["degree"], 0, found["seed"], *found["primes"]],
            found["sectional"], found["bidegree"], sectional, sectional, sectional]]
        self.assertEqual(results(self.singular(f"""fermatOption("seed", "{2**63}");
            ring R = 0, (x3, l(1)(2), @t, x0), (wp(2, 1), ls);
            ideal J = x3*@t - l(1)(2)^2, 0, l(1)(2)*x0 - 1/3*@t^2, x3*x0 - l(1)(2)*@t/3;
            string(modelReport(J)); string(modelSectional(J)); string(modelBidegree(J, "solver", "singular"));
            poly f = x3^4 + 2*l(1)(2)^4 - @t^4 + x0^4;
            string(fermatSectional(3, 4, "coefficients", intvec(1, 2, -1, 1)));
            string(modelSectional(f)); string(modelSectional(f, "no-recognition"));""")), expected)
        self.assertEqual(results(self.macaulay2("""show' = L -> print demark(",", toString \\ flatten L);
            R = QQ[x3, l_(1,2), t', x0, Degrees => {2, 1, 5, 1}];
            J = ideal(x3*t' - l_(1,2)^2, 0, l_(1,2)*x0 - 1/3*t'^2, x3*x0 - l_(1,2)*t'/3);
            H = MLreportModel(J, ModelSeed => 2^63);
            show' {H#"ml_degree", H#"dimension", H#"degree", if H#"proved" then 1 else 0, H#"seed", H#"primes"}
            show' sectionalMLdegModel J; show' MLbidegreeModel(J, Strategy => "singular")
            f = ideal(x3^4 + 2*l_(1,2)^4 - t'^4 + x0^4);
            show' sectionalMLdegFermat(3, 4, DiagonalCoefficients => {1, 2, -1, 1})
            show' sectionalMLdegModel f; show' sectionalMLdegModel(f, RecognizeDiagonal => false)""")), expected)

    def test_a_proof_has_no_remark(self):
        done = self.fermatml("model", "--file", "-", "--format", "json", stdin=None,
                             input="x, y, z\r\n0\r\n4*x^5+4*y^5-z^5\r\n")
        self.assertEqual(json.loads(done.stdout),
                         {"ml_degree": "27", "dimension": 1, "degree": "5", "proved": True, "seed": "0", "primes": [],
                          "certified": 27, "complete": True})
        self.assertEqual(done.stderr, "")

    def test_reads_what_the_hosts_print(self):
        ideal = "ring R = 0, (a, b, c, d), dp; ideal I = ac - b2, bd - 1/3c2, ad - 1/3bc;"
        printed = [("a,b,c,d", self.singular(ideal + show)) for show in ("I;", "print(I);", "short = 0; string(I);")]
        printed.append(self.macaulay2("""R = QQ[p_(0,0)..p_(1,1)]; (a, b, c, d) = toSequence gens R;
            print toString gens R; print toString ideal(%s)""" % CUBIC[3]).splitlines())
        for names in ("a..d", "p_(0,0)..p_(1,1)", "y_9..y_12"):
            printed.append(self.macaulay2(f"""R = QQ[{names}]; (a, b, c, d) = toSequence gens R; printWidth = 30;
                print toString gens R; print ideal(123/1000 * {{{CUBIC[3]}}})""").split("\n", 1))
        session = self.run_program(["M2", "-q", "--silent", "--no-readline", "--no-prompts"], stdin=None,
                                   input=f"R = QQ[a..d];\nideal({CUBIC[3]})\n").stdout
        self.assertIn(" : Ideal of R", session)
        printed.append(("a,b,c,d", session.split("\n\n", 1)[1]))
        expected = self.fermatml("model", *CUBIC, "--format", "json").stdout
        for variables, equations in printed:
            self.assertEqual(self.fermatml("model", "--variables", variables, "--equations", equations,
                                           "--format", "json").stdout, expected, equations)

    def test_a_displayed_polynomial_is_read_as_its_string_is(self):
        text = self.macaulay2("""setRandomSeed 1;
            for names in {a..d, p_(0,0)..p_(1,1), y_9..y_12, (foo, x_1, bar, z2)} do for k to 4 do (
                R = QQ[names]; printWidth = 25 + 17 * k;
                f = sum(6, i -> (-1)^i * random(1, 3000) / random(1, 10^k) * product(2 + 3 * k, j -> R_(random 4)));
                print toString gens R; print toString ideal f; print ideal f; print "==")""")
        shown = [block.split("\n", 2) for block in text.removesuffix("==").removesuffix("==\n").split("==\n")]
        self.assertEqual(len(shown), 20)
        for variables, *spellings in shown:
            first, second = (self.fermatml("model", "--variables", variables, "--equations", spelling,
                                           "--data", "2,3,5,7").stdout for spelling in spellings)
            self.assertEqual(first, second, spellings[1])


class Equations(HostTest):
    def test_hosts_find_the_estimate(self):
        """For Hardy-Weinberg and the data 2, 3, 5, an allele has the frequency 7/20."""
        written = [self.fermatml("model", "--variables", "a,b,c", "--equations", "b^2-4*a*c", "--data", "2,3,5",
                                 "--format", dialect).stdout for dialect in ("singular", "m2")]
        self.assertEqual(results(self.singular(written[0] + """reduce(x(0), std(I));
            ring T = 0, (l(1), b, c), lp; def S = modelEquations(b^2 - 4*l(1)*c, "2,3,5"); nameof(basering);
            setring S; varstr(S); reduce(l(1), std(EQUATIONS));""")), ["49/400", "T", "l(1),b,c,ll(1)", "49/400"])
        self.assertEqual(results(self.macaulay2(written[1] + """print toString(x_0 % I)
            T = QQ[l_1, b, c]; J = likelihoodEquationsModel(ideal(b^2 - 4*l_1*c), {2, 3, 5});
            print(ring b === T); print toString gens ring J; print toString((ring J)_0 % J)""")),
                         ["49/400", "true", "{l_1, b, c, ll_1}", "49/400"])

    def test_msolve_solves_them(self):
        (self.folder / "in.ms").write_text(self.fermatml(
            "model", "--file", MODELS / "twisted-cubic.ms", "--data", "2,3,5,7", "--format", "msolve").stdout)
        self.assertRegex(self.run_program(["msolve", "-f", "in.ms", "-P", "2"]).stdout, r"\A\[0, \[0,\s+\d+,\s+3,")


class Refusals(HostTest):
    def test_command(self):
        (self.folder / "p.ms").write_text("a,b,c\n65521\nb^2-4*a*c\n")
        (self.folder / "bare.ms").write_text("a,b,c\nb^2-4*a*c,\na\n")
        for words, status, cause in [
                (["--file", "p.ms"], 2, "finite field"), (["--file", "bare.ms"], 2, "characteristic"),
                (["--file", "absent.ms"], 2, "cannot read"), (["--file", "/dev/zero"], 3, "MiB"),
                (["--variables", "a,b"], 2, "either"), ([*CUBIC, "--file", "p.ms"], 2, "either"),
                ([*CUBIC, "--sectional", "--bidegree"], 2, "only one"), ([*CUBIC, "--data", "1,2"], 2, "length"),
                ([*CUBIC[:3], "(a*d-b*c)^2"], 2, "not reduced")]:
            done = self.fermatml("model", *words, status=status)
            self.assertEqual(done.stdout, "")
            self.assertIn(cause, done.stderr)

    def test_singular(self):
        cases = [("ring R = 32003, (a, b, c), dp;", "finite field"),
                 ("ring R = (9, g), (a, b, c), dp;", "finite field"),
                 ("ring R = real, (a, b, c), dp;", "inexact"), ("ring R = (complex, 20, j), (a, b, c), dp;", "inexact"),
                 ("ring R = (0, t), (a, b, c), dp;", "parameters"), ("ring R = integer, (a, b, c), dp;", "field Q"),
                 ("ring S = 0, (a, b, c), dp; qring R = std(a2 - bc);", "quotient ring"),
                 ("ring T = 0, (a, b, c), dp; def R = nc_algebra(-1, 0); setring R;", "commutative"),
                 ("ring R = 0, (a, b, c), wp(2, 2, 1);", "not homogeneous")]
        text = self.singular("".join(f"{ring} ideal I = a*b - c^4;\nmodelMLdegree(I);\nkill R;\n" for ring, _ in cases))
        errors = re.findall(r"\? fermatml: .*", text)
        self.assertEqual(len(errors), len(cases), text)
        for error, (_, cause) in zip(errors, cases):
            self.assertIn(cause, error)

    def test_macaulay2(self):
        cases = [("ZZ/32003[a, b, c]", "finite field"), ("RR_53[a, b, c]", "inexact"),
                 ("frac(QQ[t])[a, b, c]", "parameters"), ("QQ[t][a, b, c]", "parameters"),
                 ("QQ[a, b, c]/(a^2 - b*c)", "quotient ring"), ("QQ[a, b, c, SkewCommutative => true]", "commutative"),
                 ("QQ[a, b, c, Degrees => {2, 2, 1}]", "not homogeneous")]
        script = "".join(f"R = {ring};\nMLdegModel ideal(a*b - c^4)\n" for ring, _ in cases)
        text = self.run_program(["M2", "-q", "--silent", "--no-debug", "--no-readline"], None, stdin=None,
                                input=f"{TREE.macaulay2_loader()};\n{script}", stderr=subprocess.STDOUT).stdout
        errors = re.findall(r"error: .*", text)
        self.assertEqual(len(errors), len(cases), text)
        for error, (_, cause) in zip(errors, cases):
            self.assertIn(cause, error)


class Stopping(HostTest):
    """With the default solver, which is msolve where that is installed, and with libsingular."""

    SOLVERS = [["--solver", "auto"], ["--solver", "singular"]]

    def test_ctrl_c(self):
        for solver in self.SOLVERS:
            with subprocess.Popen([TREE.command, *map(str, SLOW), *solver], stderr=subprocess.DEVNULL) as command:
                workers = busy_workers(command.pid)
                command.send_signal(signal.SIGINT)
                self.assertEqual(command.wait(), 130)
            wait_until(lambda: not any(map(running, workers)))

    def test_timeout(self):
        for solver in self.SOLVERS:
            self.assertIn("time limit", self.fermatml(*SLOW, *solver, "--timeout", 0.3, status=3).stderr)

    def test_memory(self):
        for solver in self.SOLVERS:
            self.assertIn("out of memory", self.fermatml(*SLOW, *solver, "--memory", "16M", status=3).stderr)
