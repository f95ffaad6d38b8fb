"""The player's craft on the map: its size, its trail, and its exhaust."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from game.mission.bodies import Body
from game.mission.flight import Flight
from game.mission.level import Level
from game.physics.trajectory import Trajectory
from game.play.flight_view import FlightView
from game.play.readouts import usual_orbit
from game.ui.draw.pen import Pen
from game.ui.draw.theme import mix
from game.ui.flight.map.drawings import draw_craft, draw_flame
from game.ui.flight.map.labels import Labels
from game.ui.flight.map.planets import SMALLEST_BODY
from game.ui.flight.map.view import View, is_speck

# Lengths in design units. It is smaller where it could hide a body, or what it has to meet.
_SPECK, _IN_CLOSE_UP, _SHORTEST, _AMONG_OTHERS, _LONGEST = 20, 28, 36, 44, 64
_TRAIL_DOTS, _STEPS_A_LAP = 13, 56
_FEWEST_STEPS_A_LAP = 12  # With fewer, the dots on an earlier orbit would not read as a trail.


class Attitude(NamedTuple):
    """What the craft is doing, which `Effects` works out from frame to frame."""

    turn: complex = 1  # From the way that it is going. It is −1 while it faces backwards to brake.
    power: float = 0.0  # Of the exhaust, from 0 to 1.
    seconds: float = 0.0


def exhaust_power(delta_v: float) -> float:
    """A puff for a trim of 1 m/s, and the whole flame from 3 km/s."""
    return min(0.12 + 0.88 * math.log1p(abs(delta_v) / 20) / math.log1p(3000 / 20), 1)


def craft_length(view: View, level: Level, centre: Body) -> float:
    """It suits the size of the first orbit on the screen, and so changes only with the zoom."""
    room = view.radius(max(usual_orbit(level, centre).periapsis, centre.radius))
    longest = _AMONG_OTHERS if level.targets or level.hazards else _LONGEST
    return (
        _IN_CLOSE_UP if view.is_close_up else min(max(2 * round(13 + room / 8), _SHORTEST), longest)
    )


def draw_flying_craft(
    pen: Pen, view: View, flight_view: FlightView, labels: Labels, attitude: Attitude
) -> None:
    """Draws it under the markers. A craft that is itself a body gets only its exhaust here."""
    level, (position, velocity) = flight_view.level, flight_view.craft
    whole, view = view, view.about(flight_view.centre, flight_view.time)
    at, heading = view.point(position), view.heading(position, velocity) * attitude.turn
    length = craft_length(view, level, flight_view.centre)
    if is_speck(view, position):  # At its usual size it would hide the body that it is at.
        at, length = (
            view.origin + (SMALLEST_BODY + 9) * position.conjugate() / abs(position),
            _SPECK,
        )
    elif not (level.craft.look or pen.is_plain):
        _draw_trail(pen, whole, flight_view)
    if not view.shows(at, 200):
        return
    if level.craft.look:
        at -= heading * (max(level.craft.radius * view.zoom, SMALLEST_BODY) - 0.45 * length)
    if attitude.power:
        solid = bool(level.craft.motors)
        draw_flame(pen, at, heading, attitude.power, attitude.seconds, length, solid)
        labels.keep_off_line(at, at - heading * length * (0.6 + 1.4 * attitude.power))
    if not level.craft.look:
        draw_craft(pen, at, heading, length, model=level.craft_model.value)
        labels.keep_clear(at, 0.6 * length)


def trail_step(flight: Flight, time: float) -> float:
    return _step_on(flight.orbit_at(time), time)


def _step_on(orbit: Trajectory, time: float) -> float:
    """The time between dots. As a power of 2, it is mostly the same after a burn as before."""
    position, velocity = orbit.state_at(time)
    # A path that never comes round is timed as if it went round a circle from here.
    whole = orbit.lap_time or math.tau * abs(position) / (abs(velocity) or 1)
    return 2.0 ** round(math.log2(whole / _STEPS_A_LAP))


def _draw_trail(pen: Pen, view: View, flight_view: FlightView) -> None:
    """Dots that are left at equal steps of time, and so lie far apart where the craft was fast."""
    if view.body not in (None, flight_view.centre):
        return  # Seen from another body, these would not be the speeds.
    flight = flight_view.flight
    step = trail_step(flight, math.nextafter(flight_view.time, 0))
    last = math.ceil(flight_view.time / step) - 1
    draw_trail_dots(pen, view, _trail(flight, flight_view.centre, step, last))


def draw_trail_dots(pen: Pen, view: View, positions: Iterable[complex]) -> None:
    """They come newest first, and dwindle."""
    theme = pen.theme
    bright = mix(theme.orbit, theme.text, 0.65)
    for age, position in enumerate(positions):
        at, left = view.point(position), 1 - age / _TRAIL_DOTS
        if view.shows(at, 10):
            pen.disc(at, 2.4 + 2.8 * left, mix(theme.orbit, bright, left))


def trail_on(orbit: Trajectory, time: float, since: float = -math.inf) -> list[complex]:
    """The trail of a craft that has kept to one orbit `since` some time."""
    step = _step_on(orbit, time)
    last = math.ceil(time / step) - 1
    times = (number * step for number in range(last, last - _TRAIL_DOTS, -1))
    return [orbit.state_at(each).position for each in times if each >= since]


@lru_cache(maxsize=2)
def _trail(flight: Flight, centre: Body, step: float, last: int) -> list[complex]:
    positions = []
    for number in range(last, max(last - _TRAIL_DOTS, -1), -1):
        arc = flight.coast_at(number * step)
        if arc.centre != centre or (arc.orbit.lap_time or math.inf) < _FEWEST_STEPS_A_LAP * step:
            break
        positions.append(arc.orbit.state_at(number * step).position)
    return positions
