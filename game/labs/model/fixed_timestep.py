"""Turns frames of any length into whole steps, so that no result depends on the frame rate."""

import math

_ROUNDING = 1e-6  # Of a step. Sixty sixtieths fall just short of a second.


class FixedTimestep:
    def __init__(self, steps_a_second: float) -> None:
        self._rate = steps_a_second
        self._owed = 0.0

    def due(self, seconds: float) -> int:
        self._owed += seconds * self._rate
        steps = math.floor(self._owed + _ROUNDING)
        self._owed -= steps
        return steps
