"""The shapes that goals are drawn with: a band round the centre, and a wedge from it."""

import cmath
from collections.abc import Sequence
from functools import partial

import numpy as np

from game.mission.goals.readings import Band
from game.physics.propagation import Floats, Vectors
from game.physics.sectors import Sector
from game.ui.draw.curves import Trace, trace
from game.ui.draw.pen import Pen
from game.ui.draw.theme import GOAL_DASH
from game.ui.flight.map.view import View, around_primary, ring

Anchor = tuple[complex, complex]  # A point on the screen, and the way that a label goes from it.


def draw_band(pen: Pen, view: View, band: Band, *, is_next: bool = True) -> None:
    """The band of a goal that is not the next one is fainter."""
    wash = pen.theme.wash(pen.theme.goal, 0.17 if is_next else 0.08)
    inner = ring(view, max(band.target - band.tolerance, 1e-9 * band.target))
    outer = ring(view, band.target + band.tolerance)
    pen.region(np.concatenate([outer.outline, inner.outline[::-1]]), wash)
    for edge in (inner, outer):
        pen.soften(edge, wash)
    line = pen.theme.goal if is_next else pen.theme.muted(pen.theme.goal, 0.5)
    pen.curve(ring(view, band.target), line, 1.6, GOAL_DASH)


def draw_wedge(pen: Pen, view: View, low: float, high: float, first: float, last: float) -> None:
    theme = pen.theme
    outline, edges = sector_edges(view, Sector(low, high, first, last - first), 1e-9 * high)
    pen.region(outline, theme.wash(theme.goal, 0.17))
    pen.curves(edges[2:], theme.muted(theme.goal, 0.6), 1.6)


def sector_edges(view: View, sector: Sector, floor: float) -> tuple[Vectors, list[Trace]]:
    """A sector's outline on screen, and its edges: the outer, the inner and any straight ones."""
    low = max(sector.inner, floor)
    high = min(sector.outer, max(2 * view.farthest, 2 * low))
    first, last = sector.first_angle, sector.first_angle + sector.width
    top, bottom = (ring(view, radius, first, last) for radius in (high, low))
    if sector.is_ring:
        return np.concatenate([top.outline, bottom.outline[::-1]]), [top, bottom]
    sides = [trace(partial(_spoke, view, angle), low, high, view.size) for angle in (first, last)]
    outline = [sides[0].outline, top.outline, sides[1].outline[::-1], bottom.outline[::-1]]
    return np.concatenate(outline), [top, bottom, *sides]


def _spoke(view: View, angle: float, radii: Floats) -> Vectors:
    return view.points(radii * np.exp(1j * angle))


def spokes(view: View, distance: float, angles: Sequence[float]) -> list[Anchor]:
    """Places for a label at one distance from the centre, each facing outwards."""
    return [(around_primary(view, distance, angle), cmath.rect(1, -angle)) for angle in angles]
