"""What the page's map and plots share: numbered axes, a key, and the coast after the end."""

import math
from collections.abc import Sequence

from pygame import FRect

from game.mission.arc import Arc
from game.mission.flight import Flight
from game.text.quantities import Scale, distance_scale, number, round_down_neatly
from game.ui.draw.pen import Align, Dash, Pen
from game.ui.draw.plot import Plot, Range
from game.ui.draw.theme import Colour

TEXT = 15
GUTTER = 76  # For the numbers of an upright axis.
ONWARD_DASH = (6, 4)


def onward_coast(flight: Flight) -> Arc | None:
    """A little of what would follow, without which a last burn would show no result."""
    last, now = flight.last_coast, flight.end_time
    if flight.outcome.is_mishap or (last.impact is not None and last.impact <= now):
        return None
    orbit = last.orbit
    if now - flight.last_burn_time > 0.1 * now:
        return None
    span = 0.15 * now or orbit.period or orbit.force.circular_period(abs(orbit.position))
    end = min(now + span, math.inf if last.impact is None else last.impact)
    if flight.level.secondaries:
        end = max(min(end, flight.coasting_on.end), now)
    return last.between(now, end)


def distance_unit(largest: float) -> Scale:
    """The game's unit for a distance, or millions of it where the numbers would crowd an axis."""
    scale = distance_scale(largest)
    if largest < 1e6 * scale.size:
        return scale
    return Scale(f"× 10⁶ {scale.unit}", 1e6 * scale.size, scale.decimals)


def draw_axes(plot: Plot, *, grid: bool, number_x: bool = True) -> None:
    pen, box, theme = plot.pen, plot.box, plot.pen.theme
    for value, text in _ticks(plot.x, box.width / 64):
        x = plot.point(value, 0).real
        if grid:
            pen.fill(FRect(x, box.top, 0.8, box.height), theme.panel)
        pen.fill(FRect(x, box.bottom, 0.8, 4), theme.quiet)
        if number_x:
            pen.text(text, complex(x, box.bottom + 14), TEXT, theme.quiet, Align.CENTRE, room=62)
    for value, text in _ticks(plot.y, box.height / (17 if grid else 64)):
        y = plot.point(0, value).imag
        if grid:
            pen.fill(FRect(box.left, y, box.width, 0.8), theme.panel)
        pen.fill(FRect(box.left - 4, y, 4, 0.8), theme.quiet)
        pen.text(text, complex(box.left - 7, y), TEXT, theme.quiet, Align.RIGHT, room=GUTTER - 7)
    pen.box(box, None, theme.quiet, radius=0.5, edge_width=0.8)


def draw_key(pen: Pen, box: FRect, lines: Sequence[tuple[str, Colour, Dash | None]]) -> None:
    x, y = box.left, box.centery
    widths = [pen.width_of(text, TEXT) for text, _colour, _dash in lines]
    squeeze = min((box.width - 52 * len(lines)) / sum(widths), 1.05)
    for (text, colour, dash), width in zip(lines, widths, strict=True):
        pen.line(complex(x, y), complex(x + 26, y), colour, 1.8, dash)
        room = width * squeeze
        x = pen.text(text, complex(x + 32, y), TEXT, pen.theme.text, room=room).right + 20


def _ticks(span: Range, most: float) -> list[tuple[float, str]]:
    """Round values, of which there are two or more and no more than `most`."""
    low, high = span
    step = round_down_neatly((high - low) / most)
    while (high - low) / step > most:
        step = round_down_neatly(2.6 * step)
    decimals = max(-math.floor(math.log10(step) + 1e-9), 0)
    counts = range(math.ceil(low / step), math.floor(high / step) + 1)
    return [(count * step, number(count * step, decimals)) for count in counts]
