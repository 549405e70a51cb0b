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
UNSEEN = '#ifdef LOCAL\n#include "unseen.hpp"\n#endif\n'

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

    def every_bundle(self, *flags):
        """Each header in each style, with all its public names. With no flags, also the single header."""
        for header in sorted(path.name for path in ROOT.glob("include/modcomb/*.hpp")):
            for style in ([], ["--readable"]):
                yield f"{header} {style}", self.bundle(f"{UNSEEN}#include <modcomb/{header}>\n", *style, *flags)
        if not flags:
            yield "single header", (BUILD / "single/modcomb.hpp").read_text(encoding="utf-8")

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
                        self.assertLess(len(self.bundle(examples[name], "--readable").encode()), 50 * KB)
        for path in ROOT.glob("examples/submissions/*.cpp"):
            with self.subTest(submission=path.name):
                self.assertLessEqual(len(self.bundle(path.read_text(encoding="utf-8")).encode()), 48 * KB)
        for header, cap in {"table.hpp": 48 * KB, "compact.hpp": 40 * KB, "modcomb.hpp": 280 * KB}.items():
            with self.subTest(all_of=header):
                self.assertLess(len(self.bundle(f"{UNSEEN}#include <modcomb/{header}>\n").encode()), cap)
        calls = "e.binom(5, 2) + e.stirling1(5, 2) + e.bell(5) + e.binom_sum(5, 2) + e.row(5)[2] + e.qbinom(5, 2, 2)"
        solution = f"#include <modcomb/modcomb.hpp>\nint main() {{ modcomb::Engine e(12); return int({calls}); }}\n"
        self.assertLess(len(self.bundle(solution).encode()), 256 * KB)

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

    def test_every_member_of_the_small_headers_in_cxx17(self):
        source = (PROGRAMS / "members.cpp").read_text(encoding="utf-8")
        for compiler in COMPILERS:
            with self.subTest(compiler=compiler):
                self.call(compiler, "-std=c++17", *WARNINGS, "-pedantic", "-xc++", "-", text=self.bundle(source))
                family = ["120", "720", "3628800", "16796", "220", "286"]
                self.assertEqual(self.call("./a.out").split(), [*family, "176", "120", "6", *["1"] * 4, *family, "120"])

    def test_a_table_on_an_unfit_type_gives_one_error_that_names_the_cure(self):
        opening = "#include <modcomb/table.hpp>\nstruct Z { Z(long long); };\n"
        opening += "struct Half : Z { using Z::Z; static int mod(); };\n"
        causes = dict.fromkeys(("Z", "Half", "long long"), "Table<T, 998244353>")
        causes |= {"long long, 1000000000": "prime modulus", "short, 65537": "cannot hold"}
        for compiler in COMPILERS:
            for arguments, cause in causes.items():
                with self.subTest(compiler=compiler, arguments=arguments):
                    source = (
                        f"{opening}modcomb::Table<{arguments}> c(9);\nauto x = c.binom(5, 2), y = c.factorial(3);\n"
                    )
                    command = [compiler, "-std=c++17", INCLUDE, "-fsyntax-only", "-xc++", "-"]
                    said = subprocess.run(command, input=source, capture_output=True, encoding="utf-8").stderr
                    errors = re.findall("error: .*", said)
                    self.assertEqual(len(errors), 1, said)
                    self.assertIn(cause, errors[0])

    def test_no_bundle_changes_the_optimiser(self):
        """Luogu's GCC rejects the attribute and the pragma."""
        for name, text in self.every_bundle():
            with self.subTest(name):
                code = re.sub(r"//.*|#pragma (push|pop)_macro.*|#undef.*", "", text)
                self.assertEqual(re.findall(r"\b_*optimize_*\b.{0,20}", code), [])

    def test_portable_bundles_never_speak_of_avx512(self):
        for name, text in self.every_bundle("--portable"):
            with self.subTest(name):
                self.assertEqual(re.findall(r"(?i)avx.?5|zmm|evex|gathersiv16|vector_size\(64", text), [])
        self.assertIn("avx512dq", self.bundle(UNSEEN + "#include <modcomb/table.hpp>\n"))
        self.assertNotIn("avx512", self.bundle(UNSEEN + "#define MODCOMB_NO_AVX512\n#include <modcomb/table.hpp>\n"))

    @unittest.skipUnless(X86, "AVX-512 is for x86-64")
    def test_programs_without_avx512(self):
        def program(header):
            main = "".join(line for line in MAIN.splitlines(keepends=True) if "Isa" not in line)
            return f"#include <modcomb/{header}>\n#include <iostream>\n" + main.replace("BODY", SOLUTIONS[header][0])

        macro = "-DMODCOMB_NO_AVX512"
        cases = [
            ("headers", "compact.hpp", program("compact.hpp"), [*JUDGE, macro, INCLUDE]),
            ("bundle and macro", "table.hpp", self.bundle(program("table.hpp")), [*JUDGE, macro]),
            ("portable", "modcomb.hpp", self.bundle(program("modcomb.hpp"), "--portable"), [*JUDGE, "-O0"]),
        ]
        if shutil.which("clang++-19") and best_instruction_set().startswith("avx"):
            clang = ["clang++-19", "-std=c++20", "-O1", "-march=haswell", "-mno-evex512", *WARNINGS]
            cases.append(("no evex512", "compact.hpp", self.bundle(program("compact.hpp"), "--portable"), clang))
            cases.append(("no evex512, headers", "table.hpp", program("table.hpp"), [*clang, macro, INCLUDE]))
        for name, header, source, command in cases:
            with self.subTest(name):
                self.call(*command, "-xc++", "-", text=source)
                for cap in ("", "avx512", "scalar"):
                    printed = self.call("env", f"MODCOMB_SIMD={cap}", "./a.out", text=f"{N} {K}\n").split()
                    self.assertEqual(printed, [*map(str, SOLUTIONS[header][1])])
                code = self.call("objdump", "-d", "--no-show-raw-insn", "a.out")
                self.assertTrue(re.search(r"vpmuludq .*%ymm", code), "no vector product in ymm")
                self.assertIsNone(re.search(r"%zmm|%k[0-7]", code))

    @unittest.skipUnless(X86, "AVX-512 is for x86-64")
    def test_one_file_without_avx512_bars_it_for_the_program(self):
        """The processor is made to claim every feature, and no kernel runs."""
        opening = "#define __builtin_cpu_supports(feature) true\n#include <modcomb/detail/simd/isa.hpp>\n"
        main = 'const auto isa = modcomb::detail::active_isa();\nint main() { __builtin_printf("%d", int(isa)); }\n'
        (self.folder / "main.cpp").write_text(opening + main, encoding="utf-8")
        for macro, widest in (("", "3"), ("#define MODCOMB_NO_AVX512\n", "2")):
            (self.folder / "other.cpp").write_text(macro + opening, encoding="utf-8")
            self.call(*JUDGE, INCLUDE, "main.cpp", "other.cpp")
            self.assertEqual(self.call("./a.out"), widest)

    def test_single_header(self):
        self.judge(f'#include "{BUILD}/single/modcomb.hpp"\n#include <iostream>\n', "modcomb.hpp", str, "-O0")
