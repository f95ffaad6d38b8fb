"""Day and night on a body: its shadow, the glow of its air, and the lights of the Earth's cities.

`sun` is the way to the Sun on the screen, of length 1. None of this turns with the ground.
"""

import math

import numpy as np
import pygame
from numpy.typing import NDArray

from game.ui.draw import sprites
from game.ui.draw.picture_cache import picture_cache
from game.ui.flight.map.globe import Spin
from game.ui.flight.map.planet_art import LOOKS

_SIDE = 160  # Light changes slowly across a face, so it is worked out small and enlarged.
# How far the Sun is towards the eye. For the Earth it is the northern midsummer.
_MIDSUMMER, _PORTRAIT = math.sin(math.radians(23.4)), 0.78
_NIGHT = np.array([0.17, 0.21, 0.33], np.float32)
_SMALLEST_WITH_CITIES = 40  # Pixels of radius.
# The latitude and longitude of some of the largest cities.
CITIES = (
    (51.5, 0), (49, 2), (40, -4), (41, 2), (45, 9), (42, 12), (52.5, 13), (51, 7), (52, 21),
    (53.5, -2), (48, 16), (59, 18), (60, 30), (56, 38), (50, 31), (41, 29), (38, 24), (30, 31),
    (34, -8), (37, 3), (6.5, 3), (33, 44), (36, 51), (25, 47), (25, 55), (41, 69), (57, 61),
    (55, 83), (25, 67), (31.5, 74), (29, 77), (19, 73), (13, 78), (23, 88), (24, 90), (14, 100.5),
    (21, 106), (23, 113), (31, 104), (31, 114), (31, 121), (34, 109), (40, 116), (42, 123),
    (46, 127), (37.5, 127), (35, 135.5), (36, 140), (25, 121.5), (15, 121), (49, -123),
    (47.6, -122), (38, -122), (34, -118), (33, -112), (40, -105), (51, -114), (33, -97), (30, -95),
    (45, -93), (42, -88), (39, -90), (42, -83), (44, -79), (45.5, -74), (42, -71), (41, -74),
    (39, -77), (34, -84), (26, -80), (19, -99), (5, -74), (-12, -77), (-24, -47), (-35, -58),
    (-4, 15), (-26, 28), (-6, 107), (-34, 151),
)  # fmt: skip


def light(picture: pygame.Surface, name: str, radius: int, crop: pygame.Rect, sun: complex) -> None:
    """Lights a picture of a part of a body's square."""
    picture.blit(_shade(name, radius, sun), (0, 0), crop, pygame.BLEND_RGB_MULT)
    if LOOKS[name].halo:
        picture.blit(_air(name, radius, sun), (0, 0), crop, pygame.BLEND_RGB_ADD)


def light_cities(
    picture: pygame.Surface, radius: int, crop: pygame.Rect, spin: Spin, sun: complex
) -> None:
    if radius < _SMALLEST_WITH_CITIES or spin.smear:
        return
    size = 1 + (radius + 30) // 120
    corner = radius * (1 + 1j) - complex(*crop.topleft) - size * (1 + 1j)
    for city in CITIES:
        at, near = spin.place(*city)
        day = (at * sun.conjugate()).real * math.sqrt(1 - _MIDSUMMER**2) + near * _MIDSUMMER
        if near > 0.15 and day < 0:
            lamp = sprites.glow(size, (255, 214, 130), 0.3, round(min(0.3 - 5 * day, 1), 1))
            at = corner + at * radius
            picture.blit(lamp, (round(at.real), round(at.imag)))


def _height_of_sun(name: str, sun: complex) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
    """Its sine at each point of a face, and how nearly the ground there faces the eye."""
    y = (np.arange(_SIDE, dtype=np.float32) + 0.5) / _SIDE * 2 - 1
    x, front = y[:, None], _MIDSUMMER if LOOKS[name].day else _PORTRAIT
    near = np.sqrt(np.maximum(1 - x * x - y * y, 0))
    return (x * sun.real + y * sun.imag) * math.sqrt(1 - front**2) + near * front, near


@picture_cache(megabytes=5, least=1)
def _shade(name: str, radius: int, sun: complex) -> pygame.Surface:
    height, _near = _height_of_sun(name, sun)
    dawn, at_dawn = ((height + 0.1) / 0.32).clip(0, 1), 0.56 if LOOKS[name].day else 0.2
    day = dawn * dawn * (3 - 2 * dawn) * (at_dawn + (1 - at_dawn) * (height / 0.8).clip(0, 1))
    return _enlarged(255 * (_NIGHT + (1 - _NIGHT) * day[..., None]), radius)


@picture_cache(megabytes=5, least=1)
def _air(name: str, radius: int, sun: complex) -> pygame.Surface:
    height, near = _height_of_sun(name, sun)
    depth = (1 - near) ** 2.6 * (height + 0.45).clip(0.1, 1) * (0.8 if LOOKS[name].day else 0.2)
    return _enlarged(depth[..., None] * np.array(LOOKS[name].halo, np.float32), radius)


def _enlarged(colours: NDArray[np.floating], radius: int) -> pygame.Surface:
    small = pygame.Surface((_SIDE, _SIDE), pygame.SRCALPHA)
    pygame.surfarray.pixels3d(small)[:] = colours.clip(0, 255)
    return pygame.transform.smoothscale(small, (2 * radius,) * 2)
