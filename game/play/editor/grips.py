"""The places on the map that can be dragged."""

import cmath
import math
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from functools import partial

from game.files import units
from game.mission.goals.land import LandGoal
from game.mission.goals.meeting import MeetingGoal
from game.mission.goals.orbit import OrbitGoal
from game.play.editor import orbits, pulls
from game.play.editor.amounts import read_amount, value_of
from game.play.editor.draft import Draft, Keys, value_at
from game.play.editor.orbits import CIRCLE, FAR, NEAR, Form, is_circle
from game.play.editor.parts import START, Part, course_of, listed
from game.play.editor.pulls import Move, Pull
from game.play.scale import stage_radius
from game.play.zones import goal_rings
from game.text.translation import _


@dataclass(frozen=True)
class Grip:
    """One draggable point on the editor's map, and the edit that dragging it makes."""

    part: Part
    role: str
    position: complex
    keys: Keys  # The path to the table that it changes.
    edit: Move
    label: str = ""
    shows: str = ""  # The key whose value goes beside it.
    ring: Move | None = None  # The edit for a drag that starts anywhere else on its circle.

    @property
    def name(self) -> str:
        return f"{self.part.name} {self.role}"

    def size(self, draft: Draft) -> float:
        """The radius of the body that flies this orbit."""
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
        """Whether a target or hazard starts partly underground.

        A file may do that, but not a drag.
        """
        if self.part.kind not in ("target", "hazard") or draft.faults:
            return False
        return abs(course_of(draft, self.part).position) < draft.level.primary.radius + size


def grips(draft: Draft) -> list[Grip]:
    """Every drag handle of the draft.

    There are none while it has faults, as the map is then stale.
    """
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
        yield grip("body", at, edit=pulls.move_position)
        edit = partial(pulls.move_velocity, at, seconds)
        yield grip("velocity", at + course.velocity * seconds, edit=edit, label=_("Velocity"))
        return
    yield grip("body", at, edit=partial(pulls.move_body, at))
    if key := orbits.given(orbit, CIRCLE):
        aside, resize = at * cmath.rect(1, 2.4), partial(pulls.resize, CIRCLE)
        yield grip("size", aside, edit=partial(pulls.move_circle, aside), shows=key, ring=resize)
        return
    axis = orbits.angle_in(orbit, "periapsis_angle")
    near, shows = cmath.rect(course.periapsis, axis), orbits.given(orbit, NEAR) or ""
    edit = partial(pulls.move_apsis, NEAR, near, course)
    yield grip("near", near, edit=edit, label=_("Closest"), shows=shows)
    if course.apoapsis:
        sweep = math.tau if course.is_circle else course.sweep or math.tau
        far = cmath.rect(course.apoapsis, axis + orbits.sense(orbit) * sweep / 2)
        edit, shows = partial(pulls.move_apsis, FAR, far, course), orbits.given(orbit, FAR) or ""
        yield grip("far", far, edit=edit, label=_("Farthest"), shows=shows)


def _goal_grips(draft: Draft, part: Part) -> Iterator[Grip]:
    level, table = draft.level, draft.get(*part.keys)
    goal, surface = level.goals[part.number], level.primary.radius
    grip = partial(Grip, part, keys=part.keys, label=part.title)
    if isinstance(goal, LandGoal):
        middle = cmath.rect(surface, goal.angle)
        yield grip("site", middle, edit=partial(pulls.turn, "angle"), shows="angle")
        edge, edit = middle * cmath.rect(1, goal.tolerance), partial(pulls.widen_zone, middle)
        yield grip("width", edge, edit=edit, label=_("Tolerance"), shows="tolerance")
    if isinstance(goal, MeetingGoal):
        at = goal.target.orbit.position
        rim = at + goal.distance * at / abs(at)
        yield grip(
            "reach", rim, edit=partial(pulls.widen_reach, at), label=_("Within"), shows="distance"
        )
    if not isinstance(goal, OrbitGoal):
        return
    axis = goal.periapsis_angle.target if goal.periapsis_angle else 0.9 + 0.5 * part.number
    if goal.periapsis and is_circle(table, surface):
        at, key = cmath.rect(goal.periapsis.target, axis), orbits.given(table, NEAR) or ""
        yield grip(
            "size", at, edit=pulls.resize_goal_circle, shows=key, ring=pulls.resize_goal_circle
        )
        return
    for pair, band, role, label, angle in (
        (NEAR, goal.periapsis, "near", _("Closest"), axis),
        (FAR, goal.apoapsis, "far", _("Farthest"), axis + math.pi),
    ):
        if band:
            at, key = cmath.rect(band.target, angle), orbits.given(table, pair) or ""
            edit = partial(pulls.resize, pair)
            yield grip(role, at, edit=edit, label=label, shows=key, ring=edit)
    if goal.periapsis_angle:
        at, edit = (
            cmath.rect(0.6 * stage_radius(level), axis),
            partial(pulls.turn, "periapsis_angle"),
        )
        yield grip("axis", at, edit=edit, label=_("Axis angle"), shows="periapsis_angle")
    rings = list(goal_rings(goal, level.start).values())
    if len(rings) == 1 and not (goal.periapsis or goal.apoapsis):
        at, key = cmath.rect(rings[0].target, axis), "period" if goal.period else "eccentricity"
        edit = partial(pulls.move_implied_ring, goal, rings[0].target, level.start)
        yield grip("size", at, edit=edit, shows=key, ring=edit)
