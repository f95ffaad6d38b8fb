"""Making up one change of speed from the burns that an engine can give."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import product

import numpy as np

from game.physics.propagation import Floats

_MOST_PIECES = 200
_MOST_COMBINED = 8  # Motors beyond so many are fired one by one, the largest first.


def equal_pieces(delta_v: float, largest: float, most: float) -> Sequence[float]:
    """As few as will do. If that is more than `most`, they fall short."""
    count = max(min(math.ceil(abs(delta_v) / largest), most, _MOST_PIECES), 1)
    return [math.copysign(min(abs(delta_v) / count, largest), delta_v)] * int(count)


def motor_pieces(
    delta_v: float, motors: tuple[float, ...], most: float, spare: float, rank: int
) -> Sequence[float]:
    """The motors, each either way, whose sum is nearest, or so many places from being nearest.

    It uses at most `most` of them, and if it can no more Δv than is `spare`. Boosts come first.
    """
    if len(motors) > _MOST_COMBINED:
        if most < 2 or motors[-1] > abs(delta_v):
            return motor_pieces(delta_v, motors[:-1], most, spare, rank)
        first = math.copysign(motors[-1], delta_v)
        return [first, *motor_pieces(delta_v - first, motors[:-1], most - 1, spare - motors[-1], 0)]
    choices, sums, costs, counts = _combinations(motors)
    # Of two sums that are about as near, the cheaper is better.
    faults = np.abs(sums - delta_v) + 0.002 * costs + 1e9 * (costs > spare) + 1e12 * (counts > most)
    chosen = choices[faults.argsort(kind="stable")[min(rank, len(faults) - 1)]]
    return sorted((each for each in chosen.tolist() if each), reverse=True)


@lru_cache(maxsize=256)
def _combinations(motors: tuple[float, ...]) -> tuple[Floats, Floats, Floats, Floats]:
    """Every way to fire some of the motors, and each one's sum, cost and number of burns."""
    signs = np.array(list(product((0.0, 1.0, -1.0), repeat=len(motors)))[1:])
    choices = signs * motors
    return choices, choices.sum(axis=1), np.abs(choices).sum(axis=1), np.abs(signs).sum(axis=1)
