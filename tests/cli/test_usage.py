#!/usr/bin/env python3
"""Commands, options, help and the manual."""

import re
import unittest

from command import ARCH, DATA, LEVEL, SQUARE, CommandTest


class Usage(CommandTest):
    def test_version(self) -> None:
        self.assertRegex(self.text("--version"), r"^bzisect \d+\.\d+\.\d+\n$")

    def test_a_commands_help_lists_only_its_options(self) -> None:
        self.assertIn("--split", self.text("flatten", "--help"))
        self.assertNotIn("--eps", self.text("help", "flatten"))

    def test_a_commands_help_has_its_own_formats_and_defaults(self) -> None:
        self.assertIn("--format text|json|csv ", self.text("winding", "--help"))
        self.assertRegex(self.text("boolean", "--help"), r"--eps E .*\(0\)")

    def test_an_option_that_cannot_have_its_effect_warns(self) -> None:
        for option, value, warning in (("--layer", "cut", "--layer is ignored"),
                                       ("--text", "fi", "--text is ignored"),
                                       ("--plot", "hits.png", "the plot is SVG")):
            self.text("intersect", ARCH, option, value)
            self.assertIn(warning, self.messages)
        self.text("intersect", ARCH, DATA / "bracket.dxf", "--layer", "Holes")
        self.assertNotIn("ignored", self.messages)

    def test_the_manual_names_every_command_and_option(self) -> None:
        names = re.findall(r"^  (?:bzisect )?(--[a-z-]+|[a-z]+) ", self.text("--help"), re.M)
        self.assertGreater(len(names), 20)
        for page in "cli.md", "bzisect.1":
            text = (DATA.parent / "docs" / page).read_text().replace("\\-", "-")
            self.assertEqual([name for name in names if name not in text], [], page)

    def test_options_stand_anywhere_and_take_either_form(self) -> None:
        (self.folder / "-a").write_text("M0 0 Q2 4 4 0")
        self.assertEqual(self.text("flatten", "--tolerance=0.1", "--", "-a"),
                         self.text("flatten", "./-a", "--tolerance", "0.1"))

    def test_bad_usage_has_status_2(self) -> None:
        cases: dict[str, list[object]] = {
            "a command is needed": [],
            "not a command": ["cross"],
            '"boolean union" is': ["union", ARCH],
            "needs an operand": ["intersect"],
            "one operand too many": ["flatten", ARCH, LEVEL],
            "no option --eps": ["flatten", ARCH, "--eps", 1],
            "--eps needs a value": ["intersect", ARCH, "--eps"],
            "--plot needs a value": ["intersect", ARCH, "--plot", "--stats"],
            "takes no value": ["intersect", ARCH, "--stats=1"],
            "must not be negative": ["intersect", ARCH, "--eps", -1],
            "must be a number": ["intersect", ARCH, "--eps", "nan"],
            "decimal point": ["intersect", ARCH, "--eps", "0,1"],
            "must be positive": ["flatten", ARCH, "--tolerance", 0],
            "whole number": ["intersect", ARCH, "--threads", 1.5],
            r"midpoint\|fewest": ["flatten", ARCH, "--split", "best"],
            "no criterion": ["flatten", ARCH, "--criterion", "best"],
            r"format svg, only text\|json.*--plot": ["intersect", ARCH, "-o", "hits.svg"],
            "needs --plot": ["intersect", ARCH, "--chords"],
            "a file each": ["intersect", ARCH, "--plot", "-"],
            "only one operand": ["intersect", "-", "-"],
            "not both": ["refine", SQUARE, "--depth", 1, "--tolerance", 1],
            "above degree 3": ["approximate", ARCH, "--degree", 4, "--format", "svg"],
            "needs --method": ["approximate", ARCH, "--degree", 99],
        }
        for cause, arguments in cases.items():
            self.refused(cause, *arguments, status=2)


if __name__ == "__main__":
    unittest.main()
