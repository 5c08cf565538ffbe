import csv
import io
import json
import math
import os
import random
import resource
import signal
import subprocess
from xml.etree import ElementTree

from harness.hosts import descendants
from support.hosts import TREE, HostTest, wait_until

MODEL = ["mle", "2", "2", "--coefficients", "1,1,-1"]


class Estimates(HostTest):
    def fit(self, *arguments, **options):
        return json.loads(self.fermatml(*MODEL, *arguments, "--format=json", **options).stdout)

    def test_a_file_gives_what_its_rows_give_from_wherever_it_comes(self):
        rows = {"north": "30,41,29", "K\u00f6ln, \"old\"": "1,1,50", "=1+1": "3,4,5", "007": "5,0,0"}
        text = "".join('"{}",{}\r\n'.format(label.replace('"', '""'), counts) for label, counts in rows.items())
        expected = [{"label": label, **{key: value for key, value in self.fit("--data", counts).items()
                                        if key not in ("n", "d", "diagonal", "data")}}
                    for label, counts in rows.items()]
        (self.folder / "a b.csv").write_bytes(text.encode("utf-16"))
        self.assertEqual(self.fit("--data-file", "a b.csv")["rows"], expected)
        for name in ("-", "/dev/stdin"):
            self.assertEqual(self.fit("--data-file", name, stdin=None, input=text, encoding="utf-8")["rows"], expected)
        output = self.fermatml(*MODEL, "--data-file", "a b.csv", encoding="utf-8").stdout
        table = list(csv.DictReader(io.StringIO(output)))
        self.assertEqual([row["label"] for row in table], ["north", "K\u00f6ln, \"old\"", "'=1+1", "007"])
        self.assertEqual([(float(row["x2"]), row["unique"]) for row in table],
                         [(row["estimate"][2], json.dumps(row["unique"])) for row in expected])

    def test_faults_are_named(self):
        (self.folder / "table").write_text("a,b,c\n3,4,5\n\n6,-7,8\n")
        for arguments, message in [("--data 3,-4,5", "must not be negative"), ("", "either data or data-file"),
                                   ("--data-file table", "line 4 of the data file: counts must not be negative"),
                                   ("--data-file none", "cannot read 'none': No such file"),
                                   ("--data-file .", "Is a directory"), ("--data 3,4,5 --names", "only to a data-file"),
                                   ("--data-file table --decimal dot", "one of auto, point, comma"),
                                   ("--data-file table --format svg", "one of csv, json")]:
            done = self.fermatml(*MODEL, *arguments.split(), status=2)
            self.assertIn(message, done.stderr)
            self.assertEqual(done.stdout, "")
        self.assertIn("one sign", self.fermatml("mle", 2, 2, "--data=1,2,3", status=2).stderr)

    def test_warnings_say_why_the_p_value_must_not_be_trusted(self):
        reasons = ["not all integers", "has a zero", "below 5", "not unique"]
        # The counts 5, 12, 13 lie on the model, so that they are their own expected counts.
        cases = {"30,41,29": [], "5,12,13": [], "3,4,5": [2], "30.5,41,29": [0], "0,12,9": [1], "1,1,50": [2, 3],
                 "0.3,0.41,0.29": [0, 2], "3e400,4e400,5e400": []}
        for counts, expected in cases.items():
            warnings = self.fit("--data", counts, "--digits=1")["warnings"]
            self.assertEqual([k for k, reason in enumerate(reasons) if reason in str(warnings)], expected, counts)
            self.assertEqual(self.fermatml(*MODEL, "--data", counts).stdout.splitlines()[6:],
                             [f"warning: {warning}" for warning in warnings])
            for form in ("csv", "svg"):
                done = self.fermatml(*MODEL, "--data", counts, "--format", form)
                self.assertEqual(done.stderr.count("Warning: "), len(warnings))
            self.assertEqual("not to be trusted" in done.stdout, bool(warnings))

    def test_the_warnings_of_a_long_file_are_few(self):
        done = self.fermatml(*MODEL, "--data-file=-", stdin=None, input="30,41,29\n3,4,5\n" * 3000 + "0,12,9\n")
        self.assertEqual([line.split(": ")[1] for line in done.stderr.splitlines()],
                         ["Warning for line 6001", "Warning for lines 2, 4, 6, 8, 10 and 2995 more"])
        self.assertEqual({line.count(",") for line in done.stdout.splitlines()}, {7})

    def test_the_files_own_names_stay_text(self):
        (self.folder / "table").write_text('@site,=a,"b, ""c""",007\nnorth,30,41,29\n')
        self.assertEqual(self.fermatml(*MODEL, "--data-file=table", "--names").stdout.splitlines()[0],
                         '"\'@site","\'=a","b, ""c""","007",log_likelihood,deviance,p_value,unique,proved')
        result = self.fit("--data-file=table", "--names")
        self.assertEqual((result["label_name"], result["names"]), ("@site", ["=a", 'b, "c"', "007"]))
        self.assertIn("needs a heading",
                      self.fermatml(*MODEL, "--data-file=-", "--names", stdin=None, input="3,4,5", status=2).stderr)

    def test_a_tie_is_told(self):
        self.assertIn("2 points tie", self.fermatml(*MODEL, "--data=1,1,50").stderr)
        done = self.fermatml("mle", 2, 2, "--coefficients=2,2,-1", f"--data=1e40,1e40,{6 * 10**40 + 1}")
        self.assertIn("more digits tell them apart", done.stderr)
        self.assertIn("as the maximum is not unique", done.stdout)

    def test_a_table_larger_than_the_memory_allowed(self):
        label = "x" * 20000
        with open(self.folder / "table", "w") as table:
            table.writelines(f"{label},3,4,{k}\n" for k in range(8000))
        cap = 150 << 20
        with open(self.folder / "output", "w") as output:
            self.fermatml(*MODEL, "--data-file=table", "--jobs=2", stdout=output,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (cap, cap)))
        with open(self.folder / "output") as output:
            self.assertEqual(sum(1 for _ in output), 8001)

    def test_waiting_for_input_can_be_stopped(self):
        os.mkfifo(self.folder / "pipe")
        self.assertIn("timeout", self.fermatml(*MODEL, "--data-file=pipe", "--timeout=0.3", status=3).stderr)
        with subprocess.Popen([TREE.command, *MODEL, "--data-file=-"], stdin=subprocess.PIPE,
                              stderr=subprocess.DEVNULL) as run:
            wait_until(lambda: descendants(run.pid))
            run.send_signal(signal.SIGINT)
            self.assertEqual(run.wait(30), 130)

    def test_the_picture_has_the_estimate_on_its_curve(self):
        picture = ElementTree.fromstring(self.fermatml(*MODEL, "--data=10,20,70", "--format=svg").stdout)
        curve = [complex(*map(float, word.split(","))) for word in picture.find("{*}polyline").get("points").split()]
        data, estimate = [complex(float(dot.get("cx")), float(dot.get("cy")))
                          for dot in picture.findall("{*}circle")[:2]]
        self.assertLess(min(abs(point - estimate) for point in curve), 3)
        self.assertGreater(min(abs(point - data) for point in curve), 50)
        self.assertIn("n = 2", self.fermatml("mle", 3, 2, "--coefficients=1,1,1,-1", "--data=1,2,3,4", "--format=svg",
                                             status=2).stderr)

    def test_the_estimate_is_the_best_positive_critical_point(self):
        source = random.Random(1)
        for _ in range(40):
            n, d = source.randrange(2, 5), source.randrange(2, 6)
            c = [1, -1] + [source.choice([1, -1, 2, -3, 4, -4]) for _ in range(n - 1)]
            u = source.sample(range(1, 100), n + 1)
            problem = [n, d, "--coefficients=" + ",".join(map(str, c)), "--data=" + ",".join(map(str, u)),
                       "--format=json"]
            points = json.loads(self.fermatml("points", *problem, "--real").stdout)["points"]
            positive = [x for x in ([z[0] for z in point["coordinates"]] for point in points) if min(x) > 0]
            best = max(positive, key=lambda x: sum(count * math.log(entry) for count, entry in zip(u, x)))
            for mine, theirs in zip(json.loads(self.fermatml("mle", *problem).stdout)["estimate"], best):
                self.assertAlmostEqual(mine, theirs, 9, problem)
