"""Random choices that depend on a seed alone, in every version of Python.

The `random` module promises that only for `random()` itself.
"""

import hashlib
from collections.abc import Sequence
from typing import TypeVar

T = TypeVar("T")


class Dice:
    def __init__(self, seed: str) -> None:
        self._seed, self._rolls = seed, 0

    def whole(self, least: int, most: int) -> int:
        self._rolls += 1
        digest = hashlib.sha256(f"{self._seed} {self._rolls}".encode()).digest()
        return least + int.from_bytes(digest[:8], "big") % (most - least + 1)

    def between(self, least: float, most: float) -> float:
        return least + (most - least) * self.whole(0, 1000) / 1000

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.whole(0, len(choices) - 1)]

    def shuffled(self, choices: Sequence[T]) -> list[T]:
        left = list(choices)
        return [left.pop(self.whole(0, len(left) - 1)) for _each in choices]
