"""`whileyc type`."""

from harness import CommandTest

TYPES = """\
type nat is (int n) where n >= 0
type pos is (nat n) where n > 0
type big is (int n) where n > 100
type Named is {int[] name, ...}
type Animal is {int[] name, int legs, ...}
type Pet is {int[] owner, ...}
type Cat is {int[] name, int legs, int[] owner}
type Dog is {int[] name, int legs, int[] owner, bool good}
type Left is null|{int|bool data, Left next}
type Right is null|{int|byte data, Right next}
type Ints is null|{int data, Ints next}
"""


class QueryTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("zoo.whiley", TYPES)

    def ask(self, *words, status=0):
        return self.whileyc("type", *words, "--in", "zoo.whiley", status=status).stdout.splitlines()

    def test_sub_gives_a_word_and_a_reason(self):
        self.assertEqual(self.ask("sub", "pos", "int")[0], "subtype")
        self.assertEqual(self.ask("sub", "Cat[]", "Animal[]", status=1)[0], "coercion")
        self.assertEqual(self.ask("sub", "{int a}", "{bool a}", status=1),
                         ["unrelated", "in field `a`: `int` is not `bool`"])

    def test_sub_asks_the_solver_about_a_cast(self):
        self.assertEqual(self.ask("sub", "big", "nat", status=1),
                         ["cast", "`big` is not `nat`", "always holds"])
        self.assertEqual(self.ask("sub", "nat", "pos", status=1)[2], "fails for 0")
        self.assertEqual(self.ask("sub", "int|null", "int", status=1)[2], "fails for null")

    def test_sub_needs_no_program(self):
        result = self.whileyc("type", "sub", "bool|null", "bool", status=1)
        self.assertEqual(result.stdout.splitlines()[2], "fails for null")

    def test_bottom_and_top_can_be_written(self):
        self.assertEqual(self.ask("sub", "void[]", "{int any}[]")[0], "subtype")
        self.assertEqual(self.ask("sub", "null|void", "any")[0], "subtype")

    def test_equal(self):
        self.assertEqual(self.ask("equal", "nat|int", "int"), ["equal"])
        self.assertEqual(self.ask("equal", "nat", "int", status=1)[0], "different")

    def test_operations_print_one_simplified_type(self):
        self.assertEqual(self.ask("join", "pos", "null", "nat"), ["null|nat"])
        self.assertEqual(self.ask("meet", "int", "bool"), ["void"])
        self.assertEqual(self.ask("meet", "Left", "Right"), ["Ints"])
        self.assertEqual(self.ask("minus", "nat|bool", "nat"), ["bool"])

    def test_hierarchies(self):
        self.assertEqual(self.ask("supertypes", "pos"), ["nat", "int"])
        self.assertEqual(self.ask("supertypes", "Cat")[1:], ["Animal", "Pet", "Named"])
        self.assertEqual(self.ask("common", "Cat", "Dog"), ["Animal", "Pet"])
        self.assertEqual(self.ask("common", "Cat", "pos"), [])

    def test_the_diagram_has_only_the_nearest_arrows(self):
        lines = [line.strip() for line in self.ask("supertypes", "--dot")]
        self.assertEqual(lines[0], "digraph types {")
        self.assertIn('"pos" -> "nat";', lines)
        self.assertIn('"Cat" -> "Animal" [style=dashed];', lines)
        self.assertNotIn('"pos" -> "int";', lines)

    def test_names_come_from_any_module_and_from_the_library(self):
        self.write("other.whiley", "type small is (int n) where n < 9\n")
        self.assertEqual(self.ask("common", "small", "pos", "--in", "other.whiley"), ["int"])
        self.assertEqual(self.ask("sub", "std::ascii::string", "int[]")[0], "subtype")

    def test_a_mismatch_in_the_program_does_not_stop_a_question(self):
        self.write("zoo.whiley", TYPES + "function f(bool b) -> nat:\n    return b\n")
        self.assertEqual(self.ask("sub", "pos", "nat")[0], "subtype")
        self.ask("of", "f", status=1)

    def test_bad_questions_are_usage_errors(self):
        self.assert_usage_error(["type"], "needs a query")
        self.assert_usage_error(["type", "frob", "int"], "unknown query")
        self.assert_usage_error(["type", "sub", "int"], "takes two types")
        self.assert_usage_error(["type", "join", "_"], "not a complete type")
        self.assert_usage_error(["type", "join", "int", "--dot"], "only goes with")
        self.assert_usage_error(["type", "of", "g", "--in", "zoo.whiley"], "no function or method")
        self.assertIn("E407", self.whileyc("type", "join", "nat", status=2).stderr)
