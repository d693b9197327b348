"""Projects: wy.toml, source trees, dependencies and the built-in library."""

import os

from harness import HELLO, CommandTest

FLAT = '[build.whiley]\nsource = "/"\n'
TWICE = "package util\npublic function twice(int x) -> int:\n    return 2 * x\n"
USES_TWICE = "import twice from util::numbers\nmethod test():\n    assume twice(2) == 4\n"


class Layout(CommandTest):
    def test_a_project_written_for_other_tools_works_as_it_stands(self):
        files = {
            "wy.toml": '[package]\nname="007_demo"\nauthors=["A. Person"]\n\n'
                       '[build]\nplatforms=["whiley","boogie"]\n\n'
                       '[build.whiley]\nsource="/"\ntarget="bin"\nverify=false\n\n'
                       '[build.boogie]\ntimeout=240\nuseArrayTheory=true\n\n'
                       '[check]\nmin=-3\nmax=3\nignores=["main::slow"]\n\n'
                       '[dependencies]\nstd="0.3.1"',
            "main.whiley": "import std::math\nimport uint from std::integer\n"
                           "import Size from shapes\n\n"
                           "public method test_01():\n"
                           "\tSize s = 3\n\tassume math::max(s, 2) == 3\n",
            "shapes.whiley": "import uint from std::int\npublic type Size is uint\n",
            "small.in": "1 2 3\n",
        }
        for name, text in files.items():
            self.write(f"demo/{name}", text.replace("\n", "\r\n").encode())
        self.whileyc("check", "demo")
        self.assertTrue(self.whileyc("test", "demo").stdout.endswith("1 passed, 0 failed\n"))
        self.whileyc("build", "demo")
        self.assertIn("demo/bin/007_demo.o", self.listing())

    def test_the_nearest_project_is_found_and_paths_lead_from_here(self):
        self.write("wy.toml", "")
        self.write("src/deep/bad.whiley", "package deep\ntype T is Missing\n")
        for cwd, line, shown in [(".", "check", "src"), ("src/deep", "check", "../../src"),
                                 ("src", "check ..", "../src"), (".", "check wy.toml", "src"),
                                 (".", "check ./", "./src")]:
            errors = self.whileyc(*line.split(), cwd=cwd, status=1).stderr
            self.assertTrue(errors.startswith(f"{shown}/deep/bad.whiley:2:11: error[E407]"), errors)

    def test_build_writes_into_the_target_directory(self):
        self.write("wy.toml", '[package]\nname = "../greet"\n[build.whiley]\ntarget = "out/bin"\n')
        self.write("src/main.whiley", HELLO)
        self.whileyc("build")
        self.assertEqual(self.execute("out/bin/greet").stdout, "hello\n")

    def test_hidden_files_nested_projects_and_loops_are_left_out(self):
        self.write("wy.toml", FLAT)
        self.write("main.whiley", HELLO)
        self.write(".#main.whiley", "junk")
        self.write("nested/wy.toml", FLAT)
        self.write("nested/junk.whiley", "junk")
        os.symlink(".", self.directory / "loop")
        self.whileyc("check", ".", "main.whiley")

    def test_the_extension_may_be_in_any_case(self):
        self.write("loud/Hello.WHILEY", HELLO)
        self.whileyc("init", "loud")
        for path in ["loud", "loud/Hello.WHILEY"]:
            result = self.whileyc("run", "--interpret", "--entry=Hello::main", path)
            self.assertEqual(result.stdout, "hello\n")

    def test_tests_run_in_the_projects_directory(self):
        self.write("app/wy.toml", FLAT)
        self.write("app/data.txt", "four")
        self.write("app/main.whiley", """\
            import std::filesystem

            method test_reads():
                filesystem::File file = filesystem::open("data.txt", filesystem::READONLY)
                byte[] bytes = file.read_all()
                assume |bytes| == 4
            """)
        self.assertTrue(self.whileyc("test", "app").stdout.endswith("1 passed, 0 failed\n"))


