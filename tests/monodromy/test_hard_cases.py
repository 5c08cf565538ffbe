"""Models and data on which monodromy is easily misled."""

import json

from any_model import ModelTest, family, ideal, image, master, stored
from test_points import best_log_likelihood


class HardCases(ModelTest):
    def test_products(self):
        """A part of a product's fiber has a rational sum if it takes each point of each factor equally often."""
        for model, expected in [(stored("reflexive-cube-3"), 8), (master("x,y", "x, x-1, x-2, y, y-1, y-2"), 4),
                                (family("toric([[0,1,2,0,1,2,0,1,2],[0,0,0,1,1,1,2,2,2]])"), 4),
                                (image("a,b,s,t", "a, a*s, a*s^2, b, b*t, b*t^2"), 4)]:
            with self.subTest(model):
                self.assertEqual({self.degree(model, "--seed", seed) for seed in range(60)}, {expected})

    def test_symmetries(self):
        """Points whose coordinates differ by roots of unity have the same term in the sum, which is then rational."""
        for model, expected in [(master("x", "x, x^2-2"), 2), (master("x", "x, x^20-2"), 20),
                                (master("x,y,z", "x, y, z, 1-x^2-y^2-z^2"), 8), (image("s", "1, s, -s, s^7"), 7),
                                (ideal("a,b,c,d", "b+c, d^4-a*b^3"), 3)]:
            with self.subTest(model):
                self.assertEqual({self.degree(model, "--seed", seed) for seed in range(40)}, {expected})

    def test_badly_scaled_models(self):
        for model, expected in [(image("s", "1, 10^20*s, 10^40*s^2"), 2), (image("s", "1, s-10^12, (s-10^12)^2"), 2)]:
            with self.subTest(model):
                self.assertEqual(self.degree(model), expected)

    def test_paths_to_the_arrangement_are_not_lost(self):
        for model, data in [(ideal("a,b,c", "b^2-a*c"), "1,-2,3"), (family("rank(3,3,2)"), "0,0,0,3,20,4,7,9,31")]:
            with self.subTest(model):
                self.assertEqual(self.points(model, data, "--summary")["lost"], 0)

    def test_what_is_too_hard_is_not_answered_wrongly(self):
        """Two conics that nearly coincide, and zero counts with a path that no precision follows to its end."""
        words = ["model", "--variables=a,b,c", "--equations=(b^2-a*c)*(b^2-(1+1/10^30)*a*c)"]
        self.assertEqual(self.fermatml(*words).stdout, "4\n")
        done = self.fermatml(*words, "--solver=monodromy", status=None)
        self.assertIn((done.returncode, done.stdout), [(0, "4\n"), (3, "")])
        done = self.fermatml("points", *stored("tree-3-0-0-JC"), "--data=9,0,4,7,0", "--summary", "--format=json",
                             status=None)
        found = json.loads(done.stdout)
        self.assertEqual(found["certified"], 4)
        self.assertEqual((done.returncode, found["complete"]), (1, False) if found["lost"] else (0, True))

    def test_the_maximum_for_a_lopsided_table(self):
        data = [2084, 1, 1, 1, 4, 4, 23587, 5, 3, 1, 6, 3, 41224, 3, 2, 4, 6, 2, 8734, 4]
        found = self.points(family("rank(4,5,2)"), data, "--real")
        self.assertAlmostEqual(best_log_likelihood(found, data), -105973.4862565, 6)

    def test_a_time_limit_leaves_a_lower_bound(self):
        words = ["model", *stored("chy-12"), "--timeout=2", "--jobs=1"]
        self.assertRegex(self.refusal(*words, status=3), r"the ML degree is at least \d+")
        done = self.fermatml(*words, "--format=json", status=3)
        found = json.loads(done.stdout)
        self.assertEqual((found["ml_degree"], found["complete"]), (None, False))
        self.assertIn(f"at least {found['certified']},", done.stderr)
