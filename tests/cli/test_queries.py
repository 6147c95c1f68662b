#!/usr/bin/env python3
"""Nearest points, winding numbers, and lines, rays, planes and surfaces as operands."""

import json
import unittest
from typing import Any

from command import ARCH, CommandTest, svg

LINE = {"line": {"through": [0, 1.5], "direction": [-2, 0]}}
HOOP = {"points": [[0, 0, 0], [2, 0, 4], [4, 0, 0]]}  # the arch, stood up
PLANE = {"plane": {"through": [9, 9, 1.5], "normal": [0, 0, 2]}}
SHEET = {"points": [[[0, -1, 1.5], [8, -1, 1.5]], [[0, 3, 1.5], [8, 3, 1.5]]]}
DISCS = svg('<circle id="a" r="1"/><circle id="b" cx="9" r="1"/><circle id="c" cx="2.5" r="1"/>')
TWICE = "M0 0H4V4H0ZM1 1H3V3H1Z"


def fields(item: Any, *keys: str) -> list[Any]:
    return [item[key] for key in keys]


class Operands(CommandTest):
    def test_a_line_may_be_either_operand(self) -> None:
        self.assert_near([fields(h, "s", "t") for h in self.hits(ARCH, LINE)],
                         [[0.25, -0.5], [0.75, -1.5]])
        self.assert_near([fields(h, "s", "t") for h in self.hits(LINE, ARCH)],
                         [[-1.5, 0.75], [-0.5, 0.25]])
        (along,) = self.hits(LINE, "M2 1.5H6")
        self.assert_near(fields(along, "s", "s_end", "t", "t_end", "point"),
                         [-3, -1, 1, 0, [6, 1.5]])

    def test_a_ray_starts_at_its_origin(self) -> None:
        (hit,) = self.hits(ARCH, {"ray": {"from": [2, 1.5], "direction": [1, 0]}})
        self.assert_near(hit["point"], [3, 1.5])

    def test_lines_rays_and_planes_meet_each_other(self) -> None:
        (hit,) = self.hits(LINE, {"ray": {"from": [7, -998.5], "direction": [3, 1]}})
        self.assert_near(fields(hit, "s", "t", "point"), [-1503.5, 1000, [3007, 1.5]], 1e-9)
        self.assertEqual(self.hits(LINE, {"line": {"through": [0, 0], "direction": [1, 0]}}), [])
        (hit,) = self.hits(PLANE, {"ray": {"from": [0, 0, 0], "direction": [1, 0, 0.5]}})
        self.assert_near(fields(hit, "t", "point"), [3, [3, 0, 1.5]])
        (hit,) = self.hits({"ray": {"from": [0, 0], "direction": [1, 0]}},
                           {"ray": {"from": [5, 0], "direction": [-1, 0]}})
        self.assert_near(fields(hit, "s", "s_end", "t", "t_end"), [0, 5, 5, 0])

    def test_a_hit_on_a_plane_has_no_t(self) -> None:
        hits = self.hits(HOOP, PLANE)
        self.assert_near([h["s"] for h in hits], [0.25, 0.75])
        self.assertEqual([(h["crosses"], "t" in h) for h in hits], [(True, False)] * 2)

    def test_a_hit_on_a_surface_has_u_and_v(self) -> None:
        expected = [[0.25, 0.125, 0.25], [0.75, 0.375, 0.25]]
        for operands in (HOOP, SHEET), (SHEET, HOOP), ({"curves": [SHEET, HOOP]},):
            self.assert_near([fields(h, *"suv") for h in self.hits(*operands)], expected)
        rows = self.rows("intersect", HOOP, SHEET)
        self.assert_near([[float(row[k]) for k in "suv"] for row in rows], expected)

    def test_a_point_meets_a_curve_that_passes_within_eps(self) -> None:
        self.assertEqual(len(self.hits(ARCH, "2,2.001", "--eps", 0.01)), 1)
        self.assertEqual(self.hits(ARCH, {"point": [2, 2.001]}), [])

    def test_each_shape_has_its_distance_from_each_line(self) -> None:
        fence = {"curves": [{"line": {"through": [x, 0], "direction": [0, 1]}} for x in (4, 7.75)]}
        (answer,) = self.lines("nearest", DISCS, fence, "--within", 1)
        self.assertEqual([fields(p, "shape_a", "shape_b") for p in answer["pairs"]],
                         [["b", "curves[1]"], ["c", "curves[0]"]])
        (answer,) = self.lines("nearest", fence, DISCS)
        self.assert_near(fields(answer, "distance", "point", "point_b"), [0.25, [7.75, 0], [8, 0]])
        self.assert_near(self.lines("nearest", fence)[0]["distance"], 3.75)

    def test_a_surface_finds_the_nearest_of_several_points(self) -> None:
        points = {"curves": [{"point": [1, 1, 9]}, {"point": [2, 2, 2]}]}
        for operands in (SHEET, points), (points, SHEET):
            (answer,) = self.lines("nearest", *operands)
            self.assert_near(fields(answer, "distance", "u", "v"), [0.5, 0.25, 0.75])

    def test_what_cannot_be_asked_is_refused(self) -> None:
        self.refused("two surfaces is not supported", "intersect", SHEET, SHEET)
        self.refused("without end", "intersect", LINE, LINE)
        self.refused("two planes", "intersect", PLANE, PLANE)
        self.refused("operand B: .*weight", "intersect", HOOP,
                     SHEET | {"weights": [[1, 1], [1, -1]]})
        self.refused("not a line", "flatten", LINE)
        self.refused("only from a point", "nearest", HOOP, SHEET)
        self.refused("operand B is empty", "nearest", LINE, "M1 1")
        self.refused("no two shapes", "nearest", ARCH)
        self.refused("needs a point", "winding", TWICE, ARCH)
        self.refused("needs an operand", "winding", TWICE, status=2)
        self.refused('"fill" must be', "winding", {"path": TWICE, "fill": "odd"}, "2,2")


