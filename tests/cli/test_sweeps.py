"""--for and --for-prime, and files with many moduli."""

import json
import math
import random
from fractions import Fraction

from support import CommandTest, lines, primes, read_until, residue


def binomials_of(x, last):
    values = [Fraction(1)]
    for k in range(last):
        values.append(values[-1] * (x - k) / (k + 1))
    return values


class Sweeps(CommandTest):
    def assert_sweep(self, arguments, rows):
        self.assertTrue(self.output(arguments) == lines(rows), arguments)

    def test_the_layout_of_a_b_file(self):
        self.assert_sweep(
            "binom 2*n n --mod n^3 --for n=1..700", ((n, math.comb(2 * n, n) % n**3) for n in range(1, 701))
        )
        self.assert_sweep(
            "catalan n --for n=-1..30", [(-1, 0), *((n, math.comb(2 * n, n) // (n + 1)) for n in range(31))]
        )
        self.assert_sweep("binom 40 k --mod 1000 --for k=0..2^5", ((k, math.comb(40, k) % 1000) for k in range(33)))
        self.assert_sweep("multinomial i i 2 --mod i+1 --for i=0..3", [(0, 0), (1, 0), (2, 0), (3, 0)])
        self.assert_sweep("row n --for n=1..2", [(1, 1, 1), (2, 1, 2, 1)])
        self.assert_sweep("binom x/2 2 --for x=3..4", [(3, "3/8"), (4, 1)])

    def test_the_grammar_of_formulas(self):
        rows = self.output("binom n n//2 --mod n --for n=1..10000").splitlines()
        self.assertEqual(rows[::37], [f"{n} {math.comb(n, n // 2) % n}" for n in range(1, 10001, 37)])
        rows = [(n, math.comb(3 * (n + 1), n % 5) % (math.comb(n, 2) + 7)) for n in range(3, 2001)]
        self.assert_sweep("binom 3(n+1) n%5 --mod C(n,2)+r --let r=7 --for n=sum(k=1..2,k)..2000", rows)
        self.assert_sweep("binom -3//n 1 --for n=1..2", [(1, 0), (2, 0)])

    def test_values_on_either_side_of_a_word(self):
        for edge in (2**63, 2**64):
            values = range(edge - 1500, edge + 1500)
            rows = [(n, math.comb(n + 1, 2) % (n - 7)) for n in values]
            self.assert_sweep(f"binom n+1 2 --mod n-7 --for n={values[0]}..{values[-1]}", rows)

    def test_q_and_strip_may_vary(self):
        def gaussian(q):
            return math.prod(q ** (10 - i) - 1 for i in range(4)) // math.prod(q**i - 1 for i in range(1, 5))

        def stripped(x, base):
            return x if x % base else stripped(x // base, base)

        for flag, reduced in (
            ("", lambda x, v: x),
            ("--mod 1009", lambda x, v: x % 1009),
            ("--mod 2^70", lambda x, v: x % 2**70),
            ("--mod v^2", lambda x, v: x % v**2),
        ):
            values = range(2, 51)
            self.assert_sweep(
                f"qbinom 10 4 --q -v --for v=2..50 {flag}", ((v, reduced(gaussian(-v), v)) for v in values)
            )
            rows = ((v, reduced(stripped(math.factorial(60), v), v)) for v in values)
            self.assert_sweep(f"factorial 60 --strip v --for v=2..50 {flag}", rows)
        self.assertEqual(self.output("qbinom 2 1 --q q --for q=2..2 --format csv"), "for_q,n,k,q,answer\n2,2,1,2,3\n")
        self.assert_fails(
            2, "at b=2: .*--strip is not 2 or more", "factorial 3 --strip 3-b --for b=0..5", answers=[0, 2, 1, 3]
        )

    def test_primes(self):
        for method in ("automatic", "tree"):
            for e in (2, 7):
                rows = [(p, math.factorial(p - 1) % p**e) for p in primes(0, 2000)]
                self.assert_sweep(f"factorial p-1 --mod p^{e} --for-prime p=-5..2000 --method {method}", rows)
        self.assert_sweep("pow 2 p-1 --mod p^2 --for-prime p=1090..1095", [(1091, pow(2, 1090, 1091**2)), (1093, 1)])
        self.assert_sweep("binom p 1 --for-prime p=24..28", [])
        for first in (2**32 - 100, 2**33):
            rows = [(p, p % 10) for p in primes(first, first + 200)]
            self.assert_sweep(f"binom p 1 --mod 10 --for-prime p={first}..{first + 200}", rows)
        self.assert_sweep("binom p 1 --mod 10 --for-prime p=2^64-60..2^64+14", [(2**64 - 59, 7), (2**64 + 13, 9)])

    def test_fractions_on_top_share_the_tree(self):
        bottoms = {"(p-1)/2": lambda p: p // 2, "p-11": lambda p: p - 11, "3*p+1": lambda p: 3 * p + 1}
        for top in ("-1/2", "1/2", "-2/3", "1001/6", "-9999/7"):
            exact = binomials_of(Fraction(top), 3601)
            for (bottom, k), e in zip([*bottoms.items()] * 2, (1, 2, 3, 9, 5, 8), strict=True):
                rows = [(p, residue(exact[k(p)], p**e)) for p in primes(11, 1200)]
                for method in ("automatic", "tree"):
                    self.assert_sweep(
                        f"binom {top} {bottom} --mod p^{e} --for-prime p=11..1200 --method {method}", rows
                    )

    def test_a_fraction_under_composite_moduli(self):
        exact = binomials_of(Fraction(-1, 2), 1500)
        rows = [(n, residue(exact[n], (2 * n + 1) * 45)) for n in range(1501)]
        self.assert_sweep("binom -1/2 n --mod (2*n+1)*45 --for n=0..1500 --method tree", rows)
        self.assert_fails(2, "at p=3: .*3", "binom 1/3 1 --mod p --for-prime p=2..5000", answers=[2, 1])

    def test_double_factorials_share_the_tree(self):
        for top, offset in (("p-2", -2), ("p-1", -1), ("p+2", 2)):
            rows = [(p, math.prod(range(p + offset, 0, -2)) % p**3) for p in primes(2, 3000)]
            self.assert_sweep(f"double-factorial {top} --mod p^3 --for-prime p=2..3000 --method tree", rows)
        for form in ("double-factorial p-2", "binom -1/2 (p-1)/2"):
            self.assertIn(": tree (", self.call(f"{form} --mod p^2 --for-prime p=3..10^5 --explain").stderr)

    def test_morleys_congruence_is_not_refused_and_its_whole_range_is_explained(self):
        result = self.call("binom p-1 (p-1)/2 --mod p^3 --for-prime p=5..10^6 --explain --max-seconds 5")
        self.assertRegex(result.stderr, r"(?s): tree .*the whole range: about \S+ rows")
        rows = [tuple(map(int, line.split())) for line in result.stdout.splitlines()]
        self.assertEqual(len(rows), 78496)
        for p, value in rows[::97]:
            self.assertEqual(value, (-1) ** (p // 2) * pow(4, p - 1, p**3) % p**3)

    def test_the_first_wolstenholme_prime(self):
        result = self.call("binom 2*p-1 p-1 --mod p^4 --for-prime p=5..70000 --explain")
        self.assertEqual([line for line in result.stdout.splitlines() if line.endswith(" 1")], ["16843 1"])
        self.assertIn(": tree (", result.stderr)

    def test_a_narrow_window_of_large_primes_takes_square_roots(self):
        result = self.call("factorial (p-1)/2 --mod p --for-prime p=10^8..10^8+1500 --explain")
        self.assertRegex(result.stderr, ": sqrt ")
        self.assertNotIn("tree", result.stderr)
        for p, half in (map(int, line.split()) for line in result.stdout.splitlines()):
            self.assertEqual(half * half % p, 1 if p % 4 == 3 else p - 1)

    def test_formats(self):
        table = self.output("binom 2*n n --mod n+4 --for n=1..2 --format csv")
        self.assertEqual(table, "for_n,n,k,mod,answer\n1,2,1,5,2\n2,4,2,6,0\n")
        self.assertEqual(self.output("binom", table), "2\n0\n")
        record = json.loads(self.output("factorial p-1 --mod p^2 --for-prime p=5..6 --format json"))
        self.assertEqual(record, {"p": 5, "n": 4, "mod": 25, "answer": 24})
        self.assertEqual(
            self.output("factorial", self.output("factorial p --for-prime p=3..5 --format csv")), "6\n120\n"
        )

    def test_an_error_names_its_value_after_the_answers_before_it(self):
        self.assert_fails(
            2, "at n=3: .*--mod is not positive", "binom 5 2 --mod 3-n --for n=1..9", answers=[1, 0, 2, 0]
        )
        self.assert_fails(2, 'at n=3: "n/2" for k is not a whole', "binom 5 n/2 --for n=2..9", answers=[2, 5])
        self.assert_fails(2, "at n=2: .*negative", "factorial 1-n --mod 7 --for n=0..9", answers=[0, 1, 1, 1])
        self.assert_fails(2, "at m=6: .*factor 3", "inverse 3 --mod m --for m=5..9", answers=[5, 2])

    def test_mistakes(self):
        for arguments, cause in (
            ("binom n 2 --for 1..5", "not a name and a range"),
            ("binom n 2 --for n=5..1", "ends before it starts"),
            ("binom n 2 --for n=1..x", "at the end of --for"),
            ("binom x 2 --for n=1..5", '"x" for n is not a number'),
            ("binom 1/2n 2 --for n=1..5", r"two ways.*\n  1/2n\n     \^"),
            ("binom --for n=1..5", "takes 2 operands"),
            ("binom n 2 --for n=1..5 --for-prime p=1..5", "do not go together"),
            ("binom n 2 --for n=1..5 --judge", "give no operands"),
            ("qbinom n 2 --for n=1..5", "needs --q"),
        ):
            self.assert_fails(2, cause, arguments)

    def test_a_range_past_the_time_limit_is_refused_at_once(self):
        wilson = "factorial p-1 --mod p^2 --for-prime"
        self.assert_fails(3, "range needs an estimated .* raise --max-seconds", f"{wilson} p=2..10^9")
        self.assert_fails(3, "range would take an estimated .* years", f"{wilson} p=2..10^15")
        self.assert_fails(3, "range .* an estimated", "factorial n --for n=1..10^6")
        self.assert_fails(3, "range .* an estimated", "binom n 2 --mod 7 --for n=1..10^30")

    def test_an_endless_range_streams_within_its_memory(self):
        process = self.start("binom n 2 --mod n+1 --for n=1..10^17 --max-seconds inf --max-memory 20M")
        self.assertTrue(read_until(process.stdout.fileno(), b"\n100000 ").startswith(b"1 0\n2 1\n3 3\n"))

    def test_a_file_of_many_moduli(self):
        source = random.Random(5)
        rows = []
        for _ in range(12000):
            n = source.randrange(300)
            rows.append((n, source.randint(-1, n), source.choice([source.randrange(1, 10**5), 7, 2**64 + n])))
        expected = [math.comb(n, k) % m if k >= 0 else 0 for n, k, m in rows]
        self.assert_numbers(self.output(["binom", "-i", self.file("rows.txt", lines(rows))]), expected)
        bad = lines([(n, m) for n, _, m in rows[:700]] + [(-1, 5)])
        self.assert_fails(2, ":701: .*negative", "factorial", bad, [math.factorial(n) % m for n, _, m in rows[:700]])
