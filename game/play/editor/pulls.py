"""What dragging each kind of handle does to its table."""

import cmath
import math
from collections.abc import Callable
from typing import NamedTuple

from game.files import units
from game.files.toml_text import Tables
from game.mission.goals.orbit import OrbitGoal
from game.physics.course import Course
from game.play.editor import orbits
from game.play.editor.amounts import tidy
from game.play.editor.orbits import CIRCLE, FAR, NEAR, Form, KeyPair, copy_near_to_far

# Both are in design units. A dragged figure is rounded to about the first. A drag that is mostly
# outward changes no angle, and one that is mostly sideways no size, until it strays by the second.
_ROUNDED_TO, _SLACK = 4, 14


class Pull(NamedTuple):
    """Where a handle has been dragged to, and what an edit needs to know of the map."""

    to: complex
    unit: float  # Metres to one of the map's units.
    surface: float
    size: float  # The radius of the body that flies the orbit.

    @property
    def floor(self) -> float:
        """The least distance that is clear of the surface, even when it has been rounded."""
        return self.surface + self.size + _ROUNDED_TO * self.unit


Move = Callable[[Tables, Pull], object]


def resize(pair: KeyPair, table: Tables, pull: Pull, floor: bool = True) -> None:
    """Sets a distance to that of the drag. An apsis stops where it meets the other one."""
    key, radius = orbits.given(table, pair) or pair[0], abs(pull.to)
    within = _ROUNDED_TO * pull.unit
    radius = max(radius, pull.floor if floor else within)
    orbits.set_radius(table, key, radius, pull.surface, within)
    near, far = (orbits.radius_in(table, each, pull.surface) for each in (NEAR, FAR))
    other = FAR if pair is NEAR else NEAR
    if near and far and far < near and other[pair.index(key)] in table:
        table[key] = table[other[pair.index(key)]]


def resize_goal_circle(goal: Tables, pull: Pull) -> None:
    key = orbits.given(goal, NEAR) or NEAR[0]
    alone = {key: goal[key]}
    resize(NEAR, alone, pull)
    goal.update(alone)
    copy_near_to_far(goal)


def move_body(start: complex, orbit: Tables, pull: Pull) -> None:
    form = orbits.form_of(orbit)
    if form is Form.CIRCLE and _strays_outward(start, pull):
        resize(CIRCLE, orbit, pull)
    if form is not Form.CIRCLE or _strays_sideways(start, pull):
        turn = orbits.sense(orbit) * cmath.phase(pull.to / start)
        anomaly = orbits.angle_in(orbit, "true_anomaly") + turn
        orbits.set_angle(orbit, "true_anomaly", anomaly, signed=form is Form.OPEN)


def move_circle(start: complex, orbit: Tables, pull: Pull) -> None:
    """Resizes a circle, or for a sideways drag turns it, taking the body round with it."""
    if _strays_sideways(start, pull):
        move_body(start, orbit, pull)
    else:
        resize(CIRCLE, orbit, pull)


def move_apsis(pair: KeyPair, start: complex, course: Course, orbit: Tables, pull: Pull) -> None:
    sideways = _strays_sideways(start, pull)
    if sideways:
        axis = orbits.angle_in(orbit, "periapsis_angle") + cmath.phase(pull.to / start)
        orbits.set_angle(orbit, "periapsis_angle", axis)
    if sideways and not _strays_outward(start, pull):
        return
    if orbits.given(orbit, pair):
        resize(pair, orbit, pull, floor=pair is FAR)
    else:
        orbit["eccentricity"] = _eccentricity(course.periapsis, abs(pull.to))


def move_position(orbit: Tables, pull: Pull) -> None:
    to = pull.to * max(pull.floor / abs(pull.to), 1)
    orbit["position"] = orbits.vector(to, units.LENGTH, _ROUNDED_TO * pull.unit)


def move_velocity(start: complex, seconds: float, orbit: Tables, pull: Pull) -> None:
    within = _ROUNDED_TO * pull.unit / seconds
    orbit["velocity"] = orbits.vector((pull.to - start) / seconds, units.SPEED, within)


def move_implied_ring(
    goal: OrbitGoal, ring: float, start: Course, table: Tables, pull: Pull
) -> None:
    """Changes a goal's period or eccentricity by dragging the ring that is drawn for it."""
    if goal.period and not goal.eccentricity:
        axis = 2 * (start.gm * (goal.period.target / math.tau) ** 2) ** (1 / 3)
        growth = max(1 + (abs(pull.to) - ring) / axis, 0.01)
        period = goal.period.target * growth**1.5
        table["period"] = tidy(period, units.TIME, period / 200).written
    else:
        table["eccentricity"] = _eccentricity(start.periapsis, abs(pull.to))


def turn(key: str, table: Tables, pull: Pull) -> None:
    orbits.set_angle(table, key, cmath.phase(pull.to))


def widen_zone(middle: complex, goal: Tables, pull: Pull) -> None:
    orbits.set_angle(goal, "tolerance", max(abs(cmath.phase(pull.to / middle)), math.radians(1)))


def widen_reach(target: complex, goal: Tables, pull: Pull) -> None:
    outward = ((pull.to - target) * target.conjugate()).real / abs(target)
    goal["distance"] = tidy(max(outward, pull.unit), units.LENGTH, pull.unit).written


def _eccentricity(near: float, far: float) -> float:
    return min(max(round((far - near) / (far + near), 2), 0.0), 0.99)


def _strays_outward(start: complex, pull: Pull) -> bool:
    return abs(abs(pull.to) - abs(start)) > _SLACK * pull.unit


def _strays_sideways(start: complex, pull: Pull) -> bool:
    return abs(cmath.phase(pull.to / start) * abs(pull.to)) > _SLACK * pull.unit
