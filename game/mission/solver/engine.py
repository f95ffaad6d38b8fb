"""Fitting a route to an engine that caps each burn and must rest between burns.

A burn made in pieces, at the same place on later laps, costs the same and leads to the same
orbit. It only takes longer.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from game.mission.solver.limits import Limits
from game.mission.solver.route import MOST_STEPS, Route, Step, stops
from game.mission.solver.route_batch import RouteBatch
from game.mission.solver.track import Track, period_at
from game.physics.kepler import Real

MOST_PIECES = 1000


def piece_count(delta_v: Real, limits: Limits) -> Real:
    return np.maximum(np.ceil(np.abs(delta_v) / limits.largest_burn - 1e-13), 1)


def burns_needed(batch: RouteBatch) -> Real:
    least = 1e-7 * batch.cost
    counts = (piece_count(burn, batch.limits) * (np.abs(burn) > least) for burn in batch.burns)
    return sum(counts, np.zeros(len(batch)))


def delay(batch: RouteBatch) -> Real:
    """The time that `in_passes` adds to each route: infinite if an open path would have to lap."""
    limits, total = batch.limits, np.zeros(len(batch))
    if not limits.interval:
        return total
    ready, least = np.full(len(batch), limits.ready), 1e-7 * batch.cost
    for stop, burn in zip(batch.stops, batch.burns, strict=True):
        fired = np.abs(burn) > least
        total = total + _whole_laps(np.where(fired, ready - stop.time, 0.0), stop.period)
        ready = np.where(fired, stop.time + limits.interval, ready)
        count = piece_count(burn, limits)
        number = np.arange(1, np.nan_to_num(count).clip(max=MOST_PIECES).max(initial=1))[:, None]
        speeds = stop.speed + _done_after(number, count, burn, limits)
        laps = _whole_laps(limits.interval, period_at(stop.gm, stop.inverse_radius, speeds))
        total = total + np.where(number < count, laps, 0.0).sum(axis=0)
    return total


def in_pieces(batch: RouteBatch) -> RouteBatch | None:
    """Splits oversized burns, in those routes that need as many pieces as the cheapest does.

    Returns None if the cheapest needs no splitting, or would have too many steps to refine.
    """
    limits = batch.limits
    if (
        not len(batch)
        or not len(batch.burns) < burns_needed(batch)[batch.cost.argmin()] < MOST_STEPS
    ):
        return None
    all_counts = piece_count(np.array(batch.burns), limits)
    counts = all_counts[:, batch.cost.argmin()]
    batch = batch.take(np.flatnonzero((all_counts == counts[:, None]).all(axis=0))[:500])
    sweeps, burns = [], []
    for sweep, burn, stop, count in zip(
        batch.sweeps, batch.burns, batch.stops, counts, strict=False
    ):
        # Equal pieces leave each some room to grow when the timing is put right.
        for number in range(int(count)):
            period = period_at(stop.gm, stop.inverse_radius, stop.speed + burn * number / count)
            laps = _whole_laps(limits.interval, period) / period
            sweeps.append(math.tau * np.rint(laps) if number else sweep)
            burns.append(burn / count)
    return batch.redone(sweeps + list(batch.sweeps[len(batch.burns) :]), burns).promising()


def fittings(start: Track, route: Route, limits: Limits) -> Iterator[Route]:
    """Yields ways to fly a route with this engine. The first is exact, if there is time for it."""
    if not limits.interval:
        yield route
        return
    most = max(piece_count(step.delta_v, limits) for step in route)
    if most > MOST_PIECES:
        return
    exact = in_passes(start, route, limits)
    if exact:
        yield exact
        if stops(start, exact)[-1].time <= limits.deadline:
            return
    if most > MOST_STEPS:
        return
    # The fewer pieces on a pass the less they waste, so take the fewest that leave enough time.
    for together in range(min(2, int(most)), int(most) + 1):
        hurried = _in_bursts(start, route, limits, together, spare=0)
        if together == most or stops(start, hurried)[-1].time <= limits.deadline:
            yield _in_bursts(start, route, limits, together, spare=1 + int(most) // 8)
            yield hurried
            return


def in_passes(start: Track, route: Route, limits: Limits) -> Route | None:
    """The route with one piece of a burn on each pass, or None if an open path must lap."""
    steps: list[Step] = []
    ready = limits.ready
    for step, stop in zip(route, stops(start, route), strict=True):
        if step.aim:
            steps.append(step)
            continue
        count = int(piece_count(step.delta_v, limits))
        sweep, wait, done = step.sweep, ready - stop.time, 0.0
        for number in range(1, count + 1):
            if wait > 0:
                period = period_at(stop.gm, stop.inverse_radius, stop.speed + done)
                if not period < math.inf:
                    return None
                sweep += math.tau * math.ceil(wait / period)
            piece = float(_done_after(number, count, step.delta_v, limits)) - done
            steps.append(Step(sweep, piece))
            sweep, wait, done = 0.0, limits.interval, done + piece
        ready = stop.time + limits.interval
    return tuple(steps)


def _in_bursts(start: Track, route: Route, limits: Limits, together: int, spare: int) -> Route:
    """An approximate route with `together` pieces on each pass.

    Pieces away from the best place waste some Δv, so `spare` more are added to make up for it.
    """
    steps: list[Step] = []
    owed = 0.0  # How far past its own place the last burst ran.
    for step, stop in zip(route, stops(start, route), strict=True):
        count = int(piece_count(step.delta_v, limits))
        if count == 1:
            steps.append(replace(step, sweep=max(step.sweep - owed, 0.0)))
            owed = 0.0
            continue
        count += spare
        gap = min(float(limits.interval * abs(stop.local_velocity.imag) * stop.inverse_radius), 1.5)
        sweep = step.sweep
        for first in range(0, count, together):
            size = min(together, count - first)
            lead = max(sweep - owed - gap * (size - 1) / 2, gap if steps else 0.0)
            steps += [Step(gap if i else lead, step.delta_v / count) for i in range(size)]
            owed, sweep = owed + lead + gap * (size - 1) - sweep, math.tau
    return tuple(steps)


def _done_after(number: Real, count: Real, delta_v: Real, limits: Limits) -> Real:
    """The Δv of the first `number` pieces of a burn.

    The one short piece is made at the lowest speed, which keeps the laps between pieces short.
    """
    boost = delta_v - (count - number) * limits.largest_burn
    return np.where(delta_v > 0, boost, np.maximum(-number * limits.largest_burn, delta_v))


def _whole_laps(wait: Real, period: Real) -> Real:
    return np.where(wait > 0, np.maximum(np.ceil(wait / period), 1) * period, 0.0)
