"""Long inputs: order, line numbers and judges' counts hold across blocks and threads."""

import math
import random
import re

from support import PATIENCE, CommandTest, lines, read_until

M = 998244353
_generator = random.Random(2)
QUERIES = [(_generator.randrange(30, 60), _generator.randrange(30)) for _ in range(120_000)]
ANSWERS = [math.comb(n, k) % M for n, k in QUERIES]
TEXT = lines(QUERIES)


class Streams(CommandTest):
    def each_way(self, text):
        """Flags and standard input for a file and a pipe, on one thread and several."""
        self.file("q.txt", text)
        return [(["--threads", 1, "-i", "q.txt"], ""), (["--threads", 5, "-i", "q.txt"], ""), (["--threads", 3], text)]

    def test_answers_come_in_order(self):
        for flags, text in self.each_way(f"{len(QUERIES)} {M}\n{TEXT}"):
            self.assert_numbers(self.output(["binom", "--judge", *flags], text), ANSWERS)

    def test_all_answers_before_a_bad_line_and_none_after(self):
        for good in (0, 1, 70_001, len(QUERIES)):
            for flags, text in self.each_way("# note\n\n" + lines(QUERIES[:good]) + "5 2.5\n" + TEXT + "x y\n"):
                cause = rf':{good + 3}: "2.5" in column k'
                self.assert_fails(2, cause, ["binom", "--mod", M, *flags], text, ANSWERS[:good])

    def test_the_row_that_the_library_refuses_is_named(self):
        good = 60_000
        rows = [(n % 6 + 1,) for n, _ in QUERIES]
        for bad in (14, 7 * 2**64):
            for flags, text in self.each_way(lines(rows[:good]) + f"\n{bad}\n" + lines(rows) + "21\n"):
                answers = [pow(a, -1, 7) for (a,) in rows[:good]]
                self.assert_fails(2, rf":{good + 2}: .*factor 7", ["inverse", "--mod", 7, *flags], text, answers)

    def test_a_row_past_a_limit_is_named(self):
        text = "5 2\n6 3\n9e18 4e18\n7 3\n"
        self.assert_fails(3, ":3: .*--max-seconds", "binom --mod 2^64-59", text, [10, 20])
        self.assert_fails(3, ":3: .*digits", "binom", text, [10, 20])
        self.assert_fails(3, ":2: .*--max-seconds", "binom", "5 2 2^64-59\n9e18 4e18 2^64-59\n7 3 11\n", [10])

    def test_a_judges_count_must_hold(self):
        for count in (0, 100, 100_000):
            for flags, text in self.each_way(f"{count} {M}\n{TEXT}"):
                cause = rf":{count + 2}: more queries than the {count}"
                self.assert_fails(2, cause, ["binom", "--judge", *flags], text, ANSWERS[:count])
        self.assert_fails(2, ":1: .*3 queries.*after 2", "binom --judge", "3 7\n5 2\n6 3\n", [3, 6])
        self.assert_fails(2, "after 1", "binom --judge", f"10^18 {M}\n5 2\n", [10])
        self.assertEqual(self.output("binom --judge", "0 7\n"), "")
        self.assertEqual(self.output("binom --judge --mod 1e9+7", "1\n5 2\n\n"), "10\n")

    def test_a_judges_count_may_stand_alone(self):
        self.assertEqual(self.output("factorial --judge", "2\n21 71\n5 7\n"), "6\n1\n")
        self.assertEqual(self.output("binom --judge", "1\n5 2\n"), "10\n")
        self.assertEqual(self.output("qbinom --judge --q 2", "1\n4 2 101\n"), "35\n")
        self.assert_fails(2, "after 1", "binom --judge", "2\n5 2 7\n", [3])

    def test_named_columns(self):
        self.assertEqual(self.output("binom", "n,k,p\n5,2,7\n"), "3\n")
        self.assertEqual(self.output("catalan --columns n,_", "# A000108\n3 5\n4 14\n"), "5\n14\n")
        self.assertEqual(self.output("qbinom --columns q,n,k,m", "2 4 2 101\n"), "35\n")

    def test_warnings_come_in_order_with_their_lines(self):
        doubtful = {*range(1000), 70_001, len(QUERIES) - 1}
        rows = [f"{'# of ways' if index in doubtful else index},{n},{k}\n" for index, (n, k) in enumerate(QUERIES)]
        for flags, text in self.each_way("name,n,k\n" + "".join(rows)):
            result = self.call(["binom", "--mod", M, *flags], text)
            self.assertEqual(result.returncode, 0)
            self.assert_numbers(result.stdout, [x for index, x in enumerate(ANSWERS) if index not in doubtful])
            warned = re.findall(r':(\d+): warning: "# of ways', result.stderr)
            self.assert_numbers(" ".join(warned), [index + 2 for index in sorted(doubtful)])

    def test_many_moduli(self):
        rows = [(n, k, 2 + index * 7919 % 5000) for index, (n, k) in enumerate(QUERIES[:12_000])]
        expected = [math.comb(n, k) % m for n, k, m in rows]
        self.assert_numbers(self.output("binom --threads 3", lines(rows)), expected)

    def test_empty_input(self):
        for text in ("", "\n", "# nothing\n", "n,k\n"):
            self.assertEqual(self.output("binom --mod 7", text), "")

    def test_a_pipe_is_answered_line_by_line(self):
        for arguments, first, end in (("binom", b"", b"\n"), ("binom --judge", b"3 1009\r", b"\r")):
            process = self.start(arguments)
            process.stdin.write(first)
            for query, answer in ((b"5 2", b"10\n"), (b"6 3", b"20\n"), (b"2^3 4", b"70\n")):
                process.stdin.write(query + end)
                self.assertEqual(read_until(process.stdout.fileno(), b"\n"), answer)
            process.stdin.close()
            self.assertEqual(process.wait(PATIENCE), 0)

    def test_the_shortest_line_is_answered_at_once(self):
        process = self.start("factorial")
        process.stdin.write(b"5\n")
        self.assertEqual(read_until(process.stdout.fileno(), b"\n"), b"120\n")

    def test_an_error_ends_the_command_while_the_pipe_stays_open(self):
        for text in ("5 x\n", "5 2\n" * 15_000 + "5 x\n"):
            with open(self.folder / "out", "wb") as out:
                process = self.start("binom --mod 7 --threads 4", stdout=out)
            process.stdin.write(text.encode())
            self.assertEqual(process.wait(PATIENCE), 2)
