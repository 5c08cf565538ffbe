"""Models of every kind go through the command, C, Singular and Macaulay2."""

import csv
import json
import random
import re
import subprocess
from dataclasses import dataclass
from fractions import Fraction

from support.front_ends import FrontEndTest
from support.hosts import ROOT, TREE

MAPS = ROOT / "tests/data/maps"
TABLE = {row["model"]: row["ml_degree"]
         for row in csv.DictReader((ROOT / "tests/data/map-degrees.tsv").read_text().splitlines(), delimiter="\t")}
SEED = 5
NOT_A_PROOF = "a test and not a proof"


@dataclass
class Model:
    """As each front end names it. In a host, that is statements and then an expression."""
    options: dict
    singular: tuple
    macaulay2: tuple
    states: int = 0


def family(name, states=0):
    return Model({"model": name}, ("", f'"{name}"'), ("", f'"{name}"'), states)


def in_file(path):
    return Model({"file": path}, ("", f'fileModel("{path}")'), ("", f'modelInFile "{path}"'))


def equations(names, text, **options):
    return Model({"variables": names, "equations": text, **options}, (f"ring R = 0, ({names}), dp;", f"ideal({text})"),
                 (f"R = QQ[{names}];", f"ideal({text})"), names.count(",") + 1)


def functions(source, kind, names, entries):
    """In one of the ways that each host has, and in a ring with more variables than occur."""
    text = ", ".join(entries)
    fractions = re.search(r"/[(a-z]", text)
    rings = [(f"(0, {names}, spare), other, dp", "list"), (f"(0, spare, {names}), other, lp", "ideal")]
    first, _, rest = names.partition(",")
    if not fractions:
        rings += [(f"0, (spare, {names}), ds", "list"), (f"0, ({names}, spare), dp", "ideal"),
                  (f"(0, {first}), ({rest or 'spare'}), dp", "ideal")]
    ring, container = source.choice(rings)
    singular = f"{'mapModel' if kind == 'probabilities' else 'masterModel'}({container}({text}))"
    ways = [(f"frac(QQ[{names}, spare])", f"{{{text}}}"), (f"QQ[spare, {names}]", f"{{{text}}}")]
    if not fractions:
        ways += [(f"QQ[{names}, spare]", f"map(R, QQ(monoid[Variables => {len(entries)}]), {{{text}}})"),
                 (f"QQ[{first}][{rest or 'spare'}]", f"{{{text}}}")]
    field, given = source.choice(ways)
    return Model({"parameters": names, kind: text}, (f"ring R = {ring};", singular),
                 (f"R = {field};", given if kind == "probabilities" else f"masterFunctionModel {given}"), len(entries))


def from_table(source, name):
    found = re.fullmatch(r"parameters: ([^\n]*)\n(\w+):\n(.*)", (MAPS / f"{name}.model").read_text(), re.S)
    return functions(source, found[2], found[1].replace(" ", ""), [entry.strip() for entry in found[3].split(",")])


def random_functions(source, kind, fractions):
    def linear():
        a, b, c = source.sample([2, 3, 5, 7, 11, 13], 3)
        return f"({a}*s{source.choice('+-')}({b}/{source.choice([1, 4])})*t+{c})"
    entries = ["1", "s", "t", f"{linear()}{'/' if fractions else '*'}{linear()}"]
    return functions(source, kind, "s,t", entries + source.choice([[], ["s"], ["2"]]))


def varied(source):
    return [*(random_functions(source, kind, fractions)
              for kind in ("probabilities", "functions") for fractions in (False, True) for _ in range(2)),
            functions(source, "probabilities", "r,s,t", ["r*s^4", "r*s^2*t^2", "3*r*t^4"]),
            functions(source, "probabilities", "t", ["1/t", "1", "t^2"]),
            equations("a,b,c", "b^2 - 3*a*c", solver="monodromy"),
            equations("a,b,c,d", "a*c - b^2, b*d - 2*c^2, a*d - 2*b*c", solver="monodromy"),
            equations("a,b,c", "(a + 2*b - 5*c)*(b^2 - a*c)", solver="monodromy"),
            family("symmetric(3,2)", 6), family("toric([[1,1,1,1],[0,1,2,4]],[1,2,1,5])", 4)]


def joined(values):
    return ",".join(str(int(value)) if isinstance(value, bool) else str(value) for value in values)


