#!/usr/bin/env python3
"""bzisect check, on drawings and fonts."""

import math
import random
import subprocess
import unittest
from typing import Any

from command import DATA, CommandTest, command_line, svg

BRACKET = DATA / "bracket.dxf"
FONT = DATA / "fonts" / "variable.ttf"


class Check(CommandTest):
    def findings(self, *arguments: object, status: int = 3) -> Any:
        (answer,) = self.lines("check", *arguments, status=status)
        return answer["findings"]

    def test_each_fault_is_found_once_with_its_place_and_size(self) -> None:
        found = self.findings(BRACKET, "--clearance", 1)
        self.assertEqual([f["kind"] for f in found],
                         ["crossing", "crossing", "doubled", "open", "close"])
        self.assert_near(sorted(f["point"][1] - 14 for f in found[:2]),
                         [-math.sqrt(16 - 2.75**2), math.sqrt(16 - 2.75**2)])
        self.assert_near([f["size"] for f in found[2:]], [20, 0.4, 3.5 - math.sqrt(8)], 1e-9)
        self.assert_near([found[3]["point"], found[3]["point_b"]], [[0, 59.6], [0, 60]])
        self.assertEqual((found[4]["shape_a"], found[4]["shape_b"]), ("Outline/24", "Holes/31"))
        self.assertIn("1 TEXT", self.messages)

    def test_joining_closes_a_gap(self) -> None:
        found = self.findings(BRACKET, "--layer", "outline", "--join", 0.5)
        self.assertEqual([f["kind"] for f in found], ["doubled"])

    def test_a_clean_drawing_exits_with_0(self) -> None:
        loose = svg('<path d="M0 0H4V4"/><path d="M0 0V4H4"/><circle cx="2" cy="2" r="2"/>')
        self.assertEqual(self.text("check", loose), "no findings\n")
        self.assertEqual(self.rows("check", "M0 0H1V1L0 0"), [])

    def test_shapes_that_touch_are_close_under_any_clearance(self) -> None:
        touching = svg('<rect width="4" height="4"/><circle cx="5" cy="2" r="1"/>')
        self.assertEqual(self.findings(touching, status=0), [])
        (found,) = self.findings(touching, "--clearance", 0.1)
        self.assertEqual(found["kind"], "close")
        self.assert_near([found["size"], found["point"]], [0, [4, 2]], 1e-7)

    def test_an_outline_drawn_twice_is_doubled_along_its_whole_length(self) -> None:
        (found,) = self.findings(svg('<circle r="1"/><circle r="1"/>'))
        self.assert_near(found["size"], 2 * math.pi)

    def test_every_loose_end_gets_its_nearest(self) -> None:
        rng = random.Random(1)
        ends = [(rng.random(), rng.random()) for _ in range(200)]
        data = "".join(f"{'ML'[i % 2]}{x} {y}" for i, (x, y) in enumerate(ends))
        gaps = {frozenset([tuple(f["point"]), tuple(f["point_b"])])
                for f in self.findings(data) if f["kind"] == "open"}
        self.assertEqual(gaps, {frozenset([p, min(set(ends) - {p}, key=lambda q: math.dist(p, q))])
                                for p in ends})

    def test_names_stay_text(self) -> None:
        file = self.folder / "named.dxf"
        file.write_text(BRACKET.read_text().replace("Holes", '=1,"<b>'))
        rows = self.rows("check", file, "--plot", "plot.svg", status=3)
        self.assertTrue(rows[0]["shape_a"].startswith("'=1,\"<b>/"))
        self.assertNotIn("<b>", (self.folder / "plot.svg").read_text())

    def test_glyphs_meet_only_themselves_unless_set_as_text(self) -> None:
        if "HarfBuzz" in self.complaint(FONT):
            self.skipTest("built without fonts")
        self.assertEqual([f["shape_a"] for f in self.findings(FONT)], ["plus"] * 4)
        self.assertEqual(self.findings(FONT, "--text", "IT", status=0), [])
        (close,) = self.findings(FONT, "--text", "IT", "--clearance", 501)
        self.assertEqual((close["shape_a"], close["shape_b"], close["size"]), ("I[0]", "T[1]", 500))

    def complaint(self, file: object) -> str:
        return subprocess.run(command_line("check", file), capture_output=True, text=True).stderr


if __name__ == "__main__":
    unittest.main()
