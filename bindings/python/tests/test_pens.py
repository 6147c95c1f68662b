"""The fontTools pen protocol, both ways, and the example that stands on it."""
import os
import pathlib
import subprocess
import sys
import tempfile
import unittest

import numpy as np
from fontTools import subset
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.recordingPen import RecordingPen, replayRecording
from fontTools.ttLib import TTFont

import bzisect
from bzisect import Path

EXAMPLE = pathlib.Path(__file__).parents[3] / "examples/remove_overlaps.py"
FONT = os.environ.get("BZI_VARIABLE_FONT", "/usr/share/fonts/truetype/inter-vf/Inter.var.ttf")
TEXT = "ABHQRXYafkxy48&#@$¥ØÇđŁ"


def replayed(calls, pen):
    replayRecording(calls, pen)
    return pen


def recorded(path):
    pen = RecordingPen()
    path.draw(pen)
    return pen.value


class Pens(unittest.TestCase):
    def test_calls_come_back_as_they_went_in(self):
        calls = [("moveTo", ((0, 0),)), ("lineTo", ((4, 0),)),
                 ("qCurveTo", ((6, 0), (6, 4), (5, 7), (3, 7))),
                 ("curveTo", ((2, 7), (1, 6), (1, 5))), ("closePath", ()),
                 ("moveTo", ((9, 9),)), ("qCurveTo", ((9, 8), (8, 8))), ("endPath", ())]
        self.assertEqual(recorded(replayed(calls, Path())), calls)

    def test_unusual_calls_mean_what_they_do_to_fonttools(self):
        points = ((1, 4), (3, 5), (6, 3), (8, 6), (9, 1), (5, -2))
        start, close = ("moveTo", ((0, 0),)), ("closePath", ())
        cases = [[("qCurveTo", (*points, None)), close]]
        cases += [[start, (verb, points[:count]), ("lineTo", ((2, -3),)), close]
                  for verb in ("curveTo", "qCurveTo") for count in range(1, 7)]
        for calls in cases:
            with self.subTest(calls):
                self.assertAlmostEqual(replayed(calls, Path()).area,
                                       replayed(calls, AreaPen()).value)

    def test_components_are_drawn_in(self):
        glyphs = {"square": Path("M0 0 H1 V1 H0 Z")}
        path = Path(glyph_set=glyphs)
        path.addComponent("square", (2, 0, 0, 3, 10, 0))
        self.assertEqual(path.box, ((10, 0), (12, 3)))
        with self.assertRaisesRegex(bzisect.Error, "glyph_set"):
            Path().addComponent("square", (1, 0, 0, 1, 0, 0))

    def test_other_curves_are_drawn_within_the_tolerance(self):
        for path in (Path("M1 0 A1 1 0 1 1 -1 0 A1 1 0 1 1 1 0 Z"),
                     Path.limit_curve("four-point", [(1, 0), (0, 1), (-1, 0)], closed=True)):
            pen = AreaPen()
            path.draw(pen, 1e-5)
            self.assertAlmostEqual(pen.value, path.area, delta=1e-5 * path.length)

    def test_a_path_may_draw_into_itself(self):
        path = Path("M0 0 H1 V1 H0 Z")
        path.draw(path)
        self.assertEqual(path.area, 2)

    def test_a_pens_error_comes_through(self):
        with self.assertRaises(NotImplementedError):
            Path("M0 0 H1").draw(AreaPen())  # it refuses open contours


def outlines(file, **variation):
    return bzisect.load(file, variation=variation)


@unittest.skipUnless(os.path.exists(FONT), "set BZI_VARIABLE_FONT to a variable TrueType font")
class Example(unittest.TestCase):
    def test_the_saved_glyphs_have_the_same_ink_and_no_overlaps(self):
        with tempfile.TemporaryDirectory() as folder:
            small, saved = f"{folder}/small.ttf", f"{folder}/saved.ttf"
            subset.main([FONT, f"--text={TEXT}", "--glyph-names", "--layout-features=",
                         f"--output-file={small}"])
            subprocess.run([sys.executable, EXAMPLE, small, saved, "wght=700"], check=True)
            before, after = outlines(small, wght=700), outlines(saved)
            self.assertNotIn("fvar", TTFont(saved))
        overlapping = 0
        for name in before.names:
            old, new = before[name], after[name]
            if not old:
                continue
            with self.subTest(name):
                points = np.random.default_rng(1).uniform(*old.box, (4000, 2))
                # Saving rounds each point, and a component's offset, to a unit.
                was, now = (bzisect.winding_batch(path, points, 2) for path in (old, new))
                clear = ~was["on"]
                np.testing.assert_array_equal(now["winding"][clear], -1 * was["inside"][clear])
                self.assertFalse([hit for hit in bzisect.intersect(new) if hit.crosses])
                overlapping += abs(was["winding"]).max() > 1
        self.assertGreater(overlapping, 5)


if __name__ == "__main__":
    unittest.main()
