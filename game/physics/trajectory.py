"""The interface of a coasting path, under any central force."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from enum import Enum
from typing import NamedTuple, Self

from game.physics.force import Force
from game.physics.kepler import Real
from game.physics.propagation import Floats, Vectors

CIRCLE_BELOW = 1e-9  # The eccentricity under which an orbit has no apsides.


class Apsis(Enum):
    PERIAPSIS = "periapsis"
    APOAPSIS = "apoapsis"


class Shape(Enum):
    CIRCLE = "circle"
    ELLIPSE = "ellipse"
    PARABOLA = "parabola"
    HYPERBOLA = "hyperbola"
    LINE = "line"
    ROSETTE = "rosette"
    SPIRAL = "spiral"  # It meets the centre.
    OPEN = "open"  # It turns once and leaves, and is no conic.


class State(NamedTuple):
    position: complex
    velocity: complex


@dataclass(frozen=True)
class Trajectory(ABC):
    """Unpowered motion about a centre, through a given position and velocity at time `epoch`.

    `Orbit` implements it for Newton's law, and `PowerOrbit` for any other power law. Both are
    immutable, and answer for any time without stepping. A trajectory knows nothing of the body at
    its centre: `mission.arc.Arc` pairs the two. A quantity that does not exist, such as the period
    of an open path, is None.
    """

    gm: float
    position: complex
    velocity: complex
    epoch: float = 0.0

    @property
    @abstractmethod
    def force(self) -> Force: ...

    def specific_potential(self, radius: Real) -> Real:
        """U for each unit of reduced mass, at one distance or an array of them."""
        return self.force.potential(radius)

    @property
    def specific_energy(self) -> float:
        return float(abs(self.velocity) ** 2 / 2 + self.specific_potential(abs(self.position)))

    @property
    def specific_angular_momentum(self) -> float:
        """Positive anticlockwise."""
        return (self.position.conjugate() * self.velocity).imag

    @property
    @abstractmethod
    def eccentricity(self) -> float | None:
        """The eccentricity, or None unless the path is a conic with the centre at a focus."""

    @property
    def elongation(self) -> float | None:
        """(far − near) / (far + near), which on a Kepler ellipse is the eccentricity."""
        near, far = self.periapsis, self.apoapsis
        return None if far is None else (far - near) / (far + near)

    @property
    @abstractmethod
    def is_circle(self) -> bool: ...

    @property
    @abstractmethod
    def is_bound(self) -> bool:
        """Whether the distance stays finite for ever."""

    @property
    @abstractmethod
    def shape(self) -> Shape: ...

    @property
    @abstractmethod
    def periapsis(self) -> float:
        """The least distance from the centre. It is zero for a path that meets the centre."""

    @property
    @abstractmethod
    def apoapsis(self) -> float | None: ...

    @property
    @abstractmethod
    def period(self) -> float | None:
        """The time from one periapsis to the next or, on a circle, the time to go once round."""

    @property
    @abstractmethod
    def periapsis_angle(self) -> float | None: ...

    @property
    @abstractmethod
    def sweep(self) -> float | None:
        """The angle gone round in one period, without sign."""

    @property
    def precession(self) -> float:
        """How far the apsides turn anticlockwise in one period, within ±π."""
        turn = math.remainder(self.sweep or 0, math.tau)
        return turn if self.specific_angular_momentum >= 0 else -turn

    @property
    def lap_time(self) -> float | None:
        """The mean time to go once round the centre. Under Newton's law it is the period."""
        return self.period * (math.tau / self.sweep) if self.period and self.sweep else None

    @property
    def repeats_its_path(self) -> bool:
        """Whether each period follows the same path as the last, which a rosette's does not."""
        return self.is_circle or (self.is_bound and self.eccentricity is not None)

    @abstractmethod
    def state_at(self, time: float) -> State: ...

    @abstractmethod
    def states_at(self, times: Floats) -> tuple[Vectors, Vectors]: ...

    @abstractmethod
    def state_at_apsis(self, apsis: Apsis, near: float | None = None) -> State:
        """The state at the passage nearest to the time `near`, or else the next after the epoch.

        It is exact however late the passage is, where `state_at` would carry the time's rounding
        error.
        """

    @abstractmethod
    def apsis_time(self, apsis: Apsis, *, counting_now: bool = False) -> float | None:
        """When the path next passes an apsis after the epoch, or None if it never does.

        With `counting_now`, a passage at the epoch itself counts.
        """

    @abstractmethod
    def descent_time(self, radius: float) -> float | None:
        """When the path first goes below a radius that it starts on or above."""

    @abstractmethod
    def ascent_time(self, radius: float) -> float:
        """When an open path passes a radius on its way out."""

    def times_at_radius(self, radius: float, start: float, end: float) -> list[float]:
        """When the path crosses a radius between two times, which are a few periods apart at most.

        A path with no turning point may give one time too many, so treat them as candidates.
        """
        if not self.periapsis < radius < (self.apoapsis or math.inf):
            return []
        anomaly = self.anomaly_at_radius(radius)
        times = (self.time_at_anomaly(each) for each in (-anomaly, anomaly))
        return [each for time in times for each in repeats(time, self.period, start, end)]

    @abstractmethod
    def times_towards(self, angle: float, start: float, end: float) -> list[float]:
        """When the path crosses the ray from the centre at an angle, between two such times."""

    def through(self, position: complex, velocity: complex, epoch: float = 0.0) -> Self:
        """Another trajectory under the same force."""
        return replace(self, position=position, velocity=velocity, epoch=epoch)

    def after_burn(self, time: float, delta_v: float) -> Self:
        """The trajectory after a change of speed along the path. A negative change brakes."""
        position, velocity = self.state_at(time)
        return self.through(position, velocity * (1 + delta_v / abs(velocity)), time)

    # An anomaly marks a place on the path: it is 0 at a periapsis and grows with time. Even
    # steps in it bunch where the path bends, so it suits drawing better than time does.

    @property
    @abstractmethod
    def anomaly_period(self) -> float | None:
        """How much the anomaly grows in one period."""

    @abstractmethod
    def anomaly_at(self, time: float) -> float: ...

    @abstractmethod
    def anomaly_at_radius(self, radius: float) -> float:
        """The anomaly at which the outbound path reaches a radius, or else the nearer apsis's."""

    def anomalies_within(self, radius: float) -> tuple[float, float]:
        """The anomalies at which one pass enters and leaves the circle of this radius."""
        edge = self.anomaly_at_radius(radius)
        return -edge, edge

    @abstractmethod
    def time_at_anomaly(self, anomaly: float) -> float: ...

    @abstractmethod
    def positions_at_anomalies(self, anomalies: Floats) -> Vectors: ...


def extent(orbit: Trajectory) -> float:
    """How far out an orbit is shown: all of an ellipse, or the interesting part of an open path."""
    return orbit.apoapsis or max(1.1 * abs(orbit.position), 5 * orbit.periapsis)


def repeats(value: float, period: float | None, low: float, high: float) -> list[float]:
    """The values between two others that lie a whole number of periods from this one."""
    if period is None:
        return [value] if low <= value <= high else []
    first, last = math.ceil((low - value) / period), math.floor((high - value) / period)
    return [value + count * period for count in range(first, last + 1)]
