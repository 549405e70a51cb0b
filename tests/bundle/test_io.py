"""Reader and Writer, in a program of their own."""

import os
import platform
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
RANGES = {
    "bool": (0, 1),
    "i8": (-128, 127),
    "u32": (0, 2**32 - 1),
    "i64": (-(2**63), 2**63 - 1),
    "u64": (0, 2**64 - 1),
    "i128": (-(2**127), 2**127 - 1),
    "u128": (0, 2**128 - 1),
}


def lines(values):
    return "".join(f"{value}\n" for value in values)


class ReaderAndWriter(unittest.TestCase):
    @classmethod
    def sources(cls):
        return [f"-I{HERE.parents[1]}/include", HERE / "programs/echo.cpp"]

    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        cls.program = cls.folder / "echo"
        flags = ["-std=c++17", "-Wall", "-Wextra", "-Wshadow", "-Wconversion", "-pedantic", "-Werror"]
        subprocess.run([os.environ.get("CXX", "g++"), *flags, *cls.sources(), "-o", cls.program], check=True)

    def echo(self, way, text, simd="", stdout=subprocess.PIPE):
        options = {"stdout": stdout, "stderr": subprocess.PIPE, "env": {**os.environ, "MODCOMB_SIMD": simd}}
        return subprocess.run([self.program, way], input=text, text=True, cwd=self.folder, check=False, **options)

    def assert_echoes(self, way, text, values, simd=""):
        result = self.echo(way, text, simd)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        self.assertTrue(result.stdout == lines(values), result.stdout[:200])

    def test_each_type_takes_its_whole_range_and_no_more(self):
        for way, (least, most) in RANGES.items():
            with self.subTest(way=way):
                values = [least, most] + [random.Random(i).randint(least, most) >> i % 128 for i in range(9000)]
                self.assert_echoes(way, f"{len(values)} {lines(values)}", values)
                self.assert_echoes(way, f"3 -0 +1 {'0' * 70000}1", [0, 1, 1])
                for outside in (least - 1, most + 1, 10**50):
                    self.assertEqual(
                        self.echo(way, f"1 {outside}\n").stderr, "number 2 of the input does not fit its type"
                    )

    def test_a_modint_takes_any_length_and_sign(self):
        values = [sign * (7**e + e) for e in (*range(60), 4000) for sign in (1, -1)] + [2**63, 2**64 - 1, 2**64]
        self.assert_echoes("modint", f"{len(values)} {lines(values)}", [value % 998244353 for value in values])

    def test_columns_under_any_spacing_and_instruction_set(self):
        chance = random.Random(1)
        spacings = [[(" ", "\n")], [("\t", "\r\n")], [("  ", " \r\n\n")], [(" ", " ")], [(" " * 9, "\f\v")]]
        spacings.append([(" ", "\n")] * 30 + [(" +", "\n"), ("\n", "  "), (" " + "0" * 30, "\r")])
        for spacing in spacings:
            for bits in (3, 32, 64):
                rows = [[chance.getrandbits(chance.randint(1, bits)) for _ in range(2)] for _ in range(9500)]
                text = "".join("{0}{2}{1}{3}".format(*row, *chance.choice(spacing)) for row in rows).rstrip()
                values = [row[i] for at in range(0, len(rows), 1000) for i in (0, 1) for row in rows[at : at + 1000]]
                for simd in ("scalar", "avx2"):
                    with self.subTest(spacing=spacing[-1], bits=bits, simd=simd):
                        self.assert_echoes("pairs", f"{len(rows)}\n{text}", values, simd)
        self.assert_echoes("signed pairs", "2\n-1 2\n3 -4\n", [-1, 3, 2, -4])

    def test_bad_and_missing_input_is_named(self):
        faults = dict.fromkeys(["x", "1.5", "1e9", "-", "--1", "1,2", "1-", "\0"], "is not an integer")
        faults |= {"-1": "does not fit its type", str(2**64): "does not fit its type"}
        rows = "1 2\n" * 100
        for simd in ("scalar", "avx2"):
            for word, fault in faults.items():
                with self.subTest(word=word, simd=simd):
                    result = self.echo("pairs", f"201\n{rows}3 {word}\n{rows}", simd)
                    self.assertEqual(result.stderr, f"number 203 of the input {fault}")
        self.assertEqual(self.echo("pairs", f"101\n{rows}3 \n").stderr, "number 203 of the input is missing")
        self.assertEqual(self.echo("pairs", "").stderr, "number 1 of the input is missing")

    def test_a_line_is_answered_before_the_next_is_sent(self):
        source, sink = os.pipe()
        terminal, keyboard = reversed(os.openpty())
        for reads, writes in ((source, sink), (terminal, keyboard)):
            with subprocess.Popen([self.program, "dialogue"], stdin=reads, stdout=subprocess.PIPE) as child:
                os.write(writes, b"2\n")
                for value in (b"12\n", b"345\n"):
                    os.write(writes, value)
                    self.assertEqual(child.stdout.readline(), b"got " + value.replace(b"\n", b" \n"))
            os.close(reads)
            os.close(writes)

    def test_reading_to_the_end(self):
        for ending in ("", "\n", " \r\n\n", " " * 70000):
            self.assert_echoes("all numbers", f"0{ending}", [])
            self.assert_echoes("all numbers", f"0 1 -2\n3{ending}", [1, -2, 3])
            self.assert_echoes("all strings", f"0 a bc{ending}", ["a", "bc"])

    def test_words_and_characters(self):
        words = ["a", "-12", "#.#", "naïve", "x" * 200000, "\0", "last"]
        self.assert_echoes("string", f"{len(words)} " + " \r\n".join(words), words)
        self.assert_echoes("char", "4 a1\n\t#b", ["a", "1", "#", "b"])
        for way in ("string", "char"):
            self.assertEqual(self.echo(way, "2 a \n").stderr, "number 3 of the input is missing")

    def test_floating_point_and_manipulators(self):
        zeros = "0" * 15
        reals = f"0.500000000000000 -2.250000000000000 0.333333333333333 {10**20}.{zeros} 0.000000001000000"
        self.assert_echoes("reals", "0", [f"{reals} {10**18 + 1}.{zeros}\0"])

    def test_it_stays_in_order_with_printf_under_any_buffering(self):
        values = [i**3 for i in range(30000)]
        for way in ("mixed", "unbuffered", "by lines"):
            with self.subTest(way=way):
                self.assert_echoes(way, f"{len(values)} {lines(values)}", values)

    def test_freopen_and_fclose(self):
        for count in (1, 30000):
            values = [i**3 for i in range(2 * count)]
            self.assert_echoes("files", f"{count} {lines(values)}", [])
            self.assertTrue((self.folder / "first.txt").read_text() == lines(values[:count]))
            self.assertTrue((self.folder / "second.txt").read_text() == lines(values[count:]))

    @unittest.skipUnless(platform.libc_ver()[0] == "glibc", "elsewhere stdio decides what an interrupted write does")
    def test_a_signal_loses_nothing(self):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        with subprocess.Popen([self.program, "interrupted"], **pipes) as child:
            child.stdin.write(b"100000\n")
            child.stdin.close()
            # Each signal leaves a mark. Nothing reads the answers yet, so the pipe fills and the write waits.
            self.assertEqual(child.stderr.read(100), b"!" * 100)
            self.assertTrue(child.stdout.read().decode() == lines(range(100000)))
            self.assertEqual(child.wait(), 0)

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs a device that is always full")
    def test_a_failed_write_is_reported(self):
        with open("/dev/full", "wb") as full:
            for way, count, status in (("u64", 1, 1), ("u64", 50000, 2), ("lost", 0, 1), ("unbuffered", 1, 2)):
                result = self.echo(way, f"{count} " + "123 " * count, stdout=full)
                self.assertEqual(result.returncode, status)
                self.assertIn("cannot write standard output: ", result.stderr)


class WithoutGlibcsFields(ReaderAndWriter):
    """The path that other C libraries take."""

    test_a_signal_loses_nothing = None

    @classmethod
    def sources(cls):
        return ["-include", HERE / "programs/plain_stdio.hpp", *super().sources()]


class Bundled(ReaderAndWriter):
    @classmethod
    def sources(cls):
        bundle = cls.folder / "bundle.cpp"
        command = [Path(os.environ["MODCOMB_BUILD"], "modcomb"), "bundle", HERE / "programs/echo.cpp", "-o", bundle]
        subprocess.run(command, capture_output=True, check=True)
        return [bundle]
