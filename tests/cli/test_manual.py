"""The help, the man page and the reference describe the same command, and their examples work."""

import re
import shlex
import subprocess

from support import MODCOMB, ROOT, CommandTest


class Manual(CommandTest):
    def setUp(self):
        super().setUp()
        self.help = self.output("--help")
        self.commands = re.findall(r"^  ([a-z][a-z0-9-]*) [A-Z]", self.help, re.MULTILINE)

    def test_every_command_and_flag_is_described(self):
        flags = set(re.findall(r"--[a-z-]+", self.help))
        self.assertEqual(len(self.commands), 22)
        for page in ("man/modcomb.1", "docs/command.md"):
            text = (ROOT / page).read_text().replace("\\-", "-")
            self.assertEqual(set(re.findall(r"--[a-z][a-z-]*", text)), flags, page)
            for command in self.commands:
                self.assertRegex(text, rf"(\.B[IR]? |`){command} ", page)

    def test_each_commands_example_runs(self):
        for command in self.commands:
            example = self.output([command, "--help"]).splitlines()[-1]
            if command != "bundle":
                self.output(shlex.split(example)[1:])

    def test_sessions_in_the_docs_show_what_the_command_prints(self):
        for page in ("docs/architecture.md", "docs/command.md", "docs/formulas.md", "docs/guide.md", "docs/input.md"):
            sessions = re.findall(r"^\$ (.*)\n((?:[^$`].*\n)*)", (ROOT / page).read_text(), re.MULTILINE)
            self.assertTrue(sessions, page)
            for line, shown in sessions:
                script = line.replace("modcomb", shlex.quote(MODCOMB))
                self.assertEqual(subprocess.check_output(script, shell=True, text=True), shown, line)

    def test_the_picture_in_the_docs_is_what_the_command_draws(self):
        self.output("triangle 81 --mod 3 --svg triangle.svg")
        self.assertEqual((self.folder / "triangle.svg").read_text(), (ROOT / "docs/images/triangle.svg").read_text())
