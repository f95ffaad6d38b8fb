"""One Kepler orbit: its elements, and where and when things happen on it."""

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from game.physics import hyperbola, kepler
from game.physics.ellipse import (
    MOST_ECCENTRIC,
    Ellipse,
    eccentric_anomaly,
    ellipse_through,
    sine_and_versine,
)
from game.physics.force import Force
from game.physics.kepler import ARRAYS, FLOATS, Real
from game.physics.lazy import cached_property
from game.physics.propagation import Floats, Vectors
from game.physics.trajectory import CIRCLE_BELOW, Apsis, Shape, State, Trajectory, repeats

__all__ = ["Apsis", "Orbit", "Shape", "State"]

_PARABOLA_WITHIN = 1e-10  # An orbit with |r/a| below this is taken for a parabola.
_NEAR_PERIAPSIS = 0.01  # In radians of eccentric anomaly.

_newtons_force = lru_cache(maxsize=8, typed=True)(Force)


@dataclass(frozen=True)
class Orbit(Trajectory):
    """Motion under Newton's law: a conic with the centre at a focus.

    It stores one state, and works out each element the first time that it is asked for.
    """

    @classmethod
    def from_elements(
        cls,
        gm: float,
        periapsis: float,
        eccentricity: float = 0.0,
        periapsis_angle: float = 0.0,
        true_anomaly: float = 0.0,
        clockwise: bool = False,
    ) -> "Orbit":
        """The true anomaly runs the way the body moves; the periapsis angle, anticlockwise."""
        p = periapsis * (1 + eccentricity)
        outward = cmath.rect(1, true_anomaly)
        position = outward * p / (1 + eccentricity * outward.real)
        velocity = 1j * math.sqrt(gm / p) * (outward + eccentricity)
        if clockwise:
            position, velocity = position.conjugate(), velocity.conjugate()
        axis = cmath.rect(1, periapsis_angle)
        return cls(gm, axis * position, axis * velocity)

    @cached_property
    def conic(self) -> kepler.Conic:
        return kepler.conic_through(self.gm, self.position, self.velocity, FLOATS)

    @cached_property
    def ellipse(self) -> Ellipse | None:
        """The form that propagates fastest, or None if the orbit is too eccentric for it."""
        if self.eccentricity > MOST_ECCENTRIC:
            return None
        return ellipse_through(self.gm, self.position, self.velocity, FLOATS)

    @property
    def force(self) -> Force:
        return _newtons_force(self.gm)

    @cached_property
    def eccentricity(self) -> float:
        return float(self.conic.eccentricity)

    @cached_property
    def is_circle(self) -> bool:
        return self.eccentricity < CIRCLE_BELOW

    @cached_property
    def is_bound(self) -> bool:
        return bool(self.conic.alpha * abs(self.position) > _PARABOLA_WITHIN)

    @cached_property
    def shape(self) -> Shape:
        if self.periapsis < 1e-20 * abs(self.position):
            return Shape.LINE
        if self.is_bound:
            return Shape.CIRCLE if self.is_circle else Shape.ELLIPSE
        steep = self.conic.alpha * abs(self.position) < -_PARABOLA_WITHIN
        return Shape.HYPERBOLA if steep else Shape.PARABOLA

    @cached_property
    def periapsis(self) -> float:
        return abs(self.position) if self.is_circle else float(self.conic.periapsis)

    @cached_property
    def apoapsis(self) -> float | None:
        if self.is_circle:
            return abs(self.position)
        return (1 + self.eccentricity) / self.conic.alpha if self.is_bound else None

    @cached_property
    def period(self) -> float | None:
        return math.tau / (self.conic.root_gm * self.conic.alpha**1.5) if self.is_bound else None

    @property
    def periapsis_angle(self) -> float | None:
        return None if self.is_circle else cmath.phase(self.conic.axis)

    @property
    def sweep(self) -> float | None:
        return math.tau if self.is_bound else None

    def state_at(self, time: float) -> State:
        if time == self.epoch:
            return State(self.position, self.velocity)
        return State(*self._state_after(float(time - self.epoch), FLOATS))

    def states_at(self, times: Floats) -> tuple[Vectors, Vectors]:
        return self._state_after(times - self.epoch, ARRAYS)

    def state_at_apsis(self, apsis: Apsis, near: float | None = None) -> State:
        if apsis is Apsis.PERIAPSIS:
            position = self.conic.axis * self.periapsis
        else:
            position = -self.conic.axis * (self.apoapsis or math.nan)
        return State(position, 1j * self.specific_angular_momentum / position.conjugate())

    def apsis_time(self, apsis: Apsis, *, counting_now: bool = False) -> float | None:
        if self.is_circle or (apsis is Apsis.APOAPSIS and not self.is_bound):
            return None
        period = self.period or math.inf
        wait = -self.conic.tau / self.conic.root_gm
        if (self.conic.side > 0) != (apsis is Apsis.PERIAPSIS):
            wait += period / 2
        elif self._is_at_apsis():
            wait = 0.0 if counting_now else period
        elif wait < 0:
            wait += period
        return self.epoch + wait if wait < math.inf else None

    def descent_time(self, radius: float) -> float | None:
        if self.periapsis >= radius * (1 - 1e-14):
            return None
        lowest = self.apsis_time(Apsis.PERIAPSIS, counting_now=True)
        if lowest is None:
            return None
        fall = self._time_from_periapsis(self.anomaly_at_radius(radius))
        return max(self.epoch, lowest - fall)

    def ascent_time(self, radius: float) -> float:
        return self._periapsis_epoch + self._time_from_periapsis(self.anomaly_at_radius(radius))

    def times_towards(self, angle: float, start: float, end: float) -> list[float]:
        if self.shape is Shape.LINE:
            return []
        sense = math.copysign(1, self.specific_angular_momentum)
        half = math.remainder((angle - cmath.phase(self.conic.axis)) * sense, math.tau) / 2
        # This is tan(E/2) = √((1 − e)/(1 + e)) tan(ν/2), in a form that holds for every conic.
        side = math.sqrt(self.periapsis / (1 + self.eccentricity)) * math.sin(half)
        along, k = math.cos(half), math.sqrt(abs(self.conic.alpha))
        if self.conic.alpha > 0:
            anomaly = 2 * math.atan2(k * side, along) / k
        elif k * abs(side) < along:
            anomaly = 2 * math.atanh(k * side / along) / k if k else 2 * side / along
        else:
            return []  # The direction lies beyond the asymptotes.
        return repeats(self.time_at_anomaly(anomaly), self.period, start, end)

    @cached_property
    def anomaly_period(self) -> float | None:
        return math.tau / math.sqrt(self.conic.alpha) if self.is_bound else None

    def anomaly_at(self, time: float) -> float:
        if self.eccentricity <= MOST_ECCENTRIC and self.period:
            alpha, turns = self.conic.alpha, (time - self._periapsis_epoch) / self.period
            whole = round(turns)
            part = eccentric_anomaly(
                self.eccentricity, self.conic.periapsis * alpha, (turns - whole) * math.tau
            )
            return (whole * math.tau + part) / math.sqrt(alpha)
        half_turns, _, _, chi = kepler.locate(self.conic, time - self.epoch, FLOATS)
        half_turns += self.conic.side < 0
        return float(
            chi + half_turns * math.pi / math.sqrt(self.conic.alpha) if half_turns else chi
        )

    def anomaly_at_radius(self, radius: float) -> float:
        alpha = self.conic.alpha
        half_u2 = max(radius - self.periapsis, 0) / max(self.eccentricity, CIRCLE_BELOW) / 2
        if alpha == 0:
            return 2 * math.sqrt(half_u2)
        sine = math.sqrt(abs(alpha) * half_u2)
        angle = math.asin(min(sine, 1)) if alpha > 0 else math.asinh(sine)
        return 2 * angle / math.sqrt(abs(alpha))

    def time_at_anomaly(self, anomaly: float) -> float:
        if self.period is None:
            return self._periapsis_epoch + self._time_from_periapsis(anomaly)
        turn = math.tau / math.sqrt(self.conic.alpha)
        turns = round(anomaly / turn)
        since = turns * self.period + self._time_from_periapsis(anomaly - turns * turn)
        return self._periapsis_epoch + since

    def positions_at_anomalies(self, anomalies: Floats) -> Vectors:
        conic = self.conic
        k = math.sqrt(abs(conic.alpha))
        if conic.alpha > 0:
            sine, versine = sine_and_versine(k * anomalies, ARRAYS)
            drop, side = versine / conic.alpha, conic.root_p / k * sine
        elif conic.alpha < 0:
            drop = -2 / conic.alpha * np.sinh(k / 2 * anomalies) ** 2
            side = conic.root_p / k * np.sinh(k * anomalies)
        else:
            drop, side = anomalies**2 / 2, conic.root_p * anomalies
        positions: Vectors = conic.axis * ARRAYS.vector(conic.periapsis - drop, side)
        return positions

    def times_at_anomalies(self, anomalies: Floats) -> Floats:
        """Good to some eleven digits, which is plenty for drawing."""
        conic = self.conic
        k = math.sqrt(abs(conic.alpha))
        if k * np.abs(anomalies).max() < _NEAR_PERIAPSIS:  # The other form would cancel.
            u3 = anomalies**3 / 6 * (1 - conic.alpha / 20 * anomalies**2)
        else:
            sine = np.sin if conic.alpha > 0 else np.sinh
            u3 = (anomalies - sine(k * anomalies) / k) / conic.alpha
        since = (conic.periapsis * anomalies + conic.eccentricity * u3) / conic.root_gm
        times: Floats = self._periapsis_epoch + since
        return times

    def _state_after(self, dt: Real, xp: Any) -> tuple[Real, Real]:
        if ellipse := self.ellipse:
            return ellipse.state_after(dt, xp)
        if self.eccentricity > hyperbola.LEAST_ECCENTRIC:
            return hyperbola.state_after(self.conic, dt, xp)
        return kepler.state_after(self.conic, dt, xp)

    @cached_property
    def _periapsis_epoch(self) -> float:
        """The time of anomaly 0."""
        nearer_apsis: float = self.epoch - self.conic.tau / self.conic.root_gm
        return nearer_apsis if self.conic.side > 0 else nearer_apsis - (self.period or 0) / 2

    def _time_from_periapsis(self, anomaly: float) -> float:
        conic = self.conic
        u3 = kepler.universal_functions(conic.alpha, anomaly, FLOATS)[3]
        return float((conic.periapsis * anomaly + conic.eccentricity * u3) / conic.root_gm)

    def _is_at_apsis(self) -> bool:
        moment = self.position.conjugate() * self.velocity
        return abs(moment.real) <= (1e-9 * self.eccentricity + 1e-14) * abs(moment)
