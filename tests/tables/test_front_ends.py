"""The command, Singular and Macaulay2 read a table alike, and each gets advice in its own words."""

import json
import re

from support.hosts import HostTest

MODEL = ["mle", 2, 2, "--coefficients=1,1,-1"]

# A table, and its options for the command, for Singular and for Macaulay2.
TABLES = [
    ("site,size,a,b,c\nhill,12,30,41,29\nvale,7,0,12,9\n", ["--columns=c,a,4", "--names"],
     '"columns", list("c", "a", 4), "names"', 'CountColumns => {"c", "a", 4}, ColumnNames => true'),
    ("k,1,2,3,labels\n7,30,41,29,5\n", ["--header=1", "--columns=2..4", "--label-column=labels"],
     '"header", 1, "columns", intvec(2, 3, 4), "label-column", "labels"',
     'HeaderLine => 1, CountColumns => 2..4, LabelColumn => "labels"'),
    ('id,1,2,"say ""x"""\n7,3,4,50\n', ["--header=1", '--columns="say ""x""","2","1"', "--names"],
     r'"names", "header", 1, "columns", list("say \"x\"", "2", "1")',
     r'HeaderLine => 1, CountColumns => {"say \"x\"", "2", "1"}, ColumnNames => true'),
    ("plot;r;s;t\nhill;1.250;870;990\n", ["--decimal=comma"], '"decimal", "comma"', 'DecimalMark => "comma"'),
    ("plot;r;s;t\nhill;1.250;870;990\n", ["--decimal=point", "--columns=r,s,t"],
     '"decimal", "point", "columns", "r,s,t"', 'DecimalMark => "point", CountColumns => "r,s,t"'),
    ("0,1,2\n1,1,50\n", ["--header=none"], '"header", "none"', 'HeaderLine => "none"'),
    ("30 410,41 200,29 100\n", ["--separator=comma"], '"separator", "comma"', 'CellSeparator => "comma"'),
    ("9,9,9,9\n1,17,,\n2,20,25,31\n3,0,0,0\n4,5,6,9\n", ["--skip=1", "--labels", "--skip-faulty"],
     '"skip", 1, "labels", "skip-faulty"', "SkipLines => 1, LabelColumn => true, SkipFaulty => true"),
]

SINGULAR = """
ring R = (real, 12), x, dp;
proc show(list rows)
{
  int i, k;
  string line;
  for (i = 1; i <= size(rows); i++)
  {
    line = string(rows[i][2]);
    for (k = 7; k <= size(rows[i]); k++) { line = line + "|" + string(rows[i][k]); }
    line;
  }
}
"""

MACAULAY2 = """
showRows = rows -> for row in rows do print demark("|", {format(12, row#"log_likelihood")}
    | for key in {"label", "warnings", "names"} list if not row#?key then continue
        else if key == "label" then row#key else demark(",", row#key));
"""


def parsed(output, mark):
    """The remarks, and for each row its log-likelihood and its text."""
    lines = output.splitlines()
    rows = [line.split("|") for line in lines if not line.startswith(mark)]
    return ([line[len(mark):] for line in lines if line.startswith(mark)],
            [[f"{float(row[0]):.6g}", *row[1:]] for row in rows])


class FrontEnds(HostTest):
    def test_options_rows_warnings_and_remarks_agree(self):
        remarks, rows, singular, macaulay2 = [], [], SINGULAR, MACAULAY2
        for k, (text, options, for_singular, for_macaulay2) in enumerate(TABLES):
            (self.folder / f"{k}.csv").write_text(text)
            done = self.fermatml(*MODEL, f"--data-file={k}.csv", "--format=json", *options)
            result = json.loads(done.stdout)
            remarks += [line.removeprefix("fermatml: ") for line in done.stderr.splitlines()]
            for row in result["rows"]:
                texts = [[row["label"]] if "label" in row else None, row["warnings"], result.get("names")]
                rows.append([f"{row['log_likelihood']:.6g}", *[",".join(text) for text in texts if text is not None]])
            singular += f'show(diagonalFitFile(2, "1,1,-1", "{k}.csv", "warnings", {for_singular}));\n'
            macaulay2 += f'showRows fitFileDiagonal(2, "1,1,-1", "{k}.csv", {for_macaulay2});\n'
        self.assertEqual(len(rows), 11)
        self.assertEqual(parsed(self.singular(singular), "// "), (remarks, rows))
        self.assertEqual(parsed(self.macaulay2(macaulay2), "-- "), (remarks, rows))

    def test_the_warnings_of_one_fit_agree(self):
        singular, macaulay2, expected = "ring R = (real, 12), x, dp;\n", "", []
        for counts in ("30,41,29", "0.3,0.41,0.29", "0,12,9", "1,1,50"):
            warnings = json.loads(self.fermatml(*MODEL, "--data", counts, "--format=json").stdout)["warnings"]
            expected += [f"Warning: {warning}." for warning in warnings] + ["=" + ",".join(warnings)]
            singular += f'"=" + string(diagonalFit(2, "1,1,-1", "{counts}", "warnings")[7]);\n'
            macaulay2 += f'print("=" | demark(",", (fitDiagonal(2, "1,1,-1", "{counts}"))#"warnings"));\n'
        for output in (self.singular(singular), self.macaulay2(macaulay2)):
            self.assertEqual(re.findall(r"Warning: .*|^=.*", output, re.M), expected)

    def test_advice_is_in_the_words_of_the_host(self):
        (self.folder / "t.csv").write_text("30,41,29,100\n")
        self.assertIn('give "columns", "1..3"', self.singular('diagonalFitFile(2, "1,1,-1", "t.csv");'))
        self.assertIn('give CountColumns => "1..3"',
                      self.macaulay2('fitFileDiagonal(2, "1,1,-1", "t.csv")', status=1))
