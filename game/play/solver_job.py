"""The solver as a job, for "Show me"."""

from collections.abc import Callable

from game.mission.level import Level
from game.mission.plan import Plan
from game.play.job import Job


class SolverJob(Job[tuple[float, Plan | None]]):
    def __init__(self, level: Level, fixed: Plan, not_before: float) -> None:
        super().__init__(_solve, level, fixed, not_before)

    @property
    def fraction(self) -> float:
        return self.latest[0] if self.latest else 0.0

    @property
    def plan(self) -> Plan | None:
        return self.latest[1] if self.latest else None


def _solve(tell: Callable[[object], None], level: Level, fixed: Plan, not_before: float) -> None:
    from game.mission.solver.search import solve  # It loads scipy.

    plan = solve(level, fixed, not_before, lambda now: tell((now.fraction, now.best)))
    tell((1.0, plan))
