"""The same requests give the same exact output on every system.

outputs.txt has requests after "$ ", each followed by its output, or by the SHA-256 of a long one.
After a deliberate change, run this suite once with FERMATML_RECORD=1 and review the difference.
"""

import hashlib
import os
import re
import shlex
from pathlib import Path

from support.hosts import HostTest

RECORD = Path(__file__).parent / "outputs.txt"


class Recorded(HostTest):
    def output_of(self, request):
        text = self.fermatml(*shlex.split(request)).stdout
        return text if len(text) < 1200 else f"sha256 {hashlib.sha256(text.encode()).hexdigest()}\n"

    def test_outputs(self):
        entries = [entry.split("\n", 1) for entry in re.split(r"^\$ ", RECORD.read_text(), flags=re.M)[1:]]
        self.assertGreater(len(entries), 30)
        if os.environ.get("FERMATML_RECORD"):
            RECORD.write_text("".join(f"$ {request}\n{self.output_of(request)}" for request, _ in entries))
            self.fail(f"recorded {RECORD}; run again without FERMATML_RECORD")
        for request, expected in entries:
            with self.subTest(request=request):
                self.assertEqual(self.output_of(request), expected)
