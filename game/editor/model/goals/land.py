"""The form of a landing goal."""

import cmath
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from game.editor.model import drag_edits
from game.editor.model.amounts import tidy
from game.editor.model.centres import centre_of, level_around
from game.editor.model.draft import Draft, Keys
from game.editor.model.drag_handles import DragHandle
from game.editor.model.goals.form import GoalForm
from game.editor.model.orbit_form import angle_row
from game.editor.model.orbits import set_angle
from game.editor.model.parts import Part
from game.editor.model.rows import NumberRow, Row
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.goals.land import LandGoal
from game.mission.level import Level
from game.text.translation import N_, _, pgettext


class LandGoalForm(GoalForm[LandGoal]):
    summary = N_("Land in the zone")
    comes_last = True

    def label(self) -> str:
        return pgettext("goal", "Land")

    def first_keys(self, level: Level, tables: Tables, number: int) -> Tables:
        keys: Tables = {}
        set_angle(keys, "angle", cmath.phase(-level.start.position))
        return keys | {"tolerance": "10 deg"}

    def rows(self, draft: Draft, keys: Keys) -> Iterator[Row]:
        level = level_around(draft, keys)
        yield angle_row(draft, (*keys, "angle"), _("Landing point"))
        yield replace(angle_row(draft, (*keys, "tolerance"), _("Tolerance")), stride=1)
        usual = tidy(level.start.force.circular_speed(level.primary.radius) * 1.2, units.SPEED)
        speed = NumberRow(draft, (*keys, "max_speed"), _("Top speed"), dimensions=(units.SPEED,))
        yield replace(speed, absent=_("No limit"), usual=usual)

    def drag_handles(self, draft: Draft, part: Part, goal: LandGoal) -> Iterator[DragHandle]:
        middle = cmath.rect(centre_of(draft, part.keys).radius, goal.angle)
        turn, widen = partial(drag_edits.turn, "angle"), partial(drag_edits.widen_landing, middle)
        yield DragHandle(part, "site", middle, part.keys, turn, part.title, "angle")
        edge = middle * cmath.rect(1, goal.tolerance)
        yield DragHandle(
            part, "width", edge, part.keys, widen, _("Tolerance"), "tolerance", is_detail=True
        )
