"""Seeded random requests go through the command, C, Singular and Macaulay2."""

import json
import random
import re
from fractions import Fraction

from support.front_ends import FrontEndTest

SINGULAR_RINGS = [("0", 0), ("32003", 32003), ("2147483647", 2147483647), ("(0, t)", 0), ("(32003, t)", 32003),
                  ("(0, w), (a, b, c), dp; minpoly = w^2 - 2;", 0), ("(49, g)", 7),
                  ("(7, w), (a, b, c), lp; minpoly = w^2 + 1;", 7),
                  ("real", 0), ("(real, 40)", 0), ("(complex, 25, j)", 0)]
MACAULAY2_RINGS = [("QQ", 0), ("ZZ/32003", 32003), ("ZZ/2147483647", 2147483647), ("GF 49", 7),
                   ("frac(QQ[t])", 0), ("frac(ZZ/32003[t])", 32003), ("toField(QQ[w]/(w^2 - 2))", 0), ("QQ[s]", 0),
                   ("ZZ/7[s]", 7), ("RR_53", 0), ("RR_200", 0), ("CC_53", 0), ("CC_100", 0), ("RR_100[s]", 0)]


def entry(source, orders):
    """A nonzero decimal, whose denominator is prime to 7."""
    return f"{source.choice(['', '', '-'])}{source.choice([1, 2, 3, 5, 11, 1234567])}e{source.choice(orders)}"


def data(source, count, orders=(0, 0, 1, -2, 9, -12, 20, -30, 150, -150, 305, -310, 400, -400)):
    while True:
        entries = [entry(source, orders) for _ in range(count)]
        if sum(map(Fraction, entries)) != 0:
            return entries


def macaulay2_list(entries):
    return "{" + ", ".join(str(Fraction(text)) for text in entries) + "}"


def singular_list(entries):
    return "list(" + ", ".join("number(bigint({}))/number(bigint({}))".format(*Fraction(text).as_integer_ratio())
                               for text in entries) + ")"


