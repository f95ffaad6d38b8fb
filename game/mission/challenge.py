"""A challenge: the same mission within tighter limits, where another route is needed."""

import math
from dataclasses import dataclass

from game.mission.plan import Plan


@dataclass(frozen=True)
class Challenge:
    """Its limits add to the level's own, so any flight that meets it also wins the level."""

    title: str
    fuel: float = math.inf
    time_limit: float = math.inf
    max_burns: int | None = None
    preview: bool = True
    solution: Plan = ()
