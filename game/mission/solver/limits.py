"""What is left of a level's limits at some point in a flight."""

import math
from dataclasses import dataclass

import numpy as np

from game.physics.kepler import Real

# Routes are made to keep this far inside a limit, so that rounding cannot take them over it.
MARGIN = 1e-8


@dataclass(frozen=True)
class Limits:
    """What a route may still use. Times count from the level's start, and radii from the centre."""

    surface: float
    floor: float  # Just above the surface: the lowest that a route may pass.
    far: float  # The farthest out that it may go.
    deadline: float
    horizon: float  # The deadline, or if there is none, how long it is worth waiting.
    fuel: float
    burns: float  # How many; infinite if there is no limit.
    largest_burn: float
    interval: float
    ready: float  # When the engine can next fire.
    leave_by: float = math.inf  # When the present orbit runs into something solid.

    def reach(self, gm: float, now: float, distance: float) -> float:
        """The farthest apoapsis worth trying: half an orbit must fit in the time left."""
        axis: float = (gm * ((self.deadline - now) / math.pi) ** 2) ** (1 / 3)
        return min(self.far * (1 - MARGIN), distance + 2 * axis)

    def clearances(self, least: Real, greatest: Real) -> tuple[Real, Real]:
        """How far a coast stays inside `far` and above the floor, given its extremes of 1/r."""
        return np.arcsinh(least * self.far - 1), 1 - greatest * self.floor


def time_to_spare(taken: Real, allowed: Real) -> Real:
    """Positive if `taken` is less. A logarithm, as times grow without bound near a parabola."""
    cushion = 0.1 * (allowed + 1e-9)
    return np.log((allowed + cushion) / (np.maximum(taken, -cushion / 2) + cushion))
