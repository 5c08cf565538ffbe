"""Programs written for a release, with the output that it gave them. Neither may change."""

import re
from pathlib import Path

from support.hosts import ROOT, TREE, HostTest


class Programs:
    """The programs in the folder named `release`."""

    def source(self, name):
        return Path(__file__).parent / self.release / name

    def assert_recorded(self, name, output):
        self.assertEqual(output, self.source(f"{name}.out").read_text())

    def test_command(self):
        self.assert_recorded("command", self.run_program(["bash", self.source("command.sh")]).stdout)

    def test_c(self):
        library = TREE.prefix / "lib"
        self.run_program(["cc", "-std=c99", "-Wall", "-Werror", f"-I{ROOT}/plugin/include", self.source("library.c"),
                          f"-L{library}", "-lfermatml", f"-Wl,-rpath,{library}"])
        self.assert_recorded("library", self.run_program(["./a.out"]).stdout)

    def test_singular(self):
        self.assert_recorded("singular", self.singular(self.source("singular.sing").read_text()))

    def test_macaulay2(self):
        self.assert_recorded("macaulay2", self.macaulay2(self.source("macaulay2.m2").read_text()))


class Release100(Programs, HostTest):
    release = "1.0.0"


class Release110(Programs, HostTest):
    release = "1.1.0"

    def macaulay2(self, script):
        """Without the remarks, which go to standard error."""
        return re.sub(r"(?m)^-- .*\n", "", super().macaulay2(script))
