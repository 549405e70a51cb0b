"""Work past a limit is refused, and what is accepted stays within it."""

import math
import random
import re
import resource
import sys
import threading
import unittest
from pathlib import Path

from support import PATIENCE, SANITIZED, CommandTest, lines, read_until

MEBIBYTE = 2**20
measures_memory = unittest.skipIf(SANITIZED or sys.platform != "linux", "needs Linux, and no sanitizer's memory")


class Limits(CommandTest):
    def test_refusals_say_what_to_do(self):
        for arguments, cause in [
            ("binom 9^9^9^9 2 --mod 7", "too large"),
            ("binom 9e18 4e18 --mod 2^64-59", "raise --max-seconds"),
            ("binom 1e12 4e11 --mod 2^61-1 --max-seconds 1e-6", "--max-seconds"),
            ("binom 1e18 5e17", "digits"),
            ("row 1e7 --mod 7 --max-memory 20M", "--max-memory"),
            ("binom 1e40 1e20 --mod (2^89-1)*(2^107-1) --max-seconds 0.05", "--factors"),
        ]:
            with self.subTest(arguments):
                self.assert_fails(3, cause, arguments)

    def test_no_flag_is_offered_for_what_takes_years(self):
        result = self.call("factorial 1e18 --mod 2^64-59 --method direct")
        self.assertEqual(result.returncode, 3)
        self.assertRegex(result.stderr, r"an estimated [\d.]+ years")
        self.assertNotIn("--max", result.stderr)

    def test_an_endless_line_is_refused(self):
        process = self.start("binom --mod 7")
        process.stdin.write(b"5 2\n")
        with self.assertRaises(BrokenPipeError):
            for _ in range(64):
                process.stdin.write(b"1" * MEBIBYTE)
        self.assertEqual((process.wait(PATIENCE), process.stdout.read()), (3, b"3\n"))
        self.assertRegex(process.stderr.read(), rb":2: .*1 MiB")

    def test_endless_binary_data_is_refused(self):
        self.assert_fails(2, "CSV", "binom --input /dev/zero")

    @measures_memory
    def test_work_past_the_address_space_is_refused(self):
        def little_memory():
            resource.setrlimit(resource.RLIMIT_AS, (60 * MEBIBYTE, 60 * MEBIBYTE))

        for arguments in ("row 5e7 --mod 7", "binom-sum 1e9 1e9"):
            self.assert_fails(3, "ulimit -v", arguments + " --threads 1", preexec_fn=little_memory)

    def peak_memory(self, arguments, text):
        """The answers, and the most memory that the process has held by the time it waits for more input."""
        process = self.start(arguments)
        threading.Thread(target=process.stdin.write, args=[text.encode()], daemon=True).start()
        answers = bytearray()
        left = text.count("\n")
        while left > 0:
            more = read_until(process.stdout.fileno(), b"\n")
            answers += more
            left -= more.count(b"\n")
        status = Path(f"/proc/{process.pid}/status").read_text()
        return answers.decode(), 1024 * int(re.search(r"VmHWM:\s*(\d+) kB", status)[1])

    @measures_memory
    def test_memory_does_not_grow_with_the_lines(self):
        few, many = (self.peak_memory("binom --mod 7 --threads 2", "50 20\n" * n)[1] for n in (300_000, 3_000_000))
        self.assertLess(many, few + 3 * MEBIBYTE)

    @measures_memory
    def test_short_expressions_for_huge_numbers_are_not_all_held(self):
        answers, peak = self.peak_memory("binom --mod 7 --max-memory 24M", "3 2^2000000\n" * 400)
        self.assert_numbers(answers, [0] * 400)
        self.assertLess(peak, 24 * MEBIBYTE)

    @measures_memory
    def test_engines_of_many_moduli_share_the_limit(self):
        generator = random.Random(3)
        primes = [p for p in range(10**6, 10**6 + 500) if all(p % d for d in range(2, 1002))]
        rows = [(generator.randrange(900_000, 10**6), 2, p) for _ in range(2) for p in primes for _ in range(10)]
        answers, peak = self.peak_memory("binom --method table --max-memory 32M", lines(rows))
        self.assert_numbers(answers, [math.comb(n, k) % p for n, k, p in rows])
        self.assertLess(peak, 32 * MEBIBYTE)

    @measures_memory
    def test_an_exact_value_is_printed_within_the_limit_or_refused(self):
        self.assert_fails(3, "digits", "binom 5e6 25e5 --max-memory 12M")
        answer, peak = self.peak_memory("binom --max-memory 12M", "2e6 1e6\n")
        self.assertEqual(len(answer), 602_058)
        self.assertLess(peak, 12 * MEBIBYTE)
