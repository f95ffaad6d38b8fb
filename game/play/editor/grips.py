"""The places on the map that can be dragged, and what dragging each does to the tables."""

import cmath
import math
from collections.abc import Callable, Iterator
from copy import deepcopy
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from game.files import units
from game.files.toml_text import Tables
from game.mission.goals.land import LandGoal
from game.mission.goals.meeting import MeetingGoal
from game.mission.goals.orbit import OrbitGoal
from game.physics.course import Course
from game.play.editor import orbits
from game.play.editor.amounts import read_amount, tidy, value_of
from game.play.editor.draft import Draft, Keys, value_at
from game.play.editor.goal_form import copy_near_to_far, is_circle
from game.play.editor.orbit_form import course_of
from game.play.editor.orbits import CIRCLE, FAR, NEAR, Form, Pair
from game.play.editor.parts import START, Part, listed
from game.play.scale import stage_radius
from game.play.zones import goal_rings
from game.text.translation import _

# In the map's units. A figure is rounded to about the first, and a drag that is mostly one way
# changes nothing the other way until it strays by the second.
_ROUNDED_TO, _SLACK = 4, 14


class Pull(NamedTuple):
    to: complex
    unit: float  # Metres to one of the map's units.
    surface: float
    size: float  # Of what goes on the orbit.

    @property
    def floor(self) -> float:
        """The least distance that is clear of the surface, even when it has been rounded."""
        return self.surface + self.size + _ROUNDED_TO * self.unit


Move = Callable[[Tables, Pull], object]


@dataclass(frozen=True)
class Grip:
    part: Part
    role: str
    position: complex
    keys: Keys  # Of the table that it changes.
    edit: Move
    label: str = ""
    shows: str = ""  # The key whose value goes beside it.
    ring: Move | None = None  # What dragging any other place on its circle round the primary does.

    @property
    def name(self) -> str:
        return f"{self.part.name} {self.role}"

    def size(self, draft: Draft) -> float:
        """The radius of what goes on its orbit."""
        owner = START if self.part.kind == "goal" else self.part
        return value_of(draft.get(*owner.keys, "radius"), units.LENGTH)

    def drag(self, draft: Draft, to: complex, unit: float) -> None:
        size = self.size(draft)
        pull = Pull(to or self.position, unit, draft.level.primary.radius, size)
        before = draft.tables
        was_clear = not self._is_sunk(draft, size)
        draft.change(lambda tables: self.edit(value_at(tables, self.keys), pull), afresh=True)
        if was_clear and self._is_sunk(draft, size):
            draft.change(lambda tables: tables.update(deepcopy(before)))

    def figure(self, draft: Draft) -> str:
        written = draft.get(*self.keys, self.shows)
        amount = read_amount(written, units.LENGTH, units.ANGLE, units.TIME) or read_amount(written)
        text = amount.shown() if amount else ""
        return _("{} up").format(text) if self.shows.endswith("altitude") else text

    def _is_sunk(self, draft: Draft, size: float) -> bool:
        """A file may start a target or a hazard partly below the surface, but a drag never does."""
        if self.part.kind not in ("target", "hazard") or draft.faults:
            return False
        return abs(course_of(draft, self.part).position) < draft.level.primary.radius + size


def grips(draft: Draft) -> list[Grip]:
    """None while there are faults, as the picture is then an old one."""
    if draft.faults:
        return []
    found: list[Grip] = []
    for part in (START, *listed(draft)):
        found += _goal_grips(draft, part) if part.kind == "goal" else _orbit_grips(draft, part)
    return found


