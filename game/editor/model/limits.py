"""A level's limits, and the same level with some of them taken off."""

import math
from collections.abc import Iterator
from dataclasses import replace
from enum import Flag, auto

from game.mission.level import Level


class Limit(Flag):
    FUEL = auto()
    TIME = auto()
    BURNS = auto()
    LARGEST_BURN = auto()
    MOTORS = auto()
    ZONES = auto()


def relaxed_levels(level: Level) -> Iterator[tuple[Limit, Level]]:
    """Yields the level without each of its limits in turn, and then without them all."""
    is_set = {
        Limit.FUEL: level.craft.fuel < math.inf,
        Limit.TIME: level.time_limit < math.inf,
        Limit.BURNS: level.max_burns is not None,
        Limit.LARGEST_BURN: level.craft.largest_burn < math.inf,
        Limit.MOTORS: bool(level.craft.motors),
        Limit.ZONES: any(zone.rule for zone in level.zones),
    }
    limits = [limit for limit in Limit if is_set[limit]]
    for lifted in limits + [~Limit(0)] * (len(limits) > 1):
        yield lifted, _without(level, lifted)


def _without(level: Level, limits: Limit) -> Level:
    craft = level.craft
    if Limit.FUEL in limits:
        craft = replace(craft, fuel=math.inf)
    if Limit.LARGEST_BURN in limits:
        craft = replace(craft, largest_burn=math.inf, burn_interval=0.0)
    if Limit.MOTORS in limits:
        craft = replace(craft, motors=())
    return replace(
        level,
        craft=craft,
        time_limit=math.inf if Limit.TIME in limits else level.time_limit,
        max_burns=None if Limit.BURNS in limits else level.max_burns,
        zones=() if Limit.ZONES in limits else level.zones,
    )
