"""Formats, --output, and what happens when output cannot be written."""

import json
import math
import os
import re
import resource
import signal
import unittest
from xml.etree import ElementTree

from support import ENDLESS, ENDLESS_QUERY, PATIENCE, CommandTest, heed_ctrl_c, read_until


class Formats(CommandTest):
    def test_csv(self):
        self.assertEqual(self.output("binom 1e1 3 --mod 7 --format csv"), "n,k,mod,answer\n10,3,7,1\n")
        self.assertEqual(self.output("binom --format csv", "k,n\n3,10\n-1,4\n"), "n,k,answer\n10,3,120\n4,-1,0\n")
        self.assertEqual(self.output("valuation --format csv", "8 1 2\n"), "n,k,prime,answer\n8,1,2,3\n")
        self.assertEqual(self.output("multinomial 1 2 3 --format csv"), "k,answer\n1;2;3,60\n")
        self.assertEqual(self.output("row 2 --format csv"), "n,k,answer\n2,0,1\n2,1,2\n2,2,1\n")

    def test_json_has_strings_where_doubles_would_round(self):
        text = self.output("binom --mod 2^61-1 --format json", "2^53-1 1\n2^53 1\n-2^53 1\n")
        m = str(2**61 - 1)
        self.assertEqual(
            [json.loads(line) for line in text.splitlines()],
            [
                {"n": 2**53 - 1, "k": 1, "mod": m, "answer": 2**53 - 1},
                {"n": str(2**53), "k": 1, "mod": m, "answer": str(2**53)},
                {"n": str(-(2**53)), "k": 1, "mod": m, "answer": 0},
            ],
        )
        self.assertEqual(json.loads(self.output("multinomial 1 2 --format json")), {"k": [1, 2], "answer": 3})
        answer = json.loads(self.output("qbinom 4 2 --q 2 --mod 101 --format json"))
        self.assertEqual(answer, {"n": 4, "k": 2, "q": 2, "mod": 101, "answer": 35})

    def test_each_entry_of_a_drawing_has_the_colour_that_the_legend_gives_it(self):
        rows = 40
        for m in (1, 5, 13, 1000, 2**64):
            self.assertEqual(self.output(["triangle", rows, "--mod", m, "--svg", "t.svg"]), "")
            picture = ElementTree.parse(self.folder / "t.svg").getroot()
            legend = picture.find("{*}g")
            labels = [text.text.split(" to ") for text in legend.findall("{*}text")[1:]]
            ranges = dict(zip((box.get("fill") for box in legend.findall("{*}rect")), labels, strict=True))
            drawn = []
            for path in picture.iterfind(".//{*}path"):
                bounds = ranges[path.get("stroke")]
                for stroke in re.findall(r"M(\d+) (\d+)h(\d+)", path.get("d")):
                    x, y, length = map(int, stroke)
                    n = y // 2
                    first = (x - (rows - 1 - n)) // 2
                    for k in range(first, first + length // 2):
                        self.assertTrue(int(bounds[0]) <= math.comb(n, k) % m <= int(bounds[-1]), (m, n, k))
                        drawn.append((n, k))
            self.assertEqual(sorted(drawn), [(n, k) for n in range(rows) for k in range(n + 1)])


class Files(CommandTest):
    def assert_only_file(self, name, text):
        self.assertEqual(os.listdir(self.folder), [name])
        self.assertEqual((self.folder / name).read_text(), text)

    def test_output_may_be_the_input(self):
        self.file("q.txt", "5 2\n" * 100_000).chmod(0o640)
        self.assertEqual(self.output("binom --mod 7 --input q.txt --output q.txt"), "")
        self.assert_only_file("q.txt", "3\n" * 100_000)
        self.assertEqual((self.folder / "q.txt").stat().st_mode & 0o777, 0o640)

    def test_failure_keeps_the_old_file(self):
        self.file("out", "old")
        self.assert_fails(2, ":2:", "binom -o out", "5 2\n5 x\n")
        self.assert_fails(2, "announces", "binom --judge -o out", "2 7\n5 2\n")
        self.assert_fails(3, "rows", "triangle 10^6 --mod 2 --svg out")
        self.assert_fails(2, ":1:", "binom -o new", "5 x\n")
        self.assert_only_file("out", "old")

    def test_a_write_that_fails_keeps_the_old_file(self):
        def small_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        self.file("out", "old")
        self.assert_fails(1, "cannot write out", "factorial 1000 -o out", preexec_fn=small_files)
        self.assert_only_file("out", "old")

    def test_interruption_keeps_the_old_file(self):
        self.file("out", "old")
        for number in (signal.SIGINT, signal.SIGTERM):
            process = self.start(["binom", *ENDLESS_QUERY, *ENDLESS, "--explain", "-o", "out"], preexec_fn=heed_ctrl_c)
            read_until(process.stderr.fileno(), b"direct")
            process.send_signal(number)
            self.assertEqual(process.wait(PATIENCE), -number)
            self.assert_only_file("out", "old")

    def test_links_and_devices_are_written_through(self):
        (self.folder / "link").symlink_to("target")
        self.output("binom 5 2 -o link")
        self.assertEqual((self.folder / "target").read_text(), "10\n")
        self.assertEqual(self.output("binom 5 2 -o /dev/stdout"), "10\n")
        self.assert_fails(1, "absent/out", "binom 5 2 -o absent/out")

    def test_answers_are_not_fed_back_as_queries(self):
        with open(self.file("q.txt", "3\n"), "a") as appending:
            self.assert_fails(2, "--output", "factorial -i q.txt", stdout=appending)
        self.assert_only_file("q.txt", "3\n")

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_full_disk(self):
        with open("/dev/full", "w") as full:
            for arguments in ("binom 5 2", "binom --mod 7 --threads 3", "--help"):
                self.assert_fails(1, "No space left", arguments, "5 2\n" * 200_000, stdout=full)

    def test_a_closed_pipe_ends_quietly(self):
        self.file("q.txt", "50 20\n" * 300_000)
        for arguments in ("binom --mod 1e9+7 --threads 3 -i q.txt", "triangle 1000 --mod 1e9+7"):
            process = self.start(arguments)
            read_until(process.stdout.fileno(), b"\n")
            process.stdout.close()
            self.assertEqual((process.wait(PATIENCE), process.stderr.read()), (0, b""))
