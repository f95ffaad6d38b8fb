"""The form of an escape goal."""

from game.editor.model.goals.form import GoalForm
from game.mission.goals.escape import EscapeGoal
from game.text.translation import N_, pgettext


class EscapeGoalForm(GoalForm[EscapeGoal]):
    summary = N_("Escape")

    def label(self) -> str:
        return pgettext("goal", "Escape")
