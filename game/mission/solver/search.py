"""The way into the solver: the cheapest winning plan that it can find for a level."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from game.mission.flight import Flight, Outcome, fly
from game.mission.level import Level
from game.mission.plan import Burn, Plan
from game.mission.solver.any_force.search import search as search_under_any_force
from game.mission.solver.effort import Effort
from game.mission.solver.multi_goal import MultiGoalSearch
from game.mission.solver.refine import holds
from game.mission.solver.remaining_limits import limits_after
from game.mission.solver.route import Route, cost
from game.mission.solver.route_batch import RouteBatch
from game.mission.solver.seeds import finishing_burns, has_seeds
from game.mission.solver.verifier import RouteVerifier, burns_fired, wins

_EFFORT_ON_AN_ORBIT = 12_000
_EFFORT_A_GOAL = 25_000
_MOST_EFFORT = 50_000
# Slack: the part of each tolerance that a plan may use.
_EDGE = 0.999
_BETWEEN = (0.9, 0.5)


@dataclass(frozen=True)
class SearchProgress:
    fraction: float  # It never falls, and ends at 1.
    best: Plan | None  # A winning plan, once there is one.


def solve(
    level: Level,
    fixed: Plan = (),
    not_before: float = 0.0,
    on_progress: Callable[[SearchProgress], None] | None = None,
    *,
    quick: bool = False,
    guesses: Sequence[Plan] = (),
) -> Plan | None:
    """A plan that wins, or None if none is found. The same arguments give the same plan.

    The plan starts with `fixed`, the burns already fired. Its other burns come after those, and
    no earlier than `not_before`. The level's own solution is never read.

    A `quick` search returns the first winning plan, however dear, and gives up early. `guesses` are
    whole plans to start from and adapt.
    """
    tell = on_progress or (lambda _progress: None)
    fixed = tuple(fixed)
    for guess in guesses if quick else ():
        flight = fly(level, (*fixed, *guess[len(fixed) :]))
        if wins(flight) and all(burn.time >= not_before for burn in flight.burns[len(fixed) :]):
            tell(SearchProgress(1.0, burns_fired(flight)))
            return burns_fired(flight)
    with np.errstate(all="ignore"):  # Most routes tried are impossible, and come out as NaN.
        plan = _search(level, tuple(fixed), float(not_before), tell) if level.goals else None
    tell(SearchProgress(1.0, plan))
    return plan


def _search(
    level: Level, fixed: Plan, not_before: float, tell: Callable[[SearchProgress], None]
) -> Plan | None:
    coasting = fly(level, fixed)
    if wins(coasting):
        return fixed
    if coasting.fault or burns_fired(coasting) != fixed:
        return None
    now = max(not_before, 0.0)
    if coasting.burns:
        # Burns at one instant would merge, and change the one that is fixed.
        now = max(now, coasting.burns[-1].time * (1 + 1e-10) + 1e-6)
    so_far = fly(level, fixed, now)
    if so_far.outcome is not Outcome.UNFINISHED:
        return None
    # All that follows rests on closed forms, for conics and for each kind of goal.
    if so_far.last_coast.centre.law or not all(map(has_seeds, level.goals)):
        return search_under_any_force(so_far, now, lambda part: tell(SearchProgress(part, None)))
    orbit = so_far.last_coast.orbit
    if orbit.periapsis < 1e-12 * abs(orbit.position):
        return _straight_out(so_far, now)

    return _ConicSearch(so_far, now, tell).best()


class _ConicSearch:
    """The closed-form search, for the rest of a flight that has got as far as `now`."""

    def __init__(self, so_far: Flight, now: float, tell: Callable[[SearchProgress], None]) -> None:
        self._level, self._fixed, self._tell = so_far.level, so_far.plan, tell
        self._verifier = RouteVerifier(so_far.level, so_far.plan, so_far.last_coast, now)
        self._limits = limits_after(so_far, now)
        self._goals_met = len(so_far.goal_times)

    def best(self) -> Plan | None:
        if middle := self._attempt(0.0, 0.0, 0.5):
            return middle
        # The edges come next, since if they fail there is no need to try anything between.
        if not (edge := self._attempt(_EDGE, 0.5, 0.75)):
            return None
        near, nearer = _BETWEEN
        return (
            self._attempt(nearer, 0.75, 0.875, edge) or self._attempt(near, 0.875, 1, edge) or edge
        )

    def _attempt(
        self, slack: float, low: float, high: float, best: Plan | None = None
    ) -> Plan | None:
        """Searches with one slack.

        It reports progress from `low` to `high`, and works in proportion.
        """

        def report(part: float) -> None:
            self._tell(SearchProgress(low + (high - low) * part, best))

        report(0.0)
        multi_goal = MultiGoalSearch(self._verifier, self._goals_met, self._limits, slack)
        route = multi_goal.search(Effort(2 * (high - low) * _effort(self._level)), report)
        if route is None:
            return None
        return self._in_one_burn(1.01 * cost(route)) or self._verified(route)

    def _in_one_burn(self, most: float) -> Plan | None:
        """Finishes an orbit goal with one burn, if that costs no more than `most`.

        A player whose burns have already put one side of the orbit in its band need not perfect
        that side.
        """
        goals, start, limits = (
            self._level.goals[self._goals_met :],
            self._verifier.start,
            self._limits,
        )
        if not self._fixed or len(goals) > 1:
            return None
        for route, loose in finishing_burns(goals[0], RouteBatch.at(start, limits), _EDGE):
            worthy = cost(route) <= most and holds(start, loose, limits)
            if worthy and (plan := self._verified(route)):
                return plan
        return None

    def _verified(self, route: Route) -> Plan | None:
        flight = self._verifier.flight(route, len(self._level.goals), Effort(0))
        if flight is None:
            return None
        plan = self._fixed + burns_fired(flight)[len(self._fixed) :]
        return plan if wins(fly(self._level, plan)) else None


def _effort(level: Level) -> float:
    if level.solids or len(level.goals) > 1 or level.goals[0].meeting:
        return min(_EFFORT_A_GOAL * len(level.goals), _MOST_EFFORT)
    return _EFFORT_ON_AN_ORBIT


def _straight_out(so_far: Flight, now: float) -> Plan | None:
    """No tangential burn bends a path straight up or down, so all that is left is to escape."""
    level = so_far.level
    orbit = so_far.last_coast.orbit
    if so_far.burns:
        now = max(now, so_far.burns[-1].time + level.craft.burn_interval)
    if orbit.state_at(now).velocity == 0:
        now += 1e-6 * math.sqrt(abs(orbit.position) ** 3 / orbit.gm)  # At rest it has no path.
    position, velocity = orbit.state_at(now)
    escape = math.sqrt(2 * orbit.gm / abs(position)) * (1 + 1e-8)
    rising = (position.conjugate() * velocity).real > 0
    plan = (*so_far.plan, Burn(now, (escape if rising else -escape) - abs(velocity)))
    return plan if wins(fly(level, plan)) else None
