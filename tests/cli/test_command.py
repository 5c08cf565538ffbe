import json
import os
import random
import re
import resource
import shlex
import signal
import subprocess
import time

from harness.hosts import Terminal, descendants
from support.hosts import LONG_D, LONG_N, ROOT, TREE, HostTest, busy_workers, running, wait_until

LONG = ["degree", str(LONG_N), str(LONG_D), "--strategy", "6", "--jobs", "2"]


def limit(kind, size):
    return lambda: resource.setrlimit(kind, (size, size))


class Results(HostTest):
    def test_main_job_in_every_front_end(self):
        self.assert_main_job(TREE)

    def test_json(self):
        result = json.loads(
            self.fermatml("degree", 8, 3, "--strategy=5", "--char=101", "--format=json").stdout)
        self.assertGreater(result.pop("seconds"), 0)
        self.assertEqual(result, {"n": 8, "d": "3", "ml_degree": "8271", "strategy": "partition",
                                  "characteristic": 101})

    def test_json_shows_the_seed_of_random_data(self):
        done = self.fermatml("degree", 3, 3, "--strategy=4", f"--seed={2**64 - 1}", "--format=json")
        self.assertEqual(json.loads(done.stdout)["seed"], str(2**64 - 1))

    def test_as_published_explains_itself(self):
        done = self.fermatml("partitions", 8, 3, "--as-published")
        self.assertRegex(done.stdout, r"total +6813\n$")
        self.assertIn("not the ML degree", done.stderr)

    def test_data_may_start_with_a_minus(self):
        for data in ("-7,7,2,3", "\u22127 7 2 3", "[-7:7:2:3]", "-.7, .7, 1/5, 3e-1"):
            result = json.loads(self.fermatml("fiber", 3, 3, "--data", data, "--format=json").stdout)
            self.assertEqual(result["critical_points"], "28")

    def test_fiber_strategies(self):
        for data, options, used in [("2,3,-7,7", [], "series"), ("2,3,-7,7", ["--strategy", "groebner"], "groebner"),
                                    ("1,3,-6,2", [], "groebner")]:
            result = json.loads(self.fermatml("fiber", 3, 3, "--data", data, *options, "--format=json").stdout)
            self.assertEqual(list(result.items())[-1], ("strategy", used))
        refusal = self.fermatml("fiber", 3, 3, "--data", "1,3,-6,2", "--strategy", "series", status=2)
        self.assertIn("the data has a zero sum", refusal.stderr)

    def test_verify(self):
        result = json.loads(self.fermatml("verify", 2, 4, "--budget", 600, "--format", "json").stdout)
        self.assertEqual([method["ml_degree"] for method in result["methods"]], ["18"] * 11)
        unequal = ["--coefficients", ",".join(map(str, range(1, 42)))]
        self.assertIn("only one method", self.fermatml("verify", 40, 7, *unequal, "--budget", 600).stderr)

    def test_bad_input_is_named(self):
        for line, message in [
                ("degree 1 3", "n must be an integer of at least 2"),
                ("degree -4 3", "n must be an integer of at least 2"),
                ("degree 3 2.5", "d must be an integer of at least 2"),
                ("degree 3", "D is required"),
                ("degree 3 3 --strategy 9", "unknown strategy"),
                ("degree 3 3 --char 91", "composite"),
                ("degree 5 3 --char 5", "at most n + 1"),
                ("degree 3 8 --char 7", "divides d(d - 1)"),
                ("degree 6 6 --char 101", "101 is unlucky"),
                ("fiber 2 6 --char 11 --data 1,2,3", "11 is unlucky"),
                ("degree 3 3 --jobs 100000", "jobs must be an integer from 1 to 1024"),
                ("degree 3 3 --shard 1/2", "needs --journal"),
                ("degree 3 3 --strategy 8 --journal j", "needs strategy 5 or 6"),
                ("degree 3 3 --job 2", "unknown option '--job'"),
                ("fiber 3 3 --data 2 3 5 6", "unexpected argument '3'"),
                ("dergee 3 3", "unknown command 'dergee'")]:
            done = self.fermatml(*line.split(), status=2)
            self.assertIn(message, done.stderr)
            self.assertEqual(done.stdout, "")

    def test_every_example_in_the_help_runs(self):
        commands = re.findall(r"^  fermatml (\w+)", self.fermatml("--help").stdout, re.M)
        self.assertEqual(len(commands), 12)
        for command in commands:
            examples = re.findall(r"^  fermatml (.*)", self.fermatml(command, "--help").stdout, re.M)
            self.assertTrue(examples)
            for example in examples:
                self.assertTrue(self.fermatml(*shlex.split(example)).stdout)


