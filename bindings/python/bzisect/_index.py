"""Many shapes, indexed."""
from __future__ import annotations

from typing import Optional, Union

from . import _native
from ._path import PathLike, Paths, as_path, as_paths
from ._records import Hit, Nearest, Numbers, as_nearest
from ._shapes import LINEARS, Linear, Ray, linear_record


class Index:
    """A copy of many shapes, built once and asked often, from any thread.

    In each answer the shapes are A, and `path_a` is a shape's number. nearest() and
    nearest_batch() take an index too.

    >>> Index(["M0 0 H1 V1 Z", "M5 0 H6 V1 Z"]).holders((5.9, 0.1))
    [1]
    """

    def __init__(self, shapes: Paths) -> None:
        paths = as_paths(shapes)
        self.dim = paths[0].dim if paths else 2
        self._handle = _native.make_index(tuple(path._handle for path in paths),
                                          bytes(path._fill for path in paths))

    def intersect(self, b: Union[PathLike, Linear], eps: float = 0.0) -> list[Hit]:
        """Where the shapes meet a curve, path, line, ray or plane."""
        if isinstance(b, LINEARS):
            return _native.intersect_index_linear(self._handle, linear_record(b), eps, False)
        return _native.intersect_index(self._handle, as_path(b)._handle, eps)

    def first_hit(self, ray: Ray, eps: float = 0.0) -> Optional[Hit]:
        """The first hit along a ray, if there is any."""
        hits = _native.intersect_index_linear(self._handle, linear_record(ray), eps, True)
        return hits[0] if hits else None

    def holders(self, point: Numbers, eps: float = 0.0) -> list[int]:
        """The shapes that have a point inside them, or within eps of their outline."""
        return _native.holders(self._handle, self.dim, point, eps)

    def close_pairs(self, clearance: float) -> list[Nearest]:
        """Each pair of shapes whose outlines are less than `clearance` apart."""
        return as_nearest(_native.close_pairs(self._handle, clearance), self.dim)
