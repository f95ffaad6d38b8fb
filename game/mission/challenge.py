"""A challenge: the same mission within tighter limits, where another route is needed."""

import math
from dataclasses import dataclass

from game.mission.plan import Plan
from game.text.translation import N_


@dataclass(frozen=True)
class Challenge:
    """Its limits add to the level's own, so any flight that meets it also wins the level."""

    title: str
    fuel: float = math.inf
    time_limit: float = math.inf
    max_burns: int | None = None
    preview: bool = True
    solution: Plan = ()

    @property
    def key(self) -> str:
        """Its name in saved progress, which is a stored format.

        It is made of the limits, so a best flight outlives a new title but not a new limit.
        """
        limits = {"fuel": self.fuel, "time_limit": self.time_limit, "max_burns": self.max_burns}
        parts = [
            f"{name}={most:.12g}" for name, most in limits.items() if most not in (None, math.inf)
        ]
        return " ".join(parts + ([] if self.preview else ["preview=false"]))


# Every mission has this one, beside any that its level lists.
NO_PREVIEW = Challenge(N_("No preview"), preview=False)
