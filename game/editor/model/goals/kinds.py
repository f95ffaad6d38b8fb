"""Which form edits each kind of goal, by its `kind` in the file and in the order offered."""

from typing import Any

from game.editor.model.goals.beacons import BeaconsGoalForm
from game.editor.model.goals.dwell import DwellGoalForm
from game.editor.model.goals.escape import EscapeGoalForm
from game.editor.model.goals.form import GoalForm
from game.editor.model.goals.land import LandGoalForm
from game.editor.model.goals.meeting import FlybyGoalForm, RendezvousGoalForm
from game.editor.model.goals.orbit import OrbitGoalForm

GOAL_FORMS: dict[str, GoalForm[Any]] = {
    "orbit": OrbitGoalForm(),
    "land": LandGoalForm(),
    "escape": EscapeGoalForm(),
    "flyby": FlybyGoalForm(),
    "rendezvous": RendezvousGoalForm(),
    "beacons": BeaconsGoalForm(),
    "dwell": DwellGoalForm(),
}


def form_for(kind: str) -> GoalForm[Any]:
    return GOAL_FORMS.get(kind) or GoalForm()
