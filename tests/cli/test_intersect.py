#!/usr/bin/env python3
"""Hits in each format, and their plot."""

import re
import unittest
from xml.etree import ElementTree

from command import ARCH, DATA, LEVEL, SQUARE, CommandTest, svg

KINDS = ["transversal", "tangent", "overlap"]


class Intersect(CommandTest):
    def test_every_format_gives_the_same_numbers(self) -> None:
        slope = {"points": [[0, 1], [4, 1.3]]}
        expected = [[hit["s"], hit["t"], *hit["point"]] for hit in self.hits(ARCH, slope)]
        self.assertEqual(len(expected), 2)
        rows = self.rows("intersect", ARCH, slope)
        self.assertEqual([[float(row[k]) for k in "stxy"] for row in rows], expected)
        lines = self.text("intersect", ARCH, slope).splitlines()[1:]
        self.assertEqual([[float(x) for x in line.split()[1:5]] for line in lines], expected)

    def test_no_hits_is_a_success(self) -> None:
        self.assertEqual(self.hits(ARCH), [])
        self.assertEqual(self.hits(svg("")), [])
        self.assertEqual(self.text("intersect", ARCH, "--format", "csv"),
                         "kind,s,t,x,y,crosses,s_end,t_end,opposed\n")

    def test_the_options_change_the_work_but_not_the_hits(self) -> None:
        choices: list[list[object]] = [
            [], ["--portable"], ["--threads", 2], ["--rule", "tolerance"],
            ["--rule", "tolerance", "--criterion", "lane-riesenfeld"]]
        splits = []
        for options in choices:
            hits = self.hits(ARCH, {"points": [[0, 2], [2, 0.5], [4, 2]]}, "--stats", *options)
            self.assert_near([hit["point"][0] for hit in hits],
                             [2 - 2 * (3 / 11) ** 0.5, 2 + 2 * (3 / 11) ** 0.5])
            splits.append(int(re.findall(r"splits +(\d+)", self.messages)[0]))
        self.assertLess(splits[0], splits[3])
        self.refused("limit|work", "intersect", ARCH, ARCH, "--work-limit", 1)

    def test_the_default_eps_follows_the_size(self) -> None:
        for size in 1e-20, 1, 1e20:
            for gap, count in (2e-9, 1), (8e-9, 0):
                arch = {"points": [[0, 0], [2 * size, 4 * size], [4 * size, 0]]}
                roof = {"points": [[0, (2 + gap) * size], [4 * size, (2 + gap) * size]]}
                self.assertEqual(len(self.hits(arch, roof)), count)

    def test_a_long_line_does_not_blur_a_small_curve(self) -> None:
        arc = "M-1 0 A1 1 0 0 1 1 0"
        for reach, warning in ("1e6", "^$"), ("1e9", "warning: .*floor of 2.8e-05"):
            hits = self.hits(arc, f"M-{reach} -.5 H{reach}")
            self.assertEqual([hit["kind"] for hit in hits], ["transversal"] * 2)
            self.assertRegex(self.messages, warning)

    def test_a_raised_eps_is_warned_of(self) -> None:
        self.hits(ARCH, LEVEL, "--eps", 0)
        self.assertEqual(self.messages, "")
        self.hits(ARCH, LEVEL, "--eps", 1e-20)
        self.assertIn("raise eps from 1e-20", self.messages)
        self.hits(ARCH, "M-1e100 50 H1e100", "--eps", 0)
        self.assertIn("coarse beside operand A", self.messages)

    def test_space_curves(self) -> None:
        rising = {"points": [[0, 0, 0], [2, 2, 2]]}
        (hit,) = self.hits(rising, {"points": [[2, 0, 1], [0, 2, 1]]})
        self.assert_near(hit["point"], [1, 1, 1])
        self.refused("3D.*2D", "intersect", rising, ARCH)

    def test_hits_name_their_shapes_and_segments(self) -> None:
        drawing = svg('<rect id="box" width="4" height="4"/><path d="M9 9V1H3V0H1"/>')
        overlap, crossing = self.hits(drawing)
        self.assertEqual([crossing[k] for k in ("shape_a", "segment_a", "shape_b", "segment_b")],
                         ["box", 1, "path[0]", 1])
        self.assertEqual([overlap[k] for k in ("kind", "opposed", "segment_b", "segment_b_end")],
                         ["overlap", True, 3, 3])
        self.assert_near([overlap[k] for k in ("s", "s_end", "t", "t_end")], [0.25, 0.75, 1, 0])

    def test_splines_are_operands(self) -> None:
        nurbs = ARCH | {"degree": 2, "knots": [2, 2, 2, 6, 6, 6]}
        self.assert_near([hit["s"] for hit in self.hits(nurbs, LEVEL)], [3, 5])
        self.assert_near(sorted(hit["point"] for hit in self.hits(SQUARE, "M-1 2H5")),
                         [[0, 2], [4, 2]])

    def test_the_demos_show_every_kind_and_the_plot_marks_each_hit(self) -> None:
        for name in "demo.svg", "curves.json":
            hits = self.hits(DATA / name, "--plot", "plot.svg", "--chords")
            kinds = [hit["kind"] for hit in hits]
            plot = ElementTree.parse(self.folder / "plot.svg").getroot()
            groups = {group.get("class"): group for group in plot}
            for kind in KINDS:
                self.assertIn(kind, kinds)
                self.assertEqual(len(groups[kind]), kinds.count(kind))
                self.assertIn(f"{kind}: {kinds.count(kind)}", groups["legend"].itertext())
            self.assertEqual(len(groups["bands"]), kinds.count("overlap"))
            self.assertGreater(len(groups["chords"]), 0)

    def test_the_readmes_picture_is_the_demos_plot(self) -> None:
        self.text("intersect", DATA / "demo.svg", "--plot", "plot.svg")
        plots = self.folder / "plot.svg", DATA.parent / "docs/images/demo.svg"
        made, kept = (list(ElementTree.parse(plot).getroot().itertext()) for plot in plots)
        self.assertEqual(made, kept)

    def test_names_stay_text(self) -> None:
        name = '=a,"</title><script>&\n\x1b\\'
        drawing = {"curves": [ARCH | {"id": name}, LEVEL]}
        self.assertEqual(self.hits(drawing, "--plot", "plot.svg")[0]["shape_a"], name)
        self.assertIn(name.replace("\x1b", "\ufffd"),
                      ElementTree.parse(self.folder / "plot.svg").getroot().itertext())
        self.assertEqual(self.rows("intersect", drawing)[0]["shape_a"], "'" + name)
        self.assertNotIn("\x1b", self.text("intersect", drawing))


if __name__ == "__main__":
    unittest.main()
