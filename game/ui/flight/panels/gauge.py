"""A reading as a dot on a track, with the wanted band marked on it."""

import math

from pygame import FRect

from game.mission.goals.readings import Bound, Measure, Reading
from game.ui.draw.pen import Pen
from game.ui.draw.theme import Colour, mix

_BANDS = {Bound.AROUND: (0.39, 0.61), Bound.AT_MOST: (0.0, 0.24), Bound.AT_LEAST: (0.76, 1.0)}
_CLEAR = 0.05  # However narrow a miss is, its dot stands this far off the band.
_HALF_WAY = 2.5  # The logarithm of the miss, in tolerances, that puts a dot half way to the end.


def gauge_position(reading: Reading) -> float | None:
    """From 0 to 1. It is even inside the band, and squeezed outside so that any miss fits."""
    if reading.value is None:
        return None
    (low, high), error = _BANDS[reading.bound], reading.error
    if reading.bound is Bound.AT_LEAST and error >= -1:
        return high - (high - low) * 2 / (error + 3)
    if abs(error) <= 1:
        return low + (high - low) * (error if reading.bound is Bound.AT_MOST else (error + 1) / 2)
    beyond = 1 - 1 / (1 + math.log(abs(error)) / _HALF_WAY)
    low, high = low - _CLEAR, high + _CLEAR
    if error > 0:
        return high + (1 - high) * beyond
    # Far short of the band, the logarithm alone would hardly move, and would never reach zero.
    has_zero = reading.measure is not Measure.ANGLE and 0 <= reading.value < reading.target
    return low * min(1 - beyond, reading.value / reading.target if has_zero else 1)


def band_middle(reading: Reading) -> float:
    return sum(_BANDS[reading.bound]) / 2


def draw_gauge(
    pen: Pen, track: FRect, reading: Reading, colour: Colour, counts: bool = True
) -> None:
    """`track` is as high as the band. A dot that is inside it is larger, and bears a tick.

    A reading that comes of a refused burn never `counts`.
    """
    theme, (low, high) = pen.theme, _BANDS[reading.bound]
    pen.box(track.inflate(0, -0.45 * track.height), theme.raised, radius=4)
    band = FRect(track.left + low * track.width, track.top, (high - low) * track.width, track.h)
    pen.box(band, mix(theme.panel, theme.goal, 0.45), radius=4)
    if (position := gauge_position(reading)) is None:
        return
    radius = track.height * (0.72 if reading.met and counts else 0.5)
    at = complex(track.left + position * track.width, track.centery)
    pen.disc(at, radius + 2, theme.panel)
    pen.disc(at, radius, colour)
    if reading.met and counts:
        pen.tick(at, 0.55 * radius, theme.panel)