class Hosts(FrontEndTest):
    SINGULAR = f'fermatOption("seed", {SEED});'
    MACAULAY2 = ('line = L -> print demark(",", apply(flatten flatten L, '
                 'x -> if instance(x, Boolean) then (if x then "1" else "0") else if instance(x, RR) '
                 'then toExternalString x else toString x));'
                 'parts\' = L -> flatten apply(L, z -> {realPart z, imaginaryPart z});')

    def for_each(self, cases):
        """A case is a model, statements of Singular that print a line, and a list of Macaulay2, both for M."""
        singular = [f"{model.singular[0]} def M = {model.singular[1]}; {code} kill M; if (defined(R)) {{ kill R; }}"
                    for model, code, _ in cases]
        macaulay2 = [f"{model.macaulay2[0]}\nM = {model.macaulay2[1]};\nline {code}; flush stdio"
                     for model, _, code in cases]
        singular[0] = self.SINGULAR + singular[0]
        macaulay2[0] = self.MACAULAY2 + "\n" + macaulay2[0]
        return self.in_hosts(singular, macaulay2)


class Degrees(Hosts):
    def test_a_sample_of_the_table(self):
        source = random.Random(1)
        cases = [(name, from_table(source, name)) for name in [
            "chy-6", "cegm-3-6", "dpp-3", "squared-grassmannian-2-5", "scaled-segre-2x2x2", "near-segre-2x2",
            "near-lines", "diana-linear", "reflexive-cube-3"]]
        cases += [(name, in_file(MAPS / f"{name}.model")) for name in [
            "chy-8", "tree-3-0-0-JC", "marginal-independence-3-12.13.23", "scaled-segre-3x3-special"]]
        cases += [("rank-2-3x3", family("rank(3,3,2)")), ("symmetric-rank-2-3x3", family("symmetric(3,2)")),
                  ("rank-2-3x3", family("latent([3,3],2)")), ("mixture-2-dice-2-faces-4-throws", family("dice(2,2,4)")),
                  ("binary-4-cycle", family("loglinear([2,2,2,2],[1,2],[2,3],[3,4],[1,4])")),
                  ("tree-3-0-0-JC", family("tree(JC,(a,b,c))"))]
        expected = [TABLE[name] for name, _ in cases]
        self.assertEqual([self.output("model", **model.options).strip() for _, model in cases], expected)
        for lines in self.for_each([(model, "modelMLdegree(M);", f"{{MLdegModel(M, ModelSeed => {k})}}")
                                    for k, (_, model) in enumerate(cases)]):
            self.assertEqual(lines, expected)

    def test_reports_sectional_degrees_and_bidegrees(self):
        cases, expected = [], []
        for model in varied(random.Random(2))[::2]:
            found = self.result("model", **model.options, seed=SEED, sectional=True)
            keys = ["ml_degree", "dimension", "certified", "complete", "solver"]
            expected.append(joined([*map(found.get, keys), *found["sectional"], *found["bidegree"]]))
            options = f'Strategy => "monodromy", ModelSeed => {SEED}'
            cases.append((model, 'list r = modelReport(M, "solver", "monodromy", "details"); string(list(r[1..2]) + '
                          'list(r[7..9]) + modelSectional(M, "solver", "monodromy") + modelBidegree(M)); kill r;',
                          f'{{(H = MLreportModel(M, {options}); apply({{{json.dumps(keys)[1:-1]}}}, k -> H#k)), '
                          f"sectionalMLdegModel(M, {options}), MLbidegreeModel(M, ModelSeed => {SEED})}}"))
        for lines in self.for_each(cases):
            self.assertEqual(lines, expected)

    def test_verify(self):
        cases = [(equations("a,b,c", "a^3 + b^3 - 2*c^3"), "3"), (equations("a,b,c", "b^2 - a*c"), "2"),
                 (family("rank(3,3,2)"), "1")]
        expected = [f"{self.output('model', **model.options).strip()},{witnesses}" for model, witnesses in cases]
        for lines in self.for_each([(model, "string(delete(modelVerify(M, 600), 3));",
                                     '{(H = verifyModel(M, 600))#"ml_degree", H#"witnesses"}') for model, _ in cases]):
            self.assertEqual(lines, expected)

    def test_types_and_remarks(self):
        """Repeated entries are states, a constant map is a point, and a variable that does not occur is not fixed."""
        text = self.singular("""ring R = 0, (q, s, t), dp; map phi = R, 1, s, s2;
            def v = mapMLdegree(phi); v; typeof(v); typeof(modelMLdegree("rank(2,2,1)"));
            modelPointCounts(mapModel(ideal(1, s, s, 1)), intvec(1, 2, 3, 4))[8];
            mapMLdegree(matrix(ideal(1, s, t, 2*s*t), 2, 2)); mapMLdegree(list(1, s, list(t, 1 + s), t^2));
            printlevel = -1; mapMLdegree(list(1, bigint(2))); size(modelReport("rank(2,2,1)"));""")
        expected = self.output("model", parameters="s,t", probabilities="1, s, t/(1+s), t^2").strip()
        self.assertEqual([line for line in text.splitlines() if not line.startswith("// ")],
                         ["2", "bigint", "bigint", "1", "2", expected, "1", "6"])
        self.assertEqual(text.count(NOT_A_PROOF), 5)
        self.assertNotIn("redundant", text)
        text = self.macaulay2("""R = QQ[q, s, t]; print(MLdegModel map(R, QQ[a, b, c], {1, s, s^2}) === 2)
            print (pointCountsModel({1, s, s, 1}, {1, 2, 3, 4}))#"positive"
            print MLdegModel {1, s, t/(1 + s), t^2}""")
        self.assertEqual([line for line in text.splitlines() if not line.startswith("-- ")], ["true", "1", expected])
        self.assertEqual(text.count(NOT_A_PROOF), 3)
        self.assertNotIn("redundant", text)