class Guards(HostTest):
    def test_absurd_requests_are_refused_under_a_memory_cap(self):
        big = str(10**30)
        lines = [f"degree {10**9} {d} --strategy {k}" for k in range(9) for d in (2, big)
                 if (k, d) != (7, big)]
        lines += [f"degree 3 {big} --strategy {k}" for k in range(1, 7)]
        lines += [f"{command} {n} {d}" for n, d in ((10**9, 3), (3, big), (big, big))
                  for command in ("partitions", "points", "ideal correspondence",
                                  "ideal hyperplane", "ideal special-fiber --unsaturated")]
        lines += ["degree 5000 2311", f"bidegree {10**9} 3", f"formula {10**9}", f"verify {10**9} 3",
                  f"table --n 2..{10**9} --d 2..5", f"table --n 2..3 --d 2..{big}",
                  f"fiber 2 {big} --data 1,2,-3", f"ideal partition 2 {big} --partition 2,1"]
        for line in lines:
            done = self.fermatml(*line.split(), "--timeout", 60, status=3,
                                 preexec_fn=limit(resource.RLIMIT_AS, 1 << 30))
            self.assertRegex(done.stderr, "reach|limit|at most")
            self.assertNotRegex(done.stderr, "timeout|ran out")

    def test_running_out_of_memory_is_an_error(self):
        for jobs in (1, 2):
            done = self.fermatml("degree", 5, 9, "--strategy", 4, "--jobs", jobs, "--memory", "30M",
                                 status=3)
            self.assertIn("ran out of memory", done.stderr)
            self.assertEqual(done.stdout, "")

    def test_timeout(self):
        self.assertIn("timeout", self.fermatml(*LONG, "--timeout", 0.3, status=3).stderr)

    def test_progress_and_ctrl_c_on_a_terminal(self):
        with Terminal([TREE.command, *LONG], TREE.environment()) as terminal:
            terminal.expect(r"\d+ of \d+ partitions, \d+ s")
            workers = busy_workers(terminal.process.pid)
            terminal.type("\x03")
            self.assertEqual(terminal.process.wait(30), 130)
            self.assertFalse(any(map(running, workers)))

    def test_counting_shows_the_time_left(self):
        with Terminal([TREE.command, "degree", "100", "211"], TREE.environment()) as terminal:
            terminal.expect(r"\d+ of \d+ [a-z]+ \(about \d+ (s|min) left\), \d+ s")
            terminal.type("\x03")
            self.assertEqual(terminal.process.wait(30), 130)

    def test_a_closed_pipe_is_quiet(self):
        read_end, write_end = os.pipe()
        os.close(read_end)
        done = self.fermatml("points", 5, 5, "--data", "1,2,3,4,5,6", stdout=write_end,
                             status=-signal.SIGPIPE)
        os.close(write_end)
        self.assertEqual(done.stderr, "")

    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "w") as full:
            self.assertIn("No space left", self.fermatml("degree", 3, 3, stdout=full, status=1).stderr)


