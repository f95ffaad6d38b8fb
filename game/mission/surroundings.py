"""One body's part of a level, as a level with that body alone in it."""

from dataclasses import replace
from functools import lru_cache

from game.mission.bodies import Body
from game.mission.level import Level
from game.physics.orbit import Orbit
from game.physics.trajectory import Trajectory
from game.physics.two_body import TwoBodies

_PARKED_AT = 1.5  # In radii of the body.


@lru_cache(maxsize=16)
def surroundings(level: Level, body: Body, start: Trajectory | None = None) -> Level:
    """The goals, zones, targets and hazards that are about a body, with it as the primary.

    It is for sizing and drawing them, and not for flying. If the craft starts elsewhere and no
    `start` is given, a circle stands in for it.
    """
    if not level.secondaries:
        return level
    around = body if body.parent else None
    return replace(
        level,
        primary=body,
        craft=replace(level.craft, around=around),
        start=start or (level.start if body == level.home else _stand_in(level, body)),
        goals=tuple(each for each in level.goals if each.around == around),
        targets=tuple(each for each in level.targets if each.around == around),
        hazards=tuple(each for each in level.hazards if each.around == around),
        zones=tuple(each for each in level.zones if each.around == around),
        secondaries=(),
        solution=(),
        challenges=(),
    )


def _stand_in(level: Level, body: Body) -> Trajectory:
    """The orbit of the moon or planet that the craft starts by, or else a low circle."""
    for carrier in level.home.lineage:
        if carrier.parent == body and carrier.orbit:
            return carrier.orbit
    radius = min(_PARKED_AT * body.radius, (3 * body.radius + body.sphere) / 4)
    return Orbit.from_elements(TwoBodies(body.gm, level.craft.mass).gm, radius, 0.0)
