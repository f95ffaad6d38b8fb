"""Kepler's equation for every conic, in universal variables, on floats or arrays alike.

Symbols:

    alpha   1/a: positive on an ellipse, zero on a parabola, negative on a hyperbola
    chi     the universal anomaly, with d(chi) = √GM dt / r
    tau     √GM times the time since an apsis
    u0..u3  the universal functions, which play the parts of cos, sin, 1 − cos and x − sin

Both chi and tau are counted from the nearer apsis, not from the given state. Then the terms of
Kepler's equation never cancel, which they do badly for a body that comes in from far away, and
the small speed at the top of a long ellipse keeps all its digits.
"""

import math
from collections.abc import Iterable
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

Real = Any  # A float, or an array of them.

# numpy's names for plain floats, on which math is some twenty times quicker.
FLOATS = SimpleNamespace(
    sqrt=math.sqrt,
    cbrt=math.cbrt,
    hypot=math.hypot,
    arctan2=math.atan2,
    arcsinh=math.asinh,
    exp=math.exp,
    expm1=math.expm1,
    sin=math.sin,
    cos=math.cos,
    tan=math.tan,
    sinh=math.sinh,
    cosh=math.cosh,
    copysign=math.copysign,
    rint=round,
    floor=math.floor,
    maximum=max,
    minimum=min,
    any=bool,
    where=lambda condition, yes, no: yes if condition else no,
    vector=complex,
)


def _vectors(x: Real, y: Real) -> Real:
    vectors = np.empty(x.shape, complex)
    vectors.real, vectors.imag = x, y
    return vectors


# The same names for arrays. `np.any` and `x + 1j * y` would each take several times as long.
ARRAYS = SimpleNamespace(
    **{name: getattr(np, name) for name in vars(FLOATS) if name not in ("any", "vector")},
    any=np.count_nonzero,
    vector=_vectors,
)

_TINY = 1e-300
_MAX_ITERATIONS = 30
_SERIES_REACH = 10.0  # Just over π², so the series covers a whole ellipse.
# Two real series in one pass: Stumpff's c2 is the real part, and his c3 the imaginary.
_SERIES = tuple(
    complex(1 / math.factorial(2 * k + 2), 1 / math.factorial(2 * k + 3)) for k in range(13, -1, -1)
)


class Conic(NamedTuple):
    """A path and a place on it. Each field is a number, or an array with one entry a body."""

    root_gm: Real
    alpha: Real
    eccentricity: Real
    root_p: Real  # The root of the semi-latus rectum, negative when clockwise.
    periapsis: Real
    side: Real  # 1 where tau counts from periapsis, −1 where from apoapsis.
    tau: Real
    axis: Real  # The unit vector to periapsis.


def conic_through(gm: Real, position: Real, velocity: Real, xp: Any = ARRAYS) -> Conic:
    """The conic on which a body with this state moves."""
    root_gm = xp.sqrt(gm)
    r = abs(position)
    alpha = 2 / r - (velocity.real**2 + velocity.imag**2) / gm
    moment = position.conjugate() * velocity / root_gm
    sigma, root_p = moment.real, moment.imag

    root_alpha = xp.sqrt(abs(alpha))
    e_cos, e_sin = 1 - alpha * r, sigma * root_alpha
    closed = alpha > 0
    e = xp.where(closed, xp.hypot(e_cos, e_sin), xp.hypot(1.0, root_alpha * root_p))
    periapsis = root_p**2 / (1 + e)

    side = xp.where(e_cos < 0, -1.0, 1.0)
    angle = xp.where(
        closed, xp.arctan2(side * e_sin, abs(e_cos)), xp.arcsinh(e_sin / xp.maximum(e, 1.0))
    )
    chi = xp.where(alpha == 0, sigma, angle / xp.maximum(root_alpha, _TINY))

    apsis = _apsis_distance(alpha, e, periapsis, side, xp)
    _, u1, u2, u3 = universal_functions(alpha, chi, xp)
    # Fitting the axis to the given position keeps it consistent even on a circle.
    in_plane = xp.vector(apsis - u2, root_p * u1)
    axis = side * (position / r) * in_plane.conjugate() / abs(in_plane)
    return Conic(root_gm, alpha, e, root_p, periapsis, side, apsis * chi + side * e * u3, axis)