class LongRuns(HostTest):
    DEGREE = ["degree", "15", "9", "--strategy", "6"]
    VALUE = "231178060099256\n"

    def test_killed_at_random_moments_and_resumed(self):
        moments = random.Random(6)
        journal = self.folder / "journal"
        command = [TREE.command, *self.DEGREE, "--journal", str(journal)]
        cut_short = 0
        while cut_short < 6:
            target = (journal.stat().st_size if journal.exists() else 0) + moments.randrange(1, 600)
            with subprocess.Popen(command, stdout=subprocess.DEVNULL) as run:
                wait_until(lambda: run.poll() is not None
                           or journal.exists() and journal.stat().st_size >= target)
                time.sleep(moments.random() * 0.003)
                workers = descendants(run.pid)
                run.kill()
            wait_until(lambda: not any(map(running, workers)))
            if run.returncode == 0:
                journal.unlink()
            else:
                self.assertEqual(run.returncode, -signal.SIGKILL)
                cut_short += 1
        self.assertEqual(self.run_program(command).stdout, self.VALUE)

    def test_three_shards(self):
        for k in (1, 2, 3):
            self.assertEqual(self.fermatml(*self.DEGREE, "--shard", f"{k}/3", "--journal", k).stdout, "")
        journals = ["--journal=1", "--journal=2", "--journal=3"]
        self.assertIn("3/3 is missing", self.fermatml(*self.DEGREE, *journals[:2], status=1).stderr)
        self.assertEqual(self.fermatml(*self.DEGREE, *journals).stdout, self.VALUE)

    def test_the_slurm_recipe_and_its_merge_are_within_the_limits(self):
        [script] = re.findall(r"```sh\n(#!/bin/sh\n#SBATCH.*?)\n```", (ROOT / "docs/long-runs.md").read_text(), re.S)
        for task in ("1", "2"):
            journal = self.folder / f"part{task}.journal"
            environment = {**TREE.environment(), "SLURM_CPUS_PER_TASK": "2", "SLURM_ARRAY_TASK_ID": task}
            with subprocess.Popen(["sh", "-c", script.replace("\nfermatml", "\nexec fermatml")], cwd=self.folder,
                                  env=environment, stderr=subprocess.DEVNULL) as shard:
                # Its worker forks only for work that it has not refused.
                wait_until(lambda: shard.poll() is not None or len(descendants(shard.pid)) >= 3)
                shard.send_signal(signal.SIGINT)
            self.assertEqual((shard.returncode, journal.exists()), (130, True))
        whole = re.search(r"degree \d+ \d+ --strategy \d", script)[0].split()
        self.assertIn("out of reach", self.fermatml(*whole, status=3).stderr)
        merge = self.fermatml(*whole, "--journal=part1.journal", "--journal=part2.journal", status=1)
        self.assertRegex(merge.stderr, "missing|unfinished")

    def test_a_journal_does_not_vouch_for_a_prime(self):
        for command in ("degree", "table"):
            cell = ["6", "6"] if command == "degree" else ["--n=6", "--d=6"]
            line = [command, *cell, "--strategy=6", "--journal", command]
            first, again = self.fermatml(*line), self.fermatml(*line, "--char=101")
            self.assertEqual((again.stdout, first.stderr), (first.stdout, ""))
            self.assertIn("does not show that characteristic 101 is lucky", again.stderr)

    def test_shards_of_other_commands_print_no_total(self):
        for number, line in enumerate([
                "partitions 6 5", "table --n 2..5 --d 2..6", "table --n 2..5 --d 2..6 --strategy 6",
                "points 3 4 --summary --certify"]):
            command = [*line.split(), "--format=json"]
            journals = [f"--journal={number}-{k}" for k in (1, 2)]
            whole = self.fermatml(*command).stdout
            for k, journal in enumerate(journals, 1):
                part = self.fermatml(*command, f"--shard={k}/2", journal).stdout
                self.assertNotEqual(part, whole)
                self.assertFalse({"total", "distinct", "complete"} & json.loads(part).keys())
            self.assertEqual(self.fermatml(*command, *journals).stdout, whole)

    def test_a_journal_that_cannot_grow_keeps_its_records(self):
        command = [*self.DEGREE, "--journal", "journal"]
        done = self.fermatml(*command, status=1, preexec_fn=limit(resource.RLIMIT_FSIZE, 1000))
        self.assertIn("cannot write journal", done.stderr)
        kept = (self.folder / "journal").read_text().rpartition("\n")[0]
        self.assertGreater(len(kept), 900)
        self.assertEqual(self.fermatml(*command).stdout, self.VALUE)
        self.assertTrue((self.folder / "journal").read_text().startswith(kept))
