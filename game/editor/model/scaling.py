"""Scaling a table's figures from one body to another, so that its picture stays alike."""

import math
from typing import Any

from game.editor.model.amounts import read_amount, tidy, value_of
from game.files.toml import units
from game.mission.bodies import Body

# Words stay even if they read as amounts, and a solution is found anew.
_NOT_SCALED = ("name", "title", "target", "zone", "look", "kind", "solution", "around")
ROUNDED_TO = 0.01  # Of each scaled figure.


def factors_between(old: Body, new: Body, length: float) -> dict[units.Dimension, float]:
    """What distances, speeds and times are multiplied by, given the first of them."""
    speed = math.sqrt(new.gm / old.gm / length)
    return {units.LENGTH: length, units.SPEED: speed, units.TIME: length / speed}


def farthest_in(written: Any, surface: float, key: str = "") -> float:
    """The greatest distance from the centre that a table names, or else the surface."""
    if isinstance(written, dict):
        return max((surface, *(farthest_in(each, surface, k) for k, each in written.items())))
    if isinstance(written, list):
        return max((surface, *(farthest_in(each, surface) for each in written)))
    length = 0.0 if key in _NOT_SCALED else abs(value_of(str(written), units.LENGTH))
    return length + surface * key.endswith("altitude")


def scaled(written: Any, factors: dict[units.Dimension, float], within: float = ROUNDED_TO) -> Any:
    if isinstance(written, dict):
        return {
            k: each if k in _NOT_SCALED else scaled(each, factors, within)
            for k, each in written.items()
        }
    if isinstance(written, list):
        return [scaled(each, factors, within) for each in written]
    amount = read_amount(written, *factors) if isinstance(written, str) else None
    if amount is None:
        return written
    dimension = units.DIMENSION_OF[amount.unit]
    value = amount.value * factors[dimension]
    return tidy(value, dimension, abs(value) * within).written
