"""A bundle, alone in a folder, means to the compiler what its source means among the user's files."""

import itertools
import os
import random
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["MODCOMB_BUILD"])

TABLE = "#include <modcomb/table.hpp>\n"
MAIN = 'signed main() { __builtin_printf("%u", modcomb::Table<modcomb::ModInt<101>>().binom(10, 3).val()); }\n'
ANSWER = str(120 % 101)


@unittest.skipUnless(sys.platform == "linux", "a judge is GCC on Linux")
class OwnHeaders(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name, "home")
        self.judge = Path(folder.name, "far/judge")
        self.home.mkdir()
        self.judge.mkdir(parents=True)

    def write(self, files):
        for name, text in files.items():
            (self.home / name).parent.mkdir(parents=True, exist_ok=True)
            (self.home / name).write_bytes(text.encode())

    def call(self, folder, *command, text="", status=0):
        result = subprocess.run(command, cwd=folder, input=text.encode(), capture_output=True, check=False)
        self.assertEqual(result.returncode, status, result.stderr.decode()[:4000])
        self.messages = result.stderr.decode()
        return result.stdout.decode()

    def bundle(self, source, *flags, status=0):
        """From another folder than the source's."""
        self.write({"main.cpp": source})
        return self.call(self.home.parent, BUILD / "modcomb", "bundle", *flags, "home/main.cpp", status=status)

    def verdict(self, bundled, *flags):
        self.call(self.judge, "g++", "-std=c++17", "-Wall", "-Werror", *flags, "-xc++", "-", text=bundled)
        return self.call(self.judge, "./a.out")

    def preprocessed(self, folder, text, *flags):
        return self.call(folder, "g++", "-E", "-P", "-w", "-DONLINE_JUDGE", *flags, "-xc++", "-", text=text).split()

    def assert_same_meaning(self, source, settings=((),)):
        bundled = self.bundle(source)
        for flags in settings:
            at_home = self.preprocessed(self.home, source, *flags)
            self.assertEqual(self.preprocessed(self.judge, bundled, *flags), at_home, (flags, bundled))
        return bundled

    def test_a_templates_macros_are_set_aside(self):
        self.write({"template.hpp": "#pragma once\n#include <vector>\n#define int long long\n#define size(x) 0\n"})
        for style in ([], ["--readable"]):
            source = f'#include "template.hpp"\n{TABLE}static_assert(sizeof(int) == 8);\n{MAIN}'
            self.assertEqual(self.verdict(self.bundle(source, *style)), ANSWER)

    def test_a_template_includes_the_library_and_uses_it(self):
        catalan = "inline auto catalan() { return modcomb::Table<modcomb::ModInt<101>>().catalan(5); }\n"
        self.write(
            {
                "template.hpp": '#ifndef TEMPLATE_H\n#define TEMPLATE_H\n#include "lib/math.hpp"\n#endif\n',
                "lib/math.hpp": f'\ufeff#pragma once\r\n#include "../template.hpp"\r\n{TABLE}{catalan}// no line end',
            }
        )
        source = f'#include "template.hpp"  // mine\n#include "lib/math.hpp"\n{TABLE}{MAIN}'
        bundled = self.bundle(source)
        self.assertEqual(self.verdict(bundled), ANSWER)
        self.assertEqual(self.messages, "")
        self.assertLess(len(bundled), len(self.bundle(TABLE + catalan + MAIN)) + 200)
        self.assertEqual(self.call(self.home, BUILD / "modcomb", "bundle", "-", text=source), bundled)
        self.assertEqual(self.call(self.home, BUILD / "modcomb", "bundle", "/dev/stdin", text=source), bundled)

    def test_each_file_goes_in_once_by_any_path(self):
        self.write(
            {
                "lib/once.h": "#pragma once\n#pragma GCC system_header\nint once_mark;\n",
                "lib/guard.h": "#include <cstddef>\n#if !defined(G)\n#define G 1\nint guard_mark;\n#endif // G",
                "lib/bare.h": 'int bare_mark;\n#include "cycle.h"\n',
                "lib/cycle.h": '#include "bare.h"\n#include "../main.cpp"\n#include "lib/once.h"\nint cycle_mark;\n',
            }
        )
        (self.home / "link").symlink_to("lib")
        paths = itertools.product(["lib", "./lib/../lib", "link", self.home / "lib"], ["bare", "once", "guard"])
        bundled = self.bundle("".join(f'#include "{folder}/{name}.h"\n' for folder, name in paths) + "int main() {}\n")
        self.assertEqual(re.findall(r"(\w+)_mark", bundled), ["bare", "once", "cycle", "guard"])
        self.verdict(bundled)

    def test_a_file_with_no_guard_comes_again_where_that_matters(self):
        self.write(
            {
                "list.h": "X(a) X(b);\n",
                "row.h": "1, 2,\n",
                "twice.h": "#ifdef SEEN\nsecond;\n#else\n#define SEEN\nfirst;\n#endif\n",
                "level.h": "#if __INCLUDE_LEVEL__ == 0\nint main() {}\n#endif\nspliced \\\n",
            }
        )
        for source in (
            '#define X(x) int x;\n#include "list.h"\n#undef X\n#define X(x) f(x);\n#include "list.h"\n',
            '#include "list.h"\n#define X(x) x\n#include "list.h"\n',
            'int a[] = {\n#include "row.h"\n#include "row.h"\n};\n',
            'namespace a {\n#include "list.h"\n}\n#include "list.h"\n',
            '#include "twice.h"\n#include "twice.h"\n',
            '#include "level.h"\n#define AFTER 1\nAFTER\n',
            '#ifndef AGAIN\n#define AGAIN\n#include "main.cpp"\nlast\n#else\nfirst\n#endif\n',
        ):
            with self.subTest(source):
                self.assert_same_meaning(source)

    def test_what_a_judge_skips_stays_as_it_is(self):
        self.write({"debug.h": "debug_mark\n", "quiet.h": "quiet_mark\n"})
        for condition in (
            "#ifdef LOCAL",
            "#if defined(DEBUG) || defined(_DEBUG) || defined(__LOCAL)",
            "#if VERBOSE > 1",
            "#ifndef ONLINE_JUDGE",
            "#ifndef ONLINE_JUDGE\n#define MINE\n#endif\n#ifdef MINE",
            '#if __has_include("debug.h")',
            "#if 0",
        ):
            with self.subTest(condition):
                start = f'{condition}\n#include "debug.h"\n#include "absent.h"\n#else\n'
                self.assertEqual(self.bundle(f'{start}#include "quiet.h"\n#endif\n'), f"{start}quiet_mark\n\n#endif\n")
                self.assertNotIn("warning", self.messages)
        self.assert_same_meaning('#define LOCAL\n#ifdef LOCAL\n#include "debug.h"\n#endif\n')
        self.assert_same_meaning('#include "quiet.h"\n#if __has_include("quiet.h")\nfound\n#endif\n')

    def test_random_trees_of_headers(self):
        conditions = ["ifdef __A", "ifndef __B", "if __A && !defined(M)", "ifdef M", "if M == 2", "if 0", "ifdef LOCAL"]
        settings = [(), ("-D__A",), ("-D__B",), ("-D__A", "-D__B")]
        generator = random.Random(1)
        marks = itertools.count()

        def lines(files, depth):
            text = f"mark{next(marks)}\n"
            for _ in range(generator.randint(1, 3)):
                kind = generator.randrange(5)
                if kind == 0:
                    text += generator.choice(["#undef M\n", "#undef M\n#define M 1\n", "#undef M\n#define M 2\n"])
                elif kind < 3 and depth > 0:
                    text += f"#{generator.choice(conditions)}\n{lines(files, depth - 1)}"
                    for branch in ("#elif defined __B\n", "#else\n"):
                        text += branch + lines(files, depth - 1) if generator.random() < 0.4 else ""
                    text += "#endif\n"
                else:
                    text += f'#include "{generator.choice(files)}.h"\n'
            return text

        for _ in range(25):
            guarded = ["once1", "once2", "guard1", "guard2"]
            self.write({f"{name}.h": "#pragma once\n" + lines(guarded, 1) for name in guarded[:2]})
            self.write({f"{n}.h": f"#ifndef {n}\n#define {n}\n{lines(guarded, 1)}#endif\n" for n in guarded[2:]})
            self.write({"bare.h": lines(guarded, 1)})
            self.assert_same_meaning("{\n" + lines([*guarded, "bare"], 2) + lines([*guarded, "bare"], 2), settings)

    def test_code_that_is_never_compiled_costs_nothing(self):
        size = len(self.bundle(TABLE + MAIN))
        dead = '#include <modcomb/modcomb.hpp>\n#include <modcomb/absent.hpp>\n#include "x.h"\nx.multinomial(y);\n'
        for start in ("#if 0", "#if false && LOCAL", "#if 1\n#else", "#define OFF 0\n#if OFF", "#if 0\n#if X\n#endif"):
            with self.subTest(start):
                skipped = f"{start}\n{dead}#endif\n"
                bundled = self.bundle(skipped + TABLE + MAIN)
                self.assertTrue(bundled.startswith(skipped))
                self.assertEqual(len(bundled), len(skipped) + size)

    def test_has_include_finds_the_library(self):
        size = len(self.bundle(TABLE + MAIN))
        for start in (
            "#if __has_include(<modcomb/table.hpp>)",
            '#if defined(__has_include) && __has_include ( "modcomb/table.hpp" )',
            "#if __has_include(<modcomb/no.hpp>)\n#include <modcomb/no.hpp>\n#elif __has_include(<modcomb.hpp>)",
        ):
            with self.subTest(start):
                source = f'{start}\n{TABLE}#else\n#include "modcomb.hpp"\n#include "fallback.h"\n#endif\n{MAIN}'
                bundled = self.bundle(source)
                self.assertLess(len(bundled), size + len(source))
                self.assertEqual(self.verdict(bundled), ANSWER)

    def test_a_copy_of_the_library_is_the_library(self):
        (self.home / "vendor").symlink_to(ROOT / "include")
        (self.home / "single").symlink_to(BUILD / "single")
        self.assertEqual(self.bundle('#include "vendor/modcomb/table.hpp"\n' + MAIN), self.bundle(TABLE + MAIN))
        whole = self.bundle("#include <modcomb/modcomb.hpp>\n" + MAIN)
        self.assertEqual(self.bundle('#include "single/modcomb.hpp"\n' + MAIN), whole)

    def test_faults_name_their_file_and_line(self):
        self.write(
            {
                "lost.h": '#pragma once\n#include "bits/stdc++.h"\n#include "absent.h"\n',
                "typo.h": "\n#include <modcomb/tabel.hpp>\n",
                "wide.h": "i\0n\0t\0",
                "endless.h": '#ifndef STOP\n#include "endless.h"\n#endif\n',
            }
        )
        self.assertIn('#include "absent.h"\n', self.bundle('#include "lost.h"\n'))
        self.assertRegex(self.messages, r'\Amodcomb: home/lost.h:3: warning: "absent.h" is not found.*\n.* bytes\n\Z')
        for name, cause in (("typo", ":2: .*table.hpp"), ("wide", " is not .* UTF-8"), ("endless", ":2: .*itself")):
            self.bundle(f'#include "{name}.h"\n', status=2)
            self.assertRegex(self.messages, f"home/{name}.h{cause}")
