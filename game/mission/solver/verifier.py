"""Turning a route into a plan, and flying it. Only a flight says whether a route wins."""

import math
from dataclasses import replace

from game.mission.arc import Arc
from game.mission.burns import burn_time, fire
from game.mission.flight import Flight, Outcome, fly
from game.mission.level import Level
from game.mission.plan import Burn, Plan
from game.mission.refusals import BurnError
from game.mission.solver.effort import Effort
from game.mission.solver.route import Route, stops
from game.mission.solver.track import Track, wrapped
from game.physics.trajectory import Apsis, Trajectory


class RouteVerifier:
    """Turns routes into plans, and flies them with `fly`.

    One is made for each search. Its routes start at the time `now`, on the `arc` that the `fixed`
    burns have led to.
    """

    def __init__(self, level: Level, fixed: Plan, arc: Arc, now: float) -> None:
        self.level, self.start = level, Track.on(arc.orbit, now)
        self.blocked: dict[Plan, float] = {}  # Plans that ran into something, and their costs.
        self._fixed, self._arc, self._now = fixed, arc, now
        self._stages = [replace(level, goals=level.goals[:n]) for n in range(len(level.goals))]
        self._stages.append(level)
        bodies = [arc.orbit, *(each.orbit for each in level.solids + level.targets)]
        self._lap = min(each.period or math.inf for each in bodies)

    def flight(self, route: Route, goals: int, effort: Effort) -> Flight | None:
        """Flies a route with only the first `goals` goals.

        Returns None if it makes no valid plan.
        """
        places = stops(self.start, route)
        try:
            plan = self._plan(route, places)
        except (BurnError, ArithmeticError):
            return None
        end = float(places[-1].time)
        watched = len(self.level.solids) + len(self.level.targets)
        effort.spend(len(route) * (2 + 10 * bool(watched)) + watched * (1 + end / self._lap) / 20)
        # Looking on to the time limit for things to hit would be most of the work.
        flight = fly(self._stages[goals], plan, end * (1 + 1e-6) + 1e-6)
        if flight.struck and not flight.fault and goals == len(self.level.goals):
            self.blocked[plan] = sum(abs(burn.delta_v) for burn in plan[len(self._fixed) :])
        return flight

    def arc_after(self, route: Route) -> Arc:
        plan = self._plan(route, stops(self.start, route)) if route else self._fixed
        arc = self._arc
        for index in range(len(self._fixed), len(plan)):
            arc = _fired(plan[: index + 1], arc)
        return arc

    def _plan(self, route: Route, places: list[Track]) -> Plan:
        plan, arc = self._fixed, self._arc
        for step, place in zip(route, places, strict=True):
            if step.aim is None:
                plan += (self._burn(place, step.delta_v, len(plan), arc.orbit),)
                arc = _fired(plan, arc)
        return plan

    def _burn(self, place: Track, delta_v: float, index: int, orbit: Trajectory) -> Burn:
        """A plan's burn for one step: set for an apsis if it is at one, or else for a time."""
        time = max(float(place.time), self._now, orbit.epoch)
        if not math.isfinite(time + delta_v):
            raise ArithmeticError("the route is impossible")
        if place.eccentricity > 1e-7 and abs(wrapped(2 * place.anomaly)) < 1e-6:
            apsis = Apsis.PERIAPSIS if abs(place.anomaly) < 1 else Apsis.APOAPSIS
            first = orbit.apsis_time(apsis, counting_now=index == 0)
            if first is not None:
                laps = round((time - first) / orbit.period) if orbit.period else 0
                burn = Burn(apsis, delta_v, orbits=laps)
                if laps >= 0 and burn_time(burn, index, orbit) >= self._now:
                    return burn
        # A file reads a time of next to nothing as zero.
        return Burn(time if time > 1e-9 else self._now, delta_v)


def wins(flight: Flight | None) -> bool:
    return flight is not None and flight.outcome is Outcome.WON and flight.fault is None


def burns_fired(flight: Flight) -> Plan:
    """The plan, without burns that the flight was won too soon to need."""
    return flight.plan[: sum(burn.count for burn in flight.burns)]


def _fired(plan: Plan, arc: Arc) -> Arc:
    """Where the plan's last burn leads, from the arc before it."""
    last = len(plan) - 1
    return fire(plan, last, burn_time(plan[last], last, arc.orbit), arc).arc
