"""Reading SVG, JSON, DXF and fonts."""
from __future__ import annotations

import os
import warnings
from typing import Any, Iterator, Mapping, Optional, Union

from . import _native, _picture
from ._path import Path
from ._shapes import LINEARS, Surface

# The library's numbers for a trait, and for the kinds of shape that are no path.
_Y_DOWN = 2
_SURFACE, _POINT, _LINE = 4, 5, 6


class ReadWarning(UserWarning):
    """Something in a file was left out or guessed."""


class Drawing:
    """A file's shapes, by number or by name. Wherever a list of paths will do, so will this.

    They are paths, but JSON may also hold surfaces, lines, rays, planes and points.
    """

    def __init__(self, shapes: list[Any], names: list[Optional[str]],
                 layers: list[Optional[str]]) -> None:
        self.shapes, self.names, self.layers = shapes, names, layers
        self._numbers = {name: i for i, name in reversed(list(enumerate(names)))}

    def __len__(self) -> int:
        return len(self.shapes)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.shapes)

    def __getitem__(self, key: Union[int, slice, str]) -> Any:
        if isinstance(key, str):
            return self.shapes[self._numbers[key]]
        return self.shapes[key]

    def __repr__(self) -> str:
        return f"<Drawing of {len(self)} shapes>"

    def _repr_svg_(self) -> Optional[str]:
        return _picture.picture([shape for shape in self if isinstance(shape, Path)])


def _shape(kind: int, body: Any, model: Path) -> Any:
    if kind < _SURFACE:
        return model._like(*body)
    if kind == _SURFACE:
        return Surface._of(body)
    return body if kind == _POINT else LINEARS[kind - _LINE](*body)


def _read(data: bytes, source: str, options: Mapping[str, Any]) -> Drawing:
    settings = []
    for option, given in options.items():
        if isinstance(given, Mapping):
            given = [f"{axis}={value}" for axis, value in given.items()]
        for value in given if isinstance(given, (list, tuple)) else [given]:
            settings.append((option, str(value).lower() if isinstance(value, bool) else str(value)))
    try:
        traits, found, notes = _native.parse(data, tuple(settings))
    except _native.Error as error:
        raise type(error)(f"{source}{error}") from None
    for line, message in notes:
        warnings.warn(source + (f"line {line}: " if line else "") + message, ReadWarning, 3)
    model = Path()
    model._y_down = bool(traits & _Y_DOWN)
    return Drawing([_shape(kind, body, model) for kind, _, _, body in found],
                   [name for _, name, _, _ in found], [layer for _, _, layer, _ in found])


def load(file: Union[str, os.PathLike[str]], **options: Any) -> Drawing:
    """Read an SVG, JSON or DXF file, path data or a font. The content tells which it is.

    The options are the bzisect command's: `painted=True` for SVG; `layer` (a name or a list) and
    `join` for DXF; `glyph` (likewise), `text`, `variation={"wght": 700}` and `face` for fonts.
    """
    with open(file, "rb") as stream:
        data = stream.read(_native.MAX_INPUT_BYTES + 1)
    return _read(data, f"{os.fspath(file)}: ", options)


def loads(data: Union[str, bytes], **options: Any) -> Drawing:
    """As load(), from text or bytes.

    >>> loads('<svg><rect id="door" width="1" height="2"/></svg>')[0].area
    2.0
    """
    return _read(data.encode() if isinstance(data, str) else bytes(data), "", options)


def unpickle(json: Optional[str], dim: int, fill: int, y_down: bool) -> Path:
    path = Path(dim=dim)
    if json:
        for part in loads(json):
            path.append(part)
    path._fill, path._y_down = fill, y_down
    return path
