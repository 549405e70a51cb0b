"""Bundles under a filter that kills a program at any system call that a plain iostream program does not make."""

import os
import resource
import signal
import subprocess
import sys
import tempfile
import unittest
from math import comb
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["MODCOMB_BUILD"])
PROGRAMS = ROOT / "tests/bundle/programs"
NO_FILTERS_HERE = 77
P = 998_244_353

PLAIN = """
#include <iostream>
#include <vector>
int main() {
  std::size_t n = 0;
  std::cin >> n;
  std::cout << std::vector<int>(n, 1).back() << std::endl;
}
"""
# <sys/mman.h> defines the macro that the request for huge pages looks for.
TABLE = f"""
#include <sys/mman.h>
#include <iostream>
#include <modcomb/table.hpp>
int main() {{ std::cout << modcomb::Table<modcomb::ModInt<{P}>>(9'000'000).binom(9'000'000, 3); }}
"""
MEMORY_CHECK = "#include <modcomb/detail/base/system.hpp>\nint main() { modcomb::detail::memory_room(); }"


@unittest.skipUnless(sys.platform == "linux", "seccomp is Linux's")
class Sandbox(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def bundle(self, source):
        command = [BUILD / "modcomb", "bundle", "-"]
        return subprocess.run(command, input=source, capture_output=True, encoding="utf-8", check=True).stdout

    def judge(self, source, text=""):
        """The exit status and the output."""
        (self.folder / "main.cpp").write_text(source, encoding="utf-8")
        command = ["g++", "-std=c++20", f"-I{ROOT}/include", "main.cpp", PROGRAMS / "sandbox.cpp"]
        subprocess.run(command, cwd=self.folder, check=True)
        options = {"cwd": self.folder, "preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_CORE, (0, 0))}
        result = subprocess.run(["./a.out"], input=text, capture_output=True, text=True, check=False, **options)
        if result.returncode == NO_FILTERS_HERE:
            self.skipTest("the kernel takes no seccomp filter")
        return result.returncode, result.stdout

    def test_a_plain_program_lives(self):
        self.assertEqual(self.judge(PLAIN, "9000000"), (0, "1\n"))

    def test_the_headers_without_bundling_are_killed(self):
        for source in (TABLE, MEMORY_CHECK):
            self.assertEqual(self.judge(source), (-signal.SIGSYS, ""))

    def test_a_large_table(self):
        self.assertEqual(self.judge(self.bundle(TABLE)), (0, str(comb(9_000_000, 3) % P)))

    def test_every_engine_with_reader_and_writer(self):
        rows = [(9_000_000, 3), *((9_000_000 - i, 4_000_000 + i) for i in range(20_000)), (8_000_000, 5)]
        text = f"{len(rows)}\n" + "".join(f"{n} {k}\n" for n, k in rows)
        answers = "".join(f"{comb(*rows[0]) % m} {comb(*rows[-1]) % m}\n" for m in (P, P, 9_999_991, P))
        answers += f"{comb(10**6, 2) % P} {P - 1}\nrefused\n"
        source = self.bundle((PROGRAMS / "large_tables.cpp").read_text(encoding="utf-8"))
        self.assertEqual(self.judge(source, text), (0, answers))
