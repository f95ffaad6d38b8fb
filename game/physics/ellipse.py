"""Fast propagation on an ellipse of moderate eccentricity, for floats or arrays alike.

A good first guess and two corrections solve Kepler's equation, M = E − e sin E, with no loop. Near
periapsis its two terms cancel, by a factor of 1 − e, so long ellipses and open paths are left to
`kepler`.
"""

import math
from typing import Any, NamedTuple

from game.physics.kepler import ARRAYS, FLOATS, Real

MOST_ECCENTRIC = 0.95  # Up to here the result is as good as the general solver's.

_ROUND_BELOW = 1e-9  # With so small an eccentricity, M is a good enough guess at E.


class Ellipse(NamedTuple):
    """A path and a place on it. Each field is a number, or an array with one entry a body."""

    eccentricity: Real
    low: Real  # 1 − e, computed without cancellation.
    flatness: Real  # The minor axis over the major, negative when clockwise.
    frequency: Real  # Orbits in a unit of time.
    phase: Real  # Orbits since periapsis.
    major: Real  # The vector from the middle to periapsis.

    def state_after(self, dt: Real, xp: Any = ARRAYS) -> tuple[Real, Real]:
        e, low, flatness, frequency, phase, major = self
        phase = phase + frequency * dt
        mean = (phase - xp.rint(phase)) * math.tau
        anomaly = _nearly_solve(e, low, mean, xp) if xp.any(e > _ROUND_BELOW) else mean

        # Newton's last step is so short that the sine and cosine can follow it in a straight line.
        sine, versine = sine_and_versine(anomaly, xp)
        step = (mean - anomaly + e * sine) / (low + e * versine)
        sine, versine = sine + step * (1.0 - versine), versine + step * sine

        rate = math.tau * frequency / (low + e * versine)
        position = xp.vector(low - versine, flatness * sine)
        velocity = xp.vector(-rate * sine, rate * flatness * (1.0 - versine))
        return major * position, major * velocity


def eccentric_anomaly(e: float, low: float, mean: float) -> float:
    """Solves Kepler's equation for a mean anomaly between −π and π. `low` is 1 − e."""
    anomaly = _nearly_solve(e, low, mean, FLOATS)
    sine, versine = sine_and_versine(anomaly, FLOATS)
    return float(anomaly + (mean - anomaly + e * sine) / (low + e * versine))


def ellipse_through(gm: Real, position: Real, velocity: Real, xp: Any = ARRAYS) -> Ellipse:
    """The ellipse through a state.

    For an open path the eccentricity comes out as 1 or more, and the other fields are meaningless.
    """
    r = abs(position)
    alpha = 2 / r - (velocity.real**2 + velocity.imag**2) / gm
    circular_speed = xp.sqrt(gm * abs(alpha))
    moment = position.conjugate() * velocity * (circular_speed / gm)
    e_cos, e_sin, flatness = 1 - alpha * r, moment.real, moment.imag
    e = xp.sqrt(e_cos * e_cos + e_sin * e_sin)
    low = flatness * flatness / (1 + e)
    anomaly = xp.arctan2(e_sin, e_cos)
    # Fitting the axis to the given position keeps it consistent even on a circle.
    sine, versine = sine_and_versine(anomaly, xp)
    major = position / xp.vector(low - versine, flatness * sine)
    frequency = circular_speed * alpha / math.tau
    return Ellipse(e, low, flatness, frequency, (anomaly - e_sin) / math.tau, major)


def _nearly_solve(e: Real, low: Real, mean: Real, xp: Any) -> Real:
    """E to eight digits: Mikkola's (1987) cubic in sin(E/3), and then one of Halley's steps."""
    weight = 4.0 * e + 0.5
    size = xp.sqrt(low / weight) + 1e-30
    third = 2.0 * size * xp.sinh(xp.arcsinh(mean / (2.0 * low * size + 1e-90)) / 3.0)
    square = third * third
    third = third * (1.0 - 0.078 / (1.0 + e) * square * square)
    lead = e * third * (3.0 - 4.0 * third * third)
    anomaly = mean + lead

    sine, versine = sine_and_versine(anomaly, xp)
    e_sin, slope = e * sine, low + e * versine
    miss = e_sin - lead
    return anomaly + miss / (slope + 0.5 * miss * e_sin / slope)


def sine_and_versine(angle: Real, xp: Any) -> tuple[Real, Real]:
    """sin and 1 − cos, for the price of one tangent. The second keeps its digits near zero."""
    tangent = xp.tan(0.5 * angle)
    sine = (tangent + tangent) / (1.0 + tangent * tangent)
    return sine, tangent * sine
