"""Each worked example against a brute force on small input, and against exact integers at its problem's full size."""

import os
import random
import subprocess
import unittest
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product
from math import comb, factorial
from pathlib import Path

P = 10**9 + 7


def solve(example, *lines):
    """The integers that an example prints. Each input line is a value or a sequence of values."""
    text = "".join(" ".join(map(str, line if isinstance(line, list | tuple) else [line])) + "\n" for line in lines)
    program = Path(os.environ["EXAMPLES"]) / example
    return [int(word) for word in subprocess.check_output([program], input=text, text=True).split()]


def cuts(n, k):
    """Every way to write n as an ordered sum of parts from 1 to k."""
    if n == 0:
        return [()]
    return [(first, *rest) for first in range(1, min(n, k) + 1) for rest in cuts(n - first, k)]


class Examples(unittest.TestCase):
    def setUp(self):
        self.random = random.Random(1)

    def test_binomial_queries(self):
        small = [(a, b) for a in range(12) for b in range(a + 1)]
        large = [(10**6, 10**6), (10**6, 3000), (999_999, 998_000)]
        expected = [len(list(combinations(range(a), b))) for a, b in small] + [comb(a, b) % P for a, b in large]
        self.assertEqual(solve("binomial_queries", len(expected), *small, *large), expected)

    def test_string_arrangements(self):
        for length in [*range(1, 9)] * 2:
            word = "".join(self.random.choices("abcz", k=length))
            self.assertEqual(solve("string_arrangements", word), [len(set(permutations(word)))], word)
        word = "a" * 997_000 + "m" * 2000 + "z" * 1000
        self.assertEqual(solve("string_arrangements", word), [comb(10**6, 3000) * comb(3000, 1000) % P])

    def test_tree_build_orders(self):
        for n in [*range(1, 8)] * 3:
            rooms = [0, *self.random.sample(range(1, n), n - 1)]
            parents = [-1] * n
            for i in range(1, n):
                parents[rooms[i]] = self.random.choice(rooms[:i])
            orders = sum(all(day[parents[room]] < day[room] for room in range(1, n)) for day in permutations(range(n)))
            self.assertEqual(solve("tree_build_orders", n, parents), [orders], parents)
        n = 10**5
        self.assertEqual(solve("tree_build_orders", n, [*range(-1, n - 1)]), [1])
        self.assertEqual(solve("tree_build_orders", n, [-1] + [0] * (n - 1)), [factorial(n - 1) % P])

    def test_two_monotone_arrays(self):
        for n, m in product(range(1, 6), range(1, 5)):
            rising = [a for a in product(range(n), repeat=m) if all(x <= y for x, y in pairwise(a))]
            pairs = sum(all(x <= y for x, y in zip(a, reversed(b), strict=True)) for a in rising for b in rising)
            self.assertEqual(solve("two_monotone_arrays", (n, m)), [pairs], (n, m))
        self.assertEqual(solve("two_monotone_arrays", (1000, 10)), [comb(1019, 20) % P])

    def test_good_digit_sums(self):
        def is_good(number, a, b):
            return set(str(number)) <= {str(a), str(b)}

        for (a, b), n in product([(1, 2), (1, 3), (2, 3), (3, 6), (4, 7)], [1, 3, 7, 10, 12]):
            count = sum(is_good(sum(digits), a, b) for digits in product((a, b), repeat=n))
            self.assertEqual(solve("good_digit_sums", (a, b, n)), [count], (a, b, n))
        n = 20_000
        count = sum(comb(n, i) for i in range(n + 1) if is_good(2 * i + 7 * (n - i), 2, 7))
        self.assertEqual(solve("good_digit_sums", (2, 7, n)), [count % P])

    def test_picking_apples(self):
        small = [(n, m) for n in range(1, 11) for m in range(1, n + 1)]
        expected = [sum(bin(picked).count("1") <= m for picked in range(2**n)) for n, m in small]
        # Half of an odd row, and the same with the entries beside its centre.
        odd = [2 * self.random.randrange(50_000) + 1 for _ in range(3000)]
        large = [(n, n // 2) for n in odd] + [(99_999, 50_000)]
        expected += [pow(2, n - 1, P) for n in odd] + [(2**99_998 + comb(99_999, 50_000)) % P]
        self.assertEqual(solve("picking_apples", len(expected), *small, *large), expected)

    def test_interleaved_sequences(self):
        for n, m in product(range(1, 8), [1, 6, 1000, 999_999_937]):
            odds = combinations(range(2 * n), n)
            count = sum(all(map(int.__lt__, a, sorted(set(range(2 * n)) - set(a)))) for a in odds)
            self.assertEqual(solve("interleaved_sequences", (n, m)), [count % m], (n, m))
        n = 50_000
        catalan = comb(2 * n, n) // (n + 1)
        for m in (10**9, 2**29, 2 * 499_999_993, 31_607**2, 999_999_937):
            self.assertEqual(solve("interleaved_sequences", (n, m)), [catalan % m], m)
        # At full size, (n + 2) Catalan(n + 1) = (4n + 2) Catalan(n).
        n, m = 10**6 - 1, 999_999_986
        before, after = (solve("interleaved_sequences", (size, m))[0] for size in (n, n + 1))
        self.assertTrue(after != 0 and ((n + 2) * after - (4 * n + 2) * before) % m == 0)

    def test_sandwich(self):
        cases, expected = [], []
        for n, k, m in product(range(1, 14), range(1, 8), [1, 4, 6, 1000]):
            lengths = [len(cut) for cut in cuts(n, k)]
            cases.append((n, k, m))
            expected += [min(lengths), lengths.count(min(lengths)) % m]
        for m in [720_720, 2**19, 999_983, 10**6] * 2:
            pieces, k = self.random.randrange(10**15, 2 * 10**15), 500
            slack = self.random.randrange(k)
            cases.append((pieces * k - slack, k, m))
            expected += [pieces, comb(pieces - 1 + slack, slack) % m]
        self.assertEqual(solve("sandwich", len(cases), *cases), expected)

    def test_row_not_divisible(self):
        counts = {(n, p): sum(comb(n, k) % p != 0 for k in range(n + 1)) for n in range(130) for p in (2, 3, 5, 127)}
        # Modulo p, (1 + x)^(p^j) = 1 + x^(p^j); dividing by 1 + x leaves no term 0.
        counts |= {(7**592, 7): 2, (7**592 - 1, 7): 7**592, (10**501, 2): 2 ** (10**501).bit_count()}
        expected = [x for (n, _), count in counts.items() for x in (count, n + 1 - count)]
        self.assertEqual(solve("row_not_divisible", len(counts), *counts), expected)

    def test_draw_probability(self):
        def check(case, chance):
            p = 998_244_353
            self.assertEqual(solve("draw_probability", case), [chance.numerator * pow(chance.denominator, -1, p) % p])

        for _ in range(30):
            red, blue = self.random.randrange(7), self.random.randrange(7)
            drawn = self.random.randint(0, red + blue)
            least = self.random.randint(0, drawn + 1)
            draws = list(combinations([1] * red + [0] * blue, drawn))
            check((red, blue, drawn, least), Fraction(sum(sum(draw) >= least for draw in draws), len(draws)))
        # With equal colours and an odd draw, either colour is as likely to have the majority.
        check((500_000, 500_000, 400_001, 200_001), Fraction(1, 2))

    def test_festival_organization(self):
        def tours(days):
            return sum("00" not in "".join(tour) for tour in product("01", repeat=days))

        for k, (first, last) in product([1, 2, 3, 7], [(1, 1), (1, 2), (3, 9), (10, 12)]):
            count = sum(comb(tours(days), k) for days in range(first, last + 1))
            self.assertEqual(solve("festival_organization", (k, first, last)), [count % P], (k, first, last))
        counts = [1, 2]
        while len(counts) <= 300:
            counts.append(counts[-1] + counts[-2])
        expected = sum(comb(count, 200) for count in counts[5:]) % P
        self.assertEqual(solve("festival_organization", (200, 5, 300)), [expected])
        # Modulo P, the Fibonacci numbers repeat after 2 (P + 1).
        shift = 2 * (P + 1) * 499_999_990
        self.assertEqual(solve("festival_organization", (200, 5 + shift, 300 + shift)), [expected])
        (period,) = solve("festival_organization", (200, 301, 300 + 2 * (P + 1)))
        self.assertEqual(solve("festival_organization", (200, 5, 300 + shift)), [(expected + 499_999_990 * period) % P])

    def test_prime_modulus(self):
        for p, bound in ((998_244_353, 10**7), (P, 300), (13, 300), (2, 300)):
            ns = [self.random.randrange(bound) for _ in range(5000)]
            queries = [
                (n, self.random.choice([k, max(n - k, 0), n + 1])) for n in ns for k in [self.random.randrange(99)]
            ]
            self.assertEqual(solve("prime_modulus", (len(ns), p), *queries), [comb(n, k) % p for n, k in queries], p)

    def test_any_modulus(self):
        for m in (1, 720_720, 2**19, 999_983, 10**6):
            queries = [(self.random.randrange(10**18), self.random.randrange(20)) for _ in range(3000)] + [(3, 5)]
            self.assertEqual(solve("any_modulus", (len(queries), m), *queries), [comb(n, k) % m for n, k in queries], m)

    def test_factorials(self):
        p = 998_244_353
        small = [0, 1, 5000, *(self.random.randrange(1000) for _ in range(50))]
        self.assertEqual(solve("factorials", len(small), *small), [factorial(n) % p for n in small])
        # Wilson's theorem, and the step from each factorial to the next.
        self.assertEqual(solve("factorials", 1, p - 1), [p - 1])
        ns = [self.random.randrange(1, p) for _ in range(5000)]
        found = solve("factorials", 2 * len(ns) + 1, p - 2, *ns, *(n - 1 for n in ns))
        self.assertEqual(found[: len(ns) + 1], [1, *(n * x % p for n, x in zip(ns, found[len(ns) + 1 :], strict=True))])
        self.assertNotIn(0, found)
