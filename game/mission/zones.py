"""Zones: parts of space where a rule holds, or that a goal names."""

from dataclasses import dataclass
from enum import Enum

from game.mission.bodies import Body
from game.physics.sectors import Sector
from game.text.translation import _


class ZoneRule(Enum):
    NO_BURN = "no-burn"
    KEEP_OUT = "keep-out"


@dataclass(frozen=True)
class Zone:
    name: str
    sector: Sector
    rule: ZoneRule | None = None
    max_time: float = 0.0  # The time allowed inside a keep-out zone, over the whole flight.
    around: Body | None = None  # None means the level's primary.

    @property
    def label(self) -> str:
        """Its name as the player reads it."""
        if self.name:
            return _(self.name)
        return _("No-burn zone") if self.rule is ZoneRule.NO_BURN else _("Keep-out zone")
