"""Hits of every kind of operand, batches, errors and threads."""
import pickle
import signal
import threading
import time
import unittest

import numpy as np

import bzisect
from bzisect import Curve, Line, Path, Plane, Ray, Surface

ARCH = [(0, 0), (1, 2), (2, 0)]
SADDLE = [[(0, 0, 0), (1, 0, 0)], [(0, 1, 0), (1, 1, 1)]]


def random_curves(seed, count, degree=3, dim=2):
    return np.random.default_rng(seed).random((count, degree + 1, dim))


class Operands(unittest.TestCase):
    def test_every_spelling_of_a_curve_gives_the_same_hits(self):
        expected = bzisect.intersect(ARCH, [(0, 0.75), (2, 0.75)])
        self.assertEqual([round(hit.s, 14) for hit in expected], [0.25, 0.75])
        array = np.array(ARCH, dtype=float)
        for a in (tuple(ARCH), [list(p) for p in ARCH], array, array.astype(int), list(array),
                  array.astype("f4"), np.asfortranarray(array), Curve(ARCH), Path(ARCH), [ARCH],
                  array[None], "M0 0 Q1 2 2 0"):
            for b in ("M0 .75 H2", np.array([(0, 0.75), (2, 0.75)])):
                with self.subTest(a=a, b=b):
                    hits = bzisect.intersect(a, b, 1e-9)
                    np.testing.assert_allclose([(*h.point, h.s, h.t) for h in hits],
                                               [(*h.point, h.s, h.t) for h in expected])

    def test_kinds_are_strings(self):
        kinds = [bzisect.intersect(ARCH, b)[0].kind for b in ("M1 0 V2", "M0 1 H2", ARCH[::-1])]
        self.assertEqual(kinds, ["transversal", "tangent", "overlap"])

    def test_weights_count(self):
        quarter = Curve([(1, 0), (1, 1), (0, 1)], [1, 0.5 ** 0.5, 1])
        hit, = bzisect.intersect(quarter, [(0, 0), (1, 1)])
        np.testing.assert_allclose(hit.point, [0.5 ** 0.5] * 2)

    def test_without_b_a_meets_itself(self):
        hit, = bzisect.intersect([(0, 0), (3, 2), (-1, 2), (2, 0)])
        self.assertAlmostEqual(hit.s + hit.t, 1)
        hit, = bzisect.intersect(["M5 5 H6", "M0 0 L2 2", "M0 3 V2 L2 0"])
        self.assertEqual((hit.path_a, hit.path_b, hit.segment_b), (1, 2, 1))

    def test_lines_rays_and_planes(self):
        self.assertEqual(len(bzisect.intersect(ARCH, Line((1, 0.75), (1, 0)))), 2)
        hit, = bzisect.intersect(ARCH, Ray((1, 0.75), (2, 0)))
        self.assertAlmostEqual(hit.t, 0.25)
        hit, = bzisect.intersect([(0, 0, -1), (4, 0, 3)], Plane((0, 0, 0), (0, 0, 1)))
        self.assertEqual((hit.point, hit.crosses), ((1, 0, 0), True))
        hits = bzisect.intersect(["M0 0 V1", "M9 9 H8", "M2 0 V1"], Line((0, 0.5), (1, 0)))
        self.assertEqual([hit.path_a for hit in hits], [0, 2])

    def test_surfaces(self):
        saddle = Surface(SADDLE)
        for a in ([(0.5, 0.25, -1), (0.5, 0.25, 1)], Ray((0.5, 0.25, 5), (0, 0, -1))):
            hit, = bzisect.intersect(a, saddle)
            np.testing.assert_allclose((hit.u, hit.v, *hit.point), (0.5, 0.25, 0.5, 0.25, 0.125))
        self.assertEqual(bzisect.intersect([(0, 0, 0), (1, 0, 0)], saddle)[0].kind, "overlap")
        nurbs = Surface.nurbs(SADDLE, (1, 1), ([0, 0, 2, 2], [1, 1, 5, 5]))
        self.assertEqual(nurbs.range, ((0, 2), (1, 5)))
        self.assertEqual(nurbs.normal(0, 1), (0, 0, 1))
        net = Surface.limit("four-point", [[(x, y, x * y) for x in range(6)] for y in range(6)])
        self.assertAlmostEqual(bzisect.nearest(net, net.evaluate(2.5, 2.25)).u, 2.5)

    def test_hits_survive_pickling(self):
        hits = bzisect.intersect(ARCH, "M0 .5 H2")
        self.assertEqual(pickle.loads(pickle.dumps(hits)), hits)
        self.assertNotEqual(hits[0], hits[1])


