"""The forms of a flyby and of a rendezvous."""

import cmath
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from game.editor.model import drag_edits
from game.editor.model.amounts import tidy
from game.editor.model.centres import body_named
from game.editor.model.draft import Draft, Keys, value_at
from game.editor.model.drag_handles import DragHandle
from game.editor.model.goals.form import GoalForm
from game.editor.model.naming import names_of
from game.editor.model.new_parts import new_target
from game.editor.model.orbits import given, radius_in
from game.editor.model.parts import Part
from game.editor.model.rows import ChoiceRow, NumberRow, Row, ToggleRow, matching
from game.files.toml import units
from game.files.toml.writing import Tables
from game.mission.bodies import Body
from game.mission.goals.goal import Goal
from game.mission.level import Level
from game.text.translation import N_, _, pgettext


class _MeetingForm(GoalForm[Goal]):
    """A goal that names a [[target]], and says how near to come."""

    def first_keys(self, level: Level, tables: Tables, number: int) -> Tables:
        if not tables.get("target"):
            tables["target"] = [new_target(tables, level)]
        old, names = tables["goal"][number], names_of(tables, "target")
        target = matching(old.get("target"), names)
        within = old.get("distance") if target else None
        return {"target": target or names[-1], "distance": within or _near(level)}

    def choices(self, tables: Tables) -> list[str]:
        return names_of(tables, "target")

    def rows(self, draft: Draft, keys: Keys) -> Iterator[Row]:
        names, choose = self.choices(draft.tables), partial(_aim_at, draft, keys)
        chosen = matching(draft.get(*keys, "target"), names)
        yield ChoiceRow("target", {name: _(name) for name in names}, chosen, choose, _("Target"))
        if draft.get(*keys, "distance"):
            yield NumberRow(draft, (*keys, "distance"), _("Within"), dimensions=(units.LENGTH,))

    def drag_handles(self, draft: Draft, part: Part, goal: Goal) -> Iterator[DragHandle]:
        if meeting := goal.meeting:
            at = meeting.target.orbit.position
            rim, widen = at + meeting.distance * at / abs(at), partial(drag_edits.widen_reach, at)
            yield DragHandle(
                part, "reach", rim, part.keys, widen, _("Within"), "distance", is_detail=True
            )


class FlybyGoalForm(_MeetingForm):
    """It may name a secondary instead, and then the height of the pass."""

    summary = N_("Fly past {target}")

    def label(self) -> str:
        return pgettext("goal", "Fly past")

    def first_keys(self, level: Level, tables: Tables, number: int) -> Tables:
        if level.primary.parent:
            return {"target": level.primary.name} | _pass_keys(level.primary)
        return super().first_keys(level, tables, number)

    def choices(self, tables: Tables) -> list[str]:
        return names_of(tables, "secondary") + super().choices(tables)

    def rows(self, draft: Draft, keys: Keys) -> Iterator[Row]:
        yield from super().rows(draft, keys)
        goal = draft.get(*keys)
        body = _secondary_named(draft, goal["target"])
        if "altitude" in goal:
            height = NumberRow(draft, (*keys, "altitude"), _("Height"), dimensions=(units.LENGTH,))
            yield replace(height, note=_("of the pass"))
            dimensions = units.PER_CENT, units.LENGTH
            yield NumberRow(draft, (*keys, "tolerance"), _("Tolerance"), dimensions=dimensions)
        if body:

            def change(on: bool) -> None:
                near = {"distance": tidy(body.sphere / 2, units.LENGTH).written}
                draft.change(partial(_set_nearness, keys, _pass_keys(body) if on else near))

            yield ToggleRow("at a height", _("Pass at a given height"), "altitude" in goal, change)

    def drag_handles(self, draft: Draft, part: Part, goal: Goal) -> Iterator[DragHandle]:
        yield from super().drag_handles(draft, part, goal)
        table = draft.get(*part.keys)
        if body := _secondary_named(draft, table["target"]):
            pair = ("distance", "altitude")
            at = cmath.rect(radius_in(table, pair, body.radius) or 0, 0.9 + 0.5 * part.number)
            edit, key = partial(drag_edits.resize, pair), given(table, pair) or ""
            yield DragHandle(part, "size", at, part.keys, edit, part.title, key, ring=edit)


class RendezvousGoalForm(_MeetingForm):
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


def _secondary_named(draft: Draft, name: str) -> Body | None:
    body = body_named(draft.level, name)
    return body if body and body.parent else None


def _near(level: Level) -> str | float:
    return tidy(abs(level.start.position) / 40, units.LENGTH).written


def _pass_keys(body: Body) -> Tables:
    height = min(body.radius, (body.sphere - body.radius) / 2)
    figures = {"altitude": height, "tolerance": height / 2}
    return {key: tidy(each, units.LENGTH).written for key, each in figures.items()}


def _aim_at(draft: Draft, keys: Keys, name: str) -> None:
    """Changes the target. A distance suits another target, but not a body of another size."""
    body, goal = _secondary_named(draft, name), draft.get(*keys)
    nearness = {"distance": goal.get("distance")}
    if body or _secondary_named(draft, goal["target"]):
        nearness = _pass_keys(body) if body else {"distance": _near(draft.level)}
    draft.change(partial(_set_nearness, keys, {"target": name} | nearness))


def _set_nearness(keys: Keys, new: Tables, tables: Tables) -> None:
    goal = value_at(tables, keys)
    for key in {"distance", "altitude", "tolerance", "around"} - new.keys():
        goal.pop(key, None)
    goal.update(new)
