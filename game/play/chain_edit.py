"""A burn being sized or moved among several bodies, where its effect may show years later."""

import math
from functools import cached_property, lru_cache

from game.mission.flight import fly
from game.mission.level import Level
from game.mission.plan import Plan
from game.mission.score import solution_flight
from game.play import edits, far_end, stops
from game.play.burn_edit import Axis, BurnEdit
from game.play.pace import SECONDS_IN_TOLERANCE, Pace, Probe, most_change
from game.play.scale import lap, mission_radius
from game.text.quantities import round_down_neatly

_SECONDS_A_TAP = 0.055  # On the pace's scale, this is a tenth of a tolerance.
_TAPS_A_SECOND = 40  # A hold sets out at this rate, so that its first step clears nothing.
_SLIDE_GROWTH = 1.2  # A slide leaves an encounter about as gently as it came to it.
_WIDEST_STAGE = 4  # In radii of the burn. With nothing farther out, escape should come quickly.


class ChainEdit(BurnEdit):
    """It is paced by the far end of the chain of coasts, and not by the one that the burn is on.

    One goal stays met while the next is looked for, so it lingers only briefly over each.
    """

    def _watched(self, value: float) -> list[float]:
        if self.goal is None:
            return []
        flight = fly(self.level.without_burn_limits, self._plan_with(value))
        return far_end.watched(flight, self.index, self._goal_number)

    @cached_property
    def _goal_number(self) -> int:
        return next(n for n, goal in enumerate(self.level.goals) if goal is self.goal)

    def _new_pace(self, probe: Probe, limit: float) -> Pace:
        first = _TAPS_A_SECOND * (self._fine_step or self._step_of(1))
        if self.axis is Axis.SIZE:
            return Pace(probe, self._top_rate, limit, first, SECONDS_IN_TOLERANCE)
        coasts = edits.coasts_before(self.level, self.base, self.index)
        top = max(lap(each.orbit) for each in coasts) / 4
        return Pace(probe, top, limit, first, SECONDS_IN_TOLERANCE, _SLIDE_GROWTH)

    @property
    def _stage(self) -> float:
        arc = self._arc_before
        return max(mission_radius(self.level, arc.centre), _WIDEST_STAGE * arc.orbit.periapsis)

    def _finest_step(self) -> float:
        return self._step_of(self.direction)

    def _step_of(self, direction: int) -> float:
        """A tap's size. A large one may change the very encounter, so it is narrowed in stages."""
        step, here = (
            self._top_rate / (200 if self.axis is Axis.SIZE else 50),
            self._watched(self._origin),
        )
        least = self._top_rate * 1e-6
        for _ in range(4):
            value = min(max(self._origin + direction * step, self.bounds[0]), self.bounds[1])
            change = most_change(here, self._watched(value))
            if change <= 1.2 * _SECONDS_A_TAP or step <= least:
                break
            step *= _SECONDS_A_TAP / change
        return round_down_neatly(max(step, least))


@lru_cache(maxsize=16)
def telling_step(level: Level, index: int, axis: Axis) -> float:
    """The least change to a burn that is worth a digit. Infinite where the usual digits will do.

    It is a tap of the level's own solution, so that the digits stay put while a burn is held.
    """
    if not (level.secondaries and level.solution):
        return math.inf
    flight = solution_flight(level)
    if not flight.burns:
        return math.inf
    return tap_step(
        level, level.solution, flight.burns[min(index, len(flight.burns) - 1)].index, axis
    )


def tap_step(level: Level, plan: Plan, index: int, axis: Axis) -> float:
    """How much one tap changes a burn of a plan."""
    time = edits.fly_unconstrained(level, plan).burns[index].time
    goal = stops.goal_after(level, fly(level, plan).goals_before(time))
    bounds = edits.room(level, plan, index, 0.0) if axis is Axis.TIME else (-math.inf, math.inf)
    return ChainEdit(level, goal, plan, index, axis, bounds)._step_of(1)
