"""Moons, their spheres and a path among them, on a map that is fixed to one body."""

from collections.abc import Iterable

from game.mission.arc import Arc
from game.mission.bodies import Body
from game.ui.draw.curves import Trace, circle, trace
from game.ui.draw.pen import Pen
from game.ui.flight.map.legs import positions_from
from game.ui.flight.map.planets import SMALLEST_BODY, draw_body
from game.ui.flight.map.view import View, path_between

SPHERE_DASH = (4, 6)
MOST_MOONS = 40  # More would only ink in the map.


def path_from(view: View, body: Body, arc: Arc) -> Trace:
    """An arc as that body sees it, so that the arcs of a flight join up."""
    if arc.centre == body:
        return path_between(view, arc.orbit, arc.start, arc.end)
    return trace(lambda t: view.points(positions_from(body, arc, t)), arc.start, arc.end, view.size)


def draw_moon_orbits(pen: Pen, view: View, moons: Iterable[Body]) -> None:
    orbits = (path_between(view, moon.orbit, 0) for moon in moons if moon.orbit)
    pen.curves(orbits, pen.theme.muted(pen.theme.faint, 0.75), 1.2)


def draw_sphere(pen: Pen, view: View, body: Body, at: complex) -> None:
    radius = body.sphere * view.zoom
    if SMALLEST_BODY + 3 < radius < 1e6:
        pen.curve(circle(at, radius, view.size), pen.theme.encounter, 1.2, SPHERE_DASH)


def draw_moon(pen: Pen, view: View, body: Body, at: complex, least: float = SMALLEST_BODY) -> None:
    """A moon or a planet in its sphere, at a point on the screen."""
    draw_sphere(pen, view, body, at)
    radius = max(body.radius * view.zoom, least)
    if view.shows(at, radius + 50):
        draw_body(pen, body.look, at, radius)
