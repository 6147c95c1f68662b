#!/usr/bin/env python3
"""Bad input, and input past a limit, gets its cause and its place."""

import unittest

from command import ARCH, SQUARE, CommandTest, svg


def doublings(body: str, count: int) -> str:
    levels = "".join(f'<g id="g{i + 1}"><use href="#g{i}"/><use href="#g{i}"/></g>'
                     for i in range(count))
    return svg(f'<defs><g id="g0">{body}</g>{levels}</defs><use href="#g{count}"/>')


class Refusals(CommandTest):
    def check(self, cases: dict[str, str]) -> None:
        for cause, text in cases.items():
            (self.folder / "input").write_text(text)
            self.refused("^bzisect: input: .*" + cause, "flatten", "input")

    def test_bad_curves(self) -> None:
        cases: dict[str, object] = {
            r"curves\[1\]: points\[1\]: item 0 must be a number":
                {"curves": [ARCH, {"points": [[0, 0], ["1", 1]]}]},
            "3 coordinates, but the first point has 2": {"points": [[0, 0], [1, 1, 1]]},
            "at least 2 points": {"points": [[0, 0]]},
            "2 weights for 3 points": ARCH | {"weights": [1, 1]},
            "weight": ARCH | {"weights": [1, -1, 1]},
            "degree": {"points": [[i, i] for i in range(40)]},
            'is "weights" meant': ARCH | {"Weight": [1, 2, 1]},
            'a NURBS needs "knots"': ARCH | {"degree": 1},
            "knot": ARCH | {"degree": 2, "knots": [0, 0, 1, 0, 1, 1]},
            "does not go with": SQUARE | {"weights": [1, 1, 1, 1]},
            "sum": ARCH | {"mask": [[1, 1], [0.5, 0.5]]},
            "ragged": SQUARE | {"points": [[[0, 0], [1, 0]], [[0, 1]]]},
        }
        for cause, curve in cases.items():
            self.refused("operand A: .*" + cause, "flatten", curve)

    def test_bad_syntax(self) -> None:
        self.check({
            "line 2, column .*bad JSON": '{"points":\n[[0,0],]}',
            "duplicate": '{"path": "M0 0", "path": "M1 1"}',
            "offset 7": "M0 0 L1",
            "line 3, column .*mismatched tag": "\n<svg>\n<g></svg>",
            "ends inside an element": "<svg><g>",
            "root element is <html>": "<html/>",
            'line 2: <path id="p">: path data, offset': svg('\n<path id="p" d="M0 0 X"/>'),
            "<g>: transform: offset 9": svg('<g transform="scale(1) rotate(1 2)"/>'),
            '"1,5" is not a length': svg('<circle r="1,5"/>'),
            "r must not be negative": svg('<circle r="-1"/>'),
            'points: offset 4: "x" is not a number': svg('<polyline points="0 0 x"/>'),
            "odd count": svg('<polygon points="0 0 1"/>'),
            "viewBox": svg("", 'viewBox="0 0 1"'),
            "finite|NaN|too large": svg('<line x2="1e300" transform="scale(1e300)"/>'),
            "refers to itself": svg('<use id="u" href="#u"/>'),
            "cycle": svg('<g id="g"><use href="#u"/></g><defs><use id="u" href="#g"/></defs>'),
        })

    def test_an_external_entity_is_not_read(self) -> None:
        (self.folder / "part").write_text('<line x2="1"/>')
        self.check({"never read": '<!DOCTYPE svg [<!ENTITY e SYSTEM "part">]>' + svg("&e;")})

    def test_limits(self) -> None:
        def entities(count: int, copies: int) -> str:
            chain = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * copies}">' for i in range(count))
            return f'<!DOCTYPE svg [<!ENTITY e0 "{"x" * 99}">{chain}]>' + svg(f"&e{count};")

        chain = "".join(f'<use id="u{i}" href="#u{i + 1}"/>' for i in range(2000))
        self.check({
            "elements are nested deeper": svg("<g>" * 2000),
            "<use> are nested deeper": svg(chain),
            "<use> expands .* elements": doublings("", 80),
            "<use> expands .* MB": doublings(f'<g transform="{" " * 10**6}"/>', 10),
            "<g id=.* segments": doublings(f'<path d="M0 0{"h1" * 10**4}"/>', 10),
            "4000000 segments": "M0 0" + "h1" * 4_000_001,
            "of 4000000 segments": svg(f'<path d="M0 0{"h1" * 4_000_001}"/><unparsed'),
            "namespace is longer": svg("", f'xmlns:a="{"x" * 1001}"'),
            "entities expand": entities(12, 10),
            "entities refer to others": entities(2000, 1),
            "different XML names": svg("<g " + "".join(f'a{i}="" ' for i in range(40000)) + "/>"),
            "limit of 2000000 elements": svg("<g/>" * 2_000_000),
            "rules": svg(f'<style>{"g," * 200_001}g{{display:none}}</style>'),
            "depth": "[" * 3000,
            "values": "[" + "0," * 12_000_001,
            '"curves" is nested': '{"curves":[' * 20 + "]}" * 20,
        })

    def test_entities_may_expand_up_to_their_limit(self) -> None:
        start = f'<!DOCTYPE svg [<!ENTITY e "{"x" * 2**10}">]>'
        self.assertEqual(self.lines("flatten", "-", given=start + svg("&e;" * 15 * 2**10)), [])
        self.check({"entities expand": start + svg("&e;" * 17 * 2**10)})

    def test_a_huge_file(self) -> None:
        with open(self.folder / "huge", "wb") as file:
            file.truncate(129 << 20)
        self.refused("limit of 128 MB", "flatten", "huge")


if __name__ == "__main__":
    unittest.main()