class Points(Hosts):
    SINGULAR = Hosts.SINGULAR + """
        proc shown(def C) { setring C; list all; int j, k; list z;
          for (j = 1; j <= size(DETAILS); j++) {
            if (string(SOL[j]) != string(DETAILS[j][1])) { ERROR("SOL differs"); }
            z = DETAILS[j]; all = all + list(z[2..5]); z = z[1] + z[6];
            for (k = 1; k <= size(z); k++) { all = all + list(repart(z[k]), impart(z[k])); } }
          return(string(all)); }
        """
    MACAULAY2 = Hosts.MACAULAY2 + """
        shown = P -> apply(P, p -> (c := p.cache; {c.Multiplicity, c.Certification, c.RealPoint, c.PositivePoint} |
            parts'(coordinates p | if c.ModelParameters === null then {} else last \\ c.ModelParameters)));"""

    def assert_same(self, line, points, digits, call):
        """As sets. Parameters are compared for the maps that are one to one."""
        words = [Fraction(re.sub(r"p\d+|[()]", "", word)) for word in line.split(",")]
        rows = [[point[key] for key in ("multiplicity", "certified", "real", "positive")]
                + [Fraction(part) for z in point["coordinates"] + (point.get("parameters") or []) for part in z]
                for point in points]
        width = len(rows[0])
        self.assertEqual(len(words), width * len(rows), call)
        compared = width if call.get("parameters") in ("s,t", "t") else 4 + 2 * len(points[0]["coordinates"])
        for at in range(0, len(words), width):
            same = [row for row in rows if all(abs(mine - theirs) <= max(map(abs, row[:compared])) / 10**(digits - 2)
                                               for mine, theirs in zip(words[at:at + compared], row))]
            self.assertEqual(len(same), 1, call)
            rows.remove(same[0])

    def test_points(self):
        source = random.Random(3)
        cases, requests = [], []
        for k, model in enumerate(varied(source)):
            u = joined(source.sample(range(1, 90), model.states)) + ("+2i" if k % 4 == 3 else "")
            digits, real = source.choice([15, 40]), k % 4 == 0
            options = {name: value for name, value in model.options.items() if name != "solver"}
            requests.append(({**options, "data": u, "digits": digits, "seed": SEED, "real": int(real)}, digits))
            word = ', "real"' if real else ""
            cases.append((model, f'shown(modelCriticalPoints(M, "{u}", {digits}{word}));',
                          f'shown criticalPointsModel(M, "{u}", Precision => {digits * 10 // 3 + 3}, '
                          f"RealPointsOnly => {json.dumps(real)}, ModelSeed => {SEED})"))
        for (options, digits), *lines in zip(requests, *self.for_each(cases)):
            options = {name: True if name == "real" else value for name, value in options.items() if value != 0}
            points = self.result("points", **options)["points"]
            for line in lines:
                self.assert_same(line, points, digits, options)

    def test_counts_for_general_and_special_data(self):
        keys = ["ml_degree", "distinct", "with_multiplicity", "on_arrangement", "certified", "proved", "real",
                "positive", "complete"]
        requests = [(family("dice(2,2,4)"), "51,18,73,25,75"), (equations("a,b,c", "b^2 - a*c"), "2,3,5"),
                    (family("toric([[1,1,1],[0,1,2]])"), "0,0,4"), (family("rank(3,3,2)"), "4,2,2,2,4,2,2,2,4")]
        expected = [joined(map(self.result("points", **model.options, data=u, summary=True, seed=SEED).get, keys))
                    for model, u in requests]
        for lines in self.for_each([
                (model, f"string(modelPointCounts(M, intvec({u})));",
                 f"(H = pointCountsModel(M, {{{u}}}, ModelSeed => {SEED}); "
                 f"apply({{{json.dumps(keys)[1:-1]}}}, k -> H#k))") for model, u in requests]):
            self.assertEqual(lines, expected)

    def test_parameters_keep_their_names(self):
        """The likelihood of independence is largest at the ratios of the margins."""
        names = joined(self.result("points", model="dice(1,2,2)", data="1,2,1")["parameter_names"])
        singular = [
            """ring R = (0, q, b), (z, a(1)), dp; def M = mapModel(list(1, a(1), b, a(1)*b));
            ring C = (complex, 20, j), x, dp;
            list d = modelCriticalPoints(M, intvec(1, 2, 3, 6), "details")[1]; string(d[7] + d[6]);""",
            "string(modelCriticalPoints(M, intvec(1, 2, 3, 4))[1]);",
            'string(modelCriticalPoints("dice(1,2,2)", "1 2 1", "details")[1][7]);']
        macaulay2 = [
            """R = frac(QQ[q, b])[z, a_1]; M = {1, a_1, b, a_1*b};
            print toString (first criticalPointsModel(M, {1, 2, 3, 6})).cache.ModelParameters""",
            "print toString coordinates first criticalPointsModel(M, {1, 2, 3, 4})",
            'print demark(",", first \\ (first criticalPointsModel("dice(1,2,2)", "1 2 1")).cache.ModelParameters)']
        self.assertEqual(self.in_hosts(singular, macaulay2), [["b,a(1),3,2", "0.12,0.18,0.28,0.42", names],
                                                              ["{b => 3, a_1 => 2}", "{.12, .18, .28, .42}", names]])

    def test_solutions_journals_and_shards(self):
        """Each front end does one shard from the same general points, and each host merges them."""
        name, u = "rank(3,4,2)", "3,1,4,15,9,2,6,5,35,8,97,93"
        self.fermatml("points", "--model", name, "--data", u, "--solutions", "details", "--seed", 9, "--shard", "1/3",
                      "--journal", "1")
        self.assertEqual(self.singular(f"""printlevel = -1; def C = modelCriticalPoints("{name}", "{u}",
            "solutions", "details", "shard", "2/3", "journal", "2");
            modelReport("{name}", "solutions", "details")[5];"""), "9\n")
        self.assertEqual(self.in_hosts(
            [f'modelMLdegree("{name}", "solutions", "own");'],
            [f'criticalPointsModel("{name}", "{u}", SolutionsFile => "details", Shard => (3, 3), JournalFile => "3");'
             f'print (MLreportModel("{name}", SolutionsFile => "own"))#"certified"']), [["26"], ["26"]])
        self.assertEqual(self.in_hosts(
            [f'modelPointCounts("{name}", "{u}", "solutions", "details", "journal", "1", "journal", "2", '
             '"journal", "3")[5];'],
            [f'print(#criticalPointsModel("{name}", "{u}", SolutionsFile => "details", '
             'JournalFile => {"1", "2", "3"}))']), [["26"], ["26"]])
        self.assertIn("3/3", self.singular(
            f'modelPointCounts("{name}", "{u}", "solutions", "details", "journal", "1", "journal", "2");'))


