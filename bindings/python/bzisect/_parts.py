"""A curve or path in parts: cut at hits, or as chords."""
from __future__ import annotations

from typing import Iterable, Union, cast

from . import _native
from ._path import Path, PathLike, Place, as_path, number_of
from ._records import Hit, Polyline, SurfaceHit

Cut = Union[Hit, SurfaceHit, Place, float]


def _places(cut: Cut, side: str) -> list[Place]:
    if isinstance(cut, SurfaceHit):
        return [(cut.segment, cut.s), (cut.segment_end, cut.s_end)]
    if not isinstance(cut, Hit):
        return [cast(Place, tuple(cut) if isinstance(cut, (tuple, list)) else (0, cut))]
    on_a = [(cut.segment_a, cut.s), (cut.segment_a_end, cut.s_end)]
    on_b = [(cut.segment_b, cut.t), (cut.segment_b_end, cut.t_end)]
    return on_a * (side != "b") + on_b * (side != "a")


def split(shape: PathLike, cuts: Iterable[Cut], side: str = "a") -> list[Path]:
    """The parts between cuts, in order.

    A cut is a hit, a (segment, parameter), or a parameter of the first segment. `side` says which
    operand of the hits the shape was: "a", "b", or "both" for its hits with itself.

    >>> split("M0 0 H4", [0.25])
    [Path('M0 0L1 0'), Path('M1 0L4 0')]
    """
    number_of(side, ("a", "b", "both"), "side")
    path = as_path(shape)
    places = tuple(place for cut in cuts for place in _places(cut, side))
    return path._like(_native.split(path._handle, places)).subpaths()


def flatten(shape: PathLike, tolerance: float, *, fewest: bool = False) -> list[Polyline]:
    """Chords within the tolerance, a polyline for each subpath. The `fewest` take longer to find.

    >>> flatten([(0, 0), (1, 2), (2, 0)], 0.3)
    [Polyline(points=[(0.0, 0.0), (1.0, 1.0), (2.0, 0.0)], closed=False)]
    """
    return [Polyline(*line) for line in _native.flatten(as_path(shape)._handle, tolerance, fewest)]
