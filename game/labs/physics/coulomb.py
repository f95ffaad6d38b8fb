"""A charge fired past another from far away: a hyperbola, whether they attract or repel."""

import math
from dataclasses import dataclass

import numpy as np

from game.physics.propagation import Floats, Vectors


@dataclass(frozen=True)
class Scattering:
    """A charge that comes in along +x, aimed to pass `aim` above the centre.

    Places on its path are given by the hyperbolic anomaly, which is 0 at the nearest point.
    """

    strength: float  # The acceleration at unit distance: positive attracts.
    speed: float  # The speed at infinity.
    aim: float

    def times(self, anomalies: Floats) -> Floats:
        a = self._semi_axis
        times: Floats = (math.hypot(a, self.aim) * np.sinh(anomalies) - a * anomalies) / self.speed
        return times

    def states(self, anomalies: Floats) -> tuple[Vectors, Vectors]:
        a, b = self._semi_axis, self.aim
        focus, sinh, cosh = math.hypot(a, b), np.sinh(anomalies), np.cosh(anomalies)
        turn = focus / complex(a, -b)  # Lays the incoming asymptote along +x.
        positions = (focus - a * cosh - 1j * b * sinh) * turn
        velocities = (-a * sinh - 1j * b * cosh) * turn * self.speed / (focus * cosh - a)
        return positions, velocities

    @property
    def _semi_axis(self) -> float:
        """The semi-major axis, negative for repulsion so that one formula serves both."""
        return self.strength / self.speed**2
