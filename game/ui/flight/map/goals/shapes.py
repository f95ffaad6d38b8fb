"""The shapes that goals are drawn with: a band round the centre, and a wedge from it."""

import cmath
from collections.abc import Sequence
from functools import partial

import numpy as np

from game.mission.goals.readings import Band
from game.physics.propagation import Floats, Vectors
from game.ui.draw.curves import trace
from game.ui.draw.pen import Pen
from game.ui.draw.theme import GOAL_DASH
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.view import View, around_primary, ring

Anchor = tuple[complex, complex]  # A point on the screen, and the way that a label goes from it.


def draw_band(pen: Pen, view: View, band: Band) -> None:
    wash = pen.theme.wash(pen.theme.goal, 0.17)
    inner = ring(view, max(band.target - band.tolerance, 1e-9 * band.target))
    outer = ring(view, band.target + band.tolerance)
    pen.region(np.concatenate([outer.outline, inner.outline[::-1]]), wash)
    for edge in (inner, outer):
        pen.soften(edge, wash)
    pen.curve(ring(view, band.target), pen.theme.goal, 1.6, GOAL_DASH)


def draw_wedge(pen: Pen, view: View, low: float, high: float, first: float, last: float) -> None:
    theme = pen.theme
    low = max(low, 1e-9 * high)
    sides = [trace(partial(_spoke, view, angle), low, high, view.size) for angle in (first, last)]
    top, bottom = (ring(view, radius, first, last) for radius in (high, low))
    outline = [sides[0].outline, top.outline, sides[1].outline[::-1], bottom.outline[::-1]]
    pen.region(np.concatenate(outline), theme.wash(theme.goal, 0.17))
    for side in sides:
        pen.curve(side, theme.muted(theme.goal, 0.6), 1.6)


def _spoke(view: View, angle: float, radii: Floats) -> Vectors:
    return view.points(radii * np.exp(1j * angle))


def spokes(view: View, distance: float, angles: Sequence[float]) -> list[Anchor]:
    """Places for a label at one distance from the centre, each facing outwards."""
    return [(around_primary(view, distance, angle), cmath.rect(1, -angle)) for angle in angles]


def name_goal(pen: Pen, labels: Labels, text: str, anchors: list[Anchor], gap: float = 12) -> None:
    labels.add_anywhere(anchors, LabelLine(text, pen.theme.goal, strong=True), gap=gap, rank=3)
