"""The trials that the search keeps to breed from."""

import math
from collections.abc import Hashable
from random import Random

from game.mission.solver.general.trial import Trial

_SIZE = 40


class Pool:
    """The best trial of each shape, so that near copies of one route do not crowd out the rest."""

    def __init__(self) -> None:
        self._best: dict[Hashable, tuple[float, Trial]] = {}

    def __bool__(self) -> bool:
        return bool(self._best)

    @property
    def least(self) -> float:
        return min((score for score, _trial in self._best.values()), default=math.inf)

    def add(self, trial: Trial, score: float, shape: Hashable) -> bool:
        """Returns whether it was of a new shape."""
        old = self._best.get(shape)
        if old is None or score < old[0]:
            self._best[shape] = score, trial
        if len(self._best) > _SIZE:
            del self._best[max(self._best, key=lambda each: self._best[each][0])]
        return old is None

    def draw(self, dice: Random, greed: float) -> Trial:
        """Any of them, but the more likely a good one the more `greed` is above 1."""
        ranked = sorted(self._best.values(), key=lambda pair: pair[0])
        return ranked[int(len(ranked) * dice.random() ** greed)][1]