def _orbit_grips(draft: Draft, part: Part) -> Iterator[Grip]:
    keys = (*part.keys, "orbit")
    orbit, course = draft.get(*keys), course_of(draft, part)
    form, at = orbits.form_of(orbit), course.position
    grip = partial(Grip, part, keys=keys)
    if form is Form.STATE:
        # The arrow is as long as half the distance from the centre at a circle's speed.
        seconds = abs(at) / course.force.circular_speed(abs(at)) / 2
        yield grip("body", at, edit=_move_position)
        edit = partial(_move_velocity, at, seconds)
        yield grip("velocity", at + course.velocity * seconds, edit=edit, label=_("Velocity"))
        return
    yield grip("body", at, edit=partial(_move_body, at))
    if key := orbits.given(orbit, CIRCLE):
        aside, resize = at * cmath.rect(1, 2.4), partial(_resize, CIRCLE)
        yield grip("size", aside, edit=partial(_move_circle, aside), shows=key, ring=resize)
        return
    axis = orbits.angle_in(orbit, "periapsis_angle")
    near, shows = cmath.rect(course.periapsis, axis), orbits.given(orbit, NEAR) or ""
    edit = partial(_move_apsis, NEAR, near, course)
    yield grip("near", near, edit=edit, label=_("Closest"), shows=shows)
    if course.apoapsis:
        sweep = math.tau if course.is_circle else course.sweep or math.tau
        far = cmath.rect(course.apoapsis, axis + orbits.sense(orbit) * sweep / 2)
        edit, shows = partial(_move_apsis, FAR, far, course), orbits.given(orbit, FAR) or ""
        yield grip("far", far, edit=edit, label=_("Farthest"), shows=shows)


def _goal_grips(draft: Draft, part: Part) -> Iterator[Grip]:
    level, table = draft.level, draft.get(*part.keys)
    goal, surface = level.goals[part.number], level.primary.radius
    grip = partial(Grip, part, keys=part.keys, label=part.title)
    if isinstance(goal, LandGoal):
        middle = cmath.rect(surface, goal.angle)
        yield grip("site", middle, edit=partial(_turn, "angle"), shows="angle")
        edge, edit = middle * cmath.rect(1, goal.tolerance), partial(_widen_zone, middle)
        yield grip("width", edge, edit=edit, label=_("Tolerance"), shows="tolerance")
    if isinstance(goal, MeetingGoal):
        at = goal.target.orbit.position
        rim = at + goal.distance * at / abs(at)
        yield grip(
            "reach", rim, edit=partial(_widen_reach, at), label=_("Within"), shows="distance"
        )
    if not isinstance(goal, OrbitGoal):
        return
    axis = goal.periapsis_angle.target if goal.periapsis_angle else 0.9 + 0.5 * part.number
    if goal.periapsis and is_circle(table, surface):
        at, key = cmath.rect(goal.periapsis.target, axis), orbits.given(table, NEAR) or ""
        yield grip("size", at, edit=_resize_goal_circle, shows=key, ring=_resize_goal_circle)
        return
    for pair, band, role, label, angle in (
        (NEAR, goal.periapsis, "near", _("Closest"), axis),
        (FAR, goal.apoapsis, "far", _("Farthest"), axis + math.pi),
    ):
        if band:
            at, key = cmath.rect(band.target, angle), orbits.given(table, pair) or ""
            edit = partial(_resize, pair)
            yield grip(role, at, edit=edit, label=label, shows=key, ring=edit)
    if goal.periapsis_angle:
        at, edit = cmath.rect(0.6 * stage_radius(level), axis), partial(_turn, "periapsis_angle")
        yield grip("axis", at, edit=edit, label=_("Axis angle"), shows="periapsis_angle")
    rings = list(goal_rings(goal, level.start).values())
    if len(rings) == 1 and not (goal.periapsis or goal.apoapsis):
        at, key = cmath.rect(rings[0].target, axis), "period" if goal.period else "eccentricity"
        edit = partial(_move_implied_ring, goal, rings[0].target, level.start)
        yield grip("size", at, edit=edit, shows=key, ring=edit)


def _resize(pair: Pair, table: Tables, pull: Pull, floor: bool = True) -> None:
    """An apsis stops where it meets the other, and takes its very figure."""
    key, radius = orbits.given(table, pair) or pair[0], abs(pull.to)
    within = _ROUNDED_TO * pull.unit
    radius = max(radius, pull.floor if floor else within)
    orbits.set_radius(table, key, radius, pull.surface, within)
    near, far = (orbits.radius_in(table, each, pull.surface) for each in (NEAR, FAR))
    other = FAR if pair is NEAR else NEAR
    if near and far and far < near and other[pair.index(key)] in table:
        table[key] = table[other[pair.index(key)]]


