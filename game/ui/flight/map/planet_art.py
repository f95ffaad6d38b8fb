"""How each built-in body looks. `tools/faces.py` paints the faces, which is too slow to do here."""

from typing import NamedTuple

import numpy as np
import pygame

from game.files.resources import ASSETS
from game.ui.draw.picture_cache import picture_cache
from game.ui.draw.theme import Colour

FACES = ASSETS / "faces"
RING_REACH = 2.28  # In radii of the planet.
RING_TILT = 0.36  # How much narrower than long a planet's rings look.

_FACE_SIDES, _MAP_WIDTHS = (96, 512), (256, 1024, 2048)


class BodyAppearance(NamedTuple):
    ground: Colour
    halo: Colour | None = None
    shines: bool = False
    # The outline of one too small for its gravity to make it round: waves, each with its height,
    # its number to a turn and its phase.
    lumps: tuple[tuple[float, int, float], ...] = ()
    ringed: bool = False
    # Its sidereal day, in seconds. One that has a day is stored as a map, so that it can turn.
    day: float | None = None

    @property
    def reach(self) -> float:
        """How many of its radii it takes up, with any rings."""
        return RING_REACH if self.ringed else 1.0


LOOKS = {
    "Sun": BodyAppearance((255, 196, 84), (255, 176, 64), shines=True),
    "Mercury": BodyAppearance((140, 130, 120)),
    "Venus": BodyAppearance((200, 160, 100), (250, 220, 160)),
    "Earth": BodyAppearance((58, 112, 84), (84, 160, 255), day=86164.0905),
    "Moon": BodyAppearance((140, 142, 148)),
    "Mars": BodyAppearance((176, 96, 58), (236, 150, 104)),
    "Jupiter": BodyAppearance((204, 170, 132), (226, 200, 160)),
    "Io": BodyAppearance((214, 192, 96)),
    "Europa": BodyAppearance((208, 196, 176)),
    "Ganymede": BodyAppearance((146, 134, 120)),
    "Callisto": BodyAppearance((96, 86, 76)),
    "Saturn": BodyAppearance((214, 192, 138), (230, 210, 160), ringed=True),
    "Titan": BodyAppearance((204, 148, 62), (232, 176, 92)),
    "Uranus": BodyAppearance((160, 214, 224), (160, 220, 232)),
    "Neptune": BodyAppearance((90, 140, 218), (110, 160, 240)),
    "Pluto": BodyAppearance((184, 152, 126)),
    "Charon": BodyAppearance((136, 130, 126)),
    "asteroid": BodyAppearance(
        (138, 128, 116), lumps=((0.035, 4, 1), (0.02, 3, -1.57), (0.01, 9, -1.57))
    ),
    "moonlet": BodyAppearance((150, 152, 158), lumps=((0.11, 2, 0.5), (0.008, 7, 0))),
}


def face_file(name: str, side: int) -> str:
    return f"{name.lower()}-{side}.jpg"


def stored_sides(name: str) -> tuple[int, ...]:
    return _MAP_WIDTHS if LOOKS[name].day else _FACE_SIDES


def stored_picture(name: str, least: int) -> pygame.Surface:
    """The smallest that is at least so wide, or else the largest."""
    sides = stored_sides(name)
    side = next((each for each in sides if each >= least), sides[-1])
    return pygame.image.load(FACES / face_file(name, side))


def with_alpha(stored: pygame.Surface) -> pygame.Surface:
    image = pygame.Surface(stored.size, pygame.SRCALPHA)
    image.blit(stored)
    return image


@picture_cache(megabytes=3)
def face(name: str, side: int) -> pygame.Surface:
    """A body's picture, unlit: a square, of which the body is the inscribed circle."""
    image = with_alpha(stored_picture(name, side))
    if side != image.width:
        image = pygame.transform.smoothscale(image, (side, side))
    if waves := LOOKS[name].lumps:
        across = ((np.arange(side) + 0.5) / side * 2 - 1).astype(np.float32)
        angle, radius = np.arctan2(across, across[:, None]), np.hypot(across, across[:, None])
        lumps = sum(high * (np.cos(count * angle + phase) - 1) for high, count, phase in waves)
        inside = (1 + lumps - np.minimum(radius, 1)) * min(side / 2, 60)
        pygame.surfarray.pixels_alpha(image)[:] = 255 * inside.clip(0, 1)
    return image
