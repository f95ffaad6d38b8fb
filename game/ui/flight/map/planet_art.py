"""How each built-in body looks. `tools/faces.py` paints the faces, which is too slow to do here."""

from dataclasses import dataclass

import numpy as np
import pygame

from game.files.resources import ASSETS
from game.ui.draw.picture_cache import picture_cache
from game.ui.draw.theme import Colour

FACES = ASSETS / "faces"
STORED_SIDES = (96, 512)


@dataclass(frozen=True)
class BodyAppearance:
    ground: Colour
    halo: Colour | None = None
    shines: bool = False
    lumpy: bool = False  # Too small for its gravity to make it round.


LOOKS = {
    "Sun": BodyAppearance((255, 196, 84), (255, 176, 64), shines=True),
    "Mercury": BodyAppearance((140, 130, 120)),
    "Venus": BodyAppearance((200, 160, 100), (250, 220, 160)),
    "Earth": BodyAppearance((58, 112, 84), (96, 164, 255)),
    "Moon": BodyAppearance((140, 142, 148)),
    "Mars": BodyAppearance((176, 96, 58), (236, 150, 104)),
    "Jupiter": BodyAppearance((204, 170, 132), (226, 200, 160)),
    "Io": BodyAppearance((214, 192, 96)),
    "Europa": BodyAppearance((208, 196, 176)),
    "Ganymede": BodyAppearance((146, 134, 120)),
    "Callisto": BodyAppearance((96, 86, 76)),
    "Saturn": BodyAppearance((214, 192, 138), (230, 210, 160)),
    "Titan": BodyAppearance((204, 148, 62), (232, 176, 92)),
    "Uranus": BodyAppearance((160, 214, 224), (160, 220, 232)),
    "Neptune": BodyAppearance((90, 140, 218), (110, 160, 240)),
    "Pluto": BodyAppearance((184, 152, 126)),
    "Charon": BodyAppearance((136, 130, 126)),
    "asteroid": BodyAppearance((138, 128, 116), lumpy=True),
}


def face_file(name: str, side: int) -> str:
    return f"{name.lower()}-{side}.jpg"


@picture_cache(megabytes=3)
def face(name: str, side: int) -> pygame.Surface:
    """A body's picture: a square, of which the body is the inscribed circle."""
    stored = next((each for each in STORED_SIDES if each >= side), STORED_SIDES[-1])
    image = pygame.Surface((stored, stored), pygame.SRCALPHA)
    image.blit(pygame.image.load(FACES / face_file(name, stored)))
    if side != stored:
        image = pygame.transform.smoothscale(image, (side, side))
    if LOOKS[name].lumpy:
        across = ((np.arange(side) + 0.5) / side * 2 - 1).astype(np.float32)
        angle, radius = np.arctan2(across, across[:, None]), np.hypot(across, across[:, None])
        lumps = 0.035 * np.cos(4 * angle + 1) + 0.02 * np.sin(3 * angle) + 0.01 * np.sin(9 * angle)
        inside = (0.94 + lumps - np.minimum(radius, 1)) * min(side / 2, 60)
        pygame.surfarray.pixels_alpha(image)[:] = 255 * inside.clip(0, 1)
    return image
