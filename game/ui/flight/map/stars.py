"""The sky behind every screen. Each chapter has its own."""

import cmath
import math
import random
import zlib
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
import pygame
from numpy.typing import NDArray
from pygame import Surface

from game.files.levels.campaign import Mission
from game.ui.draw import sprites
from game.ui.draw.pen import Pen
from game.ui.draw.theme import Colour, Theme, mix

_GRID = 240, 135  # The clouds are soft, so they are worked out at this size and enlarged.
_GRAIN_TILE = 128
_STAR_TINTS = ((255, 255, 255), (170, 200, 255), (190, 214, 255), (255, 222, 180))
_AREA_OF_A_STAR = 1900  # Square design units.


class Sky(NamedTuple):
    """A band of glowing gas and faint stars, with a second colour along its edges."""

    gas: Colour  # What is added to the dark where it is brightest.
    fringe: Colour
    slope: float  # Radians, clockwise.
    seed: int = 0


_CHAPTER_SKIES = (
    Sky((12, 30, 66), (34, 14, 48), -0.45, 1),
    Sky((4, 40, 52), (12, 20, 60), 0.5, 2),
    Sky((62, 20, 26), (30, 10, 52), -0.8, 3),
    Sky((28, 22, 70), (4, 32, 48), 0.25, 4),
    Sky((54, 14, 34), (18, 16, 52), 0.85, 5),
    Sky((8, 44, 36), (42, 14, 56), -0.3, 6),
    Sky((22, 38, 68), (16, 18, 60), -0.65, 7),
    Sky((16, 26, 74), (54, 22, 34), 0.4, 8),
)
HOME_SKY = _CHAPTER_SKIES[0]


def sky_of(mission: Mission) -> Sky:
    """Its chapter's. Any other mission borrows a chapter's colours, for clouds of its own."""
    if mission.chapter is not None:
        return _CHAPTER_SKIES[(mission.chapter - 1) % len(_CHAPTER_SKIES)]
    seed = zlib.crc32(mission.id.encode(errors="replace"))
    return _CHAPTER_SKIES[seed % len(_CHAPTER_SKIES)]._replace(slope=seed % 17 / 9 - 0.9, seed=seed)


def draw_stars(pen: Pen, sky: Sky = HOME_SKY) -> None:
    size = pen.canvas.size
    pen.canvas.put((0, 0, *size), _paint, size, pen.scale, pen.theme, sky)


def _paint(surface: Surface, size: tuple[int, int], scale: float, theme: Theme, sky: Sky) -> None:
    surface.blit(_picture(size, scale, theme, sky))


@lru_cache(maxsize=1)
def _picture(size: tuple[int, int], scale: float, theme: Theme, sky: Sky) -> Surface:
    # The last sky goes first, so that two are never in memory at once. A `picture_cache` would also
    # drop this one as idle, while it lies under a flattened layer.
    _picture.cache_clear()
    chance = random.Random(sky.seed)
    if theme.glow:
        picture = pygame.transform.smoothscale(_clouds(theme, sky), size)
        _add_grain(picture, chance)
    else:
        picture = Surface(size, 0, 32)
        picture.fill(theme.space)
    count = round(size[0] * size[1] / scale**2 / _AREA_OF_A_STAR * (1 if theme.glow else 0.3))
    picture.fblits(_stars(count, complex(*size), scale, theme, sky, chance))
    return picture


def _stars(
    count: int, size: complex, scale: float, theme: Theme, sky: Sky, chance: random.Random
) -> Iterator[tuple[Surface, tuple[float, float]]]:
    """Each with its corner. They are worked out together, as the first frame waits for them."""
    dice = np.frombuffer(chance.randbytes(14 * count), "<u2").reshape(7, count) / 2**16
    places, brightness = dice[0] * size.real + 1j * dice[1] * size.imag, dice[2] ** 5
    if theme.glow:  # Half of them are faint, and crowd along the band.
        along = 1.2 * (dice[0] - 0.5) + 0.14j * (dice[1] + dice[3] + dice[4] - 1.5)
        places[1::2] = (size / 2 + along * size.real * cmath.rect(1, sky.slope))[1::2]
        brightness[1::2] /= 4
    radii = np.maximum((scale * (1.4 + 1.5 * brightness)).round(), 1).astype(int)
    strengths = (0.2 + 0.2 * dice[5] + 0.5 * brightness).round(1)
    tints = [mix(theme.star, each, 0.7 * theme.glow) for each in _STAR_TINTS]
    looks = radii.tolist(), (dice[6] * len(tints)).astype(int).tolist(), strengths.tolist()
    halo, glow = math.ceil(11 * scale), cache(sprites.glow)
    for at, bright, radius, tint, strength in zip(
        places.tolist(), brightness.tolist(), *looks, strict=True
    ):
        if bright > 0.88 and theme.glow:
            yield glow(halo, tints[tint], 0, 0.3), (at.real - halo, at.imag - halo)
        yield glow(radius, tints[tint], 0.5, strength), (at.real - radius, at.imag - radius)


def _clouds(theme: Theme, sky: Sky) -> Surface:
    chance = random.Random(sky.seed)
    x = np.linspace(-1, 1, _GRID[0], dtype=np.float32)[:, None]
    y = np.linspace(-0.56, 0.56, _GRID[1], dtype=np.float32)
    wisps, tints, dust = _noise(chance), _noise(chance), _noise(chance)
    aside = y * math.cos(sky.slope) - x * math.sin(sky.slope) + 0.1 * tints
    # The flight is in the middle, so the sky is quietest there.
    calm = 1 - 0.55 * np.exp(-(x * x + y * y) / 0.16)
    lanes = 1 - 0.6 * np.exp(-(((aside + 0.13 * dust) / 0.05) ** 2))
    gas = np.exp(-((aside / 0.25) ** 2) + 0.9 * wisps) * lanes * calm
    fringe = np.exp(-(((np.abs(aside) - 0.25) / 0.26) ** 2)) * (0.35 + dust).clip(0) ** 1.5 * calm
    gas, fringe = (0.7 * np.tanh(each) for each in (gas, fringe))
    clouds = Surface(_GRID, 0, 32)
    pixels = pygame.surfarray.pixels3d(clouds)
    for part in range(3):
        pixels[..., part] = theme.space[part] / 2 + gas * sky.gas[part] + fringe * sky.fringe[part]
    return clouds


def _noise(chance: random.Random) -> NDArray[np.float32]:
    """Billows of every size, mostly between −1 and 1."""
    total = np.zeros(_GRID, np.float32)
    for octave in range(5):
        size = 5 * 2**octave, 3 * 2**octave
        coarse = pygame.image.frombytes(chance.randbytes(4 * size[0] * size[1]), size, "RGBA")
        layer = pygame.surfarray.pixels_red(pygame.transform.smoothscale(coarse, _GRID))
        total += (layer / np.float32(127.5) - 1) * 0.62**octave
    return total * 0.8


def _add_grain(picture: Surface, chance: random.Random) -> None:
    """Hides the steps between one dark colour and the next."""
    tile = Surface((_GRAIN_TILE,) * 2, 0, 32)
    grain = np.frombuffer(chance.randbytes(_GRAIN_TILE**2), np.uint8) % 3
    pygame.surfarray.pixels3d(tile)[:] = grain.reshape(_GRAIN_TILE, _GRAIN_TILE, 1)
    across, down = (range(0, length, _GRAIN_TILE) for length in picture.size)
    picture.fblits([(tile, (x, y)) for x in across for y in down], pygame.BLEND_RGB_ADD)
