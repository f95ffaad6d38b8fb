"""What stays still while the camera does: stars, goal zones, orbits and the primary."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from typing import NamedTuple

import numpy as np
from pygame import FRect

from game.mission.bodies import Satellite
from game.mission.goals.goal import Goal
from game.mission.goals.land import LandGoal
from game.mission.goals.meeting import MeetingGoal
from game.mission.goals.orbit import Band, OrbitGoal
from game.mission.level import Level
from game.physics.propagation import Floats, Vectors
from game.play.scale import mission_radius
from game.ui.draw.curves import Trace, trace
from game.ui.draw.pen import Dash, Pen
from game.ui.draw.theme import GOAL_DASH, Colour
from game.ui.flight.map.fills import Fill, draw_fills
from game.ui.flight.map.planets import draw_body
from game.ui.flight.map.stars import draw_stars
from game.ui.flight.map.view import View, path_ahead, ring

SMALLEST_BODY = 9.0  # Design units of radius. A smaller one is enlarged, and marked so.

_MOST_HAZARD_PATHS = 48
_ZONE_HEIGHT = 46


@dataclass(frozen=True)
class Scenery:
    level: Level
    view: View
    goal: Goal | None
    rings: tuple[Band, ...]
    time: float = 0.0  # Needed only where another body flies a rosette.


class Stroke(NamedTuple):
    trace: Trace
    colour: Colour
    width: float
    dash: Dash | None = None


def draw_backdrop(
    pen: Pen,
    scenery: Scenery,
    fills: Sequence[Fill],
    strokes: Sequence[Stroke],
    dimmed: FRect | None,
) -> None:
    """In two layers, since a burn being sized changes only the upper one."""
    view = scenery.view

    def draw_paths() -> None:
        pen.flatten("scenery", scenery, lambda: _draw_scenery(pen, scenery))
        draw_fills(pen, fills, view.origin, view.radius(scenery.level.primary.radius))
        for look, alike in groupby(strokes, lambda stroke: stroke[1:]):
            pen.curves((stroke.trace for stroke in alike), *look)
        if dimmed:
            pen.backing(dimmed)

    pen.flatten("paths", (scenery, fills, strokes, dimmed), draw_paths)


def _draw_scenery(pen: Pen, scenery: Scenery) -> None:
    level, view, goal, theme = scenery.level, scenery.view, scenery.goal, pen.theme
    draw_stars(pen)
    for band in scenery.rings:
        _draw_band(pen, view, band)
    if isinstance(goal, OrbitGoal) and goal.periapsis_angle:
        angle, width = goal.periapsis_angle.target, min(goal.periapsis_angle.tolerance, math.pi)
        # Only under Newton's law does the farthest point lie opposite the closest.
        wedges = ((angle, 0.6), (angle + math.pi, 1.0))[: 1 if level.primary.law else 2]
        for towards, length in wedges:
            _draw_wedge(
                pen, view, 0, length * mission_radius(level), towards - width, towards + width
            )
    if isinstance(goal, LandGoal):
        ground, width = level.primary.radius, min(goal.tolerance, math.pi)
        top = ground * (1 + _ZONE_HEIGHT / max(view.radius(ground), SMALLEST_BODY))
        _draw_wedge(pen, view, ground, top, goal.angle - width, goal.angle + width)

    shapes = {_shape_of(each): each for each in level.hazards}
    for hazard in list(shapes.values())[:_MOST_HAZARD_PATHS]:
        trajectory = path_ahead(view, hazard.orbit, scenery.time, hazard.vanishes, 1)
        pen.curve(trajectory, theme.muted(theme.danger, 0.3 if len(shapes) < 6 else 0.16), 1.2)
    for target in level.targets:
        wanted = isinstance(goal, MeetingGoal) and goal.target is target
        trajectory = path_ahead(view, target.orbit, scenery.time, target.vanishes, 2)
        pen.curve(trajectory, theme.muted(theme.goal, 0.85 if wanted else 0.4), 1.6, GOAL_DASH)

    radius = max(view.radius(level.primary.radius), SMALLEST_BODY)
    draw_body(pen, level.primary.look, view.origin, radius)
    if isinstance(goal, LandGoal):
        zone = ring(view, level.primary.radius, goal.angle - width, goal.angle + width)
        pen.curve(zone, theme.goal, 6)


def _shape_of(hazard: Satellite) -> tuple[str, ...]:
    """Alike for bodies that share a path."""
    orbit = hazard.orbit
    lean = cmath.rect(orbit.eccentricity or orbit.elongation or 0, orbit.periapsis_angle or 0)
    return f"{orbit.periapsis:.3e}", f"{lean.real:z.3f}", f"{lean.imag:z.3f}"


def _draw_band(pen: Pen, view: View, band: Band) -> None:
    wash = pen.theme.wash(pen.theme.goal, 0.17)
    inner = ring(view, max(band.target - band.tolerance, 1e-9 * band.target))
    outer = ring(view, band.target + band.tolerance)
    pen.region(np.concatenate([outer.outline, inner.outline[::-1]]), wash)
    for edge in (inner, outer):
        pen.soften(edge, wash)
    pen.curve(ring(view, band.target), pen.theme.goal, 1.6, GOAL_DASH)


def _draw_wedge(pen: Pen, view: View, low: float, high: float, first: float, last: float) -> None:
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
