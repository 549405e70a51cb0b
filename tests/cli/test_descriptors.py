"""Paths that name descriptors, and standard descriptors that are closed."""

import os
import shlex
import subprocess
import unittest

from support import MODCOMB, PATIENCE, CommandTest

HAS_PROC = os.path.isdir("/proc/self/fd")


class Descriptors(CommandTest):
    def shell(self, script, status=0):
        """Runs a script in which `modcomb` is the command, and returns its standard error."""
        script = f'modcomb() {{ {shlex.quote(MODCOMB)} "$@"; }}\n{script}'
        result = subprocess.run(
            script, shell=True, cwd=self.folder, input="", capture_output=True, text=True, timeout=PATIENCE, check=False
        )
        self.assertEqual((result.returncode, result.stdout), (status, ""), (script, result.stderr))
        return result.stderr

    def text(self, name):
        return (self.folder / name).read_text()

    def test_a_named_descriptor_is_written_through(self):
        (self.folder / "link").symlink_to("/dev/fd/3")
        (self.folder / "chain").symlink_to("link")
        (self.folder / "folder").symlink_to("/dev/fd")
        paths = {"/dev/fd/3": 3, "/dev//fd/./3": 3, "link": 3, "chain": 3, "folder/3": 3}
        paths |= {"/dev/stdout": 1, "/dev/stderr": 2}
        if HAS_PROC:
            paths |= {"/proc/self/fd/3": 3, "/proc/thread-self/fd/3": 3}
        for path, number in paths.items():
            with self.subTest(path):
                self.file("log", "old\n")
                self.shell(f"{{ modcomb binom 10 3 -o {path} && modcomb binom 5 2 -o {path}; }} {number}>>log")
                self.assertEqual(self.text("log"), "old\n120\n10\n")
                self.assertEqual(sorted(os.listdir(self.folder)), ["chain", "folder", "link", "log"])

    def test_the_descriptors_position_is_shared(self):
        self.shell("{ echo before >&3; modcomb binom 10 3 -o /dev/fd/3; echo after >&3; } 3>log")
        self.assertEqual(self.text("log"), "before\n120\nafter\n")

    def test_a_drawing_is_written_through(self):
        self.file("log", "old\n")
        self.shell("modcomb triangle 4 --mod 2 --svg t.svg && modcomb triangle 4 --mod 2 --svg /dev/fd/4 4>>log")
        self.assertEqual(self.text("log"), "old\n" + self.text("t.svg"))

    @unittest.skipUnless(HAS_PROC, "needs /proc")
    def test_another_processs_descriptor_is_appended_to(self):
        self.file("log", "old\n")
        self.shell("exec 3>>log; modcomb binom 10 3 -o /proc/$$/fd/3; echo after >&3")
        self.assertEqual(self.text("log"), "old\n120\nafter\n")

    def test_a_file_named_by_digits_is_a_file(self):
        self.shell("mkdir fd && modcomb binom 10 3 -o 3 3>log && modcomb binom 5 2 -o fd/3 3>>log")
        self.assertEqual([self.text(name) for name in ("3", "fd/3", "log")], ["120\n", "10\n", ""])

    def test_a_descriptor_that_is_not_open_for_its_use_is_an_error(self):
        self.file("log", "old\n")
        for arguments, cause in [
            ("binom 5 2 -o /dev/fd/3 3<log", "write /dev/fd/3"),
            ("binom 5 2 -o /dev/fd/3 3>&-", "write /dev/fd/3"),
            ("binom 5 2 -o /dev/stdout >&-", "write /dev/stdout"),
            ("binom 5 2 >&-", "write standard output"),
            ("binom -o log <&-", "read <stdin>"),
            ("binom -o log -i /dev/stdin <&-", "read /dev/stdin"),
            ("bundle /dev/fd/3 -o log 3>&-", "read /dev/fd/3"),
        ]:
            self.assertIn(f"cannot {cause}: Bad file descriptor", self.shell(f"modcomb {arguments}", 1))
            self.assertEqual(self.text("log"), "old\n")

    def test_answers_are_not_fed_back_through_a_descriptor(self):
        self.file("q.txt", "3\n")
        self.assertIn("/dev/fd/3 is the input", self.shell("modcomb factorial -i q.txt -o /dev/fd/3 3>>q.txt", 2))
        self.assertEqual(self.text("q.txt"), "3\n")

    def test_no_file_takes_the_place_of_a_closed_standard_descriptor(self):
        self.file("q.txt", "10 3\n")
        for closed in ("2>&-", ">&-", "<&-", ">&- 2>&-", "<&- >&- 2>&-"):
            for query in ("10 3", "-i q.txt"):
                self.file("out", "old\n")
                self.shell(f"modcomb binom {query} --mod 1009 --explain -o out {closed}")
                self.assertEqual(self.text("out"), "120\n", closed)
            self.shell(f"modcomb binom 10 3 -o /dev/null {closed}")
