"""The form of an orbit goal."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from game.editor.model import drag_edits, orbits
from game.editor.model.amounts import Amount, read_amount, tidy
from game.editor.model.centres import level_around
from game.editor.model.draft import Draft, Keys, put, value_at
from game.editor.model.drag_handles import DragHandle
from game.editor.model.goals.form import GoalForm
from game.editor.model.new_parts import new_orbit_goal
from game.editor.model.orbit_form import angle_row, centre_row, distance_row
from game.editor.model.orbits import FAR, NEAR, copy_near_to_far, is_circle
from game.editor.model.parts import Part
from game.editor.model.rows import ChoiceRow, HeadingRow, NumberRow, Row
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.goals.orbit import OrbitGoal
from game.mission.level import Level
from game.play.scale import lap, mission_radius
from game.text.translation import N_, _, pgettext

_OWN_TOLERANCES = {
    "period": "period_tolerance",
    "eccentricity": "eccentricity_tolerance",
    "periapsis_angle": "angle_tolerance",
}
_SHAPES = {"circle": N_("Circle"), "other": N_("Other shape")}
_DIRECTIONS = {"any": None, "anticlockwise": False, "clockwise": True}


class OrbitGoalForm(GoalForm[OrbitGoal]):
    summary = N_("Reach the target orbit")

    def label(self) -> str:
        return pgettext("goal", "Orbit")

    def first_keys(self, level: Level, tables: Tables, number: int) -> Tables:
        return new_orbit_goal(level, (2 + number / 2) * abs(level.start.position))

    def rows(self, draft: Draft, keys: Keys) -> Iterator[Row]:
        return _orbit_rows(draft, keys)

    def drag_handles(self, draft: Draft, part: Part, goal: OrbitGoal) -> Iterator[DragHandle]:
        level, table = level_around(draft, part.keys), draft.get(*part.keys)
        surface = level.primary.radius
        drag_handle = partial(DragHandle, part, keys=part.keys, label=part.title)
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
        rings = list(goal.rings(level.start).values())
        if len(rings) == 1 and not (goal.periapsis or goal.apoapsis):
            at, key = cmath.rect(rings[0].target, axis), "period" if goal.period else "eccentricity"
            edit = partial(drag_edits.move_implied_ring, goal, rings[0].target, level.start)
            yield drag_handle("size", at, edit=edit, shows=key, ring=edit)


def _orbit_rows(draft: Draft, keys: Keys) -> Iterator[Row]:
    goal, level = draft.get(*keys), level_around(draft, keys)
    surface, start = level.primary.radius, level.start
    is_round = is_circle(goal, surface)
    shapes = {value: _(label) for value, label in _SHAPES.items()}
    yield HeadingRow(_("Shape"))
    yield ChoiceRow(
        "shape", shapes, "circle" if is_round else "other", partial(_reshape, draft, keys)
    )

    def optional(row: NumberRow, usual: Amount) -> NumberRow:
        return replace(row, absent=_("Any"), usual=usual, write=partial(_set_graded, row.keys))

    if is_round:
        yield replace(distance_row(draft, keys, NEAR, ""), write=partial(_resize_circle, keys))
    else:
        for pair, label, radius in (
            (NEAR, _("Closest point"), max(start.periapsis, 1.05 * surface)),
            (FAR, _("Farthest point"), 1.3 * mission_radius(level)),
        ):
            row = distance_row(draft, keys, pair, label)
            yield optional(row, tidy(radius - surface * (row.keys[-1] == pair[1]), units.LENGTH))
    has_distance = any(orbits.given(goal, pair) for pair in (NEAR, FAR))
    if has_distance:
        margin = _tolerance_row(draft, (*keys, "tolerance"), units.LENGTH)
        yield replace(margin, note=_("of the radius")) if margin.unit == "%" else margin
    if not is_round or "period" in goal:
        period = NumberRow(draft, (*keys, "period"), _("Period"), dimensions=(units.TIME,))
        yield optional(period, tidy(2 * lap(start), units.TIME))
    if "period" in goal and ("period_tolerance" in goal or not has_distance):
        key = "period_tolerance" if "period_tolerance" in goal else "tolerance"
        yield replace(_tolerance_row(draft, (*keys, key), units.TIME), note=_("of the period"))
    if not is_round or "eccentricity" in goal:
        oval = NumberRow(draft, (*keys, "eccentricity"), _("Eccentricity"), stride=0.05)
        yield optional(oval, Amount(0.5))
    if "eccentricity" in goal:
        margin = NumberRow(draft, (*keys, "eccentricity_tolerance"), _("Tolerance"))
        yield replace(margin, usual=Amount(0.01), note=_("of the eccentricity"))
    if not is_round or "periapsis_angle" in goal:
        axis = angle_row(draft, (*keys, "periapsis_angle"), _("Axis angle"))
        yield optional(axis, Amount(0, "deg"))
    if "periapsis_angle" in goal:
        width = angle_row(draft, (*keys, "angle_tolerance"), _("Tolerance"))
        yield replace(width, usual=Amount(2, "deg"), stride=1, note=_("of the angle"))
    yield _direction_row(draft, (*keys, "clockwise"))
    if has_distance:
        yield centre_row(draft, keys)


def _direction_row(draft: Draft, keys: Keys) -> ChoiceRow:
    labels = _("Either way"), _("Anticlockwise"), _("Clockwise")
    options = dict(zip(_DIRECTIONS, labels, strict=True))
    chosen = next(name for name, value in _DIRECTIONS.items() if value is draft.get(*keys))
    return ChoiceRow(
        "direction", options, chosen, lambda way: draft.set(keys, _DIRECTIONS[way]), _("Direction")
    )


def _tolerance_row(draft: Draft, keys: Keys, dimension: units.Dimension) -> NumberRow:
    return NumberRow(draft, keys, _("Tolerance"), dimensions=(units.PER_CENT, dimension))


def _resize_circle(keys: Keys, tables: Tables, written: str) -> None:
    goal = value_at(tables, keys)
    goal[orbits.given(goal, NEAR)] = written
    copy_near_to_far(goal)


def _set_graded(keys: Keys, tables: Tables, written: object) -> None:
    put(tables, keys, written)
    _match_tolerances(value_at(tables, keys[:-1]))


def _match_tolerances(goal: Tables) -> None:
    """Gives each graded quantity a tolerance, and removes any tolerance that is left over."""
    for graded, key in _OWN_TOLERANCES.items():
        if graded not in goal:
            goal.pop(key, None)
    has_distance = any(orbits.given(goal, pair) for pair in (NEAR, FAR))
    if has_distance and "period" in goal:
        is_time = read_amount(goal.get("tolerance"), units.TIME)
        goal.setdefault("period_tolerance", goal["tolerance"] if is_time else "3 %")
    if not has_distance and ("period" not in goal or "period_tolerance" in goal):
        goal.pop("tolerance", None)
    elif not read_amount(
        goal.get("tolerance"), units.PER_CENT, units.LENGTH if has_distance else units.TIME
    ):
        goal["tolerance"] = "3 %"


def _reshape(draft: Draft, keys: Keys, shape: str) -> None:
    level = level_around(draft, keys)
    surface = level.primary.radius

    def edit(tables: Tables) -> None:
        goal = value_at(tables, keys)
        near, far = (orbits.radius_in(goal, pair, surface) for pair in (NEAR, FAR))
        radius = far or near or 1.3 * mission_radius(level)
        key = orbits.given(goal, NEAR) or NEAR[orbits.is_from_surface(goal)]
        if shape == "other":
            orbits.set_radius(goal, key, (radius + surface) / 2, surface)
            return
        if key.replace("peri", "apo") in goal:
            goal[key] = goal[key.replace("peri", "apo")]
        else:
            orbits.set_radius(goal, key, radius, surface)
        copy_near_to_far(goal)
        for graded in _OWN_TOLERANCES:
            goal.pop(graded, None)
        _match_tolerances(goal)

    if (shape == "circle") != is_circle(draft.get(*keys), surface):
        draft.change(edit)
