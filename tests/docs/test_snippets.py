"""Compiles and runs every C++ block of the README and the docs.

A block without main() becomes the body of one. A statement whose comment is an integer, `f(x);  // 42`, must have that
value. A text block directly after a C++ block is the output that it must print.
"""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

SNIPPET = re.compile(r"^```(?:cpp|c\+\+)\n(.*?)^```\n(?:\s*^```text\n(.*?)^```$)?", re.MULTILINE | re.DOTALL)
CLAIM = re.compile(r"^\s*(?:[\w:<> ]+ (?P<name>\w+) = )?(?P<value>[^;/][^;]*);\s*// (?P<claim>-?\d+)(?::.*)?$")

PRELUDE = """
#include <cassert>
#include <cstdint>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <vector>
inline void expect(const auto& value, const std::string& claim) {
  std::ostringstream text;
  text << value;
  if (text.str() != claim) throw std::logic_error("the page says " + claim + ", but the value is " + text.str());
}
"""


def with_check(line):
    match = CLAIM.match(line)
    if not match or "cout" in line or "assert" in line:
        return line
    if match["name"]:
        return f'{line}\nexpect({match["name"]}, "{match["claim"]}");'
    return f'expect({match["value"]}, "{match["claim"]}");'


def program(snippet):
    lines = [with_check(line) for line in snippet.splitlines()]
    if re.search(r"\bmain\(", snippet):
        return "\n".join([PRELUDE, *lines, ""])
    includes = [line for line in lines if line.startswith("#include")]
    body = [line for line in lines if line not in includes]
    if not any("modcomb/" in line for line in includes):
        includes.append("#include <modcomb/modcomb.hpp>")
    return "\n".join([PRELUDE, *includes, "int main() {", *body, "}", ""])


def run(snippet):
    """The outcome of compiling the snippet if that fails, and of running it otherwise."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "snippet.cpp").write_text(program(snippet), encoding="utf-8")
        command = [os.environ["CXX"], "-std=c++20", "-pthread", f"-I{ROOT}/include", "snippet.cpp", "-o", "snippet"]
        command += ["-DMODCOMB_LINKED", "-DMODCOMB_BIG_LINKED"]
        command += [os.environ["MODCOMB_BIG_LIBRARY"], os.environ["MODCOMB_LIBRARY"]]
        if "modcomb/big.hpp" in snippet:
            command += [f"-I{os.environ['GMP_INCLUDE']}", os.environ["GMPXX_LIBRARY"], os.environ["GMP_LIBRARY"]]
        options = {"cwd": folder, "input": "", "capture_output": True, "encoding": "utf-8"}
        compiled = subprocess.run(command, check=False, **options)
        return compiled if compiled.returncode else subprocess.run(["./snippet"], check=False, **options)


class Snippets(unittest.TestCase):
    def test_snippets_do_what_they_say(self):
        count = 0
        for page in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]:
            text = page.read_text(encoding="utf-8")
            for match in SNIPPET.finditer(text):
                count += 1
                with self.subTest(page=page.name, line=text.count("\n", 0, match.start()) + 1):
                    result = run(match[1])
                    self.assertEqual(result.returncode, 0, result.stderr)
                    if match[2] is not None:
                        self.assertEqual(result.stdout, match[2])
        self.assertGreater(count, 0)

    def test_the_pages_give_the_version_of_the_header(self):
        version = re.search(r'"(.*)"', (ROOT / "include/modcomb/version.hpp").read_text(encoding="utf-8"))[1]
        self.assertIn(f'`MODCOMB_VERSION`, which is `"{version}"`', (ROOT / "docs/api.md").read_text(encoding="utf-8"))
        asked = re.findall(r"find_package\(modcomb ([\d.]+)", (ROOT / "docs/install.md").read_text(encoding="utf-8"))
        self.assertEqual(set(asked), {version.rpartition(".")[0]})

    def test_a_false_claim_is_caught(self):
        result = run("#include <modcomb/version.hpp>\nauto a = 2 + 2;  // 4\na + 1;  // 6: wrong\n")
        self.assertIn("the page says 6, but the value is 5", result.stderr)
