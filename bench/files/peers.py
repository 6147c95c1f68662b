#!/usr/bin/python3
"""peers.py dxf|font FILE: print the seconds and the bytes of memory that a peer takes for a file.

Prints nothing if the peer is not installed. Imports are not counted.
"""

import importlib
import resource
import sys
import time

# Drawing all 65,535 glyphs of a CJK font would take most of a benchmark's time.
GLYPH_STRIDE = 8


def peak_bytes() -> int:
    return 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def read_dxf(file: str) -> None:
    ezdxf = importlib.import_module("ezdxf")
    before, start = peak_bytes(), time.perf_counter()
    ezdxf.readfile(file)
    print(time.perf_counter() - start, peak_bytes() - before)


def draw_font(file: str) -> None:
    fonts = importlib.import_module("fontTools.ttLib")
    pens = importlib.import_module("fontTools.pens.recordingPen")
    glyphs = fonts.TTFont(file, fontNumber=0).getGlyphSet()
    names = list(glyphs.keys())
    sample = names[::GLYPH_STRIDE]
    start = time.perf_counter()
    for name in sample:
        glyphs[name].draw(pens.RecordingPen())
    print((time.perf_counter() - start) * len(names) / len(sample), "nan")


if __name__ == "__main__":
    try:
        {"dxf": read_dxf, "font": draw_font}[sys.argv[1]](sys.argv[2])
    except ModuleNotFoundError as error:
        print(f"bzisect-bench: {error.name} is not installed", file=sys.stderr)
