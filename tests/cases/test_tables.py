"""Tables that release 1.1.0 misread or refused, and p-values that it gave without a warning."""

import json

from support.hosts import HostTest

MODEL = ["mle", 2, 2, "--coefficients=1,1,-1", "--digits=4"]
CLEAN = "0.2533,0.3304,0.4163,-112.0,6.885,0.008690,true,true"


class Tables(HostTest):
    def read(self, text, *options, status=0):
        return self.fermatml(*MODEL, "--data-file=-", *options, stdin=None, input=text, status=status)

    def assert_rows(self, text, rows, *options):
        """`rows` has the counts by their labels."""
        expected = [("" if label is None else f'"{label}",')
                    + self.fermatml(*MODEL, "--data", counts, "--format=csv").stdout.splitlines()[1]
                    for label, counts in rows.items()]
        done = self.read(text, *options)
        self.assertEqual(done.stdout.splitlines()[1:], expected)
        return done.stderr

    def assert_refused(self, text, *parts):
        done = self.read(text, status=2)
        self.assertEqual(done.stdout, "")
        for part in parts:
            self.assertIn(part, done.stderr)

    def test_a_first_row_with_gaps_is_no_header(self):
        text = "plot,r,s,t\nhill,17,,\nvale,20,25,31\n"
        self.assert_refused(text, "line 2 ", "missing", "--skip-faulty")
        self.assertIn("line 2, 'hill,17,,'", self.assert_rows(text, {"vale": "20,25,31"}, "--skip-faulty"))

    def test_a_label_may_start_with_a_hash(self):
        self.assert_rows("tank,r,s,t\nspare,9,8,14\n# 2,20,25,31\nlast,5,6,9\n",
                         {"spare": "9,8,14", "# 2": "20,25,31", "last": "5,6,9"})

    def test_a_header_that_numbers_the_states(self):
        self.assert_rows("marker,0,1,2\nm7,20,25,31\n", {"m7": "20,25,31"})

    def test_a_header_of_years(self):
        self.assert_rows(",2019,2020,2021\nn,30,41,29\n", {"n": "30,41,29"})

    def test_a_column_headed_like_a_label_is_no_count(self):
        self.assert_refused("year,r,s\n2019,25,31\n2020,22,35\n", "column 1 ('year')")

    def test_write_table_with_row_numbers_and_labels(self):
        self.assert_rows('"plot" "r" "s" "t"\n"1" "hill" 17 19 26\n"2" "vale" 20 25 31\n',
                         {"hill": "17,19,26", "vale": "20,25,31"})
        self.assert_rows('"site" "a" "b" "c"\n"1" "n" 30 41 29\n', {"n": "30,41,29"})

    def test_a_point_between_tabs_may_mark_thousands(self):
        text = "plot\tr\ts\tt\nhill\t1.250\t870\t990\n"
        self.assert_refused(text, "line 2 ", "For 1.250 give --decimal point, and for 1250 give --decimal comma")
        self.assert_rows(text, {"hill": "1250,870,990"}, "--decimal=comma")
        self.assert_rows(text, {"hill": "5/4,870,990"}, "--decimal=point")

    def test_percentages_are_named(self):
        self.assert_refused("site,a,b,c\nn,30%,41%,29%\n", "line 2 ", "'30%' is a percentage")

    def test_totals_are_no_counts(self):
        self.assertEqual(self.read("a,b,c,\n30,41,29,100\n").stdout.splitlines()[1:], [CLEAN])
        self.assert_refused("Counts by site\n30 41 29 100\n", "column 4", "--columns 1..3")
        self.assert_rows("Counts by site\n30 41 29 100\n", {None: "30,41,29"}, "--columns=1..3")
        self.assert_refused("a,b,c\n1,030,441,929\n", "line 2 ", "'1,030'")
        for options in ([], ["--labels"]):
            self.assertIn("Not used: column 5 (Sum)",
                          self.assert_rows(",a,b,c,Sum\n0,30,41,29,100\n", {"0": "30,41,29"}, *options))

    def test_a_p_value_that_must_not_be_trusted_has_a_warning(self):
        for counts, reason in [("0.3,0.41,0.29", "not all integers"), ("0,12,9", "the estimate has a zero")]:
            self.assertRegex(self.fermatml(*MODEL, "--data", counts).stdout, f"\nwarning: the p-value .*{reason}")
            result = json.loads(self.fermatml(*MODEL, "--data", counts, "--format=json").stdout)
            self.assertIn(reason, result["warnings"][0])
