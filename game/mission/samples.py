"""A flight's exact states at chosen times, for tables and plots.

Each coast has one round step, so that equal times can be compared. Only where that would take too
many samples is the step made longer, and then halved again round the fast passes.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from game.mission.arc import Arc
from game.physics.propagation import Floats, Vectors
from game.text.quantities import round_down_neatly

MOST_SAMPLES = 20_000  # Besides the two ends of each coast.

_STEP_TURN = math.radians(2)  # The most that the craft turns about the centre in one step.
_FEWEST_STEPS = 50
_MOST_CHANGE = 0.1  # A step is halved if position or velocity changes by more than this fraction.
_MOST_HALVINGS = 40


class Samples(NamedTuple):
    times: Floats
    positions: Vectors
    velocities: Vectors


def sample_coasts(arcs: Sequence[Arc]) -> list[Samples]:
    """Each has both of its ends, which are one sample if it takes no time."""
    steps = [_fine_step(arc) for arc in arcs]
    wanted = [(arc.end - arc.start) / step for arc, step in zip(arcs, steps, strict=True)]
    most = _fair_share(wanted)
    return [
        states_on(arc, _even_times(arc, step) if count <= most else _thinned_times(arc, most))
        for arc, step, count in zip(arcs, steps, wanted, strict=True)
    ]


def states_on(arc: Arc, times: Floats) -> Samples:
    positions, velocities = arc.orbit.states_at(times)
    # Arrays round differently, and the ends must match the flight's to the last digit.
    for end in (0, -1):
        positions[end], velocities[end] = arc.orbit.state_at(float(times[end]))
    return Samples(times, positions, velocities)


def _fine_step(arc: Arc) -> float:
    orbit = arc.orbit
    nearest = max(orbit.periapsis, arc.centre.radius)
    kinetic = orbit.specific_energy - orbit.specific_potential(nearest)
    fastest = max(math.sqrt(max(2 * kinetic, 0)), orbit.force.circular_speed(nearest))
    step = min(_STEP_TURN * nearest / fastest, (arc.end - arc.start) / _FEWEST_STEPS)
    return round_down_neatly(max(step, 1e-9, 1e-12 * arc.end))


def _fair_share(wanted: Sequence[float]) -> float:
    """The most samples that one coast may have, after the coasts that want fewer are served."""
    left = float(MOST_SAMPLES)
    for served, count in enumerate(sorted(wanted)):
        if count + 1 > (share := left / (len(wanted) - served)):
            return max(share - 1, 0)
        left -= count + 1
    return math.inf


def _even_times(arc: Arc, step: float) -> Floats:
    counts = np.arange(math.floor(arc.start / step), math.ceil(arc.end / step), dtype=float)
    # 3 / 10 is 0.3, where 3 × 0.1 is not.
    times = counts * step if step >= 1 else counts / round(1 / step)
    inside = times[(times > arc.start) & (times < arc.end)]
    return np.unique(np.concatenate([[arc.start], inside, [arc.end]]))


def _thinned_times(arc: Arc, most: float) -> Floats:
    if most < 2:
        return np.unique([arc.start, arc.end])
    # Rounding down shortens a step by less than 2.5 times, so half or more are left for halving.
    times = _even_times(arc, round_down_neatly(5 * (arc.end - arc.start) / most))
    for _ in range(_MOST_HALVINGS):
        coarse = np.flatnonzero(_changes(arc, times) > _MOST_CHANGE)
        if not coarse.size or times.size + coarse.size > most:
            break
        times = np.union1d(times, (times[coarse] + times[coarse + 1]) / 2)
    return times


def _changes(arc: Arc, times: Floats) -> Floats:
    """The relative change of position or velocity in each step, whichever is larger.

    Velocity counts too, since a step over a whole fast pass ends near where it began.
    """
    positions, velocities = arc.orbit.states_at(times)
    radii = np.abs(positions)
    speeds = np.maximum(np.abs(velocities), np.sqrt(arc.orbit.force.pull(radii) * radii))
    moved = np.abs(np.diff(positions)) / np.minimum(radii[:-1], radii[1:])
    changes: Floats = np.maximum(moved, np.abs(np.diff(velocities)) / speeds[1:])
    return changes
