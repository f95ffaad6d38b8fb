"""Areas of the map that are tinted, with the primary left clear."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pygame
from pygame import FRect

from game.physics.propagation import Vectors
from game.ui.draw.curves import circle
from game.ui.draw.pen import Pen
from game.ui.draw.theme import Colour


@dataclass(frozen=True, eq=False)
class Fill:
    outline: Vectors
    colour: Colour
    strength: float


def draw_fills(pen: Pen, fills: Sequence[Fill], primary: complex, radius: float) -> None:
    fills = [fill for fill in fills if fill.outline.size > 2]
    if not fills:
        return
    points = np.concatenate([fill.outline for fill in fills])
    bounds = FRect(points.real.min(), points.imag.min(), np.ptp(points.real), np.ptp(points.imag))
    place = pen.pixels(bounds).inflate(2, 2).clip((0, 0, *pen.canvas.size))
    layer, corner = pygame.Surface(place.size, pygame.SRCALPHA), complex(*place.topleft)
    limb = circle(primary, radius, pen.size)
    for fill in (*fills, Fill(limb.outline, pen.theme.space, 0)):
        pixels = fill.outline * pen.scale - corner
        outline = list(zip(pixels.real.tolist(), pixels.imag.tolist(), strict=True))
        pygame.draw.polygon(layer, (*fill.colour, round(255 * fill.strength)), outline)
    pen.canvas.blit(layer, place.x, place.y)
