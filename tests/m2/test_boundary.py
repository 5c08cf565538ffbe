"""What crosses between the engine and Macaulay2, whatever the user's ring, and from tasks too."""

from harness.hosts import descendants
from support.hosts import LONG_D, LONG_N, TREE, HostTest, busy_workers, wait_until

FIBER = "fiberLikelihoodCorrespondenceFermat"
GENERIC = "genericFiberLikelihoodCorrespondenceFermat"
THREADS = ("allowableThreads = 4; W = apply(4, i -> schedule(() -> nanosleep 10^8)); "
           "while not all(W, isReady) do nanosleep 10^7;")


class Boundary(HostTest):
    def test_constants_of_any_ring_are_numbers(self):
        self.assertEqual(self.macaulay2(f"""needsPackage "NAGtypes"
            S = RR[a, b, c];
            print({FIBER}(S, 3, {{2_S, 3_S, 0.5_S}}) == {FIBER}(S, 3, {{4, 6, 1}}));
            print({FIBER}(S, 3, {{pi, 2, 3}}) == {FIBER}(S, 3, "3.141592653589793, 2, 3"));
            S = CC[a, b, c];
            print(leadCoefficient ({FIBER}(S, 3, {{2, 3, ii}}, Saturated => false))_1 ^ 2 == -1);
            expected = coordinates \\ criticalPointsFermat(2, 3, {{1/2, 3, 5}});
            for K in {{frac(QQ[w]), frac(ZZ[w]), QQ[s][t], toField(QQ[w]/(w^2 - 2)), RR[s]}} do
                print(coordinates \\ criticalPointsFermat(2, 3, {{1_K, 6_K, 10}}) == expected);
            K = frac(QQ[w]);
            print(coordinates \\ criticalPointsFermat(2, 3, {{(1/2)_K, 3, 5}}) == expected);
            print MLdegFermat(3, 4, Timeout => 121/2)"""), "true\n" * 9 + "76\n")

    def test_complex_data(self):
        self.assertEqual(self.macaulay2("""needsPackage "NAGtypes"
            expected = coordinates \\ criticalPointsFermat(2, 3, "0.1+2i, 3, -i");
            G = QQ[i]/(i^2 + 1); F = toField G;
            print(#expected);
            for u in {{0.1 + 2*ii, 3, -ii}, {1/10 + 2*G_0, 3, -G_0}, {1/10 + 2*promote(G_0, F), "3", -ii}} do
                print(coordinates \\ criticalPointsFermat(2, 3, u) == expected)"""), "9\n" + "true\n" * 3)

    def test_large_numbers_cross_exactly(self):
        degree = self.fermatml("degree", 100000, 3).stdout.strip()
        self.assertEqual(self.macaulay2(f"""print MLdegFermat(100000, 3);
            S = QQ[a, b, c];
            for u in {{2^63 - 1, 2^63, -2^63, -2^63 - 1, 10^40 + 1, -3^200}} do print(
                ({FIBER}(S, 2, {{u, 1, 0}}, Saturated => false))_1
                % det matrix {{{{u, 1, 0}}, gens S, {{a^2, b^2, c^2}}}})
            """), degree + "\n" + "0\n" * 6)

    def test_multiple_points_have_a_radius(self):
        text = self.macaulay2("""needsPackage "NAGtypes"
            p = last criticalPointsFermat(3, 3, {1, 1, 2, 2});
            r = p.cache.ErrorBoundEstimate;
            print(p.cache.Multiplicity, p.cache.Certification, 0 < r and r < 1e-6)""")
        self.assertTrue(text.endswith("(2, true, true)\n"), text)

    def test_what_cannot_be_done_is_refused_by_name(self):
        with TREE.macaulay2_prompt() as terminal:
            for call, message in [
                    (f"{FIBER}(2, 3, {{1 + ii, 2, 3}}, CoefficientRing => CC)", "would be unreliable"),
                    ("criticalIdealFermat(2, 2, {ii, 0, 3}, CoefficientRing => CC_100)", "would be unreliable"),
                    (f"K = RR[s]; {FIBER}(K[a, b, c], 2, {{s, 2, 3}})", "would be unreliable"),
                    (f"{FIBER}(2, 3, {{pi, 2, 3}})", "and pi does not"),
                    ("criticalPointsFermat(2, 3, {pi, 2, 3})", "pi is not; give a decimal"),
                    ("criticalPointsFermat(2, 3, {1/0., 2, 3})", "must be finite"),
                    ("fiberDegreesFermat(2, 3, {1, 2, ii})", "is not real"),
                    (f'{FIBER}(RR[a, b, c], 2, "1e400, 2, 3")', "cannot hold"),
                    (f"{FIBER}(CC[a, b, c], 2, {{1e-400, ii, 3}}, Saturated => false)", "cannot hold"),
                    (f'{FIBER}(2, 2, "1/4294967311, 2, 3", CoefficientRing => ZZ/4294967311)', "divides the denom"),
                    (f"{GENERIC}((ZZ/7[s])[a, b, c, e], 4)", "7 is unlucky"),
                    (f"{GENERIC}((ZZ/7[s][t])[a, b, c, e], 4)", "7 is unlucky"),
                    (f"{GENERIC}(3, 4, CoefficientRing => ZZ/7[s]/(s^2))", "7 is unlucky"),
                    (f"{GENERIC}(3, 4, CoefficientRing => GF 49)", "7 is unlucky")]:
                terminal.ask(call, "error: .*" + message)

    def test_ideals_over_the_integers_follow_their_definition(self):
        self.assertEqual(self.macaulay2(f"""S = ZZ[a, b, c, e];
            equations = u -> ideal(a^2+b^2+c^2+e^2) + minors(3, matrix {{u, gens S, {{a^2, b^2, c^2, e^2}}}});
            for u in {{{{2, 3, 5, 7}}, "2,3,5,7", "1, 3/2, 2.5, 3.5", {{1, 3/2, 2.5, "7/2"}}}} do
                print({FIBER}(S, 2, u, Saturated => false) == equations {{2, 3, 5, 7}});
            print(numgens {GENERIC}(S, 2, Saturated => false) == 5);
            print(partitionIdealFermat(S, {{2, 2}}, 3, Saturated => false) == ideal(2*a^3 + 2*b^3))"""), "true\n" * 6)

    def test_a_generic_fiber_in_a_large_characteristic_says_what_is_not_proved(self):
        self.assertEqual(self.macaulay2(f"print degree {GENERIC}(2, 3, CoefficientRing => ZZ/4294967311)"),
                         "-- the points of this fiber are not proved distinct in characteristic 4294967311\n9\n")

    def test_first_calls_in_parallel_tasks(self):
        self.assertEqual(self.macaulay2(THREADS + """
            T = apply(toList(2..5), n -> schedule(() -> #criticalPointsFermat(n, 3, apply(n + 1, k -> (k+1)^2 + 1))));
            while not all(T, isReady) do nanosleep 10^7;
            print(taskResult \\ T);
            P = criticalPointsFermat(2, 3, {2, 3, 5});
            print(#coordinates first P)"""), "{9, 30, 95, 293}\n3\n")

    def test_parallel_tasks_leave_the_names_at_the_prompt_alone(self):
        with TREE.macaulay2_prompt() as terminal:
            terminal.ask(THREADS + "mine = 7000; 6 * mine", "42000")
            terminal.ask("T = apply(4, i -> schedule(() -> for k to 19 do MLtableFermat(2..20, 2..20))); "
                         "while not all(T, isReady) do nanosleep 10^7; 6 * 7001", "42006")
            self.assertIn("=ZZ25", terminal.ask('print("=" | toString class mine | toString(5 * 5))', r"=\w+25"))

    def test_a_task_gets_the_values_that_the_main_thread_gets(self):
        (self.folder / "rows.csv").write_text('"a ""b"" \\u0041\t\x1f=>}é",30,41,29\n,1,2,3\n', encoding="utf-8")
        text = self.macaulay2(THREADS + f"""needsPackage "NAGtypes";
            S = QQ[a, b, c];
            contentsOf = P -> apply(P, p -> (coordinates p, pairs p.cache));
            calls = {{() -> MLdegFermat(3000, 3), () -> MLtableFermat(2..5, 2..5), () -> partitionTableFermat(4, 4),
                () -> gens {FIBER}(S, 3, {{1/2, -3, 10^60}}), () -> fiberDegreesFermat(3, 3, {{1/3, -1/3, 2, -2}}),
                () -> contentsOf criticalPointsFermat(3, 3, {{1, 1, 2, 2}}, Precision => 200),
                () -> contentsOf criticalPointsFermat(2, 3, "1+2i, 1e-400, -3"),
                () -> contentsOf criticalPointsFermat(2, 3, "1, -1, 1e-40"),
                () -> pointCountsFermat(2, 3, "1/2+2i, 1e-30, -3e30"),
                () -> fitFileDiagonal(2, {{1, 1, -1}}, "rows.csv")}};
            for call in calls do (
                t := schedule call; while not isReady t do nanosleep 10^7;
                print(taskResult t === call()))""")
        self.assertEqual([line for line in text.splitlines() if not line.startswith("-- ")], ["true"] * 10)

    def test_a_task_can_be_cancelled_and_takes_no_signal_of_the_main_thread(self):
        with TREE.macaulay2_prompt() as terminal:
            pid = terminal.process.pid
            terminal.ask(THREADS + f"t = schedule(() -> MLdegFermat({LONG_N}, {LONG_D}, Strategy => 6, Jobs => 2)); "
                         "6 * 7000", "42000")
            busy_workers(pid)
            terminal.ask("try (alarm 1; while true do 1) else 6 * 7001", "42006")
            busy_workers(pid)
            terminal.ask("cancelTask t; while not isCanceled t do nanosleep 10^7; 6 * 7002", "42012")
            wait_until(lambda: not descendants(pid))
            terminal.ask("MLdegFermat(6, 6, Strategy => 6)", "55482")
