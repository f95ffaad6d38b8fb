"""The names of the goal's zones, and the parts of a goal that move with the craft."""

import cmath
import math

from game.mission.flight import Outcome
from game.mission.goals.escape import EscapeGoal
from game.mission.goals.land import LandGoal
from game.mission.goals.orbit import Band, OrbitGoal
from game.physics.orbit import Apsis
from game.play.flight_view import FlightView
from game.play.scale import mission_radius
from game.text.translation import N_, _
from game.ui.draw.pen import Pen
from game.ui.draw.theme import GOAL_DASH
from game.ui.flight.map.backdrop import SMALLEST_BODY
from game.ui.flight.map.labels import LabelLine, Labels
from game.ui.flight.map.view import View, around_primary, path_between

_RING_NAMES = {Apsis.PERIAPSIS: N_("Closest point here"), Apsis.APOAPSIS: N_("Farthest point here")}
_LABEL_ANGLES = [math.radians(degrees) for degrees in (50, 130, -50, -130, 90, -90, 20, 160, -20)]


def draw_goal_marks(
    pen: Pen, view: View, flight_view: FlightView, rings: dict[Apsis, Band], labels: Labels
) -> None:
    goal, primary = flight_view.goal, flight_view.level.primary
    radius = view.radius(primary.radius)
    if radius < SMALLEST_BODY:
        name = LabelLine(_("{} (enlarged)").format(_(primary.name)), pen.theme.quiet)
        labels.add(view.origin, 1j, name, gap=SMALLEST_BODY + 8, rank=3)
    if radius < 150:
        labels.keep_clear(view.origin, 0.8 * max(radius, SMALLEST_BODY))
    labels.avoid_if_possible(view.origin, radius)

    def name_it(text: str, anchors: list[tuple[complex, complex]], gap: float = 12) -> None:
        labels.add_anywhere(anchors, LabelLine(text, pen.theme.goal, strong=True), gap=gap, rank=3)

    def spokes(distance: float, angles: list[float]) -> list[tuple[complex, complex]]:
        return [(around_primary(view, distance, angle), cmath.rect(1, -angle)) for angle in angles]

    if isinstance(goal, OrbitGoal) and goal.periapsis_angle:
        near, stage = goal.periapsis_angle.target, mission_radius(flight_view.level)
        ends = [(_("Closest point this way"), near, [0.6, 0.45])]
        if not primary.law:  # Only under Newton's is the farthest point opposite the closest.
            ends.append((_("Farthest point this way"), near + math.pi, [0.85, 0.65, 0.45]))
        for text, angle, lengths in ends:
            places = [spokes(stage * length, [angle])[0] for length in lengths]
            name_it(text, [(at, way * side) for at, way in places for side in (1j, -1j)], gap=30)
    else:
        for text, band in _ring_names(rings):
            name_it(text, spokes(band.target + band.tolerance, _LABEL_ANGLES), gap=6)
    if isinstance(goal, LandGoal):
        [(at, way)] = zone = spokes(primary.radius, [goal.angle])
        labels.keep_clear(at + 14 * way, 22)
        name_it(_("Landing zone"), zone, gap=52)
    if isinstance(goal, EscapeGoal) and flight_view.orbit.is_bound:
        name_it(_("Escape path"), _draw_escape_path(pen, view, flight_view))


def _ring_names(rings: dict[Apsis, Band]) -> list[tuple[str, Band]]:
    bands = list(rings.values())
    if len(bands) == 2 and bands[0].target == bands[1].target:
        return [(_("Target orbit"), bands[1])]
    return [(_(_RING_NAMES[apsis]), band) for apsis, band in rings.items()]


def _draw_escape_path(
    pen: Pen, view: View, flight_view: FlightView
) -> list[tuple[complex, complex]]:
    """The slowest way out, from where the next burn would be."""
    time = flight_view.markers[-1].burn.time if flight_view.markers else flight_view.time
    orbit = flight_view.markers[-1].before if flight_view.markers else flight_view.orbit
    position, velocity = orbit.state_at(time)
    # From an inverse cube on, zero energy is not the line between staying and leaving.
    if not velocity or orbit.force.exponent <= -3:
        return []
    if flight_view.flight.outcome is Outcome.CRASHED and time >= flight_view.flight.end_time:
        return []
    speed = orbit.force.escape_speed(abs(position))
    way_out = flight_view.level.two_body.orbit(position, velocity * speed / abs(velocity), time)
    trajectory = path_between(view, way_out, time, flight_view.level.coast(way_out, time).end)
    pen.curve(trajectory, pen.theme.goal, 1.6, GOAL_DASH)
    places = [
        complex(trajectory.points[trajectory.points.size * part // 10]) for part in (4, 3, 5, 2)
    ]
    return [(at, at - view.origin) for at in places]
