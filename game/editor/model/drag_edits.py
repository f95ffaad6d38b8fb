"""What dragging each kind of handle does to its table."""

import cmath
import math
from collections.abc import Callable
from typing import NamedTuple

from game.editor.model import orbits
from game.editor.model.amounts import Amount, tidy
from game.editor.model.orbits import CIRCLE, FAR, NEAR, KeyPair, OrbitForm, copy_near_to_far
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.goals.orbit import OrbitGoal
from game.physics.trajectory import Trajectory
from game.text.quantities import round_down_neatly

# Both are in design units. A dragged figure is rounded to about the first. A drag that is mostly
# outward changes no angle, and one that is mostly sideways no size, until it strays by the second.
_ROUNDED_TO, _SLACK = 4, 14


class DragPoint(NamedTuple):
    """Where a handle has been dragged to, and what an edit needs to know of the map."""

    to: complex
    unit: float  # Metres to one of the map's units.
    surface: float
    size: float  # The radius of the body that flies the orbit.

    @property
    def floor(self) -> float:
        """The least distance that is clear of the surface, even when it has been rounded."""
        return self.surface + self.size + _ROUNDED_TO * self.unit


Move = Callable[[Tables, DragPoint], object]


def resize(pair: KeyPair, table: Tables, point: DragPoint, floor: bool = True) -> None:
    """Sets a distance to that of the drag. An apsis stops where it meets the other one."""
    key, radius = orbits.given(table, pair) or pair[0], abs(point.to)
    within = _ROUNDED_TO * point.unit
    radius = max(radius, point.floor if floor else within)
    orbits.set_radius(table, key, radius, point.surface, within)
    near, far = (orbits.radius_in(table, each, point.surface) for each in (NEAR, FAR))
    other = FAR if pair is NEAR else NEAR
    if near and far and far < near and other[pair.index(key)] in table:
        table[key] = table[other[pair.index(key)]]


def resize_goal_circle(goal: Tables, point: DragPoint) -> None:
    key = orbits.given(goal, NEAR) or NEAR[0]
    alone = {key: goal[key]}
    resize(NEAR, alone, point)
    goal.update(alone)
    copy_near_to_far(goal)


def move_body(start: complex, orbit: Tables, point: DragPoint) -> None:
    form = orbits.form_of(orbit)
    if form is OrbitForm.CIRCLE and _strays_outward(start, point):
        resize(CIRCLE, orbit, point)
    if form is not OrbitForm.CIRCLE or _strays_sideways(start, point):
        turn = orbits.sense(orbit) * cmath.phase(point.to / start)
        anomaly = orbits.angle_in(orbit, "true_anomaly") + turn
        orbits.set_angle(orbit, "true_anomaly", anomaly, signed=form is OrbitForm.OPEN)


def move_circle(start: complex, orbit: Tables, point: DragPoint) -> None:
    """Resizes a circle, or for a sideways drag turns it, taking the body round with it."""
    if _strays_sideways(start, point):
        move_body(start, orbit, point)
    else:
        resize(CIRCLE, orbit, point)


def move_apsis(
    pair: KeyPair, start: complex, trajectory: Trajectory, orbit: Tables, point: DragPoint
) -> None:
    sideways = _strays_sideways(start, point)
    if sideways:
        axis = orbits.angle_in(orbit, "periapsis_angle") + cmath.phase(point.to / start)
        orbits.set_angle(orbit, "periapsis_angle", axis)
    if sideways and not _strays_outward(start, point):
        return
    if orbits.given(orbit, pair):
        resize(pair, orbit, point, floor=pair is FAR)
    else:
        orbit["eccentricity"] = _eccentricity(trajectory.periapsis, abs(point.to))


def move_position(orbit: Tables, point: DragPoint) -> None:
    to = point.to * max(point.floor / abs(point.to), 1)
    orbit["position"] = orbits.vector(to, units.LENGTH, _ROUNDED_TO * point.unit)


def move_velocity(start: complex, seconds: float, orbit: Tables, point: DragPoint) -> None:
    within = _ROUNDED_TO * point.unit / seconds
    orbit["velocity"] = orbits.vector((point.to - start) / seconds, units.SPEED, within)


def move_implied_ring(
    goal: OrbitGoal, ring: float, start: Trajectory, table: Tables, point: DragPoint
) -> None:
    """Changes a goal's period or eccentricity by dragging the ring that is drawn for it."""
    if goal.period and not goal.eccentricity:
        axis = 2 * (start.gm * (goal.period.target / math.tau) ** 2) ** (1 / 3)
        growth = max(1 + (abs(point.to) - ring) / axis, 0.01)
        period = goal.period.target * growth**1.5
        table["period"] = tidy(period, units.TIME, period / 200).written
    else:
        table["eccentricity"] = _eccentricity(start.periapsis, abs(point.to))


def turn(key: str, table: Tables, point: DragPoint) -> None:
    orbits.set_angle(table, key, cmath.phase(point.to))


def turn_zone(start: complex, zone: Tables, point: DragPoint) -> None:
    by = math.radians(round(math.degrees(cmath.phase(point.to / start))))
    for key in ("from_angle", "to_angle"):
        orbits.set_angle(zone, key, orbits.angle_in(zone, key) + by)


def resize_zone(key: str, zone: Tables, point: DragPoint) -> None:
    """Moves a zone's inner or outer edge, which stops short of the other one."""
    within = _ROUNDED_TO * point.unit
    inner, outer = orbits.radii_of(zone, point.surface)
    if key == "inner":
        radius = min(max(abs(point.to), point.surface), outer - within)
    else:
        radius = max(abs(point.to), inner + within)
    orbits.set_radius(zone, key, radius, point.surface, within)


def move_beacon(place: Tables, point: DragPoint) -> None:
    within = _ROUNDED_TO * point.unit
    radius = max(abs(point.to), point.floor)
    orbits.set_radius(place, "radius", radius, point.surface, within)
    # From close by, a whole degree is a long way.
    step = min(round_down_neatly(2 * math.degrees(within / radius)), 1)
    degrees = round(math.degrees(cmath.phase(point.to)) / step) * step % 360
    place["angle"] = Amount(degrees, "deg").written


def widen_landing(middle: complex, goal: Tables, point: DragPoint) -> None:
    orbits.set_angle(goal, "tolerance", max(abs(cmath.phase(point.to / middle)), math.radians(1)))


def widen_reach(target: complex, table: Tables, point: DragPoint, key: str = "distance") -> None:
    outward = ((point.to - target) * target.conjugate()).real / abs(target)
    table[key] = tidy(max(outward, point.unit), units.LENGTH, point.unit).written


def _eccentricity(near: float, far: float) -> float:
    return min(max(round((far - near) / (far + near), 2), 0.0), 0.99)


def _strays_outward(start: complex, point: DragPoint) -> bool:
    return abs(abs(point.to) - abs(start)) > _SLACK * point.unit


def _strays_sideways(start: complex, point: DragPoint) -> bool:
    return abs(cmath.phase(point.to / start) * abs(point.to)) > _SLACK * point.unit
