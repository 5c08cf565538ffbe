"""What crosses between the engine and Singular, whatever the user's ring, names and session."""

from support.hosts import HostTest


class Boundary(HostTest):
    def test_large_coefficients_are_rounded_and_never_wrapped(self):
        self.assertEqual(self.singular("""
            ring R = real, (a, b, c), dp;
            leadcoef(fermatFiber(2, "3, 5, 1e20")[2]);
            leadcoef(fermatFiber(2, "0.3, 0.123456789012345678901, 0.5")[2]);
            ring T = (0, t), (a, b, c), dp;
            leadcoef(fermatFiber(2, "3, 5, 1e20")[2]) == number(10)^20;"""), "(1.000e+20)\n(5.000e+20)\n1\n")

    def test_coordinates_beyond_the_range_of_doubles(self):
        for digits in ("", ", 15", ", 40"):
            self.assertEqual(self.singular(f"""
                def C = fermatCriticalPoints(2, "1e-400,3,5"{digits}); setring C; SOL[1][1];"""), "0.125e-400\n")

    def test_ints_are_exact_in_any_basering(self):
        for field in ("32003", "(49, g)", "real", "(0, t)"):
            self.assertEqual(self.singular(f"""ring R = {field}, (a, b, c), dp;
                fermatPointCounts(3, list(2, 3, bigint(10)^20))[2];
                def C = fermatCriticalPoints(3, list(2, 3, 5)); setring C; size(SOL);"""), "9\n9\n")

    def test_complex_data(self):
        self.assertEqual(self.singular("""
            def A = fermatCriticalPoints(3, "1+2i, 3, -5i", 12); setring A;
            string expected = string(SOL); size(SOL);
            string(fermatCriticalPoints(3, list(1 + 2*i, 3, -5*i))) == expected;
            ring G = (0, w), x, dp; minpoly = w^2 + 1;
            def B = fermatCriticalPoints(3, list(1/2 + w, 3/2, -5/2*w), 12); setring B;
            string(SOL) == expected;"""), "9\n1\n1\n")

    def test_multiple_points_have_a_radius(self):
        self.assertEqual(self.singular("""printlevel = -1;
            def C = fermatCriticalPoints(3, intvec(1, 1, 2, 2)); setring C;
            MULT[1], RADIUS[1], MULT[26], (RADIUS[26] > 0) && (RADIUS[26] < 0.000001);
            string(fermatPointCounts(3, intvec(1, 1, 2, 2)));"""), "1 0 2 1\n30,26,30,0,26,1\n")

    def test_the_users_names_play_no_part(self):
        names = "x y d i k I SOL MULT RADIUS FORMULA MODULUS caller engine answer call field".split()
        for declaration in ("proc {}(int k) {{ return(k + 1); }}", "int {} = 7;", "intvec {} = 1, 2;"):
            script = "\n".join(declaration.format(name) for name in names) + """
                def A = fermatCorrespondence(2, 2); varstr(A);
                def B = fermatMLformula(2); varstr(B);
                def C = fermatCriticalPoints(2, intvec(2, 3, 5)); varstr(C), parstr(C);
                setring A; size(I); setring B; MODULUS, FORMULA[1][2]; setring C; size(SOL);"""
            self.assertEqual(self.singular(script),
                             "x(0),x(1),x(2),y(0),y(1),y(2)\nd\nx(0),x(1),x(2) i\n2\n6 d2+d\n6\n", declaration)

    def test_the_callers_options_stay_also_after_an_error(self):
        text = self.singular("""ring R = (0, t), (a, b, c), ls; intvec before = option(get);
            def A = fermatCorrespondence(2, 2);
            def B = fermatCorrespondence(2, 2, 91);
            def C = fermatCriticalPoints(2, "0 0 0");
            def D = fermatMLformula(1);
            option(get) == before;""")
        self.assertTrue(text.endswith("\n1\n"), text)

    def test_a_restored_session(self):
        for link in (":{} session.txt", "ssi:{} session.ssi"):
            dump, restore = f'dump("{link.format("w")}");', f'getdump("{link.format("r")}");'
            calls = '\n"is", fermatMLdegree(3, 4);\nLIB "fermatml.lib";\n"is", fermatMLdegree(4, 4);'
            self.assertEqual(self.singular(f"fermatMLdegree(3, 3); {dump}"), "30\n")
            for script in (restore + calls, "fermatMLdegree(3, 3);" + restore + calls):
                text = self.singular(script)
                self.assertRegex(text, r"(?s)is 76\n.*is 320\n", link)

    def test_verify(self):
        self.assertEqual(self.singular("""printlevel = -1; list found = fermatVerify(100, 31, 600);
            found[1] == fermatMLdegree(100, 31), found[2], found[3][1][1], found[3][1][2],
            found[3][1][3] == found[1];"""),
                         "1 2 counting done 1\n")
