"""Paths as a small SVG picture, for notebooks."""
from __future__ import annotations

from typing import TYPE_CHECKING, Optional, Sequence

from . import _native

if TYPE_CHECKING:
    from ._path import Path

_PIXELS = 300  # along the longer side
_MARGIN = 8


def picture(paths: Sequence[Path]) -> Optional[str]:
    """None if there is nothing to show. Paths in space are seen from above."""
    boxes = [box for path in paths if (box := path.box)]
    if not boxes:
        return None
    left, low = (min(box[0][axis] for box in boxes) for axis in (0, 1))
    right, high = (max(box[1][axis] for box in boxes) for axis in (0, 1))
    size = max(right - left, high - low) or 1.0
    scale = _PIXELS / size
    y_scale, top = (scale, low) if paths[0]._y_down else (-scale, high)
    shapes = []
    for path in paths:
        # In pixels, since viewers keep coordinates in single precision.
        data = {True: "", False: ""}
        for points, closed in _native.flatten(path._handle, 0.1 / scale, False):
            data[closed] += "M" + " ".join(
                f"{(p[0] - left) * scale + _MARGIN:.2f},{(p[1] - top) * y_scale + _MARGIN:.2f}"
                for p in points) + "Z" * closed
        shapes.append(f'<path d="{data[True]}" fill="#2a78d640" fill-rule="{path.fill}"/>'
                      f'<path d="{data[False]}" fill="none"/>')
    width, height = (round(side * scale) + 2 * _MARGIN for side in (right - left, high - low))
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'stroke="#2a78d6" stroke-width="1.5" stroke-linejoin="round">{"".join(shapes)}</svg>')
