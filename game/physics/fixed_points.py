"""How a path passes places that are fixed in space."""

import cmath
import math
from typing import Any

import numpy as np

from game.physics.propagation import Floats, Vectors
from game.physics.sectors import Sector
from game.physics.separation import resolution
from game.physics.trajectory import Trajectory

_SLACK = 1e-9  # A place is reached once the path is within this part of the reach from its edge.
_MOST_STRIDES = 100_000
_STEPS_A_LAP = 96
_MOST_LAPS = 12
_COARSE, _FINE = np.linspace(0, 1, _STEPS_A_LAP + 1), np.linspace(-1.5, 2.5, 97)


def first_pass(
    orbit: Trajectory, place: complex, reach: float, start: float, end: float, floor: float
) -> float | None:
    """The first time at which the path is within reach of a place. It stays above `floor`.

    Only a sector round the place is searched, in strides too short to jump over the place.
    """
    radius = abs(place)
    half = math.asin(reach / radius) if reach < radius else math.pi
    around = Sector(max(radius - reach, 0), radius + reach, cmath.phase(place) - half, 2 * half)
    if orbit.period and orbit.repeats_its_path:
        end = min(end, start + orbit.period)
    pull = max(orbit.force.pull(max(around.inner, floor)), orbit.force.pull(around.outer))
    for time, leaves in around.stays(orbit, start, end):
        for _ in range(_MOST_STRIDES):
            if time > leaves:
                break
            position, velocity = orbit.state_at(time)
            gap = position - place
            clearance = abs(gap) - reach
            if clearance <= _SLACK * reach:
                return time
            closing = -(gap.conjugate() * velocity).real / abs(gap)
            most = math.sqrt(closing * closing + 2 * pull * clearance)
            time += 2 * clearance / (most + closing) if closing > 0 else (most - closing) / pull
            time += resolution(time) / 2
    return None


def nearest_points(orbit: Trajectory, places: Vectors, start: float, end: float) -> Vectors:
    """The point of a path that is nearest to each place, between two times.

    This is for showing and steering, and looks a dozen laps ahead at most. `first_pass` decides.
    """
    first, laps = orbit.anomaly_at(start), 1
    if orbit.period and orbit.anomaly_period:
        most = 1 if orbit.repeats_its_path else _MOST_LAPS
        laps = math.ceil(min(max((end - start) / orbit.period, 1), most))
        whole = end - start >= laps * orbit.period
        last = first + laps * orbit.anomaly_period if whole else orbit.anomaly_at(end)
    else:
        last = orbit.anomalies_within(2 * float(np.abs(places).max()))[1]
        last = max(min(orbit.anomaly_at(end), last) if end < math.inf else last, first)
    parts = _COARSE if laps == 1 else np.linspace(0, 1, laps * _STEPS_A_LAP + 1)
    anomalies = first + (last - first) * parts
    sides = _nearest_on_sides(orbit.positions_at_anomalies(anomalies)[None, :], places)[1]
    step = anomalies[1] - anomalies[0]
    close: Floats = (anomalies[sides, None] + step * _FINE).clip(first, last)
    points = orbit.positions_at_anomalies(close.ravel()).reshape(close.shape)
    return _nearest_on_sides(points, places)[0]


def _nearest_on_sides(corners: Vectors, places: Vectors) -> tuple[Vectors, Any]:
    """For each place and its row of corners: the nearest point of that line, and on which side."""
    sides, offsets = np.diff(corners), places[:, None] - corners[:, :-1]
    along = (offsets * sides.conjugate()).real / np.maximum(np.abs(sides) ** 2, 1e-300)
    misses = offsets - along.clip(0, 1) * sides
    best = np.abs(misses).argmin(axis=1)
    return places - misses[np.arange(places.size), best], best
