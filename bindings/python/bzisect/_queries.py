"""Nearest points, distances and winding numbers."""
from __future__ import annotations

from typing import Union, overload

from . import _native
from ._index import Index
from ._path import Path, PathLike, as_path
from ._records import (Array, Enclosure, Foot, Nearest, Numbers, Points, as_array, as_doubles,
                       as_enclosure, as_foot, as_nearest)
from ._shapes import Surface


def _ask_nearest(shape: Union[PathLike, Index, Surface], points: Points) -> tuple[bytearray, int]:
    if isinstance(shape, Surface):
        return _native.nearest(shape._handle, 3, points), 3
    target: Union[Index, Path] = shape if isinstance(shape, Index) else as_path(shape)
    return _native.nearest(target._handle, target.dim, points), target.dim


@overload
def nearest(shape: Surface, point: Numbers) -> Foot: ...
@overload
def nearest(shape: Union[PathLike, Index], point: Numbers) -> Nearest: ...


def nearest(shape: Union[PathLike, Index, Surface], point: Numbers) -> Union[Nearest, Foot]:
    """The nearest point of all on a curve, path or surface, or on any shape of an index.

    >>> nearest("M0 0 H4", (1, 3)).point
    (1.0, 0.0)
    """
    record, dim = _ask_nearest(shape, (point,))
    return as_foot(record) if isinstance(shape, Surface) else as_nearest(record, dim)[0]


def nearest_batch(shape: Union[PathLike, Index, Surface], points: Points) -> Array:
    """As nearest(), from an array of points to a structured array with a row for each."""
    records, dim = _ask_nearest(shape, as_doubles(points, 2))
    return as_array(records, "foot" if isinstance(shape, Surface) else "nearest", dim)


def distance(a: PathLike, b: PathLike) -> Nearest:
    """The least distance between two curves or paths, and both its feet.

    >>> distance("M0 0 H4", "M1 3 L2 5").distance
    3.0
    """
    path = as_path(a)
    return as_nearest(_native.distance(path._handle, as_path(b)._handle), path.dim)[0]


def winding(shape: PathLike, point: Numbers, eps: float = 0.0) -> Enclosure:
    """How often a plane path winds round a point. Open subpaths are closed by a line.

    >>> winding("M0 0 H2 V2 H0 Z", (1, 1))
    Enclosure(winding=1, on=False, inside=True)
    """
    path = as_path(shape)
    return as_enclosure(_native.winding(path._handle, path._fill, (point,), eps))


def winding_batch(shape: PathLike, points: Points, eps: float = 0.0) -> Array:
    """As winding(), from an array of points to a structured array with a row for each."""
    path = as_path(shape)
    records = _native.winding(path._handle, path._fill, as_doubles(points, 2), eps)
    return as_array(records, "enclosure", 2)
