"""Programs written for a release, with the output that it gave them. Neither may change."""

from pathlib import Path

from support.hosts import ROOT, TREE, HostTest

RELEASE = Path(__file__).parent / "1.0.0"


class Released(HostTest):
    def assert_recorded(self, name, output):
        self.assertEqual(output, (RELEASE / f"{name}.out").read_text())

    def test_command(self):
        self.assert_recorded("command", self.run_program(["bash", RELEASE / "command.sh"]).stdout)

    def test_c(self):
        library = TREE.prefix / "lib"
        self.run_program(["cc", "-std=c99", "-Wall", "-Werror", f"-I{ROOT}/plugin/include", RELEASE / "library.c",
                          f"-L{library}", "-lfermatml", f"-Wl,-rpath,{library}"])
        self.assert_recorded("library", self.run_program(["./a.out"]).stdout)

    def test_singular(self):
        self.assert_recorded("singular", self.singular((RELEASE / "singular.sing").read_text()))

    def test_macaulay2(self):
        self.assert_recorded("macaulay2", self.macaulay2((RELEASE / "macaulay2.m2").read_text()))
