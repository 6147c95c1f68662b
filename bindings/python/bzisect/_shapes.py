"""The operands that never change: curves, lines, rays, planes, schemes and surfaces."""
from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Optional, Sequence, Union

from . import _native
from ._records import Numbers, Point, Points


@dataclass(frozen=True, init=False)
class Curve:
    """A Bézier curve of degree 1 to 32 in 2D or 3D, rational if it has weights.

    >>> Curve([(0, 0), (1, 2), (2, 0)]).evaluate(0.5)
    (1.0, 1.0)
    """

    points: tuple[Point, ...]
    weights: Optional[Point]
    if TYPE_CHECKING:
        _handle: ClassVar[object]

    def __init__(self, points: Points, weights: Optional[Numbers] = None) -> None:
        pen = _native.Pen()
        pen._handle = _native.make_path(len(points[0]) if len(points) else 2)
        pen._add_curve(points, weights)
        vars(self).update(points=tuple(tuple(map(float, point)) for point in points),
                          weights=None if weights is None else tuple(map(float, weights)),
                          _handle=pen._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return Curve, (self.points, self.weights)

    def evaluate(self, t: float, order: int = 0) -> Point:
        """The point at t, or the derivative of that order."""
        return _native.evaluate(self._handle, (0, t), order)

    def _repr_svg_(self) -> Optional[str]:
        from ._path import Path

        return Path(self)._repr_svg_()


@dataclass(frozen=True)
class Line:
    """The points through + t * direction, for every t."""

    through: Numbers
    direction: Numbers


@dataclass(frozen=True)
class Ray:
    """The points origin + t * direction, for t >= 0."""

    origin: Numbers
    direction: Numbers


@dataclass(frozen=True)
class Plane:
    """A plane in space."""

    through: Numbers
    normal: Numbers


Linear = Union[Line, Ray, Plane]
LINEARS = (Line, Ray, Plane)  # in the library's order


def linear_record(linear: Linear) -> tuple[Any, ...]:
    kind = next(i for i, kind in enumerate(LINEARS) if isinstance(linear, kind))
    return (kind, *vars(linear).values())


class Scheme:
    """A subdivision scheme: "chaikin", "cubic-bspline", "four-point", "six-point", or a mask.

    A mask is its two rules, (even, odd).
    """

    def __init__(self, name_or_mask: Union[str, Points], tension: Optional[float] = None) -> None:
        tensions = () if tension is None else (tension,)
        if isinstance(name_or_mask, str):
            self._handle = _native.named_scheme(name_or_mask, *tensions)
        elif tensions:
            raise _native.Error("a mask has no tension")
        else:
            self._handle = _native.mask_scheme(name_or_mask)


def scheme_handle(scheme: Union[Scheme, str]) -> object:
    return (scheme if isinstance(scheme, Scheme) else Scheme(scheme))._handle


class Surface:
    """A surface in space, built once and shared by threads.

    Its points are rows: u runs along a row, and v from row to row. This makes a Bézier patch.

    >>> Surface([[(0, 0, 0), (1, 0, 0)], [(0, 1, 0), (1, 1, 1)]]).evaluate(0.5, 0.5)
    (0.5, 0.5, 0.25)
    """

    def __init__(self, rows: Sequence[Points], weights: Optional[Points] = None) -> None:
        self._handle = _native.make_surface(rows, weights)

    @classmethod
    def nurbs(cls, rows: Sequence[Points], degrees: tuple[int, int], knots: tuple[Numbers, Numbers],
              weights: Optional[Points] = None) -> Surface:
        """A NURBS surface. `degrees` and `knots` give those of u, then those of v."""
        return cls._of(_native.make_surface(rows, weights, degrees[0], knots[0], degrees[1],
                                            knots[1]))

    @classmethod
    def limit(cls, scheme: Union[Scheme, str], rows: Sequence[Points], *, closed_rows: bool = False,
              closed_columns: bool = False) -> Surface:
        """The limit surface of a net."""
        return cls._of(_native.limit_surface(scheme_handle(scheme), rows, closed_rows,
                                             closed_columns))

    @classmethod
    def _of(cls, handle: object) -> Surface:
        surface = cls.__new__(cls)
        surface._handle = handle
        return surface

    @property
    def range(self) -> tuple[Point, Point]:
        """The least and the greatest u, and the same of v."""
        return _native.surface_range(self._handle)

    def evaluate(self, u: float, v: float) -> Point:
        """The point at (u, v)."""
        return _native.surface_at(self._handle, u, v, False)

    def normal(self, u: float, v: float) -> Point:
        """The unit normal at (u, v)."""
        return _native.surface_at(self._handle, u, v, True)
