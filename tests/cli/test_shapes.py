#!/usr/bin/env python3
"""The commands that make shapes: split and boolean, and DXF and fonts in and out."""

import json
import subprocess
import unittest

from command import ARCH, DATA, LEVEL, CommandTest, command_line, svg

LOWER, UPPER = "M0 0H4V4H0Z", "M2 2H6V6H2Z"
FONT = DATA / "fonts/variable.ttf"


class Shapes(CommandTest):
    def area(self, shape: object) -> float:
        total = 0.0
        for line in self.lines("flatten", shape, "--tolerance", 1e-6):
            p = line["points"]
            total += sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(p, p[1:])) / 2
        return total


class Split(Shapes):
    def test_a_bezier_curve_gives_bezier_curves(self) -> None:
        (parts,) = self.lines("split", ARCH, LEVEL, "--plot", "plot.svg")
        self.assert_near([part["points"] for part in parts["curves"]],
                         [[[0, 0], [0.5, 1], [1, 1.5]], [[1, 1.5], [2, 2.5], [3, 1.5]],
                          [[3, 1.5], [3.5, 1], [4, 0]]])
        self.assertIn("parts: 3", self.plotted())

    def test_without_b_both_sides_are_cut_and_the_rest_stays_closed(self) -> None:
        drawing = svg('<path id="p" d="M0 0H2M7 7H8V8Z"/><path id="q" d="M1 -1V1"/>')
        self.assertEqual({c["id"]: c["path"] for c in self.lines("split", drawing)[0]["curves"]}, {
            "p[0]": "M0 0L1 0", "p[1]": "M1 0L2 0", "p[2]": "M7 7L8 7L8 8Z",
            "q[0]": "M1 -1L1 0", "q[1]": "M1 0L1 1"})

    def test_a_plane_slices_a_space_curve(self) -> None:
        plane = {"plane": {"through": [0, 0, 1], "normal": [0, 0, 1]}}
        parts = json.loads(self.text("split", {"points": [[0, 0, 0], [4, 4, 4]]}, plane))
        self.assert_near(parts["curves"][1]["points"], [[1, 1, 1], [4, 4, 4]])


class Boolean(Shapes):
    def test_each_operation_in_each_format(self) -> None:
        for op, area in ("union", 28), ("intersection", 4), ("difference", 12), ("xor", 24):
            for name in "out.svg", "out.json", "out.path", "out.dxf":
                self.text("boolean", op, LOWER, UPPER, "-o", name)
                self.assert_near(self.area(name), area)
            line = json.dumps({"op": op, "a": {"path": LOWER}, "b": {"path": UPPER}})
            (answer,) = self.lines("pairs", "-", "--ask", "boolean", given=line)
            self.assert_near(self.area(answer["path"]), area)

    def test_each_shape_has_its_own_fill_rule(self) -> None:
        drawing = svg(f'<path fill-rule="evenodd" d="{LOWER}{UPPER}"/><path d="M2 2H3V3H2Z"/>')
        self.assert_near(self.area(self.text("boolean", "union", drawing)), 25)
        self.assert_near(self.area(self.text("boolean", "union", drawing, "--fill", "nonzero",
                                             "--clockwise", "--plot", "plot.svg")), -28)
        self.assertLessEqual({"before", "after"}, set(self.plotted()))

    def test_arcs_stay_arcs(self) -> None:
        bitten = self.text("boolean", "difference", LOWER, "M3 2A1 1 0 0 1 5 2A1 1 0 0 1 3 2Z")
        self.assertRegex(bitten, "L4 1(A1 1 0 0 0 [ .0-9]+)+L4 4")

    def test_clipping(self) -> None:
        self.assertEqual(self.text("boolean", "inside", "M-4 1H4", LOWER), "M0 1L4 1\n")
        self.assertEqual(self.text("boolean", "outside", "M-4 1H4", LOWER), "M-4 1L0 1\n")

    def test_bad_operations_and_operands(self) -> None:
        self.refused("must be union", "boolean", "merge", LOWER, status=2)
        self.refused("needs an operand B", "boolean", "xor", LOWER, status=2)
        self.refused("operand A is 3D", "boolean", "union", {"points": [[0, 0, 0], [1, 1, 1]]})
        pair = {"a": {"path": LOWER}, "b": {"path": UPPER}}
        given = json.dumps(pair) + "\n" + json.dumps(pair | {"op": "merge"})
        for answer in self.lines("pairs", "-", "--ask", "boolean", given=given, status=1):
            self.assertIn('"op"', answer["error"])


class Dxf(Shapes):
    def test_layers_are_chosen_and_kept(self) -> None:
        holes = len(self.lines("flatten", DATA / "bracket.dxf", "--layer", "Holes"))
        self.assertGreater(holes, 0)
        for command in "intersect", "split", "flatten", "approximate":
            self.text(command, DATA / "bracket.dxf", "--layer", "Holes", "-o", "out.dxf")
            kept = self.lines("flatten", "out.dxf", "--layer", "Holes")
            self.assertGreaterEqual(len(kept), holes)

    def test_even_odd_keeps_holes(self) -> None:
        self.text("flatten", svg(f'<path d="{LOWER}"/><path d="M1 1H2V2H1Z"/>'), "-o", "in.dxf")
        self.assert_near(self.area(self.text("boolean", "union", "in.dxf")), 16)
        self.assert_near(self.area(self.text("boolean", "union", "in.dxf", "--fill=evenodd")), 15)

    def test_chords_keep_the_elevation(self) -> None:
        groups = "0 SECTION 2 ENTITIES 0 LINE 10 0 20 0 30 7 11 1 21 0 31 7 0 ENDSEC 0 EOF "
        (line,) = self.lines("flatten", "-", given=groups.replace(" ", "\n"))
        self.assertEqual(line["points"], [[0, 0, 7], [1, 0, 7]])


class Fonts(Shapes):
    def setUp(self) -> None:
        super().setUp()
        tried = subprocess.run(command_line("bounds", FONT), capture_output=True)
        if b"without HarfBuzz" in tried.stderr:
            self.skipTest("built without HarfBuzz")

    def test_glyphs_meet_only_themselves_on_any_number_of_threads(self) -> None:
        hits = self.hits(FONT, "--threads", 3, "--plot", "plot.svg")
        self.assertIn("plus", self.plotted())
        self.assertEqual([h["shape_a"] for h in hits], [h["shape_b"] for h in hits])
        self.assertEqual(hits, self.hits(FONT, "--threads", 1))

    def test_a_union_keeps_each_glyphs_direction(self) -> None:
        self.text("boolean", "union", FONT, "--glyph", "plus", "-o", "plus.json")
        self.assertEqual(self.hits("plus.json"), [])
        self.text("flatten", FONT, "--glyph", "plus", "-o", "given.path")
        self.assertTrue(0.5 < self.area("plus.json") / self.area("given.path") < 1)

    def test_text_is_one_drawing_and_stands_upright_in_svg(self) -> None:
        self.refused("--text", "nearest", FONT)
        self.assertIn("distance", self.lines("nearest", FONT, "--text", "TT")[0])
        self.text("boolean", "union", FONT, "--text", "TT", "-o", "text.svg")
        heights = [p[1] for line in self.lines("flatten", "text.svg") for p in line["points"]]
        self.assertEqual(max(heights), 0)


if __name__ == "__main__":
    unittest.main()
