"""Among several bodies, the change to a plan that wins.

The nearest dip in a miss is seldom a win, so nothing here follows a slope and hopes. Each search
ends in a flight that has been flown to a win, or in nothing. They yield after every trial, so that
they can be spread over frames.
"""

import math
from collections.abc import Callable, Generator
from typing import NamedTuple, TypeVar

from game.mission.aim import aim
from game.mission.continuation import quick_ways
from game.mission.flight import Flight, fly
from game.mission.level import Level
from game.mission.plan import Plan
from game.play import edits
from game.play.burn_edit import Axis
from game.play.scale import lap

T = TypeVar("T")
Search = Generator[bool | None, None, T]  # It yields True while it waits for the solver.

_FLIGHTS_TO_FINISH = 4
_FIRST_SLIDE, _FIRST_CHANGE = 2e-3, 2e-4  # Of a lap, and of the craft's speed.
_GROWTH, _GOLDEN = 2.5, 0.382
_MOST_NARROWINGS, _CENTRINGS = 24, 4
_LEVEL = 0.01  # A dip whose sides are within this part of its floor goes no deeper.


class _Miss(NamedTuple):
    """Smaller is nearer, field by field."""

    goals: float
    crossings: int = 0
    error: float = 0.0


_NO_MISS, _NOT_FLOWN = _Miss(0), _Miss(math.inf)


def finished(level: Level, plan: Plan, now: float) -> Flight | None:
    """The win that a plan is, or that one more burn makes of it once a reading is in its band."""
    flight = fly(level, plan)
    met = len(flight.goal_times)
    if met < len(level.goals) and not any(each.met for each in aim(flight, met).readings):
        return None
    return saved(level, plan, now, 1)


def saved(level: Level, plan: Plan, now: float, burns: int = 2) -> Flight | None:
    """A win with a few more burns by the goals' closed forms, however far off the plan is."""
    ways = quick_ways(level, plan, now, (), _FLIGHTS_TO_FINISH * burns)
    flights = (way.flight for way in ways if len(way.flight.plan) <= len(plan) + burns)
    return next(flights, None)


def tolerances_off(level: Level, plan: Plan, now: float) -> float:
    """How far a plan is from its next goal's band. Infinite if it misses that goal's body."""
    miss = _miss(level, plan, now)
    return math.inf if miss.crossings or miss == _NOT_FLOWN else miss.error


def mended(
    level: Level, plan: Plan, axis: Axis, now: float, reach: float = math.inf
) -> Search[Flight | None]:
    """A win that changes only the size, or only the time, of a plan's last burn, within `reach`.

    It is taken from the middle of its window, so that a rounded figure or a tap still finds it.
    """
    index = len(plan) - 1
    burns = edits.fly_unconstrained(level, plan).burns
    if len(burns) < len(plan):
        return None
    burn, orbit = burns[index], edits.arc_before(level, plan, index).orbit
    if axis is Axis.TIME:
        start, step = burn.time, _FIRST_SLIDE * lap(orbit)
        bounds = edits.room(level, plan, index, now)
    else:
        start, step = burn.delta_v, _FIRST_CHANGE * abs(orbit.state_at(burn.time).velocity)
        left = level.craft.fuel - sum(abs(each.delta_v) for each in burns[:index])
        most = min(left, level.craft.largest_burn)
        bounds = -most, most
    bounds = max(bounds[0], start - reach), min(bounds[1], start + reach)

    def changed(value: float) -> Plan:
        if axis is Axis.TIME:
            return edits.moved(level, plan, index, value)
        return edits.resized(plan, index, value)

    value = yield from _descend(lambda each: _miss(level, changed(each), now), start, step, bounds)
    return None if value is None else finished(level, changed(value), now)


def _miss(level: Level, plan: Plan, now: float) -> _Miss:
    flight = fly(level, plan)
    if flight.fault or len(flight.burns) < len(plan):
        return _NOT_FLOWN
    met = len(flight.goal_times)
    if met == len(level.goals):
        return _NO_MISS
    found = aim(flight, met)
    errors = [abs(each.error) for each in found.readings if each.value is not None]
    # The burn on arrival sees to the rest of an orbit.
    is_arriving = found.goal.ends_in_orbit and found.arc.orbit != flight.burns[-1].orbit
    error = min(errors, default=math.inf) if is_arriving else sum(errors) if errors else math.inf
    if finished(level, plan, now):
        return _NO_MISS
    return _Miss(len(level.goals) - met, found.crossings_missing, error)


def _descend(
    miss_at: Callable[[float], _Miss], start: float, step: float, bounds: tuple[float, float]
) -> Search[float | None]:
    """Goes downhill in growing strides, and then narrows in on the dip until nothing is missed."""
    tried: dict[float, _Miss] = {}

    def attempt(value: float) -> Search[None]:
        value = min(max(value, bounds[0]), bounds[1])
        if value not in tried:
            tried[value] = miss_at(value)
            yield None

    start = min(max(start, bounds[0]), bounds[1])
    for value in (start, start + step, start - step):
        yield from attempt(value)
    narrowings = 0
    while True:
        best = min(tried, key=tried.__getitem__)
        low = max((each for each in tried if each < best), default=best)
        high = min((each for each in tried if each > best), default=best)
        if tried[best] == _NO_MISS:
            break
        if high == best < bounds[1] or low == best > bounds[0]:
            yield from attempt(best + _GROWTH * (2 * best - low - high))
            continue
        floor, side = tried[best], max(tried[low], tried[high])
        is_level = side[:2] == floor[:2] and side.error <= (1 + _LEVEL) * floor.error
        if is_level or narrowings == _MOST_NARROWINGS:
            return None
        narrowings += 1
        yield from attempt(best + _GOLDEN * max(low - best, high - best, key=abs))

    edges = []
    for outside in (low, high):
        inside = best
        for _ in range(_CENTRINGS):
            yield from attempt(half := (inside + outside) / 2)
            inside, outside = (half, outside) if tried[half] == _NO_MISS else (inside, half)
        edges.append(inside)
    yield from attempt(middle := sum(edges) / 2)
    return middle if tried[middle] == _NO_MISS else best
