"""Many bodies that leave one point at once, each on its own conic, until they hit the ground."""

import math

import numpy as np
from numpy.typing import NDArray

from game.physics import kepler
from game.physics.ellipse import Ellipse, ellipse_through
from game.physics.propagation import Floats, Vectors

_TINY = 1e-300
# The fast ellipse formula is used while the surface's radius is this fraction of a or more.
_LEAST_SURFACE = 1e-4


class Swarm:
    """Bodies that start together at time 0, above the surface, and do not pull on each other."""

    def __init__(self, gm: float, position: complex, velocities: Vectors, surface: float) -> None:
        positions = np.full(velocities.size, position)
        conics = kepler.conic_through(np.full(velocities.size, gm), positions, velocities)
        self.periods = _periods(conics)  # Infinite on an open path.
        self.impact_times = _impact_times(conics, self.periods, surface)
        # The fast formula loses digits only near the centre, which the ground keeps bodies away
        # from.
        self._quick = conics.alpha * surface > _LEAST_SURFACE
        self._ellipses = ellipse_through(gm, positions[self._quick], velocities[self._quick])
        self._conics = kepler.Conic(*(each[~self._quick] for each in conics))

    def flying_at(self, time: float) -> NDArray[np.intp]:
        """The indices of the bodies that have not yet hit the ground."""
        return np.flatnonzero(self.impact_times > time)

    def states_at(self, time: float) -> tuple[Vectors, Vectors]:
        """The positions and velocities of those still flying."""
        flying = self.impact_times > time
        keep, ellipses = flying[self._quick], self._ellipses
        if not keep.all():
            ellipses = Ellipse(*(each[keep] for each in ellipses))
        states = ellipses.state_after(time)
        if not (keep := flying[~self._quick]).any():
            return states
        others = kepler.state_after(kepler.Conic(*(each[keep] for each in self._conics)), time)
        quick = self._quick[flying]
        positions, velocities = np.empty((2, quick.size), complex)
        positions[quick], velocities[quick] = states
        positions[~quick], velocities[~quick] = others
        return positions, velocities


def spread(positions: Vectors) -> float:
    """The root-mean-square distance from their own middle. NaN unless there are two or more."""
    if positions.size < 2:
        return math.nan
    offsets = positions - positions.mean()  # Half the cost of np.std.
    return math.sqrt(np.vdot(offsets, offsets).real / positions.size)


def _periods(conics: kepler.Conic) -> Floats:
    rates = conics.root_gm * np.maximum(conics.alpha, 0) ** 1.5
    return np.where(rates > 0, math.tau / np.maximum(rates, _TINY), math.inf)


def _impact_times(conics: kepler.Conic, periods: Floats, surface: float) -> Floats:
    """`Orbit.descent_time` for arrays: the wait for periapsis, less the fall from the surface."""
    wait = -conics.tau / conics.root_gm
    wait = np.where(conics.side < 0, wait + periods / 2, np.where(wait < 0, wait + periods, wait))

    alpha, e = conics.alpha, conics.eccentricity
    half_u2 = np.maximum(surface - conics.periapsis, 0) / np.maximum(e, 1e-9) / 2
    sine = np.sqrt(np.abs(alpha) * half_u2)
    angle = np.where(alpha > 0, np.arcsin(np.minimum(sine, 1)), np.arcsinh(sine))
    chi = 2 * np.sqrt(half_u2) * np.where(sine > 0, angle / np.maximum(sine, _TINY), 1)
    u3 = kepler.universal_functions(alpha, chi)[3]
    fall = (conics.periapsis * chi + e * u3) / conics.root_gm
    return np.where(conics.periapsis < surface, wait - fall, math.inf)
