"""Reading, asking, cutting and combining paths."""
import copy
import math
import pathlib
import pickle
import unittest
from xml.etree import ElementTree

import numpy as np

import bzisect
from bzisect import Index, Path, Ray

DATA = pathlib.Path(__file__).parents[3] / "data"
SQUARE = "M0 0 H2 V2 H0 Z"
CIRCLE = "M1 0 A1 1 0 1 1 -1 0 A1 1 0 1 1 1 0 Z"


class Reading(unittest.TestCase):
    def test_measures(self):
        circle = Path(CIRCLE)
        np.testing.assert_allclose((circle.area, circle.length), (math.pi, 2 * math.pi))
        np.testing.assert_allclose(circle.box, ((-1, -1), (1, 1)))
        self.assertAlmostEqual(circle.reversed().area, -math.pi)
        self.assertEqual([s.kind for s in circle.segments()], ["arc", "arc"])
        square = Path(SQUARE)
        self.assertEqual(square.at_lengths([1, 3]), [(0, 0.5), (1, 0.5)])
        self.assertEqual((square.evaluate(1, 0.5), square.evaluate(1, 0.5, 1)), ((2, 1), (0, 2)))
        self.assertEqual((square.length_to(1, 0.5), square.between((3, 0.5), (0, 0.5)).length),
                         (3, 2))
        self.assertEqual(square.transformed((1, 0, 2, 1, 5, 0)).box, ((5, 0), (11, 2)))

    def test_an_empty_path(self):
        empty = Path()
        self.assertEqual((bool(empty), empty.box, empty.area, empty.subpaths(), (0, 0) in empty),
                         (False, None, 0, [], False))

    def test_splines(self):
        nurbs = Path.nurbs(1, [(0, 0), (1, 1), (2, 0)], [0, 0, 5, 10, 10])
        self.assertEqual([hit.s for hit in bzisect.intersect(nurbs, "M0 .5 H2")], [2.5, 7.5])
        diamond = Path.limit_curve("four-point", [(1, 0), (0, 1), (-1, 0), (0, -1)], closed=True)
        self.assertEqual(diamond.evaluate(0, 0.5), (0.625, 0.625))
        mask = bzisect.Scheme([(0.75, 0.25), (0.25, 0.75)])
        self.assertEqual(Path.limit_curve(mask, [(0, 0), (2, 2), (4, 0)]).box, ((1, 1), (3, 1.5)))

    def test_a_copy_changes_alone(self):
        path = Path("M0 0 H1")
        for other in (path.copy(), copy.deepcopy(path), Path(path)):
            other.lineTo((1, 1))
            self.assertEqual((path.length, other.length), (1, 2))

    def test_pickling_keeps_the_shape_and_the_rule(self):
        path = pickle.loads(pickle.dumps(Path(CIRCLE + SQUARE, fill="evenodd")))
        self.assertEqual(path.fill, "evenodd")
        self.assertAlmostEqual(path.area, math.pi + 4, 14)

    def test_a_notebook_gets_a_picture(self):
        root = ElementTree.fromstring(Path(SQUARE)._repr_svg_())
        self.assertEqual(root.get("width"), root.get("height"))
        self.assertEqual(root[0].get("d").count(","), 5)
        self.assertIsNone(Path()._repr_svg_())


class Queries(unittest.TestCase):
    def test_nearest_points(self):
        found = bzisect.nearest(SQUARE, (3, 0.5))
        self.assertEqual((found.distance, found.segment_a, found.s), (1, 1, 0.25))
        points = np.random.default_rng(1).normal(size=(100, 2))
        np.testing.assert_allclose(bzisect.nearest_batch(CIRCLE, points)["distance"],
                                   abs(np.hypot(*points.T) - 1), atol=1e-14)
        np.testing.assert_allclose(bzisect.distance(CIRCLE, "M3 -1 V1").point_b, (3, 0), atol=1e-7)

    def test_winding_follows_the_fill_rule(self):
        twice = Path(SQUARE * 2, fill="evenodd")
        found = bzisect.winding_batch(twice, [(1, 1), (3, 1), (2, 1)], 1e-9)
        self.assertEqual((found["winding"][:2].tolist(), found["on"].tolist()),
                         ([2, 0], [False, False, True]))
        self.assertNotIn((1, 1), twice)
        self.assertIn((1, 1), Path(twice, fill="nonzero"))

    def test_an_index(self):
        index = Index([Path(SQUARE).transformed((1, 0, 0, 1, x, 0)) for x in (0, 2.5, 9)])
        self.assertEqual(index.first_hit(Ray((20, 1), (-1, 0))).point, (11, 1))
        self.assertIsNone(index.first_hit(Ray((20, 1), (1, 0))))
        self.assertEqual([hit.path_a for hit in index.intersect("M1 1 H3")], [0, 1])
        self.assertEqual(bzisect.nearest(index, (8, 1)).path_a, 2)
        self.assertEqual([(p.path_a, p.path_b, p.distance) for p in index.close_pairs(1)],
                         [(0, 1, 0.5)])


