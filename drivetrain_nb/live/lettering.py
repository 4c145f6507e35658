"""Texts kept as pixels. matplotlib sets each anew in over a millisecond, and most only move between frames."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from ..core.artists import text_look
from ..core.strokes import SIDES, Label
from ..core.style import DPI

_SHEET = Figure(dpi=DPI)
_MARGIN = 3  # pixels


@lru_cache(maxsize=512)
def _stamp(words: str, look: tuple[tuple[str, Any], ...]) -> tuple[Any, int, int]:
    """The pixels, bottom row first, and where their lower left corner is from the text's anchor."""
    text = Text(0, 0, words, figure=_SHEET, **dict(look))
    box = text.get_window_extent(RendererAgg(1, 1, DPI))
    left, bottom = math.floor(box.x0) - _MARGIN, math.floor(box.y0) - _MARGIN
    renderer = RendererAgg(math.ceil(box.x1) + _MARGIN - left, math.ceil(box.y1) + _MARGIN - bottom, DPI)
    text.set_position((-left, -bottom))
    text.draw(renderer)
    return np.asarray(renderer.buffer_rgba())[::-1].copy(), left, bottom


def stamp_label(label: Label, point: Sequence[float], renderer: Any) -> None:
    """`point` is the label's place in pixels."""
    x, y = point
    if label.text and abs(x) < 1e5 and abs(y) < 1e5:
        pixels, left, bottom = _stamp(label.text, tuple(text_look(label).items()))
        right, raised = (points * DPI / 72 for points in SIDES[label.side][2:])
        renderer.draw_image(renderer.new_gc(), round(x + right) + left, round(y + raised) + bottom, pixels)
