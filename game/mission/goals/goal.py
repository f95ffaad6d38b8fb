"""What every goal answers: when it is met, and how near each graded quantity is."""

import math
from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol

from game.mission.arc import Arc


class Measure(Enum):
    HEIGHT = auto()  # Above the primary's datum.
    DISTANCE = auto()
    DURATION = auto()
    SPEED = auto()
    ANGLE = auto()
    NUMBER = auto()
    SPECIFIC_ENERGY = auto()


class Bound(Enum):
    AROUND = auto()
    AT_MOST = auto()  # The target is zero, and the tolerance is the limit.
    AT_LEAST = auto()  # The tolerance only says how far past the target is a neat result.


@dataclass(frozen=True)
class Reading:
    """One graded quantity. The HUD and the pace of a hold work from these."""

    label: str  # Untranslated, so that it also serves as a key.
    measure: Measure
    value: float | None  # None where the path has no such thing.
    target: float
    tolerance: float
    bound: Bound = Bound.AROUND

    @property
    def error(self) -> float:
        """How far from the middle of the wanted band, which runs from −1 to 1."""
        if self.value is None:
            return math.inf
        miss = self.value - self.target
        if self.measure is Measure.ANGLE:
            miss = math.remainder(miss, math.tau)
        return miss / self.tolerance - (self.bound is Bound.AT_LEAST)

    @property
    def met(self) -> bool:
        if self.bound is Bound.AT_LEAST:
            return self.value is not None and self.error >= -1
        return abs(self.error) <= 1


class Goal(Protocol):
    def met_at(self, arc: Arc) -> float | None:
        """The first time on the arc at which the goal is met."""

    def readings(self, arc: Arc) -> tuple[Reading, ...]:
        """The graded quantities, if the craft coasts along the arc."""

    def summary(self) -> str:
        """What to do, in a few translated words."""

    @property
    def reach(self) -> float | None:
        """How far from the centre the goal extends, if it has a place."""
