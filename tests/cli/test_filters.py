"""--where and --only."""

import json
import re
from math import comb

from support import CommandTest, lines, primes


class Where(CommandTest):
    def test_gausss_congruence(self):
        """If p = a^2 + b^2 and a = 1 mod 4, then C((p-1)/2, (p-1)/4) = 2a mod p."""
        text = self.output("binom (p-1)/2 (p-1)/4 --mod p --for-prime p=2..10^6 --where p%4==1")
        rows = [tuple(map(int, line.split())) for line in text.splitlines()]
        self.assertEqual(len(rows), 39175)
        for p, value in rows:
            a = (value - p if value % 2 else value) // 2
            self.assertEqual((a % 4, round((p - a * a) ** 0.5) ** 2), (1, p - a * a), p)

    def test_conditions(self):
        for condition, holds in {
            "n%7==3": lambda n: n % 7 == 3,
            "n>r and n<=40 or n==-2999": lambda n: 5 < n <= 40 or n == -2999,
            "n!=0 and 360%n==0": lambda n: n != 0 and 360 % n == 0,
            "n/2>=1499": lambda n: n >= 2998,
            "kronecker(n,5)==1": lambda n: n % 5 in (1, 4),
            "n^9>10^31": lambda n: n**9 > 10**31,
            "r<0": lambda n: False,
        }.items():
            for first in (-3000, 0):
                text = self.output(["eval", "n^2", "--let", "r=5", "--for", f"n={first}..3000", "--where", condition])
                self.assertTrue(text == lines((n, n * n) for n in range(first, 3001) if holds(n)), condition)

    def test_values_that_are_rare_or_past_a_word(self):
        rows = [(n, n % 1009) for n in range(5, 10**7, 10**6)]
        self.assertEqual(self.output("binom n 1 --mod 1009 --for n=1..10^7 --where n%10^6==5"), lines(rows))
        self.assertEqual(self.output("binom n 1 --mod 9 --for n=10^30..10^30+5 --where n%5==1"), f"{10**30 + 1} 2\n")

    def test_the_forecast_counts_only_the_values_kept(self):
        for sweep, kept in (
            ("--for n=1..192*10^12 --where n%2==0", 96e12),
            ("--for n=1..192*10^12 --where n%2==1", 96e12),
            ("--for n=1..10^15 --where n%1000==1", 1e12),
            ("--for-prime n=1..10^12 --where n%4==1", 18.8e9),
        ):
            result = self.call(f"binom n 2 --mod 7 {sweep} --explain")
            self.assertEqual(result.returncode, 3)
            self.assertAlmostEqual(int(re.search(r"about (\d+) rows", result.stderr)[1]) / kept, 1, delta=0.25)
        sweep = "eval sum(k=1..n,k^n) --mod 1e9+7 --for n=1..10^5 --max-seconds 2"
        self.assert_fails(3, "range needs", sweep)
        self.assertEqual(len(self.output(f"{sweep} --where n%10^4==0").splitlines()), 10)

    def test_the_search_for_values_counts_towards_the_limit(self):
        self.assert_fails(3, "range would take", "binom n 2 --for n=1..10^30 --where n==5")

    def test_mistakes(self):
        for flags, cause in (
            ("--where n>1", "needs --for"),
            ("--for n=1..5 --where n%2", "a comparison is needed"),
            ("--for n=1..5 --where n=2", r"write ==.*\n  n=2\n   \^"),
            ("--for nn=1..5 --where n>2", r"did you mean nn\?"),
        ):
            self.assert_fails(2, cause, f"binom 5 2 {flags}")
        self.assert_fails(
            2, "at n=3: .*--where divides by 0", "binom 5 n --for n=1..9 --where 6/(3-n)>0", answers=[1, 5, 2, 10]
        )


class Only(CommandTest):
    def assert_keeps(self, arguments, text, printed, tried, things="rows"):
        result = self.call(arguments, text)
        self.assertTrue((result.returncode, result.stdout) == (0, printed), (arguments, result.stdout[:200]))
        kept = printed.count("\n") - ("csv" in arguments)
        self.assertEqual(result.stderr, f"modcomb: tried {tried} {things} and kept {kept}\n")

    def test_sweeps(self):
        self.assert_keeps("eval 2^(p-1)-1 --mod p^2 --for-prime p=2..4000 --only zero", "", "1093 0\n3511 0\n", 550)
        self.assert_keeps("binom 2n n --mod 2 --for n=1..99 --only nonzero", "", "", 99)
        self.assert_keeps("binom 3 k --for k=-2..9 --only nonzero", "", "0 1\n1 3\n2 3\n3 1\n", 12)
        self.assert_keeps("eval 1/n --for n=2..2 --only nonzero", "", "2 1/2\n", 1, "row")
        tried = sum(p % 4 == 1 for p in primes(2, 600))
        wilson = "eval (p-1)!+1 --mod p^2 --for-prime p=2..600 --where p%4==1 --only zero --format csv"
        self.assert_keeps(wilson, "", "p,mod,answer\n5,25,0\n13,169,0\n", tried)

    def test_files(self):
        rows = [(n, k) for n in range(300) for k in range(-1, n + 1)]
        self.file("rows.txt", lines(rows))
        for command in ("binom", "eval C(n,k)"):
            for m in (6, 2**70):
                answers = [(n, k, comb(n, k) % m if k >= 0 else 0) for n, k in rows]
                for kind in ("zero", "nonzero"):
                    kept = lines(row for row in answers if (row[2] == 0) == (kind == "zero"))
                    self.assert_keeps(f"{command} -i rows.txt --mod {m} --only {kind} --threads 3", "", kept, len(rows))

    def test_each_row_comes_with_its_query(self):
        self.assert_keeps("binom --only zero", "5 2 7\n5 2 10\n(1/2) 3 1\n", "5 2 10 0\n1/2 3 1 0\n", 3)
        self.assert_keeps("multinomial --mod 4 --only nonzero", "1 1 1\n2 1 1\n", "1 1 1 2\n", 2)
        self.assert_keeps("row --mod 2 --only zero", "3\n4\n", "4 1 0\n4 2 0\n4 3 0\n", 9, "entries")
        self.assert_keeps("binom --only zero", "", "", 0)
        result = self.call("perm --only nonzero --format json", "2 3\n3 2\n")
        self.assertEqual(json.loads(result.stdout), {"n": 3, "k": 2, "answer": 6})

    def test_mistakes(self):
        self.assert_fails(2, "this is one query", "binom 5 2 --only zero")
        self.assert_fails(2, "neither zero nor nonzero", "binom --only 0")
