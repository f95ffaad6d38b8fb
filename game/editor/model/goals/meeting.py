"""The forms of a flyby and of a rendezvous."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from game.editor.model import drag_edits
from game.editor.model.amounts import tidy
from game.editor.model.draft import Draft, Keys
from game.editor.model.drag_handles import DragHandle
from game.editor.model.goals.form import GoalForm
from game.editor.model.naming import names_of
from game.editor.model.new_parts import new_target
from game.editor.model.parts import Part
from game.editor.model.rows import ChoiceRow, NumberRow, Row, matching
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.goals.meeting import MeetingGoal
from game.mission.level import Level
from game.text.translation import N_, _, pgettext


class FlybyGoalForm(GoalForm[MeetingGoal]):
    summary = N_("Fly past {target}")

    def label(self) -> str:
        return pgettext("goal", "Fly past")

    def first_keys(self, level: Level, tables: Tables, number: int) -> Tables:
        if not tables.get("target"):
            tables["target"] = [new_target(tables, level)]
        old, within = tables["goal"][number], tidy(abs(level.start.position) / 40, units.LENGTH)
        target = old.get("target", names_of(tables, "target")[-1])
        return {"target": target, "distance": old.get("distance", within.written)}

    def rows(self, draft: Draft, keys: Keys) -> Iterator[Row]:
        names, choose = names_of(draft.tables, "target"), partial(draft.set, (*keys, "target"))
        chosen = matching(draft.get(*keys, "target"), names)
        yield ChoiceRow("target", {name: _(name) for name in names}, chosen, choose, _("Target"))
        yield NumberRow(draft, (*keys, "distance"), _("Within"), dimensions=(units.LENGTH,))

    def drag_handles(self, draft: Draft, part: Part, goal: MeetingGoal) -> Iterator[DragHandle]:
        at = goal.target.orbit.position
        rim, widen = at + goal.distance * at / abs(at), partial(drag_edits.widen_reach, at)
        yield DragHandle(
            part, "reach", rim, part.keys, widen, _("Within"), "distance", is_detail=True
        )


class RendezvousGoalForm(FlybyGoalForm):
    summary = N_("Meet {target}")

    def label(self) -> str:
        return pgettext("goal", "Meet")

    def first_keys(self, level: Level, tables: Tables, number: int) -> Tables:
        speed = tidy(level.start.force.circular_speed(abs(level.start.position)) / 70, units.SPEED)
        return super().first_keys(level, tables, number) | {"max_speed": speed.written}

    def rows(self, draft: Draft, keys: Keys) -> Iterator[Row]:
        yield from super().rows(draft, keys)
        speed = NumberRow(draft, (*keys, "max_speed"), _("Top speed"), dimensions=(units.SPEED,))
        yield replace(speed, note=_("relative to it"))
