"""The craft and the things that it meets, as small drawings."""

import cmath
import math
import random
from functools import lru_cache

import numpy as np
import pygame

from game.physics.contact_animation import HULL
from game.ui.draw.pen import Pen, around
from game.ui.draw.theme import Colour, Theme, mix
from game.ui.flight.map.planet_art import LOOKS
from game.ui.flight.map.planets import draw_body

CRAFT_LENGTH = 34

_NOSE, _WING, _TAIL = HULL[0][0], HULL[3][1], HULL[3][2]
_RIM = (_NOSE + 0.2, _WING - 0.16 + 0.15j, _TAIL - 0.09)


def draw_craft(
    pen: Pen, at: complex, heading: complex, length: float = CRAFT_LENGTH, ghost: bool = False
) -> None:
    theme, turn = pen.theme, heading * length
    outline = [at + turn * p for p in (_NOSE, _WING, _TAIL, _WING.conjugate())]
    pen.shape(outline, theme.faint if ghost else theme.text)
    if not ghost:
        pen.shape(outline[:3], theme.metal)


def draw_craft_rim(pen: Pen, at: complex, heading: complex) -> None:
    """Draws an outline under the craft, to set it off from a background of its own shade."""
    outline = (*_RIM, _RIM[1].conjugate())
    pen.shape([at + heading * CRAFT_LENGTH * point for point in outline], pen.theme.space)


def draw_flame(
    pen: Pen,
    at: complex,
    heading: complex,
    power: float,
    seconds: float,
    size: float = CRAFT_LENGTH,
) -> None:
    """Draws the exhaust from the tail of a craft that points along `heading`."""
    theme, turn = pen.theme, heading * size
    seconds = 0 if pen.reduced_motion else seconds
    length = power * (1.5 + 0.18 * math.sin(47 * seconds) + 0.1 * math.sin(83 * seconds))
    pen.glow(at + turn * (-0.3 - 0.3 * length), size, theme.flame, round(0.8 * power, 1))
    for colour, part in ((theme.flame, 1.0), (theme.plan, 0.68), (theme.text, 0.36)):
        side = complex(-0.3 * length, 0.12 + 0.1 * power) * part
        outline = (0.08, side, -length * part, side.conjugate())
        pen.shape([at + turn * (_TAIL + point) for point in outline], colour)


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


def draw_satellite(
    pen: Pen, look: str, at: complex, radius: float, turn: complex = 1, hazard: int | None = None
) -> None:
    """Draws a target or a hazard.

    A comet's tail lies along `turn`; `hazard` picks a rock's shape.
    """
    theme, radius = pen.theme, min(radius, 150)

    def part(colour: Colour, *outline: complex) -> None:
        pen.shape([at + turn * radius * point for point in outline], colour)

    def slab(colour: Colour, centre: complex, size: complex) -> None:
        corners = (size, -size.conjugate(), -size, size.conjugate())
        part(colour, *(centre + corner / 2 for corner in corners))

    if look in LOOKS:
        draw_body(pen, look, at, radius)
    elif look == "station":
        slab(theme.quiet, 0, 3.0 + 0.14j)
        for x in (-1.3, -0.85, 0.85, 1.3):
            slab(theme.solar_panel, x, 0.36 + 1.7j)
        slab(theme.metal, 0, 0.3 + 2j)
        slab(theme.text, 0, 0.75 + 0.9j)
    elif look == "satellite":
        slab(theme.quiet, 0, 2.2 + 0.14j)
        for x in (-1.1, 1.1):
            slab(theme.solar_panel, x, 1.0 + 0.7j)
        slab(theme.metal, 0, 0.3 + 2j)
        slab(theme.plan, 0, 0.85 + 1.1j)
    elif look == "capsule":
        part(theme.text, -0.8 + 1j, 0.8 + 1j, 0.6 + 0.3j, -0.6 + 0.3j)
        part(theme.quiet, -0.6 + 0.3j, 0.6 + 0.3j, 0.22 - 0.55j, 0.2 - 1j, -0.2 - 1j, -0.22 - 0.55j)
    elif look == "comet":
        for length, width, strength in ((7, 1.0, 0.16), (5, 0.7, 0.3), (3, 0.45, 0.55)):
            tail = (-0.4, 1.2 + width * 1j, length, 1.2 - width * 1j)
            part(theme.wash(theme.orbit, strength), *tail)
        pen.glow(at, 1.6 * radius, theme.text, 0.9)
        pen.disc(at, 0.42 * radius, theme.text)
    else:
        rim = theme.metal if hazard is None else theme.danger
        pen.image(_rock((hazard or 0) % 8, max(round(radius * pen.scale), 2), rim, theme), at)


@lru_cache(maxsize=32)
def _rock(seed: int, radius: int, rim: Colour, theme: Theme) -> pygame.Surface:
    chance = random.Random(seed)
    pen = Pen(pygame.Surface((2 * radius + 2,) * 2, pygame.SRCALPHA), theme, scale=1)
    corners = [cmath.rect(radius * chance.uniform(0.8, 1), math.tau * n / 7) for n in range(7)]
    centre = pen.size / 2
    pen.shape([centre + corner for corner in corners], rim)
    if radius > 5:
        face = [centre + corner * (1 - max(2 / radius, 0.16)) for corner in corners]
        pen.shape(face, mix(theme.raised, rim, 0.15))
        pen.shape([*face[3:], centre], mix(theme.faint, rim, 0.15))
    return pen.surface


def icon() -> pygame.Surface:
    pen = Pen(pygame.Surface((64, 64), pygame.SRCALPHA), scale=1)
    pen.box(pen.area, pen.theme.space, radius=14)
    pen.polyline(32 + 32j + 22 * np.exp(1j * np.linspace(0, math.tau, 48)), pen.theme.orbit, 3)
    pen.disc(32 + 32j, 10, pen.theme.solar_panel)
    draw_craft(pen, 47 + 17j, cmath.rect(1, -0.75 * math.pi), 26)
    return pen.surface
