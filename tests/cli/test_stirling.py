"""Stirling numbers, Bell numbers and derangements, by each route that a query can take."""

import math

from support import ROOT, CommandTest, lines, primes

SIZE = 60
MODULI = [1, 13, 720720, 10**9 + 7, 2**64 - 1, 2**64, 10**30, 10**200]


def triangle(weight):
    entries = {(0, 0): 1}
    for n in range(SIZE):
        for k in range(n + 2):
            entries[n + 1, k] = entries.get((n, k - 1), 0) + weight(n, k) * entries.get((n, k), 0)
    return lambda n, k: entries.get((n, k), 0)


def derangements(n):
    return sum((-1) ** j * math.perm(n, n - j) for j in range(n + 1))


SIGNED = triangle(lambda n, k: -n)
SECOND = triangle(lambda n, k: k)
PAIRS = [(n, k) for n in (-2, 0, 1, 7, 40, 59) for k in (-1, 0, 1, 2, 3, 20, 58, 59)]
SINGLES = [(n,) for n in (13, -1, 0, 1, -2, 6, 59, 2)]
COUNTS = {
    "stirling1": (triangle(lambda n, k: n), PAIRS),
    "stirling1 --signed": (SIGNED, PAIRS),
    "stirling2": (SECOND, PAIRS),
    "bell": (lambda n: sum(SECOND(n, k) for k in range(n + 1)), SINGLES),
    "derangements": (derangements, SINGLES),
}


class Stirling(CommandTest):
    def test_reference_values(self):
        rows = [row for row in (ROOT / "tests/data/stirling.txt").read_text().splitlines() if "#" not in row]
        self.assertGreater(len(rows), 70)
        for row in rows:
            arguments, answer = row.split(" => ")
            self.assertEqual(self.output(arguments), answer + "\n", arguments)

    def test_files(self):
        for name, (function, queries) in COUNTS.items():
            with self.subTest(name):
                exact = [function(*query) for query in queries]
                self.assert_numbers(self.output(name, lines(queries)), exact)
                for m in MODULI:
                    self.assert_numbers(self.output(f"{name} --mod {m}", lines(queries)), [x % m for x in exact])
                rows = [(*query, m) for query in queries for m in MODULI]
                self.assert_numbers(self.output(name, lines(rows)), [x % m for x in exact for m in MODULI])

    def test_sweeps(self):
        for name, (function, queries) in COUNTS.items():
            fixed = (41,) * (len(queries[0]) - 1)
            line = " ".join([name, *map(str, fixed), "j"])
            with self.subTest(name):
                for m in (None, 10**9 + 7, 10**30):
                    exact = {j: function(*fixed, j) for j in range(-2, 45)}
                    found = self.output(f"{line} --for j=-2..44" + (f" --mod {m}" if m else ""))
                    self.assertEqual(found, lines((j, x % m if m else x) for j, x in exact.items()))
                found = self.output(f"{line} --for-prime j=2..50 --mod j^2")
                self.assertEqual(found, lines((p, function(*fixed, p) % p**2) for p in primes(2, 50)))

    def test_a_long_signed_row_is_a_falling_factorial(self):
        n, p, x = 20_000, 998_244_353, 123_456
        row = self.output(f"stirling1 {n} k --signed --for k=0..{n} --mod {p}").split()[1::2]
        self.assertEqual(sum(int(entry) * pow(x, k, p) for k, entry in enumerate(row)) % p, math.perm(x, n) % p)

    def test_the_sign_of_operands_past_a_word(self):
        n = 10**30
        self.assert_numbers(
            self.output(f"stirling1 {n} {n - 1} --signed --mod 1e9+7"), [-math.comb(n, 2) % (10**9 + 7)]
        )

    def test_only_the_first_kind_has_a_sign(self):
        self.assert_fails(2, "--signed does not apply", "stirling2 5 2 --signed")

    def test_a_sweep_of_derangements_may_start_anywhere(self):
        first, count, p = 10**9, 200_000, 2**61 - 1
        (value,) = map(int, self.output(f"derangements {first} --mod {p}").split())
        expected = [first, value]
        for n in range(first + 1, first + count):
            expected += [n, (n * expected[-1] + (-1) ** n) % p]
        self.assert_numbers(self.output(f"derangements n --for n={first}..{n} --mod {p} --max-seconds 5"), expected)

    def test_what_is_too_long_is_refused(self):
        for line in ("derangements 10^30", "bell 10^30", "stirling1 10^30 10^29", "stirling2 10^30 10^29"):
            self.assert_fails(3, ".", line)
            self.assert_fails(3, ".", f"{line} --mod 2^127-1")

    def test_formulas(self):
        formulas = {
            "sum(k=0..n,stirling2(n,k))-bell(n)": lambda n: 0,
            "sum(k=0..n,stirling1(n,k))/n!": lambda n: 1,
            "sum(k=0..n,C(n,k)*derangements(k))": math.factorial,
            "derangements(n+2)/(derangements(n+1)+derangements(n))": lambda n: n + 1,
            "n!*stirling2(n+1,n)/stirling1(n+1,n)": math.factorial,
            "bell(n)*stirling1(n,1)/bell(n)": lambda n: math.factorial(n - 1),
        }
        for formula, value in formulas.items():
            for m in (None, 10**9 + 7, 720720, 2**64):
                found = self.output(["eval", formula, "--for", "n=1..30", *(["--mod", m] if m else [])])
                self.assertEqual(found, lines((n, value(n) % m if m else value(n)) for n in range(1, 31)), (formula, m))
