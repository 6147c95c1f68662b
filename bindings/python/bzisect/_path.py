"""Paths, and what may stand for one."""
from __future__ import annotations

from typing import Any, Iterable, Mapping, NamedTuple, Optional, Sequence, Union

from . import _native, _picture
from ._records import Numbers, Point, Points, as_enclosure
from ._shapes import Curve, Scheme, scheme_handle

Place = tuple[int, float]  # a segment, and a parameter on it
FILLS = ("nonzero", "evenodd")  # in the library's order, as are the next two
OPERATIONS = ("union", "intersection", "difference", "xor")
_KINDS = ("bezier", "arc", "spline", "limit")

# What a pen cannot draw exactly, it draws to within this share of the path's size.
_PEN_TOLERANCE = 1e-6


def number_of(name: str, names: Sequence[str], what: str) -> int:
    if name not in names:
        raise _native.Error(f"there is no {what} {name!r}: use one of {', '.join(names)}")
    return names.index(name)


class Segment(NamedTuple):
    """A segment, read back. A limit curve with no Bézier form has no curves."""

    kind: str
    number: int  # as in a hit
    subpath: int
    closed: bool
    start: float  # the range of its parameter
    end: float
    curves: list[Curve]


class Path(_native.Pen):
    """Any number of open or closed subpaths, in 2D or 3D.

    It starts empty, or from SVG path data, a curve's points, a Curve or a Path. It is a fontTools
    pen, which finds components in `glyph_set`, and it draws itself with one. The operators
    | & - ^ combine what two paths fill.

    >>> (Path("M0 0 H2 V2 H0 Z") - Path("M1 1 H3 V3 H1 Z")).area
    3.0
    """

    __slots__ = ("_fill", "_glyph_set", "_y_down")

    def __init__(self, start: Optional[PathLike] = None, *, fill: Optional[str] = None,
                 dim: int = 2, glyph_set: Optional[Mapping[str, Any]] = None) -> None:
        self._fill, self._glyph_set, self._y_down = 0, glyph_set, False
        if start is None:
            self._handle = _native.make_path(dim)
        elif isinstance(start, str):
            self._handle, self._y_down = _native.make_path(2), True
            self._add_svg(start)
        elif isinstance(start, Path):
            self._handle, self._fill, self._y_down = start._handle, start._fill, start._y_down
        elif isinstance(start, Curve) or hasattr(start, "__len__"):
            self._handle = (start if isinstance(start, Curve) else Curve(start))._handle
        else:
            raise TypeError(f"expected a path, path data or a curve, not {type(start).__name__}")
        if fill is not None:
            self.fill = fill

    def _like(self, handle: object, fill: Optional[int] = None) -> Path:
        """Another path, which is shown the same way up."""
        path = Path.__new__(Path)
        path._handle, path._fill = handle, self._fill if fill is None else fill
        path._glyph_set, path._y_down = None, self._y_down
        return path

    @classmethod
    def nurbs(cls, degree: int, points: Points, knots: Numbers,
              weights: Optional[Numbers] = None, *, closed: bool = False) -> Path:
        """A NURBS, clamped or not, as one segment with its knot parameter."""
        path = cls(dim=len(points[0]) if len(points) else 2)
        path._add_nurbs(degree, points, weights, knots)
        if closed:
            path.closePath()
        return path

    @classmethod
    def limit_curve(cls, scheme: Union[Scheme, str], points: Points, *,
                    closed: bool = False) -> Path:
        """The limit curve of a polygon, as one segment whose parameter is k at point k."""
        path = cls(dim=len(points[0]) if len(points) else 2)
        path._add_limit_curve(scheme_handle(scheme), points, closed)
        return path

    @property
    def fill(self) -> str:
        """The rule for what is inside: "nonzero" or "evenodd"."""
        return FILLS[self._fill]

    @fill.setter
    def fill(self, rule: str) -> None:
        self._fill = number_of(rule, FILLS, "fill rule")

    # ---- Adding, besides the pen's methods in the base class ----

    def append(self, other: PathLike) -> None:
        """Add all of another path. If it starts at the open end, it continues the subpath."""
        self._add_path(as_path(other)._handle)

    def addComponent(self, name: str, transformation: Numbers) -> None:
        """Add a glyph of the `glyph_set`."""
        if self._glyph_set is None:
            raise _native.Error(f"the component {name!r} needs Path(glyph_set=...)")
        part = Path(glyph_set=self._glyph_set)
        self._glyph_set[name].draw(part)
        self.append(part.transformed(transformation))

    def _spline_to(self, points: Points) -> None:
        """A pen's curveTo() with more than two control points is a uniform cubic B-spline."""
        probe = self.copy()
        probe.lineTo(points[0])
        start, spans = probe.segments()[-1].curves[0].points[0], len(points) - 2
        knots = [0] * 3 + list(range(spans + 1)) + [spans] * 3
        self._add_nurbs(3, [start, *points], None, knots)

    # ---- Reading ----

    def draw(self, pen: Any, tolerance: Optional[float] = None) -> None:
        """Draw with a fontTools pen.

        Lines, quadratics and cubics are exact. Other curves become cubics, and limit curves
        chords, within the tolerance: by default a millionth of the path's size.
        """
        if tolerance is None:
            tolerance = _PEN_TOLERANCE * max(_native.extent(self._handle), 0) or 1.0
        if _native.draw(self._handle, pen, tolerance):
            return
        for points, closed in _native.flatten(self._handle, tolerance, True):
            pen.moveTo(points[0])
            for point in points[1:len(points) - closed]:
                pen.lineTo(point)
            pen.closePath() if closed else pen.endPath()

    def to_svg(self, tolerance: float = 0.0) -> str:
        """SVG path data. What it has no command for becomes cubics within the tolerance."""
        return b"".join(_native.write_path(self._handle, False, tolerance)).decode()

    def to_json(self) -> str:
        """JSON that loads() and the bzisect command read."""
        return b"".join(_native.write_path(self._handle, True, 0.0)).decode()

    def segments(self) -> list[Segment]:
        """The segments that draw something."""
        return [Segment(_KINDS[kind], number, subpath, closed, start, end,
                        [Curve(*curve) for curve in curves])
                for kind, number, subpath, closed, start, end, curves
                in _native.segments(self._handle)]

    def evaluate(self, segment: int, t: float, order: int = 0) -> Point:
        """The point at a place, as a hit gives it, or the derivative of that order."""
        return _native.evaluate(self._handle, (segment, t), order)

    @property
    def box(self) -> Optional[tuple[Point, Point]]:
        """The least and the greatest corner of the tightest box, or None if the path is empty."""
        return _native.box(self._handle)

    @property
    def area(self) -> float:
        """The signed area: positive for a loop that turns from +x to +y."""
        return _native.area(self._handle)

    @property
    def length(self) -> float:
        """The length of all subpaths."""
        return _native.length(self._handle)

    def length_to(self, segment: int, t: float) -> float:
        """The length from the start to a place."""
        return _native.length(self._handle, (segment, t))

    def at_lengths(self, lengths: Numbers) -> list[Place]:
        """The places at rising lengths from the start."""
        return _native.at_lengths(self._handle, lengths)

    # ---- New paths ----

    def copy(self) -> Path:
        """A path that can be changed apart from this one."""
        return Path(self)

    def reversed(self) -> Path:
        """The path that runs the other way."""
        return self._like(_native.reverse(self._handle))

    def between(self, start: Place, end: Place) -> Path:
        """The part from one place to another. On a closed subpath it may pass the start."""
        return self._like(_native.between(self._handle, tuple(start), tuple(end)))

    def subpaths(self) -> list[Path]:
        """Each subpath as a path."""
        return [self._like(handle) for handle in _native.subpaths(self._handle)]

    def transformed(self, matrix: Union[Numbers, Points]) -> Path:
        """The image under (xx, xy, yx, yy, dx, dy), as in fontTools and SVG.

        It also takes dim rows of dim + 1 numbers, the last being the shift.
        """
        path = self.copy()
        path._transform([matrix[0::2], matrix[1::2]] if len(matrix) == 6 else matrix)
        return path

    def remove_overlaps(self, *, clockwise: bool = False, eps: float = 0.0) -> Path:
        """The outline of what is filled. TrueType wants `clockwise` outer contours, CFF not."""
        return self._like(_native.combine(0, ((self._handle, self._fill),), (), eps, clockwise), 0)

    def _combine(self, operation: int, other: object) -> Path:
        if not isinstance(other, Path):
            return NotImplemented
        return self._like(_native.combine(operation, filled([self]), filled([other]), 0, False), 0)

    def __or__(self, other: Path) -> Path:
        return self._combine(0, other)

    def __and__(self, other: Path) -> Path:
        return self._combine(1, other)

    def __sub__(self, other: Path) -> Path:
        return self._combine(2, other)

    def __xor__(self, other: Path) -> Path:
        return self._combine(3, other)

    # ---- Python's protocols ----

    def __contains__(self, point: Numbers) -> bool:
        """Whether a point is inside by the fill rule, or on the outline."""
        if not self:
            return False
        found = as_enclosure(_native.winding(self._handle, self._fill, (point,), 0.0))
        return found.inside or found.on

    def __bool__(self) -> bool:
        return _native.extent(self._handle) >= 0

    def __copy__(self) -> Path:
        return self.copy()

    def __deepcopy__(self, memo: object) -> Path:
        return self.copy()

    def __reduce__(self) -> tuple[Any, ...]:
        from ._files import unpickle

        if any(_KINDS[segment[0]] == "limit" for segment in _native.segments(self._handle)):
            raise TypeError("a limit curve cannot be pickled: keep its points instead")
        return unpickle, (self.to_json() if self else None, self.dim, self._fill, self._y_down)

    def __repr__(self) -> str:
        if self.dim == 3:
            return f"<Path in 3D of {len(_native.segments(self._handle))} segments>"
        data = self.to_svg()
        fill = ", fill='evenodd'" if self._fill else ""
        return f"Path({data if len(data) <= 200 else data[:200] + '...'!r}{fill})"

    def _repr_svg_(self) -> Optional[str]:
        return _picture.picture([self])


PathLike = Union[Path, Curve, str, Points]
Paths = Union[PathLike, Iterable[PathLike]]


def as_path(shape: PathLike) -> Path:
    if shape is None:
        raise TypeError("expected a path, path data or a curve, not None")
    return shape if isinstance(shape, Path) else Path(shape)


def as_paths(shapes: Any) -> list[Path]:
    """One shape, or any number of them. A list of points is one."""
    if isinstance(shapes, (Path, Curve, str)) or not isinstance(shapes, Iterable):
        return [as_path(shapes)]
    items = list(shapes)
    first: Any = items[0] if items else ""
    if isinstance(first, (Path, Curve, str)):
        return [as_path(item) for item in items]
    if not hasattr(first, "__len__"):
        raise TypeError(f"expected a sequence of points or paths, not of {type(first).__name__}")
    nested = len(first) > 0 and hasattr(first[0], "__len__")
    return [Path(item) for item in items] if nested else [Path(items)]


def filled(paths: Iterable[Path]) -> tuple[tuple[object, int], ...]:
    return tuple((path._handle, path._fill) for path in paths)
