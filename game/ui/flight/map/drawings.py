"""The craft and the things that it meets, as drawings of any size.

A heading is a direction on the screen, of length 1.
"""

import cmath
import math
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np
import pygame

from game.ui.draw.pen import Pen, around
from game.ui.draw.theme import Colour, Theme
from game.ui.flight.map.craft_art import craft_picture, exhaust_picture
from game.ui.flight.map.craft_models import WRECKAGE
from game.ui.flight.map.planet_art import LOOKS
from game.ui.flight.map.planets import draw_body

if TYPE_CHECKING:  # The title screen uses this module, and loads no mission rules.
    from game.mission.bodies import Satellite

CRAFT_LENGTH = 40

_KINDS_OF_DEBRIS = 10
_GOLDEN_ANGLE = 2.4  # Radians. Steps of it never bring two pieces to the same slant.


def draw_craft(
    pen: Pen,
    at: complex,
    heading: complex,
    length: float = CRAFT_LENGTH,
    ghost: bool = False,
    model: str = "capsule",
) -> None:
    """Draws one of `craft_models.MODELS`, with its middle at a point and its nose ahead."""
    pixels = max(round(length * pen.scale), 2)
    pen.image(craft_picture(model, pixels, _degrees(heading, pixels), ghost), at)


def draw_flame(
    pen: Pen,
    at: complex,
    heading: complex,
    power: float,
    seconds: float,
    size: float = CRAFT_LENGTH,
    solid: bool = False,
) -> None:
    """Draws the exhaust of the craft that `draw_craft` would draw there, and belongs under it.

    `power` runs from 0 to 1, and `seconds` makes it flicker. A `solid` motor's is wide and smoky.
    """
    seconds = 0 if pen.reduced_motion else seconds
    flicker = 1 + 0.06 * math.sin(47 * seconds) + 0.04 * math.sin(83 * seconds)
    length = size * (0.25 + 1.9 * power) * flicker * (1.25 if solid else 1)
    width = size * (0.4 + 0.5 * power) * (1.7 if solid else 1)
    pixels = [2 * max(round(each * pen.scale / 2), 1) for each in (length, width)]
    nozzle = at - 0.47 * size * heading
    pen.glow(nozzle - 0.2 * length * heading, size, pen.theme.flame, round(0.5 * power, 1))
    plume = exhaust_picture(solid, pixels[0], pixels[1], _degrees(heading, pixels[0]))
    pen.image(plume, nozzle - heading * pixels[0] / pen.scale / 2)


def _degrees(heading: complex, pixels: int) -> int:
    """A small drawing turns in larger steps, which cannot be seen, so that fewer need be kept."""
    step = 1 if pixels > 100 else 3
    return round(math.degrees(cmath.phase(heading)) / step) * step


def draw_sign(pen: Pen, at: complex, sign: int, colour: Colour, size: complex = 14 + 3j) -> None:
    """A plus or a minus. `size` is that of the minus."""
    pen.fill(around(at, size.real, size.imag), colour)
    if sign > 0:
        pen.fill(around(at, size.imag, size.real), colour)


def draw_arrowhead(pen: Pen, at: complex, way: complex, colour: Colour) -> None:
    pen.shape([at + way * point for point in (11, -8 + 9j, -3, -8 - 9j)], colour)


def draw_diamond(pen: Pen, at: complex, radius: float, colour: Colour) -> None:
    """Draws the diamond that marks a closest approach."""
    pen.shape([at + radius * corner for corner in (1, 1j, -1, -1j)], colour)


def draw_in_orbit(
    pen: Pen, satellite: "Satellite", time: float, at: complex, radius: float, hazard: int | None
) -> None:
    """Draws a target or a hazard on a map, turned as its place in its orbit has it."""
    look, orbit = satellite.look, satellite.orbit
    position = orbit.state_at(time).position
    turn = 1 if look == "debris" else position.conjugate() / abs(position)
    draw_satellite(pen, look, at, radius, turn, hazard, orbit.specific_angular_momentum < 0)


def draw_satellite(
    pen: Pen,
    look: str,
    at: complex,
    radius: float,
    turn: complex = 1,
    hazard: int | None = None,
    clockwise: bool = False,
) -> None:
    """Draws a target or a hazard.

    A comet's tail lies along `turn`, and a craft lies across it. `hazard` picks a kind of debris.
    """
    theme, radius = pen.theme, min(radius, 150)
    if look in LOOKS:
        draw_body(pen, look, at, radius)
    elif look == "comet":
        for number in range(12, 0, -1):  # The tail of gas is straight, and that of dust lags.
            far, strength = number / 2, round(0.5 - number / 30, 2)
            width = radius * (0.9 + 0.12 * far)
            pen.glow(at + turn * radius * far, width, theme.orbit, strength)
            bent = turn * radius * far * (0.7 + (-0.05j if clockwise else 0.05j) * far)
            pen.glow(at + bent, 1.2 * width, theme.metal, strength / 2)
        pen.glow(at, 1.6 * radius, theme.text, 0.9)
        pen.disc(at, 0.32 * radius, theme.text)
    elif look != "debris":
        draw_craft(pen, at, -1j * turn, (2.9 if look == "station" else 2.3) * radius, model=look)
    elif hazard is None:
        draw_craft(pen, at, turn * cmath.rect(1, -0.6), 2.6 * radius, model=WRECKAGE[0])
    else:
        pen.image(_debris(hazard % _KINDS_OF_DEBRIS, max(round(radius * pen.scale), 2), theme), at)


@lru_cache(maxsize=32)
def _debris(kind: int, radius: int, theme: Theme) -> pygame.Surface:
    """Wreckage, within the edge that the craft must keep out of."""
    pen = Pen(pygame.Surface((2 * radius + 2,) * 2, pygame.SRCALPHA), theme, scale=1)
    centre, slant = pen.size / 2, cmath.rect(1, _GOLDEN_ANGLE * kind)
    if radius < 6:
        pen.shape(
            [centre + radius * slant * each for each in (1, 0.7j, -1, -0.3 - 1j)], theme.danger
        )
        return pen.surface
    pen.glow(centre, radius, theme.danger, 0.16, 0.95)
    pen.disc(centre, radius, None, theme.muted(theme.danger, 0.6), 1)
    draw_craft(pen, centre, slant, 1.8 * radius, model=WRECKAGE[kind % (len(WRECKAGE) - 1)])
    for side in (0.68j, -0.15 - 0.66j):
        draw_craft(
            pen, centre + radius * slant * side, side * slant, radius / 2, model=WRECKAGE[-1]
        )
    return pen.surface


def icon() -> pygame.Surface:
    pen = Pen(pygame.Surface((64, 64), pygame.SRCALPHA), scale=1)
    pen.box(pen.area, pen.theme.space, radius=14)
    pen.polyline(32 + 32j + 22 * np.exp(1j * np.linspace(0, math.tau, 48)), pen.theme.orbit, 3)
    pen.disc(32 + 32j, 10, pen.theme.solar_panel)
    draw_craft(pen, 47 + 17j, cmath.rect(1, -0.75 * math.pi), 22)
    return pen.surface
