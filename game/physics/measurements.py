"""Measuring a motion as an observer would, from where the body is and when.

Nothing here uses the law that its result is shown beside, so the lenses test the laws rather
than repeat them.
"""

import cmath
import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from game.physics.orbit import Orbit
from game.physics.propagation import Floats
from game.physics.trajectory import Apsis, State, Trajectory

_AREA_STEPS = np.linspace(0, 1, 129)


class ConicGeometry(NamedTuple):
    """A conic's axis, periapsis, centre and width, relative to the centre of force."""

    axis: complex  # Towards the periapsis, of length 1.
    near: complex
    centre: complex | None  # None for a parabola.
    half_width: float  # The semi-minor axis, b.

    @property
    def other_focus(self) -> complex | None:
        return None if self.centre is None else 2 * self.centre

    @property
    def half_length(self) -> float:
        return math.inf if self.centre is None else abs(self.near - self.centre)


def conic_geometry(orbit: Orbit) -> ConicGeometry:
    axis, alpha = complex(orbit.conic.axis), float(orbit.conic.alpha)
    near = axis * orbit.periapsis
    if orbit.is_bound:
        quarter = np.array([(orbit.anomaly_period or 0) / 4])
        side = complex(orbit.positions_at_anomalies(quarter)[0]) / axis
        return ConicGeometry(axis, near, (near - axis * (orbit.apoapsis or 0)) / 2, abs(side.imag))
    if -alpha * abs(orbit.position) < 1e-9:
        return ConicGeometry(axis, near, None, math.inf)
    return ConicGeometry(
        axis, near, near - axis / alpha, abs(orbit.conic.root_p) / math.sqrt(-alpha)
    )


def string_parts(shape: ConicGeometry, position: complex) -> tuple[float, float]:
    """The distances to the two foci."""
    other = shape.other_focus
    return abs(position), math.inf if other is None else abs(position - other)


def semi_latus(orbit: Orbit) -> complex:
    """Where the path is a right angle on from its periapsis."""
    anomaly = orbit.anomaly_at_radius(orbit.conic.root_p**2)
    if orbit.eccentricity < 1e-6:
        anomaly = (orbit.anomaly_period or 0) / 4
    return complex(orbit.positions_at_anomalies(np.array([anomaly]))[0])


def far_headings(orbit: Orbit) -> tuple[complex, complex]:
    """The directions of travel long before and long after the periapsis of an open path."""
    long = 1e7 * max(abs(orbit.position), abs(1 / orbit.conic.alpha)) / abs(orbit.velocity)
    before, after = (orbit.state_at(orbit.epoch + wait).velocity for wait in (-long, long))
    return before / abs(before), after / abs(after)


def swept_areas(trajectory: Trajectory, anomalies: Floats) -> Floats:
    """The area swept between each anomaly and the next.

    It sums thin triangles at two widths, and extrapolates to zero width (Richardson).
    """
    steps = anomalies[:-1, None] + (anomalies[1:] - anomalies[:-1])[:, None] * _AREA_STEPS
    points = trajectory.positions_at_anomalies(steps.ravel()).reshape(steps.shape)
    fine, coarse = (
        np.abs((each[:, :-1].conjugate() * each[:, 1:]).imag.sum(axis=1)) / 2
        for each in (points, points[:, ::2])
    )
    areas: Floats = (4 * fine - coarse) / 3
    return areas


@lru_cache(maxsize=256)
def size_and_period(trajectory: Trajectory) -> tuple[float, float] | None:
    """Half of (nearest + farthest), and the time taken to go once round, on average."""
    if trajectory.apoapsis is None or trajectory.period is None or not trajectory.anomaly_period:
        return None
    anomalies = trajectory.anomaly_at(trajectory.epoch) + np.linspace(
        0, trajectory.anomaly_period, 65
    )
    points = trajectory.positions_at_anomalies(anomalies)
    time = trajectory.time_at_anomaly(anomalies[-1]) - trajectory.time_at_anomaly(anomalies[0])
    size = (trajectory.periapsis + trajectory.apoapsis) / 2
    if trajectory.periapsis < 1e-9 * size:
        return size, time  # A straight fall goes round in one instant.
    sense = math.copysign(1, trajectory.specific_angular_momentum)
    turned = ((sense * np.angle(points[1:] / points[:-1]) + 1e-9) % math.tau - 1e-9).sum()
    return size, time * math.tau / float(turned)


def effective_potential(trajectory: Trajectory, radii: Floats) -> tuple[Floats, Floats]:
    """The potential and the centrifugal term, each for a unit of reduced mass."""
    return trajectory.specific_potential(
        radii
    ), trajectory.specific_angular_momentum**2 / 2 / radii**2


def energies(trajectory: Trajectory, state: State) -> tuple[float, float]:
    """The kinetic and the potential energy, for each unit of reduced mass."""
    return abs(state.velocity) ** 2 / 2, float(trajectory.specific_potential(abs(state.position)))


def runge_lenz(gm: float, state: State) -> complex:
    """(v × L − α r/r) / α, whose length is the eccentricity under Newton's law."""
    position, velocity = state
    momentum = (position.conjugate() * velocity).imag
    return -1j * velocity * momentum / gm - position / abs(position)


def velocity_circle(trajectory: Trajectory) -> tuple[complex, float] | None:
    """The centre and radius of the circle through three of the path's velocities."""
    if trajectory.periapsis < 1e-9 * abs(trajectory.position):
        return None
    nearest = trajectory.state_at_apsis(Apsis.PERIAPSIS) if not trajectory.is_circle else None
    start = trajectory.time_at_anomaly(0) if nearest else trajectory.epoch
    step = trajectory.periapsis / abs(nearest.velocity if nearest else trajectory.velocity)
    a, b, c = (trajectory.state_at(start + wait).velocity for wait in (-step, 0, step))
    ratio = (c - a) / (b - a)
    centre = a + (b - a) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)
    return centre, abs(a - centre)


class Anomalies(NamedTuple):
    """Angles from the periapsis, the way that the body moves."""

    mean: float  # From the clock alone.
    eccentric: float  # From the position alone. On a hyperbola, the hyperbolic angle.
    true: float


def anomalies(orbit: Orbit, time: float) -> Anomalies | None:
    """The three anomalies at a time, or None on a parabola, which has no mean motion."""
    shape = conic_geometry(orbit)
    if shape.centre is None:
        return None
    sense, a = math.copysign(1, orbit.specific_angular_momentum), shape.half_length
    position, velocity = orbit.state_at(time)
    local = (position - shape.centre) / shape.axis
    true = sense * cmath.phase(position / shape.axis)
    mean = (time - orbit.time_at_anomaly(0)) * math.sqrt(orbit.gm / a**3)
    if shape.half_width > 1e-9 * a:
        across = sense * local.imag / shape.half_width
    else:  # A straight fall has no width, so only its motion tells which way it is going.
        across = (position.conjugate() * velocity).real / math.sqrt(orbit.gm * a)
    if not orbit.is_bound:
        return Anomalies(mean, math.asinh(across), true)
    eccentric = math.atan2(across, local.real / a)
    # Kept together, so that none has gone past a whole turn while another has not.
    mean, true = (eccentric + math.remainder(each - eccentric, math.tau) for each in (mean, true))
    turn = math.tau if eccentric < -1e-9 else 0.0
    return Anomalies(mean + turn, eccentric + turn, true + turn)
