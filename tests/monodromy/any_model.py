"""What the tests of monodromy share: ways to name a model, and to read the answers."""

import json

from support.hosts import ROOT, HostTest

DATA = ROOT / "tests/data"


def image(parameters, probabilities):
    return ["--parameters", parameters, f"--probabilities={probabilities}"]


def master(parameters, functions):
    return ["--parameters", parameters, f"--functions={functions}"]


def ideal(variables, equations):
    return ["--variables", variables, f"--equations={equations}"]


def family(name):
    return ["--model", name]


def stored(name):
    return ["--file", DATA / "maps" / f"{name}.model"]


def data_option(data):
    return "--data=" + (data if isinstance(data, str) else ",".join(map(str, data)))


def numbers(pairs):
    return [complex(float(re), float(im)) for re, im in pairs]


CONIC = image("s", "1, s, s^2")


class ModelTest(HostTest):
    def answer(self, *arguments):
        return json.loads(self.fermatml(*arguments, "--format", "json").stdout)

    def degree(self, model, *options):
        """By monodromy, whose test must have passed on just so many certified points."""
        found = self.answer("model", *model, "--solver", "monodromy", *options)
        self.assertEqual((found["solver"], found["complete"], found["proved"], str(found["certified"])),
                         ("monodromy", True, False, found["ml_degree"]))
        return found["certified"]

    def points(self, model, data, *options):
        return self.answer("points", *model, data_option(data), *options)

    def refusal(self, *arguments, status=2):
        done = self.fermatml(*arguments, status=status)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def assert_same_points(self, ours, theirs, tolerance=1e-9):
        """Each is a list of points as JSON has them, or of lists of numbers."""
        ours, left = ([numbers(point["coordinates"]) if isinstance(point, dict) else point for point in points]
                      for points in (ours, theirs))
        self.assertEqual(len(ours), len(left))
        for p in ours:
            distances = [max(abs(a - b) for a, b in zip(p, q, strict=True)) for q in left]
            self.assertLess(min(distances), tolerance * max(map(abs, p)), p)
            del left[distances.index(min(distances))]
