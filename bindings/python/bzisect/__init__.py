"""Where curves meet: hits, nearest points, Boolean operations and surfaces.

>>> import bzisect
>>> [hit.kind for hit in bzisect.intersect([(0, 0), (1, 2), (2, 0)], "M0 1 H2")]
['tangent']

This package is linked with the GNU Scientific Library, which puts it under the GPL, version 3 or
later.
"""
from . import _native
from ._boolean import clip, combine, union
from ._files import Drawing, ReadWarning, load, loads
from ._index import Index
from ._intersect import cast_rays, intersect, intersect_batch
from ._native import Error, LimitError
from ._parts import flatten, split
from ._path import Path, Segment
from ._queries import distance, nearest, nearest_batch, winding, winding_batch
from ._records import Enclosure, Foot, Hit, Nearest, Polyline, SurfaceHit
from ._shapes import Curve, Line, Plane, Ray, Scheme, Surface

__version__ = _native.VERSION
__all__ = [
    "Curve", "Drawing", "Enclosure", "Error", "Foot", "Hit", "Index", "LimitError", "Line",
    "Nearest", "Path", "Plane", "Polyline", "Ray", "ReadWarning", "Scheme", "Segment", "Surface",
    "SurfaceHit", "cast_rays", "clip", "combine", "configure", "distance", "flatten", "intersect",
    "intersect_batch", "load", "loads", "nearest", "nearest_batch", "split", "union", "winding",
    "winding_batch",
]

_native.adopt(Hit, Curve)


def configure(*, threads: int = 1, work_limit: int = _native.DEFAULT_WORK_LIMIT) -> None:
    """Set the options of all later calls; one that is not given returns to its default.

    `threads` is how many a batch or a scene may use, 0 being one for each processor. `work_limit`
    is how many splits one pair of curves may take before LimitError is raised.
    """
    _native.configure(threads, work_limit)
