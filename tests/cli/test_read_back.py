"""Every command reads what it writes with --format csv."""

import re

from support import CommandTest

# For each command, the flags that it needs beside a modulus, and some queries.
QUERIES = {
    "binom": ("--extended", ["10 3", "-4 3", "2^70 1"]),
    "factorial": ("", ["5", "0", "120"]),
    "double-factorial": ("", ["5", "-1", "120"]),
    "perm": ("", ["10 3", "3 -1"]),
    "multinomial": ("", ["1 4 4 2", "5", "-1 2", "2^70 1"]),
    "catalan": ("", ["5", "-1"]),
    "multichoose": ("", ["10 3", "0 0"]),
    "qbinom": ("--q -3", ["4 2", "10 4"]),
    "binom-sum": ("", ["10 3", "70 70"]),
    "stirling1": ("", ["10 3", "3 -1", "70 5"]),
    "stirling2": ("", ["10 3", "0 0", "70 5"]),
    "bell": ("", ["5", "-1", "70"]),
    "derangements": ("", ["5", "0", "120"]),
    "row": ("", ["3", "3", "0", "1", "70"]),
    "triangle": ("", ["3", "0", "1", "1", "5"]),
    "pow": ("", ["2 10^30", "-2 -1"]),
    "inverse": ("", ["3", "-5"]),
    "divide": ("", ["5 36", "-1 2"]),
    "valuation": ("", ["10^30 10^15", "8 1"]),
    "nonzero": ("", ["10^50", "0"]),
}


class ReadBack(CommandTest):
    def assert_reads_back(self, command, flags, text="", operands=""):
        written = self.output(f"{command} {operands} {flags} --format csv", text)
        plain = self.output(f"{command} {operands} {flags}", text)
        self.assertTrue(self.output(f"{command} {flags} --format csv", written) == written, (command, flags))
        kept_flags = "--extended" if "--extended" in flags else ""
        self.assertTrue(self.output(f"{command} {kept_flags}", written) == plain, (command, flags))

    def test_every_command(self):
        usages = dict(re.findall(r"^  ([a-z0-9-]+) ([A-Z].*?)(?:  |$)", self.output("--help"), re.MULTILINE))
        self.assertEqual(set(usages), {*QUERIES, "eval", "bundle"})
        for command, (flags, queries) in QUERIES.items():
            flag = "--prime" if "--prime" in usages[command] else "--mod"
            moduli = [f"{flag} 101", f"{flag} 2^89-1"] + ([""] if "[--mod" in usages[command] else [])
            for modulus in moduli:
                with self.subTest(command=command, modulus=modulus):
                    self.assert_reads_back(command, f"{flags} {modulus}", operands=queries[0])
                    self.assert_reads_back(command, f"{flags} {modulus}", "\n".join(queries))
            if command != "multinomial":
                with self.subTest(command=command, modulus="each row's own"):
                    self.assert_reads_back(command, flags, "".join(f"{q} {m}\n" for q in queries for m in (7, 101)))

    def test_no_queries(self):
        for command, (flags, _) in QUERIES.items():
            self.assert_reads_back(command, flags)

    def test_rows_that_span_many_blocks(self):
        self.assert_reads_back("row", "--mod 1e9+7 --threads 3", "60000\n30000\n")
        self.assert_reads_back("triangle", "--mod 7 --threads 3", operands="400")

    def test_answers_longer_than_a_line_may_be(self):
        self.assert_reads_back("factorial", "", "250000\n5\n500000\n")
