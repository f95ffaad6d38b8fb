"""The circular restricted three-body problem, in the frame that turns with the two bodies.

Their distance, their total mass and their rate of turning are each 1. The origin is their centre
of mass, and the lighter one is on +x.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from game.physics.propagation import Floats, Vectors

# Routh's limit: with a greater share than this, L4 and L5 are unstable.
STABLE_SHARE = (1 - math.sqrt(23 / 27)) / 2

_FARTHEST = 1.7  # No forbidden region is looked for beyond this.
_SLICES = 1700


class FrameForces(NamedTuple):
    """For each unit of mass."""

    gravity: complex
    centrifugal: complex
    coriolis: complex


@dataclass(frozen=True)
class TurningFrame:
    share: float  # The lighter body's part of the total mass.

    @property
    def places(self) -> tuple[float, float]:
        """Of the heavier body and the lighter."""
        return -self.share, 1 - self.share

    def forces(self, position: complex, velocity: complex) -> FrameForces:
        far, near = (position - place for place in self.places)
        gravity = -(1 - self.share) * far / abs(far) ** 3 - self.share * near / abs(near) ** 3
        return FrameForces(gravity, position, -2j * velocity)

    def potential(self, positions: Vectors) -> Floats:
        """Of gravity alone."""
        far, near = (np.abs(positions - place) for place in self.places)
        potential: Floats = -(1 - self.share) / far - self.share / near
        return potential

    def energy_and_momentum(self, positions: Vectors, velocities: Vectors) -> tuple[Floats, Floats]:
        """E and L as the fixed frame measures them. E − L is the Jacobi constant."""
        fixed = velocities + 1j * positions
        return np.abs(fixed) ** 2 / 2 + self.potential(positions), (positions.conj() * fixed).imag

    def lagrange_points(self) -> tuple[complex, ...]:
        """L1 to L5. The first three are where the forces along the axis change sign."""
        heavy, light = self.places

        def is_pushed_right(x: float) -> bool:
            return sum(self.forces(x, 0)).real > 0

        spans = (heavy, light), (light, 2), (-2, heavy)
        apex = complex(heavy + 0.5, math.sqrt(3) / 2)
        return (*(onset(is_pushed_right, *span) for span in spans), apex, apex.conjugate())

    def forbidden(self, jacobi: float) -> tuple[Floats, Floats, Floats]:
        """Where a craft would need a negative v²: at each x, between a least and a greatest |y|.

        Going out from the axis, the frame's potential rises to one ridge at most, and then falls.
        So there is one such stretch at each x, and where there is none its ends are NaN.
        """
        x = np.linspace(-_FARTHEST, _FARTHEST, _SLICES)

        def shortfall(y: Floats) -> Floats:
            return self.potential(x + 1j * y) - (x * x + y * y) / 2 - jacobi

        def downhill(y: Floats) -> Floats:
            far, near = (((x - place) ** 2 + y * y) ** -1.5 for place in self.places)
            return 1 - (1 - self.share) * far - self.share * near

        axis, edge = np.zeros_like(x), np.full_like(x, _FARTHEST)
        ridge = _rises_through_zero(downhill, axis, edge)
        low = np.where(shortfall(axis) > 0, 0, _rises_through_zero(shortfall, axis, ridge))
        high = _rises_through_zero(shortfall, edge, ridge)
        missing = np.where(shortfall(ridge) > 0, 0, np.nan)
        return x, low + missing, high + missing


def onset(holds: Callable[[float], bool], before: float, after: float) -> float:
    """Where something comes to hold, between two values at which it is not tried."""
    for _ in range(48):
        half = (before + after) / 2
        before, after = (before, half) if holds(half) else (half, after)
    return after


def _rises_through_zero(value: Callable[[Floats], Floats], below: Floats, above: Floats) -> Floats:
    for _ in range(16):
        half = (below + above) / 2
        is_above = value(half) > 0
        below, above = np.where(is_above, below, half), np.where(is_above, half, above)
    return above