class Operations(unittest.TestCase):
    def test_operators(self):
        a, b, quarter = Path(SQUARE), Path(CIRCLE), math.pi / 4
        np.testing.assert_allclose([(a | b).area, (a & b).area, (a - b).area, (a ^ b).area],
                                   [4 + 3 * quarter, quarter, 4 - quarter, 4 + 2 * quarter])
        self.assertIn("A", (a & b).to_svg())
        with self.assertRaises(TypeError):
            a | 3

    def test_direction_many_shapes_and_clipping(self):
        self.assertEqual(Path(SQUARE * 2).remove_overlaps(clockwise=True).area, -4)
        self.assertEqual(bzisect.union([f"M{x} 0 h2 v1 h-2 Z" for x in range(9)]).area, 10)
        self.assertEqual(bzisect.clip("M-2 1 H6", SQUARE, inside=False).length, 6)
        with self.assertRaisesRegex(bzisect.Error, "use one of union"):
            bzisect.combine("sum", SQUARE, CIRCLE)

    def test_splitting_either_side(self):
        line = "M-1 1 H4"
        hits = bzisect.intersect(SQUARE, line)
        self.assertEqual([part.length for part in bzisect.split(SQUARE, hits)], [4, 4])
        np.testing.assert_allclose([part.length for part in bzisect.split(line, hits, "b")],
                                   [1, 2, 2])
        whole, = bzisect.split(SQUARE, [])
        self.assertTrue(whole.segments()[0].closed)

    def test_chords_stay_within_the_tolerance(self):
        (points, closed), = bzisect.flatten(CIRCLE, 1e-3, fewest=True)
        middles = (np.array(points[1:]) + points[:-1]) / 2
        self.assertTrue(closed)
        self.assertTrue(5e-4 < (1 - np.hypot(*middles.T)).max() <= 1e-3)


class Files(unittest.TestCase):
    def test_a_drawing_is_a_list_of_named_paths(self):
        drawing = bzisect.load(DATA / "demo.svg")
        self.assertIs(drawing[drawing.names[1]], drawing[1])
        self.assertEqual({hit.kind for hit in bzisect.intersect(drawing, eps=1e-6)},
                         {"transversal", "tangent", "overlap"})

    def test_json_holds_other_operands_too(self):
        self.assertEqual(bzisect.loads('{"ray": {"from": [0, 1], "direction": [2, 0]}}')[0],
                         Ray((0, 1), (2, 0)))
        self.assertEqual(bzisect.loads('{"point": [1, 2]}')[0], (1, 2))
        patch, = bzisect.loads('{"points": [[[0,0,0], [1,0,0]], [[0,1,0], [1,1,1]]]}')
        self.assertEqual(patch.evaluate(1, 1), (1, 1, 1))

    def test_options_warnings_and_errors(self):
        svg = '<svg><text>x</text><path d="M0 0 H1" fill="none"/></svg>'
        with self.assertWarnsRegex(bzisect.ReadWarning, "text"):
            self.assertEqual([len(bzisect.loads(svg, painted=p)) for p in (False, True)], [1, 0])
        with self.assertRaisesRegex(bzisect.Error, "line 2"):
            bzisect.loads("<svg>\n<g></svg>")
        with self.assertRaisesRegex(bzisect.Error, "colour"):
            bzisect.loads(svg, colour="red")
        with self.assertRaises(FileNotFoundError):
            bzisect.load(DATA / "missing.svg")


if __name__ == "__main__":
    unittest.main()
