import re

from support.hosts import TREE, HostTest


class Package(HostTest):
    def test_installs_and_checks_cleanly(self):
        (self.folder / "install.m2").write_text(
            f'{TREE.macaulay2_path()} installPackage("FermatMLFast", InstallPrefix => "{self.folder}/", '
            'MakeInfo => false, RerunExamples => true); check "FermatMLFast"; print "checked"')
        done = self.run_program(["M2", "--script", "install.m2"])
        self.assertNotRegex(done.stdout + done.stderr, "warning|error|skipping")
        self.assertIn("checked", done.stdout)
        examples = list(self.folder.glob("share/doc/Macaulay2/FermatMLFast/example-output/*.out"))
        source = (TREE.prefix / "share/Macaulay2/FermatMLFast/documentation.m2").read_text()
        # Every node has one, and so has every option.
        self.assertEqual(len(examples), source.count("\nNode\n") + source.count("\ndocumentOption(") - 1)

    def test_help_from_the_database_is_that_of_the_source(self):
        script = """if FROM_SOURCE then loadPackage("FermatMLFast", Reload => true, LoadDocumentation => true);
            print(FermatMLFast#?"documentation not loaded");
            for name in {MLdegFermat, (MLtableFermat, VisibleList, VisibleList), Jobs} do
                print help name;
            for name in sort FermatMLFast#"exported symbols" do print(?name)"""
        stored, read = (self.macaulay2(script.replace("FROM_SOURCE", choice)).partition("\n")
                        for choice in ("false", "true"))
        self.assertEqual((stored[0], read[0]), ("true", "false"))
        self.assertEqual(stored[2], read[2])
        self.assertIn("o1 = 5430367540394", stored[2])

    def test_loading_twice_and_leaving_names_alone(self):
        text = self.macaulay2("""
            x = 5; point = 6; d = 7; p_0 = 8; Timeout = 9;
            print MLdegFermat(3, 3);
            loadPackage("FermatMLFast", Reload => true);
            likelihoodCorrespondenceFermat(2, 2); MLformulaFermat 2;
            print(MLdegFermat(4, 4), x, point, d, p_0)""")
        self.assertEqual(text, "30\n(320, 5, 6, 7, 8)\n")

    def test_points_hide_none_of_the_users_names(self):
        text = self.macaulay2("""
            debuggingMode = true; point = 5;
            points = criticalPointsFermat(2, 3, {1, 4, 9});
            print(point, #points, #coordinates first points);
            points = criticalPointsFermat(2, 2, {1, 4, 9});
            print(point, #points);
            debuggingMode = false;
            needsPackage "NumericalAlgebraicGeometry";
            found = first criticalPointsFermat(2, 2, {1, 4, 9}, Certification => true);
            print(instance(found, Point), found.cache.Certification)""")
        self.assertEqual(text, "(5, 9, 3)\n(5, 6)\n-- Certified points: 6 of 6.\n(true, true)\n")

    def test_errors_name_the_cause_and_macaulay2_goes_on(self):
        fiber = "fiberLikelihoodCorrespondenceFermat"
        with TREE.macaulay2_prompt() as terminal:
            for call, message in [
                    ("MLdegFermat(1, 3)", "n must be an integer of at least 2"),
                    ("MLdegFermat(3, 5/2)", "d must be an integer of at least 2"),
                    ("MLdegFermat(3.000000001, 3)", "n must be an integer"),
                    ("MLdegFermat(2^64 + 3, 3)", "out of reach"),
                    ("MLdegFermat(3, 3, Strategy => 9)", "unknown strategy"),
                    ("MLdegFermat(3, 3, CoefficientRing => ZZ/2)", "at most n + 1"),
                    ("MLdegFermat(3, 8, CoefficientRing => ZZ/7)", "divides d(d - 1)"),
                    ("MLdegFermat(6, 6, CoefficientRing => ZZ/101)", "101 is unlucky"),
                    ("MLdegFermat(3, 3, CoefficientRing => 7)", "must be a ring"),
                    (fiber + "(3, 3, {1, 2, 3})", "wrong length"),
                    (fiber + "(2, 3, {0, 0, 0})", "all zeros"),
                    (fiber + '(2, 3, "1/0, 1, 1")', "zero denominator"),
                    (fiber + '(2, 3, "1, 1, exit 0")', "not a number"),
                    (fiber + "(ZZ/7[a, b, c], 3, {1/7, 1, 1})", "divides the denominator"),
                    (fiber + '((ZZ/3[s])[a, b, c], 2, "1/3, 1, 2")', "divides the denominator"),
                    ("genericFiberLikelihoodCorrespondenceFermat(3, 7, CoefficientRing => ZZ/13)", "unlucky"),
                    (fiber + "(2, 3, {1_(ZZ/7), 1, 1})", "characteristic 7"),
                    (fiber + "(QQ[a, b], 3, {1, 2})", "too few variables"),
                    ("likelihoodCorrespondenceFermat(QQ[a..c], QQ[e..h], 3)", "same number"),
                    ("criticalPointsFermat(2, 3, {0, 0, 0})", "all zeros")]:
                terminal.ask(call, "error: .*" + re.escape(message))
                terminal.ask("MLdegFermat(4, 4)", "320")

    def test_the_commands_output_reads_back(self):
        for line, check in [
                ("fiber 3 3 --data 1/2,3,-5,6",
                 "I == fiberLikelihoodCorrespondenceFermat(R, 3, {1/2, 3, -5, 6})"),
                ("correspondence 2 3 --char 101",
                 "I == sub(likelihoodCorrespondenceFermat(2, 3, CoefficientRing => ZZ/101), vars R)"),
                ("partition 3 4 --partition 1,1,1,1", "ring I === R and I == 1")]:
            text = self.fermatml("ideal", *line.split(), "--format", "macaulay2").stdout
            self.assertEqual(self.macaulay2(f"x = y = z = 3;\n{text}print({check})"), "true\n")
