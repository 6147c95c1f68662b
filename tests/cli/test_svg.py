#!/usr/bin/env python3
"""What an SVG document draws, by the specification."""

import math
import unittest
from typing import Any

from command import CommandTest, svg

LINE = '<line id="l" x1="1" y1="2" x2="3" y2="2"/>'


class Svg(CommandTest):
    def shapes(self, document: str) -> dict[str, Any]:
        lines = self.lines("flatten", "-", "--tolerance", 1e-3, given=document)
        return {line["shape"]: line["points"] for line in lines}

    def check(self, body: str, points: list[list[float]]) -> None:
        with self.subTest(body):
            shapes = self.shapes(svg(body, 'viewBox="5 5 200 100"'))
            self.assert_near(list(shapes.values()), [points])

    def drawn(self, body: str) -> list[str]:
        return list(self.shapes(svg(body)))

    def test_straight_shapes(self) -> None:
        self.check('<polyline points=" 0,0 1-1.5.5e1 2 "/>', [[0, 0], [1, -1.5], [5, 2]])
        self.check('<polygon points="0 0 1 0 1 1"/>', [[0, 0], [1, 0], [1, 1], [0, 0]])
        self.check('<rect x="1" width="2" height="3" rx="1" ry="0"/>',
                   [[1, 0], [3, 0], [3, 3], [1, 3], [1, 0]])

    def test_round_shapes_lie_on_their_ellipse(self) -> None:
        for body, rx, ry in [('<circle cx="4" cy="2" r="3"/>', 3, 3),
                             ('<ellipse cx="4" cy="2" rx="3" ry="1"/>', 3, 1),
                             ('<ellipse cx="4" cy="2" rx="auto" ry="5"/>', 5, 5),
                             ('<rect width="8" height="4" ry="9"/>', 4, 2)]:
            (points,) = self.shapes(svg(body)).values()
            self.assert_near([math.hypot((x - 4) / rx, (y - 2) / ry) for x, y in points],
                             [1] * len(points))
            self.assert_near([min(p[0] for p in points), max(p[1] for p in points)],
                             [4 - rx, 2 + ry])

    def test_units(self) -> None:
        self.check('<line x1="1in" y1="25.4mm" x2="3pt" y2="2PC"/>', [[96, 96], [4, 32]])
        self.check('<line x1="10%" y1="10%" x2="1em" y2=" 1e1px "/>', [[20, 10], [16, 10]])
        self.check('<g font-size="10"><line style="font-size:200%" x2="2em" y2="1ex"/></g>',
                   [[0, 0], [40, 10]])
        circle = self.shapes(svg('<circle r="10%"/>', 'width="10" height="70"'))["circle[0]"]
        self.assert_near(circle[0], [5, 0])

    def test_transforms(self) -> None:
        cases: dict[str, list[list[float]]] = {
            "translate(1)": [[2, 2], [4, 2]],
            "scale(2) , translate(1,1)": [[4, 6], [8, 6]],
            "scale(2 -1)": [[2, -2], [6, -2]],
            "rotate(90)": [[-2, 1], [-2, 3]],
            "rotate(-330 1 2)": [[1, 2], [1 + math.sqrt(3), 3]],
            "rotate(-90 1 2)": [[1, 2], [1, 0]],
            "skewX(45)": [[3, 2], [5, 2]],
            "skewY(135)": [[1, 1], [3, -1]],
            "matrix(1 2 3 4 5 6)": [[12, 16], [14, 20]],
        }
        for transform, points in cases.items():
            self.check(f'<g transform="{transform}"><a>{LINE}</a></g>', points)

    def test_viewports(self) -> None:
        cases: dict[str, list[list[float]]] = {
            "xMidYMid": [[18, 4], [22, 4]],
            "xMaxYMin meet": [[24, 4], [28, 4]],
            "xMinYMax slice": [[15, -2], [25, -2]],
            "none": [[15, 4], [25, 4]],
        }
        for aspect, points in cases.items():
            view = f'viewBox="0,0,4,4" preserveAspectRatio="{aspect}"'
            self.check(f'<svg x="10" width="20" height="8" {view}>{LINE}</svg>', points)
            self.check(f'<symbol id="s" {view}>{LINE}</symbol>'
                       '<use href="#s" x="10" width="20" height="8"/>', points)
        self.check('<svg y="1" width="50%"><line x2="50%"/></svg>', [[0, 1], [50, 1]])

    def test_use(self) -> None:
        self.check(f'<use xlink:href="#%6c" x="1" transform="scale(2)"/><defs>{LINE}</defs>',
                   [[4, 4], [8, 4]])
        self.assertEqual(self.drawn(f'{LINE}<use id="u" href="#l"/><use href="#u"/>'),
                         ["l", "u/l", "use[1]/u/l"])
        self.assertEqual(self.drawn('<use href="other.svg#l"/><use href="#gone"/>'), [])
        self.assertEqual(self.messages.count("target"), 1)

    def test_what_is_not_drawn_is_left_out(self) -> None:
        for start in ["defs", "symbol", "clipPath", "mask", "marker", "pattern", 'g display="none"',
                      'g style="fill:url(a;b); DISPLAY : None" display="inline"',
                      'g visibility="hidden"', 'g transform="scale(0)"', 'svg width="0"',
                      'g xmlns="urn:other"', 'g systemLanguage="fr"']:
            self.assertEqual(self.drawn(f"<{start}>{LINE}</{start.split()[0]}>"), [], start)
        self.assertEqual(self.drawn('<rect width="1"/><circle/><path/><path d="none"/>'), [])
        self.assertEqual(self.drawn('<g visibility="hidden">'
                                    f'<g visibility="visible">{LINE}</g></g>'), ["l"])
        self.assertEqual(self.drawn(f'<switch><foreignObject requiredExtensions="x"/>{LINE}'
                                    '<circle r="1"/></switch>'), ["l"])

    def test_style_sheets_cascade(self) -> None:
        lines = "".join(f'<line id="{name}" x2="1" {more}/>' for name, more in [
            ("a", 'class="x off" display="inline"'), ("b", 'class="off"'),
            ("c", 'class="off" style="display:block"'), ("d", 'style="display:block"'),
            ("e", 'class="off on"'), ("f", "")])
        sheet = ("#b {display: inline} /* line {display: none} */ p, .off {display: none}"
                 ".on {display: inline} line#d {display: none !important}")
        self.assertEqual(self.drawn(f"{lines}<style><![CDATA[{sheet}]]></style>"), list("bcef"))
        self.assertEqual(self.messages, "")
        self.assertEqual(self.drawn(f"<style>g > line {{display: none}}</style><g>{LINE}</g>"), [])

    def test_text_and_images_get_one_warning(self) -> None:
        self.assertEqual(self.drawn(f"<text>a</text><image/><text/>{LINE}"), ["l"])
        self.assertEqual(self.messages.count("warning"), 1)

    def test_prefixes_and_entities(self) -> None:
        document = ('<?xml version="1.0"?><!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "s.dtd" '
                    '[<!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY d "M1 2H3">]>'
                    '<s:svg xmlns:s="&ns;"><s:path id="l" d="&d;"/></s:svg>')
        self.assertEqual(self.shapes(document), self.shapes(f"<svg>{LINE}</svg>"))


if __name__ == "__main__":
    unittest.main()
