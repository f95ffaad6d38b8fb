"""The shape of a path under an inverse-square force of either sign, or none.

In u = 1/r the motion is a harmonic oscillator with the angle in place of time, so
u = k/h² + A cos(φ − δ) holds for attraction, repulsion and a straight line alike.
"""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from game.physics.propagation import Floats, Vectors
from game.physics.trajectory import State


@dataclass(frozen=True)
class FreePath:
    """A path by its polar equation. Angles count from `start`, and motion must be anticlockwise."""

    start: complex  # The starting direction from the centre, as a unit vector.
    mean: float  # k/h².
    swing: complex  # A exp(iδ).

    @classmethod
    def through(cls, strength: float, state: State) -> "FreePath":
        """`strength` is k = α/μ, which is negative for repulsion."""
        distance = abs(state.position)
        moment = state.position.conjugate() * state.velocity
        mean = strength / moment.imag**2
        swing = complex(1 / distance - mean, -moment.real / distance / moment.imag)
        return cls(state.position / distance, mean, swing)

    @property
    def farthest(self) -> float:
        least = self.mean - abs(self.swing)
        return 1 / least if least > 0 else math.inf

    def positions(self, angles: Floats) -> Vectors:
        turns = np.exp(1j * angles)
        positions: Vectors = self.start * turns / (self.mean + (self.swing / turns).real)
        return positions

    def span(self, nearest: float, farthest: float) -> float:
        """The angle at which it first leaves a range of distances, or one whole turn."""
        ends = [math.tau]
        for distance, side in ((nearest, -1), (farthest, 1)):
            if abs(excess := 1 / distance - self.mean) < abs(self.swing):
                angle = cmath.phase(self.swing) + side * math.acos(excess / abs(self.swing))
                ends.append(angle % math.tau)
        return min(ends)

    def distance_from(self, position: complex) -> float:
        """The perpendicular distance to the path, for a point that is near it."""
        u = 1 / abs(position)
        wave = self.swing * self.start / (position * u)
        on_path = self.mean + wave.real
        return abs(u - on_path) / (u * math.hypot(on_path, wave.imag))
