"""What the tests of the three front ends share.

A missing program is a failure, unless scripts/test has named it to the user as absent.
"""

import os
import re
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from harness.hosts import Tree, descendants, read_proc

ROOT = Path(__file__).resolve().parents[2]
ABSENT = os.environ.get("FERMATML_ABSENT", "").split()


def need(program):
    if program in ABSENT:
        raise unittest.SkipTest(f"{program} is not installed")


class TestedTree(Tree):
    def singular_prompt(self):
        need("Singular")
        return super().singular_prompt()

    def macaulay2_prompt(self):
        need("M2")
        return super().macaulay2_prompt()


TREE = TestedTree(Path(os.environ.get("FERMATML_TREE", ROOT / "build/stage")))

# A problem that takes minutes with strategy 6, on two processes.
LONG_N, LONG_D = 25, 11


def wait_until(condition, seconds=600):
    """The time only keeps a test that fails from hanging."""
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("the condition never came true")
        time.sleep(0.005)


def running(pid):
    return re.search(r"State:\s+[^ZX\s]", read_proc(pid, "status")) is not None


def busy_workers(host):
    """Waits until the host's worker has forked twice, and returns all three."""
    wait_until(lambda: len(descendants(host)) >= 3)
    return descendants(host)


class HostTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="fermatml test ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def run_program(self, command, status=0, tree=TREE, **options):
        need(command[0])
        options = {"env": tree.environment(), "cwd": self.folder, "stdin": subprocess.DEVNULL,
                   "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        done = subprocess.run([str(word) for word in command], text=True, timeout=900, **options)
        if status is not None:
            self.assertEqual(done.returncode, status, f"{command}\n{done.stdout}\n{done.stderr}")
        return done

    def fermatml(self, *arguments, tree=TREE, **options):
        return self.run_program([tree.command, *arguments], tree=tree, **options)

    def singular(self, script, tree=TREE):
        """Singular goes on after an error, which it prints with a question mark."""
        (self.folder / "script.sing").write_text(f'LIB "fermatml.lib";\n{script}\nquit;\n')
        return self.run_program(["Singular", "-q", "--no-rc", "script.sing"], tree=tree,
                                stderr=subprocess.STDOUT).stdout

    def macaulay2(self, script, tree=TREE, status=0):
        (self.folder / "script.m2").write_text(f"{tree.macaulay2_loader()};\n{script}\n")
        return self.run_program(["M2", "--script", "script.m2"], status, tree,
                                stderr=subprocess.STDOUT).stdout

    def assert_main_job(self, tree):
        self.assertEqual(self.fermatml("degree", 15, 7, "--strategy", 6, tree=tree).stdout,
                         "5430367540394\n")
        self.assertEqual(self.singular("def v = fermatMLdegree(15,7,6); v; typeof(v);", tree),
                         "5430367540394\nbigint\n")
        self.assertEqual(self.macaulay2("print MLdegFermat(15,7,Strategy=>6)", tree),
                         "5430367540394\n")
