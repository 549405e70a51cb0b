"""Notations that mean one thing in a task's statement and could mean another here."""

from support import CommandTest

ADVICE = r"warning: binom gives 0 where N is a negative whole number; --extended [^\n]*\n\Z"


class MForK(CommandTest):
    def test_m_is_k_where_something_else_gives_the_modulus(self):
        for flags, text in [
            ("", "n m p\n10 3 7\n20 10 1009\n"),
            ("", "P,M (chosen),N\n7,3,10\n1009,10,20\n"),
            ("", "Task 3\nn;m;mod\n10;3;7\n20;10;1009\n"),
            ("", "#,n,m,p\n1,10,3,7\n2,20,10,1009\n"),
            ("--judge", "2\nn m p\n10 3 7\n20 10 1009\n"),
            ("--columns p,n,m", "7 10 3\n1009 20 10\n"),
        ]:
            self.assertEqual(self.output(f"binom {flags}", text), "1\n109\n", text)
        for flags, text in [
            ("--mod 1009", "m n\n3 10\n"),
            ("--mod 1009", "n m p\n10 3 0.5\n"),
            ("--judge", "1 1009\nn m\n10 3\n"),
            ("--judge --columns m,n", "1 1009\n3 10\n"),
        ]:
            self.assertEqual(self.output(f"binom {flags}", text), "120\n", text)
        self.assertEqual(self.output("perm", "n m p\n10 3 1009\n"), "720\n")
        self.assertEqual(self.output("valuation", "n m p\n10 3 2\n"), "3\n")
        self.assertEqual(self.output("valuation --columns n,m,p", "10 3 2\n"), "3\n")

    def test_elsewhere_m_is_the_modulus(self):
        self.assertEqual(self.output("binom", "n m p k\n10 7 11 3\n"), "1\n")
        self.assertEqual(self.output("binom", "n m p r\n10 7 11 3\n"), "1\n")
        self.assertEqual(self.output("factorial", "n m p\n5 7 11\n"), "1\n")

    def test_a_comment_moves_no_m(self):
        for comment in ("# n m p", "# m n p"):
            self.assertEqual(self.output("binom", f"{comment}\n10 3 1009\n"), "120\n")

    def test_an_m_that_could_be_either_is_refused(self):
        for text in ("n m\n10 3\n", "n m m p\n10 3 3 7\n", "n,m (modulus),p\n10,3,7\n"):
            self.assert_fails(2, "no header names the columns n and k", "binom", text)
        self.assert_fails(2, "column m is k only where", "binom", "n m p\n10 3 0.5\n")
        self.assert_fails(2, "column m is k only where", "binom --judge --columns n,m", "1\n10 3\n")
        self.assert_fails(2, "leaves out an operand", "binom --columns n,m", "10 3\n")


class NegativeQuotients(CommandTest):
    def assert_warns_once(self, place, arguments, text, answers):
        result = self.call(arguments, text)
        self.assertEqual(result.returncode, 0)
        self.assertTrue(result.stdout == answers, result.stdout[:200])
        self.assertRegex(result.stderr, rf"\Amodcomb: {place}{ADVICE}")

    def test_a_sweep(self):
        sweep = "binom (-n/2) 3 --for n=1..6"
        self.assert_warns_once("", sweep, "", "1 -5/16\n2 0\n3 -35/16\n4 0\n5 -105/16\n6 0\n")
        self.assertEqual(self.output(f"{sweep} --extended"), "1 -5/16\n2 -1\n3 -35/16\n4 -4\n5 -105/16\n6 -10\n")
        self.assert_warns_once("", "binom (-n/2) 1 --mod n+5 --for n=2..2", "", "2 0\n")

    def test_operands(self):
        self.assert_warns_once("", "binom -4/2 3", "", "0\n")

    def test_a_file(self):
        self.assert_warns_once(r"[^:]*:3: ", "binom", "5 2\n\n(-4/2) 3\n(-6/2) 3\n", "10\n0\n0\n")
        self.assert_warns_once(r"[^:]*:2: ", "binom", "(-1/2) 1\n-1 1\n-2 1\n", "-1/2\n0\n0\n")
        self.assert_warns_once(r"[^:]*:2: ", "binom", "-1 1\n(-1/2) 1\n", "0\n-1/2\n")
        self.assert_warns_once(r"[^:]*:1: ", "binom --mod 7 --threads 4", "(-4/2) 3\n5 2\n" * 50000, "0\n3\n" * 50000)

    def test_no_warning_where_the_rules_agree_or_there_is_no_division(self):
        self.assertEqual(self.output("binom (-n) 3 --for n=1..2"), "1 0\n2 0\n")
        self.assertEqual(self.output("binom n/2 1 --for n=1..2"), "1 1/2\n2 1\n")
        self.assertEqual(self.output("binom -4/2 -1"), "0\n")
        self.assertEqual(self.output("binom", "-1 1\n5 2\n"), "0\n10\n")
        self.assertEqual(self.output("perm -4/2 3"), "0\n")
