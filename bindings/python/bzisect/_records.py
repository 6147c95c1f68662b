"""The answers' types, and how the library's records lie in memory."""
from __future__ import annotations

import functools
import struct
from typing import TYPE_CHECKING, Any, NamedTuple, Sequence, Union

from . import _native

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Array = NDArray[Any]
else:
    Array = Any  # NumPy is needed only for batches

Point = tuple[float, ...]
Numbers = Union[Sequence[float], Array]
Points = Union[Sequence[Numbers], Array]


class Hit(_native.HitRecord):
    """One connected region of parameters (s, t) at which A and B are within eps."""

    __slots__ = ()

    def __repr__(self) -> str:
        names = ["kind", "s", "t", "point", "crosses"]
        names += ["s_end", "t_end", "opposed"] if self.kind == "overlap" else []
        names += [name for name in _COUNTS if getattr(self, name)]
        return "Hit(" + ", ".join(f"{name}={getattr(self, name)!r}" for name in names) + ")"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Hit) and repr(self) == repr(other)

    def __hash__(self) -> int:
        return hash((self.s, self.t))


_COUNTS = ("direction", "segment_a", "segment_b", "segment_a_end", "segment_b_end", "path_a",
           "path_b")


class SurfaceHit(NamedTuple):
    """One connected set of s at which a curve is within eps of a surface."""

    s: float
    u: float
    v: float
    s_end: float
    u_end: float
    v_end: float
    point: Point
    kind: str
    crosses: bool
    direction: int
    segment: int
    segment_end: int


class Nearest(NamedTuple):
    """Where A comes nearest to B: `point` is A's at s, and `point_b` is B's at t."""

    distance: float
    s: float
    t: float
    point: Point
    point_b: Point
    segment_a: int
    segment_b: int
    path_a: int
    path_b: int


class Foot(NamedTuple):
    """The point of a surface that is nearest to another."""

    distance: float
    u: float
    v: float
    point: Point


class Enclosure(NamedTuple):
    """How a point lies in a path: `on` its outline to within eps, `inside` by its fill rule."""

    winding: int
    on: bool
    inside: bool


class Polyline(NamedTuple):
    """A flattened subpath. If it is closed, the last point repeats the first."""

    points: list[Point]
    closed: bool


_NEAREST, _FOOT, _ENCLOSURE = map(struct.Struct, ("=9d4I8x", "=6d8x", "=i??2x"))


def as_nearest(records: bytearray, dim: int) -> list[Nearest]:
    return [Nearest(r[0], r[1], r[2], r[3:3 + dim], r[6:6 + dim], r[9], r[10], r[11], r[12])
            for r in _NEAREST.iter_unpack(records)]


def as_foot(record: bytearray) -> Foot:
    r = _FOOT.unpack(record)
    return Foot(r[0], r[1], r[2], r[3:])


def as_enclosure(record: bytearray) -> Enclosure:
    return Enclosure(*_ENCLOSURE.unpack(record))


# For NumPy: a record's size, and its fields' names, types and offsets. POINT is dim numbers.
POINT = "point"
_HIT = [("pair", "i8", 0), ("s", "f8", 8), ("s_end", "f8", 32), ("point", POINT, 56),
        ("kind", "U11", 80), ("crosses", "?", 124), ("direction", "i1", 126)]
_LAYOUTS = {
    "hit": (128, _HIT + [("t", "f8", 16), ("t_end", "f8", 40), ("opposed", "?", 125)]),
    "surface hit": (128, _HIT + [("u", "f8", 16), ("v", "f8", 24), ("u_end", "f8", 40),
                                 ("v_end", "f8", 48)]),
    "nearest": (_NEAREST.size, [("distance", "f8", 0), ("s", "f8", 8), ("point", POINT, 24),
                                ("segment_a", "u4", 72), ("path_a", "u4", 80)]),
    "foot": (_FOOT.size, [("distance", "f8", 0), ("u", "f8", 8), ("v", "f8", 16),
                          ("point", POINT, 24)]),
    "enclosure": (_ENCLOSURE.size, [("winding", "i4", 0), ("on", "?", 4), ("inside", "?", 5)]),
}


@functools.cache
def _dtype(layout: str, dim: int) -> Any:
    import numpy

    size, fields = _LAYOUTS[layout]
    names, formats, offsets = zip(*sorted(fields, key=lambda field: field[2]))
    return numpy.dtype({"names": names, "offsets": offsets, "itemsize": size,
                        "formats": [f"({dim},)f8" if f == POINT else f for f in formats]})


def as_array(records: Any, layout: str, dim: int) -> Array:
    """View records as a structured array, without a copy."""
    import numpy

    return numpy.frombuffer(records, _dtype(layout, dim))


def as_doubles(numbers: Any, axes: int) -> Array:
    """Lay numbers out as the library reads them. One item alone becomes an array of one."""
    import numpy

    array = numpy.ascontiguousarray(numbers, dtype=float)
    if array.size == 0 and array.ndim < axes:
        return array.reshape((0,) + (2,) * (axes - 1))
    if array.ndim not in (axes, axes - 1):
        raise _native.Error(f"expected an array of {axes} axes, not of shape {array.shape}")
    return array if array.ndim == axes else array[None]
