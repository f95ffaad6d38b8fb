"""A central force that goes as a power of the distance, of which Newton's law is one."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from game.physics.kepler import Real

G = 6.6743e-11  # CODATA 2022, in m³/(kg s²).
NEWTON = -2.0
HOOKE = 1.0
EXPONENT_RANGE = (-4.0, 2.0)


class PowerLaw(NamedTuple):
    """The pull goes as the distance to this power, and equals Newton's at the reference radius."""

    exponent: float
    reference_radius: float


@dataclass(frozen=True)
class Force:
    """A pull of (GM / r₀²)(r / r₀)ⁿ. All is for each unit of reduced mass, on floats or arrays."""

    gm: float
    exponent: float = NEWTON
    reference_radius: float = 1.0

    @property
    def allows_escape(self) -> bool:
        return self.exponent < -1

    def pull(self, radius: Real) -> Real:
        r0 = self.reference_radius
        return self.gm / r0**2 * (radius / r0) ** self.exponent

    def potential(self, radius: Real) -> Real:
        """The potential for each unit of reduced mass.

        It is zero at infinity for exponents below −1, at r₀ for −1, and at the centre above that.
        """
        r0, power = self.reference_radius, self.exponent + 1
        if power == 0:
            logarithm = np.log if isinstance(radius, np.ndarray) else math.log
            return self.gm / r0 * logarithm(radius / r0)
        return self.gm / r0 * (radius / r0) ** power / power

    def depth(self, radius: float) -> float:
        """The pull times the distance, which equals the square of a circular orbit's speed.

        It serves as the typical size of the energies at that distance.
        """
        return float(self.pull(radius) * radius)

    def circular_speed(self, radius: float) -> float:
        return math.sqrt(self.depth(radius))

    def circular_period(self, radius: float) -> float:
        return math.tau * radius / self.circular_speed(radius)

    def escape_speed(self, radius: float) -> float:
        return math.sqrt(-2 * self.potential(radius)) if self.allows_escape else math.inf
