"""A goal's graded quantities: what each measures, what it should be, and how far off it is."""

import math
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from game.mission.bodies import Body
from game.text.body_names import in_a_sentence
from game.text.translation import _


class Measure(Enum):
    HEIGHT = auto()  # Above the primary's datum.
    DISTANCE = auto()
    DURATION = auto()
    SPEED = auto()
    ANGLE = auto()
    NUMBER = auto()
    SPECIFIC_ENERGY = auto()
    DIRECTION = auto()  # 1 is anticlockwise, and −1 clockwise.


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
    tag: str = ""  # Which of several alike it is. The label then holds a {} for it.
    # For a distance from the centre of a body that pulls. The player reads it as a height, like
    # every other. The label may hold a {body}.
    body: Body | None = None
    need: str = ""  # Untranslated words for what it asks, which may hold a {} for the limit.

    @property
    def name(self) -> str:
        """The label as the player reads it."""
        if self.body:
            return _(self.label).format(body=in_a_sentence(self.body.name))
        return _(self.label).format(self.tag) if self.tag else _(self.label)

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


class Band(NamedTuple):
    target: float
    tolerance: float

    def holds(self, value: float | None) -> bool:
        return value is not None and abs(value - self.target) <= self.tolerance
