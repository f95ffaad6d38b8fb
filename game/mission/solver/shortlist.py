"""Choosing from a batch the few routes that are worth refining."""

import math
from typing import NamedTuple

import numpy as np

from game.mission.solver import engine
from game.mission.solver.route import Route, RouteAim
from game.mission.solver.route_batch import RouteBatch
from game.physics.kepler import Real

_ROWS_WEIGHED = 1500
_ROWS_FOR_DETOURS = 4000


class Seed(NamedTuple):
    score: float  # Its cost, and a guess at that of putting right what it misses.
    route: Route


class SeedFamily(NamedTuple):
    """Routes of one kind, some of which may miss their aim by a little."""

    batch: RouteBatch
    aim: RouteAim
    miss: Real = 0.0  # For each, a guess at the Δv that would put it right.


def shortlist(family: SeedFamily, count: int, extra_burns: int = 0) -> list[Seed]:
    """The best routes that keep the limits, and the best of those that nearly do."""
    batch = family.batch
    miss = family.miss + np.zeros(len(batch))
    needed = engine.burns_needed(batch)
    score = (batch.cost + miss) * (1 + 3 * batch.overrun()) * (1 + 1e-6 * needed)
    rows = np.flatnonzero(
        np.isfinite(score) & (needed <= min(batch.limits.burns + extra_burns, engine.MOST_PIECES))
    )
    # Of routes that differ only by rounding, the quickest comes first.
    rows = rows[np.lexsort((batch.track.time[rows], score[rows].astype(np.float32)))]
    nearly = _unlike(batch, rows[:_ROWS_WEIGHED], (count + 1) // 2)
    rows = rows[batch.overrun()[rows] == 0]
    if batch.limits.interval:
        rows = rows[:: max(1, len(rows) // _ROWS_WEIGHED)] if len(rows) > 20_000 else rows
        rows = rows[:_ROWS_WEIGHED]
        delay = engine.delay(batch.take(rows))
        rows = rows[(batch.take(rows).overrun(delay) == 0) & np.isfinite(delay)]
    chosen = dict.fromkeys(_unlike(batch, rows[:_ROWS_WEIGHED], count) + nearly)
    return [Seed(float(score[row]), batch.route(row, family.aim)) for row in chosen]


def detours(family: SeedFamily, count: int) -> list[Seed]:
    """Routes at every price, most of them cheap, for when the best run into something."""
    batch = family.batch
    score = batch.cost + family.miss
    rows = np.flatnonzero(
        (batch.overrun() == 0)
        & np.isfinite(score)
        & (engine.burns_needed(batch) <= batch.limits.burns)
    )
    rows = rows[score[rows].argsort(kind="stable")][:_ROWS_FOR_DETOURS]
    if not len(rows):
        return []
    ranks = np.unique(((len(rows) - 1) * np.linspace(0, 1, count) ** 3).astype(int))
    return [Seed(float(score[row]), batch.route(row, family.aim)) for row in rows[ranks]]


def _unlike(batch: RouteBatch, rows: Real, count: int) -> list[int]:
    """The first `count` rows that differ in more than detail, as neighbours refine alike."""
    chosen: list[int] = []
    sweeps = np.array([sweep[rows] for sweep in batch.sweeps])
    signs = np.array([np.sign(burn[rows]) for burn in batch.burns])
    left = np.ones(len(rows), dtype=bool)
    while len(chosen) < count and left.any():
        best = int(left.argmax())
        chosen.append(int(rows[best]))
        moved = (np.abs(sweeps - sweeps[:, [best]]) > math.pi / 3).any(axis=0)
        left &= moved | (signs != signs[:, [best]]).any(axis=0)
    return chosen
