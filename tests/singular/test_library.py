import re
from pathlib import Path

from support.hosts import ROOT, HostTest

LIBRARY = (ROOT / "singular/fermatml.lib").read_text()
PROCEDURES = re.findall(r"^proc (\w+)", LIBRARY, re.M)


class Library(HostTest):
    def assert_all_true(self, name, count):
        script = (Path(__file__).parent / name).read_text().replace('LIB "fermatml.lib";', "")
        self.assertEqual(self.singular(script), "1\n" * count)

    def test_degrees_and_points(self):
        self.assert_all_true("degrees.tst", 54)

    def test_ideals(self):
        self.assert_all_true("ideals.tst", 242)

    def test_every_procedure_has_help_and_an_example(self):
        self.assertEqual(re.findall(r"^(\w+)\(.*\); +\w", LIBRARY.split('";\n')[2], re.M), PROCEDURES)
        for name in PROCEDURES:
            text = self.singular(f'system("--browser", "builtin"); help {name}; example {name};')
            for heading in ("USAGE:", "RETURN:", f"EXAMPLE: example {name};", "\nEXAMPLE:\n"):
                self.assertIn(heading, text)
            self.assertNotIn("   ? ", text)

    def test_loading_twice(self):
        text = self.singular('fermatMLdegree(3, 3); LIB "fermatml.lib"; fermatMLdegree(4, 4);')
        self.assertEqual(re.sub(r"// \*\* redefining.*\n", "", text), "30\n320\n")

    def test_errors_name_the_cause_and_singular_goes_on(self):
        ring = "ring R = 7, (a, b, c), dp; "
        for call, message in [
                ("fermatMLdegree(1, 3);", "n must be an integer of at least 2"),
                ("ring R = 0, x, dp; fermatMLdegree(3, 5/2);", "d must be an integer of at least 2"),
                ('fermatMLdegree("3; exit", 3);', "n must be an integer"),
                ("fermatMLdegree(3, 3, 9);", "unknown strategy"),
                ("fermatMLdegree(3, 3, 6, 91);", "composite"),
                ("fermatMLdegree(5, 3, 6, 5);", "at most n + 1"),
                ("fermatMLdegree(3, 8, 6, 7);", "divides d(d - 1)"),
                ("fermatMLdegree(6, 6, 6, 101);", "101 is unlucky"),
                ("fermatMLdegree(1000000000, 3);", "reach"),
                ("fermatMLdegree(2, 10^10);", "write it as a bigint"),
                ("fermatFiberDegrees(3, list(2^32 + 7, 3, -7, 5));", "write it as a bigint"),
                ("ring R = (complex, 20, i), x, dp; fermatCriticalPoints(3, list(1/3, 1, 1));", "rounded"),
                ("ring R = real, (a, b, c), dp; fermatFiber(3, list(1/3, 1, 1));", "rounded"),
                ("ring R = 0, (a, b, e), dp; fermatFiber(2, list(1, 2, 2*e^3));", "not a number"),
                ("ring R = 7, (x(0..3)), dp; fermatGenericFiber(4);", "7 is unlucky"),
                ("ring R = (0, t), (a, b, c), dp; degBound = 5; fermatFiber(4, list(t, 1, 2));", "degBound"),
                ('ring R = (complex, 20, i), x, dp; fermatCriticalPoints(3, "1 2 5", 60);', "only 20 digits"),
                (ring + "number q = 10; fermatMLdegree(3, q);", "a number modulo 7"),
                (ring + "fermatPartitionIdeal(4, 4);", "partition must have at least 2 parts"),
                ("fermatCorrespondence(2, 2, 91);", "composite"),
                ("fermatSpecialFiber(3);", "no basering"),
                ("ring R = 0, (a, b), dp; fermatSpecialFiber(3);", "too few variables"),
                ("ring R = integer, (a, b, c), dp; fermatSpecialFiber(3);", "over a field"),
                (ring + "fermatFiber(3, intvec(1, 2, 3, 4));", "too few variables"),
                (ring + "fermatFiber(3, intvec(1, 2));", "wrong length"),
                (ring + "fermatFiber(3, intvec(0, 7, 0));", "all zeros"),
                (ring + 'fermatFiber(3, "1/0, 1, 1");', "zero denominator"),
                (ring + 'fermatFiber(3, "1/7, 1, 1");', "divides the denominator"),
                (ring + "fermatFiber(3, list(a, 1, 1));", "not a number"),
                (ring + 'fermatSpecialFiber(3, "fast");', "unknown option"),
                (ring + "fermatPartitionIdeal(intvec(1, 1, 1, 1), 4);", "too few variables"),
                ("fermatCriticalPoints(3, intvec(0, 0, 0));", "all zeros"),
                ('fermatOption("jobs", 100000);', "jobs must be")]:
            text = self.singular(f"{call}\nfermatMLdegree(4, 4);")
            self.assertIn(message, text.split("\n")[0], call)
            self.assertTrue(text.endswith("320\n"), text)

    def test_the_commands_output_reads_back(self):
        for line, call in [("fiber 3 3 --data 1/2,3,-5,6", 'fermatFiber(3, "1/2,3,-5,6")'),
                           ("critical 2 4 --data 0,1,2 --char 101", 'fermatCriticalIdeal(4, "0,1,2")'),
                           ("partition 2 40000 --partition 2,1 --unsaturated",
                            'fermatPartitionIdeal(intvec(2, 1), 40000, "unsaturated")')]:
            text = self.fermatml("ideal", *line.split()).stdout
            self.assertEqual(self.singular(f"{text} string(I) == string({call}); size(I) > 0;"), "1\n1\n")