def _resize_goal_circle(goal: Tables, pull: Pull) -> None:
    key = orbits.given(goal, NEAR) or NEAR[0]
    alone = {key: goal[key]}
    _resize(NEAR, alone, pull)
    goal.update(alone)
    copy_near_to_far(goal)


def _move_body(start: complex, orbit: Tables, pull: Pull) -> None:
    form = orbits.form_of(orbit)
    if form is Form.CIRCLE and _strays_outward(start, pull):
        _resize(CIRCLE, orbit, pull)
    if form is not Form.CIRCLE or _strays_sideways(start, pull):
        turn = orbits.sense(orbit) * cmath.phase(pull.to / start)
        anomaly = orbits.angle_in(orbit, "true_anomaly") + turn
        orbits.set_angle(orbit, "true_anomaly", anomaly, signed=form is Form.OPEN)


def _move_circle(start: complex, orbit: Tables, pull: Pull) -> None:
    """The handle goes where it is pulled, and so takes the body round with it."""
    if _strays_sideways(start, pull):
        _move_body(start, orbit, pull)
    else:
        _resize(CIRCLE, orbit, pull)


def _move_apsis(pair: Pair, start: complex, course: Course, orbit: Tables, pull: Pull) -> None:
    sideways = _strays_sideways(start, pull)
    if sideways:
        axis = orbits.angle_in(orbit, "periapsis_angle") + cmath.phase(pull.to / start)
        orbits.set_angle(orbit, "periapsis_angle", axis)
    if sideways and not _strays_outward(start, pull):
        return
    if orbits.given(orbit, pair):
        _resize(pair, orbit, pull, floor=pair is FAR)
    else:
        orbit["eccentricity"] = _eccentricity(course.periapsis, abs(pull.to))


def _move_position(orbit: Tables, pull: Pull) -> None:
    to = pull.to * max(pull.floor / abs(pull.to), 1)
    orbit["position"] = orbits.vector(to, units.LENGTH, _ROUNDED_TO * pull.unit)


def _move_velocity(start: complex, seconds: float, orbit: Tables, pull: Pull) -> None:
    within = _ROUNDED_TO * pull.unit / seconds
    orbit["velocity"] = orbits.vector((pull.to - start) / seconds, units.SPEED, within)


def _move_implied_ring(
    goal: OrbitGoal, ring: float, start: Course, table: Tables, pull: Pull
) -> None:
    """The ring of a period or an eccentricity, which keeps one apsis of the start."""
    if goal.period and not goal.eccentricity:
        axis = 2 * (start.gm * (goal.period.target / math.tau) ** 2) ** (1 / 3)
        growth = max(1 + (abs(pull.to) - ring) / axis, 0.01)
        period = goal.period.target * growth**1.5
        table["period"] = tidy(period, units.TIME, period / 200).written
    else:
        table["eccentricity"] = _eccentricity(start.periapsis, abs(pull.to))


def _turn(key: str, table: Tables, pull: Pull) -> None:
    orbits.set_angle(table, key, cmath.phase(pull.to))


def _widen_zone(middle: complex, goal: Tables, pull: Pull) -> None:
    orbits.set_angle(goal, "tolerance", max(abs(cmath.phase(pull.to / middle)), math.radians(1)))


def _widen_reach(target: complex, goal: Tables, pull: Pull) -> None:
    outward = ((pull.to - target) * target.conjugate()).real / abs(target)
    goal["distance"] = tidy(max(outward, pull.unit), units.LENGTH, pull.unit).written


def _eccentricity(near: float, far: float) -> float:
    return min(max(round((far - near) / (far + near), 2), 0.0), 0.99)


def _strays_outward(start: complex, pull: Pull) -> bool:
    return abs(abs(pull.to) - abs(start)) > _SLACK * pull.unit


def _strays_sideways(start: complex, pull: Pull) -> bool:
    return abs(cmath.phase(pull.to / start) * abs(pull.to)) > _SLACK * pull.unit