class FrontEnds(FrontEndTest):
    def test_integers(self):
        source = random.Random(1)
        cases = []

        def add(expected, singular, macaulay2):
            cases.append((",".join(map(str, expected)), f"string({singular});",
                          f'print demark(",", toString \\ flatten flatten {{{macaulay2}}})'))

        for _ in range(12):
            n, d = source.randrange(2, 40), source.randrange(2, 10**source.choice([1, 2, 10, 20, 60]))
            add([self.result("degree", n, d)["ml_degree"]], f"fermatMLdegree({n}, bigint({d}))",
                f"MLdegFermat({n}, {d})")
            add(self.result("bidegree", n, d)["coefficients"], f"fermatBidegree({n}, bigint({d}))",
                f"MLbidegreeFermat({n}, {d})")
            add([cell["ml_degree"] for cell in self.result("table", n=f"{n}..{n + 1}", d=f"{d}..{d + 2}")["rows"]],
                f"cells(fermatMLtable({n}, {n + 1}, bigint({d}), bigint({d + 2})))",
                f"entries MLtableFermat({n}..{n + 1}, {d}..{d + 2})")
            n, d, strategy = source.randrange(2, 4), source.randrange(2, 5), source.randrange(1, 7)
            add([self.result("degree", n, d, strategy=strategy, char=32003)["ml_degree"]],
                f"fermatMLdegree({n}, {d}, {strategy}, 32003)",
                f"MLdegFermat({n}, {d}, Strategy => {strategy}, CoefficientRing => ZZ/32003)")
            m = source.randrange(2, 45)
            rows = self.result("partitions", m, d)["rows"]
            add([value for row in rows for value in [*row.pop("partition"), *row.values()]],
                f"fermatPartitions({m}, {d})", f"flatten \\ partitionTableFermat({m}, {d})")
            u = [source.choice([1, -1, 2, -2, 3, 0]) for _ in range(n)] + [5]
            text, strategy = ",".join(map(str, u)), source.choice(["auto", "groebner"])
            found = self.result("fiber", n, d, data=text, strategy=strategy)
            add([found["fiber_dimension"], found["fiber_degree"]],
                f'fermatFiberDegrees({d}, intvec({text}), "{strategy}")[3]',
                f'(H = fiberDegreesFermat({n}, {d}, {{{text}}}, Strategy => "{strategy}"))#"fiber_dimension", '
                'H#"fiber_degree"')
            if sum(u) == 0:
                continue
            found = self.result("points", n, d, data=text, summary=True)
            keys = ["ml_degree", "distinct", "with_multiplicity", "on_arrangement", "certified"]
            add([*map(found.get, keys), int(found["proved"])], f'fermatPointCounts({d}, "{text}")',
                f'(H = pointCountsFermat({n}, {d}, "{text}"); apply({json.dumps(keys)[1:-1].join("{}")}, k -> H#k)), '
                'if H#"proved" then 1 else 0')
        found = self.result("verify", 100, 31, budget=600)
        add([found["ml_degree"], found["witnesses"]], "delete(fermatVerify(100, 31, 600), 3)",
            '(H = verifyFermat(100, 31, 600))#"ml_degree", H#"witnesses"')
        expected, singular, macaulay2 = map(list, zip(*cases))
        singular[0] = ("proc cells(bigintmat T) { return(list(T[1, 1], T[1, 2], T[1, 3], T[2, 1], T[2, 2], T[2, 3])); }"
                       + singular[0])
        for lines in self.in_hosts(singular, macaulay2):
            self.assertEqual(lines, expected)

    def test_diagonal_hypersurfaces(self):
        source = random.Random(6)
        expected, singular, macaulay2 = [], [], []
        for k in range(8):
            n, d = source.choice([(2, 2), (2, 3), (2, 5), (3, 2), (3, 3)])
            c = ",".join(source.choice(["1", "-1", "4", "-4", "1/2", "16"]) for _ in range(n)) + ",-1"
            u = ",".join(map(str, source.sample(range(1, 50), n + 1)))
            given = {"coefficients": c}
            expected.append(",".join(map(str, [
                self.result("degree", n, d, **given)["ml_degree"],
                *self.result("bidegree", n, d, **given)["coefficients"],
                self.result("verify", n, d, budget="600.5", **given)["ml_degree"],
                self.result("fiber", n, d, data=u, **given)["fiber_degree"],
                *[self.result("points", n, d, data=u, summary=True, **given)["distinct"]] * 4])))
            pair = f'"coefficients", "{c}"'
            singular.append(
                f'ring R{k} = 0, x(0..{n}), dp; def C{k} = fermatCriticalPoints({d}, "{u}", {pair}); '
                f'string(diagonalMLdegree({d}, list({c}))) + "," + string(fermatBidegree({n}, {d}, {pair})) + "," + '
                f'string(list(fermatVerify({n}, {d}, "600.5", {pair})[1], '
                f'fermatFiberDegrees({d}, "{u}", {pair})[3][2], '
                f'fermatPointCounts({d}, "{u}", {pair})[2], countIn(C{k}), '
                f'mult(std(fermatFiber({d}, "{u}", {pair}))), mult(std(fermatGenericFiber({d}, {pair})))));')
            option = f"DiagonalCoefficients => {{{c}}}"
            macaulay2.append(
                f'print demark(",", toString \\ flatten {{MLdegDiagonal({d}, "{c}"), '
                f'MLbidegreeFermat({n}, {d}, {option}), (verifyFermat({n}, {d}, 600.5, {option}))#"ml_degree", '
                f'(fiberDegreesFermat({n}, {d}, {{{u}}}, {option}))#"fiber_degree", '
                f'(pointCountsFermat({n}, {d}, {{{u}}}, {option}))#"distinct", '
                f"#criticalPointsFermat({n}, {d}, {{{u}}}, {option}), "
                f"degree fiberLikelihoodCorrespondenceFermat({n}, {d}, {{{u}}}, {option}), "
                f"degree genericFiberLikelihoodCorrespondenceFermat({n}, {d}, {option})}})")
        singular[0] = "proc countIn(def C) { setring C; return(size(SOL)); }\n" + singular[0]
        for lines in self.in_hosts(singular, macaulay2):
            self.assertEqual(lines, expected)

    def test_estimates(self):
        source = random.Random(7)
        expected, singular, macaulay2 = [], [], []
        for k, digits in enumerate([7, 15, 16, 40, 300] * 3):
            d, c = source.choice([2, 3, 10]), ",".join(["1", "-1", *source.sample(["1", "-1", "3", "-1/2"], 2)])
            u = ",".join(text.lstrip("-") for text in data(source, 4, (0, 0, 0, 1, -30, -400) if k % 2 else (0, 1)))
            (self.folder / f"{k}.csv").write_text(f"site,a,b,c,d\n{k}th,{u}\n")
            fit = self.result("mle", 3, d, coefficients=c, data=u, digits=digits + 5)
            expected.append((digits, [Fraction(number) for number in [
                *fit["estimate"] * 2, fit["log_likelihood"], fit["deviance"], fit["p_value"], fit["unique"]]]))
            singular.append(
                f'ring Q{k} = 0, x, dp; def R{k} = diagonalMLE({d}, list({c}), "{u}", {digits}); setring R{k}; '
                f'list row = diagonalFitFile({d}, "{c}", "{k}.csv")[1]; '
                f'if ((row[7] == "{k}th") && (string(delete(row, 7)) == string(diagonalFit({d}, "{c}", "{u}")))) '
                '{ string(SOL + list(row[1..5])); }')
            options = f"Precision => {digits * 10 // 3 + 1}"
            macaulay2.append(
                f'row = first fitFileDiagonal({d}, "{c}", "{k}.csv", {options}); if row#"label" == "{k}th" then '
                f'print demark(",", toExternalString \\ (MLEDiagonal({d}, {{{c}}}, "{u}", {options}) | '
                'row#"estimate" | {row#"log_likelihood", row#"deviance", row#"p_value", '
                'if row#"unique" then 1 else 0}))')
        for lines in self.in_hosts(singular, macaulay2):
            for line, (digits, numbers) in zip(lines, expected):
                self.assert_close(line, numbers, Fraction(2, 10**(digits - 1)), digits)

    def test_formulas(self):
        n = 24
        expected = self.result("formula", n)["classes"][-1]["polynomial"].replace(" ", "")
        lines = self.in_hosts([f"def R = fermatMLformula({n}); setring R; short = 0; FORMULA[size(FORMULA)][2];"],
                              [f"H = MLformulaFermat {n}; print toString H#(max keys H)"])
        self.assertEqual(lines, [[expected], [expected]])

    def assert_same_points(self, line, points, tolerance, call):
        parts = [Fraction(part) for point in points for z in point["coordinates"] for part in z]
        self.assert_close(line, parts, tolerance, call)

    def test_points(self):
        source = random.Random(2)
        requests, singular, macaulay2 = [], [], []
        for k, (digits, bits) in enumerate([(None, 53), (None, 53), (None, 53), (None, 53), (None, 24), (3, 2),
                                            (1, 54), (8, 64), (15, 100), (16, 113), (40, 200), (300, 1000)] * 2):
            n, d = source.choice([(2, 2), (2, 3), (2, 4), (3, 2)])
            entries = data(source, n + 1)
            text = ",".join(entries)
            given = [singular_list(entries), macaulay2_list(entries)]
            if k % 3 == 0:
                text += f"+{entry(source, [0, -20, 30]).lstrip('-')}i"
            if k % 3 != 1:
                given = [f'"{text}"'] * 2
            requests.append((n, d, text, digits, bits))
            singular.append(
                f"ring R{k} = 0, x, dp; def C{k} = fermatCriticalPoints({d}, {given[0]}"
                f"{f', {digits}' if digits else ''}); setring C{k}; parts(SOL);")
            macaulay2.append(f"parts' criticalPointsFermat({n}, {d}, {given[1]}, Precision => {bits})")
        singular[0] = """proc parts(list found) { list all; int j, k; for (j = 1; j <= size(found); j++) {
            for (k = 1; k <= size(found[j]); k++) { all = all + list(repart(found[j][k]), impart(found[j][k])); } }
            return(string(all)); }\n""" + singular[0]
        macaulay2[0] = """parts' = P -> print demark(",", toExternalString \\ flatten apply(
            flatten(coordinates \\ P), z -> {realPart z, imaginaryPart z}))\n""" + macaulay2[0]
        for (n, d, text, digits, bits), first, second in zip(requests, *self.in_hosts(singular, macaulay2)):
            points = self.result("points", n, d, data=text, **({"digits": digits} if digits else {}))["points"]
            self.assert_same_points(first, points, Fraction(2, 10**((digits or 15) - 1)), (text, digits))
            options = {"digits": bits * 302 // 1000 + 2} if bits > 53 else {}
            points = self.result("points", n, d, data=text, **options)["points"]
            self.assert_same_points(second, points, Fraction(4, 2**bits), (text, bits))

    def test_orbits(self):
        source = random.Random(8)
        requests = [(8, 3, "2," * 8 + "2", "1," * 8 + "1")]
        for n, d in [(2, 5), (3, 3), (4, 2), (4, 3), (5, 2)]:
            requests.append((n, d, *(",".join(source.choices(pool, k=n + 1))
                                     for pool in (["1", "1", "2", "7/2"], ["1", "1", "1", "-4"]))))
        # Sizes past 2^53. A later remark would land within so long a line of Macaulay2's.
        requests.append((40, 3, "1," * 40 + "1", "1," * 40 + "1"))
        singular = [f'ring R{k} = 0, x, dp; def C{k} = fermatCriticalPoints({d}, "{u}", "orbits", "coefficients", '
                    f'"{c}"); setring C{k}; shown(ORBITS);' for k, (_, d, u, c) in enumerate(requests)]
        singular[0] = """proc shown(list found) { list all; for (int j = 1; j <= size(found); j++) {
            all = all + list(found[j][2], found[j][3], repart(found[j][1][1])); } return(string(all)); }
            """ + singular[0]
        macaulay2 = [f'print demark(",", toExternalString \\ flatten apply(criticalPointsFermat({n}, {d}, {{{u}}}, '
                     f"OnePerOrbit => true, DiagonalCoefficients => {{{c}}}), p -> "
                     "{p.cache.OrbitSize, p.cache.Multiplicity, realPart first p.Coordinates}))"
                     for n, d, u, c in requests]
        for (n, d, u, c), *lines in zip(requests, *self.in_hosts(singular, macaulay2)):
            points = self.result("points", n, d, data=u, coefficients=c, orbits=True)["points"]
            for line in lines:
                words = line.split(",")
                self.assertEqual(words[0::3], [point["orbit_size"] for point in points], u)
                self.assertEqual(words[1::3], [str(point["multiplicity"]) for point in points], u)
                self.assert_close(",".join(words[2::3]), [Fraction(point["coordinates"][0][0]) for point in points],
                                  Fraction(1, 10**13), u)

    def ideal_requests(self, source, p):
        """Small data, and data whose coefficients pass 64 bits and then the range of doubles."""
        for orders in [(0,), (0, 20, -9), (0, 400, -400)]:
            entries = [entry(source, [order]) for order in (orders * 3)[:3]]
            kind, d = source.choice(["fiber", "critical"]), source.choice([2, 3])
            flags = source.choice([{}, {"unsaturated": True}, {"affine": True}])
            yield orders, kind, d, entries, flags, {"data": ",".join(entries), "char": p, **flags}

    def test_ideals_in_every_field_of_singular(self):
        source = random.Random(3)
        for ring, p in SINGULAR_RINGS:
            script, expected = "", []
            for orders, kind, d, entries, flags, options in self.ideal_requests(source, p):
                call = (f'{"fermatFiber" if kind == "fiber" else "fermatCriticalIdeal"}({d}, "{options["data"]}"'
                        + "".join(f', "{flag}"' for flag in flags) + ")")
                script += self.output("ideal", kind, 2, d, **options)
                script += f"ring S = {ring}" + ("" if ring.endswith(";") else ", (a, b, c), dp;")
                if ring == "real" and 400 in orders:
                    script += f"\ndef J = {call};\n"
                    expected.append("cannot hold")
                else:
                    script += f"string({call}) == string(fetch(R, I)); kill R, S;\n"
                    expected.append("1")
            lines = self.singular(script).splitlines()
            self.assertEqual([re.sub(".*(cannot hold).*", r"\1", line) for line in lines[:3]], expected, ring)

    def test_ideals_over_every_ring_of_macaulay2(self):
        source = random.Random(4)
        script, expected = "", []
        for ring, p in MACAULAY2_RINGS:
            for orders, kind, d, entries, flags, options in self.ideal_requests(source, p):
                given = source.choice([macaulay2_list(entries), f'"{options["data"]}"'])
                call = (f'{"fiberLikelihoodCorrespondenceFermat" if kind == "fiber" else "criticalIdealFermat"}'
                        f'(S, {d}, {given}, Saturated => {json.dumps("unsaturated" not in flags)}, '
                        f'Dehomogenized => {json.dumps("affine" in flags)})')
                script += self.output("ideal", kind, 2, d, format="macaulay2", **options)
                script += (f"S = ({ring})(monoid[Variables => 3]);\n"
                           f'print({json.dumps(ring)} | " " | toString try ({call})_* == apply(I_*, f -> '
                           'sum(listForm f, (e, c) -> lift(c, ZZ) * S_e)) else "refused")\n')
                expected.append(f"{ring} {'refused' if ring.endswith('_53') and 400 in orders else 'true'}")
        self.assertEqual(self.macaulay2(script).splitlines(), expected)

    def test_ideals_over_rings_that_macaulay2_saturates_itself(self):
        source = random.Random(5)
        script = ""
        for ring in ["ZZ", "ZZ[s]", "ZZ/4294967311"] * 2:
            u = [source.choice([2, 3, 4, 6, -9, 10**20]) for _ in range(3)]
            script += f"""S = ({ring})(monoid[Variables => 3]); u = {macaulay2_list(u)};
                I = ideal sum(gens S, v -> v^2) + minors(3, matrix {{u, gens S, apply(gens S, v -> v^2)}});
                for given in {{u, demark(",", toString \\ u)}} do print(
                    fiberLikelihoodCorrespondenceFermat(S, 2, given, Saturated => false) == I and
                    fiberLikelihoodCorrespondenceFermat(S, 2, given) == saturate(I, sum gens S))\n"""
        self.assertEqual(self.macaulay2(script), "true\n" * 12)
