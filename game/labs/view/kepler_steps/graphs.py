"""Graphs of a power of the size of real orbits against a power of their period."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from pygame import FRect

from game.labs.model.kepler.powers import Measured
from game.labs.view.kepler_steps.parts import DASH
from game.text.translation import _
from game.ui.draw.pen import Align, Pen, around, holds
from game.ui.draw.plot import LABEL_SIZE, Plot
from game.ui.draw.theme import Colour
from game.ui.flight.map.planets import draw_body
from game.ui.widgets.panel import PADDING, caption

RAISED = {1: "", 2: "²", 3: "³"}
_NAME_PITCH = 25


class OrbitFamily(NamedTuple):
    """Bodies that share a graph, with its untranslated heading and units."""

    heading: str
    bodies: tuple[Measured, ...]
    length: str
    time: str


def power_graph(
    pen: Pen, box: FRect, family: OrbitFamily, powers: Sequence[int], top: complex
) -> Plot:
    """A power of a, upwards, against a power of T. So a heavier centre has a steeper line."""
    caption(pen, box, _(family.heading))
    inner = FRect(box.left + 100, box.top + 84, box.width - 140, box.height - 160)
    plot = Plot(pen, inner, (0, top.real), (0, top.imag))
    pen.fill(inner, pen.theme.space)
    # Long numbers need the sparser ticks of a narrower graph.
    plot.ticks(across=150 if top.real > 1e4 else 90)
    for axis in (
        FRect(inner.topleft, (1, inner.height)),
        FRect(inner.bottomleft, (inner.width, 1)),
    ):
        pen.fill(axis, pen.theme.quiet)
    across, up = (
        _("{}, in {}").format(f"{sign}{RAISED[power]}", _raised_unit(_(unit), power))
        for sign, unit, power in zip("Ta", (family.time, family.length), powers, strict=True)
    )
    text, room = pen.theme.text, box.width - 2 * PADDING
    pen.text(f"↑ {up}", complex(box.left + PADDING, box.top + 60), 21, text, room=room)
    at = complex(box.right - PADDING, box.bottom - 26)
    pen.text(f"{across} →", at, 21, text, Align.RIGHT, room=room)
    return plot


def _raised_unit(unit: str, power: int) -> str:
    return f"({unit}){RAISED[power]}" if " " in unit and power > 1 else unit + RAISED[power]


def raised(body: Measured, of_period: float, of_axis: float) -> complex:
    return complex(body.period**of_period, body.axis**of_axis)


def draw_bodies(plot: Plot, bodies: Sequence[Measured], points: Sequence[complex]) -> None:
    """Those that crowd into the corner are drawn smaller, with their names one above another."""
    pen, free = plot.pen, plot.box.bottom - 11
    seen = [pair for pair in zip(bodies, points, strict=True) if holds(plot.box, pair[1])]
    for body, at in seen:
        gap = min((abs(there - at) for other, there in seen if other is not body), default=math.inf)
        radius = min(max(gap / 2 - 2, 4), 11)
        pen.disc(at, radius + 1.5, pen.theme.quiet)  # Some are too dark to see without a rim.
        draw_body(pen, body.name, at, radius)
        across, up = plot.values_at(at)
        is_above = up / plot.y[1] > across / plot.x[1] + 0.02
        if at.real > plot.box.centerx or (is_above and at.real > plot.box.left + 90):
            plot.note(_(body.name), at - 16 - 14j, pen.theme.text, Align.RIGHT)
        else:
            y = min(at.imag + (-12 if is_above else 4), free)
            place, free = complex(at.real + 20 + max(at.imag - y, 0), y), y - _NAME_PITCH
            if at.imag - y > radius:
                pen.line(
                    at + (radius + 2) * (place - at) / abs(place - at),
                    place - 3,
                    pen.theme.quiet,
                    1,
                )
            width = pen.width_of(_(body.name), LABEL_SIZE)  # The straight line may run behind it.
            pen.fill(around(place + width / 2, width + 4, 20), pen.theme.space)
            plot.note(_(body.name), place, pen.theme.text)


def draw_slope(plot: Plot, steepness: float, colour: Colour, dashed: bool = False) -> None:
    across = min(plot.x[1], plot.y[1] / steepness)
    end = plot.point(across, across * steepness)
    plot.pen.line(plot.point(0, 0), end, colour, 2 if dashed else 4, DASH if dashed else None)
