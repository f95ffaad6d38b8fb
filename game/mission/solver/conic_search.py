"""The search by closed forms, which are for conics and for the goals that `seeds` knows."""

from collections.abc import Callable

from game.mission.flight import Flight, fly
from game.mission.level import Level
from game.mission.plan import Plan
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

Tell = Callable[[float, Plan | None], None]  # It is given the part done, and any plan so far.


def has_closed_forms(so_far: Flight) -> bool:
    """They go by the angle swept, which a path straight up or down does not have."""
    coast = so_far.last_coast
    is_bent = coast.orbit.periapsis >= 1e-12 * abs(coast.orbit.position)
    return is_bent and not coast.centre.law and all(map(has_seeds, so_far.level.goals))


class ConicSearch:
    """The closed-form search, for the rest of a flight that has got as far as `now`."""

    def __init__(self, so_far: Flight, now: float, tell: Tell) -> None:
        self._level, self._fixed, self._tell = so_far.level, so_far.plan, tell
        self._verifier = RouteVerifier(so_far.level, so_far.plan, so_far.last_coast, now)
        self._limits = limits_after(so_far, now)
        self._goals_met = len(so_far.goal_times)
        self._effort = Effort(0)

    @property
    def work_done(self) -> float:
        return -self._effort.left

    def blocked_below(self, delta_v: float) -> list[Plan]:
        """The plans that ran into something and whose new burns cost less, cheapest first."""
        blocked = self._verifier.blocked
        return sorted(
            (plan for plan in blocked if blocked[plan] < delta_v), key=blocked.__getitem__
        )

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

    def first(self, work: float, slack: float) -> Plan | None:
        """The plan from one attempt, with so much work and this part of each tolerance."""
        multi_goal = MultiGoalSearch(self._verifier, self._goals_met, self._limits, slack)
        route = multi_goal.search(Effort(work, self._effort), lambda part: self._tell(part, None))
        return None if route is None else self._verified(route)

    def _attempt(
        self, slack: float, low: float, high: float, best: Plan | None = None
    ) -> Plan | None:
        """Searches with one slack.

        It reports progress from `low` to `high`, and works in proportion.
        """

        def report(part: float) -> None:
            self._tell(low + (high - low) * part, best)

        report(0.0)
        multi_goal = MultiGoalSearch(self._verifier, self._goals_met, self._limits, slack)
        route = multi_goal.search(
            Effort(2 * (high - low) * _effort(self._level), self._effort), report
        )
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
