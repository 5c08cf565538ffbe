"""Runs the examples in the README and the manual.

A `console` block has commands after "$ ", each followed by its standard output, in which a line
"..." stands for any lines. In a `singular` or `macaulay2` block, a comment "=> text" gives what its
line prints. The blocks of one page run in order in one folder.
"""

import re

from support.hosts import ABSENT, ROOT, HostTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    for page in PAGES:
        for block in re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S):
            yield page, block


class Examples(HostTest):
    def test_shell(self):
        count = 0
        for page, block in blocks("console"):
            (self.folder / page.name).mkdir(exist_ok=True)
            for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
                command, _, expected = example.replace("\\\n", "").partition("\n")
                pattern = "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n"
                                  for line in expected.splitlines())
                if any(re.search(rf"(^|[|;&] *){program} ", command) for program in ABSENT):
                    break
                with self.subTest(page=page.name, command=command):
                    done = self.run_program(["bash", "-c", command], cwd=self.folder / page.name)
                    self.assertRegex(done.stdout, rf"\A{pattern}\Z")
                count += 1
        self.assertGreater(count, 20)

    def test_singular(self):
        scripts = [block for _, block in blocks("singular")]
        self.assertTrue(scripts)
        for script in scripts:
            self.assertEqual(self.singular(script.replace('LIB "fermatml.lib";', "")).splitlines(),
                             re.findall(r"// => (.*)", script))

    def test_macaulay2(self):
        scripts = [block for _, block in blocks("macaulay2")]
        self.assertTrue(scripts)
        for script in scripts:
            printing = re.sub(r"^(.*?) +-- => .*", r"print toString(\1)", script, flags=re.M)
            lines = self.macaulay2(printing.replace('loadPackage "FermatMLFast"', "")).splitlines()
            self.assertEqual([line for line in lines if not line.startswith("-- ")],
                             re.findall(r"-- => (.*)", script))

    def test_c_is_the_program_that_the_test_of_installation_runs(self):
        self.assertEqual([block for _, block in blocks("c")], [(ROOT / "tests/install/consumer/main.c").read_text()])

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
