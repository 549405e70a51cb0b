"""Each command gives what Python's exact integers give, by each route that a query can take."""

import math
import os
import random
from fractions import Fraction

from support import ROOT, CommandTest, lines


def comb(n, k):
    return math.comb(n, k) if 0 <= k <= n else 0


def multinomial(*ks):
    return math.factorial(sum(ks)) // math.prod(map(math.factorial, ks)) if min(ks) >= 0 else 0


def qbinom(n, k, q):
    return int(math.prod(Fraction(q ** (n - i) - 1, q ** (i + 1) - 1) for i in range(k))) if k <= n else 0


PAIRS = [(n, k) for n in (-2, 0, 1, 7, 40, 131) for k in (-1, 0, 1, 3, 20, 131)]
SINGLES = [(0,), (1,), (6,), (13,), (100,)]
COUNTS = {
    "binom": (comb, PAIRS),
    "perm": (lambda n, k: math.perm(n, k) if 0 <= k <= n else 0, PAIRS),
    "multichoose": (lambda n, k: 1 if n == k == 0 else comb(n + k - 1, k) if n >= 0 else 0, PAIRS),
    "binom-sum": (lambda n, k: sum(comb(n, i) for i in range(k + 1)), PAIRS),
    "factorial": (math.factorial, SINGLES),
    "double-factorial": (lambda n: math.prod(range(n, 0, -2)), [*SINGLES, (-1,)]),
    "catalan": (lambda n: comb(2 * n, n) // max(n + 1, 1), [*SINGLES, (-1,)]),
    "multinomial": (multinomial, [(1, 4, 4, 2), (5,), (3, -1), (30, 0, 41)]),
}
MODULI = [1, 13, 720720, 10**9 + 7, 2**64 - 1, 2**64, 10**30]


class Answers(CommandTest):
    def test_operands(self):
        for name, (function, queries) in COUNTS.items():
            for query in queries[-3:]:
                self.assert_numbers(self.output([name, *query]), [function(*query)])
                for m in (720720, 10**30):
                    self.assert_numbers(self.output([name, *query, "--mod", m]), [function(*query) % m])

    def test_batches(self):
        for name, (function, queries) in COUNTS.items():
            exact = [function(*query) for query in queries]
            self.assert_numbers(self.output(name, lines(queries)), exact)
            for m in MODULI:
                with self.subTest(name=name, m=m):
                    judged = self.output([name, "--judge"], lines([(len(queries), m), *queries]))
                    self.assert_numbers(judged, [value % m for value in exact])

    def test_rows_with_their_own_moduli(self):
        for name, (function, queries) in COUNTS.items():
            header, queries = ("k1 k2 m\n", [(3, 4), (9, 30)]) if name == "multinomial" else ("", queries)
            rows = [(*query, m) for query in queries for m in MODULI]
            self.assert_numbers(self.output(name, header + lines(rows)), [function(*r[:-1]) % r[-1] for r in rows])

    def test_reference_commands(self):
        for line in (ROOT / "tests/data/commands.txt").read_text().splitlines():
            if not line.startswith("#"):
                arguments, answer = line.split(" => ")
                self.assertEqual(self.output(arguments), answer + "\n", arguments)

    def test_stripped_factorials(self):
        def stripped(n, base):
            value = math.factorial(n)
            while value % base == 0:
                value //= base
            return value

        for base in (10, 7, 2**70):
            exact = [stripped(n, base) for n in range(0, 200, 9)]
            text = lines((n,) for n in range(0, 200, 9))
            self.assert_numbers(self.output(["factorial", "--strip", base], text), exact)
            for m in MODULI:
                self.assert_numbers(self.output(["factorial", "--strip", base, "-m", m], text), [x % m for x in exact])
        self.assert_fails(2, "--strip is not 2 or more", "factorial 5 --strip 1")

    def test_fractions(self):
        self.assertEqual(self.output("binom 1/2 3"), "1/16\n")
        self.assertEqual(self.output("binom -1/2 3 --mod 11"), f"{-5 * pow(16, -1, 11) % 11}\n")
        self.assertEqual(self.output("binom (13-1)/2 9/3 --mod 3/2*14"), "20\n")
        self.assertEqual(self.output("binom --mod 7", "5 2\n(1/2) 3\n(10/2) 2\n-1/2 1\n"), "3\n4\n3\n3\n")
        table = self.output("binom --format csv", "(1/2) 2\n4 2\n")
        self.assertEqual(table, "n,k,answer\n(1/2),2,(-1/8)\n4,2,6\n")
        self.assertEqual(self.output("binom --format csv", table), table)
        self.assertEqual(self.output("binom 1/2 2 --format json"), '{"n":"1/2","k":2,"answer":"-1/8"}\n')
        self.assertEqual(self.output("binom", "n,k,p\n5,2,1/4\n6,2,(3/4)\n"), "10\n15\n")
        self.assert_fails(2, "looks like a date .* parentheses", "binom", "1/2 3\n")
        self.assert_fails(2, '"1/2" for k is not a whole number', "binom 3 1/2")
        self.assert_fails(2, "not a whole number", "perm 1/2 3")
        self.assert_fails(2, "divides by 0", "binom 1/0 3")
        self.assert_fails(2, "share the factor 2", "binom 1/2 3 --mod 10")

    def test_reference_values(self):
        for name in ("edges", "small-moduli", "prime-powers"):
            text = (ROOT / f"tests/data/{name}.txt").read_text()
            expected = [int(line.split()[3]) for line in text.splitlines() if not line.startswith("#")]
            self.assert_numbers(self.output("binom", "n k m expected\n" + text), expected)

    def test_operands_past_64_bits_among_words(self):
        queries = [(10, 3), (2**64 - 1, 2), (2**64, 2), (11, 3), (10**500, 3), (5, 2**70), (12, 3)]
        expected = [comb(*query) % 1000003 for query in queries]
        self.assert_numbers(self.output("binom --mod 1000003", lines(queries)), expected)

    def test_negative_n_only_by_name(self):
        self.assertEqual(self.output("binom -4 3"), "0\n")
        self.assertEqual(self.output("binom -4 3 --extended"), "-20\n")
        self.assertEqual(self.output("binom --extended --mod 101", "-4 3\n5 2\n-4 -6\n"), "81\n10\n10\n")

    def test_qbinom(self):
        queries = [(n, k) for n in (0, 5, 30) for k in (0, 2, 7, 30)]
        for q in (3, -2, 2**70):
            expected = [qbinom(n, k, q) % 1009 for n, k in queries]
            self.assert_numbers(self.output(["qbinom", "--q", q, "--mod", 1009], lines(queries)), expected)
            self.assert_numbers(self.output("qbinom --judge", lines([(12, 1009, q), *queries])), expected)
            self.assert_numbers(self.output(["qbinom", 30, 7, "--q", q, "--mod", 1009]), [expected[-2]])
        self.assertEqual(self.output("qbinom --judge --mod 1009", "1 2\n4 2\n"), "35\n")
        self.assertEqual(self.output("qbinom --judge --q 2", "1 1009\n4 2\n"), "35\n")
        self.assert_fails(2, ":2: .*disagrees with --q", "qbinom --q 2 --mod 7", "n,k,q\n4,2,3\n")

    def test_arithmetic(self):
        for m in (10**9 + 7, 2**64):
            pairs = [(3, 5), (-7, 11), (10**30 + 1, 2**64 - 1), (9, -3)]
            self.assert_numbers(self.output(["pow", "--mod", m], lines(pairs)), [pow(a, b, m) for a, b in pairs])
            quotients = [a * pow(b, -1, m) % m for a, b in pairs]
            self.assert_numbers(self.output(["divide", "--mod", m], lines(pairs)), quotients)
            self.assert_numbers(self.output(["inverse", 3, "--mod", m]), [pow(3, -1, m)])
        self.assert_fails(2, "factor 3", "inverse 6 --mod 9")

    def test_valuation_and_nonzero(self):
        self.assertEqual(self.output("valuation --prime 2", "8 4\n8 1\n2^100 1\n"), "1\n3\n100\n")
        self.assertEqual(self.output("valuation", "8 4 2\n8 4 7\n8 4 3\n"), "1\n1\n0\n")
        self.assert_numbers(self.output("nonzero 100 --prime 7"), [sum(comb(100, k) % 7 > 0 for k in range(101))])
        self.assert_numbers(self.output("nonzero --prime 2", "2^64-1\n2^500-1\n"), [2**64, 2**500])
        self.assert_fails(2, "prime", "nonzero 100 --prime 6")

    def test_rows_and_triangles(self):
        for m in (None, 12, 2**64 + 1):
            rows = [[comb(n, k) % m if m else comb(n, k) for k in range(n + 1)] for n in range(80)]
            flag = ["--mod", m] if m else []
            self.assertEqual(self.output(["triangle", 80, *flag]), lines(rows))
            self.assertEqual(self.output(["row", 79, *flag]), lines(rows[79:]))
            self.assertEqual(self.output(["row", *flag], "0\n1\n2\n"), lines(rows[:3]))
        self.assertEqual(self.output("triangle 0"), "")
        self.assertEqual(self.output("row 2^16-1 --mod 2"), lines([[1] * 2**16]))

    def test_known_factors(self):
        p, q = 2**89 - 1, 2**107 - 1
        expected = [comb(1000, 400) % (p * q)]
        self.assert_numbers(self.output(["binom", 1000, 400, "--mod", p * q, "--factors", f"{p},2^107-1"]), expected)
        self.assert_fails(2, "divide", "binom 10 4 --mod 35 --factors 5,11")

    def test_each_instruction_set(self):
        generator = random.Random(1)
        queries = [(n, generator.randrange(n + 1)) for n in (generator.randrange(300) for _ in range(3000))]
        expected = [comb(*query) % 998244353 for query in queries]
        for name in ("scalar", "neon", "avx2", "avx512"):
            environment = {**os.environ, "MODCOMB_SIMD": name}
            self.assert_numbers(self.output("binom --mod 998244353", lines(queries), env=environment), expected)
        self.assert_fails(2, "MODCOMB_SIMD", "binom 5 2", env={**os.environ, "MODCOMB_SIMD": "sse9"})