class Batches(unittest.TestCase):
    def test_a_batch_agrees_with_single_calls(self):
        a, b = random_curves(1, 5000), random_curves(2, 5000, 2)
        weights = 0.5 + random_curves(3, 5000)[:, :, 0]
        hits = bzisect.intersect_batch(a, b, 1e-9, weights_a=weights)
        singles = [(i, hit) for i in range(len(a))
                   for hit in bzisect.intersect(Curve(a[i], weights[i]), b[i], 1e-9)]
        self.assertEqual(hits["pair"].tolist(), [i for i, _ in singles])
        for field in ("s", "t", "s_end", "t_end", "point", "crosses", "opposed", "direction"):
            np.testing.assert_allclose(hits[field], [getattr(h, field) for _, h in singles],
                                       atol=1e-9)
        self.assertEqual(hits["kind"].tolist(), [hit.kind for _, hit in singles])

    def test_an_empty_batch_has_no_hits(self):
        self.assertEqual(len(bzisect.intersect_batch(np.zeros((0, 4, 2)), ARCH)), 0)

    def test_batches_on_a_surface(self):
        saddle = Surface(SADDLE)
        hits = bzisect.cast_rays(saddle, [(2, 2, 2), (0.5, 0.25, 1)], (0, 0, -1))
        self.assertEqual(hits["pair"].tolist(), [1])
        np.testing.assert_allclose([hits[k][0] for k in "suv"], (0.875, 0.5, 0.25))
        hits = bzisect.intersect_batch([[(x, 1, -1), (x, 1, 1)] for x in (0.25, 0.5)], saddle)
        np.testing.assert_allclose(hits["point"][:, 2], (0.25, 0.5))

    def test_other_threads_run_meanwhile(self):
        a, b = random_curves(1, 20000, 20), random_curves(2, 20000, 20)
        worker = threading.Thread(target=bzisect.intersect_batch, args=(a, b))
        worker.start()
        turns = 0
        while worker.is_alive():
            turns += 1
            time.sleep(0)
        self.assertGreater(turns, 20)

    def test_ctrl_c_stops_work_that_would_take_hours(self):
        wave = random_curves(1, 1, 32)
        many = np.broadcast_to(wave + 1e-7 * random_curves(2, 1, 32), (200000, 33, 2)).copy()
        previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGALRM, previous)
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        with self.assertRaises(KeyboardInterrupt):
            bzisect.intersect_batch(wave, many)
        self.assertEqual(len(bzisect.intersect(ARCH, "M0 1 H2")), 1)


class Errors(unittest.TestCase):
    def test_bad_input_raises_the_cause(self):
        bad = random_curves(1, 5000)
        bad[4321, 1, 1] = np.nan
        for cause, call in {
            "NaN": lambda: bzisect.intersect([(0, 0), (1, np.nan)], ARCH),
            "3D": lambda: bzisect.intersect([(0, 0, 0), (1, 1, 1)], ARCH),
            "degree": lambda: bzisect.intersect([(0, 0)], ARCH),
            "points of B: one has 3 numbers": lambda: bzisect.intersect(ARCH, [(0, 0), (1, 1, 1)]),
            "eps": lambda: bzisect.intersect(ARCH, ARCH, -1),
            "offset": lambda: bzisect.intersect(ARCH, "M0 0 X"),
            "one weight for each": lambda: Curve(ARCH, [1, 1]),
            "pair 4321": lambda: bzisect.intersect_batch(bad, ARCH),
            "5000 items": lambda: bzisect.intersect_batch(bad, bad[:2]),
            "direction": lambda: bzisect.intersect(ARCH, Ray((0, 0), (0, 0))),
            "two surfaces": lambda: bzisect.intersect(Surface(SADDLE), Surface(SADDLE)),
            "rows: one has 1 points": lambda: Surface([SADDLE[0], SADDLE[1][:1]]),
            "threads": lambda: bzisect.configure(threads=-1),
        }.items():
            with self.subTest(cause), self.assertRaisesRegex(bzisect.Error, cause):
                call()

    def test_a_wrong_type_is_a_type_error(self):
        for a in (3, [1, 2], [(0, "x"), (1, 1)], None, b"M0 0 H1"):
            with self.subTest(a), self.assertRaises(TypeError):
                bzisect.intersect(a, ARCH)

    def test_the_work_limit_can_be_set(self):
        self.addCleanup(bzisect.configure)
        bzisect.configure(work_limit=1)
        with self.assertRaises(bzisect.LimitError):
            bzisect.intersect(random_curves(1, 1, 20)[0])


if __name__ == "__main__":
    unittest.main()
