"""Bundled solutions as a judge sees them: one file, a size cap, a plain g++ line, and contest habits."""

import os
import platform
import re
import subprocess
import sys
import tempfile
import unittest
from math import comb, factorial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["MODCOMB_BUILD"])
JUDGE = ["g++", "-std=c++20", "-O2", "-fno-asm", "-Wall", "-Wextra", "-Wshadow", "-Wconversion", "-Werror"]
KB = 1000  # the stricter reading of a judge's limit
X86 = platform.machine() == "x86_64"

MAIN = """
signed main() {
  using Isa = modcomb::detail::Isa;
  const Isa isa = modcomb::detail::active_isa();
  std::cout << (isa == Isa::avx512 ? "avx512" : isa == Isa::avx2 ? "avx2" : isa == Isa::neon ? "neon" : "scalar");
  const auto show = [](auto value) { std::cout << ' ' << value; };
  int n = 0, k = 0;
  std::cin >> n >> k;
  BODY
}
"""
N, K, P = 200_000, 3000, 998_244_353
BATCH = """
  std::vector<std::uint64_t> ns(100, std::uint64_t(n)), ks(100, std::uint64_t(k)), out(100);
  engine.binom(ns, ks, out);
  show(out[0]), show(out[99]), show(engine.binom(n, k));"""

# For each header, the body of a solution and what it prints for N and K.
SOLUTIONS = {
    "table.hpp": (
        f"modcomb::Table<modcomb::ModInt<{P}>> table(n); show(table.binom(n, k)), show(table.factorial(k));",
        [comb(N, K) % P, factorial(K) % P],
    ),
    "compact.hpp": (f"modcomb::CompactEngine engine(1000000); {BATCH}", [comb(N, K) % 10**6] * 3),
    # By Wilson's theorem, ((P - 1) / 2)! is a square root of -1.
    "modcomb.hpp": (
        f"modcomb::Engine engine({P}); {BATCH} show(modcomb::pow_mod(engine.factorial({P // 2}), 2, {P}));",
        [comb(N, K) % P] * 3 + [P - 1],
    ),
}


def best_instruction_set():
    if not X86:
        return "neon" if platform.machine() == "aarch64" else "scalar"
    flags = set(Path("/proc/cpuinfo").read_text().split())
    if {"avx512f", "avx512dq", "avx512bw", "avx512vl"} <= flags:
        return "avx512"
    return "avx2" if "avx2" in flags else "scalar"


def openings(header):
    """The ways in which people start a solution."""
    include = f"#include <modcomb/{header}>\n"
    everything = "#include <bits/stdc++.h>\n"
    pragma = '#pragma GCC target("avx2")\n' if best_instruction_set().startswith("avx") else ""
    rest = f"using namespace std;\n{include}#define int long long\n"
    return {
        "plain": f"{include}#include <iostream>\n",
        "pragma first": pragma + everything + rest,
        "pragma second": everything + pragma + rest,
    }


@unittest.skipUnless(sys.platform == "linux", "a judge is GCC on Linux")
class Bundles(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *command, text=""):
        environment = {name: value for name, value in os.environ.items() if name != "MODCOMB_SIMD"}
        result = subprocess.run(
            command, cwd=self.folder, env=environment, input=text, capture_output=True, encoding="utf-8", check=False
        )
        self.assertEqual(result.returncode, 0, result.stderr[:4000])
        return result.stdout

    def bundle(self, source):
        (self.folder / "solution.cpp").write_text(source, encoding="utf-8")
        return self.call(BUILD / "modcomb", "bundle", "solution.cpp")

    def judge(self, opening, header, prepare, *flags):
        body, answers = SOLUTIONS[header]
        (self.folder / "submitted.cpp").write_text(prepare(opening + MAIN.replace("BODY", body)), encoding="utf-8")
        self.call(*JUDGE, *flags, "submitted.cpp")
        printed = self.call("./a.out", text=f"{N} {K}\n").split()
        self.assertEqual(printed, [best_instruction_set(), *map(str, answers)])
        if X86:
            code = self.call("objdump", "-d", "--no-show-raw-insn", "a.out")
            for register in ("ymm", "zmm"):
                self.assertTrue(re.search(rf"vpmuludq .*%{register}", code), f"no vector product in {register}")

    def test_sizes(self):
        examples = {path.name: path.read_text(encoding="utf-8") for path in ROOT.glob("examples/*.cpp")}
        for header, cap in {"table.hpp": 24 * KB, "compact.hpp": 40 * KB}.items():
            users = [name for name, source in examples.items() if f"<modcomb/{header}>" in source]
            self.assertTrue(users)
            for name in users:
                with self.subTest(example=name):
                    self.assertLessEqual(len(self.bundle(examples[name]).encode()), cap)
        self.assertLess(len(self.bundle("#include <modcomb/modcomb.hpp>\n").encode()), 256 * KB)

    def test_small_headers_under_every_habit(self):
        for header in ("table.hpp", "compact.hpp"):
            for habit, opening in openings(header).items():
                with self.subTest(header=header, habit=habit):
                    self.judge(opening, header, self.bundle)

    def test_whole_engine_under_contest_habits(self):
        self.judge(openings("modcomb.hpp")["pragma second"], "modcomb.hpp", self.bundle)

    def test_an_older_standard_gives_one_error_that_names_the_flag(self):
        for header in sorted(path.name for path in ROOT.glob("include/modcomb/*.hpp") if path.name != "version.hpp"):
            source = f"#include <modcomb/{header}>\nint main() {{ modcomb::unknown(); }}\n"
            for text, standard in ((source, "c++17"), (source, "c++98"), (self.bundle(source), "c++14")):
                with self.subTest(header=header, standard=standard):
                    command = ["g++", f"-std={standard}", f"-I{ROOT}/include", "-fsyntax-only", "-xc++", "-"]
                    errors = subprocess.run(command, input=text, capture_output=True, encoding="utf-8").stderr
                    self.assertEqual(len(re.findall("error", errors.replace("errors.hpp", ""))), 1, errors)
                    self.assertRegex(errors, r"error.*-std=c\+\+20")

    def test_single_header(self):
        self.judge(f'#include "{BUILD}/single/modcomb.hpp"\n#include <iostream>\n', "modcomb.hpp", str, "-O0")
