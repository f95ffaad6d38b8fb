"""Pictures of a spacecraft and of its exhaust, sharp at any size and lit like the planets.

Lengths are in pixels, and a heading is in whole degrees, clockwise from +x.
"""

import cmath
import math
from functools import lru_cache

import numpy as np
import pygame

from game.ui.draw.picture_cache import picture_cache
from game.ui.draw.theme import Colour, mix
from game.ui.flight.map.craft_models import MODELS, Model
from game.ui.flight.map.planets import SUNWARDS

_OUTLINE: Colour = (12, 16, 30)  # It sets the craft off from a planet, and from a pale theme.
_GHOST_ALPHA = 110
_PLUME = 240, 96
# From the coolest part of a plume to the hottest.
_HEATS = (0.0, 0.25, 0.55, 0.8, 1.0)
_LIQUID = ((255, 84, 40), (255, 132, 44), (255, 200, 110), (255, 250, 232), (214, 236, 255))
_SOLID = ((150, 146, 152), (226, 176, 140), (255, 190, 70), (255, 244, 180), (255, 255, 255))


@picture_cache(megabytes=5)
def craft_picture(model: str, length: int, heading: int, ghost: bool) -> pygame.Surface:
    """The model's middle is the picture's."""
    fine, side = 3 if length < 160 else 2, 2 * math.ceil(_reach(model) * length) + 6
    big = pygame.Surface((side * fine,) * 2, pygame.SRCALPHA)
    big.fill((*_OUTLINE, 0))
    turn, centre = cmath.rect(1, math.radians(heading)), (0.5 + 0.5j) * (side * fine - 1)
    for colour, outline, lean in _facets(model):
        corners = (centre + point * turn * (length * fine) for point in outline)
        sun = (lean * turn * SUNWARDS.conjugate()).real
        shade = min(max(0.1 - 0.36 * sun + 0.2 * abs(lean) ** 2, 0), 0.7) if lean else 0
        lit = mix(colour, _OUTLINE, round(shade, 2))
        pygame.draw.polygon(big, lit, [(each.real, each.imag) for each in corners])
    craft = pygame.transform.smoothscale(big, (side, side))
    if ghost:
        craft = pygame.transform.grayscale(craft)
        craft.fill((255, 255, 255, _GHOST_ALPHA), special_flags=pygame.BLEND_RGBA_MULT)
        return craft
    shadow, picture = craft.copy(), pygame.Surface(craft.size, pygame.SRCALPHA)
    shadow.fill((*_OUTLINE, 200), special_flags=pygame.BLEND_RGBA_MIN)
    picture.fblits([(shadow, step) for step in ((1, 0), (0, 1), (-1, 0), (0, -1))])
    picture.blit(craft)
    return picture


@lru_cache(maxsize=len(MODELS))
def _facets(model: str) -> Model:
    return MODELS[model]()


@lru_cache(maxsize=16)
def _reach(model: str) -> float:
    return max(abs(point) for facet in _facets(model) for point in facet.outline)


@picture_cache(megabytes=2)
def exhaust_picture(solid: bool, length: int, width: int, heading: int) -> pygame.Surface:
    """It streams backwards from a craft with that heading, and its middle is the picture's."""
    plume = pygame.transform.smoothscale(_plume(solid), (length, width))
    return pygame.transform.rotozoom(plume, 180 - heading, 1)


@lru_cache(maxsize=16)
def _plume(solid: bool) -> pygame.Surface:
    """A liquid engine's is slim, with a row of shock diamonds. A solid motor's spreads to smoke."""
    x, y = np.linspace(0, 1, _PLUME[0])[:, None], np.linspace(-1, 1, _PLUME[1])
    if solid:
        billows = np.sin(34 * x**0.7 + 5 * y) * np.cos(9 * y - 15 * x)
        spread = (0.15 + 0.5 * x**0.8) * (1 + 0.22 * x * billows)
        heat = np.exp(-((y / spread) ** 2)) * (1.35 * (1 - x) ** 1.7 + 0.1 * x * billows)
        cover = np.exp(-((y / spread) ** 4)) * (1 - x**3) * (1 - 0.45 * x + 0.15 * x * billows)
    else:
        spread = 0.02 + 0.66 * (x + 0.06) ** 0.45 * (1 - x) ** 0.8
        diamonds = np.exp(-((y / 0.12) ** 2)) * np.cos(24 * x) ** 4 * (1 - x) ** 2
        heat = np.exp(-((y / spread) ** 2)) * 1.05 * (1 - x) ** 1.1 + 0.35 * diamonds
        haze = 0.3 * (1 - y * y) ** 3 * np.sin(math.pi * x**0.6)
        cover = np.maximum((2.4 * heat).clip(0, 1), haze)
    plume = pygame.Surface(_PLUME, pygame.SRCALPHA)
    channels = zip(*(_SOLID if solid else _LIQUID), strict=True)
    pygame.surfarray.pixels3d(plume)[:] = np.dstack([np.interp(heat, _HEATS, c) for c in channels])
    pygame.surfarray.pixels_alpha(plume)[:] = 255 * cover.clip(0, 1)
    return plume
