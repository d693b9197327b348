"""A world that misbehaves: no compiler, full disks, interrupts, caps, and awkward names."""

import os
import resource
import select
import shlex
import signal
import stat
import subprocess
import unittest

from harness import HELLO, IS_SANITIZED, SECONDS_FOR_A_COMMAND, WHILEYC, CommandTest

EARLIER = "the earlier output"


def cap(kind, limit):
    return lambda: resource.setrlimit(kind, (limit, limit))


class WithProgram(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("hello.whiley", HELLO)
        self.output = self.write("out", EARLIER)

    def assert_untouched(self):
        self.assertEqual(self.output.read_text(), EARLIER)
        self.assertEqual([name for name in self.listing() if name.startswith(".")], [])
        self.assertEqual(os.listdir(self.temporary), [])

    def compiler_that_builds(self, body):
        """A stand-in compiler whose output is a shell script."""
        program = self.write_script("program.sh", body)
        return {"CC": self.write_script(
            "cc.sh", f'while [ "$1" != -o ]; do shift; done; cp {shlex.quote(program)} "$2"')}


class Compiler(WithProgram):
    def test_missing(self):
        self.assert_usage_error(["build", "hello.whiley", "-o", "out"],
                                "cannot run the C compiler `absent`", env={"CC": "absent"})
        self.assert_untouched()

    def test_broken(self):
        for compiler, expected in [("false", "cannot build a program"), ("true", "wrote no output"),
                                   ("sh -c 'kill -9 $$'", "was stopped")]:
            self.assert_usage_error(["build", "hello.whiley", "-o", "out"], expected,
                                    env={"CC": compiler})
            self.assert_untouched()

    def test_settings_are_split_into_words_and_never_expanded(self):
        spy = self.write_script("spy.sh", 'printf "%s\\n" "$@" > words; stat -c %a "$TMPDIR" > mode'
                                          '\nshift; exec cc "$@"')
        self.whileyc("build", "hello.whiley", env={
            "CC": f"{spy} first", "CFLAGS": """ -O0  -DA="x y" '-DB=$(id);' -DC=a\\ b"""})
        words = (self.directory / "words").read_text().splitlines()
        self.assertEqual(words[:2], ["first", "-O2"])
        self.assertEqual(words[words.index("-O0"):][:4],
                         ["-O0", "-DA=x y", "-DB=$(id);", "-DC=a b"])
        self.assertEqual((self.directory / "mode").read_text(), "700\n")

    def test_bad_c_of_the_users_is_the_programs_fault(self):
        self.write("extra.c", "this is not C\n")
        result = self.whileyc("build", "hello.whiley", "extra.c", "-o", "out", status=1)
        self.assertIn("C part does not compile or link", result.stderr)
        self.assert_untouched()

    def test_paths_stay_paths(self):
        name = 'é $(echo) "%s\\ ;*'
        self.write(f"{name}/hello.whiley", HELLO)
        self.write("-x.c", "int unused_by_anyone;\n")
        self.whileyc("build", "-o", f"{name}/-out", "--", f"{name}/hello.whiley", "-x.c")
        self.assertEqual(self.execute(f"./{name}/-out").stdout, "hello\n")


class Files(WithProgram):
    def test_a_source_is_never_overwritten(self):
        self.write("extra.c", "int extra;\n")
        os.symlink("hello.whiley", self.directory / "link")
        os.link(self.directory / "hello.whiley", self.directory / "twin")
        for line in ["build hello.whiley -o hello.whiley", "emit-c hello.whiley -o link",
                     "emit-c hello.whiley -o twin", "emit-c hello.whiley -o other.whiley",
                     "emit-c hello.whiley -o out --header hello.whiley",
                     "build hello.whiley extra.c -o extra.c"]:
            with self.subTest(line):
                self.assert_usage_error(line.split(), "which is a source")
                self.assertEqual((self.directory / "hello.whiley").read_text(), HELLO)
                self.assert_untouched()

    def test_a_compile_error_keeps_the_earlier_output(self):
        self.write("hello.whiley", "method main(\n")
        self.whileyc("build", "hello.whiley", "-o", "out", status=1)
        self.assert_untouched()

    def test_a_write_that_fails_halfway_keeps_the_earlier_output(self):
        self.assert_usage_error(["emit-c", "hello.whiley", "-o", "out"], "cannot write `out`",
                                preexec_fn=cap(resource.RLIMIT_FSIZE, 100))
        self.assert_untouched()

    def test_links_are_followed_and_permissions_kept(self):
        self.output.chmod(0o640)
        os.symlink("out", self.directory / "link")
        self.whileyc("emit-c", "hello.whiley", "-o", "link")
        self.assertTrue((self.directory / "link").is_symlink())
        self.assertIn("#include", self.output.read_text())
        self.assertEqual(stat.S_IMODE(self.output.stat().st_mode), 0o640)

    def test_a_link_to_standard_output_or_to_nothing_stays_a_link(self):
        os.symlink("/proc/self/fd/1", self.directory / "stream")
        os.symlink("new.c", self.directory / "dangling")
        with open(self.output, "a", encoding="utf-8") as log:
            self.whileyc("emit-c", "hello.whiley", "-o", "stream", stdout=log)
        self.whileyc("emit-c", "hello.whiley", "-o", "dangling")
        self.assertEqual(self.output.read_text(), EARLIER + (self.directory / "new.c").read_text())

    def test_missing_directories(self):
        self.assert_usage_error(["emit-c", "hello.whiley", "-o", "no/out.c"], "cannot write")
        self.assert_usage_error(["run", "hello.whiley"], "cannot make a temporary directory",
                                env={"TMPDIR": str(self.directory / "absent")})

    def test_a_full_standard_output(self):
        with open("/dev/full", "w", encoding="utf-8") as full:
            self.assert_usage_error(["emit-c", "hello.whiley"], "No space left", stdout=full)

    def test_a_closed_pipe_is_not_a_signal(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.assertEqual(self.whileyc("emit-c", "hello.whiley", stdout=writer, status=2).stderr, "")
        self.whileyc("run", "hello.whiley", stdout=writer, status=2)

    def test_a_closed_pipe_ends_an_interpreted_program(self):
        self.write("yes.whiley", 'import std::io\nmethod main():\n    while true:\n'
                                 '        io::println("y")\n')
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        result = self.whileyc("run", "--interpret", "yes.whiley", stdout=writer, status=2)
        self.assertEqual(result.stderr, "")

    def test_an_endless_file_is_past_the_limit(self):
        os.symlink("/dev/zero", self.directory / "zero.whiley")
        self.assertIn("error[E800]", self.whileyc("check", "zero.whiley", status=1).stderr)

    def test_the_cache_goes_where_it_is_told(self):
        self.write("hard.whiley", "function f(int x, int y) -> (int r)\nrequires x > y\n"
                                  "ensures r > 2 * y:\n    return x + x\n")
        self.whileyc("verify", "hard.whiley", "--no-cache")
        self.assertFalse(self.cache.exists())
        self.whileyc("verify", "hard.whiley", "--cache-dir", "proofs")
        self.assertFalse(self.cache.exists())
        summary = self.report("verify", "hard.whiley", "--cache-dir", "proofs")["summary"]
        self.assertEqual(summary["queries"], 0)
        self.whileyc("verify", "hard.whiley")
        self.assertTrue((self.cache / "whileyc").is_dir())
        self.whileyc("verify", "hard.whiley", "--cache-dir", "out/impossible")


class Endings(WithProgram):
    def signal_when_ready(self, words, env, number):
        """Signal whileyc once a child says so. Returns its status when all children are gone."""
        with subprocess.Popen(
                [WHILEYC, *words], cwd=self.directory, env={**self.environment, **env},
                stdin=subprocess.DEVNULL, stderr=subprocess.PIPE,
                preexec_fn=lambda: number == signal.SIGKILL or signal.signal(number, signal.SIG_DFL)
        ) as process:
            assert process.stderr
            self.assertEqual(process.stderr.readline(), b"ready\n")
            process.send_signal(number)
            status = process.wait(SECONDS_FOR_A_COMMAND)
            # A child that lived on would hold the pipe open.
            self.assertTrue(select.select([process.stderr], [], [], 60)[0])
            return status

    def test_an_interrupt_stops_the_compiler_and_its_helpers(self):
        compiler = self.write_script(
            "cc.sh", 'touch "$TMPDIR/half.o"; sleep 90 & echo ready >&2; wait')
        for number in [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGALRM]:
            status = self.signal_when_ready(["build", "hello.whiley", "-o", "out"],
                                            {"CC": compiler}, number)
            self.assertEqual(status, 128 + number)
            self.assert_untouched()

    def test_an_interrupt_stops_even_a_stubborn_program(self):
        env = self.compiler_that_builds("trap '' TERM; echo ready >&2; exec sleep 90")
        self.assertEqual(self.signal_when_ready(["run", "hello.whiley"], env, signal.SIGTERM), 143)
        self.assert_untouched()

    def test_a_program_does_not_outlive_a_killed_whileyc(self):
        env = self.compiler_that_builds("echo ready >&2; exec sleep 90")
        self.assertEqual(self.signal_when_ready(["run", "hello.whiley"], env, signal.SIGKILL),
                         -signal.SIGKILL)

    @unittest.skipIf(IS_SANITIZED, "the sanitizer handles crashes itself")
    def test_a_crash_of_whileyc_is_status_3(self):
        compiler = self.write_script("cc.sh", "kill -SEGV $PPID")
        result = self.whileyc("run", "hello.whiley", env={"CC": compiler}, status=3)
        self.assertIn("whileyc is at fault", result.stderr)

    def test_a_programs_ending_becomes_a_status(self):
        for body, status in [("exit 42", 42), ("kill -KILL $$", 2), ("kill -SEGV $$", 3)]:
            self.whileyc("run", "hello.whiley", env=self.compiler_that_builds(body), status=status,
                         preexec_fn=cap(resource.RLIMIT_CORE, 0))
            self.assert_untouched()

    @unittest.skipIf(IS_SANITIZED, "the sanitizer reserves more than any cap")
    def test_memory_caps(self):
        capped = cap(resource.RLIMIT_AS, 200 * 1024 * 1024)
        self.whileyc("check", "hello.whiley", preexec_fn=capped)
        self.write("huge.whiley", "method main():\n" + "    assert 1 < 2\n" * 900_000)
        self.assert_usage_error(["check", "huge.whiley"], "out of memory", preexec_fn=capped)
