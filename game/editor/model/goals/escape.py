"""The form of an escape goal."""

from collections.abc import Iterator
from dataclasses import replace

from game.editor.model.amounts import tidy
from game.editor.model.centres import level_around
from game.editor.model.draft import Draft, Keys
from game.editor.model.goals.form import GoalForm
from game.editor.model.rows import NumberRow, Row
from game.files.toml import units
from game.mission.goals.escape import EscapeGoal
from game.text.translation import N_, _, pgettext


class EscapeGoalForm(GoalForm[EscapeGoal]):
    summary = N_("Escape")

    def label(self) -> str:
        return pgettext("goal", "Escape")

    def rows(self, draft: Draft, keys: Keys) -> Iterator[Row]:
        start = level_around(draft, keys).start
        usual = tidy(start.force.circular_speed(abs(start.position)) / 3, units.SPEED)
        speed = NumberRow(draft, (*keys, "speed"), _("Least speed"), dimensions=(units.SPEED,))
        yield replace(speed, absent=_("Any"), usual=usual, note=_("left far away"))
