"""The star that a visitor aims for. A child expects to win by getting there, and not before."""

from dataclasses import replace
from functools import lru_cache

from game.mission.bodies import Body
from game.mission.flight import Outcome
from game.mission.level import Level
from game.mission.score import solution_flight


def destination(level: Level) -> Body:
    """The body where the mission ends, whose picture stands for it."""
    return level.goals[-1].around or level.primary


@lru_cache(maxsize=16)
def won_at_the_star(level: Level) -> Level:
    """The level, with its last orbit goal met only when the craft reaches the star.

    It is left unchanged if a time limit or a hazard would come before the star.
    """
    if not level.goals or (last := level.goals[-1].on_arrival()) is level.goals[-1]:
        return level
    later = replace(level, goals=(*level.goals[:-1], last))
    return later if solution_flight(later).outcome is Outcome.WON else level