class Manifest(CommandTest):
    def test_a_fault_is_reported_with_its_line(self):
        self.write("src/main.whiley", HELLO)
        for text, place, expected in [
            ('[package]\nname = "open\n', "2:8", "no closing quote"),
            ('[package]\n\nname = \u201cx\u201d\n', "3:8", "curly quote"),
            ('[build.whiley]\nsource = "lost"\n', "2:10", "`lost` does not exist"),
            ('[dependencies]\njson = "1.0.0"\n', "2:1", "dependency `json`"),
            ('[dependencies]\nlib = { path = "../lib" }\n', "2:16", "dependency `lib`"),
        ]:
            with self.subTest(text):
                self.write("wy.toml", text.encode())
                first = self.whileyc("check", status=1).stderr.splitlines()[0]
                self.assertTrue(first.startswith(f"wy.toml:{place}: error[E802]"), first)
                self.assertIn(expected, first)

    def test_a_note_names_what_is_easy_to_overlook(self):
        for text, expected in [
            ('package.name = "x\u201d', "the curly quote at wy.toml:1:18"),
            ('build.whiley.source = "src\u00a0"', "the path has a no-break space"),
            ("build.whiley.source = '/'\ndependencies.lib.path = '..\\lib'", "write `/` between"),
        ]:
            with self.subTest(text):
                self.write("wy.toml", text.encode())
                self.assertIn(f"note: {expected}", self.whileyc("check", status=1).stderr)

    def test_files_as_people_save_them(self):
        self.write("café/main.whiley", HELLO)
        text = '# résumé\n[build.whiley]  \n\tsource\t= "café" # here'
        for encoding in ["utf-8-sig", "utf-16", "utf-16-be", "latin-1"]:
            for line_end in ["\n", "\r\n", "\r"]:
                with self.subTest(encoding=encoding, line_end=line_end):
                    self.write("wy.toml", text.replace("\n", line_end).encode(encoding))
                    self.assertEqual(self.whileyc("run", "--interpret").stdout, "hello\n")


class Dependencies(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("app/wy.toml", '[dependencies]\nlib = { path = "../lib" }\n')
        self.write("app/src/main.whiley", USES_TWICE + 'method main():\n    debug "app"\n')
        self.write("lib/wy.toml", '[package]\nname = "lib"\n')
        self.write("lib/src/util/numbers.whiley",
                   TWICE + "method main():\n    fail\nmethod test():\n    fail\n")

    def test_their_mains_and_tests_are_not_the_programs(self):
        self.assertEqual(self.whileyc("run", "--interpret", cwd="app").stdout, "app")
        self.assertEqual(self.whileyc("test", "--interpret", "app").stdout,
                         "ok     main::test\n1 passed, 0 failed\n")

    def test_their_obligations_are_verified_too(self):
        self.assertRegex(self.whileyc("verify", "app", status=1).stderr,
                         r"^lib/src/util/numbers.whiley:5:5: error\[E729\]")

    def test_diamonds_and_cycles(self):
        self.write("app/wy.toml", '[dependencies]\nlib.path = "../lib"\n'
                                  '[dependencies.other]\npath = "../other"\n')
        self.write("other/wy.toml", FLAT + '[dependencies]\nlib = {path = "../lib/"}\n'
                                           'app = {path = "../app"}\n')
        self.whileyc("check", "app")


class Library(CommandTest):
    def test_both_names_of_a_renamed_module_are_one_module(self):
        self.write("main.whiley", """\
            import File from std::fs
            import std::filesystem

            function same(File file) -> filesystem::File:
                return file
            """)
        self.whileyc("check", "--casts=explicit", "main.whiley")

    def test_a_users_module_wins(self):
        self.write("math.whiley", "package std\npublic function abs(int x) -> int:\n    return 7\n")
        self.write("main.whiley",
                   "import std::math\nmethod main():\n    assume math::abs(1) == 7\n")
        self.whileyc("run", "main.whiley", "math.whiley")

    def test_replacing_what_the_library_imports_keeps_every_check(self):
        self.write("option.whiley", """\
            package std
            public type Option<T> is null | {T value}
            """)
        self.write("main.whiley", """\
            import std::collections::iterator

            method main():
                assert 1 < 2
            """)
        words = ["main.whiley", "option.whiley"]
        self.assertEqual([item["kind"] for item in self.report("verify", *words)["trusted"]],
                         ["library"])
        self.assertIn("1 check remains", self.whileyc("build", *words).stdout)
