"""Files of solutions, journals, shards and time limits."""

import os
import re
import shutil
import signal
import subprocess

from any_model import CONIC, DATA, ModelTest, family, ideal, image, stored
from support.hosts import TREE, wait_until

COINS = family("dice(2,2,4)")
COUNTS = "51,18,73,25,75"


class Solutions(ModelTest):
    def setUp(self):
        super().setUp()
        self.file = self.folder / "kept points"
        self.keep = ["--solutions", self.file.name]

    def lines(self):
        """The header, the model, twelve points and the record of the test."""
        self.assertEqual(self.degree(COINS, *self.keep), 12)
        lines = self.file.read_text().splitlines(keepends=True)
        self.assertEqual([line.split()[0] for line in lines[1:]], ["model", *["point"] * 12, "complete"])
        return lines

    def paths(self, model, expected):
        found = self.answer("model", *model, *self.keep)
        self.assertEqual(found["ml_degree"], str(expected))
        return found["paths"]

    def test_a_complete_file_is_only_read(self):
        for model, expected in [(COINS, 12), (ideal("a,b,c", "a^3+b^3+c^3"), 9), (stored("chy-6"), 6)]:
            with self.subTest(model):
                self.file.unlink(missing_ok=True)
                self.assertEqual(self.degree(model, *self.keep, "--seed=7"), expected)
                before = self.file.read_bytes()
                self.assertEqual(self.paths(model, expected), 0)
                self.assertEqual(self.answer("points", *model, *self.keep, "--seed=8")["certified"], expected)
                self.assertEqual(self.file.read_bytes(), before)

    def test_a_file_that_was_cut_anywhere_resumes(self):
        whole = "".join(self.lines())
        for length in [0, 5, 40, *range(130, len(whole), len(whole) // 8), len(whole) - 1]:
            with self.subTest(length):
                self.file.write_text(whole[:length])
                self.assertGreater(self.paths(COINS, 12), 0)
                self.assertEqual(self.paths(COINS, 12), 0)

    def test_a_deleted_point_is_found_again(self):
        lines = self.lines()
        for kept in (lines[:5] + lines[6:], lines[:5] + [lines[4]] + lines[6:]):
            self.file.write_text("".join(kept))
            self.assertGreater(self.paths(COINS, 12), 0)
            self.assertEqual(self.paths(COINS, 12), 0)

    def assert_refused_and_untouched(self, model, message):
        before = self.file.read_bytes()
        self.assertRegex(self.refusal("model", *model, *self.keep), message)
        self.assertEqual(self.file.read_bytes(), before)

    def test_a_changed_digit(self):
        lines = self.lines()
        lines[4] = lines[4][:10] + ("1" if lines[4][10] != "1" else "2") + lines[4][11:]
        self.file.write_text("".join(lines))
        self.assert_refused_and_untouched(COINS, "line 5")

    def test_another_model(self):
        self.lines()
        self.assert_refused_and_untouched(family("dice(2,2,5)"), r"another model, 'dice\(2,2,4\)'")
        self.file.unlink()
        self.degree(image("s", "1, 2*s, s^2"), *self.keep)
        self.assert_refused_and_untouched(image("s", "1, 2*s, (1+1/10^40)*s^2"), "another model")

    def test_a_file_of_another_kind(self):
        self.file.write_text("My notes\n")
        self.assert_refused_and_untouched(CONIC, "left untouched")
        self.file.unlink()
        self.fermatml("points", *CONIC, "--journal", self.file)
        self.assert_refused_and_untouched(CONIC, "no file of solutions")

    def start(self, *arguments):
        process = subprocess.Popen([TREE.command, *map(str, arguments)], cwd=self.folder, text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, start_new_session=True)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def test_several_runs_share_a_file(self):
        self.lines()
        runs = [self.start("points", *COINS, *self.keep, "--seed", seed, "--summary") for seed in range(4)]
        for run in runs:
            self.assertIn("certified: 12\n", run.communicate()[0])

    def recorded(self):
        return set(re.findall(r"^point\t.*\n", self.file.read_text(), re.M)) if self.file.exists() else set()

    def kill_after(self, model, points):
        run = self.start("model", *model, *self.keep, "--jobs=1")
        wait_until(lambda: len(self.recorded()) >= points or run.poll() is not None)
        if run.poll() is None:
            os.killpg(run.pid, signal.SIGKILL)
        run.wait()
        return self.recorded()

    def test_a_killed_run_resumes(self):
        first = self.kill_after(stored("grassmannian-2-6"), 20)
        self.paths(stored("grassmannian-2-6"), 156)
        self.assertLessEqual(first, self.recorded())
        self.assertEqual(len(self.recorded()), 156)

    def test_a_time_limit_leaves_no_bare_number(self):
        """No machine finds these 362880 points in a second. How many it does find is left open."""
        self.assertIn("timeout", self.refusal("model", *stored("chy-12"), *self.keep, "--timeout=1", "--jobs=1",
                                              status=3))
        self.assertFalse(self.file.exists() and "\ncomplete" in self.file.read_text())


class Journals(ModelTest):
    def test_shards_make_the_whole(self):
        for k, (model, data) in enumerate([(stored("chy-8"), list(range(101, 141, 2))), (COINS, "0,18,73,25,0"),
                                           (ideal("a,b,c", "a^4+b^4+c^4"), "2,3,5")]):
            with self.subTest(model):
                whole = self.points(model, data, f"--solutions=general{k}")
                parts = [self.points(model, data, f"--solutions=general{k}", f"--shard={i}/3", f"--journal={k}-{i}")
                         for i in (1, 2, 3)]
                self.assertFalse(any("complete" in part for part in parts))
                self.assert_same_points(sum((part["points"] for part in parts), []),
                                        [point for point in whole["points"] if point["certified"]])
                merged = self.points(model, data, f"--solutions=general{k}", *(f"--journal={k}-{i}" for i in (1, 2, 3)))
                self.assert_same_points(merged.pop("points"), whole.pop("points"))
                self.assertEqual(merged, whole)

    def test_shards_need_no_file_of_solutions(self):
        for i in (1, 2):
            self.points(COINS, COUNTS, f"--shard={i}/2", f"--journal={i}", "--jobs", i)
        self.assertEqual(self.points(COINS, COUNTS, "--journal=1", "--journal=2")["real"], 12)

    def test_a_journal_of_other_work(self):
        self.points(COINS, COUNTS, "--journal=j")
        before = (self.folder / "j").read_bytes()
        for words in ([*COINS, "--data=51,18,73,25,76"], [*stored("tree-3-0-0-JC"), f"--data={COUNTS}"]):
            self.assertIn("journal 'j'", self.refusal("points", *words, "--journal=j"))
        self.assertEqual((self.folder / "j").read_bytes(), before)


class StoredFiles(ModelTest):
    """These were written once, and every later version must open them."""

    MODELS = {"family": (COINS, COUNTS, 12, 12), "map": (stored("tree-3-0-0-JC"), "770,1156,2331,1156,2234", 23, 15),
              "ideal": (ideal("a,b,c,d", "a*c-b^2, b*d-c^2, a*d-b*c"), "2,3,5,7", 3, 1)}

    def test_they_open_and_are_used(self):
        shutil.copytree(DATA / "solutions-1", self.folder, dirs_exist_ok=True)
        for name, (model, data, degree, real) in self.MODELS.items():
            with self.subTest(name):
                found = self.answer("model", *model, f"--solutions={name}.solutions")
                self.assertEqual((found["certified"], found["complete"], found["paths"]), (degree, True, 0))
                found = self.points(model, data, f"--solutions={name}.solutions", f"--journal={name}.journal")
                self.assertEqual((found["certified"], found["real"]), (degree, real))
        for file in (DATA / "solutions-1").iterdir():
            self.assertEqual((self.folder / file.name).read_bytes(), file.read_bytes())
