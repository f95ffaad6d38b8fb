"""The four kinds of radial motion, each as a smooth function of an anomaly.

Time and angle are integrals of dx / √w, which is infinite at a turning point. The distance changes
with the anomaly just as slowly there, so the integrands are smooth. Units and symbols are those of
`radial_well`.
"""

import math
from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from game.physics.kepler import Real
from game.physics.propagation import Floats
from game.physics.radial_well import INNERMOST, OUTERMOST, SERIES_REACH, RadialWell, TaylorSeries

_PANEL = 1.5  # The width in x of one panel of the integration.
_ROUNDING = 1e-14


class RadialMotion(ABC):
    """How the distance depends on the anomaly. `PowerOrbit` integrates it to get time and angle."""

    start: float  # The anomaly now.
    edges: Floats  # Anomalies that cut the whole range into panels for integration.
    low: float | None = None  # The x of each turning point.
    high: float | None = None

    @abstractmethod
    def x(self, anomaly: Real, xp: Any) -> Real: ...

    @abstractmethod
    def motion(self, anomaly: Real, xp: Any) -> tuple[Real, Real]:
        """dx / d(anomaly), and w."""

    @abstractmethod
    def anomaly_of(self, x: float) -> float:
        """The anomaly at which the outbound motion reaches x, or else that of the nearer end."""

    def slowness(self, anomalies: Floats) -> Floats:
        """dt / d(anomaly), over the distance."""
        slope, w = self.motion(anomalies, np)
        slowness: Floats = np.abs(slope) / np.sqrt(np.maximum(w, 1e-300))
        return slowness


def radial_motion_from(exponent: float, outward: float, across: float) -> tuple[RadialMotion, bool]:
    """Picks the kind of radial motion for a start, and says whether that motion is bound."""
    well = RadialWell(exponent, outward, across)
    if abs(outward) < _ROUNDING and abs(well.excess) < _ROUNDING:
        return CircularMotion(), True
    low, high = well.turning_point(-1), well.turning_point(1)
    bound = high is not None or well.is_closed_far_out
    if low and high:
        return Oscillation(well, low, high, outward), bound
    if turn := low or high:
        return SingleTurn(well, turn, 1 if low else -1, outward), bound
    return NoTurn(well, 1 if outward > 0 else -1), bound


class CircularMotion(RadialMotion):
    """A constant distance. Even an unstable circle lasts for ever, if it is exact to rounding."""

    def __init__(self) -> None:
        self.start, self.edges = 0.0, np.array([-math.pi, math.pi])
        self.low = self.high = 0.0

    def x(self, anomaly: Real, xp: Any) -> Real:
        return 0 * anomaly

    def motion(self, anomaly: Real, xp: Any) -> tuple[Real, Real]:
        return 0 * anomaly, 0 * anomaly

    def anomaly_of(self, x: float) -> float:
        return math.pi if x > 0 else 0.0

    def slowness(self, anomalies: Floats) -> Floats:
        return np.ones_like(anomalies)


class Oscillation(RadialMotion):
    """Motion between two turning points. The anomaly is 0 at the low one and ±π at the high one."""

    def __init__(
        self, well: RadialWell, low: TaylorSeries, high: TaylorSeries, outward: float
    ) -> None:
        self._well, self._near, self._far = well, low, high
        self.low, self.high, self._span = low.x, high.x, high.x - low.x
        self.start = self.anomaly_of(0) * (-1 if outward < 0 else 1)
        panels = math.ceil(3 + 2 * self._span / _PANEL)
        self.edges = np.arange(-panels, panels + 1) / panels * math.pi

    def x(self, anomaly: Real, xp: Any) -> Real:
        return self._near.x + self._span * xp.sin(anomaly / 2) ** 2

    def motion(self, anomaly: Real, xp: Any) -> tuple[Real, Real]:
        sine, cosine = xp.sin(anomaly / 2), xp.cos(anomaly / 2)
        above, below = self._span * sine**2, self._span * cosine**2
        by_series = xp.where(above < below, self._near(above), self._far(-below))
        plain = self._well.plain_w(self._near.x + above, xp)
        w = xp.where(xp.minimum(above, below) < SERIES_REACH, by_series, plain)
        return self._span * sine * cosine, w

    def anomaly_of(self, x: float) -> float:
        above, below = max(x - self._near.x, 0), max(self._far.x - x, 0)
        return 2 * math.atan2(math.sqrt(above), math.sqrt(below))


class SingleTurn(RadialMotion):
    """In from infinity and out again (`way` 1), or up from the centre and back into it (−1)."""

    def __init__(self, well: RadialWell, turn: TaylorSeries, way: int, outward: float) -> None:
        self._well, self._turn, self._way = well, turn, way
        self.low, self.high = (turn.x, None) if way > 0 else (None, turn.x)
        self.start = self.anomaly_of(0) * (-1 if outward < 0 else 1)
        last = abs(self.anomaly_of(OUTERMOST if way > 0 else INNERMOST))
        half = _outwards(last)
        self.edges = np.concatenate([-half[:0:-1], half])

    def x(self, anomaly: Real, xp: Any) -> Real:
        return self._turn.x + self._step(anomaly, xp)

    def motion(self, anomaly: Real, xp: Any) -> tuple[Real, Real]:
        step = self._step(anomaly, xp)
        plain = self._well.plain_w(self._turn.x + step, xp)
        w = xp.where(abs(step) < SERIES_REACH, self._turn(step), plain)
        return self._way * anomaly / xp.hypot(1.0, anomaly), w

    def anomaly_of(self, x: float) -> float:
        step = max(self._way * (x - self._turn.x), 0)
        return self._way * math.sqrt(step * (step + 2))

    def _step(self, anomaly: Real, xp: Any) -> Real:
        return self._way * anomaly**2 / (xp.hypot(1.0, anomaly) + 1)


class NoTurn(RadialMotion):
    """Motion with no turning point: from the centre to infinity (`way` 1), or the reverse."""

    def __init__(self, well: RadialWell, way: int) -> None:
        # It is slowest over a barrier, so that is where the digits are needed.
        self._well, self._way, self._crest = well, way, well.series_at(well.barrier or 0.0)
        self.start = self.anomaly_of(0)
        first, last = sorted(map(self.anomaly_of, (INNERMOST, OUTERMOST)))
        self.edges = np.concatenate([-_outwards(-first)[:0:-1], _outwards(last)])

    def x(self, anomaly: Real, xp: Any) -> Real:
        return self._crest.x + self._way * anomaly

    def motion(self, anomaly: Real, xp: Any) -> tuple[Real, Real]:
        plain = self._well.plain_w(self.x(anomaly, xp), xp)
        w = xp.where(abs(anomaly) < SERIES_REACH, self._crest(self._way * anomaly), plain)
        return self._way + 0 * anomaly, w

    def anomaly_of(self, x: float) -> float:
        return self._way * (x - self._crest.x)


def _outwards(last: float) -> Floats:
    """Panel edges from 0 to `last`. They are closest together at 0, where the rates can peak."""
    edges = np.concatenate([[0, 0.125, 0.25, 0.5, 1], np.arange(_PANEL, last, _PANEL)])
    return np.append(edges[edges < last], last)
