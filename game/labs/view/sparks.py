"""Thousands of sparks with tails, written straight into the window's pixels."""

from functools import lru_cache

import numpy as np
import pygame
from numpy.typing import NDArray

from game.physics.propagation import Floats, Vectors
from game.ui.draw.pen import Pen
from game.ui.draw.theme import Colour, Theme, mix

_HUES, _SHADES = 48, 8
_TAIL_POINTS = 12_000  # Shared among the sparks.
_LONGEST_TAIL = 60  # Points.
_DISCS_UP_TO = 200
_BOLD_UP_TO = 3000  # More sparks are bright enough by their number.


def draw_sparks(
    pen: Pen, heads: Vectors, tails: Vectors, numbers: NDArray[np.intp], count: int
) -> None:
    """`tails` lead back from the heads. `numbers` say which of all `count` sparks these are."""
    hues, palette = numbers * _HUES // count, _palette(pen.theme)
    lags = _lags(count)[:, numbers]
    shades = 1 + (lags * (_SHADES - 1)).astype(np.intp)
    size = 1.6 if count <= _BOLD_UP_TO else 1.4
    _write(pen, (heads + lags * tails).ravel(), (hues * _SHADES + shades).ravel(), size)
    if count > _DISCS_UP_TO:
        _write(pen, heads, hues * _SHADES, 2.6)
        return
    for at, hue in zip(heads.tolist(), hues.tolist(), strict=True):
        pen.disc(at, 4, palette[hue * _SHADES])


def _write(pen: Pen, points: Vectors, colours: NDArray[np.intp], size: float) -> None:
    side = max(round(size * pen.scale), 1)
    corners = points * pen.scale - (side - 1) * (0.5 + 0.5j)
    packed = corners.astype(np.complex64).tobytes(), colours.astype(np.int16).tobytes()
    pen.canvas.put((0, 0, *pen.canvas.size), _paint, *packed, side, pen.theme)


def _paint(surface: pygame.Surface, places: bytes, shades: bytes, side: int, theme: Theme) -> None:
    """Paints the sparks. The arrays come as bytes, which a canvas can compare between frames."""
    corners, colours = np.frombuffer(places, np.complex64), np.frombuffer(shades, np.int16)
    clip = surface.get_clip()
    x, y = corners.real, corners.imag
    seen = (x >= clip.left) & (x < clip.right - side) & (y >= clip.top) & (y < clip.bottom - side)
    columns, rows = x[seen].astype(np.intp), y[seen].astype(np.intp)
    if surface.get_bytesize() != 4:  # So rare a display that the slow way will do.
        for column, row, colour in zip(columns, rows, colours[seen], strict=True):
            surface.fill(_palette(theme)[colour], (column, row, side, side))
        return
    pixels, stride = np.asarray(surface.get_buffer()).view(np.uint32), surface.get_pitch() // 4
    firsts = rows * stride + columns
    inks = _inks(theme, surface.get_masks())[colours[seen]]
    for across in range(side):
        for down in range(side):
            pixels[down * stride + across :][firsts] = inks


@lru_cache(maxsize=2)
def _inks(theme: Theme, masks: tuple[int, int, int, int]) -> NDArray[np.uint32]:
    """The palette as pixels of a surface with these masks."""
    sample = pygame.Surface((1, 1), 0, 32, masks)
    return np.array([sample.map_rgb(colour) for colour in _palette(theme)]).astype(np.uint32)


@lru_cache(maxsize=2)
def _lags(count: int) -> Floats:
    """How far down its tail each point lies. Scattered, or a dense ring would show stripes."""
    points = min(max(_TAIL_POINTS // count, 1), _LONGEST_TAIL)
    scatter = np.random.default_rng(0).random((points, count))
    lags: Floats = ((np.arange(points)[::-1, None] + scatter) / points) ** 1.5
    return lags


@lru_cache(maxsize=2)
def _palette(theme: Theme) -> tuple[Colour, ...]:
    """For each hue, its head and then its fading tail. Hues are only for show."""
    stops = (theme.plan, theme.flame, theme.gravity, theme.orbit, theme.goal, theme.plan)
    palette = []
    for hue in range(_HUES):
        stop, part = divmod(hue * (len(stops) - 1), _HUES)
        colour = mix(stops[stop], stops[stop + 1], part / _HUES)
        palette.append(mix(colour, theme.text, 0.25))
        palette += [theme.wash(colour, 1.1 - shade / _SHADES) for shade in range(1, _SHADES)]
    return tuple(palette)
