"""Bundled solutions as a judge sees them: one file, a size cap, a plain g++ line, and contest habits."""

import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from math import comb, factorial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["MODCOMB_BUILD"])
WARNINGS = ["-Wall", "-Wextra", "-Wshadow", "-Wconversion", "-Werror"]
JUDGE = ["g++", "-std=c++20", "-O2", "-fno-asm", *WARNINGS]
COMPILERS = [name for name in ("g++", "clang++") if shutil.which(name)]
INCLUDE = f"-I{ROOT}/include"
PROGRAMS = ROOT / "tests/bundle/programs"
CXX20_HEADERS = {"arith.hpp", "big.hpp", "engine.hpp", "modcomb.hpp", "prime.hpp"}
KB = 1000  # the stricter reading of a judge's limit
X86 = platform.machine() == "x86_64"

# With code that it cannot see, the bundler keeps every public name.
UNSEEN = '#if 0\n#include "unseen.hpp"\n#endif\n'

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

    def bundle(self, source, *flags):
        (self.folder / "solution.cpp").write_text(source, encoding="utf-8")
        return self.call(BUILD / "modcomb", "bundle", *flags, "solution.cpp")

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
                    if header == "table.hpp":
                        self.assertLess(len(self.bundle(examples[name], "--readable").encode()), 48 * KB)
        for path in ROOT.glob("examples/submissions/*.cpp"):
            with self.subTest(submission=path.name):
                self.assertLessEqual(len(self.bundle(path.read_text(encoding="utf-8")).encode()), 48 * KB)
        self.assertLess(len(self.bundle(UNSEEN + "#include <modcomb/modcomb.hpp>\n").encode()), 256 * KB)

    def test_every_public_name_survives_renaming(self):
        headers = sorted(path.name for path in ROOT.glob("include/modcomb/*.hpp"))
        source = UNSEEN + "".join(f"#include <modcomb/{header}>\n" for header in headers)
        gmp = f"-I{os.environ.get('GMP_INCLUDE', '.')}"
        self.call("g++", "-std=c++20", *WARNINGS, gmp, "-fsyntax-only", "-xc++", "-", text=self.bundle(source))

    def test_macros_above_the_include_in_cxx17(self):
        source = (PROGRAMS / "macros.cpp").read_text(encoding="utf-8")
        forms = {"headers": source, "smallest": self.bundle(source), "readable": self.bundle(source, "--readable")}
        for compiler in COMPILERS:
            for form, text in forms.items():
                with self.subTest(compiler=compiler, form=form):
                    flags = ["-std=c++17", *WARNINGS, "-pedantic", "-Wno-keyword-macro", INCLUDE]
                    self.call(compiler, *flags, "-xc++", "-", text=text)
                    self.assertEqual(self.call("./a.out", text="10 3").split(), ["120", "1", "20", "8", "5"])

    def test_macros_above_the_engine(self):
        source = (PROGRAMS / "macros.cpp").read_text(encoding="utf-8").replace("compact.hpp", "modcomb.hpp")
        for flags in ([], ["-DMODCOMB_LINKED=1"]):
            with self.subTest(flags=flags):
                self.call("g++", "-std=c++20", *WARNINGS, *flags, INCLUDE, "-fsyntax-only", "-xc++", "-", text=source)

    def test_a_programs_own_operators_and_specialisations_win(self):
        source = (PROGRAMS / "own_hooks.cpp").read_text(encoding="utf-8")
        for compiler, text in zip(COMPILERS, (self.bundle(source), source), strict=False):
            with self.subTest(compiler=compiler):
                self.call(compiler, "-std=c++20", *WARNINGS, INCLUDE, "-xc++", "-", text=text)
                self.call("./a.out")

    def test_small_headers_under_every_habit(self):
        for header in ("table.hpp", "compact.hpp"):
            for habit, opening in openings(header).items():
                with self.subTest(header=header, habit=habit):
                    self.judge(opening, header, self.bundle, "-O2" if habit == "pragma second" else "-O0")

    def test_whole_engine_under_contest_habits(self):
        self.judge(openings("modcomb.hpp")["pragma second"], "modcomb.hpp", self.bundle, "-O0")

    def test_an_older_standard_gives_one_error_that_names_the_flag(self):
        for header in sorted(path.name for path in ROOT.glob("include/modcomb/*.hpp") if path.name != "version.hpp"):
            source = f"#include <modcomb/{header}>\nint main() {{ modcomb::unknown(); }}\n"
            needed, older = ("20", "c++17") if header in CXX20_HEADERS else ("17", "c++14")
            for text, standard in ((source, older), (source, "c++98"), (self.bundle(source), older)):
                with self.subTest(header=header, standard=standard):
                    command = ["g++", f"-std={standard}", INCLUDE, "-fsyntax-only", "-xc++", "-"]
                    errors = subprocess.run(command, input=text, capture_output=True, encoding="utf-8").stderr
                    self.assertEqual(len(re.findall("error", errors.replace("errors.hpp", ""))), 1, errors)
                    self.assertRegex(errors, rf"error.*-std=c\+\+{needed}")

    def test_single_header(self):
        self.judge(f'#include "{BUILD}/single/modcomb.hpp"\n#include <iostream>\n', "modcomb.hpp", str, "-O0")
