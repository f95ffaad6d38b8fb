"""Several goals in order: keep a few ways to each, then refine the whole of the best."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from game.mission.flight import fly
from game.mission.solver.effort import Effort
from game.mission.solver.leg import LegSearch
from game.mission.solver.limits import Limits
from game.mission.solver.recovery_burns import recovery_burns
from game.mission.solver.refine import refined
from game.mission.solver.remaining_limits import left_after
from game.mission.solver.route import Route, Step, Waypoint, alike, burn_count, cost, merit, stops
from game.mission.solver.track import Track
from game.mission.solver.verifier import RouteVerifier, wins
from game.physics.orbit import Orbit

_WAYS_KEPT = 7
_WAYS_A_LEG = 3
_EFFORT_ON_THE_WHOLE = 4000


@dataclass(frozen=True)
class MultiGoalSearch:
    """The search through all remaining goals, from number `first` on, for one `slack`."""

    verifier: RouteVerifier
    first: int
    limits: Limits
    slack: float

    def search(self, effort: Effort, report: Callable[[float], None]) -> Route | None:
        """The cheapest route found through every goal.

        `report` is given the part of the work done.
        """
        goals = range(self.first, len(self.verifier.level.goals))
        ways: list[Route] = [*recovery_burns(self.verifier.start, self.limits), ()]
        in_parts = len(goals) > 1 or len(ways) > 1
        for done, goal in enumerate(goals):
            is_last = goal == goals[-1]
            ways = self._best_of(ways) if done else ways
            legs = [leg for way in ways for leg in self._legs(way, goal)]
            ways = [free for way in ways if (free := self._for_free(way, goal))]
            share = effort.share(1 / (len(goals) - done))
            for number, leg in enumerate(legs):
                # Until a goal has been reached at all, it may use the later goals' budgets, and two
                # more tries.
                if not (share.spent and (ways or (effort.spent and number >= 2))):
                    part = (effort if share.spent else share).share(1 / min(len(legs) - number, 3))
                    routes = leg.search(part, 1 if is_last else _WAYS_A_LEG)
                    ways += [leg.before + route for route in routes]
                report((done + (number + 1) / len(legs)) / len(goals))
        ways.sort(key=self._merit)
        if in_parts:
            extra = Effort(_EFFORT_ON_THE_WHOLE)
            ways += [better for way in ways if (better := self._as_a_whole(way, extra))]
        return min(ways, key=self._merit, default=None)

    def _legs(self, way: Route, goal: int) -> Iterator[LegSearch]:
        """Yields searches for the next goal, each allowed a different share of the time and burns.

        The cheapest way to one goal may leave too little of either for the next.
        """
        level, start = self.verifier.level, self._end(way)
        limits = left_after(self.limits, self.verifier.start, way)
        if limits.burns < 1 or start.time >= limits.deadline:
            return
        limits = replace(limits, leave_by=self._collision_time(way, start, limits))
        later = len(level.goals) - 1 - goal
        choices = [limits]
        if later and limits.deadline < math.inf:
            fair = 1 / (later + 1)
            parts = (fair, (1 + fair) / 2, 1.0, fair / 2, (3 + fair) / 4)[: 2 if way else 5]
            ends = [float(start.time + part * (limits.deadline - start.time)) for part in parts]
            choices = [replace(limits, deadline=end, horizon=end) for end in ends]
        if later and limits.burns < 4 * (later + 1):
            counts = dict.fromkeys(max(limits.burns - each * later, 1) for each in (2, 1, 0))
            choices = [replace(choice, burns=count) for count in counts for choice in choices]
        for choice in choices:
            yield LegSearch(self.verifier, way, start, goal, choice, self.slack)

    def _collision_time(self, way: Route, start: Track, limits: Limits) -> float:
        """When the craft would hit something solid if it did not burn again."""
        level = self.verifier.level
        if not level.solids:
            return math.inf
        orbit = self.verifier.arc_after(way).orbit
        now = float(start.time)
        adrift = replace(level, start=Orbit(orbit.gm, *orbit.state_at(now), now), goals=())
        flight = fly(adrift, (), min(limits.horizon, now + 100 * float(start.period)))
        return flight.end_time if flight.struck else math.inf

    def _for_free(self, way: Route, goal: int) -> Route | None:
        """Extends a route to the next goal if coasting alone meets it, or else returns None."""
        level, start = self.verifier.level, self._end(way)
        wanted, now = level.goals[goal], float(start.time)
        until = min(left_after(self.limits, self.verifier.start, way).horizon, level.time_limit)
        until = until if wanted.meeting else math.inf
        time = wanted.met_at(level.coast(self.verifier.arc_after(way), now, until))
        if time is None:
            return None
        way = (*way, Step(start.sweep_until(time), aim=Waypoint()))
        return way if wins(self.verifier.flight(way, goal + 1, Effort(0))) else None

    def _best_of(self, ways: list[Route]) -> list[Route]:
        """Picks the routes to continue: the cheapest, any that save time or burns, then unlike
        ones.
        """
        ways = sorted(ways, key=self._merit)
        kept: list[tuple[Route, float]] = []
        for way in ways:
            time = float(self._end(way).time)
            if not any(
                (self.limits.deadline == math.inf or other_time <= time * (1 + 1e-3))
                and (self.limits.burns == math.inf or burn_count(other) <= burn_count(way))
                for other, other_time in kept
            ):
                kept.append((way, time))
        if len(kept) > _WAYS_KEPT:
            kept = [kept[i * (len(kept) - 1) // (_WAYS_KEPT - 1)] for i in range(_WAYS_KEPT)]
        best = [way for way, _time in kept]
        for way in ways:
            if len(best) < _WAYS_KEPT and not any(alike(way, other, 1.0) for other in best):
                best.append(way)
        return best

    def _as_a_whole(self, way: Route, effort: Effort) -> Route | None:
        better = refined(self.verifier.start, way, self.limits, effort)
        if better is None or cost(better) > cost(way) * (1 - 1e-4):
            return None
        flight = self.verifier.flight(better, len(self.verifier.level.goals), effort)
        return better if wins(flight) else None

    def _merit(self, way: Route) -> float:
        return merit(self.verifier.start, way)

    def _end(self, way: Route) -> Track:
        return stops(self.verifier.start, way)[-1] if way else self.verifier.start
