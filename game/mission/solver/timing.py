"""Getting to a point of the target's path when the target does.

Whole laps change when a route arrives but not where. So a route may wait for a window, or make
one of its burns in two parts, with laps between them on an orbit of just the right period.
"""

import math

import numpy as np

from game.mission.solver.place_aims import MeetingAim
from game.mission.solver.route_batch import RouteBatch, sample
from game.mission.solver.shortlist import SeedFamily
from game.mission.solver.track import Track
from game.physics.kepler import Real
from game.physics.propagation import Floats

_MOST_LAPS = 2000
_MOST_TRIALS = 400_000
_ROWS_KEPT = 1500


def in_a_window(batch: RouteBatch, aim: MeetingAim, target: Track, *, lapping: bool) -> SeedFamily:
    """Times each route by adding laps before it leaves and, if `lapping`, on a later coast."""
    batch = _varied(batch, 3000)
    arcs = len(batch.sweeps)
    periods = np.array([stop.period for stop in (*batch.stops, batch.track)][:arcs])
    span = batch.limits.horizon - batch.start.time
    waits = _counts(span / batch.start.period, 400)
    others = _counts(span / np.nanmin(periods[1:], initial=np.inf), 24) if lapping else np.zeros(1)
    shape = len(batch), len(waits), len(others), max(arcs - 1, 1) if lapping else 1
    rows, wait, other, arc = _combinations(shape, _MOST_TRIALS)
    wait, other, arc = waits[wait], others[other], np.minimum(arc + 1, arcs - 1)

    waited = _lapped(wait, periods[0, rows])
    time = batch.track.time[rows] + waited + _lapped(other, periods[arc, rows])
    late = time - _passage(batch, aim, target)[rows]
    if target.inverse_a > 0:
        late -= target.period * np.maximum(np.rint(late / target.period), 0)
    # A burn of Δv shifts the arrival by about 3 Δv / v of the time flown since.
    miss = batch.track.speed[rows] * np.abs(late) / (3 * (time - batch.start.time))
    in_time = (time <= batch.limits.horizon + 0.02 * span) & (
        batch.stops[0].time[rows] + waited <= batch.limits.leave_by
    )
    best = _least(np.where(in_time, batch.cost[rows] + miss, np.nan))

    batch = batch.take(rows[best])
    laps = [wait[best] * (index == 0) + other[best] * (arc[best] == index) for index in range(arcs)]
    sweeps = [sweep + math.tau * count for sweep, count in zip(batch.sweeps, laps, strict=True)]
    return SeedFamily(batch.redone(sweeps, list(batch.burns)), aim, miss[best])


def phased(batch: RouteBatch, aim: MeetingAim, target: Track, index: int) -> RouteBatch:
    """Splits burn `index` in two, with laps between the parts, so as to arrive exactly on time."""
    batch = _varied(batch, 400)
    span = batch.limits.horizon - batch.start.time
    waits = _counts(span / batch.start.period, 8)
    first = _passage(batch, aim, target)
    shape = len(batch), len(waits), 16, 5
    rows, wait, which, choice = _combinations(shape, _MOST_TRIALS // 4)
    wait, first = waits[wait], first[rows]

    # The target's last few passes leave most time to drift, and its first few suit a later goal.
    last = np.minimum(np.floor((batch.limits.horizon - first) / target.period), _MOST_LAPS)
    passes = np.where(which < 4, last - which, np.rint(last * ((which - 4) / 12) ** 2))
    arrival = first + _lapped(passes, target.period)
    gap = arrival - batch.track.time[rows] - _lapped(wait, batch.start.period)

    # A period between those before and after the burn is free. Otherwise the nearest is cheapest.
    stop, burn = batch.stops[index].take(rows), batch.burns[index][rows]
    period = np.where(choice < 2, stop.period, stop.after_burn(burn).period)
    laps = np.where(choice < 4, np.maximum(np.floor(gap / period) + choice % 2, 1), 1)
    inverse_a = np.cbrt((math.tau * laps / gap) ** 2 / stop.gm)
    part = np.sqrt(stop.gm * (2 * stop.inverse_radius - inverse_a)) - stop.speed
    between = stop.after_burn(part)
    cost = batch.cost[rows] - np.abs(burn) + np.abs(part) + np.abs(burn - part)
    clear = (between.inverse_p + between.amplitude) * batch.limits.floor < 1
    possible = clear & (gap > 0) & (passes >= 0) & (arrival <= batch.limits.horizon)
    best = _least(np.where(possible, cost * (1 + 1e-7 * arrival / batch.limits.horizon), np.nan))

    batch = batch.take(rows[best])
    sweeps, burns = list(batch.sweeps), list(batch.burns)
    sweeps[0] = sweeps[0] + math.tau * wait[best]
    sweeps.insert(index + 1, math.tau * laps[best])
    burns[index : index + 1] = part[best], burn[best] - part[best]
    return batch.redone(sweeps, burns)


def _passage(batch: RouteBatch, aim: MeetingAim, target: Track) -> Real:
    """When the target next passes the end of each route. NaN if it never does."""
    sweep = target.sweep_to(batch.track.angle)
    there = target.after_coast(sweep)
    reached = target.extremes(there, sweep)[0] > 0
    return np.where(reached, there.time - aim.lead(batch.track), np.nan)


def _combinations(shape: tuple[int, ...], most: int) -> tuple[Real, ...]:
    return np.unravel_index(sample(math.prod(shape), most), shape)


def _counts(most: float, how_many: int) -> Floats:
    """Numbers of laps from 0 to `most`: all of them, or the first few and a spread of the rest."""
    most = int(min(most, _MOST_LAPS)) if most > 0 else 0
    if most < how_many:
        return np.arange(most + 1.0)
    half = how_many // 2
    return np.union1d(np.arange(half + 1.0), np.rint(np.linspace(0, most, half)))


def _lapped(laps: Real, period: Real) -> Real:
    """No laps take no time, even on an open path."""
    return np.where(laps > 0, laps * period, 0.0)


def _varied(batch: RouteBatch, count: int) -> RouteBatch:
    """The cheapest routes and a sample of the rest, since the cheap ones may be too slow."""
    score = batch.cost * (1 + 3 * batch.overrun())
    order = np.flatnonzero(np.isfinite(score))
    order = order[score[order].argsort(kind="stable")]
    if len(order) > count:
        ranks = np.arange(count)
        order = order[ranks + ((len(order) - count) * (ranks / count) ** 4).astype(int)]
    return batch.take(order)


def _least(scores: Floats) -> Real:
    rows = np.flatnonzero(np.isfinite(scores))
    return rows[scores[rows].argsort(kind="stable")[:_ROWS_KEPT]]
