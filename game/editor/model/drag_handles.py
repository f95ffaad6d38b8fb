"""The places on the map that can be dragged."""

import cmath
import math
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from functools import partial

from game.editor.model import drag_edits, orbits
from game.editor.model.amounts import read_amount, value_of
from game.editor.model.draft import Draft, Keys, value_at
from game.editor.model.drag_edits import DragPoint, Move
from game.editor.model.orbits import CIRCLE, FAR, NEAR, OrbitForm, is_circle
from game.editor.model.parts import START, Part, listed, trajectory_of
from game.files.toml import units
from game.mission.goals.land import LandGoal
from game.mission.goals.meeting import MeetingGoal
from game.mission.goals.orbit import OrbitGoal
from game.play.goal_rings import goal_rings
from game.play.scale import mission_radius
from game.text.translation import _


@dataclass(frozen=True)
class DragHandle:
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
        point = DragPoint(to or self.position, unit, draft.level.primary.radius, size)
        before = draft.tables
        was_clear = not self._is_sunk(draft, size)
        draft.change(lambda tables: self.edit(value_at(tables, self.keys), point), afresh=True)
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
        return abs(trajectory_of(draft, self.part).position) < draft.level.primary.radius + size


def drag_handles(draft: Draft) -> list[DragHandle]:
    """Every drag handle of the draft.

    There are none while it has faults, as the map is then stale.
    """
    if draft.faults:
        return []
    found: list[DragHandle] = []
    for part in (START, *listed(draft)):
        found += (
            _goal_drag_handles(draft, part)
            if part.kind == "goal"
            else _orbit_drag_handles(draft, part)
        )
    return found


def _orbit_drag_handles(draft: Draft, part: Part) -> Iterator[DragHandle]:
    keys = (*part.keys, "orbit")
    orbit, trajectory = draft.get(*keys), trajectory_of(draft, part)
    form, at = orbits.form_of(orbit), trajectory.position
    drag_handle = partial(DragHandle, part, keys=keys)
    if form is OrbitForm.STATE:
        # The arrow is as long as half the distance from the centre at a circle's speed.
        seconds = abs(at) / trajectory.force.circular_speed(abs(at)) / 2
        yield drag_handle("body", at, edit=drag_edits.move_position)
        edit = partial(drag_edits.move_velocity, at, seconds)
        yield drag_handle(
            "velocity", at + trajectory.velocity * seconds, edit=edit, label=_("Velocity")
        )
        return
    yield drag_handle("body", at, edit=partial(drag_edits.move_body, at))
    if key := orbits.given(orbit, CIRCLE):
        aside, resize = at * cmath.rect(1, 2.4), partial(drag_edits.resize, CIRCLE)
        yield drag_handle(
            "size", aside, edit=partial(drag_edits.move_circle, aside), shows=key, ring=resize
        )
        return
    axis = orbits.angle_in(orbit, "periapsis_angle")
    near, shows = cmath.rect(trajectory.periapsis, axis), orbits.given(orbit, NEAR) or ""
    edit = partial(drag_edits.move_apsis, NEAR, near, trajectory)
    yield drag_handle("near", near, edit=edit, label=_("Closest"), shows=shows)
    if trajectory.apoapsis:
        sweep = math.tau if trajectory.is_circle else trajectory.sweep or math.tau
        far = cmath.rect(trajectory.apoapsis, axis + orbits.sense(orbit) * sweep / 2)
        edit, shows = (
            partial(drag_edits.move_apsis, FAR, far, trajectory),
            orbits.given(orbit, FAR) or "",
        )
        yield drag_handle("far", far, edit=edit, label=_("Farthest"), shows=shows)


def _goal_drag_handles(draft: Draft, part: Part) -> Iterator[DragHandle]:
    level, table = draft.level, draft.get(*part.keys)
    goal, surface = level.goals[part.number], level.primary.radius
    drag_handle = partial(DragHandle, part, keys=part.keys, label=part.title)
    if isinstance(goal, LandGoal):
        middle = cmath.rect(surface, goal.angle)
        yield drag_handle("site", middle, edit=partial(drag_edits.turn, "angle"), shows="angle")
        edge, edit = middle * cmath.rect(1, goal.tolerance), partial(drag_edits.widen_zone, middle)
        yield drag_handle("width", edge, edit=edit, label=_("Tolerance"), shows="tolerance")
    if isinstance(goal, MeetingGoal):
        at = goal.target.orbit.position
        rim = at + goal.distance * at / abs(at)
        yield drag_handle(
            "reach",
            rim,
            edit=partial(drag_edits.widen_reach, at),
            label=_("Within"),
            shows="distance",
        )
    if not isinstance(goal, OrbitGoal):
        return
    axis = goal.periapsis_angle.target if goal.periapsis_angle else 0.9 + 0.5 * part.number
    if goal.periapsis and is_circle(table, surface):
        at, key = cmath.rect(goal.periapsis.target, axis), orbits.given(table, NEAR) or ""
        yield drag_handle(
            "size",
            at,
            edit=drag_edits.resize_goal_circle,
            shows=key,
            ring=drag_edits.resize_goal_circle,
        )
        return
    for pair, band, role, label, angle in (
        (NEAR, goal.periapsis, "near", _("Closest"), axis),
        (FAR, goal.apoapsis, "far", _("Farthest"), axis + math.pi),
    ):
        if band:
            at, key = cmath.rect(band.target, angle), orbits.given(table, pair) or ""
            edit = partial(drag_edits.resize, pair)
            yield drag_handle(role, at, edit=edit, label=label, shows=key, ring=edit)
    if goal.periapsis_angle:
        at, edit = (
            cmath.rect(0.6 * mission_radius(level), axis),
            partial(drag_edits.turn, "periapsis_angle"),
        )
        yield drag_handle("axis", at, edit=edit, label=_("Axis angle"), shows="periapsis_angle")
    rings = list(goal_rings(goal, level.start).values())
    if len(rings) == 1 and not (goal.periapsis or goal.apoapsis):
        at, key = cmath.rect(rings[0].target, axis), "period" if goal.period else "eccentricity"
        edit = partial(drag_edits.move_implied_ring, goal, rings[0].target, level.start)
        yield drag_handle("size", at, edit=edit, shows=key, ring=edit)
