"""Changes to a plan. Each takes a plan and gives another.

In the game every burn has a Δv and an instant of its own, so burn i of the plan is burn i of
the flight.
"""

import math
from dataclasses import replace
from functools import lru_cache

from game.mission.arc import Arc
from game.mission.burns import due_time
from game.mission.flight import Flight, fly
from game.mission.level import Level
from game.mission.plan import Burn, Plan, same_instant
from game.mission.refusals import BurnError, NoApsisAround
from game.physics.trajectory import Apsis, Trajectory
from game.play.scale import lap

_GAP = 1e-5  # A burn stays this fraction of a lap from its neighbours.


@lru_cache(maxsize=64)
def fly_unconstrained(level: Level, plan: Plan) -> Flight:
    """Flies a plan with no goals, hazards or limits, to get its times and orbits quickly."""
    if level.secondaries:  # Looking for encounters past the deadline is slow, and seldom needed.
        flight = fly(level.unconstrained, plan, level.time_limit)
        if flight.fault or sum(burn.count for burn in flight.burns) == len(plan):
            return flight
    return fly(level.unconstrained, plan)


def as_played(level: Level, plan: Plan) -> Plan:
    """A plan from a file or the solver, with merged burns joined and every size a Δv."""
    flight = fly_unconstrained(level, plan)
    flown = (replace(plan[b.index], delta_v=b.delta_v, thrust_factor=1.0) for b in flight.burns)
    return (*flown, *awaiting_an_encounter(plan[sum(burn.count for burn in flight.burns) :]))


def awaiting_an_encounter(unflown: Plan) -> Plan:
    """Of burns that cannot be flown, those to keep: mending an earlier one may bring them back."""
    return unflown if unflown and unflown[0].around and _are_sized(unflown) else ()


def has_lost_its_encounter(flight: Flight) -> bool:
    """Whether a burn cannot be flown only because the path no longer passes its body."""
    return bool(flight.fault and isinstance(flight.fault.refusal, NoApsisAround))


def _are_sized(plan: Plan) -> bool:
    return all(burn.thrust_factor == 1 for burn in plan)


def inserted(level: Level, plan: Plan, time: float) -> tuple[Plan, int]:
    """Adds a burn of zero size at a time, unless there is one. Returns the plan and its index."""
    flight = fly_unconstrained(level, plan)
    for burn in flight.burns:
        if same_instant(burn.time, time):
            return plan, burn.index
    index = flight.burns_by(time)
    new = _anchored(level, plan, Burn(time), index, time)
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
    return _with(plan, index, _anchored(level, plan, plan[index], index, time))


def coasts_before(level: Level, plan: Plan, index: int) -> tuple[Arc, ...]:
    """The coasts on which a burn of the plan could be made, from the burn before it on."""
    return _coasts_after(level, plan[:index])


@lru_cache(maxsize=16)
def _coasts_after(level: Level, plan: Plan) -> tuple[Arc, ...]:
    flight = fly_unconstrained(level, plan)
    return tuple(level.chain(flight.coasts_after(len(flight.burns))[0]))


def arc_before(level: Level, plan: Plan, index: int, time: float | None = None) -> Arc:
    """The coast on which a burn of the plan is made, or would be if it were moved to a time."""
    coasts = coasts_before(level, plan, index)
    if time is None and len(coasts) > 1:
        burns = fly_unconstrained(level, plan).burns
        time = burns[index].time if index < len(burns) else math.inf
    return next((each for each in coasts if time is not None and time < each.end), coasts[-1])


def room(level: Level, plan: Plan, index: int, now: float) -> tuple[float, float]:
    """The earliest and latest times to which a planned burn can move."""
    coasts = coasts_before(level, plan, index)
    first, last = coasts[0].orbit, coasts[-1].orbit
    gap = _GAP * min(lap(first), lap(last))
    fixed = (burn.at for burn in plan[index + 1 :] if not isinstance(burn.at, Apsis))
    latest = min(next(fixed, math.inf), coasts[-1].end)
    if last.period is None:
        latest = min(latest, max(now, last.epoch) + 20 * lap(last))
    earliest = max(now, first.epoch) + gap
    return earliest, max(latest - gap, earliest)


def _with(plan: Plan, index: int, burn: Burn) -> Plan:
    return (*plan[:index], burn, *plan[index + 1 :])


def _anchored(level: Level, plan: Plan, burn: Burn, index: int, time: float) -> Burn:
    orbit = arc_before(level, plan, index, time).orbit
    for apsis in Apsis:
        when, _orbits = _nearest_passage(orbit, apsis, index, time) or (math.inf, 0)
        is_there = abs(when - time) <= 1e-9 * lap(orbit) or same_instant(when, time)
        if is_there and (snapped := _at_passage(level, plan, replace(burn, at=apsis), index, time)):
            return snapped
    return replace(burn, at=time, orbits=0, around="")


def _kept_near(level: Level, plan: Plan, index: int, time: float) -> Plan:
    """Keeps a snapped burn at the same passage after the burn before it was added or removed.

    Its `orbits` count from the burn before, so they have to be worked out again.
    """
    burn = plan[index]
    if not isinstance(burn.at, Apsis):
        return plan
    if burn.around and not _is_round(arc_before(level, plan, index, time), burn.around):
        return plan  # It waits for its encounter to come back.
    passage = _at_passage(level, plan, burn, index, time)
    return _with(plan, index, passage or replace(burn, at=time, orbits=0, around=""))


def _is_round(coast: Arc, name: str) -> bool:
    return coast.centre.name.casefold().split() == name.casefold().split()


def _at_passage(level: Level, plan: Plan, burn: Burn, index: int, time: float) -> Burn | None:
    """A burn set for the passage of its apsis that is nearest to a time."""
    assert isinstance(burn.at, Apsis)
    coast = arc_before(level, plan, index, time)
    if not (passage := _nearest_passage(coast.orbit, burn.at, index, time)):
        return None
    when, orbits = passage
    if not level.secondaries:
        return replace(burn, orbits=orbits)
    snapped = replace(burn, orbits=orbits, around=coast.centre.name)
    try:
        due = due_time(level, snapped, index, coasts_before(level, plan, index)[0])
    except BurnError:
        return None
    # A plan cannot name an apsis of a second visit to the same body.
    return snapped if same_instant(due, when) else None


def _nearest_passage(
    orbit: Trajectory, apsis: Apsis, index: int, time: float
) -> tuple[float, int] | None:
    first = orbit.apsis_time(apsis, counting_now=index == 0)
    if first is None:
        return None
    orbits = max(round((time - first) / orbit.period), 0) if orbit.period else 0
    return first + orbits * (orbit.period or 0), orbits
