"""Small shapes with soft edges, drawn large and shrunk."""

import math
from collections.abc import Sequence

import numpy as np
import pygame

from game.ui.draw.picture_cache import picture_cache
from game.ui.draw.theme import Colour

_OVERSAMPLE = 4
LIGHT_DOT_STEP = 0.8  # In radii. A row of dots so far apart is even to two shades in 255.


@picture_cache(megabytes=6)
def rounded_box(
    size: tuple[int, int], radius: int, fill: Colour | None, edge: Colour | None, edge_width: int
) -> pygame.Surface:
    """A box with smooth corners, which are the four quarters of one oversampled disc."""
    radius = max(min(radius, size[0] // 2, size[1] // 2), 1)
    big = pygame.Surface((2 * radius * _OVERSAMPLE,) * 2, pygame.SRCALPHA)
    outer = edge or fill or (0, 0, 0)
    inner = fill or (*outer, 0)
    big.fill((*outer, 0))
    pygame.draw.ellipse(big, outer, big.get_rect())
    inset = -2 * edge_width if edge else 0
    pygame.draw.ellipse(big, inner, big.get_rect().inflate((inset * _OVERSAMPLE,) * 2))
    disc = pygame.transform.smoothscale(big, (2 * radius,) * 2)

    box = pygame.Surface(size, pygame.SRCALPHA)
    box.fill(outer)
    box.fill(inner, box.get_rect().inflate(inset, inset))
    for column in (0, 1):
        for row in (0, 1):
            corner = (column * (size[0] - radius), row * (size[1] - radius), radius, radius)
            box.fill((0, 0, 0, 0), corner)
            quarter = (column * radius, row * radius, radius, radius)
            box.blit(disc, corner, quarter, pygame.BLEND_RGBA_ADD)
    return box


@picture_cache(megabytes=2)
def box_waist(width: int, fill: Colour, edge: Colour | None, edge_width: int) -> pygame.Surface:
    """A slice of a tall box. Copying it is several times quicker than filling."""
    strip = pygame.Surface((width, 64))
    strip.fill(edge or fill)
    strip.fill(fill, strip.get_rect().inflate(-2 * edge_width, 0))
    return strip


@picture_cache(megabytes=4)
def veil(size: tuple[int, int], colour: Colour, strength: float, radius: int) -> pygame.Surface:
    image = pygame.Surface(size, pygame.SRCALPHA)
    pygame.draw.rect(image, (*colour, round(255 * strength)), image.get_rect(), 0, radius)
    return image


@picture_cache(megabytes=2)
def thickened(image: pygame.Surface, rim: int) -> pygame.Surface:
    """A picture of one colour, spread by `rim` pixels on every side."""
    whole = pygame.Surface((image.width + 2 * rim, image.height + 2 * rim), pygame.SRCALPHA)
    for turn in range(8):
        across, down = (
            round(rim * (1 + part(turn * math.pi / 4))) for part in (math.cos, math.sin)
        )
        whole.blit(image, (across, down))
    whole.blit(image, (rim, rim))
    return whole


def smooth_polygon(points: Sequence[complex], colour: Colour) -> tuple[pygame.Surface, complex]:
    """The shape, and the pixel at which its top left corner belongs."""
    xs, ys = [p.real for p in points], [p.imag for p in points]
    left, top = math.floor(min(xs)), math.floor(min(ys))
    local = [
        (round((x - left) * _OVERSAMPLE), round((y - top) * _OVERSAMPLE))
        for x, y in zip(xs, ys, strict=True)
    ]
    return _polygon(tuple(local), colour), complex(left, top)


@picture_cache(megabytes=1)
def _polygon(points: tuple[tuple[int, int], ...], colour: Colour) -> pygame.Surface:
    width, height = (max(each) // _OVERSAMPLE + 1 for each in zip(*points, strict=True))
    big = pygame.Surface((width * _OVERSAMPLE, height * _OVERSAMPLE), pygame.SRCALPHA)
    big.fill((*colour, 0))
    pygame.draw.polygon(big, colour, points)
    return pygame.transform.smoothscale(big, (width, height))


@picture_cache(megabytes=4)
def glow(radius: int, colour: Colour, core: float, strength: float) -> pygame.Surface:
    """A soft disc that is even out to `core` of its radius, and fades from there."""
    side = min(2 * radius, 192)
    across = (np.arange(side) + 0.5) / side * 2 - 1
    fade = ((1 - np.hypot(across[:, None], across)) / (1 - core)).clip(0, 1)
    small = pygame.Surface((side, side), pygame.SRCALPHA)
    small.fill(colour)
    pygame.surfarray.pixels_alpha(small)[:] = 255 * strength * fade**2.5
    return pygame.transform.smoothscale(small, (2 * radius,) * 2)


@picture_cache(megabytes=1)
def light_dot(radius: int, colour: Colour) -> pygame.Surface:
    """A faint, soft dot on black, to be added to what lies under it."""
    across = (np.arange(2 * radius) + 0.5) / radius - 1
    fade = (1 - across[:, None] ** 2 - across**2).clip(0) ** 3
    dot = pygame.Surface((2 * radius,) * 2, 0, 32)
    pygame.surfarray.pixels3d(dot)[:] = 0.18 * LIGHT_DOT_STEP * fade[..., None] * colour + 0.5
    return dot
