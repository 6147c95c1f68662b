"""Hits, of one pair or of many."""
from __future__ import annotations

from typing import Any, Optional, Union, overload

from . import _native
from ._path import PathLike, Paths, as_path, as_paths
from ._records import Array, Hit, Points, SurfaceHit, as_array, as_doubles
from ._shapes import LINEARS, Line, Linear, Ray, Surface, linear_record


@overload
def intersect(a: Union[PathLike, Line, Ray], b: Surface, eps: float = 0.0) -> list[SurfaceHit]: ...
@overload
def intersect(a: Paths, b: Union[Paths, Linear, None] = None, eps: float = 0.0) -> list[Hit]: ...


def intersect(a: Any, b: Any = None, eps: float = 0.0) -> list[Any]:
    """Where A comes within eps of B, or without B, of itself. Each connected region is one hit.

    Either may be a Bézier curve's points, as a list or an array; a Curve; SVG path data; a Path; or
    a list of those. B may also be a Line, Ray, Plane or Surface, and A a Line or Ray if B is a
    Surface. An eps of 0 means as exact as doubles allow.

    >>> hit, = intersect([(0, 0), (2, 2)], "M0 1 H4")
    >>> hit.kind, hit.s, hit.t, hit.point
    ('transversal', 0.5, 0.25, (1.0, 1.0))
    """
    hits = _native.intersect_curves(a, b, eps)
    if hits is not None:
        return hits
    if isinstance(b, Surface) and not isinstance(a, Surface):
        operand = linear_record(a) if isinstance(a, LINEARS) else as_path(a)._handle
        return [SurfaceHit(*hit) for hit in _native.intersect_surface(operand, b._handle, eps)]
    if isinstance(a, (Surface, *LINEARS)):
        raise _native.Error("two surfaces are not supported" if isinstance(b, Surface) else
                            f"a {type(a).__name__} must be B, and a curve or path A")
    paths = as_paths(a)
    handles = tuple(path._handle for path in paths)
    if b is None:
        return _native.intersect_paths(eps, handles)
    if not isinstance(b, LINEARS):
        return _native.intersect_paths(eps, handles, tuple(path._handle for path in as_paths(b)))
    if len(handles) == 1:
        return _native.intersect_linear(handles[0], linear_record(b), eps)
    return _native.intersect_index_linear(_native.make_index(handles, b""), linear_record(b), eps,
                                          False)


def _weights(weights: Optional[Points]) -> Optional[Array]:
    return None if weights is None else as_doubles(weights, 2)


def intersect_batch(a: Any, b: Any, eps: float = 0.0, *, weights_a: Optional[Points] = None,
                    weights_b: Optional[Points] = None) -> Array:
    """Intersect curve a[i] with curve b[i] for each i, or with b if that is a Surface.

    Curves are an array of shape (count, degree + 1, dim), and weights of (count, degree + 1). One
    curve alone is met with each of the others. The answer is a structured array with a row for each
    hit: `pair` is its i, and the other fields are those of Hit or SurfaceHit.

    >>> hits = intersect_batch([(0, 0), (1, 2), (2, 0)], [[(0, y), (2, y)] for y in (0.5, 1, 2)])
    >>> hits["pair"].tolist(), hits["kind"].tolist()
    ([0, 0, 1], ['transversal', 'transversal', 'tangent'])
    """
    a = as_doubles(a, 3)
    if isinstance(b, Surface):
        records = _native.intersect_batch(eps, a, _weights(weights_a), b._handle)
        return as_array(records, "surface hit", 3)
    records = _native.intersect_batch(eps, a, _weights(weights_a), as_doubles(b, 3),
                                      _weights(weights_b))
    return as_array(records, "hit", 3 if a.shape[2] == 3 else 2)


def cast_rays(surface: Surface, origins: Any, directions: Any, eps: float = 0.0) -> Array:
    """As intersect_batch(), for rays: arrays of shape (count, 3), or one point for them all."""
    records = _native.cast_rays(surface._handle, as_doubles(origins, 2), as_doubles(directions, 2),
                                eps)
    return as_array(records, "surface hit", 3)
