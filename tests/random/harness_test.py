"""The parts of the harness that need no compiler."""

import unittest
from random import Random

from batch import Batch
from differential import Transcript, compare, read_behaviour
from mutation import mutate
from reducer import reduce

FAILURE = "main.whiley:3:9: error[E705]: false\n"


def transcript(text, status=0):
    return Transcript(status, "", {"n0_0": read_behaviour(text)})


class HarnessTest(unittest.TestCase):
    def kinds(self, found):
        expected = transcript(f"12{FAILURE}FAILED main::test\n", 1)
        return [finding.kind for finding in compare("all", expected, found)]

    def test_a_seed_always_gives_the_same_programs(self):
        first = Batch(7, 5).drafts()
        self.assertNotEqual(first, Batch(8, 5).drafts())
        self.assertEqual(first, Batch(7, 5).drafts())

    def test_each_disagreement_is_a_finding(self):
        self.assertEqual(self.kinds(transcript(f"12{FAILURE}  note: x\nFAILED main::test\n")), [])
        self.assertEqual(self.kinds(transcript(f"13{FAILURE}FAILED main::test\n")), ["output"])
        self.assertEqual(self.kinds(transcript("12ok     main::test\n")), ["failure"])
        self.assertEqual(self.kinds(transcript(f"12{FAILURE}", 3)), ["blame"])
        self.assertEqual(self.kinds(transcript("12==1==ERROR: LeakSanitizer: leak")), ["alarm"])
        self.assertEqual(self.kinds(Transcript(None, "")), ["timeout"])
        self.assertEqual(self.kinds(Transcript(3, "no C")), ["build"])

    def test_the_reducer_keeps_only_what_matters(self):
        source = (
            "function unused():\n    skip\n"
            "method test():\n    int a = 2\n    if a > 0:\n        assert (a + (7 / 0)) > 1\n"
        )
        reduced = reduce(source, lambda text: "assert" in text and "7 / 0" in text, 60)
        self.assertEqual(reduced, "method test():\n    assert (7 / 0) > 1\n")

    def test_a_mutation_leaves_comments_alone(self):
        for seed in range(10):
            mutant = mutate("// 1 + 2\nint x = y * z\n", Random(seed))
            self.assertEqual(mutant and mutant[0], "// 1 + 2\nint x = y + z\n")
