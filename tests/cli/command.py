"""Runs the command that the environment's BZISECT names."""

import csv
import io
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

BZISECT = os.environ["BZISECT"]
DATA = Path(__file__).resolve().parents[2] / "data"

ARCH = {"points": [[0, 0], [2, 4], [4, 0]]}
LEVEL = {"points": [[0, 1.5], [4, 1.5]]}  # crosses the arch at 1/4 and 3/4 of both
QUARTER = {"points": [[1, 0], [1, 1], [0, 1]], "weights": [1, 1, 2]}
SQUARE = {"scheme": "chaikin", "closed": True, "points": [[0, 0], [4, 0], [4, 4], [0, 4]]}


def svg(body: str, attributes: str = "") -> str:
    return (f'<svg xmlns="http://www.w3.org/2000/svg" '
            f'xmlns:xlink="http://www.w3.org/1999/xlink" {attributes}>{body}</svg>')


def command_line(*arguments: object) -> list[str]:
    """A dictionary is passed as JSON."""
    return [BZISECT] + [json.dumps(a) if isinstance(a, dict) else str(a) for a in arguments]


class CommandTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.messages = ""

    def text(self, *arguments: object, given: str | bytes = b"", status: int = 0) -> str:
        """Standard output. Standard error is left in self.messages."""
        done = subprocess.run(command_line(*arguments), capture_output=True, cwd=self.folder,
                              input=given.encode() if isinstance(given, str) else given)
        self.messages = done.stderr.decode(errors="replace")
        self.assertEqual(done.returncode, status, self.messages)
        return done.stdout.decode()

    def lines(self, *arguments: object, given: str | bytes = b"", status: int = 0) -> list[Any]:
        output = self.text(*arguments, "--format", "json", given=given, status=status)
        return [json.loads(line) for line in output.split("\n")[:-1]]

    def rows(self, *arguments: object, given: str = "", status: int = 0) -> list[dict[str, str]]:
        output = self.text(*arguments, "--format", "csv", given=given, status=status)
        return list(csv.DictReader(io.StringIO(output, newline="")))

    def hits(self, *arguments: object, given: str | bytes = b"") -> Any:
        (answer,) = self.lines("intersect", *arguments, given=given)
        return answer["hits"]

    def plotted(self) -> list[str]:
        """The texts of plot.svg."""
        return list(ElementTree.parse(self.folder / "plot.svg").getroot().itertext())

    def refused(self, cause: str, *arguments: object, given: str | bytes = b"",
                status: int = 1) -> None:
        with self.subTest(cause):
            self.assertEqual(self.text(*arguments, given=given, status=status), "")
            self.assertRegex(self.messages, cause)

    def assert_near(self, actual: Any, expected: Any, tolerance: float = 1e-12) -> None:
        """For numbers, and lists of them to any depth."""
        if isinstance(expected, list):
            self.assertEqual(len(actual), len(expected), actual)
            for pair in zip(actual, expected):
                self.assert_near(*pair, tolerance=tolerance)
        else:
            self.assertAlmostEqual(actual, expected, delta=tolerance)