class Nearest(CommandTest):
    def nearest(self, *arguments: object) -> Any:
        return self.lines("nearest", *arguments)[0]

    def test_each_operand_keeps_its_side(self) -> None:
        keys = "distance", "s", "t", "point", "point_b"
        self.assert_near(fields(self.nearest(ARCH, "2,5"), *keys), [3, 0.5, 0, [2, 2], [2, 5]])
        self.assert_near(fields(self.nearest("-3,-4", ARCH), *keys), [5, 0, 0, [-3, -4], [0, 0]])

    def test_lines_rays_planes_and_surfaces(self) -> None:
        line = {"through": [10, 5], "direction": [2, 0]}
        self.assert_near(fields(self.nearest(ARCH, {"line": line}), "distance", "t"), [3, -4], 1e-7)
        ray = {"ray": {"from": [7, -4], "direction": [1, 0]}}
        self.assert_near(fields(self.nearest(ray, ARCH), "distance", "s", "t"), [5, 0, 1])
        self.assert_near(fields(self.nearest(ray, {"line": line}), "distance"), [9])
        skew = [{"line": {"through": [0, 0, 0], "direction": [2, 0, 0]}},
                {"line": {"through": [6, 5, 2], "direction": [0, 1, 0]}}]
        self.assert_near(fields(self.nearest(*skew), "distance", "s", "t"), [2, 3, -5])
        roof = {"plane": {"through": [9, 9, 5], "normal": [0, 0, -3]}}
        self.assert_near(fields(self.nearest(HOOP, roof), "distance", "point_b"),
                         [3, [2, 0, 5]], 1e-7)
        for operands in (SHEET, "2,1,4"), ("2,1,4", SHEET):
            self.assert_near(fields(self.nearest(*operands), "distance", "u", "v"),
                             [2.5, 0.25, 0.5])

    def test_shapes_are_named(self) -> None:
        found = self.nearest(DISCS, svg('<path d="M50 0h1"/><path id="p" d="M0 9H9V3"/>'))
        self.assertEqual(fields(found, "shape_a", "shape_b", "segment_b"), ["b", "p", 1])
        self.assert_near(fields(found, "distance", "point", "t"), [2, [9, 1], 1])
        closest = self.nearest(DISCS, "--plot", "plot.svg")
        self.assertEqual(fields(closest, "shape_a", "shape_b"), ["a", "c"])
        self.assert_near(closest["distance"], 0.5)
        self.assertIn("nearest: 1", self.plotted())

    def test_within_lists_the_pairs(self) -> None:
        rows = self.rows("nearest", DISCS, "--within", 5)
        self.assertEqual([r["shape_a"] + r["shape_b"] for r in rows], ["ac", "bc"])
        pairs = self.nearest(DISCS, "M1.25 -9V9", "--within", 1)["pairs"]
        self.assertEqual([p["shape_a"] for p in pairs], ["a", "c"])
        self.assertEqual(self.text("nearest", DISCS, "--within", 0.1), "no pairs\n")


class Winding(CommandTest):
    def test_the_fill_rule_decides_what_is_inside(self) -> None:
        cases: list[tuple[list[object], list[object]]] = [
            ([TWICE, "2,2"], [2, False, True]),
            ([TWICE, "2 2", "--fill", "evenodd"], [2, False, False]),
            ([{"path": TWICE, "fill": "evenodd"}, "[2, 2]"], [2, False, False]),
            ([TWICE, "-0.01,2", "--eps", 0.1], [0, True, False])]
        for arguments, expected in cases:
            (answer,) = self.lines("winding", *arguments)
            self.assertEqual(fields(answer, "winding", "on", "inside"), expected)

    def test_each_point_names_the_shapes_that_hold_it(self) -> None:
        points = {"curves": [{"point": [9, 0]}, {"point": [5, 0]}]}
        (answer,) = self.lines("winding", DISCS, points, "--plot", "plot.svg")
        self.assertEqual([p["shapes"] for p in answer["points"]], [["b"], []])
        self.assertIn("outside: 1", self.plotted())

    def test_pairs_asks_the_same_questions(self) -> None:
        a, b = {"path": TWICE}, {"point": [0.5, 2]}
        line = json.dumps({"id": 1, "a": a, "b": b})
        for ask in "nearest", "winding":
            (answer,) = self.lines("pairs", "-", "--ask", ask, given=line)
            self.assertEqual(answer, {"id": 1} | self.lines(ask, a, b)[0])
            (row,) = self.rows("pairs", "-", "--ask", ask, given=line)
            self.assertLessEqual(self.rows(ask, a, b)[0].items(), row.items())


if __name__ == "__main__":
    unittest.main()
