"""The command on a terminal."""

import fcntl
import os
import pty
import signal
import termios

from support import ENDLESS, ENDLESS_QUERY, PATIENCE, CommandTest, heed_ctrl_c, read_until


def take_terminal():
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)
    heed_ctrl_c()


class Terminal(CommandTest):
    def start_on_terminal(self, arguments, **options):
        self.screen, device = pty.openpty()
        self.addCleanup(os.close, self.screen)
        self.addCleanup(os.close, device)
        options = {"stdin": device, "stdout": device, "stderr": device, **options}
        return self.start(arguments, start_new_session=True, preexec_fn=take_terminal, **options)

    def test_each_line_is_answered_at_once(self):
        process = self.start_on_terminal("binom --mod 1009")
        for query, answer in ((b"10 3\n", b"120\r\n"), (b"10 5\n", b"252\r\n")):
            os.write(self.screen, query)
            read_until(self.screen, answer)
        os.write(self.screen, b"\x04")
        self.assertEqual(process.wait(PATIENCE), 0)

    def test_a_first_line_that_is_no_query_is_reported_at_once(self):
        process = self.start_on_terminal("binom")
        os.write(self.screen, b"ten three\n")
        read_until(self.screen, b"<stdin>:1:")
        self.assertEqual(process.wait(PATIENCE), 2)

    def test_a_judges_input_ends_with_its_last_query(self):
        for typed in (b"1 1009\n10 3\n", b"0 1009\n"):
            process = self.start_on_terminal("binom --judge")
            os.write(self.screen, typed)
            self.assertEqual(process.wait(PATIENCE), 0)

    def test_long_work_shows_a_bar_until_ctrl_c(self):
        self.file("q.txt", " ".join(ENDLESS_QUERY))
        for query in (["binom", *ENDLESS_QUERY], ["binom", "-i", "q.txt"], ["eval", "C(n,k)+1", "-i", "q.txt"]):
            with open(self.folder / "out", "wb") as out:
                process = self.start_on_terminal([*query, *ENDLESS], stdout=out)
            self.assertRegex(read_until(self.screen, b" s\x1b[K"), rb"^\r\[[ #<=>]{30}\]")
            os.write(self.screen, b"\x03")
            self.assertEqual(process.wait(PATIENCE), -signal.SIGINT)
            read_until(self.screen, b"\r\x1b[K")
            self.assertEqual((self.folder / "out").read_bytes(), b"")

    def test_quick_work_shows_nothing_but_its_answer(self):
        process = self.start_on_terminal("binom 10 3")
        self.assertEqual(process.wait(PATIENCE), 0)
        self.assertEqual(read_until(self.screen, b"\n"), b"120\r\n")
