"""eval, for one query and in sweeps."""

import json
import math
from fractions import Fraction
from math import comb, factorial

from support import ROOT, CommandTest, lines, primes, residue


class OneQuery(CommandTest):
    def test_reference_values(self):
        text = (ROOT / "tests/data/formulas.txt").read_text()
        rows = [line.split(" => ") for line in text.splitlines() if not line.startswith("#")]
        self.assertGreater(len(rows), 130)
        for arguments, answer in rows:
            with self.subTest(arguments):
                if answer == "error":
                    self.assert_fails(2, "no residue.* prime", arguments)
                else:
                    self.assertEqual(self.output(arguments), answer + "\n")

    def test_let(self):
        for arguments, answer in (
            ("eval C(n,r)/(n+1) --let n=5,r=2", Fraction(5, 3)),
            ("eval C(n,r) --let n=5 --let r=2", 10),
            ("eval C(n,r) --let n=1,000,000,r=gcd(4,6) --mod 1e9+7", comb(10**6, 2) % (10**9 + 7)),
            ("eval binomial(x,2) --let x=-1/2", Fraction(3, 8)),
            ("eval ((p-1)!+1)/p --let p=101,m=p^2 --mod m", (factorial(100) + 1) // 101 % 101**2),
            ("eval n!/(n-3)! --let n=10^18", math.perm(10**18, 3)),
            ("eval n-N --let N=1,n=5,unused=0", 4),
            ("binom 2n n --let n=20,p=1009 --mod p", comb(40, 20) % 1009),
            ("binom x 2 --let x=1/2", Fraction(-1, 8)),
            ("qbinom 2 1 --let b=5 --q b+1", 7),
        ):
            self.assertEqual(self.output(arguments), f"{answer}\n", arguments)

    def test_a_catalan_number_far_past_exact_arithmetic(self):
        """C(2n, n) / (n + 1) has one factor 2 fewer than n + 1 has ones in binary."""
        value = int(self.output("eval C(2n,n)/(n+1) --let n=10^18 --mod 2^62"))
        self.assertEqual(value & -value, 2 ** ((10**18 + 1).bit_count() - 1))
        self.assertEqual(value, int(self.output("catalan 10^18 --mod 2^62")))

    def test_a_plain_number_in_any_form(self):
        for text in ("1,000,000", "1'000'000", "1 000 000", "1.000.000", "1_000_000", "1e6", "1000000,0", "\uff11e6"):
            self.assertEqual(self.output(["eval", text]), "1000000\n")
        self.assertEqual(self.output("eval \u22121,000,000 --mod 7"), f"{-(10**6) % 7}\n")
        self.assert_fails(2, "could be 1200", "eval 1,200")

    def test_formats(self):
        query = "eval n/k --let n=2^60,k=3"
        self.assertEqual(self.output(f"{query} --format csv"), f"n,k,answer\n{2**60},3,({2**60}/3)\n")
        record = json.loads(self.output(f"{query} --mod 7 --format json"))
        self.assertEqual(record, {"n": str(2**60), "k": 3, "mod": 7, "answer": residue(Fraction(2**60, 3), 7)})
        self.assertEqual(self.output("eval 1/2 --format json"), '{"answer":"1/2"}\n')

    def test_mistakes(self):
        for arguments, cause in (
            ("eval C(5,2))+1", r'unexpected "\)"\n  C\(5,2\)\)\+1\n {8}\^\n'),
            ("eval bionm(5,2)", r"did you mean binom\?"),
            ("eval C(top,k) --let tpo=5,k=2", r'"top"; did you mean tpo\?\n  C\(top,k\)\n {4}\^'),
            ("eval C(n,k) --let n=5", r'unknown name "k"; give it a value with --let'),
            ("eval C(n,k) --for n=1..5", r'unknown name "k"; give it a value with --let\n'),
            ("eval 1/6 --mod 45", "no residue.* prime 3"),
            ("eval 1/(3!-6) --mod 7", "divides by 0"),
            ("eval", "takes 1 operand, not 0"),
            ("eval 2 + 3", "in quotes"),
            ("eval n --let n", "not a name and a value"),
            ("eval n --let n=1 --let n=2", "gives n more than once"),
            ("eval n --let n=1/0", "for n in --let divides by 0"),
            ("eval n --let n=1 --for n=1..2", "both give n"),
            ("eval n --let n=1/2 --mod n", "not a whole number"),
            ("eval n --for n=1..2 --input q.txt", "does not go with a sweep"),
            ("eval 5! --method table", "needs --mod"),
            ("eval 5! --q 2", "does not apply"),
        ):
            with self.subTest(arguments):
                self.assert_fails(2, cause, arguments)
        self.assert_fails(2, 'unknown name "n"', "eval n+1 --let N=1", "5\n")

    def test_limits(self):
        for arguments, cause in (
            ("eval sum(k=1..10^6,sum(j=1..10^6,j^k)) --mod 1e9+7", "raise --max-seconds"),
            ("eval (10^12)!+1 --mod 2^61-1 --max-seconds 1e-6", "--max-seconds"),
            ("eval (10^7)!+1 --max-memory 20M", "--max-memory"),
            ("eval " + "(" * 200 + "1" + ")" * 200, "nested"),
            ("eval " + "1+" * 60000 + "1", "longer than"),
        ):
            with self.subTest(arguments[:60]):
                self.assert_fails(3, cause, arguments)

    def test_explain_method_and_factors(self):
        result = self.call("eval C(100,3)+1 --mod 56 --method granville --explain")
        self.assertEqual(result.stdout, f"{(comb(100, 3) + 1) % 56}\n")
        self.assertRegex(result.stderr, r"2\^3, for C\(100,3\): granville")
        self.assert_fails(2, "lucas", "eval C(50,20)+1 --mod 8 --method lucas")
        p, q = 2**89 - 1, 2**107 - 1
        hard = f"eval C(p+5,p+2)*p/p --let p={p},q={q} --mod p*q --max-seconds 0.05"
        self.assertEqual(self.output(f"{hard} --factors p"), f"{comb(p + 5, 3) % (p * q)}\n")
        self.assert_fails(2, "divi", f"{hard} --factors 7")


class Sweeps(CommandTest):
    def assert_sweep(self, arguments, rows):
        self.assertTrue(self.output(arguments) == lines(rows), arguments)

    def test_chebyshevs_ratio(self):
        def ratio(n):
            return comb(30 * n, 15 * n) * comb(15 * n, 5 * n) // comb(6 * n, n)

        rows = self.output("eval (30n)!*n!/((15n)!*(10n)!*(6n)!) --for n=0..1000 --mod 10^9").splitlines()
        self.assertEqual(rows[::25], [f"{n} {ratio(n) % 10**9}" for n in range(0, 1001, 25)])

    def test_wilson_primes(self):
        result = self.call("eval (p-1)!+1 --mod p^2 --for-prime p=2..10^6 --only zero --explain")
        self.assertEqual((result.returncode, result.stdout), (0, "5 0\n13 0\n563 0\n"))
        self.assertRegex(result.stderr, r"(?s): tree .*the whole range.*tried 78498 rows and kept 3\n$")

    def test_exact_values(self):
        apery = [(n, sum(comb(n, k) ** 2 * comb(n + k, k) ** 2 for k in range(n + 1))) for n in range(21)]
        self.assert_sweep(["eval", "sum(k=0..n, C(n,k)^2*C(n+k,k)^2)", "--for", "n=0..20"], apery)
        self.assert_sweep("eval n/r --let r=6 --for n=-3000..500r", ((n, Fraction(n, 6)) for n in range(-3000, 3001)))

    def test_moduli_of_every_size(self):
        for text, modulus in {"101": 101, "2^64": 2**64, "3^100": 3**100, "3^300": 3**300}.items():
            rows = [(n, (comb(2 * n + 100, n + 50) // (n + 51) - n) % modulus) for n in range(-50, 300)]
            self.assert_sweep(f"eval C(2n+100,n+50)/(n+51)-n --for n=-50..299 --mod {text}", rows)
        for e in (1, 7):
            rows = [(p, (factorial(p - 1) + 1) // p % p**e) for p in primes(2, 1500)]
            for method in ("automatic", "tree"):
                self.assert_sweep(f"eval ((p-1)!+1)/p --mod p^{e} --for-prime p=2..1500 --method {method}", rows)

    def test_a_formula_without_the_variable(self):
        self.assert_sweep("eval 10!+1 --mod m --for m=1..30", ((m, 3628801 % m) for m in range(1, 31)))
        self.assert_sweep("eval 1/2 --for i=1..2", [(1, "1/2"), (2, "1/2")])
        self.assertEqual(self.output("eval 10 --mod m --for m=3..3 --format csv"), "for_m,mod,answer\n3,3,1\n")

    def test_formats(self):
        sweep = "eval C(r,n) --let r=5 --mod n+5 --for n=1..2"
        self.assertEqual(self.output(f"{sweep} --format csv"), "n,r,mod,answer\n1,5,6,5\n2,5,7,3\n")
        record = json.loads(self.output(f"{sweep} --format json").splitlines()[1])
        self.assertEqual(record, {"n": 2, "r": 5, "mod": 7, "answer": 3})

    def test_an_error_names_its_value_after_the_answers_before_it(self):
        self.assert_fails(2, "at n=3: .*prime 3", "eval 1/n --for n=1..900 --mod 9", answers=[1, 1, 2, 5])
        self.assert_fails(2, "at n=-1: .*divides by 0", "eval 2/(n+1) --for n=-3..9 --mod 7", answers=[-3, 6, -2, 5])
        before = [x for n in range(700) for x in (n, 1)]
        for modulus in ("", "--mod 1009", "--mod n+2"):
            self.assert_fails(2, "at n=700: ", f"eval (700-n)/(700-n) --for n=0..900 {modulus}", answers=before)
        self.assert_fails(2, "at p=5: .*prime 5", "eval 1/5 --mod p --for-prime p=2..999", answers=[2, 1, 3, 2])

    def test_a_range_past_a_limit_is_refused_at_once(self):
        for arguments in (
            "eval (p-1)!+1 --mod p^2 --for-prime p=2..10^9",
            "eval sum(k=0..n,k^n) --mod 1e9+7 --for n=1..10^7",
            "eval n!+1 --for n=1..10^6",
            "eval n+1 --mod 7 --for n=1..10^30",
            "eval (10^6-n)!+n! --for n=1..2*10^6",
        ):
            self.assert_fails(3, "range .* an estimated", arguments)
        self.assert_fails(3, r"at n=\d+: ", "eval n!+1 --for n=1..10^12")
