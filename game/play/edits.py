"""Changes to a plan. Each takes a plan and gives another.

In the game every burn has a Δv and an instant of its own, so burn i of the plan is burn i of
the flight.
"""

import math
from dataclasses import replace
from functools import lru_cache

from game.mission.arc import Arc
from game.mission.flight import Flight, fly
from game.mission.level import Level
from game.mission.plan import Burn, Plan, same_instant
from game.physics.trajectory import Apsis, Trajectory
from game.play.scale import lap

_GAP = 1e-5  # A burn stays this fraction of a lap from its neighbours.


@lru_cache(maxsize=64)
def fly_unconstrained(level: Level, plan: Plan) -> Flight:
    """Flies a plan with no goals, hazards or limits, to get its times and orbits quickly."""
    return fly(level.unconstrained, plan)


def as_played(level: Level, plan: Plan) -> Plan:
    """A plan from a file or the solver, with merged burns joined and every size a Δv."""
    flight = fly_unconstrained(level, plan)
    return tuple(
        Burn(plan[burn.index].at, burn.delta_v, orbits=plan[burn.index].orbits)
        for burn in flight.burns
    )


def inserted(level: Level, plan: Plan, time: float) -> tuple[Plan, int]:
    """Adds a burn of zero size at a time, unless there is one. Returns the plan and its index."""
    flight = fly_unconstrained(level, plan)
    for burn in flight.burns:
        if same_instant(burn.time, time):
            return plan, burn.index
    index = flight.burns_by(time)
    new = _anchored(Burn(time), flight.orbit_at(time), index, time)
    plan = (*plan[:index], new, *plan[index:])
    if index < len(flight.burns):
        plan = _kept_near(level, plan, index + 1, flight.burns[index].time)
    return plan, index


def removed(level: Level, plan: Plan, index: int) -> Plan:
    burns = fly_unconstrained(level, plan).burns
    shorter = plan[:index] + plan[index + 1 :]
    if index + 1 < len(burns):
        return _kept_near(level, shorter, index, burns[index + 1].time)
    return shorter


def resized(plan: Plan, index: int, delta_v: float) -> Plan:
    return _with(plan, index, replace(plan[index], delta_v=delta_v))


def moved(level: Level, plan: Plan, index: int, time: float) -> Plan:
    """Moves a burn to a time.

    At an apsis it snaps there, and follows it when earlier burns change.
    """
    return _with(
        plan, index, _anchored(plan[index], arc_before(level, plan, index).orbit, index, time)
    )


def arc_before(level: Level, plan: Plan, index: int) -> Arc:
    """The coast on which a burn of the plan is made."""
    return fly_unconstrained(level, plan[:index]).last_coast


def room(level: Level, plan: Plan, index: int, now: float) -> tuple[float, float]:
    """The earliest and latest times to which a planned burn can move."""
    arc = arc_before(level, plan, index)
    orbit = arc.orbit
    gap = _GAP * lap(orbit)
    fixed = (burn.at for burn in plan[index + 1 :] if not isinstance(burn.at, Apsis))
    latest = min(next(fixed, math.inf), level.coast(arc).end)
    if orbit.period is None:
        latest = min(latest, max(now, orbit.epoch) + 20 * lap(orbit))
    earliest = max(now, orbit.epoch) + gap
    return earliest, max(latest - gap, earliest)


def _with(plan: Plan, index: int, burn: Burn) -> Plan:
    return (*plan[:index], burn, *plan[index + 1 :])


def _anchored(burn: Burn, orbit: Trajectory, index: int, time: float) -> Burn:
    for apsis in Apsis:
        if passage := _nearest_passage(orbit, apsis, index, time):
            when, orbits = passage
            if abs(when - time) <= 1e-9 * lap(orbit) or same_instant(when, time):
                return replace(burn, at=apsis, orbits=orbits)
    return replace(burn, at=time, orbits=0)


def _kept_near(level: Level, plan: Plan, index: int, time: float) -> Plan:
    """Keeps a snapped burn at the same passage after the burn before it was added or removed.

    Its `orbits` count from the burn before, so they have to be worked out again.
    """
    burn = plan[index]
    if not isinstance(burn.at, Apsis):
        return plan
    passage = _nearest_passage(arc_before(level, plan, index).orbit, burn.at, index, time)
    kept = replace(burn, orbits=passage[1]) if passage else replace(burn, at=time, orbits=0)
    return _with(plan, index, kept)


def _nearest_passage(
    orbit: Trajectory, apsis: Apsis, index: int, time: float
) -> tuple[float, int] | None:
    first = orbit.apsis_time(apsis, counting_now=index == 0)
    if first is None:
        return None
    orbits = max(round((time - first) / orbit.period), 0) if orbit.period else 0
    return first + orbits * (orbit.period or 0), orbits
