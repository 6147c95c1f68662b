"""Boolean operations on many shapes. For two, see the operators of Path."""
from __future__ import annotations

from . import _native
from ._path import OPERATIONS, Path, PathLike, Paths, as_path, as_paths, filled, number_of


def combine(operation: str, a: Paths, b: Paths = (), *, eps: float = 0.0,
            clockwise: bool = False) -> Path:
    """The "union", "intersection", "difference" or "xor" of what A and B fill.

    Each may be many shapes, and then stands for their union. Outlines may be moved by eps to clear
    away detail. With `clockwise`, outer contours turn as TrueType wants them.

    >>> combine("intersection", "M0 0 H2 V2 H0 Z", "M1 1 H3 V3 H1 Z").box
    ((1.0, 1.0), (2.0, 2.0))
    """
    paths = as_paths(a)
    handle = _native.combine(number_of(operation, OPERATIONS, "operation"), filled(paths),
                             filled(as_paths(b)), eps, clockwise)
    return (paths[0] if paths else Path())._like(handle, 0)


def union(shapes: Paths, *, eps: float = 0.0, clockwise: bool = False) -> Path:
    """One outline round all that the shapes fill."""
    return combine("union", shapes, eps=eps, clockwise=clockwise)


def clip(shape: PathLike, by: Paths, *, inside: bool = True, eps: float = 0.0) -> Path:
    """The parts of a line that are inside what `by` fills, or else the parts outside.

    >>> clip("M-2 1 H6", "M0 0 H2 V2 H0 Z").length
    2.0
    """
    path = as_path(shape)
    return path._like(_native.clip(path._handle, filled(as_paths(by)), inside, eps))
