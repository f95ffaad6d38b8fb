"""The sky behind every screen."""

import random
from functools import lru_cache

import pygame

from game.ui.draw.pen import Pen
from game.ui.draw.theme import Theme


def draw_stars(pen: Pen) -> None:
    pen.canvas.blit(_stars(pen.canvas.size, pen.scale, pen.theme), 0, 0)


@lru_cache(maxsize=1)
def _stars(size: tuple[int, int], scale: float, theme: Theme) -> pygame.Surface:
    pen, chance = Pen(pygame.Surface(size), theme, scale), random.Random(1609)
    pen.surface.fill(theme.space)
    for _ in range(round(pen.size.real * pen.size.imag / 6500)):
        x, y, brightness = (
            chance.random() * size[0],
            chance.random() * size[1],
            chance.random() ** 3,
        )
        colour = theme.wash(theme.star, 0.16 + 0.5 * brightness)
        pen.surface.fill(colour, (x, y, *[max(round(scale * (1 + brightness)), 1)] * 2))
    return pen.surface
