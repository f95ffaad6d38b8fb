"""Propagating many bodies in one numpy call."""

from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from game.physics import kepler
from game.physics.ellipse import Ellipse
from game.physics.orbit import Orbit
from game.physics.propagation import Floats, Vectors
from game.physics.trajectory import Trajectory

Indices = NDArray[np.intp]
BatchStates = Callable[[Indices, Floats], tuple[Vectors, Vectors]]


def batch_states(trajectories: Sequence[Trajectory]) -> BatchStates:
    """Returns a function from bodies' indices and times to their positions and velocities.

    Its results have a row for each index. The times have a row for each index too, or else one row
    that all share.
    """
    if len(trajectories) == 1:
        return lambda _which, times: trajectories[0].states_at(times)
    orbits = [each for each in trajectories if isinstance(each, Orbit)]
    if len(orbits) < len(trajectories):
        return _one_by_one(trajectories)
    epochs = np.array([orbit.epoch for orbit in orbits])[:, None]
    ellipses = [orbit.ellipse for orbit in orbits if orbit.ellipse]
    if len(ellipses) == len(orbits):
        rows = _rows_of(ellipses)
        return lambda which, times: Ellipse(*rows(which)).state_after(times - epochs[which])
    rows = _rows_of([orbit.conic for orbit in orbits])
    return lambda which, times: kepler.state_after(
        kepler.Conic(*rows(which)), times - epochs[which]
    )


def _rows_of(paths: Sequence[tuple[Any, ...]]) -> Callable[[Indices], list[kepler.Real]]:
    """Returns a function that selects bodies by index, and gives a column for each field.

    The last field is complex, and the others are real.
    """
    table = np.fromiter(chain.from_iterable(paths), complex).reshape(len(paths), -1, 1)
    numbers, vectors = table[:, :-1].real.swapaxes(0, 1), table[:, -1]
    return lambda which: [*numbers.take(which, axis=1), vectors[which]]


def _one_by_one(trajectories: Sequence[Trajectory]) -> BatchStates:
    def states(which: Indices, times: Floats) -> tuple[Vectors, Vectors]:
        times = np.broadcast_to(times, (which.size, times.shape[1]))
        positions, velocities = np.empty(times.shape, complex), np.empty(times.shape, complex)
        order = which.argsort()
        for rows in np.split(order, np.flatnonzero(np.diff(which[order])) + 1):
            positions[rows], velocities[rows] = trajectories[which[rows[0]]].states_at(times[rows])
        return positions, velocities

    return states
