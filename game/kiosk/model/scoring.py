"""Points. Every win uses the same fuel, so they are for the right button at the right moment."""

import math
from dataclasses import dataclass

_FOR_WINNING = 500
_FOR_QUICKNESS = 500
_HALVED_BY = 4.0  # Seconds of hesitation for each burn that halve the points for quickness.
_WRONG_BURN = 250
_SHORT_BURN, _MOST_SHORT_BURNS = 30, 4
_LEAST = 100
_STARS_FROM = {3: 760, 2: 450}


@dataclass
class Performance:
    """How a mission has been flown."""

    burns: int  # How many burns the mission needs.
    hesitation: float = 0.0  # Seconds in which the game waited: for a press, or to be let go.
    wrong_burns: int = 0
    short_burns: int = 0

    @property
    def points(self) -> int:
        quickness = math.exp2(-self.hesitation / max(self.burns, 1) / _HALVED_BY)
        lost = _WRONG_BURN * self.wrong_burns
        lost += _SHORT_BURN * min(self.short_burns, _MOST_SHORT_BURNS)
        return max(round(_FOR_WINNING + _FOR_QUICKNESS * quickness) - lost, _LEAST)

    @property
    def stars(self) -> int:
        return next((stars for stars, least in _STARS_FROM.items() if self.points >= least), 1)