def state_after(conic: Conic, dt: Real, xp: Any = ARRAYS) -> tuple[Real, Real]:
    """Position and velocity after dt. A straight fall rebounds from the centre."""
    _, side, apsis, chi = locate(conic, dt, xp)
    u0, u1, u2, _ = universal_functions(conic.alpha, chi, xp)
    r = xp.maximum(apsis + side * conic.eccentricity * u2, _TINY)
    axis = side * conic.axis
    position = axis * xp.vector(apsis - u2, conic.root_p * u1)
    velocity = axis * xp.vector(-u1, conic.root_p * u0) * conic.root_gm / r
    return position, velocity


def locate(conic: Conic, dt: Real, xp: Any = ARRAYS) -> tuple[Real, Real, Real, Real]:
    """After dt: the half orbits made, the nearest apsis's side and distance, and chi from it."""
    tau = conic.tau + conic.root_gm * dt
    bound_alpha = xp.maximum(conic.alpha, 0.0)
    half_turns_per_tau = bound_alpha * xp.sqrt(bound_alpha) / math.pi
    half_turns = xp.rint(tau * half_turns_per_tau)
    tau = tau - half_turns / xp.maximum(half_turns_per_tau, _TINY)
    side = conic.side * (1 - 2 * (half_turns % 2))
    apsis = _apsis_distance(conic.alpha, conic.eccentricity, conic.periapsis, side, xp)
    # After some 1e15 orbits, rounding alone is more than the quarter orbit that should be left.
    size = xp.minimum(abs(tau), 0.51 / xp.maximum(half_turns_per_tau, _TINY))
    chi = _solve(conic.alpha, side * conic.eccentricity, apsis, size, xp)
    return half_turns, side, apsis, xp.copysign(chi, tau)


def universal_functions(alpha: Real, chi: Real, xp: Any = ARRAYS) -> tuple[Real, Real, Real, Real]:
    """u0 to u3, for any chi on an open path and up to half an orbit on an ellipse."""
    chi_squared = chi * chi
    z = -alpha * chi_squared
    both = polynomial(_SERIES, z + 0j)
    c2, c3 = both.real, both.imag
    far = z > _SERIES_REACH
    if xp.any(far):
        h = xp.sqrt(xp.maximum(z, _SERIES_REACH))
        c2 = xp.where(far, (xp.cosh(h) - 1) / h**2, c2)
        c3 = xp.where(far, (xp.sinh(h) - h) / h**3, c3)
    return 1 + z * c2, chi * (1 + z * c3), chi_squared * c2, chi_squared * chi * c3


def polynomial(coefficients: Iterable[Real], x: Real) -> Real:
    """Horner's rule. The highest power comes first."""
    rest = iter(coefficients)
    total = next(rest)
    for coefficient in rest:
        total = total * x + coefficient
    return total


def _apsis_distance(alpha: Real, e: Real, periapsis: Real, side: Real, xp: Any) -> Real:
    return xp.where(side > 0, periapsis, (1 + e) / xp.where(side > 0, 1.0, alpha))


def _solve(alpha: Real, signed_e: Real, apsis: Real, tau: Real, xp: Any) -> Real:
    """The root of apsis·chi + signed_e·u3(chi) = tau, by Halley's method inside a bracket."""
    chi = _first_guess(alpha, xp.maximum(signed_e, 0.0), apsis, tau, xp)
    low, high = 0.5 * chi, 1.5 * chi  # The guess is never out by more than a fifth.
    for _ in range(_MAX_ITERATIONS):
        _, u1, u2, u3 = universal_functions(alpha, chi, xp)
        slope = xp.maximum(apsis + signed_e * u2, _TINY)
        newton = (apsis * chi + signed_e * u3 - tau) / slope
        step = newton / (1 - 0.5 * newton * signed_e * u1 / slope)
        chi = xp.minimum(xp.maximum(chi - step, low), high)
        if not xp.any(abs(step) > 1e-7 * chi):  # The error left is the cube of the step.
            break
    return chi


def _first_guess(alpha: Real, e: Real, apsis: Real, tau: Real, xp: Any) -> Real:
    # Cardano's root of apsis·chi + e·chi³/6 = tau, in a form that holds at e = 0 and apsis = 0.
    lead = 3 * tau * xp.sqrt(e)
    w = xp.cbrt(lead + xp.hypot(lead, 2 * apsis * xp.sqrt(2 * apsis))) ** 2 + _TINY
    chi = 6 * tau / (w + 2 * apsis + 4 * apsis * apsis / w)
    if xp.any(alpha < 0):
        # One pass of H = asinh((M + H) / e) turns the cubic's growth into the true logarithm.
        k = xp.sqrt(xp.maximum(-alpha, _TINY))
        anomaly = xp.arcsinh(k * (k * k * tau + chi) / xp.maximum(e, 1.0))
        chi = xp.where(alpha < 0, anomaly / k, chi)
    return chi
