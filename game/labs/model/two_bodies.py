"""Two bodies thrown together, and what can be measured of their motion.

They have the total mass and the mean separation of a real pair, shared out in any ratio.
Body 1, in the first row of every array, is the lighter.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from game.files.levels.built_in_bodies import built_in_bodies
from game.files.levels.real_orbits import RealOrbit, real_orbits
from game.labs.physics.pair import PairMotion, follow_pair
from game.physics.force import G
from game.physics.orbit import Orbit, State
from game.physics.propagation import Floats, Vectors

# Laps in one throw. A whole number, so that the orbit does not jump when it is thrown again.
LAPS = 3
THROW_SECONDS = 16.0
FIELD = -1e-4j  # In m/s²: weak enough for the fall to fit in a picture with the orbit.
# How far the centre of mass moves in a throw with no field, in mean separations.
_DRIFT = 5.6 + 4.4j
PLUTO, EARTH = ("Charon", "Pluto"), ("Moon", "Earth")


@dataclass(frozen=True)
class Throw:
    ratio: float  # m₂/m₁.
    eccentricity: float
    pair: tuple[str, str] = EARTH  # Whose total mass and mean separation they have.

    @classmethod
    def real(cls, pair: tuple[str, str]) -> "Throw":
        light, heavy = (built_in_bodies()[name].gm for name in pair)
        return cls(heavy / light, _real_orbit(pair).eccentricity, pair)

    @property
    def is_real(self) -> bool:
        return self == Throw.real(self.pair)

    @property
    def separation(self) -> float:
        return _real_orbit(self.pair).semi_major_axis

    @cached_property
    def masses(self) -> Floats:
        total = sum(built_in_bodies()[name].gm for name in self.pair) / G
        masses: Floats = total * np.array([1, self.ratio]) / (1 + self.ratio)
        return masses

    @property
    def shares(self) -> Floats:
        shares: Floats = self.masses / self.masses.sum()
        return shares

    @property
    def duration(self) -> float:
        return LAPS * (self._start.period or 0)

    @cached_property
    def drifting(self) -> PairMotion:
        return self._follow(0j)

    @cached_property
    def falling(self) -> PairMotion:
        return self._follow(FIELD)

    def centre(self, pairs: Vectors) -> Vectors:
        """The mean by mass, of positions or of velocities."""
        mean: Vectors = self.shares[0] * pairs[0] + self.shares[1] * pairs[1]
        return mean

    @cached_property
    def _start(self) -> Orbit:
        """The relative orbit, starting at its far point, with the long axis upright to suit a tall
        panel.
        """
        gm, e = G * float(self.masses.sum()), self.eccentricity
        return Orbit.from_elements(gm, self.separation * (1 - e), e, -math.pi / 2, math.pi)

    def _follow(self, field: complex) -> PairMotion:
        (light, heavy), start = self.shares.tolist(), self._start
        drift = _DRIFT * self.separation / self.duration
        first, second = (
            State(share * start.position, drift + share * start.velocity)
            for share in (heavy, -light)
        )
        gms = light * start.gm, heavy * start.gm
        return follow_pair(gms, (first, second), field, self.duration)


@dataclass(frozen=True)
class Measurements:
    distance_ratio: float  # From the centre of mass: the light body's over the heavy one's.
    fallen: float  # The centre of mass, from where it would be with no field.
    acceleration: float  # Of the centre of mass.
    lap_time: float
    disturbance: float  # The relative position, from where it would be with no field.
    kinetic_energy: float  # The sum over the two bodies.
    centre_energy: float  # ½MV².
    orbit_energy: float  # ½μv².


class TwoBodyExperiment:
    def __init__(self) -> None:
        self.throw = Throw(3.0, 0.45)
        self.field_on = False
        self._seconds = 0.0

    @property
    def time(self) -> float:
        return self._seconds / THROW_SECONDS * self.throw.duration

    @property
    def motion(self) -> PairMotion:
        return self.throw.falling if self.field_on else self.throw.drifting

    def advance(self, seconds: float) -> None:
        self._seconds = (self._seconds + seconds) % THROW_SECONDS

    def measure(self) -> Measurements:
        throw, masses, moment = self.throw, self.throw.masses, self.throw.duration / 1000
        times = self.time + np.array([0, -moment, moment])
        positions, velocities = self.motion.states_at(times)
        undisturbed = throw.drifting.states_at(times)[0]
        centre, centre_velocity = throw.centre(positions), throw.centre(velocities)
        light, heavy = np.abs(positions[:, 0] - centre[0])
        shift, now = (positions - undisturbed)[:, 0], velocities[:, 0]
        return Measurements(
            distance_ratio=light / heavy,
            fallen=abs(centre[0] - throw.centre(undisturbed)[0]),
            acceleration=abs(centre_velocity[2] - centre_velocity[1]) / (2 * moment),
            lap_time=_lap_time(self.motion),
            disturbance=abs(shift[0] - shift[1]),
            kinetic_energy=float(masses @ np.abs(now) ** 2 / 2),
            centre_energy=masses.sum() * abs(centre_velocity[0]) ** 2 / 2,
            orbit_energy=masses.prod() / masses.sum() * abs(now[0] - now[1]) ** 2 / 2,
        )


def _real_orbit(pair: tuple[str, str]) -> RealOrbit:
    return next(orbit for orbit in real_orbits(pair[1]) if orbit.name == pair[0])


def _lap_time(motion: PairMotion) -> float:
    """When the line between the bodies has made one whole turn."""
    apart = motion.positions[0] - motion.positions[1]
    turned = np.angle(apart[1:] / apart[:-1]).cumsum()
    return float(np.interp(math.tau, turned, motion.times[1:]))
