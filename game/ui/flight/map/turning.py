"""How a level's bodies stand at a time: how far the Earth has turned, and where the Sun is."""

import math
from functools import lru_cache

from game.mission.bodies import Body
from game.mission.level import Level
from game.ui.flight.map.globe import Spin
from game.ui.flight.map.goals.kinds import mark_for
from game.ui.flight.map.planet_art import LOOKS
from game.ui.flight.map.planets import AT_REST, SUNWARDS, nearest_sun

_PACIFIC = math.radians(-165)
_SIDE_ON_AT_START = math.radians(-130)  # Europe, Africa and Asia face the eye.
# Past so many turns a second, it is blurred over so much of a turn, or else it would strobe.
_SMEARS = ((2.0, 1.0), (0.7, 1 / 24))
_AREA_A_SECOND, _LONGEST_WAIT = 2e6, 0.15  # In squared pixels of radius, and in seconds.


def turns(level: Level, body: Body) -> bool:
    """A landing zone is fixed in space, so a body that has one is held still under it."""
    is_itself = body.name == body.look
    return bool(LOOKS[body.look].day) and is_itself and _zone_angle(level, body) is None


def spin_of(
    level: Level, body: Body, time: float = 0.0, rate: float = 0.0, radius: float = 0.0
) -> Spin:
    """`rate` is how many seconds of flight pass in one of the player's.

    A large picture is slow to make, so the larger its `radius` in pixels, the less often it moves.
    """
    side_on, day = level.assist.side_on, LOOKS[body.look].day
    start = _SIDE_ON_AT_START if side_on else AT_REST.angle
    if not (day and turns(level, body)):
        zone = _zone_angle(level, body)
        return Spin(start if zone is None else zone - _PACIFIC, side_on=side_on)
    smear = next((part for least, part in _SMEARS if rate / day > least), 0.0)
    if wait := rate * min(radius**2 / _AREA_A_SECOND, _LONGEST_WAIT):
        time -= time % 2.0 ** math.floor(math.log2(wait))
    return Spin(start + math.tau * time / day, smear, side_on)


def way_to_sun(body: Body, time: float) -> complex:
    """On the screen. It is the true way in a level that is set round the Sun."""
    if body.parent and LOOKS[body.lineage[-1].look].shines:
        return nearest_sun(-body.state_at(time).position.conjugate())
    return SUNWARDS


@lru_cache(maxsize=8)
def _zone_angle(level: Level, body: Body) -> float | None:
    marks = (mark_for(goal, level) for goal in level.goals)
    angles = (mark.ground_angle for mark in marks if mark.centre == body)
    return next((each for each in angles if each is not None), None)
