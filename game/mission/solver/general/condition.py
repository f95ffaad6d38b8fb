"""One thing that a trial must satisfy, as a number with bounds."""

import math
from typing import NamedTuple

from game.mission.goals.readings import Bound, Measure, Reading

_GIVE = 0.8  # The part of the tolerance left unused that an optimiser may still stray into.
_EXCESS = 2e-3  # How far past a least value to aim, as a part of what the HUD calls neat.
_MISSING = 1.0  # How far off a quantity counts as being when the path has no such thing.


class Condition(NamedTuple):
    """The value should lie between `low` and `high`, and may lie outside them by `give`.

    All are scaled so that being off by 1 takes about one orbital speed to put right. That lets
    misses of different kinds be added up.
    """

    value: float
    low: float
    high: float
    give: float

    @property
    def miss(self) -> float:
        return max(self.low - self.value, self.value - self.high, 0.0)


def positive(value: float, margin: float) -> Condition:
    """A limit that must not be crossed. It is aimed at from a margin away."""
    return Condition(value, margin, math.inf, 0.98 * margin)


def within(value: float, tolerance: float, slack: float) -> Condition:
    """A band about zero, of which the part `slack` is aimed at."""
    give = _GIVE * min(1 - slack, slack) * tolerance
    return Condition(value, -slack * tolerance, slack * tolerance, give)


class Scales(NamedTuple):
    """The sizes that a goal's readings are measured against."""

    length: float
    speed: float
    datum: float  # The radius that heights count from.


def from_reading(reading: Reading, scales: Scales, slack: float, edge: float) -> Condition:
    """`slack` is the part of a band or a reach that may be used, and `edge` of any other limit."""
    value, target, tolerance = reading.value, reading.target, reading.tolerance
    if reading.bound is Bound.AT_LEAST:
        margin = _scaled(reading, target + _EXCESS * tolerance, scales)
        return positive(_scaled(reading, value or 0.0, scales), margin)
    off = _MISSING if value is None else _scaled(reading, value, scales)
    if reading.measure is Measure.ANGLE and tolerance >= math.pi:
        return Condition(off, -math.inf, math.inf, 1.0)
    width = _scaled(reading, target + tolerance, scales)
    if reading.bound is Bound.AT_MOST:
        part = slack if reading.measure is Measure.DISTANCE else edge
        return within(off, width, part)._replace(low=-math.inf)
    low = slack * _scaled(reading, target - tolerance, scales)
    return within(off, width, slack)._replace(low=low)


def _scaled(reading: Reading, value: float, scales: Scales) -> float:
    """How far a value is from the reading's target."""
    target = reading.target
    match reading.measure:
        case Measure.HEIGHT:
            return _contrast(value + scales.datum, target + scales.datum)
        case Measure.DURATION if target:
            return _contrast(max(value, 0.0) ** (2 / 3), target ** (2 / 3))
        case Measure.DISTANCE:
            return (value - target) / scales.length
        case Measure.SPEED:
            return (value - target) / scales.speed
        case Measure.SPECIFIC_ENERGY:
            return (value - target) / scales.speed**2
        case Measure.ANGLE:
            return math.remainder(value - target, math.tau) / 4
        case _:
            return (value - target) / 2


def _contrast(value: float, target: float) -> float:
    """From −1 to 1. For an orbit's size it stays nearly linear in Δv all the way to an escape."""
    return 1 - 2 * target / (max(value, 0.0) + target)
