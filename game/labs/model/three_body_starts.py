"""The starts that the three bodies lab offers, in the system of the Earth and the Moon."""

import math
from typing import NamedTuple

from game.files.levels.built_in_bodies import built_in_bodies
from game.text.translation import N_

EARTH, MOON = (built_in_bodies()[name] for name in ("Earth", "Moon"))
TOTAL_GM = EARTH.gm + MOON.gm
TRUE_SHARE = MOON.gm / TOTAL_GM
SHARES = (0.002, 0.06)
PARKING_RADIUS = EARTH.radius + 185e3

# The units of the turning frame, in SI.
LENGTH = 384_400e3
SPEED = math.sqrt(TOTAL_GM / LENGTH)
TIME = LENGTH / SPEED
DAY = 86_400.0


class ThreeBodyStart(NamedTuple):
    """From a low circle round the Earth, or else from rest beside a Lagrange point."""

    name: str  # Untranslated.
    days: float
    burn: float  # Along the circle. From rest, it is the way that the Moon lies from the Earth.
    burns: tuple[float, float]
    lead: float = 0.0  # How far the Moon is ahead of a craft on the circle, in degrees.
    point: int | None = None
    offset: complex = 0j  # From that point, in metres.
    share: float = TRUE_SHARE  # The Moon's part of the total mass, which stays the same.


L1, L4 = 0, 3  # Their places among the Lagrange points.
LEADS = (122.0, 142.0)
_DEPARTURES = (3100.0, 3200.0)
STARTS = (
    ThreeBodyStart(N_("Free return"), 7, 3150, _DEPARTURES, lead=129.05),
    ThreeBodyStart(N_("Slingshot"), 7, 3150, _DEPARTURES, lead=133.0),
    ThreeBodyStart(N_("Near L4"), 330, 0, (-25, 25), point=L4, offset=400e3 + 700e3j),
    ThreeBodyStart(N_("Near L1"), 55, 100, (-200, 200), point=L1, offset=-4e6),
)
