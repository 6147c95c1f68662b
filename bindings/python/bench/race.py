"""race.py REFERENCE FONT: times the package beside the C calls and beside skia-pathops."""
import ctypes
import gc
import sys
import time
from typing import Any, Callable

import numpy as np
from fontTools.pens.recordingPen import DecomposingRecordingPen, RecordingPen, replayRecording
from fontTools.ttLib import TTFont

import bzisect

PAIRS = 20000
EPS = 1e-9
ROUNDS = 9


def best_times(*jobs: Callable[[], Any]) -> tuple[list[float], list[Any]]:
    """Each job's least time and its answer. They take turns, so they share any slow spell."""
    answers = [job() for job in jobs]
    times = [float("inf")] * len(jobs)
    for _ in range(ROUNDS):
        for i, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            times[i] = min(times[i], time.perf_counter() - start)
    return times, answers


def race_c(reference: ctypes.CDLL) -> None:
    a, b = np.random.default_rng(1).random((2, PAIRS, 4, 2))
    arguments = (ctypes.c_void_p(a.ctypes.data), ctypes.c_void_p(b.ctypes.data),
                 ctypes.c_size_t(PAIRS), ctypes.c_double(EPS))

    def each(spell: Callable[[Any], Any]) -> Callable[[], int]:
        pairs = [(spell(p), spell(q)) for p, q in zip(a, b)]
        return lambda: sum(len(bzisect.intersect(p, q, EPS)) for p, q in pairs)

    times, hits = best_times(
        lambda: reference.call_each(*arguments), each(lambda p: [tuple(q) for q in p.tolist()]),
        each(np.array), each(bzisect.Curve), lambda: reference.call_batch(*arguments),
        lambda: len(bzisect.intersect_batch(a, b, EPS)))
    if len(set(hits)) > 1:
        sys.exit(f"The calls disagree on the number of hits: {hits}")
    call, *singles, batch, ours = (1e9 * seconds / PAIRS for seconds in times)
    print(f"ns a pair of cubics, of {PAIRS}\n  C call          {call:7.0f}")
    for name, ns in zip(("lists", "arrays", "Curves"), singles):
        print(f"  on {name:12} {ns:7.0f}   {ns - call:.0f} more")
    print(f"  C batch         {batch:7.0f}")
    print(f"  intersect_batch {ours:7.0f}   {ours / batch:.2f} times")


def race_pathops(file: str) -> None:
    try:
        import pathops
    except ImportError:
        print("skia-pathops is not installed, so it is left out.")
        return
    glyph_set = TTFont(file).getGlyphSet()
    glyphs = []
    for name in glyph_set.keys():
        recording = DecomposingRecordingPen(glyph_set)
        glyph_set[name].draw(recording)
        glyphs.append(recording.value)

    def ours() -> None:
        for calls in glyphs:
            path = bzisect.Path()
            replayRecording(calls, path)
            path.remove_overlaps(clockwise=True).draw(RecordingPen())

    def theirs() -> int:
        failures = 0
        for calls in glyphs:
            path = pathops.Path()
            replayRecording(calls, path.getPen())
            try:
                path.simplify(clockwise=True)
            except pathops.PathOpsError:
                failures += 1
            path.draw(RecordingPen())
        return failures

    times, answers = best_times(ours, theirs)
    mine, other = (1e6 * seconds / len(glyphs) for seconds in times)
    print(f"µs a glyph from pen to pen, overlaps removed, of {len(glyphs)}\n"
          f"  bzisect         {mine:7.1f}   {other / mine:.1f} times as fast\n"
          f"  skia-pathops    {other:7.1f}   failed on {answers[1]}")


if __name__ == "__main__":
    gc.disable()
    race_c(ctypes.CDLL(sys.argv[1]))
    race_pathops(sys.argv[2])
