"""Installing from a git URL and from the Debian package, with the source tree then deleted."""

import os
import shutil

from harness import HELLO, ROOT, CommandTest

CONSUMER = """\
cmake_minimum_required(VERSION 3.20)
project(consumer C)
find_package(whileyc 0.1 REQUIRED)
whiley_add_library(numbers app OPTIONS --casts=insert)
add_executable(host host.c)
target_link_libraries(host PRIVATE numbers)
"""
HOST = """\
#include <stdio.h>

#include "numbers.h"

int main(void) {
    printf("%d\\n", (int)answer());
    return 0;
}
"""


class Installation(CommandTest):
    def publish(self):
        """Make a repository of this tree, which need not be one itself. Returns its URL."""
        def outside_the_project(directory, names):
            return [name for name in names if name == ".git"
                    or os.path.exists(os.path.join(directory, name, "CMakeCache.txt"))]

        origin = self.directory / "origin"
        shutil.copytree(ROOT, origin, symlinks=True, ignore=outside_the_project)
        self.environment.update(GIT_CONFIG_GLOBAL=os.devnull, GIT_CONFIG_NOSYSTEM="1")
        self.execute("git", "init", cwd=origin)
        self.execute("git", "add", ".", cwd=origin)
        self.execute("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid",
                     "commit", "-m", "Publish", cwd=origin)
        return origin.as_uri()

    def install_both_ways(self):
        self.execute("git", "clone", self.publish(), "clone")
        # No optimisation and no tests, for speed.
        self.execute("cmake", "-S", ".", "-B", "build", "-DCMAKE_BUILD_TYPE=None",
                     "-DBUILD_TESTING=OFF", cwd="clone")
        self.execute("cmake", "--build", "build", "--parallel", str(os.cpu_count()), cwd="clone")
        self.execute("cmake", "--install", "build", "--prefix", self.directory / "local",
                     cwd="clone")
        self.execute("cpack", cwd="clone/build")
        [package] = self.directory.glob("clone/build/whileyc_*.deb")
        depends = self.execute("dpkg-deb", "--field", package, "Depends").stdout
        for name in ["libz3", "libjansson", "libgmp-dev", "c-compiler"]:
            self.assertIn(name, depends)
        self.execute("dpkg-deb", "--extract", package, "unpacked")
        shutil.rmtree(self.directory / "clone")
        shutil.rmtree(self.directory / "origin")

    def write_dependency(self, answer):
        self.write("consumer/lib/src/facts.whiley",
                   f"public function known() -> int:\n    return {answer}\n")

    def check_cmake_package(self, prefix):
        self.write("consumer/CMakeLists.txt", CONSUMER)
        self.write("consumer/host.c", HOST)
        self.write("consumer/app/wy.toml", '[dependencies]\nlib = { path = "../lib" }\n')
        self.write("consumer/app/src/numbers.whiley",
                   "import facts\nimport i32 from std::integer\n"
                   "export function answer() -> i32:\n    return facts::known()\n")
        self.write("consumer/lib/wy.toml", "")
        self.execute("cmake", "-S", "consumer", "-B", "built", f"-DCMAKE_PREFIX_PATH={prefix}")
        for answer in [41, 42]:  # the second shows that a change to a dependency is noticed
            self.write_dependency(answer)
            self.execute("cmake", "--build", "built")
            self.assertEqual(self.execute("built/host").stdout, f"{answer}\n")

    def test_the_installed_program_stands_alone(self):
        self.install_both_ways()
        self.write("hello.whiley", HELLO)
        for prefix in [self.directory / "local", self.directory / "unpacked/usr"]:
            result = self.execute(prefix / "bin/whileyc", "run", "hello.whiley")
            self.assertEqual(result.stdout, "hello\n")
            for name in ["man/man1/whileyc.1", "bash-completion/completions/whileyc",
                         "cmake/whileyc/whileycConfig.cmake", "doc/whileyc/docs/commands.md"]:
                self.assertTrue((prefix / "share" / name).is_file(), name)
        self.check_cmake_package(self.directory / "unpacked/usr")
