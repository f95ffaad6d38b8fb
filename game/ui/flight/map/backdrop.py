"""What stays still while the camera does: stars, goal zones, orbits and the primary."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from pygame import FRect

from game.mission.bodies import Primary, Satellite
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Band
from game.mission.level import Level
from game.text.translation import _
from game.ui.draw.pen import Pen, Stroke
from game.ui.draw.theme import GOAL_DASH
from game.ui.flight.map.fills import Fill, draw_fills
from game.ui.flight.map.goals.kinds import mark_for
from game.ui.flight.map.goals.shapes import draw_band
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.planets import SMALLEST_BODY, draw_body
from game.ui.flight.map.stars import draw_stars
from game.ui.flight.map.view import View, path_ahead
from game.ui.flight.map.zones import draw_zones

_MOST_HAZARD_PATHS = 48


@dataclass(frozen=True)
class Scenery:
    """All that the lowest layer of the map depends on."""

    level: Level
    centre: Primary
    view: View
    goal: Goal | None
    rings: tuple[Band, ...]
    time: float = 0.0  # Needed only where another body flies a rosette.
    others: tuple[Goal, ...] = ()  # The other goals that are yet to be met.


def draw_backdrop(
    pen: Pen,
    scenery: Scenery,
    fills: Sequence[Fill],
    strokes: Sequence[Stroke],
    dimmed: FRect | None,
) -> None:
    """Draws the scenery and then the paths. Each is cached, as sizing a burn changes only one."""
    view = scenery.view

    def draw_paths() -> None:
        pen.flatten("scenery", scenery, lambda: _draw_scenery(pen, scenery))
        draw_fills(pen, fills, view.origin, view.radius(scenery.centre.radius))
        for look, alike in groupby(strokes, lambda stroke: stroke[1:]):
            pen.curves((stroke.trace for stroke in alike), *look)
        if dimmed:
            pen.backing(dimmed)

    pen.flatten("paths", (scenery, fills, strokes, dimmed), draw_paths)


def _draw_scenery(pen: Pen, scenery: Scenery) -> None:
    level, view, goal, theme = scenery.level, scenery.view, scenery.goal, pen.theme
    draw_stars(pen)
    draw_zones(pen, view, level)
    for other in scenery.others:
        for band in dict.fromkeys(mark_for(other, level).rings(level.start).values()):
            draw_band(pen, view, band, is_next=False)
    for band in scenery.rings:
        draw_band(pen, view, band)
    marks = [mark_for(each, level) for each in (*scenery.others, goal) if each]
    for mark in marks:
        mark.draw_under(pen, view)
    shapes = {_shape_of(each): each for each in level.hazards}
    for hazard in list(shapes.values())[:_MOST_HAZARD_PATHS]:
        path = path_ahead(view, hazard.orbit, scenery.time, hazard.vanishes, 1)
        pen.curve(path, theme.muted(theme.danger, 0.3 if len(shapes) < 6 else 0.16), 1.2)
    for target in level.targets:
        wanted = goal and goal.meeting and goal.meeting.target is target
        path = path_ahead(view, target.orbit, scenery.time, target.vanishes, 2)
        pen.curve(path, theme.muted(theme.goal, 0.85 if wanted else 0.4), 1.6, GOAL_DASH)

    radius = max(view.radius(scenery.centre.radius), SMALLEST_BODY)
    draw_body(pen, scenery.centre.look, view.origin, radius)
    for mark in marks:
        mark.draw_over(pen, view)


def label_centre(pen: Pen, view: View, centre: Primary, labels: Labels, clear: float) -> None:
    """Says if the body is enlarged, and keeps labels out of `clear` times a small one's radius."""
    radius = view.radius(centre.radius)
    if radius < SMALLEST_BODY:
        name = LabelLine(_("{} (enlarged)").format(_(centre.name)), pen.theme.quiet)
        labels.add(view.origin, 1j, name, gap=SMALLEST_BODY + 8, rank=3)
    if radius < 150:
        labels.keep_clear(view.origin, clear * max(radius, SMALLEST_BODY))


def _shape_of(hazard: Satellite) -> tuple[str, ...]:
    """A key that is the same for bodies that share a path."""
    orbit = hazard.orbit
    lean = cmath.rect(orbit.eccentricity or orbit.elongation or 0, orbit.periapsis_angle or 0)
    return f"{orbit.periapsis:.3e}", f"{lean.real:z.3f}", f"{lean.imag:z.3f}"
