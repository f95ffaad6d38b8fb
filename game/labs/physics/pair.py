"""Two bodies that pull on each other in a uniform field, each followed by Newton's second law.

Nothing here knows of reduced masses or conics. That the motion splits into a falling centre of
mass and an undisturbed orbit is left to be found in the result.
"""

import math
from dataclasses import dataclass

import numpy as np

from game.physics.propagation import Floats, Vectors
from game.physics.trajectory import State

# A step, as a fraction of the time in which a circular orbit at this distance turns one radian.
_STEP = 0.03
_MOST_STEPS = 20_000

_Phase = tuple[complex, complex, complex, complex]  # Two positions, then two velocities.


@dataclass(frozen=True, eq=False)
class PairMotion:
    """Arrays have a row for each body and a column for each time."""

    times: Floats
    positions: Vectors
    velocities: Vectors

    def states_at(self, times: Floats) -> tuple[Vectors, Vectors]:
        """The states at any times, by cubic Hermite interpolation between the steps."""
        step = (np.searchsorted(self.times, times) - 1).clip(0, self.times.size - 2)
        length = self.times[step + 1] - self.times[step]
        part = (times - self.times[step]) / length
        start, first, last = (
            self.positions[:, step],
            self.velocities[:, step],
            self.velocities[:, step + 1],
        )
        mean = (self.positions[:, step + 1] - start) / length
        square, cube = 3 * mean - 2 * first - last, first + last - 2 * mean
        return (
            start + length * part * (first + part * (square + part * cube)),
            first + part * (2 * square + 3 * part * cube),
        )


def follow_pair(
    gms: tuple[float, float], starts: tuple[State, State], field: complex, duration: float
) -> PairMotion:
    """Integrates both bodies by classical Runge–Kutta, with shorter steps where they are close."""

    def rates(phase: _Phase) -> _Phase:
        apart = phase[0] - phase[1]
        pull = apart / abs(apart) ** 3
        return phase[2], phase[3], field - gms[1] * pull, field + gms[0] * pull

    first, second = starts
    phase = first.position, second.position, first.velocity, second.velocity
    times, phases = [0.0], [phase]
    while times[-1] < duration and len(times) < _MOST_STEPS:
        step = _STEP * math.sqrt(abs(phase[0] - phase[1]) ** 3 / sum(gms))
        k1 = rates(phase)
        k2 = rates(_moved(phase, k1, step / 2))
        k3 = rates(_moved(phase, k2, step / 2))
        k4 = rates(_moved(phase, k3, step))
        phase = _moved(phase, _moved(_moved(k1, k4, 1), _moved(k2, k3, 1), 2), step / 6)
        times.append(times[-1] + step)
        phases.append(phase)
    table = np.array(phases).T
    return PairMotion(np.array(times), table[:2], table[2:])


def _moved(phase: _Phase, rates: _Phase, time: float) -> _Phase:
    return (
        phase[0] + rates[0] * time,
        phase[1] + rates[1] * time,
        phase[2] + rates[2] * time,
        phase[3] + rates[3] * time,
    )
