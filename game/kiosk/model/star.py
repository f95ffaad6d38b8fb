"""The star that a visitor aims for. A child expects to win by getting there, and not before."""

from dataclasses import dataclass, replace
from functools import lru_cache

from game.mission.arc import Arc
from game.mission.flight import Outcome, fly
from game.mission.goals.orbit import OrbitGoal
from game.mission.level import Level
from game.physics.trajectory import Trajectory


def far_side_time(orbit: Trajectory) -> float | None:
    """The time half a lap after the burn that began the orbit."""
    return orbit.epoch + orbit.period / 2 if orbit.period else None


@dataclass(frozen=True)
class _FarSideGoal(OrbitGoal):
    def met_at(self, arc: Arc) -> float | None:
        if super().met_at(arc) is None:
            return None
        time = max(arc.start, far_side_time(arc.orbit) or arc.start)
        return time if time <= arc.end else None


@lru_cache(maxsize=16)
def won_at_the_star(level: Level) -> Level:
    """The level, with its last orbit goal met only when the craft reaches the star.

    It is left unchanged if a time limit or a hazard would come before the star.
    """
    if not level.goals or not isinstance(last := level.goals[-1], OrbitGoal):
        return level
    later = replace(level, goals=(*level.goals[:-1], _FarSideGoal(**vars(last))))
    return later if fly(later, later.solution).outcome is Outcome.WON else level
