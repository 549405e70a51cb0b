"""The command line: flags, help, and what is said about mistakes."""

from support import CommandTest


class Usage(CommandTest):
    def test_flags_stand_anywhere(self):
        for arguments in ("binom 10 3 --mod 7", "--mod 7 binom 10 3", "binom 10 --mod=7 3", "binom -m 7 -- 10 3"):
            self.assertEqual(self.output(arguments), "1\n")

    def test_operands_may_start_with_a_minus(self):
        self.assertEqual(self.output("pow -2 3 --mod 11"), "3\n")
        self.assertEqual(self.output("pow -(1+1) -1 --mod 11"), "5\n")
        self.assertEqual(self.output("pow \u22122 3 --mod 11"), "3\n")

    def test_an_operand_may_start_with_a_minus_and_a_name(self):
        for arguments, answer in [
            ("binom -n/2 1 --for n=3..3", "3 -3/2"),
            ("pow -n -n --let n=-2 -m7", "4"),
            ("pow 2 -m+1 --let m=-2 -m 7", "1"),
            ("factorial -i --for i=-3..-3", "-3 6"),
            ("factorial -h+1 --let h=-2", "6"),
            ("factorial -o --let o=-3 -o-", "6"),
            ("pow -C(3,2) -multinomial(1,1) --mod 11", "5"),
            ("eval -m^2 --let m=3 -m7", "5"),
            ("-m 7 eval -factorial(3)", "1"),
        ]:
            self.assertEqual(self.output(arguments), answer + "\n", arguments)
        self.assertEqual(self.output("eval -m", "3\n"), "-3\n")
        self.assert_fails(2, "could be an option or an operand", "binom -m 2 -m 7 --for m=1..2")

    def test_a_brief_option_stays_one_where_the_operands_are_all_there(self):
        self.file("in(1).txt", "4\n")
        for arguments, answer in [
            ("factorial m -m7 --for m=4..4", "4 3"),
            ("factorial m -m 7 --for m=4..4", "4 3"),
            ("factorial m -m+7 --for m=4..4", "4 3"),
            ("factorial m -mm+3 --for m=4..4", "4 3"),
            ("factorial -m(3+4) -iin(1).txt", "3"),
            ("eval n! -iin(1).txt -m7 -o-", "3"),
        ]:
            self.assertEqual(self.output(arguments), answer + "\n", arguments)
        self.assertEqual(self.output("factorial -h --let h=1"), self.output("help factorial"))

    def test_version_and_help(self):
        self.assertRegex(self.output("--version"), r"^modcomb \d+\.\d+\.\d+\n$")
        self.assertIn("Examples:", self.output("--help"))
        self.assertEqual(self.output("help binom"), self.output("binom -h"))
        self.assertIn("--extended", self.output("binom --help"))
        self.assertNotIn("--extended", self.output("perm --help"))

    def test_slips_get_suggestions(self):
        for typed, meant in [
            ("bionm", "binom"),
            ("binomial", "binom"),
            ("BINOM", "binom"),
            ("nCr", "binom"),
            ("binom_sum", "binom-sum"),
            ("fact", "factorial"),
            ("binom --thread 2", "--threads"),
            ("binom --modulus=7", "--mod"),
            ("binom -threads 2", "--threads"),
            ("binom n -explain --for n=1..2", "--explain"),
            ("eval n -lett n=2", "--let"),
        ]:
            self.assert_fails(2, rf"did you mean {meant}\?", typed)
        self.assert_fails(2, "--help lists", "frobnicate")

    def test_mistakes_name_their_cause(self):
        for arguments, cause in [
            ("", "no command"),
            ("binom 5", "takes 2 operands"),
            ("binom queries.csv", "--input"),
            ("factorial 5 7", "takes 1 operand"),
            ("binom 5 x", '"x" for k is not a number'),
            ("binom 5 2.5", "not a whole number"),
            ("binom 5 2 --mod 0", "not positive"),
            ("binom 5 2 --mod -7", "not positive"),
            ("binom 5 2 --mod", "--mod needs a value"),
            ("binom --mod --judge", "--mod needs a value"),
            ("binom 5 2 --mod 7 --mod 9", "more than once"),
            ("binom 5 2 --extended=no", "--extended takes no value"),
            ("binom 5 2 --judge", "no operands"),
            ("binom 5 2 --input x", "no operands"),
            ("binom 5 2 --columns n,k", "no operands"),
            ("binom --columns n,k,x", 'unknown name "x".*_ for a column to skip'),
            ("binom --columns n,,k", 'unknown name ""'),
            ("binom --columns n,_", "leaves out an operand: binom needs n,k"),
            ("binom --columns n,k,m,p", 'repeats a column with "p"'),
            ("binom 5 2 --prime 7", "does not apply"),
            ("valuation 5 2 --mod 7", "--prime P"),
            ("pow 5 2", "needs --mod"),
            ("qbinom 5 2 --mod 7", "needs --q"),
            ("factorial -1 --mod 7", "negative n"),
            ("binom 5 2 --format xml", "plain, csv or json"),
            ("binom 5 2 --mod 7 --method magic", "lucas"),
            ("binom 5 2 --method direct", "needs --mod"),
            ("binom 50 20 --mod 8 --method lucas", "lucas"),
            ("binom 5 2 --threads -1", "negative"),
            ("binom 5 2 --max-memory lots", "size"),
            ("binom 5 2 --max-seconds 0", "seconds"),
            ("binom 5 2 --factors 7", "--mod"),
            ("triangle 5 --svg x.svg", "--mod"),
            ("binom 5 2 --portable", "--portable does not apply"),
            ("bundle", "takes 1 operand"),
        ]:
            with self.subTest(arguments):
                self.assert_fails(2, cause, arguments)

    def test_files_that_cannot_be_read(self):
        self.assert_fails(1, "absent.txt: No such file", "binom --input absent.txt")
        self.assert_fails(1, "directory", "binom --input .")
        self.assert_fails(1, "absent.cpp", "bundle absent.cpp")

    def test_explanations_stay_off_standard_output(self):
        for arguments, text in (("binom 100 3 --mod 56", ""), ("binom --mod 56", "100 3\n"), ("binom", "100 3 56\n")):
            result = self.call(arguments + " --explain --method granville", text)
            self.assertEqual((result.returncode, result.stdout), (0, f"{161700 % 56}\n"))
            self.assertRegex(result.stderr, r"2\^3 \* 7\n.*granville")
        self.assertIn("exact", self.call("binom 5 2 --explain").stderr)

    def test_bundle_works_from_any_folder(self):
        program = "int main() { return modcomb::binom_exact(4, 2) - 6; }  // mine\n"
        self.file("main.cpp", "#include <modcomb/exact.hpp>\n" + program)
        result = self.call("bundle main.cpp")
        bundled = result.stdout
        self.assertEqual((result.returncode, result.stderr), (0, f"modcomb: the bundle is {len(bundled)} bytes\n"))
        self.assertIn("\n  if (!in_triangle(n, k))", self.call("bundle --readable main.cpp").stdout)
        self.assertTrue(bundled.endswith(program))
        self.assertEqual(bundled.count("binom_exact("), 2)
        self.assertNotRegex(bundled, r'#include ?["<]modcomb')
        self.assert_fails(2, "<stdin>:1: .*did you mean table.hpp", "bundle -", "#include <modcomb/tabel.hpp>\n")