class Refusals(FrontEndTest):
    def assert_errors(self, errors, cases):
        self.assertEqual(len(errors), len(cases), errors)
        for error, (call, cause) in zip(errors, cases):
            self.assertIn(cause, error, call)

    def test_singular(self):
        ring = "ring R = 0, (s, t), dp; "
        cases = [
            ("mapMLdegree(list(1, 2));", "no basering"),
            ("ring R = 32003, s, dp; mapMLdegree(list(1, s));", "finite field"),
            ("ring R = (7, s), t, dp; mapMLdegree(list(1, s));", "finite field"),
            ("ring R = real, s, dp; mapMLdegree(list(1, s));", "inexact"),
            ("ring R = (complex, 20, j), s, dp; masterModel(list(1, s));", "inexact"),
            ("ring R = (0, w), s, dp; minpoly = w^2 + 1; mapMLdegree(list(w, s));", "extension"),
            ("ring R = integer, s, dp; mapMLdegree(list(1, s));", "field Q"),
            (ring + "qring Q = std(s2 - t); mapMLdegree(list(s, t));", "quotient ring"),
            (ring + "mapMLdegree(ideal(s, 0, 1));", "probability 2 is zero"),
            (ring + "mapMLdegree(ideal(s, t, 0));", "probability 3 is zero"),
            (ring + "mapMLdegree(list(s, -s));", "sum"),
            (ring + "mapMLdegree(list(s, list(t, 0)));", "division by zero"),
            (ring + "mapMLdegree(list());", "empty"),
            (ring + "mapMLdegree(s);", "not poly"),
            (ring + 'mapMLdegree(list(s, "t"));', "entry 2"),
            (ring + "mapMLdegree(list(s, list(1, t, s)));", "entry 2"),
            (ring + "mapMLdegree(list(1, s^2000));", "out of reach"),
            (ring + "modelMLdegree(list(s, t));", "mapModel"),
            (ring + 'mapMLdegree(list(s, t), "solver", "singular");', "only monodromy"),
            (ring + 'mapMLdegree(list(s, t), "solutions");', "must follow"),
            (ring + 'mapMLdegree(list(s, t), "real");', "unknown option"),
            ('modelMLdegree("ranks(3,3,2)");', "ranks"),
            ('modelMLdegree(fileModel("absent"));', "cannot read"),
            ('modelMLdegree("rank(3,3,2)", "solutions", "script.sing");', "script.sing"),
            ('modelCriticalPoints("rank(2,2,1)", intvec(1, 2, 3));', "wrong length"),
            ('modelCriticalPoints("rank(2,2,1)", intvec(1, 2, 3, 4), 0);', "digits")]
        text = self.singular("".join(f"{call}\nif (defined(R)) {{ kill R; }}\n" for call, _ in cases))
        self.assert_errors(re.findall(r"\? fermatml: .*", text), cases)

    def test_macaulay2(self):
        ring = "QQ[s, t]; "
        cases = [
            ("ZZ/32003[s]; MLdegModel {1, s}", "finite field"),
            ("frac(ZZ/7[s]); MLdegModel {1, 1/s}", "finite field"),
            ("RR_53[s]; MLdegModel {1, s}", "inexact"),
            ("(toField(QQ[w]/(w^2 + 1)))[s]; MLdegModel {w, s}", "quotient ring"),
            ("R = QQ[s, t]/(s^2 - t); masterFunctionModel {s, t}", "quotient ring"),
            ("QQ[s, t, SkewCommutative => true]; MLdegModel {s, t}", "commutative"),
            ("S = QQ[s]; MLdegModel map(S, QQ[a, b]/(a - b), {s, s})", "quotient ring"),
            ("QQ[s]; QQ[t]; MLdegModel {s, t}", "one ring"),
            (ring + "MLdegModel {s, 0, 1}", "probability 2 is zero"),
            (ring + "MLdegModel {s, -s}", "sum"),
            (ring + "MLdegModel {s, 0.5}", "inexact"),
            (ring + 'MLdegModel {s, "t"}', "entry 2"),
            (ring + "MLdegModel {1, s^2000}", "out of reach"),
            (ring + "MLdegModel matrix {{s, t}}", "Matrix"),
            (ring + 'MLdegModel({s, t}, Strategy => "singular")', "only monodromy"),
            (ring + "MLdegModel({s, t}, SolutionsFile => true)", "must be a string"),
            ("MLdegModel {}", "empty"),
            ('MLdegModel "ranks(3,3,2)"', "ranks"),
            ('MLdegModel modelInFile "absent"', "cannot read"),
            ('criticalPointsModel("rank(2,2,1)", {1, 2, 3})', "wrong length"),
            ('criticalPointsModel("rank(2,2,1)", {1, 2, 3, 4}, Shard => (3, 2))', "shard")]
        script = "".join(f"{call}\n" for call, _ in cases)
        text = self.run_program(["M2", "-q", "--silent", "--no-debug", "--no-readline"], None, stdin=None,
                                input=f"{TREE.macaulay2_loader()};\n{script}", stderr=subprocess.STDOUT).stdout
        self.assert_errors(re.findall(r"error: .*", text), cases)
