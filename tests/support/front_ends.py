"""One request through the command, C, Singular and Macaulay2."""

import ctypes
import json
import re
from fractions import Fraction

from support.hosts import TREE, HostTest


class FrontEndTest(HostTest):
    @classmethod
    def setUpClass(cls):
        cls.library = ctypes.CDLL(str(TREE.prefix / "lib/libfermatml.so.1"))
        cls.library.fermatml_request_new.restype = ctypes.c_void_p
        cls.library.fermatml_output.restype = ctypes.c_char_p

    def output(self, command, *positionals, **options):
        """What the command prints, which C must give too."""
        flags = [f"--{name}" if value is True else f"--{name}={value}" for name, value in options.items()]
        text = self.fermatml(command, *positionals, *flags).stdout
        names = ["kind", "n", "d"] if command == "ideal" else ["n", "d"]
        request = ctypes.c_void_p(self.library.fermatml_request_new(command.encode()))
        for name, value in [*zip(names, positionals), *options.items()]:
            self.library.fermatml_request_add(request, name.encode(), b"1" if value is True else str(value).encode())
        self.assertEqual(self.library.fermatml_run(request), 0)
        timeless = re.compile(r'"seconds":[^,}]*')
        self.assertEqual(timeless.sub("", self.library.fermatml_output(request).decode()), timeless.sub("", text))
        self.library.fermatml_request_free(request)
        return text

    def result(self, *words, **options):
        return json.loads(self.output(*words, format="json", **options), parse_float=Fraction)

    def in_hosts(self, singular, macaulay2):
        """Each call's one line from Singular, and from Macaulay2, without remarks."""
        texts = (self.singular("printlevel = -1;\n" + "\n".join(singular)),
                 self.macaulay2('needsPackage "NAGtypes"\n' + "\n".join(macaulay2)))
        lines = [[line for line in text.splitlines() if not line.startswith("-- ")] for text in texts]
        self.assertEqual([len(lines[0]), len(lines[1])], [len(singular), len(macaulay2)], texts)
        return lines

    def assert_close(self, line, expected, tolerance, call):
        """No number may be further from the command's than the tolerance times its own size."""
        found = [Fraction(re.sub(r"p\d+|[()]", "", word)) for word in line.split(",")]
        self.assertEqual(len(found), len(expected), call)
        for mine, theirs in zip(found, expected):
            self.assertLessEqual(abs(mine - theirs), tolerance * abs(theirs), call)
