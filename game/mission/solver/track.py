"""Kepler motion by angle instead of by time, for many paths at once.

With u = 1/r, every conic is u(θ) = 1/p + amplitude · cos(θ − θ₀) (Binet). A tangential burn keeps u
and its slope, and changes only 1/p. So the burn that reaches a given orbit or point has a closed
form, and so does the time taken: neither needs iteration.

An impossible path gives NaN, which fails every later test, rather than an error.
"""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from game.physics.kepler import Real
from game.physics.orbit import Orbit
from game.physics.trajectory import CIRCLE_BELOW, Trajectory

_SAME_ANGLE = 1e-9


@dataclass(frozen=True)
class Track:
    """A path and a place on it. Each field but `gm` is a number, or has one entry a path."""

    gm: float
    inverse_radius: Real  # 1/r
    slope: Real  # The change of 1/r for each radian travelled. It is positive on the way down.
    inverse_p: Real
    angle: Real  # Anticlockwise from +x.
    sense: Real  # 1 anticlockwise, −1 clockwise.
    time: Real

    @classmethod
    def on(cls, orbit: Trajectory, time: float) -> "Track":
        position, velocity = orbit.state_at(time)
        moment = np.complex128(position.conjugate() * velocity)
        inverse_radius = 1 / np.float64(abs(position))
        return cls(
            orbit.gm,
            inverse_radius,
            -inverse_radius * moment.real / abs(moment.imag),
            orbit.gm / moment.imag**2,
            np.angle(position),
            np.sign(moment.imag),
            np.float64(time),
        )

    def take(self, rows: Real) -> "Track":
        fields = self.inverse_radius, self.slope, self.inverse_p, self.angle, self.sense, self.time
        return Track(self.gm, *(np.atleast_1d(field)[rows] for field in fields))

    @cached_property
    def amplitude(self) -> Real:
        return np.hypot(self.inverse_radius - self.inverse_p, self.slope)

    @cached_property
    def eccentricity(self) -> Real:
        return self.amplitude / self.inverse_p

    @property
    def is_circle(self) -> Real:
        return self.eccentricity < CIRCLE_BELOW

    @cached_property
    def anomaly(self) -> Real:
        """The true anomaly, from −π to π."""
        return np.arctan2(-self.slope, self.inverse_radius - self.inverse_p)

    @property
    def axis(self) -> Real:
        """The direction of periapsis. On a circle, that of the craft."""
        return self.angle - self.sense * np.where(self.is_circle, 0.0, self.anomaly)

    @property
    def amplitude_vector(self) -> Real:
        """The amplitude as a vector towards periapsis.

        Unlike the axis, it is smooth at a circle.
        """
        local = self.inverse_radius - self.inverse_p + 1j * self.sense * self.slope
        return local * np.exp(1j * self.angle)

    @cached_property
    def speed(self) -> Real:
        return np.sqrt(self.gm / self.inverse_p) * np.hypot(self.inverse_radius, self.slope)

    @property
    def local_velocity(self) -> Real:
        """The velocity as outward + i · anticlockwise."""
        return np.sqrt(self.gm / self.inverse_p) * (
            1j * self.sense * self.inverse_radius - self.slope
        )

    @property
    def inverse_a(self) -> Real:
        """1/a, which is negative on a hyperbola."""
        return 2 * self.inverse_radius - self.speed**2 / self.gm

    @property
    def period(self) -> Real:
        return period_at(self.gm, self.inverse_radius, self.speed)

    def sweep_to(self, angle: Real) -> Real:
        """How far round to the next pass of a direction, counting one now."""
        return forward(self.sense * (angle - self.angle))

    def sweep_down_to(self, radius: float) -> Real:
        """How far round a descending path gets to a radius."""
        rise = 1 / radius - self.inverse_radius
        root = np.sqrt(self.slope**2 + rise * (2 * (self.inverse_p - self.inverse_radius) - rise))
        return 2 * np.arctan2(rise, self.slope + root)

    def sweep_until(self, time: float) -> float:
        """How far round one path gets by a time."""
        if time <= self.time:
            return 0.0
        orbit = Orbit(self.gm, *self._state(), float(self.time))
        laps = (time - self.time) // self.period
        angle = cmath.phase(orbit.state_at(time).position)
        part = np.mod(self.sense * (angle - self.angle), math.tau)
        # Close to a whole lap, rounding may put the angle and the time on different sides of it.
        sweeps = np.maximum(part + math.tau * (laps + np.array([0, -1, 1])), 0.0)
        return float(sweeps[np.abs(self.after_coast(sweeps).time - time).argmin()])

    def after_coast(self, sweep: Real) -> "Track":
        """After travelling an angle, which may hold whole laps."""
        # The versine keeps its digits on a nearly straight fall, where 1/p is huge.
        versine, sine = 2 * np.sin(sweep / 2) ** 2, np.sin(sweep)
        offset = self.inverse_radius - self.inverse_p
        before, after = self._since_periapsis(np.array([0 * sweep, sweep]) + self.anomaly)
        return Track(
            self.gm,
            self.inverse_radius - offset * versine + self.slope * sine,
            self.slope * (1 - versine) - offset * sine,
            self.inverse_p,
            self.angle + self.sense * sweep,
            self.sense,
            self.time + (after - before),
        )

    def after_burn(self, delta_v: Real) -> "Track":
        factor = 1 + delta_v / self.speed
        turn = np.sign(factor)
        return replace(
            self,
            inverse_p=self.inverse_p / factor**2,
            slope=self.slope * turn,
            sense=self.sense * turn,
        )

    def extremes(self, end: "Track", sweep: Real) -> tuple[Real, Real]:
        """The least and the greatest 1/r on the way to `end`, leaving out the start.

        The least is negative if an open path is asked to go past its asymptote.
        """
        over_the_top = sweep > np.mod(math.pi - self.anomaly, math.tau)
        through_the_bottom = sweep > np.mod(-self.anomaly, math.tau)
        return (
            np.where(over_the_top, self.inverse_p - self.amplitude, end.inverse_radius),
            np.where(through_the_bottom, self.inverse_p + self.amplitude, end.inverse_radius),
        )

    def _state(self) -> tuple[complex, complex]:
        outward = cmath.rect(1, self.angle)
        return complex(outward / self.inverse_radius), complex(outward * self.local_velocity)

    def _since_periapsis(self, anomaly: Real) -> Real:
        """Kepler's equation, arranged so that its terms do not cancel near a parabola."""
        e = self.eccentricity
        closed, gap = e < 1, np.maximum(np.abs(1 - e), 1e-14)
        laps = np.rint(anomaly / math.tau) * closed
        half = np.minimum(np.maximum(anomaly - math.tau * laps, -math.pi), math.pi) / 2
        tangent = np.sqrt(gap / (1 + e)) * np.tan(half)
        x = 2 * np.arctan(tangent)
        excess = x - np.sin(x)
        if not closed.all():
            x = np.where(closed, x, 2 * np.arctanh(np.clip(tangent, 1e-12 - 1, 1 - 1e-12)))
            excess = np.where(closed, excess, np.sinh(x) - x)
        z = np.where(closed, -x, x) * x
        excess = np.where(np.abs(x) < 0.05, x * x * x / 6 * (1 + z / 20 * (1 + z / 42)), excess)
        axis = 1 / (self.inverse_p * gap * (1 + e))
        return (gap * x + e * excess + math.tau * laps) * axis * np.sqrt(axis / self.gm)


def forward(sweep: Real) -> Real:
    """An angle brought between 0 and a whole turn.

    One that is a rounding error below 0 becomes 0.
    """
    return np.maximum(np.mod(sweep + _SAME_ANGLE, math.tau) - _SAME_ANGLE, 0.0)


def wrapped(angle: Real) -> Real:
    return angle - math.tau * np.rint(angle / math.tau)


def period_at(gm: float, inverse_radius: Real, speed: Real) -> Real:
    """The period of an orbit with this speed at this 1/r. It is infinite on an open path."""
    inverse_a = np.maximum(2 * inverse_radius - speed**2 / gm, 0.0)
    with np.errstate(divide="ignore"):
        return math.tau / (inverse_a * np.sqrt(gm * inverse_a))
