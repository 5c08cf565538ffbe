"""The check of the layout passes the project, and finds each kind of breach."""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def check(root):
    return subprocess.run([sys.executable, ROOT / "scripts/layout.py", root], capture_output=True, text=True)


class Layout(unittest.TestCase):
    def test_the_project_keeps_it(self):
        result = check(ROOT)
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    def test_each_breach_is_named(self):
        for file, header, cause in [
                ("lib/input/a.cpp", '"render/value.hpp"', "above input"),
                ("lib/fermat/counting/sums/a.cpp", '"fermat/strategies/degree.hpp"', "above fermat/counting"),
                ("lib/models/a.cpp", '"fermat/problem.hpp"', "other wing"),
                ("lib/fermat/strategies/a.cpp", '"fermat/points/points.hpp"', "in the engine"),
                ("lib/fermat/a.hpp", "<flint/fmpz.h>", "only the engine"),
                ("lib/models/a.hpp", "<Singular/libsingular.h>", "only the kernel"),
                ("lib/attic/a.cpp", "<vector>", "not in layout.txt"),
                ("tests/lib/attic/a_test.cpp", "<vector>", "no such folder")]:
            with self.subTest(file), tempfile.TemporaryDirectory() as folder:
                path = Path(folder, file)
                path.parent.mkdir(parents=True)
                path.write_text(f"#include {header}\n")
                Path(folder, "lib").mkdir(exist_ok=True)
                shutil.copy(ROOT / "lib/layout.txt", Path(folder, "lib"))
                result = check(folder)
                self.assertEqual(result.returncode, 1)
                self.assertIn(cause, result.stderr)
