"""Where the parts of the flight screen go, for any size of window."""

from dataclasses import dataclass
from functools import lru_cache

from pygame import FRect

from game.ui.flight.panels.bar import TOOLS_SIZE

GAP = 14
_MARGIN = 22
_COLUMN = 400
_WIDEST_STRIP = 1100


@dataclass(frozen=True)
class FlightLayout:
    left: FRect
    right: FRect
    stage: FRect  # The part of the map that the camera frames.
    message: FRect
    strip: FRect  # It stands on the bottom of this, and is as high as it needs.
    tools: FRect
    scale: FRect
    timeline: FRect
    bar: FRect
    footer: FRect  # The area behind the timeline and the bar.


@lru_cache(maxsize=2)
def layout(size: complex) -> FlightLayout:
    width, height = size.real, size.imag
    bar_height = 90 if height >= 1070 else 78
    bar = FRect(_MARGIN, height - _MARGIN - bar_height, width - 2 * _MARGIN, bar_height)
    timeline = FRect(2 * _MARGIN, bar.top - 66, width - 4 * _MARGIN, 56)
    left = FRect(_MARGIN, _MARGIN, _COLUMN, timeline.top - _MARGIN - 4)
    right = FRect(width - _MARGIN - _COLUMN, _MARGIN, _COLUMN, left.height)
    between = FRect(left.right + GAP, _MARGIN, right.left - left.right - 2 * GAP, left.height)
    tools = FRect((0, 0), TOOLS_SIZE).move_to(bottomright=between.bottomright)
    scale = FRect(
        between.left + 6, tools.top, min(between.width - tools.width - 20, 340), tools.height
    )
    stage = FRect(between.left, between.top + 50, between.width, between.height - 50 - 24)
    footer = FRect(-20, timeline.top, width + 40, height - timeline.top + 20)
    strip = FRect(0, 0, min(between.width, _WIDEST_STRIP), tools.top - 8)
    strip.centerx = between.centerx
    return FlightLayout(left, right, stage, between, strip, tools, scale, timeline, bar, footer)
