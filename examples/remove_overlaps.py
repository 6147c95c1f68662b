"""Save an instance of a variable TrueType font with its overlaps removed.

    python3 remove_overlaps.py Inter.var.ttf Inter-Bold.ttf wght=700
"""
import sys

from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import OverlapMode, instantiateVariableFont

import bzisect


def remove_overlaps(font: TTFont) -> int:
    """Redraw each glyph whose outline changes, and return how many there were."""
    glyph_set = font.getGlyphSet()
    redrawn = {}
    for name in font.getGlyphOrder():
        path = bzisect.Path(glyph_set=glyph_set)
        glyph_set[name].draw(path)
        outline = path.remove_overlaps(clockwise=True)
        if outline.to_svg() != path.to_svg():  # the others keep their components and hints
            pen = TTGlyphPen(None)
            outline.draw(pen)
            redrawn[name] = pen.glyph()
    for name, glyph in redrawn.items():
        font["glyf"][name] = glyph
        glyph.recalcBounds(font["glyf"])
        font["hmtx"][name] = (font["hmtx"][name][0], getattr(glyph, "xMin", 0))
    return len(redrawn)


def main(source: str, target: str, *settings: str) -> None:
    font = TTFont(source)
    location = {axis.axisTag: axis.defaultValue for axis in font["fvar"].axes}
    location.update((tag, float(value)) for tag, value in (s.split("=") for s in settings))
    font = instantiateVariableFont(font, location, overlap=OverlapMode.KEEP_AND_DONT_SET_FLAGS)
    count = remove_overlaps(font)
    font.save(target)
    print(f"Redrew {count} of {len(font.getGlyphOrder())} glyphs in {target}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
