"""Which mark draws each kind of goal."""

from typing import Any

from game.mission.goals.beacons import BeaconsGoal
from game.mission.goals.dwell import DwellGoal
from game.mission.goals.escape import EscapeGoal
from game.mission.goals.flyby import FlybyGoal
from game.mission.goals.goal import Goal
from game.mission.goals.land import LandGoal
from game.mission.goals.orbit import OrbitGoal
from game.mission.level import Level
from game.ui.flight.map.goals.beacons import BeaconsMark
from game.ui.flight.map.goals.dwell import DwellMark
from game.ui.flight.map.goals.escape import EscapeMark
from game.ui.flight.map.goals.flyby import FlybyMark
from game.ui.flight.map.goals.land import LandMark
from game.ui.flight.map.goals.mark import GoalMark
from game.ui.flight.map.goals.orbit import OrbitMark

GOAL_MARKS: dict[type[Goal], type[GoalMark[Any]]] = {
    OrbitGoal: OrbitMark,
    EscapeGoal: EscapeMark,
    LandGoal: LandMark,
    BeaconsGoal: BeaconsMark,
    DwellGoal: DwellMark,
    FlybyGoal: FlybyMark,
}


def mark_for(goal: Goal, level: Level, number: int = 0) -> GoalMark[Any]:
    return GOAL_MARKS.get(type(goal), GoalMark)(goal, level, number)
