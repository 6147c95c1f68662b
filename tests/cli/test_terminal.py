#!/usr/bin/env python3
"""Tables for people."""

import os
import pty
import subprocess
import unittest

from command import ARCH, DATA, CommandTest, command_line


def on_terminal(*arguments: object) -> list[str]:
    ours, theirs = pty.openpty()
    with subprocess.Popen(command_line(*arguments), stdout=theirs), open(ours, "rb", 0) as screen:
        os.close(theirs)
        shown = b""
        try:
            while more := screen.read(4096):
                shown += more
        except OSError:  # how Linux ends a terminal's output
            pass
    return shown.decode().splitlines()


class Terminal(CommandTest):
    def test_the_demo_fits_and_is_summed_up(self) -> None:
        lines = on_terminal("intersect", DATA / "demo.svg")
        self.assertLessEqual(max(map(len, lines)), 100)
        self.assertEqual(lines[1].split()[:5], ["pulley", "belt", "overlap", "168.6", "250.2"])
        self.assertEqual(lines[-1], "13 hits: 3 transversal, 7 tangent, 3 overlap")

    def test_long_names_lose_their_middle(self) -> None:
        names = [f"start{'é' * 90}{end}" for end in ("one", "two")]
        slope = {"points": [[0, 1], [4, 1.3]]}
        drawing = {"curves": [ARCH | {"id": names[0]}, slope | {"id": names[1]}]}
        for command in "intersect", "nearest", "flatten":
            lines = on_terminal(command, drawing)
            self.assertLessEqual(max(map(len, lines)), 100)
            self.assertRegex(lines[1], "^starté+…é+one ")

    def test_digits_follow_the_size_and_not_the_distance_from_the_origin(self) -> None:
        lines = on_terminal("intersect", "M1000000 0l1 1", "M1000000 .333333333333h1")
        self.assertEqual(lines[1].split()[1:3], ["1000000.333333", "0.333333"])

    def test_other_formats_keep_every_digit(self) -> None:
        arguments = "intersect", DATA / "demo.svg", "--format", "csv"
        self.assertEqual(on_terminal(*arguments), self.text(*arguments).splitlines())


if __name__ == "__main__":
    unittest.main()
