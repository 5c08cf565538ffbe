"""The completions in the real shells. Bash's are tested with the installation."""

import re

from harness.hosts import Terminal
from support.hosts import TREE, HostTest, need

CASES = [("par", "partitions"), ("ideal corr", "correspondence"), ("degree 3 3 --st", "--strategy"),
         ("table --format la", "latex"), ("ideal fiber 2 3 --aff", "--affine"),
         ("degree 3 3 --journal sam", "sample.journal")]


class Completions(HostTest):
    def setUp(self):
        super().setUp()
        (self.folder / "sample.journal").touch()

    def test_fish(self):
        for words, expected in [*CASES, ("formula 3 --st", ""), ("ideal fiber 2 corr", "")]:
            done = self.run_program(
                ["fish", "--no-config", "-c", "source $argv[1]; complete -C $argv[2]",
                 TREE.prefix / "share/fish/vendor_completions.d/fermatml.fish", f"fermatml {words}"],
                env={**TREE.environment(), "HOME": str(self.folder)})
            self.assertEqual(done.stdout.partition("\t")[0].strip(), expected)

    def test_zsh(self):
        need("zsh")
        with Terminal(["zsh", "-f"], {**TREE.environment(), "TERM": "vt100"}) as terminal:
            terminal.ask(f"cd '{self.folder}'; fpath=('{TREE.prefix}/share/zsh/site-functions' $fpath); "
                         "autoload -U compinit; compinit -uD; fermatml() { echo \"got $*.\" }; echo $((6 * 7000))",
                         "42000")
            for words, expected in CASES:
                start = words[:words.rfind(" ") + 1]
                terminal.ask(f"fermatml {words}\t", "got " + re.escape(start + expected) + r"=?\.")
