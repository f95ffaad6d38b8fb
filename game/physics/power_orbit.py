"""A trajectory under a force that goes as any power of the distance.

Time and angle are tabulated against an anomaly once: over one radial period, or over the whole of a
path that does not repeat. Any time is then one look-up, and nothing drifts. The speed is worked out
from the distance, so energy and angular momentum are kept to rounding.
"""

import cmath
import math
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from game.physics.force import HOOKE, NEWTON, Force
from game.physics.kepler import ARRAYS, FLOATS, Real
from game.physics.lazy import cached_property
from game.physics.propagation import Floats, Vectors
from game.physics.radial_anomalies import RadialMotion, radial_motion_from
from game.physics.radial_well import INNERMOST, OUTERMOST
from game.physics.running_integral import RunningIntegrals
from game.physics.trajectory import CIRCLE_BELOW, Apsis, Shape, State, Trajectory, repeats

_TIME, _ANGLE = 0, 1  # Rows of the table.


@dataclass(frozen=True)
class PowerOrbit(Trajectory):
    """Motion under a power law other than Newton's.

    A path that reaches the centre stays there. Such a path has its anomaly 0 at its highest point,
    if it has one.
    """

    exponent: float = NEWTON
    reference_radius: float = 1.0

    @classmethod
    def from_apsides(
        cls,
        force: Force,
        periapsis: float,
        apoapsis: float,
        periapsis_angle: float = 0.0,
        true_anomaly: float = 0.0,
        clockwise: bool = False,
    ) -> Self:
        """The true anomaly is the angle gone round since that periapsis.

        Unequal apsides need an exponent above −3.
        """
        span, k = math.log(apoapsis / periapsis), force.exponent + 1
        climb = math.expm1(k * span) / k if k else span
        boost = math.sqrt(2 * climb / -math.expm1(-2 * span)) if span else 1.0
        axis = cmath.rect(1, periapsis_angle)
        velocity = (-1j if clockwise else 1j) * axis * boost * force.circular_speed(periapsis)
        law = force.exponent, force.reference_radius
        orbit = cls(force.gm, axis * periapsis, velocity, 0.0, *law)
        if not true_anomaly:
            return orbit
        return orbit.through(*orbit._state(*orbit._locate(_ANGLE, true_anomaly, FLOATS), FLOATS))

    @cached_property
    def force(self) -> Force:
        return Force(self.gm, self.exponent, self.reference_radius)

    @property
    def eccentricity(self) -> None:
        return None

    @cached_property
    def is_circle(self) -> bool:
        low, high = self._radial.low, self._radial.high
        return low is not None and high is not None and high - low < 2 * CIRCLE_BELOW

    @property
    def is_bound(self) -> bool:
        return self._radial_and_bound[1]

    @property
    def shape(self) -> Shape:
        if abs(self._heading.imag) <= 1e-10 * abs(self._heading):
            return Shape.LINE
        if self._radial.low is None:
            return Shape.SPIRAL if self.is_bound or self._heading.real < 0 else Shape.OPEN
        if not self.is_bound:
            return Shape.OPEN
        if self.is_circle:
            return Shape.CIRCLE
        return Shape.ELLIPSE if self.exponent in (NEWTON, HOOKE) else Shape.ROSETTE

    @cached_property
    def periapsis(self) -> float:
        return self._apsis(self._radial.low) or 0.0

    @cached_property
    def apoapsis(self) -> float | None:
        return self._apsis(self._radial.high)

    @cached_property
    def period(self) -> float | None:
        if self.is_circle:
            return self.force.circular_period(abs(self.position))
        return self._table.totals[_TIME] * self._time_unit if self._repeats else None

    @property
    def periapsis_angle(self) -> float | None:
        """The direction of the next periapsis, or of the only one."""
        if self.is_circle or self._radial.low is None:
            return None
        return cmath.phase(self.state_at_apsis(Apsis.PERIAPSIS).position)

    @property
    def sweep(self) -> float | None:
        if self.is_circle:
            return math.tau
        return self._table.totals[_ANGLE] if self._repeats else None

    def state_at(self, time: float) -> State:
        if time == self.epoch:
            return State(self.position, self.velocity)
        since = float(time - self.epoch) / self._time_unit
        return State(*self._state(*self._locate(_TIME, since, FLOATS), FLOATS))

    def states_at(self, times: Floats) -> tuple[Vectors, Vectors]:
        return self._state(
            *self._locate(_TIME, (times - self.epoch) / self._time_unit, ARRAYS), ARRAYS
        )

    def state_at_apsis(self, apsis: Apsis, near: float | None = None) -> State:
        anomaly = self._apsis_anomaly(apsis)
        if near is None:
            near = self.apsis_time(apsis, counting_now=True)
        turns = 0
        if self.period and near is not None:
            turns = round((near - self.time_at_anomaly(anomaly)) / self.period)
        radius = self.periapsis if apsis is Apsis.PERIAPSIS else self.apoapsis or math.nan
        outward = self._outward(turns, anomaly, FLOATS)
        speed = self.specific_angular_momentum / radius if radius else math.nan
        return State(radius * outward, 1j * speed * outward)

    def apsis_time(self, apsis: Apsis, *, counting_now: bool = False) -> float | None:
        radial = self._radial
        if self.is_circle or (radial.low if apsis is Apsis.PERIAPSIS else radial.high) is None:
            return None
        period, anomaly = self.period or math.inf, self._apsis_anomaly(apsis)
        if self._is_at(apsis):
            wait = 0.0 if counting_now else period
        else:
            wait = self._table.value(_TIME, anomaly) * self._time_unit
            wait += period if anomaly < radial.start else 0
        return self.epoch + wait if wait < math.inf else None

    def descent_time(self, radius: float) -> float | None:
        if self.periapsis >= radius * (1 - 1e-14):
            return None
        radial, rising = self._radial, self._heading.real > 0
        if radial.high is None and rising:
            return None
        anomaly = self.anomaly_at_radius(radius)
        if radial.low is not None or radial.high is not None:
            anomaly = -anomaly
        if self._repeats and radial.start > 0:
            anomaly += math.tau
        return max(self.epoch, self.time_at_anomaly(anomaly))

    def ascent_time(self, radius: float) -> float:
        return self.time_at_anomaly(self.anomaly_at_radius(radius))

    def times_towards(self, angle: float, start: float, end: float) -> list[float]:
        if self.shape is Shape.LINE:
            return []
        ahead = (angle - cmath.phase(self.position)) * math.copysign(1, self._heading.imag)
        sweeps = repeats(ahead, math.tau, self._swept_by(start), self._swept_by(end))
        places = (self._locate(_ANGLE, sweep, FLOATS) for sweep in sweeps)
        return [self.time_at_anomaly(anomaly + math.tau * turns) for turns, anomaly in places]

    def _swept_by(self, time: float) -> float:
        """The angle gone round since the epoch."""
        turns, anomaly = self._split(self.anomaly_at(time), FLOATS)
        return float(self._table.value(_ANGLE, anomaly) + turns * self._table.totals[_ANGLE])

    @property
    def anomaly_period(self) -> float | None:
        if self.is_circle:
            return math.tau**2 / self._table.totals[_ANGLE]
        return math.tau if self._repeats else None

    def anomaly_at(self, time: float) -> float:
        since = float(time - self.epoch) / self._time_unit
        turns, anomaly = self._locate(_TIME, since, FLOATS)
        return float(anomaly + math.tau * turns)

    def anomaly_at_radius(self, radius: float) -> float:
        x = math.log(radius / abs(self.position)) if radius > 0 else INNERMOST
        return self._radial.anomaly_of(min(max(x, INNERMOST), OUTERMOST))

    def anomalies_within(self, radius: float) -> tuple[float, float]:
        if self._radial.low is not None:
            return super().anomalies_within(radius)
        centre = self.anomaly_at_radius(0)
        other = self.anomaly_at_radius(radius) if self._radial.high is None else -centre
        return min(centre, other), max(centre, other)

    def time_at_anomaly(self, anomaly: float) -> float:
        turns, rest = self._split(float(anomaly), FLOATS)
        since = self._table.value(_TIME, rest) + turns * self._table.totals[_TIME]
        return float(self.epoch + since * self._time_unit)

    def positions_at_anomalies(self, anomalies: Floats) -> Vectors:
        turns, rest = self._split(anomalies, ARRAYS)
        radii = abs(self.position) * np.exp(self._radial.x(rest, ARRAYS))
        positions: Vectors = radii * self._outward(turns, rest, ARRAYS)
        return positions

    @cached_property
    def _speed_unit(self) -> float:
        return self.force.circular_speed(abs(self.position))

    @cached_property
    def _time_unit(self) -> float:
        return abs(self.position) / self._speed_unit

    @cached_property
    def _heading(self) -> complex:
        """The velocity at the epoch as outward + i · anticlockwise, in units of circular speed."""
        return self.velocity * self.position.conjugate() / (abs(self.position) * self._speed_unit)

    @cached_property
    def _radial_and_bound(self) -> tuple[RadialMotion, bool]:
        return radial_motion_from(self.exponent, self._heading.real, abs(self._heading.imag))

    @cached_property
    def _radial(self) -> RadialMotion:
        return self._radial_and_bound[0]

    @cached_property
    def _repeats(self) -> bool:
        return self._radial.low is not None and self._radial.high is not None

    @cached_property
    def _table(self) -> RunningIntegrals:
        radial, across = self._radial, abs(self._heading.imag)

        def rates(anomalies: Floats) -> Floats:
            radii, slowness = np.exp(radial.x(anomalies, ARRAYS)), radial.slowness(anomalies)
            return np.array([slowness * radii, across * slowness / radii])

        return RunningIntegrals(rates, radial.edges, radial.start)

    def _apsis(self, x: float | None) -> float | None:
        return None if x is None else abs(self.position) * (1 if self.is_circle else math.exp(x))

    def _apsis_anomaly(self, apsis: Apsis) -> float:
        return math.pi if apsis is Apsis.APOAPSIS and self._repeats else 0.0

    def _is_at(self, apsis: Apsis) -> bool:
        heading = self._heading
        excess = heading.imag**2 - 1
        level = abs(heading.real) <= (1e-9 * min(abs(excess), 1) + 1e-14) * abs(heading)
        return level and (excess > 0) == (apsis is Apsis.PERIAPSIS)

    def _split(self, anomaly: Real, xp: Any) -> tuple[Real, Real]:
        turns = xp.rint(anomaly / math.tau) if self._repeats else 0
        return turns, anomaly - math.tau * turns

    def _locate(self, row: int, value: Real, xp: Any) -> tuple[Real, Real]:
        """Whole periods, and the anomaly within one, at which the time or angle has a value."""
        table = self._table
        whole = table.totals[row]
        turns = xp.floor((value - table.at_start(row)) / whole) if self._repeats else 0
        return turns, table.place(row, value - turns * whole)

    def _outward(self, turns: Real, anomaly: Real, xp: Any) -> Real:
        angle = self._table.value(_ANGLE, anomaly) + turns * self._table.totals[_ANGLE]
        sense = math.copysign(1, self._heading.imag)
        return self.position / abs(self.position) * xp.vector(xp.cos(angle), sense * xp.sin(angle))

    def _state(self, turns: Real, anomaly: Real, xp: Any) -> tuple[Real, Real]:
        outward, radius = self._outward(turns, anomaly, xp), xp.exp(self._radial.x(anomaly, xp))
        slope, w = self._radial.motion(anomaly, xp)
        heading = xp.copysign(xp.sqrt(xp.maximum(w, 0.0)), slope) + 1j * self._heading.imag / radius
        return abs(self.position) * radius * outward, self._speed_unit * heading * outward
