#!/usr/bin/python3
"""Write the small fonts in data/fonts again. Needs fontTools.

many.ttf has 400 triangles, each one unit wider than the last. The others have the same
glyphs, on an em of 1000 units:

    I     a stem from x = 100 to 200, or to 301 at wght=900
    plus  two bars that overlap, so that their outlines cross 4 times
    o     a ring of curves
    T     kerned so tightly before another T that their bars overlap
    uni00CF  the I, and two components that are moved and scaled copies of it
"""

# fontTools has no type hints.
# mypy: disable-error-code=import

from pathlib import Path
from typing import Any

from fontTools import designspaceLib, varLib
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection

FOLDER = Path(__file__).resolve().parents[2] / "data" / "fonts"
LETTERS = {" ": "space", "I": "I", "+": "plus", "o": "o", "T": "T", "Ï": "uni00CF"}
NAMES = [".notdef", *LETTERS.values()]


def polygon(pen: Any, *points: tuple[int, int]) -> None:
    pen.moveTo(points[0])
    for point in points[1:]:
        pen.lineTo(point)
    pen.closePath()


def box(pen: Any, left: int, bottom: int, right: int, top: int) -> None:
    polygon(pen, (left, bottom), (left, top), (right, top), (right, bottom))


def ring(pen: Any, x: int, y: int, cubic: bool) -> None:
    corners = [(300 + a * x, 250 + b * y) for a, b in [(-1, 1), (1, 1), (1, -1), (-1, -1)]]
    sides = [(300, 250 + y), (300 + x, 250), (300, 250 - y), (300 - x, 250)]
    pen.moveTo(sides[-1])
    for corner, side in zip(corners, sides):
        if cubic:
            pen.curveTo(corner, corner, side)
        else:
            pen.qCurveTo(corner, side)
    pen.closePath()


def draw(pen: Any, name: str, stem: int, cubic: bool) -> Any:
    if name in (".notdef", "I"):
        box(pen, 100, 0, 100 + stem, 700)
    elif name == "plus":
        box(pen, 100, 300, 500, 400)
        box(pen, 250, 150, 350, 550)
    elif name == "o":
        ring(pen, 200, 250, cubic)
        ring(pen, -120, 170, cubic)
    elif name == "T":
        polygon(pen, (100, 600), (100, 700), (500, 700), (500, 600), (350, 600), (350, 0),
                (250, 0), (250, 600))
    elif name == "uni00CF":
        pen.addComponent("I", (1, 0, 0, 1, 0, 0))
        for x in (50, 150):
            pen.addComponent("I", (0.5, 0, 0, 0.125, x, 750))
    return pen


class Glyph:
    """What a pen needs to resolve a component."""

    def __init__(self, name: str, stem: int):
        self.draw = lambda pen: draw(pen, name, stem, True)


def master(stem: int, cubic: bool) -> Any:
    font = FontBuilder(1000, isTTF=not cubic)
    font.updateHead(created=0, modified=0)
    font.font.recalcTimestamp = False
    font.setupGlyphOrder(NAMES)
    font.setupCharacterMap({ord(letter): name for letter, name in LETTERS.items()})
    glyphs = {name: Glyph(name, stem) for name in NAMES}
    if cubic:
        pens = {name: draw(T2CharStringPen(600, glyphs), name, stem, True) for name in NAMES}
        font.setupCFF("Sample", {}, {n: p.getCharString(optimize=False) for n, p in pens.items()},
                      {})
    else:
        font.setupGlyf({n: draw(TTGlyphPen(glyphs), n, stem, False).glyph() for n in NAMES})
    font.setupHorizontalMetrics({name: (600, 100) for name in NAMES})
    font.setupHorizontalHeader(ascent=900, descent=-100)
    font.setupNameTable({"familyName": "Sample", "styleName": "Regular"})
    font.setupOS2()
    font.setupPost()
    font.addOpenTypeFeatures("feature kern { pos T T -250; } kern;")
    return font.font


def variable(cubic: bool) -> Any:
    space = designspaceLib.DesignSpaceDocument()
    space.addAxisDescriptor(name="Weight", tag="wght", minimum=400, default=400, maximum=900)
    for weight, stem in (400, 100), (900, 201):
        space.addSourceDescriptor(font=master(stem, cubic), location={"Weight": weight})
    return varLib.build(space)[0]


def many() -> Any:
    font = FontBuilder(1000)
    font.updateHead(created=0, modified=0)
    font.font.recalcTimestamp = False
    pens = {f"g{i}": TTGlyphPen(None) for i in range(400)}
    for width, pen in enumerate(pens.values(), 1):
        polygon(pen, (0, 0), (0, 100), (width, 0))
    font.setupGlyphOrder(list(pens))
    font.setupGlyf({name: pen.glyph() for name, pen in pens.items()})
    font.setupHorizontalMetrics({name: (600, 0) for name in pens})
    font.setupHorizontalHeader()
    return font.font


if __name__ == "__main__":
    many().save(FOLDER / "many.ttf")
    variable(False).save(FOLDER / "variable.ttf")
    variable(True).save(FOLDER / "variable.otf")
    collection = TTCollection()
    collection.fonts = [master(100, False), master(201, True)]
    collection.save(FOLDER / "collection.ttc")
