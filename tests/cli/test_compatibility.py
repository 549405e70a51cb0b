"""Every command and flag of version 0.2.0, commit 117f701. A failure here is a broken promise: mend the command."""

import os

from support import CommandTest

COMMANDS = {
    "binom 10 3": "120",
    "binom -5 3 --extended": "-35",
    "binom -1/2 2": "3/8",
    "factorial 5": "120",
    "factorial 10 --strip 10": "36288",
    "double-factorial 9": "945",
    "perm 10 3": "720",
    "multinomial 1 4 4 2": "34650",
    "catalan 5": "42",
    "multichoose 3 2": "6",
    "qbinom 4 2 --q 3": "130",
    "binom-sum 10 2": "56",
    "row 3": "1 3 3 1",
    "triangle 2": "1\n1 1",
    "pow 2 5 --mod 7": "4",
    "inverse 3 --mod 10": "7",
    "divide 2 3 --mod 10": "4",
    "valuation 10 3 --prime 2": "3",
    "nonzero 10 --prime 2": "4",
}
FLAGS = {
    "binom 10 3 --mod 101": "19",
    "binom 10 3 -m 101": "19",
    "binom 10 3 --mod 77 --factors 7,11": "43",
    "binom 10 3 --threads 2 --max-memory 512M --max-seconds 9.5": "120",
    "binom 10 3 --mod 7 --format plain": "1",
    "binom 10 3 --mod 7 --format csv": "n,k,mod,answer\n10,3,7,1",
    "binom 10 3 --mod 7 --format json": '{"n":10,"k":3,"mod":7,"answer":1}',
    "binom 2*n n --mod n^3 --for n=4..6": "4 6\n5 2\n6 60",
    "factorial p-1 --mod p^2 --for-prime p=4..13": "5 24\n7 34\n11 10\n13 168",
    "factorial p-1 --mod p^2 --for-prime p=4..13 --method tree": "5 24\n7 34\n11 10\n13 168",
}
METHODS = ["automatic", "direct", "pascal", "table", "lucas", "granville", "polynomial", "sqrt", "sparse"]


class Compatibility(CommandTest):
    def test_commands_and_flags(self):
        for arguments, answer in {**COMMANDS, **FLAGS}.items():
            self.assertEqual(self.output(arguments), answer + "\n", arguments)

    def test_methods(self):
        for method in METHODS:
            self.assertEqual(self.output(f"binom 10 3 --mod 101 --method {method}"), "19\n", method)

    def test_input(self):
        self.file("queries", "10 3\n")
        self.assertEqual(self.output("binom --input queries"), "120\n")
        self.assertEqual(self.output("binom -i -", "10 3 101\n"), "19\n")
        self.assertEqual(self.output("binom --judge", "2 101\n10 3\n4 2\n"), "19\n6\n")
        self.assertEqual(self.output("binom --columns m,_,k,n", "101 0 3 10\n"), "19\n")

    def test_output(self):
        for flag in ("--output", "-o"):
            self.assertEqual(self.output(f"binom 10 3 {flag} answer{flag}"), "")
            self.assertEqual((self.folder / f"answer{flag}").read_text(), "120\n")
        self.assertEqual(self.output("triangle 4 --mod 2 --svg drawing"), "")
        self.assertIn("<svg", (self.folder / "drawing").read_text())

    def test_explain(self):
        result = self.call("binom 10 3 --mod 101 --method direct --explain")
        self.assertEqual((result.returncode, result.stdout), (0, "19\n"))
        self.assertIn("direct", result.stderr)

    def test_bundle(self):
        self.file("main.cpp", "#include <modcomb/exact.hpp>\nint main() { return modcomb::binom_exact(1, 2); }\n")
        smallest, readable = self.call("bundle main.cpp"), self.call("bundle main.cpp --readable")
        self.assertEqual((smallest.returncode, readable.returncode), (0, 0))
        self.assertNotIn("#include <modcomb/", smallest.stdout + readable.stdout)
        self.assertLess(len(smallest.stdout), len(readable.stdout))

    def test_version_and_help(self):
        self.assertRegex(self.output("--version"), r"^modcomb \d+\.\d+\.\d+")
        for arguments in ("--help", "-h", "binom --help"):
            self.assertIn("Usage: modcomb", self.output(arguments))

    def test_instruction_sets(self):
        for name in ("scalar", "avx2", "avx512", "neon"):
            self.assertEqual(self.output("binom 10 3 --mod 101", env={**os.environ, "MODCOMB_SIMD": name}), "19\n")

    def test_exit_statuses(self):
        self.assert_fails(1, "modcomb: ", "binom --input missing")
        self.assert_fails(2, "modcomb: ", "binom 10 3 --mod 0")
        self.assert_fails(3, "modcomb: ", "factorial 10^11 --mod 2^61-1 --method direct --max-seconds 1")
