"""What stays still while the camera does: stars, goal zones, orbits and the primary."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from game.mission.bodies import Body, Satellite
from game.mission.goals.goal import Goal
from game.mission.goals.readings import Band
from game.mission.level import Level
from game.play.readouts import usual_orbit
from game.text.translation import _
from game.ui.draw.pen import Pen, Stroke
from game.ui.draw.theme import GOAL_DASH
from game.ui.flight.map.fills import Fill, draw_fills
from game.ui.flight.map.globe import Spin
from game.ui.flight.map.goals.kinds import mark_for
from game.ui.flight.map.goals.shapes import draw_band
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.planets import SMALLEST_BODY, SUNWARDS, WHOLE_BELOW, draw_ball, draw_halo
from game.ui.flight.map.stars import HOME_SKY, Sky, draw_stars
from game.ui.flight.map.turning import spin_of, turns
from game.ui.flight.map.view import View, path_ahead, path_between, ring
from game.ui.flight.map.zones import draw_zones

_MOST_HAZARD_PATHS = 48
_SPHERE_DASH = (4, 7)
_GLOWS_FROM = 2.4  # The width of a path that is being flown, or will be.


@dataclass(frozen=True)
class Scenery:
    """All that the lowest layer of the map depends on."""

    level: Level
    centre: Body
    view: View
    goal: Goal | None
    rings: tuple[Band, ...]
    time: float = 0.0  # Needed only where another body flies a rosette.
    others: tuple[Goal, ...] = ()  # The other goals that are yet to be met.
    moons: "tuple[Scenery, ...]" = ()  # Those of bodies that go round it, each where it matters.
    sun: complex = SUNWARDS


def draw_backdrop(
    pen: Pen,
    scenery: Scenery,
    fills: Sequence[Fill],
    strokes: Sequence[Stroke],
    sky: Sky = HOME_SKY,
    spin: Spin | None = None,
    moving: Sequence[Stroke] = (),
) -> None:
    """Draws the scenery, the paths, and last the paths that are `moving`. The rest is cached.

    Given a `spin`, a centre that turns is drawn over both, so that it spoils neither.
    """
    view, centre = scenery.view, scenery.centre
    radius = view.radius(centre.radius)
    spin = spin if radius > SMALLEST_BODY and turns(scenery.level, centre) else None

    def draw_lowest() -> None:
        # It is drawn a second time as it comes to rest, since the first may have been rough.
        is_new = pen.canvas.is_new((scenery, pen.theme, pen.is_rough))
        draw = partial(draw_scenery, pen, scenery, has_ball=spin is None)
        draw_stars(pen, sky)
        pen.keep("scenery", (lowest, is_new), draw, is_brief=True)

    def draw_paths() -> None:
        draw_fills(pen, fills, view.origin, radius)
        draw_strokes(pen, strokes)

    lowest = scenery, sky, spin is None
    if radius * pen.scale > WHOLE_BELOW:  # The body's own picture takes that layer's memory.
        pen.canvas.forget("scenery")
        draw_lowest()
    else:
        pen.flatten("scenery", lowest, draw_lowest)
    if spin and fills:  # They lie across the body, so it must go between the two.
        draw_ball(pen, centre.look, view.origin, radius, spin, scenery.sun)
        pen.keep("paths", (lowest, fills, strokes), draw_paths)
    else:
        pen.flatten("paths", (lowest, fills, strokes), draw_paths)
    draw_strokes(pen, moving)
    if spin and not fills:
        draw_ball(pen, centre.look, view.origin, radius, spin, scenery.sun)


def draw_strokes(pen: Pen, strokes: Iterable[Stroke]) -> None:
    for look, alike in groupby(strokes, lambda stroke: stroke[1:]):
        traces = [stroke.trace for stroke in alike]
        if look[1] >= _GLOWS_FROM:
            pen.shine(traces, look[0])
        pen.curves(traces, *look)


def draw_scenery(
    pen: Pen, scenery: Scenery, spin: Spin | None = None, *, has_ball: bool = True
) -> None:
    """Draws what belongs to one centre, and then to each of its `moons`."""
    level, view, goal, theme = scenery.level, scenery.view, scenery.goal, pen.theme
    centre, around = scenery.centre, scenery.centre if scenery.centre.parent else None
    _draw_spheres_and_orbits(pen, scenery)
    draw_zones(pen, view, level, centre)
    others = [each for each in scenery.others if each.around == around]
    for other in others:
        for band in dict.fromkeys(
            mark_for(other, level).rings(usual_orbit(level, centre)).values()
        ):
            draw_band(pen, view, band, is_next=False)
    for band in scenery.rings:
        draw_band(pen, view, band)
    marks = [mark_for(each, level) for each in (*others, goal) if each and each.around == around]
    for mark in marks:
        mark.draw_under(pen, view)
    shapes = {_shape_of(each): each for each in level.hazards if each.around == around}
    for hazard in list(shapes.values())[:_MOST_HAZARD_PATHS]:
        path = path_ahead(view, hazard.orbit, scenery.time, hazard.vanishes, 1)
        pen.curve(path, theme.muted(theme.danger, 0.3 if len(shapes) < 6 else 0.16), 1.2)
    for target in (each for each in level.targets if each.around == around):
        wanted = goal and goal.meeting and goal.meeting.target is target
        path = path_ahead(view, target.orbit, scenery.time, target.vanishes, 2)
        pen.curve(path, theme.muted(theme.goal, 0.85 if wanted else 0.4), 1.6, GOAL_DASH)

    radius = max(view.radius(scenery.centre.radius), SMALLEST_BODY)
    draw_halo(pen, centre.look, view.origin, radius)
    if has_ball:
        spin = spin or spin_of(level, centre)
        draw_ball(pen, centre.look, view.origin, radius, spin, scenery.sun)
    for mark in marks:
        mark.draw_over(pen, view)
    for moon in scenery.moons:
        draw_scenery(pen, moon)


def _draw_spheres_and_orbits(pen: Pen, scenery: Scenery) -> None:
    theme, view = pen.theme, scenery.view
    if view.body is None:
        return
    for moon in scenery.moons:
        pen.region(ring(moon.view, moon.centre.sphere).outline, theme.wash(theme.encounter, 0.06))
    for body in scenery.level.moons_of(scenery.centre):
        assert body.orbit is not None
        pen.curve(path_between(view, body.orbit, 0), theme.muted(theme.faint, 0.5), 1.2)
    if SMALLEST_BODY < scenery.centre.sphere * view.zoom < math.inf:
        edge = ring(view, scenery.centre.sphere)
        pen.curve(edge, theme.muted(theme.encounter, 0.5), 1.4, _SPHERE_DASH)


def label_centre(pen: Pen, view: View, centre: Body, labels: Labels, clear: float) -> None:
    """Says if the body is enlarged, and keeps labels out of `clear` times a small one's radius."""
    radius = view.radius(centre.radius)
    if radius < SMALLEST_BODY:
        # Among several bodies, one note by the ruler serves them all.
        text = _(centre.name) if view.body else _("{} (enlarged)").format(_(centre.name))
        name = LabelLine(text, pen.theme.quiet)
        labels.add(view.origin, 1j, name, gap=SMALLEST_BODY + 8, rank=3)
    if radius < 150:
        labels.keep_clear(view.origin, clear * max(radius, SMALLEST_BODY))


def _shape_of(hazard: Satellite) -> tuple[str, ...]:
    """A key that is the same for bodies that share a path."""
    orbit = hazard.orbit
    lean = cmath.rect(orbit.eccentricity or orbit.elongation or 0, orbit.periapsis_angle or 0)
    return f"{orbit.periapsis:.3e}", f"{lean.real:z.3f}", f"{lean.imag:z.3f}"
