"""What the end-to-end tests share. The environment variable MODCOMB holds the path of the command."""

import math
import os
import select
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

MODCOMB = os.environ["MODCOMB"]
ROOT = Path(__file__).resolve().parents[2]
SANITIZED = "MODCOMB_SANITIZED" in os.environ

# Only a hang should reach this.
PATIENCE = 120

# C(n, k) mod m by a plain product: hours of work, allowed by the limit, that a test can interrupt at leisure.
ENDLESS = ["--mod", "2^61-1", "--method", "direct", "--max-seconds", "inf", "--threads", "1"]
ENDLESS_QUERY = ["10^15", "10^13"]


def words(arguments):
    return [MODCOMB, *(arguments.split() if isinstance(arguments, str) else map(str, arguments))]


def lines(rows):
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def primes(first, last):
    return [p for p in range(max(first, 2), last + 1) if all(p % d for d in range(2, math.isqrt(p) + 1))]


def residue(x, m):
    return x.numerator * pow(x.denominator, -1, m) % m


def heed_ctrl_c():
    """For a child of a test run that a shell has put in the background, and so set to ignore it."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def read_until(descriptor, mark):
    """Reads until `mark` has come, and returns all that was read."""
    seen = b""
    while mark not in seen:
        if not select.select([descriptor], [], [], PATIENCE)[0]:
            raise TimeoutError(f"waited for {mark!r} after {seen!r}")
        more = os.read(descriptor, 4096)
        if not more:
            raise EOFError(f"waited for {mark!r} after {seen!r}")
        seen += more
    return seen


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, name, text):
        path = self.folder / name
        path.write_bytes(text.encode())
        return path

    def call(self, arguments, text="", **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": self.folder, **options}
        if "stdin" not in options:
            options["input"] = text
        return subprocess.run(words(arguments), text=True, timeout=PATIENCE, check=False, **options)

    def start(self, arguments, **options):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        process = subprocess.Popen(words(arguments), bufsize=0, cwd=self.folder, **{**pipes, **options})
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def output(self, arguments, text="", **options):
        result = self.call(arguments, text, **options)
        self.assertEqual((result.returncode, result.stderr), (0, ""), arguments)
        return result.stdout

    def assert_numbers(self, text, expected):
        """As assertEqual, whose diff of long lists takes minutes."""
        seen = [int(word) for word in text.split()]
        for index, (got, wanted) in enumerate(zip(seen, expected, strict=False)):
            self.assertEqual(got, wanted, f"answer {index + 1}")
        self.assertEqual(len(seen), len(expected))

    def assert_fails(self, status, cause, arguments, text="", answers=(), **options):
        result = self.call(arguments, text, **options)
        self.assertEqual(result.returncode, status, (arguments, result.stderr))
        self.assertRegex(result.stderr, cause)
        self.assert_numbers(result.stdout or "", answers)
