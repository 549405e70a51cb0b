"""eval on the rows of a file."""

import json
import random
from fractions import Fraction
from math import comb

from support import CommandTest, lines, read_until, residue


def cell(x):
    return x if x == int(x) else f"({x})"


class Files(CommandTest):
    def test_ballot_numbers(self):
        source = random.Random(1)
        rows = [(source.randrange(200), source.randrange(200)) for _ in range(60000)]
        self.file("paths.csv", "id,b,a\n" + "".join(f"{i},{b},{a}\n" for i, (a, b) in enumerate(rows)))
        expected = [(comb(a + b, a) - comb(a + b, a + 1)) % (10**9 + 7) for a, b in rows]
        for threads in (1, 4):
            arguments = f"eval C(a+b,a)-C(a+b,a+1) --mod 1e9+7 --input paths.csv --threads {threads}"
            self.assert_numbers(self.output(arguments), expected)

    def test_rows_of_every_kind_under_moduli_of_every_size(self):
        """A row of ones would divide by 0, and none is asked for."""
        source = random.Random(2)

        def number():
            unusual = [-source.randrange(99), 2**63 + 5, 2**70, Fraction(source.randrange(99), 2)]
            return source.choice(unusual) if source.random() < 0.1 else source.randrange(2, 10**6)

        rows = [(number(), number(), number(), source.choice([2, 3, 5, 9, -7])) for _ in range(3000)]
        values = [(a * b - c) / Fraction(d - 1) for a, b, c, d in rows]
        text = lines(map(cell, row) for row in rows)
        self.assertEqual(self.output("eval (a*b-c)/(d-1)", text).split(), list(map(str, values)))
        moduli = [1, 45, 2**64 - 1, 3**50, 3**300]
        for m in moduli:
            self.assert_numbers(self.output(f"eval (a*b-c)/(d-1) --mod {m}", text), [residue(x, m) for x in values])
        own = [source.choice([*moduli, 2 * source.randrange(10**6) + 1]) for _ in rows]
        text = lines([*map(cell, row), m] for row, m in zip(rows, own, strict=True))
        self.assert_numbers(self.output("eval (a*b-c)/(d-1)", text), list(map(residue, values, own)))

    def test_which_column_is_which(self):
        for arguments, text, answer in (
            ("a-b", "7 2", 5),
            ("-b+a", "7 2", -5),
            ("a-b", "2 7 11", 6),
            ("a-b", "Paths\nB (up);note;A\n2;x;7", 5),
            ("a-b", "# b a\n2 7", 5),
            ("a-b --columns b,_,a,m", "7 0 2 11", 6),
            ("a-b --judge", "1 11\n2 7", 6),
            ("a-b --let b=2", "7", 5),
            ("a-b --let b=2", "b,a\n2,7", 5),
            ("n-N", "N,n\n2,7", 5),
            ("n+1", "N,n\n2,7", 8),
            ("a-b", "a,b,p\n2,7,11", 6),
            ("a-b", "a,b,p\n2,7,0.5", -5),
            ("a-p", "a,p\n2,7", -5),
            ("a-m", "a,m\n2,7", -5),
            ("a-m", "a,m,mod\n2,7,11", 6),
            ("a-M", "m,a,M\n11,2,7", 6),
            ("k+r", "r,k\n1,2", 3),
            ("10! --input -", "11", 10),
            ("10! --input -", "name,p\nx,11", 10),
        ):
            with self.subTest(arguments=arguments, text=text):
                self.assertEqual(self.output(f"eval {arguments}", text), f"{answer}\n")

    def test_many_variables(self):
        formula = "+".join(f"{i}x{i}" for i in range(1, 41))
        rows = [[r * i for i in range(1, 41)] for r in range(50)]
        expected = [r * sum(i * i for i in range(1, 41)) % 1009 for r in range(50)]
        self.assert_numbers(self.output(f"eval {formula} --mod 1009", lines(rows)), expected)

    def test_k_before_n_is_warned_of_unless_the_columns_are_named(self):
        result = self.call("eval k*C(n,k)", "2 5\n")
        self.assertEqual((result.returncode, result.stdout), (0, "20\n"))
        self.assertIn("<stdin>:1: warning: the columns are read as k and n", result.stderr)
        self.assertEqual(self.output("eval k*C(n,k) --columns n,k", "5 2\n"), "20\n")

    def test_mistakes(self):
        for arguments, text, cause, answers in (
            ("a+b+c", "a,b,x\n1,2,3\n", ":1: .*no header names the columns a, b and c", []),
            ("a+b", "1\n", ":1: .*column b", []),
            ("a+b", "a,A,B,b \n1,2,3\n", ":2: .*column b", []),
            ("ab", "Ab,AB\n1,2\n", "mean the same", []),
            ("a+b --let b=2", "a,b\n1,2\n1,3\n", ':3: "3" in column b disagrees with --let', [3]),
            ("a+b --mod 7", "a,b,m\n1,2,9\n", "disagrees with --mod", []),
            ("a+m --columns a,_", "1 2\n", "needs a,m in any order, and takes mod for", []),
            ("a", "1\n1/2\n", ":2: .*parentheses", [1]),
            ("a", "1\n12(5)\n", ":2: .*uncertainty", [1]),
            ("a*b --let b=2", "1\n2b\n", ':2: .*unknown name "b"', [2]),
            ("1/a --mod 9", "1\n-1\n\n6\n2\n", ":4: .*prime 3", [1, 8]),
            ("1/a", "1 9\n-6 9\n2 9\n", ":2: .*prime 3", [1]),
            ("6/a", "1\n2\n3\n6\n0\n1\n", ":5: .*divides by 0", [6, 3, 2, 1]),
            ("5 --input -", "1O\n7\n", ":1: .*not a number", []),
        ):
            with self.subTest(arguments=arguments, text=text):
                self.assert_fails(2, cause, f"eval {arguments}", text, answers)

    def test_no_rows(self):
        self.assertEqual(self.output("eval a+b --input -"), "")
        self.assertEqual(self.output("eval a+b --format csv", "b,a\n"), "a,b,answer\n")

    def test_csv_reads_back(self):
        text = "5 2\n-1 (1/2)\n2^70 3\n"
        for formula, flags in (
            ("a/b", ""),
            ("a*b+r", "--let r=1/2 --mod 101"),
            ("n-N", "--mod 2^89-1"),
            ("m*p", "--mod 101"),
            ("mod-answer", "--mod 101"),
        ):
            with self.subTest(formula):
                written = self.output(f"eval {formula} {flags} --format csv", text)
                self.assertEqual(self.output(f"eval {formula} {flags} --format csv", written), written)
                self.assertEqual(self.output(f"eval {formula}", written), self.output(f"eval {formula} {flags}", text))
        written = self.output("eval (p-1)!+r --let r=2 --mod p^2 --for-prime p=5..7 --format csv")
        self.assertEqual(self.output("eval (p-1)!+r", written), "1\n36\n")

    def test_json(self):
        record = json.loads(self.output("eval mod*answer --format json", "(1/2) 6 7"))
        self.assertEqual(record, {"mod": "1/2", "answer": 6, "modulus": 7, "answer_": 3})

    def test_the_plan_is_given_once(self):
        for flags, text in (("--mod 1009", "10 3\n" * 10**5), ("", "10 3 1009\n10 3 1013\n")):
            result = self.call(f"eval C(n,k)+1 --explain {flags}", text)
            self.assertEqual(set(result.stdout.split()), {"121"})
            self.assertEqual(result.stderr.count("in all:"), 1)

    def test_each_line_of_a_pipe_is_answered_as_it_comes(self):
        for flags in ("", "--mod 1009"):
            process = self.start(f"eval C(n,k)+1 {flags}")
            for query, answer in ((b"10 3\n", b"121\n"), (b"10 5\n", b"253\n")):
                process.stdin.write(query)
                self.assertEqual(read_until(process.stdout.fileno(), b"\n"), answer)
