"""Two experiments with other forces: an orbit under any power law, and a scattered beam.

The unit of length is the launch distance, where every law pulls with a strength of 1.
"""

import cmath
import math
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

import numpy as np

from game.labs.physics.coulomb import Scattering
from game.physics.power_orbit import PowerOrbit
from game.physics.propagation import Floats, Vectors

CORE = 0.07  # The radius of the body in the middle.
EDGE = 6.0  # A path that will never come back is followed this far.
WIDEST_AIM = 2.0

_SAMPLES = 2000  # Samples of the angle between one apsis and the next.
_MOST_PETALS = 12
_CLOSES_WITHIN = 2e-3  # A path closes if it is back within this of the launch state.
_RAYS = 20
_NEARBY = np.linspace(-7, 7, 561)  # Anomalies that cover any ray's way across the stage.
_FAR_AWAY = np.array([-30.0, 30.0])


class Fate(Enum):
    CIRCLES = auto()
    CLOSES = auto()
    TURNS = auto()
    FALLS = auto()
    LEAVES = auto()


@dataclass(frozen=True)
class Launch:
    """A body launched across the radius, at `speed` times the speed of a circular orbit."""

    exponent: float
    speed: float

    @cached_property
    def trajectory(self) -> PowerOrbit:
        return PowerOrbit(1.0, 1 + 0j, 1j * self.speed, 0.0, self.exponent, 1.0)

    @cached_property
    def end(self) -> float:
        """When it hits the core or is gone for good."""
        trajectory = self.trajectory
        if (impact := trajectory.descent_time(CORE)) is not None:
            return impact
        return math.inf if trajectory.period else trajectory.ascent_time(EDGE)

    @cached_property
    def fate(self) -> Fate:
        if self.end < math.inf:
            return Fate.FALLS if self.trajectory.periapsis < CORE else Fate.LEAVES
        if self._turn is None:
            return Fate.CIRCLES
        return Fate.CLOSES if self.laps_to_close else Fate.TURNS

    @cached_property
    def apsidal_angle(self) -> float | None:
        """The angle gone round between the launch and the next apsis."""
        if self._turn is None:
            return None
        first, last = map(self.trajectory.anomaly_at, (0, self._turn))
        anomalies = np.linspace(first, last, _SAMPLES)
        angles = np.unwrap(np.angle(self.trajectory.positions_at_anomalies(anomalies)))
        return float(angles[-1] - angles[0])

    @property
    def in_and_out(self) -> float | None:
        """The time from one nearest point to the next, in laps of the circle."""
        return None if self._turn is None else 2 * self._turn / math.tau

    @cached_property
    def distances(self) -> tuple[float, float] | None:
        """The nearest and the farthest."""
        if self.end < math.inf:
            return None
        other = abs(self.trajectory.state_at(self._turn or 1.0).position)
        return min(other, 1), max(other, 1)

    @cached_property
    def laps_to_close(self) -> int | None:
        """How many times it goes round before it is back as it was launched, if it soon is."""
        if self._turn is None:
            return None
        petals = np.arange(1, _MOST_PETALS + 1, dtype=np.float64)
        positions, velocities = self.trajectory.states_at(2 * self._turn * petals)
        gaps = np.abs(positions - 1) + np.abs(velocities - 1j * self.speed)
        back = petals[gaps < _CLOSES_WITHIN]
        return round(back[0] * (self.apsidal_angle or 0) / math.pi) if back.size else None

    def effective_potential(self, radii: Floats) -> Floats:
        well: Floats = self.trajectory.specific_potential(radii) + (self.speed / radii) ** 2 / 2
        return well

    @cached_property
    def _turn(self) -> float | None:
        """The first time after the launch at which the distance stops growing or shrinking."""
        trajectory = self.trajectory
        if self.end < math.inf or trajectory.is_circle or trajectory.period is None:
            return None

        def rises(time: float) -> bool:
            position, velocity = trajectory.state_at(time)
            return (position.conjugate() * velocity).real > 0

        early, late = 0.0, 0.9 * trajectory.period
        for _ in range(50):
            middle = (early + late) / 2
            early, late = (middle, late) if rises(middle) == (self.speed > 1) else (early, middle)
        return early


@dataclass(frozen=True)
class Ray:
    """One charge's whole path."""

    scattering: Scattering

    @cached_property
    def points(self) -> Vectors:
        return self.scattering.states(_NEARBY)[0]

    @cached_property
    def times(self) -> Floats:
        """The time at each point, counted from crossing `EDGE` so that a beam sets out side by
        side.
        """
        times, inbound = self.scattering.times(_NEARBY), slice(_NEARBY.size // 2)
        start = np.interp(-EDGE, -np.abs(self.points[inbound]), times[inbound])
        since: Floats = times - start
        return since

    @cached_property
    def angle_turned(self) -> float:
        """The angle between its velocities long before and long after the pass."""
        before, after = self.scattering.states(_FAR_AWAY)[1]
        return abs(cmath.phase(after / before))

    @property
    def nearest(self) -> float:
        return float(np.abs(self.points).min())

    @property
    def speed_when_nearest(self) -> float:
        return float(abs(self.scattering.states(_NEARBY)[1][np.abs(self.points).argmin()]))

    def positions(self, times: Floats) -> Vectors:
        positions: Vectors = np.interp(times, self.times, self.points)
        return positions


@dataclass(frozen=True)
class Beam:
    """Charges side by side, evenly spread."""

    attracts: bool
    speed: float

    def ray(self, aim: float) -> Ray:
        return Ray(Scattering(1.0 if self.attracts else -1.0, self.speed, aim))

    @cached_property
    def rays(self) -> tuple[Ray, ...]:
        return tuple(self.ray(WIDEST_AIM * ((2 * n + 1) / _RAYS - 1)) for n in range(_RAYS))

    @property
    def thrown_back(self) -> int:
        """How many are turned by more than a right angle."""
        return sum(ray.angle_turned > math.pi / 2 for ray in self.rays)
