"""The radial half of motion under a power law: how fast the distance changes, and where it turns.

Lengths are in the starting distance, and speeds in the circular speed there. Symbols:

    x   the logarithm of the distance, so 0 at the start
    k   the force's exponent plus one, which is the potential's
    h   the speed across the radius at the start, and so the angular momentum
    w   the square of the radial speed: 2E − h² exp(−2x) − 2 exp(kx) / k

Near a turning point those three terms cancel, so there w comes from a series about that point.
"""

import math
from functools import lru_cache
from typing import Any, NamedTuple

from game.physics.kepler import FLOATS, Real, polynomial

# Limits of x. Beyond them a path counts as at the centre, or at infinity.
INNERMOST, OUTERMOST = -50.0, 100.0
SERIES_REACH = 0.1

_SERIES_TERMS = 13
_ZERO_ENERGY_WITHIN = 1e-10
_MOST_ITERATIONS = 200


class TaylorSeries(NamedTuple):
    """The Taylor series of w about one value of x, with the highest power first."""

    x: float
    coefficients: tuple[float, ...]

    def __call__(self, step: Real) -> Real:
        return polynomial(self.coefficients, step)


@lru_cache(maxsize=8)
def _series_weights(k: float) -> list[tuple[float, float]]:
    """What each coefficient of w takes from its half slope and from the pull."""
    return [
        (2 * (-2) ** n / math.factorial(n + 1), 2 * ((-2) ** n - k**n) / math.factorial(n + 1))
        for n in reversed(range(_SERIES_TERMS))
    ]


class RadialWell:
    """The function w(x) for one start, and its zeros, which are the turning points."""

    def __init__(self, exponent: float, outward: float, across: float) -> None:
        self._k = k = exponent + 1
        self._w0, self._h2 = outward**2, across**2
        # How far the centrifugal term exceeds the pull at the start.
        self.excess = (across - 1) * (across + 1)
        self._log_h2 = 2 * math.log(across) if across else -math.inf
        self._twice_energy = self._w0 + self.excess + (k + 2) / k if k else math.inf
        if -_ZERO_ENERGY_WITHIN * min(k + 2, 1) < self._twice_energy < 0:
            self._twice_energy = 0.0
        self._at_start = self._series(0.0, self._w0)

    @property
    def is_closed_far_out(self) -> bool:
        return self._k >= 0 or self._twice_energy < 0

    @property
    def barrier(self) -> float | None:
        """The x of the unstable circle with this angular momentum, if there is one in reach."""
        x = self._balance
        return x if self._k < -2 and INNERMOST < x < OUTERMOST else None

    def w(self, x: float) -> float:
        return float(self._at_start(x) if abs(x) < SERIES_REACH else self.plain_w(x, FLOATS))

    def plain_w(self, x: Real, xp: Any) -> Real:
        """w from its closed form, which loses digits only close to a zero."""
        k = self._k
        if k == -2:
            return self._twice_energy - self.excess * xp.exp(-2 * x)
        if abs(k) < 0.1:  # The energy's zero runs off to infinity as k nears 0.
            return self._w0 - self._h2 * xp.expm1(-2 * x) - 2 * (xp.expm1(k * x) / k if k else x)
        return self._twice_energy - self._h2 * xp.exp(-2 * x) - 2 * xp.exp(k * x) / k

    def series_at(self, x: float) -> TaylorSeries:
        return self._series(x, self.w(x))

    def turning_point(self, way: int) -> TaylorSeries | None:
        """The first place where w is zero, going out (1) or in (−1) from the start."""
        if not self._w0 and self.excess * way < 0:
            return self._series(0.0, 0.0)
        inner, outer = 0.0, OUTERMOST if way > 0 else INNERMOST
        if 0 < self._balance / outer < 1:
            if self._k > -2:
                inner = self._balance
            elif self.w(self._balance) <= 0:
                outer = self._balance
        if self.w(outer) > 0:
            return None
        x = self._root(inner, outer, way)
        *higher, slope, _ = self._series(x, 0.0).coefficients
        # Exactly on top of a barrier it would never turn. Rounding may as well tip it back.
        least = 1e-30 * math.exp(self._k * x)
        return TaylorSeries(x, (*higher, -way * max(-way * slope, least), 0.0))

    @property
    def _balance(self) -> float:
        """The x at which the centrifugal term equals the pull."""
        return self._log_h2 / (self._k + 2) if self._k != -2 else math.inf

    def _half_slope(self, x: float) -> float:
        return math.exp(self._k * x) * math.expm1(self._log_h2 - (self._k + 2) * x)

    def _series(self, x: float, w: float) -> TaylorSeries:
        excess, pull = self._half_slope(x), math.exp(self._k * x)
        terms = [excess * first + pull * second for first, second in _series_weights(self._k)]
        return TaylorSeries(x, (*terms, w))

    def _root(self, inner: float, outer: float, way: int) -> float:
        """Newton's method, with bisection behind it. w is positive on the inner side."""
        x, last_step = self._parabola_root(way), abs(outer - inner)
        if not min(inner, outer) < x < max(inner, outer):
            x = inner + way * min(last_step / 2, 1)
        for _ in range(_MOST_ITERATIONS):
            w, slope = self.w(x), 2 * self._half_slope(x)
            step = -w / slope if slope else math.inf
            if abs(step) <= 1e-15 * abs(x):
                break
            inner, outer = (x, outer) if w > 0 else (inner, x)
            if not min(inner, outer) < x + step < max(inner, outer) or abs(step) > 0.7 * last_step:
                step = (inner + outer) / 2 - x
            if x + step == x:
                break
            x, last_step = x + step, abs(step)
        return x

    def _parabola_root(self, way: int) -> float:
        curve, slope, w = self._at_start.coefficients[-3:]
        slope *= way
        root = math.sqrt(max(slope**2 - 4 * curve * w, 0))
        if slope < 0:
            return way * 2 * w / (root - slope)
        return way * (slope + root) / (-2 * curve) if curve < 0 else math.nan
