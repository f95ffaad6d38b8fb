"""A body that turns, as its map wrapped round a ball.

Which point of the map each pixel shows is worked out once. To turn the ball is then only to start
reading the map from another column.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np
import pygame
from numpy.typing import NDArray

from game.ui.draw.picture_cache import picture_cache
from game.ui.flight.map.planet_art import stored_picture, stored_sides, with_alpha

_LEAST_WIDTH = 64
_BAND = 64  # Rows.


class Spin(NamedTuple):
    """How a body with a day stands. It is seen from above its north pole, unless `side_on`."""

    angle: float = 3.7  # From +x to its prime meridian, anticlockwise as seen from the north.
    smear: float = 0.0  # The part of a turn that it is blurred over, as it is too fast to follow.
    side_on: bool = False  # North is up, and the meridian at −y faces the eye.

    def rounded(self, name: str, radius: int) -> "Spin":
        """To the nearest column of its map, so that a picture serves until the rim has moved."""
        step = math.tau / _map_width(name, radius)
        angle = round(self.angle % math.tau / step) * step
        return self._replace(angle=0.0 if self.smear >= 1 else angle)

    def place(self, latitude: float, longitude: float) -> tuple[complex, float]:
        """Where a place is on a ball of radius 1, and how far towards the eye. It takes degrees."""
        north = math.radians(latitude)
        flat = cmath.rect(math.cos(north), self.angle + math.radians(longitude))
        if self.side_on:
            return complex(flat.real, -math.sin(north)), -flat.imag
        return flat.conjugate(), math.sin(north)


def globe(name: str, radius: int, crop: pygame.Rect, spin: Spin) -> pygame.Surface:
    """A part of the square of which the body is the inscribed circle, unlit."""
    width = _map_width(name, radius)
    texels = _words(_meridians(name, width, spin.smear, spin.side_on))
    first = np.intp(round((0.5 - spin.angle / math.tau) * width) % width * texels.shape[1])
    places = _words(_places(radius, width, spin.side_on))
    places = places[crop.top : crop.bottom, crop.left : crop.right]
    picture = pygame.Surface(crop.size, pygame.SRCALPHA)
    pixels = _words(picture)
    for rows in _bands(crop.height):
        texels.take(np.add(places[rows], first, dtype=np.intp), out=pixels[rows], mode="wrap")
    return picture


def _map_width(name: str, radius: int) -> int:
    wanted: int = 2 ** round(math.log2(math.tau * radius))
    return min(max(wanted, _LEAST_WIDTH), stored_sides(name)[-1])


def _map_height(width: int, side_on: bool) -> int:
    """From above, nothing south of the equator is seen."""
    return width // 2 if side_on else width // 4 + 1


@picture_cache(megabytes=7)
def _meridians(name: str, width: int, smear: float, side_on: bool) -> pygame.Surface:
    """The map with each column as a row, so that reading past its end comes round to its start."""
    once, size = stored_picture(name, width), (width, width // 2)
    if smear:
        sectors = pygame.transform.smoothscale(with_alpha(once), (round(1 / smear), width // 2))
        once = pygame.transform.scale_by(sectors, (2, 1))  # One column cannot be scaled smoothly.
    once = once if once.size == size else pygame.transform.smoothscale(with_alpha(once), size)
    height = _map_height(width, side_on)
    meridians = pygame.Surface((height, width), pygame.SRCALPHA)
    for rows in _bands(height):
        band = with_alpha(once.subsurface(0, rows.start, width, rows.stop - rows.start))
        _words(meridians)[:, rows] = _words(band).T
    return meridians


@picture_cache(megabytes=3)
def _places(radius: int, width: int, side_on: bool) -> pygame.Surface:
    """A picture in which each pixel is the index of a texel in `_meridians`."""
    x = (np.arange(2 * radius, dtype=np.float32) + 0.5) / radius - 1
    table, columns = pygame.Surface((2 * radius,) * 2, pygame.SRCALPHA), width / math.tau
    places, height = _words(table), _map_height(width, side_on)
    # Only the top half is worked out, and the bottom half is its mirror image.
    for rows in _bands(radius):
        up = -x[rows, None]
        near = np.sqrt(np.maximum(1 - x * x - up * up, 0))
        north, east = (up, np.arctan2(-near, x)) if side_on else (near, np.arctan2(up, x))
        row = (np.arccos(north) * columns).astype(np.int32)
        column = (east * columns + width).astype(np.int32) & (width - 1)
        places[rows] = column * height + row
        row, column = (width // 2 - 1 - row, column) if side_on else (row, width - 1 - column)
        places[::-1][rows] = column * height + row
    return table


def _words(picture: pygame.Surface) -> NDArray[np.int32]:
    """Its own pixels, row by row."""
    return np.asarray(picture.get_buffer()).view(np.int32).reshape(picture.height, picture.width)


def _bands(height: int) -> list[slice]:
    """A few rows at a time, as numpy's working copies of a whole picture are several times it."""
    return [slice(top, min(top + _BAND, height)) for top in range(0, height, _BAND)]
